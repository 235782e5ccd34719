//! Warnings about grammars that are sound, but probably not what was meant.
//!
//! A warning that cries wolf is soon ignored, so each pass keeps quiet where it cannot be sure. They run in an
//! unoptimised macro: a pass is linear in the grammar, and what could cost more draws on one `Fuel`.

mod choices;
mod filters;
mod forms;
mod fuel;
mod gaps;
mod keywords;
mod language;
mod leaks;
mod levels;
mod lexis;
mod names;
mod operators;
mod repetitions;
mod report;
mod samples;
mod skipping;
mod subject;
mod symbols;
mod tokens;
mod values;

pub use self::names::Lint;
use self::report::Report;
pub use self::report::Warning;
use self::subject::Subject;
use crate::Sources;
use crate::grammar::Grammar;
use crate::lexicon::Lexicon;

/// The warnings that a grammar with no mistakes has and does not allow, in the order of its text.
pub fn warnings(grammar: &Grammar, sources: &Sources, lexicon: &Lexicon) -> Vec<Warning> {
    let (subject, mut report) = (Subject::new(grammar, sources, lexicon), Report::new(grammar));
    let uses = gaps::Uses::of(&subject);
    skipping::check(&subject, &uses, &mut report);
    leaks::check(&subject, &uses, &mut report);
    keywords::check(&subject, &uses, &mut report);
    tokens::check(&subject, &uses, &mut report);
    repetitions::check(&subject, &mut report);
    filters::check(&subject, &mut report);
    choices::check(&subject, &mut report);
    levels::check(&subject, &mut report);
    operators::check(&subject, &mut report);
    values::check(grammar, sources, &mut report);
    report.finish()
}
