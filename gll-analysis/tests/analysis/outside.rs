//! Grammars with known answers, from others' collections.
//!
//! - `GLL_LR_GRAMMARS`: a copy of Naveneetha Vasudevan's `nvasudevan/lr-grammars`.
//! - `GLL_BASTEN`: Bas Basten and Jurgen Vinju's `grammars.zip`, unpacked. `polyglot-compiler/polyglot` has it.
//! - `GLL_AMBIDEXTER`: a copy of `cwi-swat/ambidexter`.

use std::fs;
use std::path::{Path, PathBuf};

use gll::analysis::Verdict;

use crate::yacc::to_notation;
use crate::{analysis, superlinear};

fn folder(variable: &str) -> PathBuf {
    std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} names the folder")).into()
}

fn read(path: &Path) -> String {
    to_notation(&String::from_utf8_lossy(&fs::read(path).unwrap()))
}

fn lr_grammars() -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(folder("GLL_LR_GRAMMARS").join("lr1")).unwrap().map(|entry| entry.unwrap().path());
    let mut paths = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "y")));
    paths.sort();
    assert!(paths.len() >= 456);
    paths.into_iter().map(|path| (path.clone(), read(&path))).collect()
}

/// The tokens in the shortest witness.
fn shortest_witness(path: &Path) -> Option<usize> {
    let began = std::time::Instant::now();
    let report = analysis(&read(path)).check();
    let tokens = report.witnesses().next().map(|witness| witness.split_whitespace().count());
    println!("{}: {:?}, {tokens:?} tokens, {:.1?}", path.display(), report.verdict(), began.elapsed());
    tokens
}

#[test]
#[ignore = "needs GLL_LR_GRAMMARS"]
fn full_size_lr_grammars_are_proved() {
    for (path, text) in lr_grammars() {
        let report = analysis(&text).effort(0).check();
        assert_eq!(report.verdict(), Verdict::Proved, "{}: {report}", path.display());
    }
}

#[test]
#[ignore = "needs GLL_LR_GRAMMARS"]
fn full_size_lr_grammars_parse_in_linear_steps() {
    let faults = lr_grammars().into_iter().filter_map(|(path, text)| Some((path, superlinear(&text)?)));
    let faults = Vec::from_iter(faults.map(|(path, fault)| format!("{}: {fault}", path.display())));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs GLL_BASTEN"]
fn full_size_bastens_grammars_are_told_apart() {
    for language in ["SQL", "Pascal", "C", "Java"] {
        let path = |version| folder("GLL_BASTEN").join(format!("grammars/y/{language}.{version}.y"));
        assert_eq!(analysis(&read(&path(0))).check().verdict(), Verdict::Proved, "{language}");
        let missed = Vec::from_iter((1..=5).filter(|&version| shortest_witness(&path(version)).is_none()));
        assert_eq!(missed, [0; 0], "{language}");
    }
}

/// Each line of AmbiDexter's own test has a length. It is that of the shortest witness, or one that has none.
#[test]
#[ignore = "needs GLL_AMBIDEXTER"]
fn full_size_ambidexters_grammars_have_short_witnesses() {
    let root = folder("GLL_AMBIDEXTER");
    let test = fs::read_to_string(root.join("src/nl/cwi/sen1/AmbiDexter/test/DerivGenTest.java")).unwrap();
    let cases = test.lines().filter(|line| line.contains("true);") || line.contains("actually ambiguous"));
    let (mut found, mut all, mut too_long) = (0, 0, Vec::new());
    for (name, rest) in cases.filter_map(|line| line.split_once("testYaccGrammar(\"")?.1.split_once("\", ")) {
        let known: usize = rest.split_once(',').unwrap().0.parse().unwrap();
        let tokens = shortest_witness(&root.join(name));
        too_long.extend(tokens.filter(|&it| rest.contains("true") && it > 2 * known).map(|it| (name, it, known)));
        (found, all) = (found + usize::from(tokens.is_some()), all + 1);
    }
    assert!(all == 70 && found >= 68, "{found} of {all}");
    assert_eq!(too_long, []);
}
