//! Grammars and inputs as people save them.

use crate::Folder;

const GRAMMAR: &str = "// Greetings.\nskip = r\"\\s+\";\nGreeting = \"grüß\" r\"\\w+\";\n";
const INPUT: &str = "grüß\ndich\n";
const TREE: &str = "(Greeting \"grüß\" \"dich\")\n";

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

/// The forms that need no option.
fn saved(text: &str) -> [Vec<u8>; 6] {
    let (marked, windows) = (format!("\u{feff}{text}"), format!("\u{feff}{}", text.replace('\n', "\r\n")));
    let [little, big] = [utf16(&windows, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)];
    [marked.into(), windows.into(), little, big, text.trim_end().into(), text.replace('\n', "\r").into()]
}

#[test]
fn marks_and_line_breaks_change_no_tree() {
    for (grammar, input) in saved(GRAMMAR).into_iter().zip(saved(INPUT)) {
        let folder = Folder::new().with("g.gll", grammar).with("top.gll", "include \"g.gll\";").with("in", &input);
        assert_eq!(folder.run("parse g.gll in --format trees").accepted(), TREE);
        assert_eq!(folder.feed("parse top.gll --format trees", input).accepted(), TREE);
    }
}

#[test]
fn offsets_count_the_text_as_utf8_without_its_mark() {
    let folder = Folder::new().with("g.gll", GRAMMAR);
    for input in [INPUT.into(), saved(INPUT)[0].clone(), saved(INPUT)[3].clone()] {
        assert!(folder.feed("parse g.gll", input).accepted().starts_with("Greeting 0..11\n"));
    }
}

#[test]
fn another_encoding_is_named_and_never_guessed() {
    let folder = Folder::new().with("g.gll", GRAMMAR).with("in", latin1(INPUT));
    let run = folder.run("parse g.gll in --format count");
    assert!(run.err.contains("not valid UTF-8: found `\\xfc`\n --> in:1:3"), "{}", run.err);
    assert_eq!(run.fails(1, "--encoding"), "0\n");
    assert_eq!(folder.run("parse g.gll in --format trees --encoding latin1").accepted(), TREE);
    folder.feed("parse g.gll --encoding shift_jis", b"a\r\nb\x81").fails(1, "<stdin>:2:2");
}

#[test]
fn a_grammar_in_another_encoding_is_named_too() {
    let folder = Folder::new().with("g.gll", latin1(GRAMMAR)).with("top.gll", "include \"g.gll\";");
    folder.run("check g.gll").fails(2, "g.gll:3:15");
    folder.run("check top.gll").fails(2, "3:15: the file is not valid UTF-8");
    let run = folder.feed("parse top.gll --format trees --encoding windows-1252", latin1(INPUT));
    assert_eq!(run.accepted(), TREE);
}

#[test]
fn a_mark_and_an_argument_overrule_the_option() {
    let folder = Folder::new().with("g.gll", GRAMMAR);
    assert_eq!(folder.feed("parse g.gll --format trees --encoding latin1", &saved(INPUT)[2]).accepted(), TREE);
    assert_eq!(folder.run("parse g.gll --format trees --encoding latin1 --text grüßdich").accepted(), TREE);
}

#[test]
fn wide_encodings_that_cannot_be_read_are_named() {
    let folder = Folder::new().with("nul.gll", r#"A = ("a" "\0")*;"#);
    for (name, input) in [("utf-16le", utf16("1+2", u16::to_le_bytes)), ("utf-16be", utf16("1+2", u16::to_be_bytes))] {
        folder.feed("parse sum.gll", &input).fails(1, &format!("`--encoding {name}`"));
        assert_eq!(folder.feed(&format!("parse sum.gll --format count --encoding {name}"), input).accepted(), "1\n");
    }
    assert_eq!(folder.feed("parse nul.gll --format count --encoding utf-8", "a\0a\0").accepted(), "1\n");
    folder.feed("parse sum.gll", b"\xff\xfe\0\x001\0\0\0").fails(1, "UTF-32");
    folder.feed("parse sum.gll", b"\xff\xfe1\0\0\xd8").fails(1, "not valid UTF-16LE");
}

#[test]
fn a_stray_byte_costs_only_its_line() {
    let run = Folder::new().feed("parse sum.gll --lines --format count", b"\xef\xbb\xbf1\r\n1+\xeb\r\n1+2+3");
    assert!(run.err.contains("not valid UTF-8: found `\\xeb`\n --> <stdin>:2:3"), "{}", run.err);
    assert_eq!(run.fails(1, "rejected 1 of 3 inputs"), "1\n0\n2\n");
}
