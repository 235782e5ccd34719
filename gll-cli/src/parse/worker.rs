//! Parses the inputs of one job after another.

use std::time::Instant;

use gll::{Arena, Error, ErrorKind, Forest, Parser, Rule};

use super::content::{Content, Input};
use super::fault::{Fault, FaultKind};
use super::jobs::Job;
use super::outbox::{Outbox, Output};
use super::print::Printer;
use super::survey::Surveyor;
use super::tally::Tally;
use crate::arguments::Parse;

pub struct Worker<'a, R: Rule> {
    parser: Parser<R>,
    arguments: &'a Parse,
    printer: &'a Printer,
    surveyor: Option<&'a Surveyor>,
    tally: Tally,
}

impl<'a, R: Rule<Input: Content>> Worker<'a, R> {
    pub fn new(parser: Parser<R>, arguments: &'a Parse, printer: &'a Printer, surveyor: Option<&'a Surveyor>) -> Self {
        Self { parser, arguments, printer, surveyor, tally: Tally::default() }
    }

    pub fn run(&mut self, job: Job<R::Input>, send: &dyn Fn(Output) -> bool) {
        let outbox = &mut Outbox::new(send);
        match job {
            Job::Whole(source) => match (source.name(), source.content(self.arguments)) {
                (name, Ok(content)) => self.input(&Input { name: &name, line: None, content: &*content }, outbox),
                (name, Err(fault)) => self.unread(&name, None, fault, outbox),
            },
            Job::Lines { name, content, first, lines } => {
                for (range, line) in lines.into_iter().zip(first..) {
                    self.input(&Input { name: &name, line: Some(line), content: content.part(range) }, outbox);
                }
            }
            Job::Unread { name, line, fault } => self.unread(&name, line, *fault, outbox),
        }
        outbox.close(std::mem::take(&mut self.tally));
    }

    fn input(&mut self, input: &Input<'_, R::Input>, outbox: &mut Outbox<'_>) {
        let began = Instant::now();
        let (forest, mut errors) = self.parse(input.content);
        self.tally.parsing += began.elapsed();
        self.tally.bytes += input.content.as_ref().len();
        if self.arguments.stats
            && let Some(stats) = forest.as_ref().map(Forest::stats).or_else(|| self.parser.stats())
        {
            self.tally.record(&stats);
        }

        // A repaired forest tells nothing of the input.
        if let Some((surveyor, forest)) = self.surveyor.zip(forest.as_ref())
            && errors.iter().all(|error| error.kind() == ErrorKind::Ambiguous)
        {
            errors.extend(surveyor.survey(input, forest).map(|survey| self.tally.survey.add(survey)).err());
        }

        let mut faults: Vec<_> = errors.iter().map(|error| Fault::of_error(error, input)).collect();
        let forest = forest.filter(|_| faults.is_empty() || self.arguments.recover);
        if let Some(Err(limit)) = forest.as_ref().map(|forest| self.printer.forest(input, forest, &faults, outbox)) {
            faults.push(Fault::of_error(&limit, input));
            self.printer.no_forest(input, &faults, outbox);
        } else if forest.is_none() {
            self.printer.no_forest(input, &faults, outbox);
        }
        self.conclude(faults, outbox);
    }

    fn parse<'i>(&mut self, content: &'i R::Input) -> (Option<Forest<'i, R>>, Vec<Error>) {
        let (forest, mut errors) = if self.arguments.recover {
            self.parser.recover(content).into_parts()
        } else {
            self.parser.forest(content).map_or_else(|error| (None, vec![error]), |forest| (Some(forest), Vec::new()))
        };
        // An ambiguity among repairs is not the input's.
        if let Some(forest) = forest.as_ref().filter(|_| self.arguments.unambiguous && errors.is_empty()) {
            errors.extend(forest.clone().value_in(&Arena::new()).err());
        }
        (forest, errors)
    }

    fn unread(&mut self, name: &str, line: Option<usize>, fault: Fault, outbox: &mut Outbox<'_>) {
        let faults = vec![fault];
        self.printer.no_forest(&Input { name, line, content: "" }, &faults, outbox);
        self.conclude(faults, outbox);
    }

    fn conclude(&mut self, faults: Vec<Fault>, outbox: &mut Outbox<'_>) {
        self.tally.inputs += 1;
        match faults.first().map(Fault::kind) {
            None => return,
            Some(FaultKind::Read) => self.tally.unreadable += 1,
            Some(_) => self.tally.rejected += 1,
        }
        outbox.tell(faults.into_iter().map(|fault| fault.rendered).collect());
    }
}
