//! The JDK's `java.base`, on one thread, with every file already in memory.

use std::hint::black_box;
use std::path::Path;

use gll::Arena;
use gll_java::CompilationUnit;

use crate::data::{self, File};
use crate::plot::Curves;
use crate::race::{exponent, time};
use crate::report::{Report, Target};
use crate::{Result, memory};

pub const NAME: &str = "java.base";

pub const HOW_TO_FIND: &str = "set GLL_JDK_SOURCE to the unzipped src.zip of JDK 17";

const PASSES: usize = 3;

/// How many of the largest files have their memory measured.
const LARGEST: usize = 10;

/// Parses one file, and returns the seconds that took.
type FileRacer<'a> = &'a mut dyn FnMut(&str) -> f64;

pub fn run(report: &mut Report) -> Result {
    let Some(jdk) = data::JDK_SOURCE.find(report, NAME) else { return Ok(()) };
    let files = read_files(&jdk)?;
    compare_speeds(report, &files)?;
    memory::report_worst(report, NAME, &files[..LARGEST.min(files.len())], Target::AtMost(40.0))
}

/// Parses with a new parser into a new arena.
pub fn parse(text: &str) -> Arena {
    let arena = Arena::new();
    black_box(CompilationUnit::parse_in(text, &arena).unwrap());
    arena
}

/// The files of `java.base`, largest first.
pub fn read_files(jdk: &Path) -> Result<Vec<File>> {
    let folder = jdk.join(NAME);
    let files = data::read_largest_first(&gll_java::source_files(&folder)?)?;
    if files.is_empty() {
        return Err(format!("{} holds no Java files", folder.display()).into());
    }
    Ok(files)
}

fn compare_speeds(report: &mut Report, files: &[File]) -> Result {
    let (mut to_tree, mut to_forest) = (CompilationUnit::parser(), CompilationUnit::parser());
    let grammar = gll::dynamic::Grammar::new(gll_java::GRAMMAR)?;
    let mut loaded = grammar.rule("CompilationUnit")?;
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_java::LANGUAGE.into())?;

    let [gll, sitter, compiled, loaded] = race_over_files(
        files,
        [
            &mut |text| {
                let arena = Arena::new();
                time(|| to_tree.parse_in(text, &arena).unwrap())
            },
            &mut |text| time(|| sitter.parse(text, None).unwrap()),
            &mut |text| time(|| to_forest.forest(text).unwrap()),
            &mut |text| time(|| loaded.forest(text).unwrap()),
        ],
    );

    let total = |times: &[f64]| times.iter().sum::<f64>();
    let bytes = files.iter().map(|file| file.text.len()).sum();
    report.speeds(NAME, bytes, total(&gll), &[("tree-sitter", total(&sitter), Target::AtLeast(9.0))]);

    let (compiled, loaded) = (total(&compiled), total(&loaded));
    let figures = format!("{loaded:.2} against {compiled:.2} s, to forests");
    report.row("java.base: speed loaded against compiled", &figures, compiled / loaded, "x", Target::AtLeast(0.334));

    // Small files are mostly their licence comment, so bytes grow more slowly than the work does.
    let mut by_tokens = Vec::new();
    for (file, &seconds) in files.iter().zip(&gll) {
        by_tokens.push((to_forest.forest(&file.text)?.stats().tokens() as f64, seconds));
    }
    report.row("java.base: exponent of time in tokens", "", exponent(&by_tokens), "", Target::AtMost(1.05));

    let [gll, sitter] = [gll, sitter].map(|times| {
        files.iter().zip(times).map(|(file, seconds)| (file.text.len() as f64 / 1e3, seconds * 1e3)).collect::<Vec<_>>()
    });
    let (ours, theirs) = (exponent(&gll), exponent(&sitter));
    let figures = format!("{} files; tree-sitter's is {theirs:.2}", files.len());
    report.row("java.base: exponent of time in file size", &figures, ours, "", Target::AtMost(1.05));
    let large: Vec<_> = gll.iter().copied().filter(|&(kilobytes, _)| kilobytes >= 10.0).collect();
    let figures = format!("{} files", large.len());
    report.row("java.base: the same, from 10 kB up", &figures, exponent(&large), "", Target::AtMost(1.05));
    let series = vec![(format!("gll, size^{ours:.2}"), gll), (format!("tree-sitter, size^{theirs:.2}"), sitter)];
    let title = "Time to parse each file of java.base";
    report.curves("java.svg", Curves { title, x_label: "kB", y_label: "ms", joined: false, series });
    Ok(())
}

/// Each racer's best time on each file. They take turns at going through all the files.
fn race_over_files<const N: usize>(files: &[File], mut racers: [FileRacer<'_>; N]) -> [Vec<f64>; N] {
    let mut times = std::array::from_fn(|_| vec![f64::INFINITY; files.len()]);
    for _ in 0..PASSES {
        for (racer, times) in racers.iter_mut().zip(&mut times) {
            for (file, best) in files.iter().zip(times) {
                *best = best.min(racer(&file.text));
            }
        }
    }
    times
}
