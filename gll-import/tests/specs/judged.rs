//! Published grammars against their judges. The scripts in `judges/` write the suites that these tests read.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use gll::dynamic::Grammar;
use gll::forest::{Child, Node};
use gll::{ErrorKind, Limits};
use serde::Deserialize;

use crate::support::{import, notation, reports};

const STEPS: u64 = 50_000_000;

#[derive(Deserialize)]
struct Suite {
    files: Vec<String>,
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    rule: String,
    text: String,
    accepted: bool,
    groups: HashMap<String, Vec<(usize, usize)>>,
    is_whole: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    BothAccept,
    BothReject,
    OnlyWeAccept,
    OnlyJudgeAccepts,
    OtherTree,
    SeveralTrees,
    OverLimit,
}

/// How a suite went.
struct Run {
    name: String,
    reports: String,
    texts: BTreeMap<Verdict, Vec<String>>,
}

impl Run {
    fn new(folder: &Path) -> Self {
        Self::edited(folder, str::to_owned)
    }

    fn without_policy(folder: &Path) -> Self {
        Self::edited(folder, |notation| notation.replace("\nordered rules;\n", "\n"))
    }

    fn edited(folder: &Path, edit: fn(&str) -> String) -> Self {
        let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
        let suite: Suite = serde_json::from_str(&read("suite.json")).unwrap();
        let sources: Vec<_> = suite.files.iter().map(|name| read(name)).collect();
        let files: Vec<_> =
            suite.files.iter().zip(&sources).map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let imported = import(&files, None);
        let grammar = Grammar::new(&edit(notation(&imported))).unwrap();

        let mut texts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for cases in suite.cases.chunk_by(|a, b| a.rule == b.rule) {
            let rule = grammar.rules().find(|name| is_spelled(name, &cases[0].rule)).unwrap();
            let mut parser = grammar.rule(rule).unwrap().with_limits(Limits::new().steps(STEPS));
            for case in cases {
                let verdict = match parser.forest(&case.text) {
                    Err(error) if error.kind() == ErrorKind::Limit => Verdict::OverLimit,
                    Err(_) if case.accepted => Verdict::OnlyJudgeAccepts,
                    Err(_) => Verdict::BothReject,
                    Ok(_) if !case.accepted => Verdict::OnlyWeAccept,
                    Ok(forest) if forest.is_ambiguous() => Verdict::SeveralTrees,
                    Ok(forest) if case.groups.is_empty() || is_grouped(forest.root(), case) => Verdict::BothAccept,
                    Ok(_) => Verdict::OtherTree,
                };
                texts.entry(verdict).or_default().push(case.text.clone());
            }
        }
        let run =
            Self { name: folder.file_name().unwrap().to_string_lossy().into(), reports: reports(&imported), texts };
        run.print();
        run
    }

    fn print(&self) {
        let counts: BTreeMap<_, _> = self.texts.iter().map(|(verdict, texts)| (verdict, texts.len())).collect();
        println!("{}: {counts:?}", self.name);
        for (verdict, texts) in self.texts.range(Verdict::OnlyWeAccept..) {
            let mut texts: Vec<_> = texts.iter().collect();
            texts.sort_by_key(|text| text.len());
            texts.iter().take(40).for_each(|text| println!("    {verdict:?}: {:.300}", format!("{text:?}")));
        }
    }

    fn of(&self, verdict: Verdict) -> &[String] {
        self.texts.get(&verdict).map_or(&[], Vec::as_slice)
    }

    fn differences(&self) -> usize {
        self.texts.range(Verdict::OnlyWeAccept..).map(|(_, texts)| texts.len()).sum()
    }
}

fn is_spelled(name: &str, spelling: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = u8> {
        text.bytes().filter(u8::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase())
    }
    letters(name).eq(letters(spelling))
}

fn is_grouped(node: Node, case: &Case) -> bool {
    let span = node.span().range();
    let groups = || case.groups.iter().filter(|(rule, _)| is_spelled(node.rule(), rule));
    let is_free = node.children().len() < 2 || span.is_empty();
    let is_judged = || groups().next().is_some() || case.is_whole;
    (is_free || groups().any(|(_, spans)| spans.contains(&(span.start, span.end))) || !is_judged())
        && node.children().filter_map(Child::node).all(|child| is_grouped(child, case))
}

fn suites(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("GLL_SUITES").expect("GLL_SUITES names the folder that the judges wrote to")).join(name)
}

