//! Turns a grammar that was written for another tool into the notation of `gll-grammar`.
//!
//! This is the library behind `gll import`. It is pinned to that program's version, and nothing in it is stable.
//!
//! Each importer reads its sources into the `model`, which `print` lays out. None knows of the compiler's passes.

mod abnf;
mod antlr;
mod characters;
mod columns;
mod ebnf;
mod job;
mod model;
mod names;
mod print;
mod remarks;
mod report;
mod start;
mod token_file;
mod typed;
mod unfinished;
mod verify;
mod yacc;

use std::path::Path;

use job::{Failed, Job};
use model::Grammar;

pub use report::{Place, Report, Severity, Source};

/// What came of an import.
#[derive(Debug)]
pub struct Imported {
    /// The grammar in the notation, unless one of the reports is an error.
    pub notation: Option<String>,
    /// The errors, and all that could not be carried over, in the order of the text.
    pub reports: Vec<Report>,
    /// The files that were given, and then those that they brought in.
    pub sources: Vec<Source>,
}

/// Imports the one grammar that `sources` make up. Their extensions tell the format.
///
/// `start` names the rule to put first, as the source spells it. `read` gives the text of a file that a source refers
/// to, or the reason why it cannot.
pub fn import(
    sources: Vec<Source>,
    start: Option<&str>,
    read: &mut dyn FnMut(&Path) -> Result<String, String>,
) -> Imported {
    run(Job::new(sources, start, read), |_| ())
}

/// As [`import`], with the labels and fields that give every rule a generated type.
pub fn import_typed(
    sources: Vec<Source>,
    start: Option<&str>,
    read: &mut dyn FnMut(&Path) -> Result<String, String>,
) -> Imported {
    run(Job::new(sources, start, read), typed::add_types)
}

fn run(mut job: Job, finish: fn(&mut Grammar)) -> Imported {
    let mut grammar = convert(&mut job);
    if let Ok(grammar) = &mut grammar {
        finish(grammar);
    }
    let (sources, reports) = job.finish();
    let is_sound = reports.iter().all(|report| report.severity != Severity::Error);
    Imported { notation: grammar.ok().filter(|_| is_sound).map(|grammar| print::grammar(&grammar)), reports, sources }
}

fn convert(job: &mut Job) -> Result<Grammar, Failed> {
    let mut grammar: Grammar = match Format::of_all(job)? {
        Format::Antlr => antlr::import(job),
        Format::Abnf => abnf::import(job),
        Format::Ebnf => ebnf::import(job),
        Format::Yacc => yacc::import(job),
    }?;
    start::put_first(&mut grammar, job)?;
    Ok(grammar)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Antlr,
    Abnf,
    Ebnf,
    Yacc,
}

impl Format {
    fn of(source: &Source) -> Option<Self> {
        match source.extension().as_str() {
            "g4" => Some(Self::Antlr),
            "abnf" | "txt" => Some(Self::Abnf),
            "ebnf" => Some(Self::Ebnf),
            "y" | "yy" => Some(Self::Yacc),
            _ => None,
        }
    }

    /// The format that all the sources share.
    fn of_all(job: &mut Job) -> Result<Self, Failed> {
        const KNOWN: &str = "the extension tells it: `.g4`, `.abnf` (or `.txt` for an RFC), `.ebnf` or `.y`";
        let sources = job.sources();
        let name = |source: &Source| source.path.display().to_string();
        let Some(first) = sources.iter().find(|source| source.extension() != "gll") else {
            return Err(job.error(
                None,
                "there is no grammar to import",
                "a `.gll` file only gives tokens to a `.y` or `.ebnf`",
            ));
        };
        let takes_tokens = matches!(Self::of(first), Some(Self::Yacc | Self::Ebnf));
        let grammars = || sources.iter().filter(|source| !(takes_tokens && source.extension() == "gll"));
        if let Some(unknown) = grammars().find(|source| Self::of(source).is_none() && source.extension() != "gll") {
            return Err(job.error(None, format!("the format of `{}` is unknown", name(unknown)), KNOWN));
        }
        if let Some(other) = grammars().find(|source| Self::of(source) != Self::of(first)) {
            let message = format!("`{}` and `{}` are of different formats", name(first), name(other));
            return Err(job.error(None, message, "give the files of one grammar at a time"));
        }
        Self::of(first).ok_or(Failed)
    }
}
