//! `gll import`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use gll_compiler::Sources;
use gll_import::{Imported, Report, Severity, Source};

use crate::arguments::Import;
use crate::console::{Console, Stop};
use crate::escape::visible;
use crate::excerpt::Excerpt;
use crate::grammar_file::{include, message, render_all};
use crate::message::{Level, Message};
use crate::position::Position;

/// How many reports with one message show their source. A large grammar has thousands of actions, so each of the rest
/// takes one line.
const SHOWN_IN_FULL: usize = 3;

pub fn run(Import { files, start, typed, encoding }: &Import, console: &mut Console) -> Result<(), Stop> {
    let mut read = |path: &Path| include(path, *encoding);
    let source = |path: &PathBuf| match read(path) {
        Ok(text) => Ok(Source { path: path.clone(), text }),
        Err(reason) => Err(Message::error(format!("cannot read `{}`: {reason}", path.display()))),
    };
    let sources = files.iter().map(source).collect::<Result<_, _>>()?;
    let import = if *typed { gll_import::import_typed } else { gll_import::import };
    let imported = import(sources, start.as_deref(), &mut read);
    let Some(notation) = &imported.notation else {
        return Err(Stop::Failed(reports(&imported, Severity::Error)));
    };
    console.tell(&reports(&imported, Severity::Warning));
    console.print(notation)?;

    // A source may pass one of the notation's limits, and a token file may have mistakes of its own.
    let mut printed = Sources::new(notation.clone(), Some("<output>".into()));
    let loaded = gll_compiler::load(&mut printed, &mut read).map_err(|rejected| rejected.diagnostics);
    let Err(mistakes) = loaded.and_then(|grammar| gll_compiler::plan(&grammar)) else { return Ok(()) };
    let mistakes = render_all(mistakes.iter().map(|mistake| message(Level::Error, &printed, mistake)));
    Err(Stop::Failed(mistakes + &Message::error("the printed grammar has to be mended before it can be used").render()))
}

fn reports(imported: &Imported, severity: Severity) -> String {
    let (level, word) = if severity == Severity::Error { (Level::Error, "error") } else { (Level::Warning, "warning") };
    let mut counts = HashMap::new();
    let render = |Report { place, line, column, message, help, .. }: &Report| {
        let full = Message::new(level, message).help(help.as_ref());
        let Some(place) = place else { return full.render() };
        let source = &imported.sources[place.file];
        let file = source.path.to_string_lossy();
        if *counts.entry(message.clone()).and_modify(|count| *count += 1).or_insert(1) > SHOWN_IN_FULL {
            return format!("{}:{line}:{column}: {word}: {}\n", visible(&file), visible(message));
        }
        let excerpt = Excerpt::of_text(&source.text, place.range(), *line);
        full.at(&file, Position { line: *line, column: *column }).showing(excerpt, "").render()
    };
    imported.reports.iter().filter(|report| report.severity == severity).map(render).collect()
}
