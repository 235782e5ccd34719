//! Valid Java from the corners of the specification, in `tests/valid`. The files parse, but do not compile.

use std::fs;
use std::path::{Path, PathBuf};

use gll::Arena;
use gll_java::{CompilationUnit, source_files};

use crate::{javac, scratch_file};

const NEAR_MISSES: [&str; 5] = [
    "class A { int a\0b, c\x08, d\x1a\x1be, f\x7f\u{9f}, g\u{ad}h; }",
    "import a.*; import static a.*;",
    "class A { int a()[] {} void b(int c[]) {} }",
    "class A { Object a = B[][].class, b = int[].class, c = B @C []::new; }",
    "class A { Object a = b.new <T> @C.D E<F.G>().h; }",
];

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
fn these_are_close_to_what_is_refused() {
    for text in NEAR_MISSES {
        assert_eq!(CompilationUnit::parse_in(text, &Arena::new()).err(), None, "{text:?}");
    }
}

#[test]
#[ignore = "needs JDK 17"]
fn javac_accepts_those_too() {
    let paths = NEAR_MISSES.iter().enumerate().map(|(n, text)| scratch_file(&format!("near/{n}.java"), text));
    for (text, spans) in NEAR_MISSES.iter().zip(javac::parse(&paths.collect::<Vec<_>>())) {
        assert!(spans.is_some(), "javac refuses {text:?}");
    }
}

#[test]
#[ignore = "needs JDK 17"]
fn spans_agree_with_javac() {
    assert!(javac::assert_same_spans(&files()) > 100);
}
