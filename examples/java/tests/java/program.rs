//! The program, as its user sees it.

use std::ffi::OsStr;
use std::process::Command;

use crate::scratch_file;

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_gll-java")).args(arguments).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code(), stdout, stderr }
}

#[test]
fn success_is_one_line() {
    let run = run([scratch_file("good/A.java", "class A {}")]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (Some(0), "1 files, 0 rejected, 0 ambiguous\n", ""));
}

#[test]
fn folders_are_searched_and_each_failure_is_pointed_at() {
    let good = scratch_file("mixed/Good.java", "class Good {}");
    scratch_file("mixed/deep/Bad.java", "class Bad {\n    int a = 1 +;\n}");
    scratch_file("mixed/Latin1.java", b"class Caf\xe9 {}");
    scratch_file("mixed/notes.txt", "Not Java.");
    let run = run(good.parent());
    assert_eq!((run.status, &*run.stdout), (Some(1), "3 files, 2 rejected, 0 ambiguous\n"));
    for part in ["Bad.java:2:16", "expected an expression, found `;`", "int a = 1 +;", "Latin1.java", "UTF-8"] {
        assert!(run.stderr.contains(part), "no {part:?} in:\n{}", run.stderr);
    }
}

#[test]
fn one_tree_can_be_printed() {
    let run = run([OsStr::new("--ast"), scratch_file("tree/Point.java", "record Point(int x) {}").as_os_str()]);
    assert_eq!(run.status, Some(0));
    assert!(run.stdout.contains("RecordComponent {") && run.stdout.contains(r#"name: "Point""#), "{}", run.stdout);
}

#[test]
fn a_missing_path_is_a_bad_call() {
    let run = run(["no/such/folder"]);
    assert_eq!(run.status, Some(2));
    assert!(run.stderr.starts_with("error: no/such/folder: "), "{}", run.stderr);
}
