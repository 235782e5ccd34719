//! Sets a grammar up for the analysis.

use std::sync::Arc;

use gll::Rule;
use gll::dynamic::{Loader, Untyped};
use gll_analysis::{Subject, Text, Written};
use gll_compiler::grammar::InputKind;

use crate::console::{Console, Stop};
use crate::grammar_file::GrammarFile;
use crate::message::{Level, Message};

/// The rule `start` of `written`, which was made from `file`.
pub fn load(
    file: &GrammarFile,
    written: &Arc<Written>,
    start: Option<&str>,
    console: &Console,
) -> Result<Subject, Stop> {
    let start = file.start(start)?;
    let subject = match file.grammar.input {
        InputKind::Bytes => load_with(Loader::bytes(), file, written, start)?,
        _ => load_with(Loader::new(), file, written, start)?,
    };
    for external in &file.grammar.externals {
        let title = format!("`{}` needs Rust code, so in what is parsed here it matches nothing", external.token.text);
        let help = "`gll::analysis` runs it, in a test";
        console.tell(&Message::new(Level::Note, title).help(Some(help)).render());
    }
    Ok(subject)
}

fn load_with<I>(loader: Loader<I>, file: &GrammarFile, written: &Arc<Written>, start: &str) -> Result<Subject, Stop>
where
    I: Text + ?Sized,
    Untyped<I>: Rule<Input = I>,
{
    let externals = file.grammar.externals.iter();
    let loader = externals.fold(loader, |loader, external| loader.external(&external.token.text, |_, _| None));
    let grammar = loader.load_checked(&written.grammar).map_err(|mistakes| file.refuse(&mistakes))?;
    Ok(Subject::new(written.clone(), grammar.rule(start).map_err(|error| Message::error(error.to_string()))?))
}
