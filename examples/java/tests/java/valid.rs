//! Valid Java from the corners of the specification, in `tests/valid`. The files parse, but do not compile.

use std::fs;
use std::path::{Path, PathBuf};

use gll::Arena;
use gll_java::{CompilationUnit, source_files};

use crate::javac;

fn files() -> Vec<PathBuf> {
    let files = source_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/valid")).unwrap();
    assert!(!files.is_empty());
    files
}

#[test]
fn each_file_has_one_tree_with_either_line_ending() {
    for file in files() {
        let text = fs::read_to_string(&file).unwrap();
        for text in [text.replace('\n', "\r\n"), text] {
            if let Err(error) = CompilationUnit::parse_in(&text, &Arena::new()) {
                panic!("{}", error.render(&text, &file.display().to_string()));
            }
        }
    }
}

#[test]
fn a_file_may_declare_nothing() {
    for text in ["", "// Nothing.", ";", "@A package a;", "import a.B;", "class A {}\x1a"] {
        assert_eq!(CompilationUnit::parse_in(text, &Arena::new()).err(), None, "{text:?}");
    }
}

#[test]
#[ignore = "needs JDK 17"]
fn spans_agree_with_javac() {
    assert!(javac::assert_same_spans(&files()) > 100);
}
