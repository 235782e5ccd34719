//! The Java grammar's file, against the parser that is compiled from it.

use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use gll_java::CompilationUnit;
use walkdir::WalkDir;

use crate::Folder;

const JAVA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/java");

/// Compares one file at a time, since the forests of a large folder do not fit in memory.
fn compare_forests(sources: &Path) {
    let folder = Folder::new();
    let mut command = folder.command("parse --extension java");
    let mut child = command.arg(Path::new(JAVA).join("java.gll")).arg(sources).stderr(Stdio::null()).spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());

    let paths = WalkDir::new(sources).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    for path in paths.filter(|path| path.is_file() && path.extension().is_some_and(|it| it == "java")) {
        let text = std::fs::read_to_string(&path).unwrap();
        let expected = format!("==> {} <==\n{}\n", path.display(), CompilationUnit::forest(&text).unwrap());
        let mut printed = vec![0; expected.len()];
        output.read_exact(&mut printed).unwrap();
        assert!(printed == expected.as_bytes(), "the forests of {} differ", path.display());
    }
    assert_eq!(output.read(&mut [0]).unwrap(), 0);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_forests_are_the_compiled_parser_s() {
    compare_forests(&Path::new(JAVA).join("tests/valid"));
}

#[test]
#[ignore = "needs GLL_JDK_SOURCE: a folder of valid Java sources"]
fn so_are_those_of_the_jdk() {
    let sources = PathBuf::from(std::env::var_os("GLL_JDK_SOURCE").expect("GLL_JDK_SOURCE is not set"));
    compare_forests(&sources.canonicalize().unwrap());
}
