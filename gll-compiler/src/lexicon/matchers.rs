//! Patterns to matchers.

use std::hash::Hash;

use gll_runtime::Table;
use gll_runtime::lexer::{Dfa, Encoding, Matcher, MatcherId, Matchers, Run, Slice};
use gll_runtime::sort::Arrange;

use super::automaton::{self, Choice, TooLarge, run_of};
use super::characters::{cases, last};
use super::literal::Literal;
use super::probe::{Probe, Verdict};
use super::shape::{Extent, branches, is_regular, parts};
use crate::collections::{IndexMap, IndexSet};
use crate::grammar::{Case, InputKind, Pattern};

/// Lists laid end to end, each of them once.
pub struct Pool<T> {
    pub items: Vec<T>,
    known: IndexMap<Vec<T>, Slice>,
}

impl<T: Clone + Eq + Hash> Pool<T> {
    pub fn new() -> Self {
        Self { items: Vec::new(), known: IndexMap::default() }
    }

    pub fn add(&mut self, list: Vec<T>) -> Slice {
        if list.is_empty() {
            return Slice::default();
        }
        *self.known.entry(list).or_insert_with_key(|list| append(&mut self.items, list))
    }
}

/// Adds `list` to the end of `items`, and tells where it lies.
pub fn append<T: Clone>(items: &mut Vec<T>, list: &[T]) -> Slice {
    items.extend_from_slice(list);
    Slice((items.len() - list.len()) as u32, items.len() as u32)
}

/// Compiles patterns, and shares what is equal.
pub struct MatcherBuilder {
    matchers: Matchers,
    ids: IndexMap<Matcher, MatcherId>,
    dfas: IndexSet<Dfa>,
    lists: Pool<MatcherId>,
    texts: Pool<u8>,
    folds: Vec<(u32, u32)>,
    foreign: bool,
}

impl MatcherBuilder {
    pub fn new(input: &InputKind) -> Self {
        let encoding = if *input == InputKind::Text { Encoding::Utf8 } else { Encoding::Bytes };
        let (all, dfas, lists, texts, folds) = Default::default();
        Self {
            matchers: Matchers { encoding, all, dfas, lists, texts, folds },
            ids: IndexMap::default(),
            dfas: IndexSet::default(),
            lists: Pool::new(),
            texts: Pool::new(),
            folds: Vec::new(),
            foreign: matches!(input, InputKind::Tokens(_)),
        }
    }

    pub fn encoding(&self) -> Encoding {
        self.matchers.encoding
    }

    pub fn finish(mut self) -> Matchers {
        self.folds.arrange();
        self.folds.dedup();
        let folds: Table<_> = self.folds.into();
        let mut matchers = Matchers {
            dfas: self.dfas.into_iter().collect(),
            lists: self.lists.items.into(),
            texts: self.texts.items.into(),
            folds,
            ..self.matchers
        };
        for index in 0..matchers.all.len() {
            if let Matcher::Repeat { item, min, max: max @ u32::MAX, .. } = matchers.all[index] {
                matchers.all.to_mut()[index] = Matcher::Repeat { item, min, max, run: sure_items(&matchers, item) };
            }
        }
        matchers
    }

    pub fn pattern(&mut self, pattern: &Pattern) -> Result<MatcherId, TooLarge> {
        self.longest_of(&branches(pattern))
    }

    /// The regular `choices` stand first, in as few automata as will hold them.
    pub fn longest_of(&mut self, choices: &[&Pattern]) -> Result<MatcherId, TooLarge> {
        let (regular, filtered): (Vec<&Pattern>, Vec<&Pattern>) = choices.iter().partition(|choice| is_regular(choice));
        let mut ids = self.regular(regular.into_iter().map(parts).collect())?;
        for choice in filtered {
            ids.push(self.filtered(choice)?);
        }
        Ok(self.group(ids, Matcher::Choice))
    }

