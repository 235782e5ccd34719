//! SRI International's CommandTalk grammar, whose sentences have published counts of trees.
//!
//! `commandtalk.gll` is that grammar in the notation, and the lines of `sentences.txt` are `count : sentence`.

use std::path::PathBuf;

use crate::{Folder, Run};

#[test]
#[ignore = "needs GLL_COMMANDTALK: a folder with commandtalk.gll and sentences.txt"]
fn the_counts_are_the_published_ones() {
    let data = PathBuf::from(std::env::var_os("GLL_COMMANDTALK").expect("GLL_COMMANDTALK is not set"));
    let listing = std::fs::read_to_string(data.join("sentences.txt")).unwrap();
    let cases = listing.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (counts, sentences): (Vec<_>, Vec<_>) = cases.map(|line| line.split_once(" : ").unwrap()).unzip();
    assert_eq!(counts.len(), 162);

    let (folder, grammar) = (Folder::new(), data.join("commandtalk.gll").canonicalize().unwrap());
    let run = Run::of(folder.command("parse --lines --format count").arg(grammar), sentences.join("\n").as_bytes());
    assert_eq!(run.out.lines().collect::<Vec<_>>(), counts, "{}", run.err);
    assert_eq!(run.status, i32::from(counts.contains(&"0")));
}
