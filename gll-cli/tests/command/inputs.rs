//! Files, folders, lines and bytes.

use crate::{Folder, ones, records};

#[test]
fn text_may_be_empty_or_look_like_an_option() {
    let folder = Folder::new().with("g.gll", r#"A = "-1"?;"#);
    assert_eq!(folder.run("parse g.gll --text -1 --format trees").accepted(), "(A \"-1\")\n");
    assert_eq!(folder.feed("parse g.gll --text= --format trees", "not read").accepted(), "(A)\n");
}

#[test]
fn several_inputs_are_named() {
    let folder = Folder::new().with("a", "1").with("b", "+");
    let run = |format| folder.feed(&format!("parse sum.gll a b - --text 3 --format {format}"), "2");
    assert_eq!(run("count").fails(1, "rejected 1 of 4 inputs"), "1\ta\n0\tb\n1\t<stdin>\n1\t<text>\n");
    let trees = "==> a <==\n(Sum.Num \"1\")\n==> <stdin> <==\n(Sum.Num \"2\")\n==> <text> <==\n(Sum.Num \"3\")\n";
    assert_eq!(run("trees").out, trees);
    assert!(run("dot").out.starts_with("// ==> a <==\ndigraph"));
}

#[test]
fn a_folder_gives_its_files_in_order_without_hidden_ones() {
    let names = ["in/z.sum", "in/a/2.SUM", "in/a/1.sum", "in/notes.txt", "in/.git/x.sum", "in/.swap.sum"];
    let folder = names.iter().fold(Folder::new(), |folder, name| folder.with(name, "1"));
    let list = |filter| folder.run(&format!("parse sum.gll in --format count {filter}")).accepted().replace('\\', "/");
    assert_eq!(list(""), "1\tin/a/1.sum\n1\tin/a/2.SUM\n1\tin/notes.txt\n1\tin/z.sum\n");
    assert_eq!(list("--extension .sum"), "1\tin/a/1.sum\n1\tin/a/2.SUM\n1\tin/z.sum\n");
    assert_eq!(list("--extension sum,txt"), list(""));
}

#[cfg(unix)]
#[test]
fn odd_names_and_links_do_no_harm() {
    let folder = Folder::new().with("in/a\nb\u{1b}", "1");
    std::os::unix::fs::symlink("..", folder.path("in/up")).unwrap();
    std::os::unix::fs::symlink("gone", folder.path("in/broken")).unwrap();
    assert_eq!(folder.run("parse sum.gll in --format count").accepted(), "1\tin/a\\nb\\u{1b}\n");
    assert_eq!(records(&folder.run("parse sum.gll in --format json").accepted())[0]["input"], "in/a\nb\u{1b}");
}

#[cfg(unix)]
#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let folder = Folder::new().with("a", "1");
    // Nobody can open a socket as a file, not even root.
    let _socket = std::os::unix::net::UnixListener::bind(folder.path("socket")).unwrap();
    let out = folder.run("parse sum.gll socket a --format count").fails(2, "cannot read `socket`");
    assert_eq!(out, "unknown\tsocket\n1\ta\n");
}

#[test]
fn lines_get_one_count_each() {
    let folder = Folder::new();
    for line_break in ["\n", "\r\n", "\r"] {
        for end in ["", line_break] {
            let input = ["1+1+1", "", "1+", "1"].join(line_break) + end;
            let run = folder.feed("parse sum.gll --lines --format count", input);
            assert!(run.err.contains("<stdin>:3:3\n  |\n3 | 1+\n"), "{}", run.err);
            assert_eq!(run.fails(1, "rejected 2 of 4 inputs"), "2\n0\n0\n1\n");
        }
    }
    assert_eq!(folder.feed("parse sum.gll --lines --format count", "").accepted(), "");
}

#[test]
fn output_is_in_order_on_any_number_of_threads() {
    let catalan = [1, 1, 2, 5, 14, 42, 132];
    // A slow first line lets the other threads run ahead.
    let lines = (0..3000).map(|index| if index % 100 == 99 { "+".into() } else { ones(1 + index % 7) });
    let folder = Folder::new().with("lines", [ones(70)].into_iter().chain(lines).collect::<Vec<_>>().join("\n"));
    let run = |jobs| folder.run(&format!("parse sum.gll lines --lines --format count --jobs {jobs}"));
    let counts = (0..3000).map(|index| if index % 100 == 99 { 0 } else { catalan[index % 7] }.to_string());
    let parallel = run(8);
    assert!(parallel.out.lines().skip(1).eq(counts));
    assert!(parallel.err.contains("lines:3001:1"));
    assert_eq!(parallel, run(1));
}

#[test]
fn a_grammar_of_bytes_gets_the_file_as_it_is() {
    let folder = Folder::new().with("g.gll", r#"input [u8]; File = b"\xff\xfe" br"(?-u)[\x00\x80]"*;"#);
    let out = folder.feed("parse g.gll --format trees", b"\xff\xfe\0\x80").accepted();
    assert_eq!(out, "(File b\"\\xff\\xfe\" b\"\\x00\" b\"\\x80\")\n");
    folder.feed("parse g.gll", b"\xff\xfe\x81").fails(1, "1 | \\xff\\xfe\\x81\n  |         ^^^^\n");
    assert_eq!(folder.feed("parse g.gll --lines --format count", b"\xff\xfe\r\n\xfe").out, "1\n0\n");
}

#[test]
fn a_line_break_that_the_grammar_does_not_take_is_named() {
    let folder = Folder::new()
        .with("word.gll", r#"Word = r"[a-z]+";"#)
        .with("rows.gll", r#"Rows = (r"[a-z]+" "\n")*;"#)
        .with("bytes.gll", r#"input [u8]; Rows = (b"a" b"\n")*;"#);
    folder.feed("parse word.gll", "a\n").fails(1, "the input ends with a line break");
    folder.feed("parse rows.gll", "a\r\n").fails(1, "pass `--lf`");
    folder.feed("parse rows.gll", "a\nb").fails(1, "the input has no final line break");
    for grammar in ["rows.gll", "bytes.gll"] {
        assert_eq!(folder.feed(&format!("parse {grammar} --lf --format count"), "a\r\na\ra\n").accepted(), "1\n");
    }
}
