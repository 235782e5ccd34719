//! Parses the inputs of one job after another.

use std::time::Instant;

use gll::{Arena, Error, Forest, Parser, Rule};

use super::content::Content;
use super::fault::{Fault, FaultKind};
use super::jobs::{Input, Job};
use super::print::Printer;
use super::tally::Tally;
use crate::arguments::Parse;

/// Results are sent on in pieces of about this many bytes.
const PIECE: usize = 16 << 10;

/// What a job sends to the console.
pub enum Output {
    Result(String),
    Message(String),
    Done(Tally),
}

/// Gathers a job's results, and keeps them in order with its messages.
pub struct Outbox<'s> {
    send: &'s dyn Fn(Output) -> bool,
    unsent: String,
    is_open: bool,
}

impl Outbox<'_> {
    pub fn print(&mut self, text: &str) {
        self.unsent += text;
        if self.unsent.len() >= PIECE {
            self.flush();
        }
    }

    pub fn tell(&mut self, message: String) {
        self.flush();
        self.is_open &= (self.send)(Output::Message(message));
    }

    /// Whether anyone still reads what is sent.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    fn flush(&mut self) {
        if !self.unsent.is_empty() {
            self.is_open &= (self.send)(Output::Result(std::mem::take(&mut self.unsent)));
        }
    }
}

pub struct Worker<'a, R: Rule> {
    parser: Parser<R>,
    arguments: &'a Parse,
    printer: &'a Printer,
    tally: Tally,
}

impl<'a, R: Rule<Input: Content>> Worker<'a, R> {
    pub fn new(parser: Parser<R>, arguments: &'a Parse, printer: &'a Printer) -> Self {
        Self { parser, arguments, printer, tally: Tally::default() }
    }

    pub fn run(&mut self, job: Job<R::Input>, send: &dyn Fn(Output) -> bool) {
        let outbox = &mut Outbox { send, unsent: String::new(), is_open: true };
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
        // The verdict goes first, so that it counts even if the pipe closes on the last of the results.
        send(Output::Done(std::mem::take(&mut self.tally)));
        outbox.flush();
    }

    fn input(&mut self, input: &Input<'_, R::Input>, outbox: &mut Outbox<'_>) {
        let began = Instant::now();
        let (forest, errors) = self.parse(input.content);
        self.tally.parsing += began.elapsed();
        self.tally.bytes += input.content.as_ref().len();
        if let Some(forest) = forest.as_ref().filter(|_| self.arguments.stats) {
            self.tally.record(&forest.stats());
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
        match faults.first() {
            None => return,
            Some(Fault { kind: FaultKind::Read, .. }) => self.tally.unreadable += 1,
            Some(_) => self.tally.rejected += 1,
        }
        outbox.tell(faults.into_iter().map(|fault| fault.rendered).collect());
    }
}
