//! Patterns, as trees of filters over automata and literals.

use super::dfa::{Dfa, Place, Scan};
use super::encoding::Encoding;
use super::memo::Scanner;
use super::repeat::repeat;
use super::run::Run;
use super::{Captured, Haystack, SOME_PATTERNS};
use crate::context::{Count, FieldId};
use crate::ids::Pos;
use crate::{Slice, Table};

crate::ids! {
    /// A compiled pattern. Equal patterns are one matcher.
    MatcherId;
}

/// A pattern. It has at most one match at a position: nothing is retried on a shorter one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Matcher {
    /// These bytes of [`Matchers::texts`].
    Literal(Slice),
    /// These bytes of [`Matchers::texts`], in any ASCII case.
    AsciiCase(Slice),
    /// Text that folds to these bytes of [`Matchers::texts`].
    AnyCase(Slice),
    /// The longest match of this one of [`Matchers::dfas`].
    Dfa(u32),
    /// The `extern` matcher of this index.
    External(u32),
    /// One of another lexer's tokens that fits the pattern of this index.
    Foreign(u32),
    /// These of [`Matchers::lists`], one after another.
    Sequence(Slice),
    /// The longest of these of [`Matchers::lists`].
    Choice(Slice),
    /// As many items as there are, up to `max`. Past the first `min`, each character of `run` is one.
    #[allow(missing_docs)]
    Repeat { item: MatcherId, min: u32, max: u32, run: Run },
    /// `X - Y`.
    Except(MatcherId, MatcherId),
    /// `&X`.
    FollowedBy(MatcherId),
    /// `!X`.
    NotFollowedBy(MatcherId),
    /// `field:X`, and the rest of its sequence.
    Field(FieldId, MatcherId, MatcherId),
    /// `same(field)`.
    Same(FieldId),
    /// `take(field)`.
    Take(Count),
    /// `X{field}`.
    Counted(MatcherId, Count),
    /// `after(X)`, where X takes at most this many bytes.
    After(MatcherId, u32),
}

/// All of a grammar's patterns.
#[derive(Clone, Debug)]
pub struct Matchers {
    /// What they take for a character.
    pub encoding: Encoding,
    /// By `MatcherId`.
    pub all: Table<Matcher>,
    /// The automata.
    pub dfas: Table<Dfa>,
    /// Lists of matchers, end to end.
    pub lists: Table<MatcherId>,
    /// Literals, end to end.
    pub texts: Table<u8>,
    /// Each wide character that an any-case literal matches, ascending, with what it folds to.
    pub folds: Table<(u32, u32)>,
}

impl Matchers {
    /// The end of the match of `id` at `at`, unless it is empty.
    #[inline]
    pub fn end(&self, id: MatcherId, input: &Haystack<'_>, at: Pos) -> Option<Pos> {
        let end = match self.all[id.index()] {
            Matcher::Dfa(dfa) => self.scan(dfa, input, input.bytes, at as usize).end(),
            _ => self.within(id, input, at as usize, input.bytes.len()),
        };
        end.map(|end| end as Pos).filter(|&end| end > at)
    }

    /// The end of a match, perhaps empty, that stops by `limit`. Lookaheads see past the limit.
    pub fn within(&self, id: MatcherId, input: &Haystack<'_>, at: usize, limit: usize) -> Option<usize> {
        let bytes = &input.bytes[..limit];
        let external = |index| (input.external)(index, at as Pos).map(|end| end as usize).filter(|&end| end <= limit);
        match self.all[id.index()] {
            Matcher::Literal(text) => {
                let text = text.of(&self.texts);
                bytes.get(at..)?.starts_with(text).then_some(at + text.len())
            }
            Matcher::AsciiCase(text) => {
                let text = text.of(&self.texts);
                bytes.get(at..at + text.len())?.eq_ignore_ascii_case(text).then_some(at + text.len())
            }
            Matcher::AnyCase(text) => self.encoding.characters(text.of(&self.texts)).try_fold(at, |at, wanted| {
                self.encoding.read(bytes, at).filter(|&(found, _)| self.fold(found) == wanted).map(|(_, end)| end)
            }),
            Matcher::Dfa(dfa) => self.scan(dfa, input, bytes, at).end(),
            Matcher::External(index) => bytes.get(at).and_then(|_| external(index)),
            Matcher::Foreign(index) => match *bytes.get(at)? {
                SOME_PATTERNS => external(index),
                byte => (byte == super::token_byte([index].into_iter())).then_some(at + 1),
            },
            Matcher::Sequence(parts) => {
                parts.of(&self.lists).iter().try_fold(at, |at, &part| self.within(part, input, at, limit))
            }
            Matcher::Choice(choices) => {
                choices.of(&self.lists).iter().filter_map(|&choice| self.within(choice, input, at, limit)).max()
            }
            Matcher::Repeat { item, min, max, ref run } => {
                repeat(id.0, input, bytes, at, min..=max, run.ranges(), |at| self.within(item, input, at, limit))
            }
            Matcher::Except(item, refused) => {
                self.within(item, input, at, limit).filter(|&end| self.within(refused, input, at, end) != Some(end))
            }
            Matcher::FollowedBy(item) => self.within(item, input, at, input.bytes.len()).map(|_| at),
            Matcher::NotFollowedBy(item) => self.within(item, input, at, input.bytes.len()).is_none().then_some(at),
            Matcher::Field(field, item, rest) => {
                let end = self.within(item, input, at, limit)?;
                let captured = Captured { field, text: &bytes[at..end], earlier: input.captured };
                self.within(rest, &Haystack { captured: Some(&captured), ..*input }, end, limit)
            }
            Matcher::Same(field) => self.same(field, input, bytes, at),
            Matcher::Take(count) => self.take(count, input, bytes, at),
            Matcher::Counted(item, count) => self.counted((item, count), input, bytes, at),
            Matcher::After(item, reach) => self.is_after(item, reach, input, at).then_some(at),
        }
    }

    /// Runs the automaton `dfa` from `at` over `bytes`, which are the input or its first part.
    #[inline]
    pub fn scan(&self, dfa: u32, input: &Haystack<'_>, bytes: &[u8], at: usize) -> Scan {
        if input.memo.is_on() {
            return self.scan_in_memo(dfa, input, bytes, at);
        }
        let scan = self.dfas[dfa as usize].scan(bytes, at);
        input.memo.scanned(at, scan.reached as usize);
        scan
    }

    /// The same, once the memo is on.
    #[cold]
    pub fn scan_in_memo(&self, index: u32, input: &Haystack<'_>, bytes: &[u8], at: usize) -> Scan {
        let (dfa, start) = (&self.dfas[index as usize], Place { state: Dfa::START as u32, at: at as Pos });
        let accepts = |state| dfa.states[state as usize].accepts;
        let advance = &mut |place| dfa.advance(self.encoding, bytes, place);
        input.memo.follow(Scanner::Dfa(index), bytes.len(), start, &accepts, advance)
    }

    /// The one character that stands for `character` in all its cases, as far as any-case literals care.
    #[inline]
    pub fn fold(&self, character: u32) -> u32 {
        if character < 0x80 {
            return (character as u8).to_ascii_uppercase().into();
        }
        self.folds.binary_search_by_key(&character, |fold| fold.0).map_or(character, |index| self.folds[index].1)
    }
}
