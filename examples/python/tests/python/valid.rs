//! The files of `tests/valid`, which use each form of the language.

use std::path::PathBuf;
use std::process::Command;

use gll::Arena;
use gll_python::{Module, source_files};

use crate::cpython::assert_agreement;
use crate::{nodes, scratch_file};

fn files() -> Vec<PathBuf> {
    source_files(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/valid").as_ref()).unwrap()
}

#[test]
fn the_program_counts_files_and_points_at_failures() {
    let latin = scratch_file("latin.py", b"# coding: latin-1\na = '\xe9'\n");
    let wrong = scratch_file("wrong.py", "if a:\n    b\n  c\n");
    let output = Command::new(env!("CARGO_BIN_EXE_gll-python")).args(files()).args([latin, wrong]).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), "3 files, 1 rejected, 0 ambiguous\n", "{errors}");
    assert!(errors.contains("wrong.py:3:3") && output.status.code() == Some(1), "{errors}");
}

#[test]
fn a_byte_order_mark_goes_only_with_utf_8() {
    let is_read = |name| gll_python::to_utf8(format!("\u{feff}# coding: {name}\n").into()).is_ok();
    assert_eq!(["utf-8", "UTF_8", "utf-8-sig", "utf8", "latin-1"].map(is_read), [true, true, true, false, false]);
}

#[test]
fn a_statement_ends_with_its_last_token() {
    let text = "if a:\n    b  # c\n\n\nd";
    let found = nodes::of(&Module::parse_in(text, &Arena::new()).unwrap(), text);
    assert_eq!(found, ["Expr:10:11", "Expr:19:20", "If:0:11", "Name:10:11", "Name:19:20", "Name:3:4"]);
}

#[test]
fn a_target_nests_to_any_depth() {
    let text = format!("{}a{} = b", "[".repeat(50_000), "]".repeat(50_000));
    assert!(Module::parse_in(&text, &Arena::new()).is_ok());
}

#[test]
#[ignore = "needs GLL_PYTHON"]
fn their_spans_are_those_of_ast() {
    assert_eq!(assert_agreement(&files()).accepted, files().len());
}
