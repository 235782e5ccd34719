//! CPython 3.13 as the judge, from the interpreter that `GLL_PYTHON` names.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use gll::{Arena, ErrorKind};
use gll_python::{Module, source_files, to_utf8};

use crate::nodes;

fn python(arguments: &[&str], input: &str) -> String {
    let program = std::env::var_os("GLL_PYTHON").expect("GLL_PYTHON names the program of CPython 3.13");
    let mut child = Command::new(program).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

/// One in `stride` of the files of its `Lib`.
pub fn library(stride: usize) -> Vec<PathBuf> {
    let folder = python(&["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"], "");
    let mut files = source_files(folder.trim_end().as_ref()).unwrap();
    files.retain(|file| !file.components().any(|part| part.as_os_str() == "site-packages"));
    assert!(files.len() > 500, "`Lib` has only {} files", files.len());
    files.into_iter().step_by(stride).collect()
}

pub fn read(file: &PathBuf) -> Option<String> {
    String::from_utf8(to_utf8(fs::read(file).unwrap()).ok()?).ok()
}

/// How the files fared, on all of which the two parsers agree.
#[derive(Debug, Default)]
pub struct Tally {
    pub accepted: usize,
    pub rejected: usize,
    pub nodes: usize,
}

pub fn assert_agreement(files: &[PathBuf]) -> Tally {
    let paths: String = files.iter().map(|file| format!("{}\n", file.display())).collect();
    let verdicts = python(&[concat!(env!("CARGO_MANIFEST_DIR"), "/tests/judge.py")], &paths);
    assert_eq!(verdicts.lines().count(), files.len());
    let (mut tally, mut faults) = (Tally::default(), Vec::new());
    for (file, verdict) in files.iter().zip(verdicts.lines()) {
        let (source, arena) = (read(file), Arena::new());
        let parsed = source.as_ref().map(|source| Module::parse_in(source, &arena).map(|it| nodes::of(&it, source)));
        let mut theirs: Vec<_> = verdict.split_whitespace().collect();
        theirs.sort_unstable();
        match parsed {
            Some(Err(error)) if verdict != "rejected" || error.kind() == ErrorKind::Ambiguous => {
                faults.push(format!("{}: {error}", file.display()))
            }
            None | Some(Err(_)) if verdict == "rejected" => tally.rejected += 1,
            Some(Ok(ours)) if ours == theirs => {
                (tally.accepted, tally.nodes) = (tally.accepted + 1, tally.nodes + ours.len())
            }
            Some(Ok(ours)) => {
                let first = ours.iter().zip(&theirs).find(|(one, other)| one != other);
                faults.push(format!("{}: ours and theirs first differ at {first:?}", file.display()));
            }
            _ => faults.push(format!("{}: it cannot be read", file.display())),
        }
    }
    assert!(faults.is_empty(), "{} of {} files:\n{}", faults.len(), files.len(), faults.join("\n"));
    println!("{tally:?}");
    tally
}

#[test]
#[ignore = "needs GLL_PYTHON"]
fn files_of_the_library_have_one_tree_with_the_spans_of_ast() {
    assert!(assert_agreement(&library(16)).nodes > 20_000);
}

#[test]
#[ignore = "needs GLL_PYTHON, and a minute in a release build"]
fn full_size_every_file_of_the_library_has_one_tree_with_the_spans_of_ast() {
    assert!(assert_agreement(&library(1)).nodes > 500_000);
}
