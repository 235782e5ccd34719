//! javac's own parser as the judge, through `Javac.java`.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use gll::forest::Child;
use gll_java::CompilationUnit;
use rayon::prelude::*;

/// The kind, start and end of each node that the two parsers are compared on.
pub type Spans = BTreeSet<(String, usize, usize)>;

/// What javac finds in each file, or `None` where it refuses the file.
pub fn parse(files: &[PathBuf]) -> Vec<Option<Spans>> {
    let mut java = Command::new("java");
    // On so short a run, these halve its CPU time.
    java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]);
    java.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/Javac.java"));
    let mut child = java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("JDK 17's `java` is on the PATH");
    for file in files {
        writeln!(child.stdin.as_mut().unwrap(), "{}", file.display()).unwrap();
    }
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "Javac.java failed");

    let span = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        ["refused"] => None,
        [kind, start, end] => Some((kind.into(), start.parse().unwrap(), end.parse().unwrap())),
        _ => panic!("Javac.java printed `{line}`"),
    };
    let output = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<_> =
        output.split("file").skip(1).map(|answer| answer.trim().lines().map(span).collect()).collect();
    assert_eq!(answers.len(), files.len());
    answers
}

/// Asserts that both parsers accept the files and find the same spans. Returns how many there were.
pub fn assert_same_spans(files: &[PathBuf]) -> usize {
    let compare = |(file, theirs): (&PathBuf, Option<Spans>)| {
        let (name, text) = (file.display(), fs::read_to_string(file).unwrap());
        let (ours, theirs) = (our_spans(&text), theirs.unwrap_or_else(|| panic!("javac refuses {name}")));
        if let Some(span @ (kind, start, end)) = ours.symmetric_difference(&theirs).next() {
            let finder = if ours.contains(span) { "gll" } else { "javac" };
            panic!("{name}: only {finder} finds the {kind} at {start}..{end}: {}", &text[*start..*end]);
        }
        ours.len()
    };
    files.par_iter().zip(parse(files)).map(compare).sum()
}

fn our_spans(text: &str) -> Spans {
    let forest = CompilationUnit::forest(text).unwrap();
    assert!(!forest.is_ambiguous());
    let (mut pending, mut spans) = (vec![forest.root()], Spans::new());
    while let Some(node) = pending.pop() {
        if let Some(kind) = node.label().and_then(|label| kind(node.rule(), label)) {
            spans.insert((kind.into(), node.span().start, node.span().end));
        }
        pending.extend(node.children().filter_map(Child::node));
    }
    spans
}

fn kind(rule: &str, label: &str) -> Option<&'static str> {
    Some(match (rule, label) {
        (
            "Expr",
            "Multiply" | "Divide" | "Remainder" | "Add" | "Subtract" | "ShiftLeft" | "ShiftRight"
            | "UnsignedShiftRight" | "Less" | "Greater" | "LessOrEqual" | "GreaterOrEqual" | "Equal" | "NotEqual"
            | "BitAnd" | "BitXor" | "BitOr" | "And" | "Or",
        ) => "binary",
        ("Expr", "Conditional") => "conditional",
        ("Expr", "Assign") => "assignment",
        ("Expr", "InstanceOf") => "instanceof",
        ("Expr", "PrimitiveCast" | "ReferenceCast") => "cast",
        ("Expr", "Lambda") => "lambda",
        ("Statement", "If" | "IfElse") => "if",
        _ => return None,
    })
}
