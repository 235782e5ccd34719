//! An error with its line of the input.

use insta::assert_snapshot;

use crate::json;

fn render(input: &str) -> String {
    json::Value::forest(input).unwrap_err().render(input, "a.json")
}

#[test]
fn the_marker_covers_what_was_found() {
    assert_snapshot!(render("[1,\n nothing, 3]\n"), @r"
    error: expected a value, found `nothing`
     --> a.json:2:2
      |
    2 |  nothing, 3]
      |  ^^^^^^^
    ");
}

#[test]
fn a_second_place_has_a_line_of_its_own() {
    assert_snapshot!(render(&format!("{{\"a\": [1{}}}", "\n".repeat(10))), @r#"
    error: expected `,` or `]`, found `}`
      --> a.json:11:1
       |
    11 | }
       | ^
       |
     1 | {"a": [1
       |       - this `[` is not closed
    "#);
}

#[test]
fn all_line_breaks_look_alike() {
    let with = |line_break: &str| render(&["[1,", "2 3,", "4]"].join(line_break));
    assert!(with("\n").contains("\n2 | 2 3,\n"));
    assert_eq!([with("\r\n"), with("\r")], [with("\n"), with("\n")]);
}

#[test]
fn the_marker_is_in_line_after_tabs_and_wide_and_combining_characters() {
    assert_snapshot!(render("\u{feff}[\t\"日本e\u{301}🦀\",\t語語]"), @r#"
    error: expected a value, found `語語`
     --> a.json:1:12
      |
    1 | [    "日本é🦀",    語語]
      |                    ^^^^
    "#);
}

#[test]
fn the_end_of_the_input_has_a_marker() {
    assert_snapshot!([render(""), render("\"a"), render(" \n")].concat(), @r#"
    error: expected a value, found the end of the input
     --> a.json:1:1
      |
    1 |
      | ^
    error: this `"` is not closed
     --> a.json:1:1
      |
    1 | "a
      | ^
      |   - the input ends here
    error: expected a value, found the end of the input
     --> a.json:2:1
      |
    2 |
      | ^
    "#);
}

#[test]
fn a_line_of_megabytes_is_cut() {
    let input = format!("[\"{}\" {} {}]", "é".repeat(1 << 20), "x".repeat(1 << 20), "1".repeat(1 << 20));
    assert_snapshot!(render(&input), @r#"
    error: expected `,` or `]`, found `xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…`
     --> a.json:1:1048581
      |
    1 | …ééééééééééééééééééééééééééééééééééé" xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…
      |                                       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
    "#);
}

#[test]
fn a_snippet_fits_in_80_columns_wherever_the_error_lies() {
    for (item, width) in [("1, ", 1), ("\"語語\",\t", 2)] {
        for (before, after) in (0..40).flat_map(|before| [0, 5, 40].map(|after| (before, after))) {
            let input = format!("{}[{}1}}{}", "\n".repeat(1000), item.repeat(before), item.repeat(after));
            let rendered = render(&input);
            let columns = |line: &str| line.chars().map(|c| if c == '語' { width } else { 1 }).sum::<usize>();
            assert!(rendered.lines().all(|line| columns(line) <= 80), "{rendered}");
            let [line, marker] = [3, 4].map(|number| rendered.lines().nth(number).unwrap());
            assert_eq!(columns(&line[..line.find('}').unwrap()]), marker.find('^').unwrap(), "{rendered}");
            assert!(rendered.contains("this `[` is not closed"), "{rendered}");
        }
    }
}

#[test]
fn control_characters_are_escaped() {
    let input = "[\"\u{202e}\u{9b}\", \x1b[2J\0\x07]";
    assert_snapshot!(json::Value::forest(input).unwrap_err().render(input, "a\x1b.json"), @r#"
    error: expected a value, found `\u{1b}`
     --> a\u{1b}.json:1:8
      |
    1 | ["\u{202e}\u{9b}", \u{1b}[2J\0\u{7}]
      |                    ^^^^^^
    "#);
}

#[test]
fn another_source_gives_the_message_alone() {
    let error = json::Value::forest("[1, 2 3]").unwrap_err();
    for source in ["", "aéééé"] {
        assert_eq!(error.render(source, "a"), "error: expected `,` or `]`, found `3`\n --> a:1:7\n");
    }
}

#[test]
fn any_text_gives_safe_errors() {
    const PIECES: [&str; 12] = ["[", "]", ",", "1", "\"", "\\", "\r", "\n", "\t", "\x1b", "é", "\u{feff}"];
    let mut parser = json::Value::parser();
    for number in 0..PIECES.len().pow(3) {
        let input: String = (0..3).map(|place| PIECES[number / PIECES.len().pow(place) % PIECES.len()]).collect();
        for error in parser.recover(&input).errors() {
            let rendered = error.render(&input, "a");
            assert!(!error.to_string().contains(char::is_control), "{input:?}");
            assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{input:?}");
            assert!(rendered.contains('^'), "{input:?}");
        }
    }
}
