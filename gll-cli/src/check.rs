//! `gll check`.

use gll_compiler::lint::{self, Warning};
use gll_compiler::{Diagnostic, Grammar, Sources};

use crate::ambiguity;
use crate::arguments::Check;
use crate::console::{Console, Status, Stop};
use crate::escape::visible;
use crate::grammar_file::{GrammarFile, message, render_all};
use crate::message::{Level, counted};

pub fn run(arguments: &Check, console: &mut Console) -> Result<(), Stop> {
    let file = GrammarFile::load(&arguments.grammar)?;
    let warnings = warnings(&file.grammar, &file.sources).map_err(|mistakes| file.refuse(&mistakes))?;
    let messages = warnings.iter().map(|Warning { lint, diagnostic }| {
        message(Level::Warning, &file.sources, diagnostic).note(Some(lint.how_to_allow()))
    });
    console.tell(&render_all(messages));
    if arguments.deny_warnings && !warnings.is_empty() {
        console.raise(Status::Failed);
    }
    let (rules, warnings) = (counted(file.grammar.rules.len(), "rule"), counted(warnings.len(), "warning"));
    console.print(&format!("{}: {rules}, {warnings}\n", visible(&file.name)))?;
    if arguments.ambiguity { ambiguity::check(&file, arguments, console) } else { Ok(()) }
}

/// It fails with the mistakes that only the later passes find, such as a grammar that is too large.
pub fn warnings(grammar: &Grammar, sources: &Sources) -> Result<Vec<Warning>, Vec<Diagnostic>> {
    let (plan, mut mistakes) = match gll_compiler::plan(grammar) {
        Ok(plan) => (Some(plan), Vec::new()),
        Err(mistakes) => (None, mistakes),
    };
    gll_compiler::values::analyze(grammar, sources, &mut mistakes);
    mistakes.sort_by_key(|mistake| mistake.location);
    let plan = plan.filter(|_| mistakes.is_empty()).ok_or(mistakes)?;
    Ok(lint::warnings(grammar, sources, &plan.lexicon))
}
