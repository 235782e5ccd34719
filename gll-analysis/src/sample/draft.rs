//! A likely sentence, before it is text.

use std::ops::Range;

use gll_runtime::ids::{RuleId, SkipId};

use super::context::{Context, Mark};
use super::spellings::Spelling;

#[derive(Clone)]
pub struct Word {
    pub text: Spelling,
    /// What stands in place of that text.
    pub mark: Option<Mark>,
    /// What may be skipped before it.
    pub gap: Option<SkipId>,
    /// Whether that gap is filled.
    pub is_spaced: bool,
}

#[derive(Default)]
pub struct Draft {
    pub words: Vec<Word>,
    /// Each match of a rule and its words, with the inner ones first.
    pub nodes: Vec<(RuleId, Range<usize>)>,
}

impl Draft {
    /// The text, and where each word ends in it. `blanks` has a text for each `SkipId`.
    pub fn text(&self, blanks: &[Option<Spelling>]) -> (Vec<u8>, Vec<usize>) {
        let (mut text, mut ends) = (Vec::with_capacity(4 * self.words.len()), Vec::with_capacity(self.words.len()));
        let (mut context, mut is_indented) = (Context::default(), false);
        for word in &self.words {
            // A blank would change a line's indentation.
            let gap = word.gap.filter(|_| word.is_spaced && !is_indented && !matches!(word.mark, Some(Mark::Line(_))));
            if let Some(blank) = gap.and_then(|skip| blanks[context.skip(skip).index()].as_ref()) {
                text.extend_from_slice(blank);
            }
            match word.mark {
                Some(mark) => context.write(mark, &mut text),
                None => text.extend_from_slice(&word.text),
            }
            is_indented = matches!(word.mark, Some(Mark::Line(_)));
            ends.push(text.len());
        }
        (text, ends)
    }

    /// Puts `new` in the place of the node at `index`, which has words.
    pub fn replace(&mut self, index: usize, mut new: Self) {
        let (old, length) = (self.nodes[index].1.clone(), new.words.len());
        if let Some(first) = new.words.first_mut() {
            (first.gap, first.is_spaced) = (self.words[old.start].gap, self.words[old.start].is_spaced);
        }
        self.words.splice(old.clone(), new.words);
        let moved = |at: usize| if at >= old.end { at + length - old.len() } else { at };
        self.nodes[index + 1..].iter_mut().for_each(|(_, words)| *words = moved(words.start)..moved(words.end));
        let inside = self.nodes[..index].iter().rev().take_while(|(_, words)| words.start >= old.start).count();
        let placed = new.nodes.into_iter().map(|(rule, words)| (rule, old.start + words.start..old.start + words.end));
        self.nodes.splice(index - inside..=index, placed);
    }
}
