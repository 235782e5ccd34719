//! What is left of a text after heavy damage to one stretch of it.

use std::collections::HashSet;
use std::ops::Range;

use gll::forest::{Child, Node};
use gll::{Error, Parser, Rule};

use super::damage::{self, Damage, Edit};
use crate::input::Rng;

pub const KINDS: [(&str, Damage); 3] =
    [("dense", damage::dense), ("repeated", damage::repeated), ("brackets", damage::brackets)];

/// The most tokens in the stretch.
const STRETCH: usize = 500;

#[derive(Default)]
pub struct Tally {
    pub tokens: Losses,
    pub nodes: Losses,
    pub breaking_edits: usize,
    pub errors: usize,
}

/// Losses anywhere in a file are set against the stretch alone, so that a long file cannot hide them.
#[derive(Default)]
pub struct Losses {
    in_stretch: usize,
    lost: usize,
}

/// A token or a node: its place, and for a node its rule.
type Part = (Range<usize>, String);

#[derive(Default)]
struct Parts {
    tokens: Vec<Part>,
    nodes: Vec<Part>,
}

impl Tally {
    /// Damages `clean` afresh in each of `rounds`, and counts what recovery makes of it.
    pub fn add<R: Rule<Input = str>>(
        &mut self,
        parser: &mut Parser<R>,
        clean: &str,
        damage: Damage,
        rounds: usize,
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let mut before = Parts::default();
        before.add(parser.forest(clean)?.root());
        let tokens: Vec<_> = before.tokens.iter().map(|token| token.0.clone()).collect();
        let Some(last) = tokens.len().checked_sub(1) else { return Ok(()) };
        for _ in 0..rounds {
            let first = damage::between(0, tokens.len().saturating_sub(STRETCH), rng);
            let last = last.min(first + STRETCH - 1);
            let edits = damage(clean, &tokens[first..=last], rng);
            let damaged = damage::apply(clean, &edits);
            let recovered = parser.recover(&damaged);
            if recovered.errors().is_empty() {
                continue;
            }
            self.errors += recovered.errors().len();
            self.breaking_edits += damage::breaking(clean, &edits, |text| parser.recognize(text).is_ok());

            let mut after = Parts::default();
            if let Some(forest) = recovered.forest() {
                after.add(forest.root());
            }
            let stretch = tokens[first].start..tokens[last].end;
            self.tokens.count(&before.tokens, after.tokens, &edits, &stretch);
            self.nodes.count(&before.nodes, after.nodes, &edits, &stretch);
        }
        Ok(())
    }
}

impl Losses {
    /// How many are kept, and of how many.
    pub fn kept(&self) -> (usize, usize) {
        (self.in_stretch.saturating_sub(self.lost), self.in_stretch)
    }

    fn count(&mut self, before: &[Part], after: Vec<Part>, edits: &[Edit], stretch: &Range<usize>) {
        let after: HashSet<_> = after.into_iter().collect();
        for (range, rule) in before {
            let Some(shifted) = damage::shifted(range, edits) else { continue };
            self.in_stretch += usize::from(stretch.start <= range.start && range.end <= stretch.end);
            self.lost += usize::from(!after.contains(&(shifted, rule.clone())));
        }
    }
}

impl Parts {
    fn add(&mut self, node: Node<'_>) {
        self.nodes.push((node.span().range(), node.rule().into()));
        for child in node.children().filter(|child| !child.span().is_empty()) {
            match child {
                Child::Node(node) => self.add(node),
                Child::Token(token) => self.tokens.push((token.span().range(), String::new())),
            }
        }
    }
}
