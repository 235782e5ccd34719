//! What may come at the end of a text.

mod cut;
mod rules;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use gll_runtime::driver::{Driver, Want};
use gll_runtime::ids::{Pos, RuleId, SkipId, TokenId};
use gll_runtime::names::{TokenKind, TokenName};
use gll_runtime::sort::Arrange;

use crate::collections::sorted_set;
use crate::error::Error;
use crate::forest::SharedNames;
use crate::session::Session;
use crate::{recovery, syntax_error};

/// What may follow a text. See [`Parser::complete`](crate::parser::Parser::complete).
#[derive(Clone, Debug)]
pub struct Completion {
    status: Status,
    candidates: Vec<Candidate>,
}

/// How a text stands to its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It parses as it is.
    Complete,
    /// It does not, but the parse only stops for want of more text.
    Unfinished,
    /// It has an error that more text would not mend.
    Wrong,
}

/// A token that may come next, or that the text ends in the middle of.
#[derive(Clone)]
pub struct Candidate {
    names: SharedNames,
    token: TokenId,
    text: Option<String>,
    start: Pos,
    rules: Vec<RuleId>,
}

impl Completion {
    /// Whether the text is complete, unfinished or wrong.
    pub fn status(&self) -> Status {
        self.status
    }

    /// By their starts, and then in the grammar's order. There are none inside a comment.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    pub(crate) fn with_status(self, status: Status) -> Self {
        Self { status, ..self }
    }
}

impl Candidate {
    /// A named token's name, a literal's text, or a regex's source.
    pub fn name(&self) -> &str {
        &self.token().name
    }

    /// How the grammar writes it.
    pub fn kind(&self) -> TokenKind {
        self.token().kind
    }

    /// The text to put in from its [`start`](Self::start), if it has just one, but for letter case.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// Where it would start: at the offset, or before it if its first part has been typed.
    ///
    /// A word that starts at the offset needs a space, if another word ends there.
    pub fn start(&self) -> usize {
        self.start as usize
    }

    /// The rules that it would be part of in any reading, each once, from the innermost outwards.
    pub fn rules(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().map(|rule| &*self.names.rules[rule.index()].name)
    }

    fn token(&self) -> &TokenName {
        &self.names.tokens[self.token.index()]
    }
}

impl fmt::Debug for Candidate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {} in {:?}", self.name(), self.start, self.rules().collect::<Vec<_>>())
    }
}

/// What may follow the whole input.
pub(crate) fn complete(session: &mut Session<'_>, names: &SharedNames) -> Result<Completion, Error> {
    let found = recovery::read_stops(session, &mut |session, is_repaired| {
        let (status, candidates) = at_stop(session, names)?;
        Some(Completion { status: if is_repaired { Status::Wrong } else { status }, candidates })
    });
    session.within_limits()?;
    Ok(found.unwrap_or(Completion { status: Status::Wrong, candidates: Vec::new() }))
}

/// What the trace tells, unless the parse has stopped for another reason than the end of the input.
fn at_stop(session: &mut Session<'_>, names: &SharedNames) -> Option<(Status, Vec<Candidate>)> {
    let (text, source, driver) = (session.text(), session.source, &mut session.driver);
    let (is_complete, trace) = (!driver.accepted().is_empty(), driver.trace());
    let places = sorted_set(trace.wants.iter().map(|want| want.at).chain(trace.end_wanted).collect());
    let mut wants = trace.wants.clone();
    wants.arrange_by_key(|want| (want.at, want.token));
    let alike = wants.chunk_by(|a, b| (a.at, a.token) == (b.at, b.token));
    let mut open: Vec<(Pos, TokenId, &[Want])> = alike.map(|wants| (wants[0].at, wants[0].token, wants)).collect();
    // A thread that a `&X` has ended would go on after an X. Its stack is not known.
    open.extend(trace.awaited.iter().map(|&(at, token)| (at, token, &[][..])));
    open.arrange_by_key(|&(at, token, wants)| (at, token, wants.is_empty()));
    open.dedup_by_key(|&mut (at, token, _)| (at, token));
    open.retain(|&(at, token, _)| cut::token(driver, token, at));

    let is_open = is_complete || !open.is_empty();
    if is_open && ends_in_comment(driver, text) {
        open.retain(|&(at, ..)| at < driver.input_end());
    }
    let candidates = open.into_iter().map(|(start, token, wants)| Candidate {
        names: names.clone(),
        token,
        text: syntax_error::spelling(driver, source, names, token),
        start,
        rules: rules::around(driver, names, wants),
    });
    let candidates = candidates.collect();
    let status = if is_complete { Status::Complete } else { Status::Unfinished };
    (is_open || places.into_iter().any(|at| opens_comment(driver, at))).then_some((status, candidates))
}

fn skips(driver: &Driver<'_>) -> impl Iterator<Item = SkipId> + use<> {
    (0..driver.tokens().skips.len()).map(SkipId::new)
}

/// Whether the last thing that was skipped would swallow what is typed next.
fn ends_in_comment(driver: &mut Driver<'_>, text: &str) -> bool {
    skips(driver).any(|skip| {
        let (mut last, mut end) = (driver.furthest(), driver.furthest());
        while let Some(next) = driver.skip_once(skip, end) {
            (last, end) = (end, next);
        }
        end == driver.input_end() && !text[last as usize..].trim().is_empty() && cut::skipped(driver, skip, last)
    })
}

/// Whether something to skip starts at `at`, and is still open at the end of the input. It spoils the trace.
fn opens_comment(driver: &mut Driver<'_>, at: Pos) -> bool {
    skips(driver).any(|skip| cut::skipped(driver, skip, at))
        || driver.automaton().skip_rules.iter().any(|&(_, entry)| {
            let checkpoint = driver.checkpoint();
            driver.resume_with(entry, at);
            driver.take_care_from(0);
            driver.drive();
            driver.rewind(checkpoint);
            driver.trace().wants.iter().any(|want| cut::token(driver, want.token, want.at))
        })
}