    fn filtered(&mut self, pattern: &Pattern) -> Result<MatcherId, TooLarge> {
        let matcher = match pattern {
            Pattern::External(index) if self.foreign => Matcher::Foreign(*index),
            Pattern::External(index) => Matcher::External(*index),
            Pattern::Repeat { item, min, max, .. } => Matcher::Repeat {
                item: self.pattern(item)?,
                min: *min,
                max: max.unwrap_or(u32::MAX),
                run: Run::default(),
            },
            // Only the class tells where it matches.
            Pattern::Any(_) | Pattern::Line(_) => Matcher::Choice(Slice::default()),
            Pattern::Except(item, refused) => Matcher::Except(self.pattern(item)?, self.pattern(refused)?),
            Pattern::FollowedBy(item) => Matcher::FollowedBy(self.pattern(item)?),
            Pattern::NotFollowedBy(item) => Matcher::NotFollowedBy(self.pattern(item)?),
            Pattern::Field(field, item, rest) => Matcher::Field(*field, self.pattern(item)?, self.pattern(rest)?),
            Pattern::Same(field) => Matcher::Same(*field),
            Pattern::Take(count) => Matcher::Take(*count),
            Pattern::Counted(item, count) => Matcher::Counted(self.pattern(item)?, *count),
            // Only another lexer's token is an external of a known length.
            Pattern::After(item) => Matcher::After(self.pattern(item)?, Extent::of(item, Extent::exactly(1)).max),
            _ => return self.sequence(&parts(pattern)),
        };
        Ok(self.intern(matcher))
    }

    fn sequence(&mut self, parts: &[&Pattern]) -> Result<MatcherId, TooLarge> {
        let runs = parts.chunk_by(|left, right| is_regular(left) && is_regular(right));
        let ids = runs
            .map(|run| if let [only] = run { self.pattern(only) } else { Ok(self.regular(vec![run.to_vec()])?[0]) });
        let ids = ids.collect::<Result<_, _>>()?;
        Ok(self.group(ids, Matcher::Sequence))
    }

    fn regular(&mut self, choices: Vec<Vec<&Pattern>>) -> Result<Vec<MatcherId>, TooLarge> {
        if let [parts] = &choices[..]
            && let [Pattern::Literal { bytes, case }] = parts[..]
        {
            return Ok(vec![self.literal(Literal::new(bytes, *case, self.encoding()))]);
        }
        let choices: Vec<_> = choices.into_iter().map(|parts| Choice { parts, label: 0 }).collect();
        let automata = automaton::build_apart(&choices, self.encoding())?;
        Ok(automata.into_iter().map(|automaton| self.automaton(automaton.dfa)).collect())
    }

    pub fn automaton(&mut self, dfa: Dfa) -> MatcherId {
        let index = self.dfas.insert_full(dfa).0;
        self.intern(Matcher::Dfa(index as u32))
    }

    pub fn literal(&mut self, Literal { text, case }: Literal) -> MatcherId {
        let encoding = self.encoding();
        for cases in encoding.characters(&text).map(|character| cases(character, case, encoding)) {
            self.folds.extend(cases[1..].iter().filter(|&&case| case >= 0x80).map(|&case| (case, cases[0])));
        }
        let text = self.texts.add(text);
        self.intern(match case {
            Case::Exact => Matcher::Literal(text),
            Case::Ascii => Matcher::AsciiCase(text),
            Case::Unicode => Matcher::AnyCase(text),
        })
    }

    fn group(&mut self, ids: Vec<MatcherId>, kind: fn(Slice) -> Matcher) -> MatcherId {
        if let [only] = ids[..] {
            return only;
        }
        let list = self.lists.add(ids);
        self.intern(kind(list))
    }

    fn intern(&mut self, matcher: Matcher) -> MatcherId {
        *self.ids.entry(matcher).or_insert_with(|| {
            self.matchers.all.to_mut().push(matcher);
            MatcherId::new(self.matchers.all.len() - 1)
        })
    }
}

/// The bytes of the characters that `item` matches alone, whatever follows.
fn sure_items(matchers: &Matchers, item: MatcherId) -> Run {
    let is_item = |low, high| Probe::new(matchers, item, &[vec![(low, high)]]).open_verdict() == Verdict::Matches(1);
    let encoding = matchers.encoding;
    let mut members: Vec<bool> = (0..encoding.narrow()).map(|character| is_item(character, character)).collect();
    members.resize(256, encoding == Encoding::Utf8 && is_item(encoding.narrow(), last(encoding)));
    run_of(&members)
}
