//! `gll generate`.

use crate::Folder;

#[test]
fn sentences_parse_and_cover_the_grammar() {
    let folder = Folder::new();
    for options in ["", "--size 0", "--count 30 --seed 5"] {
        let sentences = folder.run(&format!("generate sum.gll {options}")).accepted();
        let run = folder.feed("parse sum.gll --lines -q --unused", &sentences);
        assert_eq!((run.status, &*run.err), (0, "unused: 0 of 3 alternatives\n"), "{sentences}");
    }
}

#[test]
fn the_options_decide_the_sentences() {
    let run = |options: &str| Folder::new().run(&format!("generate sum.gll -n 4 {options}")).accepted();
    assert_eq!(run("").lines().count(), 4);
    assert_eq!(run("--seed 1"), run("--seed 1"));
    assert_ne!(run("--seed 1"), run("--seed 2"));
    assert!(run("--size 41").lines().all(|line| line.split(' ').count() == 41));
    assert!(run("--start Pair").lines().all(|line| line.contains(',')));
    Folder::new().run("generate sum.gll --size 1000001").fails(2, "--size");
}

#[test]
fn bytes_go_to_files() {
    let folder = Folder::new().with("b.gll", r#"input [u8]; S = b"\xff\n" b"\x00";"#);
    assert_eq!(folder.run("generate b.gll -n 2 --out made/here").accepted(), "");
    assert_eq!(std::fs::read(folder.path("made/here/000002")).unwrap(), b"\xff\n\0");
    folder.run("generate b.gll --out sum.gll").fails(2, "cannot write `sum.gll");
}

#[test]
fn what_cannot_be_generated_is_told() {
    let folder = Folder::new().with("g.gll", "S = \"a\"\n| Never;\nNever = \"b\" - \"b\";");
    assert_eq!(folder.run("generate g.gll").fails(0, "g.gll:2:3: found no sentence that uses `S = Never`"), "a\n");
    folder.run("generate g.gll --start Never").fails(1, "found no sentence");
}
