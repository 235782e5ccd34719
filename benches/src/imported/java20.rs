//! The `java20` of grammars-v4, which follows the language's specification, against `java.gll`. Both are loaded.

use std::path::Path;

use gll::dynamic::Grammar;

use super::footprint;
use crate::race::best_of;
use crate::report::{Report, Target};
use crate::{Result, data, forests, java};

const NAME: &str = "java20";
const ROUNDS: usize = 3;

pub fn import(grammars: &Path) -> Result<String> {
    super::import(&[grammars.join("java/java20/Java20Parser.g4")], "start_")
}

pub fn run(report: &mut Report) -> Result {
    let Some(grammars) = data::GRAMMARS_V4.find(report, NAME) else { return Ok(()) };
    let Some(jdk) = data::JDK_SOURCE.find(report, NAME) else { return Ok(()) };
    let (notation, files) = (import(&grammars)?, java::read_files(&jdk)?);
    let files = footprint::accepted(report, NAME, &notation, &files)?;

    let mut imported = forests::timer(forests::load(&notation)?);
    let mut tuned = forests::timer(Grammar::new(gll_java::GRAMMAR)?.rule("CompilationUnit")?);
    let [ours, theirs] = best_of(
        ROUNDS,
        [&mut || files.iter().map(|file| imported(&file.text)).sum(), &mut || {
            files.iter().map(|file| tuned(&file.text)).sum()
        }],
    )?;
    let figures = format!("{ours:.2} against {theirs:.2} s, both loaded");
    report.row("java20 on java.base: time against java.gll", &figures, ours / theirs, "x", Target::AtMost(2.0));
    footprint::measure(report, NAME, &notation, &files)
}
