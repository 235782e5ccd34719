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

#[test]
#[cfg(feature = "dynamic")]
fn a_loaded_grammar_takes_a_folder_from_the_environment() {
    let load = |text| gll::dynamic::Loader::new().reader(|path| std::fs::read_to_string(path)).load(text);
    let grammar = load(r#"include env!("CARGO_MANIFEST_DIR") "/../examples/grammars/json.gll";"#).unwrap();
    assert!(grammar.rule("Value").unwrap().recognize("[1]").is_ok());

    let unset = load(r#"include env!("GLL_NOT_SET") "json.gll";"#).unwrap_err().to_string();
    assert!(unset.contains("the environment variable `GLL_NOT_SET` is not set"), "{unset}");

    let refused = gll::dynamic::Grammar::new(r#"include env!("CARGO_PKG_NAME") "a.gll";"#).unwrap_err().to_string();
    assert!(refused.contains("`a.gll` in `$CARGO_PKG_NAME`") && !refused.contains(env!("CARGO_PKG_NAME")), "{refused}");
}
