//! `include`, with templates and `|=` across files.

use gll::Arena;

gll::grammar! {
    include "grammars/list.gll";
    Item |= "#" Length => Length;
}

#[test]
fn included_files_give_types_and_actions() {
    let expected = Item::List(&[Item::Word("a"), Item::Length(8)]);
    assert_eq!(Item::parse_in("[a, #abc]", &Arena::new()).unwrap(), expected);
}

/// Cargo rebuilds a target when a file changes that rustc listed in the `.d` file beside it.
#[test]
fn the_build_depends_on_each_included_file() {
    let listed = std::fs::read_to_string(std::env::current_exe().unwrap().with_extension("d")).unwrap();
    assert!(listed.contains("list.gll") && listed.contains("words.gll"), "{listed}");
}
