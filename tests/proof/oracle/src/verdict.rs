//! What a parser must find in an input.

use std::collections::BTreeSet;

use crate::derive::{Deriver, TooHard};
use crate::grammar::Grammar;
use crate::tree::Tree;
use crate::{policy, precedence, preference};

/// The most whole trees to compare with one another.
pub const MOST_TREES: usize = 150;

/// The answers for one grammar and one input.
pub struct Oracle<'a>(Deriver<'a>);

/// The trees of one text.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The trees without a cycle, with their spans, sorted.
    pub trees: Vec<String>,
    /// The same before `/` chose among them.
    pub before_preference: Vec<String>,
    /// How many derivations precedence removed.
    pub against_precedence: usize,
    /// How many trees the policy of ordered rules removed.
    pub against_policy: usize,
    /// Whether a rule derives itself over the same text.
    pub cycles: Cycles,
}

/// Whether a text has trees in which a rule derives itself over the same text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycles {
    /// It has none that precedence allows.
    Absent,
    /// It has some.
    Present,
    /// It has some, and `/` has a choice to make as well. If A derives the text only by way of B, the
    /// notation says that the sentence stays, but not with which of its trees. So too where only some
    /// rules are ordered, and the cycle may pass in and out of them.
    Contested,
}

impl<'a> Oracle<'a> {
    /// An oracle for the start rule of `grammar`.
    pub fn new(grammar: &'a Grammar, input: &'a str) -> Self {
        Self(Deriver::new(grammar, input))
    }

    /// The trees of the whole input, if it is a sentence.
    pub fn whole(&self) -> Result<Option<Verdict>, TooHard> {
        let mut roots = vec![];
        for end in 0..=self.0.input.len() {
            if self.0.after_outer_gap(end)? == self.0.input.len() {
                roots.extend(self.0.roots(None, end)?);
            }
        }
        self.judge(roots)
    }

    /// The trees of each prefix that the rule derives, shortest first.
    pub fn prefixes(&self) -> Result<Vec<Verdict>, TooHard> {
        Ok(self.starting_at(None)?.into_iter().map(|(_, verdict)| verdict).collect())
    }

    /// The trees of each longest match that takes text, from left to right, without overlaps.
    /// One may start anywhere, in text that could be skipped too.
    pub fn matches(&self) -> Result<Vec<Verdict>, TooHard> {
        let mut matches = vec![];
        let mut start = 0;
        while let Some(next) = self.0.input[start..].chars().next() {
            start = match self.starting_at(Some(start))?.pop() {
                Some((end, verdict)) if end > start => {
                    matches.push(verdict);
                    end
                }
                _ => start + next.len_utf8(),
            };
        }
        Ok(matches)
    }

    /// The furthest offset at which a token, or the end of the input, was wanted. Precedence and filters
    /// are not taken into account. Ask this before [`matches`](Self::matches), which tries other starts.
    pub fn error_offset(&self) -> Result<usize, TooHard> {
        let mut furthest = 0;
        for (end, _) in self.starting_at(None)? {
            furthest = furthest.max(self.0.after_outer_gap(end)?);
        }
        Ok(furthest.max(self.0.furthest.get()))
    }

    /// Whether the text from `start` to `end` is made of gaps, by the `skip` of the grammar or of any rule.
    pub fn is_skippable(&self, start: usize, end: usize) -> Result<bool, TooHard> {
        let mut reached = BTreeSet::from([start]);
        while let Some(at) = reached.pop_first().filter(|&at| at <= end) {
            if at == end {
                return Ok(true);
            }
            reached.extend(self.0.after_any_gap(at)?.into_iter().filter(|&next| next > at));
        }
        Ok(false)
    }

    fn starting_at(&self, start: Option<usize>) -> Result<Vec<(usize, Verdict)>, TooHard> {
        let mut found = vec![];
        for end in start.unwrap_or(0)..=self.0.input.len() {
            found.extend(self.judge(self.0.roots(start, end)?)?.map(|verdict| (end, verdict)));
        }
        Ok(found)
    }

