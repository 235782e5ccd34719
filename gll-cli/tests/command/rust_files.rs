//! Grammars in Rust files.

use crate::Folder;

const PROGRAM: &str = r##"//! Not this: grammar! { A = "a"; }
const NOR_THIS: (&str, char) = (r#"grammar! { " }"#, '{');
fn é<'a>() { gll::grammar! { include "tokens.gll"; Sum = Digit > left Sum "+" Sum | Twice;
    Twice -> char = "<" "a"? "a"? ">" => { '}' };
}}
"##;

fn project() -> Folder {
    Folder::new().with("src/main.rs", PROGRAM).with("src/tokens.gll", r#"token Digit = r"[0-9]";"#)
}

#[test]
fn every_subcommand_finds_the_grammar() {
    let folder = project();
    assert_eq!(folder.run("parse src/main.rs -t 1+2+3 -f count").accepted(), "1\n");
    assert!(folder.run("diagram src/main.rs").accepted().contains("Twice"));
    assert!(folder.run("generate src/main.rs").accepted().contains('+'));
    folder.run("check src/main.rs -a --effort 8K").fails(1, "--> src/main.rs:4:21");
}

#[test]
fn a_mistake_has_its_place_in_the_rust_file() {
    project().with("src/tokens.gll", "").run("check src/main.rs").fails(2, "--> src/main.rs:3:58");
}

#[test]
fn one_of_several_has_to_be_chosen() {
    let folder =
        Folder::new().with("two.rs", "grammar!(A = \"a\";);\n\ngrammar![B = \"b\";];").with("none.rs", "fn f() {}");
    folder.run("check two.rs").fails(2, "choose one with `--block`: 1 is at line 1, 2 is at line 3");
    folder.run("check two.rs --block 3").fails(2, "`two.rs` has 2 grammars");
    assert_eq!(folder.run("generate two.rs --block 2").accepted(), "b\n");
    folder.run("check none.rs").fails(2, "has no `grammar!`");
    folder.run("check sum.gll --block 1").fails(2, "needs a .rs file");
}
