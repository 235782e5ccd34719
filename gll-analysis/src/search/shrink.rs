//! Makes an ambiguous text as short and plain as it can be.

use std::mem::discriminant;
use std::ops::Range;

use gll_runtime::ids::RuleId;

use super::{Search, Witness};
use crate::HashSet;
use crate::cause::Ambiguity;
use crate::judge::Outline;
use crate::sample::Style;

/// The most texts to try, which bounds the work on a text that has to be long.
const MOST_TRIALS: usize = 1500;
/// The most nodes of a forest to cut at, and the most tokens in a row to drop wherever they stand.
const MOST_NODES: usize = 300;
const LONGEST_CUT: usize = 12;

/// Puts a text in the place of some bytes.
type Edit = (Range<usize>, Vec<u8>);

impl Search<'_> {
    /// The smallest text to be had from `text` with an ambiguity like `model`, if it has one itself.
    pub(super) fn shrink(&mut self, rule: RuleId, text: &[u8], model: &Ambiguity) -> Option<Witness> {
        let (mut best, mut outline) = self.confirm(rule, text.into(), model)?;
        let mut tried = HashSet::default();
        'smaller: loop {
            for edit in self.edits(&best.text, &outline) {
                let text = edited(&best.text, edit);
                if tried.len() < MOST_TRIALS
                    && tried.insert(text.clone())
                    && let Some(found) = self.confirm(rule, text, model)
                    && (found.0.tokens, found.0.text.len()) < (best.tokens, best.text.len())
                {
                    (best, outline) = found;
                    continue 'smaller;
                }
            }
            break;
        }
        // From the right, so that the tokens yet to be done stay where they are.
        for (token, bytes) in outline.tokens.into_iter().rev().take(MOST_NODES) {
            let plain = self.sampler.plain(token).filter(|plain| plain[..] != best.text[bytes.clone()]);
            let text = plain.map(|plain| edited(&best.text, (bytes, plain.to_vec())));
            let found = text.and_then(|text| self.confirm(rule, text, model)).map(|(found, _)| found);
            best = found.filter(|found| found.tokens <= best.tokens).unwrap_or(best);
        }
        Some(best)
    }

    /// A smaller text may blame other alternatives for what is one fault, so only the kind and the rule must agree.
    fn confirm(&mut self, rule: RuleId, text: Vec<u8>, model: &Ambiguity) -> Option<(Witness, Outline)> {
        self.steps += 1 + text.len() as u64 / 2;
        let is_alike = |it: &Ambiguity| {
            it.cause == model.cause || it.rule == model.rule && discriminant(&it.cause) == discriminant(&model.cause)
        };
        let alike = self.ambiguities(rule, &text).into_iter().filter(is_alike);
        let ambiguity = alike.min_by_key(|it| (it.cause != model.cause, it.span.len()))?;
        let outline = self.subject.judge.outline(rule, &text)?;
        Some((Witness { text, tokens: outline.tokens.len(), ambiguity }, outline))
    }

    /// Ways to shorten `text`, the boldest first.
    fn edits(&mut self, text: &[u8], Outline { tokens, nodes }: &Outline) -> Vec<Edit> {
        let (nodes, mut edits) = (&nodes[..nodes.len().min(MOST_NODES)], Vec::new());
        for (rule, outer) in nodes {
            let count = tokens.iter().filter(|(_, bytes)| outer.contains(&bytes.start)).count();
            if self.sampler.least(*rule).is_some_and(|least| least <= count) {
                for is_typical in [true, false, false] {
                    let draft = self.sampler.draft(&[rule.index()], 0, Style { is_typical, ..Style::PLAIN }, None);
                    let new = self.sampler.text(&draft).0;
                    edits.extend((draft.words.len() < count || new.len() < outer.len()).then(|| (outer.clone(), new)));
                }
            }
            let is_inside =
                |inner: &Range<usize>| outer.start <= inner.start && inner.end <= outer.end && inner != outer;
            let inner = nodes.iter().filter(|(other, inner)| other == rule && is_inside(inner));
            edits.extend(inner.map(|(_, inner)| (outer.clone(), text[inner.clone()].to_vec())));
        }
        for first in 0..tokens.len().min(MOST_NODES) {
            for end in first + 1..=tokens.len().min(first + LONGEST_CUT) {
                let from = first.checked_sub(1).map_or(0, |before| tokens[before].1.end);
                let to = tokens.get(end).map_or(text.len(), |(_, bytes)| bytes.start);
                let gaps = [&text[from..tokens[first].1.start], &text[tokens[end - 1].1.end..to]];
                let gap = gaps.into_iter().filter(|_| first > 0 && end < tokens.len()).max_by_key(|gap| gap.len());
                edits.push((from..to, gap.unwrap_or_default().to_vec()));
            }
        }
        edits.sort_by_key(|(old, new)| text.len() + new.len() - old.len());
        edits
    }
}

fn edited(text: &[u8], (old, new): Edit) -> Vec<u8> {
    [&text[..old.start], &new, &text[old.end..]].concat()
}
