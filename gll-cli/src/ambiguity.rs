//! `gll check --ambiguity`, and how an ambiguity is shown.

use std::sync::Arc;

use gll_analysis::{Ambiguity, Effort, Report, Verdict, Witness, Written, quoted};

use crate::arguments::Check;
use crate::console::{Console, Status, Stop};
use crate::escape::visible;
use crate::grammar_file::{GrammarFile, pointing};
use crate::message::{Level, Message};
use crate::subject;

/// The steps of the progress bar.
const TICKS: u64 = 1000;

pub fn check(file: &GrammarFile, arguments: &Check, console: &mut Console) -> Result<(), Stop> {
    let written = Arc::new(file.written(arguments.all_trees));
    let mut subject = subject::load(file, &written, arguments.start.as_deref(), console)?;
    console.start_progress(TICKS as usize);
    let mut shown = 0;
    let effort = Effort { seed: arguments.seed, steps: arguments.effort };
    let report = Report::check(&mut subject, effort, &mut |steps, most| {
        let tick = steps / most.div_ceil(TICKS);
        if std::mem::replace(&mut shown, tick) != tick {
            console.advance_to(tick);
        }
    });
    console.end_progress();

    for Witness { text, ambiguity, .. } in report.witnesses() {
        let title = format!("{} is ambiguous: {}", quoted(text), ambiguity.cause.fault(&written));
        let message = explained(Message::new(Level::Error, title), &written, ambiguity, &text[ambiguity.span.clone()]);
        console.tell(&message.render());
    }
    if report.verdict() == Verdict::Ambiguous {
        console.raise(Status::Rejected);
    }
    report.summary().iter().try_for_each(|line| console.print(&(visible(line) + "\n")))
}

/// `message` with the alternatives at fault, the readings of `text`, and the cure.
pub fn explained(message: Message, written: &Written, ambiguity: &Ambiguity, text: &[u8]) -> Message {
    let mut locations = Vec::from(ambiguity.culprits.map(|culprit| culprit.of(&written.grammar).location));
    locations.sort();
    locations.dedup();
    let [one, other] = ambiguity.reading_lines(written, text);
    let message = pointing(message, &written.sources, &locations);
    message.note(Some(one)).note(Some(other)).help(Some(ambiguity.cause.cure(written)))
}
