//! The files of `java.base`, with one to three tokens damaged in each.

use std::hint::black_box;

use gll_java::CompilationUnit;

use super::damage::{self, Edit};
use super::methods::{self, Methods};
use crate::Result;
use crate::input::Rng;
use crate::race::time;
use crate::report::{Report, Target};

const PASSES: usize = 3;

#[derive(Default)]
struct Tally {
    broken_files: usize,
    without_fallback: usize,
    breaking_edits: usize,
    errors: usize,
    ours: Survivors,
    theirs: Survivors,
    /// For each broken file, the time to recover against the time to parse it whole.
    slowdowns: Vec<f64>,
}

#[derive(Default)]
struct Survivors {
    untouched: usize,
    kept: usize,
}

pub fn run(report: &mut Report, texts: &[String]) -> Result {
    let (mut tally, mut parser, mut rng) = (Tally::default(), CompilationUnit::parser(), Rng(3));
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_java::LANGUAGE.into())?;
    let mut their_methods = |text: &str| {
        let mut methods = Methods::new();
        methods::of_tree_sitter(sitter.parse(text, None).expect("it has a language").root_node(), &mut methods);
        methods
    };

    for clean in texts {
        let (mut before, mut after, mut tokens) = (Methods::new(), Methods::new(), Vec::new());
        methods::of_gll(parser.forest(clean)?.root(), &mut before, &mut tokens);
        let edits = damage::sparse(clean, &tokens, &mut rng);
        let damaged = damage::apply(clean, &edits);
        let recovered = parser.recover(&damaged);
        if recovered.errors().is_empty() {
            continue;
        }
        let breaking = damage::breaking(clean, &edits, |text| parser.recognize(text).is_ok());
        let is_searched = |repair: &str| repair.starts_with("inserted") || repair.starts_with("deleted");
        let searched = recovered.errors().iter().all(|error| error.repair().is_some_and(is_searched));
        tally.broken_files += 1;
        tally.breaking_edits += breaking;
        tally.errors += recovered.errors().len();
        tally.without_fallback += usize::from(searched);

        if let Some(forest) = recovered.forest() {
            methods::of_gll(forest.root(), &mut after, &mut tokens);
        }
        tally.ours.count(&before, &after, &edits);
        tally.theirs.count(&their_methods(clean), &their_methods(&damaged), &edits);

        let mut best =
            |text: &str| (0..PASSES).map(|_| time(|| parser.recover(black_box(text)))).fold(f64::INFINITY, f64::min);
        tally.slowdowns.push(best(&damaged) / best(clean));
    }
    tally.report(report);
    Ok(())
}

impl Survivors {
    fn count(&mut self, before: &Methods, after: &Methods, edits: &[Edit]) {
        for method in before.iter().filter_map(|(range, tree)| Some((damage::moved(range, edits)?, *tree))) {
            self.untouched += 1;
            self.kept += usize::from(after.contains(&method));
        }
    }
}

impl Tally {
    fn report(mut self, report: &mut Report) {
        let mut share = |what: &str, part: usize, whole: usize, target| {
            let percent = 100.0 * part as f64 / whole as f64;
            report.row(&format!("Recovery: {what}"), &format!("{part} of {whole}"), percent, "%", target);
        };
        share("files repaired without the fallback", self.without_fallback, self.broken_files, Target::AtLeast(98.0));
        share("untouched methods kept", self.ours.kept, self.ours.untouched, Target::AtLeast(99.0));
        share("the same, by tree-sitter", self.theirs.kept, self.theirs.untouched, Target::None);

        let figures = format!("{} for {}", self.errors, self.breaking_edits);
        let errors = self.errors as f64 / self.breaking_edits as f64;
        report.row("Recovery: errors per breaking edit", &figures, errors, "", Target::AtMost(1.2));

        self.slowdowns.sort_by(f64::total_cmp);
        let at = |percent: usize| self.slowdowns[self.slowdowns.len() * percent / 100];
        let figures = format!("{:.1}x at the 90th percentile", at(90));
        report.row("Recovery: median time against the clean file's", &figures, at(50), "x", Target::AtMost(5.0));
    }
}
