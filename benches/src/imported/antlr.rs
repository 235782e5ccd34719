//! The grammars of grammars-v4, loaded, on their larger examples, against ANTLR's interpreter once it is warm.

use std::env;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::Command;

use gll::forest::{Child, Node};

use crate::peer::{self, Peer};
use crate::race::{cpu_time, geometric_mean};
use crate::report::{Report, Target};
use crate::{Result, cargo, data, forests};

const NAME: &str = "grammars-v4";

/// Of the examples that ANTLR reads whole and that have such a size in bytes, each grammar's largest few count.
const SIZES: RangeInclusive<usize> = 2_000..=100_000;
const EXAMPLES: usize = 3;

/// The CPU seconds for which ANTLR parses before it is timed: the first grammar warms the JVM, and each its own caches.
const FIRST_WARM_UP: f64 = 3.0;
const WARM_UP: f64 = 0.2;

/// A grammar gets no further round once its rounds have taken this many CPU seconds.
const BUDGET: f64 = 1.0;
const ROUNDS: RangeInclusive<usize> = 2..=10;

/// A grammar and the examples that count.
struct Entrant {
    name: String,
    files: Vec<PathBuf>,
    start: String,
    texts: Vec<String>,
}

/// The best CPU seconds for all the examples of a grammar.
struct Times {
    antlr: f64,
    forest: f64,
    /// With a visit to each node of the tree.
    walked: f64,
}

pub fn run(report: &mut Report) -> Result {
    let Some(grammars) = data::GRAMMARS_V4.find(report, NAME) else { return Ok(()) };
    let Some(jar) = data::ANTLR_JAR.find(report, NAME) else { return Ok(()) };
    let entrants = entrants(&grammars, &jar)?;
    let mut antlr = Peer::start(&mut java(&jar, "benches/antlr/Racer.java"))?;

    let mut results = Vec::new();
    for (index, entrant) in entrants.iter().enumerate() {
        warm_up(&mut antlr, entrant, if index == 0 { FIRST_WARM_UP } else { WARM_UP })?;
        match race(&mut antlr, entrant) {
            Ok(times) => {
                let [antlr, forest, walked] = [times.antlr, times.forest, times.walked].map(|seconds| seconds * 1e3);
                eprintln!("{}: ANTLR {antlr:.3} ms, gll {forest:.3} ms, and with a walk {walked:.3} ms", entrant.name);
                results.push((entrant, times));
            }
            Err(error) => report.failed(&format!("{NAME}, {}: left out of the mean", entrant.name), &error),
        }
    }

    let mean = |ours: fn(&Times) -> f64| {
        geometric_mean(&Vec::from_iter(results.iter().map(|(_, times)| times.antlr / ours(times))))
    };
    let examples: usize = results.iter().map(|(entrant, _)| entrant.texts.len()).sum();
    let figures = format!("geometric mean of {} grammars, on {examples} examples", results.len());
    report.row(&format!("{NAME}: speed against ANTLR"), &figures, mean(|it| it.forest), "x", Target::AtLeast(3.0));
    report.row(&format!("{NAME}: the same, with a walk of gll's tree"), "", mean(|it| it.walked), "x", Target::None);
    for (entrant, times) in results.iter().filter(|(_, times)| times.forest > times.antlr) {
        let what = format!("{NAME}, {}: loses to ANTLR", entrant.name);
        report.speed(&what, &entrant.texts, [times.forest, times.antlr], Target::None);
    }
    Ok(())
}

fn java(jar: &Path, source: &str) -> Command {
    let mut java = Command::new("java");
    java.args(["-Xss512m", "-XX:+UseSerialGC", "-cp"]).arg(jar).arg(cargo::repository().join(source));
    java
}

/// The importer's judge finds each grammar's start rule and valid examples. It keeps its answers, since that takes long.
fn entrants(grammars: &Path, jar: &Path) -> Result<Vec<Entrant>> {
    let answers =
        env::var_os("GLL_ANTLR_ANSWERS").map_or_else(|| cargo::scratch("antlr-answers"), |it| Ok(it.into()))?;
    cargo::succeed(java(jar, "gll-import/tests/antlr/published/Judge.java").arg(grammars).arg(&answers))?;
    let only = env::var("GLL_ONLY").unwrap_or_default();
    let mut entrants = Vec::new();
    for path in data::list(&answers)? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().replace('+', "/");
        if !only.split(' ').any(|start| name.starts_with(start)) {
            continue;
        }
        let (mut files, mut start, mut texts) = (Vec::new(), String::new(), Vec::new());
        for line in data::read(&path)?.lines() {
            match line.split('\t').collect::<Vec<_>>()[..] {
                ["file", file] => files.push(grammars.join(file)),
                ["start", rule] => start = rule.into(),
                ["read", example, _] => texts.push(data::read(&grammars.join(example))?),
                _ => {}
            }
        }
        texts.retain(|text| SIZES.contains(&text.len()) && !text.contains('\0'));
        texts.sort_by_key(|text| std::cmp::Reverse(text.len()));
        texts.truncate(EXAMPLES);
        if !texts.is_empty() {
            entrants.push(Entrant { name, files, start, texts });
        }
    }
    Ok(entrants)
}

fn warm_up(antlr: &mut Peer, entrant: &Entrant, seconds: f64) -> Result {
    let mut request = vec![peer::share("examples", &entrant.texts)?.display().to_string(), entrant.start.clone()];
    request.extend(entrant.files.iter().map(|file| file.display().to_string()));
    antlr.ask(&request.join("\t"))?;
    let mut spent = 0.0;
    while spent < seconds {
        spent += antlr.time()?;
    }
    Ok(())
}

fn race(antlr: &mut Peer, entrant: &Entrant) -> Result<Times> {
    let mut parser = forests::load(&super::import(&entrant.files, &entrant.start)?)?;
    let mut best = Times { antlr: f64::INFINITY, forest: f64::INFINITY, walked: f64::INFINITY };
    let mut spent = 0.0;
    for round in 1..=*ROUNDS.end() {
        let (mut forests, mut walks) = (0.0, 0.0);
        for text in &entrant.texts {
            let (seconds, forest) = cpu_time(|| forests::one_tree(&mut parser, text))?;
            forests += seconds;
            walks += cpu_time(|| Ok(count_nodes(forest.try_root()?)))?.0;
        }
        let theirs = antlr.time()?;
        best = Times {
            antlr: best.antlr.min(theirs),
            forest: best.forest.min(forests),
            walked: best.walked.min(forests + walks),
        };
        spent += theirs + forests + walks;
        if ROUNDS.contains(&round) && spent > BUDGET {
            break;
        }
    }
    Ok(best)
}

fn count_nodes(root: Node<'_>) -> usize {
    let (mut count, mut pending) = (0, vec![root]);
    while let Some(node) = pending.pop() {
        count += 1;
        pending
            .extend(node.children().filter_map(|child| if let Child::Node(node) = child { Some(node) } else { None }));
    }
    count
}
