//! The grammars of antlr/grammars-v4 on their own examples, with ANTLR's interpreter as the judge.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use gll::Count;
use gll_import::Source;

use crate::support;

/// What ANTLR made of one grammar.
#[derive(Default)]
struct Answers<'a> {
    files: Vec<&'a str>,
    start: &'a str,
    /// The examples that it read whole, and their trees.
    trees: Vec<(&'a str, &'a str)>,
}

/// Why a grammar falls short, worst first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    NotOneTree(String),
    OtherTree(String),
}

#[test]
#[ignore = "needs Java, GLL_GRAMMARS_V4 (a checkout), GLL_ANTLR_JAR (from npm's antlr4ng-cli) and --release"]
fn published_grammars_give_antlrs_trees_at_full_size() {
    let root = folder("GLL_GRAMMARS_V4");
    // Only the grammars whose folders start with one of these words.
    let only = env::var("GLL_ONLY").unwrap_or_default();
    let (mut grammars, mut examples, mut one_tree, mut same_tree) = (0, 0, 0, 0);
    for path in judge(&root) {
        let name = path.file_stem().unwrap().to_string_lossy().replace('+', "/");
        let text = fs::read_to_string(&path).unwrap();
        let answers = answers(&text);
        if answers.files.is_empty() || !only.split(' ').any(|start| name.starts_with(start)) {
            continue;
        } else if answers.trees.is_empty() {
            println!("{name}: not counted, since ANTLR reads none of its examples whole");
            continue;
        }
        let faults = faults(&root, &answers);
        let worst = faults.iter().min();
        if let Some(Fault::NotOneTree(reason) | Fault::OtherTree(reason)) = worst {
            println!("{name}: {} of {}: {reason}", faults.len(), answers.trees.len());
        }
        grammars += 1;
        examples += answers.trees.len();
        one_tree += usize::from(!matches!(worst, Some(Fault::NotOneTree(_))));
        same_tree += usize::from(worst.is_none());
    }
    let rate = |count: usize| format!("{count} ({:.1}%)", 100.0 * count as f64 / grammars as f64);
    println!(
        "{grammars} grammars, {examples} examples: one tree {}, ANTLR's trees {}",
        rate(one_tree),
        rate(same_tree)
    );
    assert!(grammars > 0 && one_tree * 100 >= grammars * 95 && same_tree * 100 >= grammars * 90);
}

fn folder(variable: &str) -> PathBuf {
    env::var_os(variable).unwrap_or_else(|| panic!("set {variable}")).into()
}

/// The files of ANTLR's answers. They are kept in `GLL_ANTLR_ANSWERS`, or else under `target`, for the next run.
fn judge(root: &Path) -> Vec<PathBuf> {
    let default = || Path::new(env!("CARGO_TARGET_TMPDIR")).join("antlr-answers");
    let answers = env::var_os("GLL_ANTLR_ANSWERS").map_or_else(default, PathBuf::from);
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/antlr/published/Judge.java");
    let mut java = Command::new("java");
    java.args(["-Xss512m", "-cp"]).args([&folder("GLL_ANTLR_JAR"), &source, root, &answers]);
    assert!(java.status().expect("Java runs").success());
    let mut paths: Vec<_> = fs::read_dir(answers).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn answers(text: &str) -> Answers<'_> {
    let mut answers = Answers::default();
    for line in text.lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            ["file", path] => answers.files.push(path),
            ["start", rule] => answers.start = rule,
            ["read", path, tree] => answers.trees.push((path, tree)),
            _ => {}
        }
    }
    answers
}

/// As the judge reads a file: as UTF-8, or failing that, as Latin-1.
fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| error.to_string())?;
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| error.as_bytes().iter().map(|&it| char::from(it)).collect()))
}

fn faults(root: &Path, answers: &Answers<'_>) -> Vec<Fault> {
    let sources =
        answers.files.iter().map(|path| root.join(path)).map(|path| Source { text: read(&path).unwrap(), path });
    let imported = gll_import::import(sources.collect(), Some(answers.start), &mut read);
    let mut parser = match support::parser(&imported) {
        Ok(parser) => parser,
        Err(reason) => return vec![Fault::NotOneTree(reason.chars().take(400).collect())],
    };
    let mut faults = Vec::new();
    for &(path, expected) in &answers.trees {
        let text = read(&root.join(path)).unwrap();
        let tree = parser.forest(&text).map_err(|error| error.to_string()).and_then(|forest| {
            match forest.try_count().map_err(|error| error.to_string())? {
                Count::Finite(1) => Ok(support::outline(forest.root(), |token| format!("{:?}", token.span().range()))),
                count => Err(format!("{count} trees")),
            }
        });
        faults.extend(match tree {
            Ok(tree) => difference(&tree, expected).map(|it| Fault::OtherTree(format!("{path}: {it}"))),
            Err(reason) => Some(Fault::NotOneTree(format!("{path}: {}", reason.chars().take(200).collect::<String>()))),
        });
    }
    faults
}

/// Where two outlines first differ, apart from how they spell the rules' names.
fn difference(ours: &str, theirs: &str) -> Option<String> {
    let [ours, theirs] = [ours, theirs].map(|tree| tree.replace('_', "").to_lowercase());
    let [ours, theirs] = [&ours, &theirs].map(|tree| tree.split(' ').collect::<Vec<_>>());
    let at = (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at))?;
    let around = |words: &[&str]| words[at.saturating_sub(3)..words.len().min(at + 6)].join(" ");
    Some(format!("another tree\n    here:  {}\n    ANTLR: {}", around(&ours), around(&theirs)))
}
