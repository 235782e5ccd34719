//! Published grammars, as the importers give them, with no edit.

pub mod abnf;
pub mod antlr;
pub mod c;
mod compiled;
pub mod footprint;
pub mod java20;
pub mod postgres;

use std::path::PathBuf;

use gll_import::{Severity, Source};

use crate::{Result, data};

/// The notation for the grammar in these files, with the rule `start` first.
fn import(files: &[PathBuf], start: &str) -> Result<String> {
    let sources = files.iter().map(|path| Ok(Source { path: path.clone(), text: data::read(path)? }));
    let imported = gll_import::import(sources.collect::<Result<_>>()?, Some(start), &mut data::read);
    imported.notation.ok_or_else(|| {
        let errors = imported.reports.iter().filter(|report| report.severity == Severity::Error);
        let messages: Vec<_> = errors.map(|report| &report.message[..]).collect();
        format!("importing {} failed: {}", files[0].display(), messages.join("; ")).into()
    })
}

/// The same rules, with every tree that they give.
fn without_policy(notation: &str) -> String {
    notation.replacen("\nordered rules;\n", "\n", 1)
}
