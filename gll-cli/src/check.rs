//! `gll check`.

use crate::arguments::Check;
use crate::console::{Console, Status, Stop};
use crate::escape::visible;
use crate::grammar_file::{GrammarFile, snippets};
use crate::message::{Level, counted};

pub fn run(arguments: &Check, console: &mut Console) -> Result<(), Stop> {
    let file = GrammarFile::load(&arguments.grammar)?;
    // Only planning finds that a grammar is too large.
    let mut mistakes = gll_compiler::plan(&file.grammar).err().unwrap_or_default();
    gll_compiler::values::analyze(&file.grammar, &file.sources, &mut mistakes);
    if !mistakes.is_empty() {
        mistakes.sort_by_key(|mistake| mistake.location);
        return Err(file.refuse(&mistakes));
    }

    let warnings = gll_compiler::lint(&file.grammar);
    console.tell(&snippets(Level::Warning, &file.sources, &warnings));
    if arguments.deny_warnings && !warnings.is_empty() {
        console.raise(Status::Failed);
    }
    let (rules, warnings) = (counted(file.grammar.rules.len(), "rule"), counted(warnings.len(), "warning"));
    console.print(&format!("{}: {rules}, {warnings}\n", visible(&file.name)))
}
