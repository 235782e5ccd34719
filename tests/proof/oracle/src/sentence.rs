//! Inputs for a grammar: its sentences, near misses, and noise.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::grammar::{Expr, Grammar};
use crate::random::Random;

/// Up to `count` different inputs whose size in bytes is one of `lengths`, shortest first.
pub fn inputs(grammar: &Grammar, seed: u64, count: usize, lengths: RangeInclusive<usize>) -> Vec<String> {
    let writer = Writer {
        grammar,
        random: Random::new(!seed),
        length: *lengths.end(),
        fields: RefCell::default(),
        depth: Cell::new(0),
    };
    let mut inputs = BTreeSet::new();
    for input in (0..count * 12).filter_map(|_| writer.input()).filter(|input| lengths.contains(&input.len())) {
        inputs.insert((input.len(), input));
        if inputs.len() == count {
            break;
        }
    }
    inputs.into_iter().map(|(_, input)| input).collect()
}

/// `input` after a few random edits of characters, some of which no grammar knows.
pub fn mutated(input: &str, seed: u64) -> String {
    let random = Random::new(seed);
    let mut chars: Vec<_> = input.chars().collect();
    for _ in 0..random.within(1..=3) {
        let start = random.below(chars.len() + 1);
        let end = chars.len().min(start + random.within(1..=3));
        match random.below(6) {
            0 => drop(chars.drain(start..end)),
            1 => chars.truncate(start),
            2 => chars[start..end].reverse(),
            3 => drop(chars.splice(start..start, chars[start..end].to_vec())),
            4 => chars.insert(start, random.pick(&['a', 'b', ' ', '+', '(', ')', '<'])),
            _ => chars.insert(start, random.pick(&['é', '😀', '\u{feff}', '\n', '\r', '\0', '"'])),
        }
    }
    chars.into_iter().collect()
}

struct Writer<'a> {
    grammar: &'a Grammar,
    random: Random,
    length: usize,
    /// By name, the tokens of the latest field.
    fields: RefCell<[Vec<&'static str>; 2]>,
    /// How many blocks are open.
    depth: Cell<usize>,
}

impl Writer<'_> {
    fn input(&self) -> Option<String> {
        let mut tokens = vec![];
        self.derive(&Expr::Rule(0), 0, &mut tokens)?;
        match self.random.below(16) {
            0 => tokens = (0..self.random.below(5)).map(|_| self.any_token()).collect(),
            1 => tokens.insert(self.random.below(tokens.len() + 1), self.any_token()),
            2 if !tokens.is_empty() => drop(tokens.remove(self.random.below(tokens.len()))),
            _ => {}
        }
        let spacing = self.random.pick(&[0, 25, 60]);
        let mut input = self.gap(spacing / 2)?;
        for token in tokens {
            input += token;
            // What follows a line break would change its indentation.
            input += &self.gap(if token.starts_with('\n') { spacing / 8 } else { spacing })?;
        }
        Some(if self.random.percent(3) { input.replace('b', "B") } else { input })
    }

    fn any_token(&self) -> &'static str {
        let tokens = self.grammar.tokens();
        if tokens.is_empty() || self.random.percent(15) {
            return self.random.pick(&["a", "b", " ", "é", "<"]);
        }
        self.random.pick(self.random.pick(&tokens).examples())
    }

    /// Something that some rule skips, though perhaps not the rule that this gap will belong to.
    fn gap(&self, chance: usize) -> Option<String> {
        let own = self.grammar.rules.iter().filter_map(|rule| rule.skip.as_ref()).flatten();
        let skipped: Vec<_> = self.grammar.skip.iter().chain(own).collect();
        let mut tokens = vec![];
        if !skipped.is_empty() && self.random.percent(chance) {
            self.derive(self.random.pick(&skipped), 0, &mut tokens)?;
        }
        Some(tokens.concat())
    }

    /// Writes a sentence of `expr`, paying no heed to filters. Gives up when it grows too deep or long.
    fn derive(&self, expr: &Expr, depth: usize, out: &mut Vec<&'static str>) -> Option<()> {
        if depth > self.length + 4 || out.len() > self.length {
            return None;
        }
        match expr {
            Expr::Token(token) => out.push(self.random.pick(token.examples())),
            Expr::Rule(rule) => self.derive(self.body(*rule, depth), depth + 1, out)?,
            Expr::Sequence(parts) => parts.iter().try_for_each(|part| self.derive(&part.expr, depth, out))?,
            Expr::Choice(_) => self.derive(self.random.pick(&expr.children()), depth, out)?,
            Expr::Repeat { item, min, max } => {
                (0..self.random.within(*min..=max.unwrap_or(min + 2)))
                    .try_for_each(|_| self.derive(item, depth, out))?;
            }
            Expr::Separated { item, separator, optional } => {
                for index in 0..self.random.within(usize::from(!optional)..=3) {
                    if index > 0 {
                        self.derive(separator, depth, out)?;
                    }
                    self.derive(item, depth, out)?;
                }
            }
            Expr::Longest(inner) | Expr::Text(inner) | Expr::Except(inner, _) => self.derive(inner, depth, out)?,
            Expr::Lazy(inner) | Expr::Tighter(inner) | Expr::Enclosed(inner) => self.derive(inner, depth, out)?,
            Expr::Lookahead { .. } | Expr::After(_) => {}
            Expr::Line { .. } if self.random.percent(20) => {
                out.push(self.random.pick(&["\n", "\n ", "\n  ", "\n\t", "\r\n ", "\n \n", "\n\x0c"]));
            }
            Expr::Line { deeper } => out.push(&"\n    "[..1 + (self.depth.get() + usize::from(*deeper)).min(4)]),
            Expr::Block(inner) => {
                let outer = self.depth.replace(self.depth.get() + usize::from(!out.is_empty()));
                let written = self.derive(inner, depth, out);
                self.depth.set(outer);
                written?;
            }
            Expr::Field { name, item, rest, .. } => {
                let first = out.len();
                self.derive(item, depth, out)?;
                self.fields.borrow_mut()[*name] = out[first..].to_vec();
                self.derive(rest, depth, out)?;
            }
            Expr::Same(name) => out.extend(&self.fields.borrow()[*name]),
            Expr::Take(name) => out.push(&"abab"[..self.number(*name).min(4)]),
            Expr::Counted(item, name) => (0..self.number(*name)).try_for_each(|_| self.derive(item, depth, out))?,
        }
        Some(())
    }

    fn number(&self, field: usize) -> usize {
        self.fields.borrow()[field].concat().parse().unwrap_or(0)
    }

    /// An alternative of the rule. The deeper it stands, the likelier it is to call few rules.
    fn body(&self, rule: usize, depth: usize) -> &Expr {
        let bodies: Vec<_> = self.grammar.rules[rule].bodies().collect();
        let calls = |body: &&Expr| body.descendants().iter().filter(|expr| matches!(expr, Expr::Rule(_))).count();
        let draws = 1 + depth * 8 / self.length.max(1);
        (0..draws).map(|_| self.random.pick(&bodies)).min_by_key(calls).expect("there is at least one draw")
    }
}
