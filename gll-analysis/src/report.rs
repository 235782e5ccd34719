//! The answer of a check, and how it is worded.

use std::fmt;
use std::sync::Arc;

use gll_runtime::ids::{RuleId, TokenId};

use crate::cause::Ambiguity;
use crate::proof::{Obstacle, Proof};
use crate::search::{self, Effort, Findings, Witness};
use crate::subject::Subject;
use crate::written::{AlternativeId, Written};

/// The most names in a list.
const MOST_NAMES: usize = 200;
/// The most characters to show of a text or a reading that need not be short.
const WIDEST: usize = 240;

/// What a check for ambiguity came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The parser gave some input more than one tree.
    Ambiguous,
    /// No input has more than one tree.
    Proved,
    /// There is no proof, and the search found no witness.
    NoneFound,
}

/// The answer of a check. It displays in full.
pub struct Report {
    written: Arc<Written>,
    start: RuleId,
    proof: Proof,
    findings: Findings,
}

impl Report {
    /// Tries for a proof, and failing that for witnesses. `progress` hears of the steps taken, and of the most.
    pub fn check(subject: &mut Subject, effort: Effort, progress: &mut dyn FnMut(u64, u64)) -> Self {
        let proof = Proof::attempt(&subject.written.grammar, &subject.lexicon, subject.start);
        let findings =
            if proof.left.is_empty() { <_>::default() } else { search::run(subject, &proof.left, effort, progress) };
        Self { written: subject.written.clone(), start: subject.start, proof, findings }
    }

    /// Which of the three answers it is.
    pub fn verdict(&self) -> Verdict {
        match (&self.findings.witnesses[..], &self.proof.left[..]) {
            ([_, ..], _) => Verdict::Ambiguous,
            ([], []) => Verdict::Proved,
            ([], [_, ..]) => Verdict::NoneFound,
        }
    }

    /// One for each cause, shortest first.
    pub fn witnesses(&self) -> &[Witness] {
        &self.findings.witnesses
    }

    /// The answer in a few lines, without the witnesses.
    pub fn summary(&self) -> Vec<String> {
        let (start, Findings { witnesses, steps, inputs, unspelt }) = (self.written.rule(self.start), &self.findings);
        let Proof { rules, left, obstacle } = &self.proof;
        match self.verdict() {
            Verdict::Ambiguous => {
                let plural = if witnesses.len() == 1 { "" } else { "s" };
                vec![format!("`{start}` is ambiguous: found {} cause{plural}", witnesses.len())]
            }
            Verdict::Proved if self.written.grammar.rules[self.start.index()].ordered => {
                vec![format!("`{start}` is proved unambiguous: it is `ordered`, so each input has one tree")]
            }
            Verdict::Proved => vec![format!("`{start}` is proved unambiguous")],
            Verdict::NoneFound => {
                let names = listed(left.iter().map(|&rule| self.written.rule(rule)));
                let mut lines = vec![
                    format!("found no ambiguity of `{start}` in {inputs} inputs and {steps} steps"),
                    format!("proved {} of {rules} rules; left: {names}", rules - left.len()),
                ];
                lines.extend(obstacle.map(|obstacle| format!("no proof, since {}", self.reason(obstacle))));
                if !unspelt.is_empty() {
                    let names = listed(unspelt.iter().map(|&token| self.written.token(token)));
                    lines.push(format!("not tried, since no text is known that matches: {names}"));
                }
                lines
            }
        }
    }

    fn reason(&self, obstacle: Obstacle) -> String {
        let at = |it: AlternativeId| format!("`{}` at {}", self.written.rule(it.rule), self.written.place(it));
        let name = |token: Option<TokenId>| {
            token.map_or_else(|| "the end of the input".into(), |token| format!("`{}`", self.written.token(token)))
        };
        match obstacle {
            Obstacle::Choice(it, [a, b]) if a == b => {
                format!("{} has a choice that {} does not settle", at(it), name(a))
            }
            Obstacle::Choice(it, [a, b]) => format!("{} and {} may both come next in {}", name(a), name(b), at(it)),
            Obstacle::Unknown(it) => format!("{} has a form that the proof does not cover", at(it)),
            Obstacle::Size => "its LR(1) automaton is too large".into(),
        }
    }
}

impl Ambiguity {
    /// Two lines that show the readings. `text` is that of the node.
    pub fn reading_lines(&self, written: &Written, text: &[u8]) -> [String; 2] {
        let [one, other] = self.readings.each_ref().map(|reading| abridged(reading));
        let first = format!("`{}` reads {} as {one}", written.rule(self.rule), abridged(&quoted(text)));
        [first, format!("or {}as {other}", if one == other { "in another way " } else { "" })]
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = &*self.written;
        write!(f, "{}", self.summary().join("\n"))?;
        for Witness { text, ambiguity, .. } in self.witnesses() {
            write!(f, "\n\n{} is ambiguous: {}", quoted(text), ambiguity.cause.fault(written))?;
            let [one, other] = ambiguity.culprits;
            for culprit in [one].into_iter().chain((other != one).then_some(other)) {
                write!(f, "\n  {}: {}", written.place(culprit), written.show(culprit))?;
            }
            let [one, other] = ambiguity.reading_lines(written, &text[ambiguity.span.clone()]);
            write!(f, "\n  {one}\n  {other}\n  help: {}", ambiguity.cause.cure(written))?;
        }
        Ok(())
    }
}

/// An input in backticks, with escapes for what cannot be seen.
pub fn quoted(text: &[u8]) -> String {
    let shown = |c: char| if "\"'\\".contains(c) { c.to_string() } else { c.escape_debug().to_string() };
    match str::from_utf8(text) {
        Ok("") => "the empty text".into(),
        Ok(text) => format!("`{}`", String::from_iter(text.chars().map(shown))),
        Err(_) => format!("`{}`", text.escape_ascii()),
    }
}

fn abridged(text: &str) -> String {
    text.char_indices().nth(WIDEST).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().checked_sub(MOST_NAMES + 1).map(|more| format!(" and {} more", more + 1));
    Vec::from_iter(names.take(MOST_NAMES)).join(", ") + &more.unwrap_or_default()
}