    fn judge(&self, mut trees: Vec<Tree>) -> Result<Option<Verdict>, TooHard> {
        let derived = trees.len();
        trees.retain(|tree| precedence::allows(self.0.grammar, tree));
        if trees.len() > MOST_TREES {
            return Err(TooHard);
        }
        let preferred = preference::preferred(&trees);
        let rules = &self.0.grammar.rules;
        let cycles = match trees.iter().any(|tree| tree.cyclic) {
            false => Cycles::Absent,
            true if preferred.len() < trees.len() => Cycles::Contested,
            true if rules[0].ordered => Cycles::Absent,
            true if rules.iter().any(|rule| rule.ordered) => Cycles::Contested,
            true => Cycles::Present,
        };
        let cycle_free: Vec<_> = preferred.into_iter().filter(|tree| !tree.cyclic).collect();
        let first = if rules.iter().any(|rule| rule.ordered) {
            policy::first(self.0.grammar, &cycle_free)
        } else {
            cycle_free.clone()
        };
        Ok((!trees.is_empty()).then(|| Verdict {
            trees: self.show(&first),
            against_policy: cycle_free.len() - first.len(),
            before_preference: self.show(&trees),
            against_precedence: derived - trees.len(),
            cycles,
        }))
    }

    fn show(&self, trees: &[Tree]) -> Vec<String> {
        let cycle_free = trees.iter().filter(|tree| !tree.cyclic);
        let mut shown: Vec<_> = cycle_free.map(|tree| tree.show(self.0.grammar, self.0.input)).collect();
        shown.sort();
        shown
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Expr, Level, Mark, Rule};

    const S: Expr = Expr::Rule(0);

    fn verdict(levels: Vec<(Mark, Vec<Expr>)>, input: &str) -> Verdict {
        let level =
            |(mark, bodies): (_, Vec<Expr>)| Level { mark, branches: bodies.into_iter().map(Into::into).collect() };
        let rule = Rule { levels: levels.into_iter().map(level).collect(), ..Rule::default() };
        let grammar = Grammar { rules: vec![rule], skip: vec![Expr::literal(" ")], word: None, competing: false };
        Oracle::new(&grammar, input).whole().unwrap().unwrap()
    }

    #[test]
    fn binary_trees_come_in_catalan_numbers() {
        for (leaves, trees) in (1..).zip([1, 1, 2, 5, 14, 42, 132]) {
            let bodies = vec![Expr::sequence([S, S]), Expr::literal("b")];
            let verdict = verdict(vec![(Mark::Unmarked, bodies)], &"b".repeat(leaves));
            assert_eq!((verdict.trees.len(), verdict.cycles), (trees, Cycles::Absent));
        }
    }

    #[test]
    fn a_cycle_is_reported_and_not_listed() {
        let verdict =
            verdict(vec![(Mark::Unmarked, vec![Expr::sequence([S, S]), Expr::literal("b"), Expr::EMPTY])], " b ");
        assert_eq!(verdict.trees, [r#"(R0 1..2 "b" 1..2)"#]);
        assert_eq!(verdict.cycles, Cycles::Present);
    }

    #[test]
    fn a_loose_prefix_takes_all_that_follows() {
        let levels = vec![
            (Mark::Unmarked, vec![Expr::literal("a")]),
            (Mark::Left, vec![Expr::sequence([S, Expr::literal("+"), S])]),
            (Mark::Unmarked, vec![Expr::sequence([Expr::literal("-"), S])]),
        ];
        let verdict = verdict(levels, "a+-a+a");
        assert_eq!((verdict.trees.len(), verdict.against_precedence), (1, 2));
        assert!(verdict.trees[0].contains(r#"(R0 2..6 "-" 2..3 (R0 3..6 "#));
    }
}