fn run_all(name: &str, run: fn(&Path) -> Run) -> Vec<Run> {
    let mut folders: Vec<_> = std::fs::read_dir(suites(name)).unwrap().map(|entry| entry.unwrap().path()).collect();
    folders.sort();
    folders.iter().map(|folder| run(folder)).collect()
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/rfcs.py` writes in `rfcs`"]
fn rfc_grammars_agree_with_their_judge() {
    let runs = run_all("rfcs", Run::new);
    assert!(runs.len() >= 31);
    assert!(runs.iter().all(|run| run.differences() == 0 && !run.of(Verdict::BothAccept).is_empty()));
}

fn assert_trees_of_bison_or_a_warning(runs: &[Run]) {
    let (warned, exact): (Vec<_>, Vec<_>) = runs.iter().partition(|run| run.reports.contains("not fully carried over"));
    let differing =
        |runs: &[&Run]| runs.iter().filter(|it| it.differences() > 0).map(|it| it.name.clone()).collect::<Vec<_>>();
    println!(
        "{} with no warning; {} with one, of which {} differ",
        exact.len(),
        warned.len(),
        differing(&warned).len()
    );
    assert!(exact.len() > warned.len());
    assert_eq!(differing(&exact), [""; 0]);
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/bison.py` writes for a count in `bison`"]
fn random_grammars_give_the_trees_of_bison_or_a_warning() {
    assert_trees_of_bison_or_a_warning(&run_all("bison", Run::new));
    assert_trees_of_bison_or_a_warning(&run_all("bison", Run::without_policy));
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/bison.py` writes for files in `programs`"]
fn full_size_grammars_give_the_trees_of_bison_or_a_warning() {
    assert_trees_of_bison_or_a_warning(&run_all("programs", Run::new));
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/documents.py` writes for TOML"]
fn full_size_toml_files_have_one_tree() {
    let run = Run::new(&suites("toml"));
    assert!(run.of(Verdict::BothAccept).len() > 100 && run.differences() == 0);
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/documents.py` writes for XML"]
fn full_size_xml_documents_have_one_tree() {
    let run = Run::new(&suites("xml"));
    assert!(run.of(Verdict::BothAccept).len() > 100 && run.differences() == 0);
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/documents.py` writes for SPARQL"]
fn full_size_sparql_queries_have_one_tree() {
    let run = Run::new(&suites("sparql"));
    // Only the prose of the specification has escapes of code points, `TRUE`, and the scopes of variables and labels.
    let needs_prose = |text: &&String| [r"\u", r"\U", "TRUE"].iter().any(|it| text.contains(it));
    let refused = run.of(Verdict::OnlyJudgeAccepts).iter().filter(needs_prose).count();
    let taken = run.of(Verdict::OnlyWeAccept).len();
    assert!(run.of(Verdict::BothAccept).len() > 800 && run.of(Verdict::BothReject).len() > taken);
    assert_eq!(run.differences(), refused + taken);
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/postgres.py` writes in `postgres`"]
fn full_size_postgres_statements_have_one_tree() {
    let run = Run::new(&suites("postgres/regression"));
    assert!(run.of(Verdict::BothAccept).len() > 30_000 && !run.of(Verdict::BothReject).is_empty());
    assert_eq!(run.differences(), 0);
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/postgres.py` writes in `postgres`"]
fn full_size_postgres_statements_have_the_trees_of_bison() {
    let run = Run::new(&suites("postgres/trees"));
    assert!(run.of(Verdict::BothAccept).len() > 10_000 && run.differences() == 0);
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/postgres.py` writes in `postgres`"]
fn full_size_postgres_agrees_on_damaged_statements() {
    let run = Run::new(&suites("postgres/damaged"));
    assert!(run.differences() * 1000 < run.of(Verdict::BothReject).len());
}

#[test]
#[ignore = "needs GLL_SUITES, with what `judges/postgres.py` writes in `postgres`"]
fn full_size_postgres_operators_group_alike() {
    let run = Run::new(&suites("postgres/operators"));
    // The one loss that the import reports for them.
    let narrowed = run.of(Verdict::OnlyJudgeAccepts).iter().filter(|it| negates_a_pattern(it));
    assert!(run.of(Verdict::BothAccept).len() > 5000);
    assert_eq!(run.differences(), narrowed.count());
}

/// Whether a prefix `NOT` stands after a `LIKE` or its kin, and before an `ESCAPE`.
fn negates_a_pattern(text: &str) -> bool {
    let words: Vec<_> = text.rsplit_once("ESCAPE").unwrap_or_default().0.split_whitespace().collect();
    let start = words.iter().position(|word| ["LIKE", "ILIKE", "TO"].contains(word)).unwrap_or(words.len());
    words[start..].windows(3).any(|it| it[0] != "IS" && it[1] == "NOT" && !["LIKE", "IN", "BETWEEN"].contains(&it[2]))
}
