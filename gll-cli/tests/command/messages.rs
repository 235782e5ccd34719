//! Snippets, and the places in the JSON format.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::{Folder, Run, records};

/// The lines of source and of markers.
fn snippet_lines(messages: &str) -> Vec<&str> {
    let in_margin = |c: char| c == ' ' || c.is_ascii_digit();
    messages.lines().filter(|line| line.trim_start_matches(in_margin).starts_with("| ")).collect()
}

#[test]
fn a_long_line_is_cut_around_the_error() {
    let folder = Folder::new().with("g.gll", r#"A = "é"*;"#);
    let input = format!("{0}?{0}", "é".repeat(5000));
    let run = Run::of(folder.command("parse g.gll").env("COLUMNS", "40"), input.as_bytes());
    assert_eq!(snippet_lines(&run.err), ["1 | ...éééééééééééééé?éééééééééééééé...", "  |                  ^"]);
    run.fails(1, "<stdin>:1:5001");
}

#[test]
fn a_snippet_fits_the_terminal_and_marks_the_right_column() {
    let folder = Folder::new().with("g.gll", r#"A = r"[^?]+"? ("?" "!")?;"#);
    let lengths = [0, 1, 17, 36, 37, 38, 74, 75, 76, 300];
    let mut input = String::new();
    for filler in ["a", "日", "\t", " ", "\u{1b}", "e\u{301}"] {
        for (before, after) in lengths.iter().flat_map(|before| lengths.map(|after| (*before, after))) {
            input += &format!("{}??{}\n", filler.repeat(before), filler.repeat(after));
        }
    }
    let run = Run::of(folder.command("parse g.gll --lines --quiet").env("COLUMNS", "80"), input.as_bytes());
    let lines = snippet_lines(&run.err);
    assert_eq!(lines.len(), 2 * input.lines().count());
    for pair in lines.chunks(2) {
        let (source, marker) = (pair[0], pair[1]);
        assert!(source.width() <= 80 && marker.width() <= 80, "{source}\n{marker}");
        assert_eq!(marker.find('^'), source.rfind('?').map(|at| source[..at].width()), "{source}\n{marker}");
    }
}

#[test]
fn a_long_span_is_cut_too() {
    let folder = Folder::new().with("g.gll", format!("E = \"e\" | E \"{}\" E;", "+".repeat(500)));
    let run = Run::of(folder.command("check g.gll").env("COLUMNS", "40"), b"");
    let expected = ["1 | E = \"e\" | E \"+++++++++++++++++++...", "  |           ^^^^^^^^^^^^^^^^^^^^^^"];
    assert_eq!(snippet_lines(&run.err), expected);
}

#[test]
fn two_places_on_one_line_share_it() {
    let run = Folder::new().feed("parse sum.gll", "(1 + 2");
    assert_eq!(run.err.matches("1 | (1 + 2\n").count(), 1);
    run.fails(1, "this `(` is not closed");
}

#[test]
fn json_has_the_related_place() {
    let folder = Folder::new().with("g.gll", r#"skip = r"\s+" | r"(?s)/\*.*?\*/"; A = "é"*;"#);
    let related = |arguments, input| records(&folder.feed(arguments, input).out)[0]["errors"][0]["related"].clone();
    let place = |arguments, input| ["line", "column", "start", "end"].map(|key| related(arguments, input)[key].clone());
    assert_eq!(place("parse g.gll -f json", "é\r\né /* open\r\né é"), [3, 4, 21, 21]);
    assert_eq!(place("parse sum.gll -f json", "1 +\n 2 + (3"), [2, 6, 9, 10]);
    let bracket = json!({"message": "this `(` is not closed", "line": 1, "column": 3, "start": 2, "end": 3});
    assert_eq!(related("parse sum.gll -f json", "1+(2\n+3"), bracket);
}
