//! Running a matcher on every input that starts in a given way, all at once.

use gll_runtime::lexer::{Dfa, Edge, Matcher, MatcherId, Matchers, SOME_PATTERNS, Slice, token_byte};

use super::characters::{CharSet, cases, last, narrow_edges, wide_edges};
use crate::grammar::Case;

/// A state with more edges on wide characters than this is said to want all of them.
const MAX_WIDE_EDGES: usize = 16;

/// What a matcher does on inputs whose first characters come from a list of sets.
pub struct Probe {
    /// What it does if the input ends there, or goes on with a character that is not wanted.
    pub verdict: Verdict,
    /// For each part of the matcher that read to the end, the characters that it could go on with.
    pub wants: Vec<Vec<Edge>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Fails,
    /// It matches this many characters, and at least one.
    Matches(usize),
    /// The sets do not tell, or an external decides.
    Unknown,
}

impl Probe {
    pub fn new(matchers: &Matchers, id: MatcherId, prefix: &[CharSet]) -> Self {
        let mut prober = Prober { matchers, prefix, wants: Vec::new() };
        match prober.run(id, 0, usize::MAX) {
            Ok(None | Some(0)) => Self { verdict: Verdict::Fails, wants: prober.wants },
            Ok(Some(length)) => Self { verdict: Verdict::Matches(length), wants: prober.wants },
            Err(Unknown) => Self { verdict: Verdict::Unknown, wants: Vec::new() },
        }
    }

    /// What it does whatever follows.
    pub fn open_verdict(&self) -> Verdict {
        if self.wants.is_empty() { self.verdict } else { Verdict::Unknown }
    }
}

/// For each byte, whether a match of one of `choices` may start with it.
pub fn first_bytes(matchers: &Matchers, choices: &[MatcherId]) -> Vec<bool> {
    let (narrow, last) = (matchers.encoding.narrow(), last(matchers.encoding));
    let mut first = vec![false; 256];
    for &choice in choices {
        let probe = Probe::new(matchers, choice, &[]);
        if probe.verdict == Verdict::Unknown {
            first.fill(true);
        }
        for edge in probe.wants.iter().flatten() {
            let high = if edge.high < narrow { edge.high } else { last.min(0xFF) };
            first[edge.low.min(narrow) as usize..=high as usize].fill(true);
        }
    }
    first
}

struct Unknown;

/// The end of a match, if there is one.
type Outcome = Result<Option<usize>, Unknown>;

struct Prober<'a> {
    matchers: &'a Matchers,
    prefix: &'a [CharSet],
    wants: Vec<Vec<Edge>>,
}

impl Prober<'_> {
    /// Follows [`Matchers::within`], counting characters.
    fn run(&mut self, id: MatcherId, at: usize, limit: usize) -> Outcome {
        let matchers = self.matchers;
        Ok(match matchers.all[id.index()] {
            Matcher::Literal(text) => self.literal(text, Case::Exact, at, limit)?,
            Matcher::AsciiCase(text) => self.literal(text, Case::Ascii, at, limit)?,
            Matcher::AnyCase(text) => self.literal(text, Case::Unicode, at, limit)?,
            Matcher::Dfa(dfa) => self.automaton(&matchers.dfas[dfa as usize], at, limit)?,
            Matcher::External(_) | Matcher::Same(_) | Matcher::Take(_) | Matcher::Counted(..) | Matcher::After(..) => {
                return Err(Unknown);
            }
            Matcher::Field(_, item, rest) => self.sequence(&[item, rest], at, limit)?,
            Matcher::Foreign(index) => self.foreign(index, at, limit)?,
            Matcher::Sequence(parts) => self.sequence(parts.of(&matchers.lists), at, limit)?,
            Matcher::Choice(choices) => {
                let mut choices = choices.of(&matchers.lists).iter();
                choices.try_fold(None, |longest, &choice| Ok(longest.max(self.run(choice, at, limit)?)))?
            }
            Matcher::Repeat { item, min, max, .. } => {
                let mut end = at;
                for count in 0..max {
                    match self.run(item, end, limit)? {
                        Some(next) if next > end => end = next,
                        None if count < min => return Ok(None),
                        _ => break,
                    }
                }
                Some(end)
            }
            Matcher::Except(item, refused) => match self.run(item, at, limit)? {
                Some(end) if self.run(refused, at, end)? != Some(end) => Some(end),
                _ => None,
            },
            Matcher::FollowedBy(item) => self.run(item, at, usize::MAX)?.map(|_| at),
            Matcher::NotFollowedBy(item) => self.run(item, at, usize::MAX)?.is_none().then_some(at),
        })
    }

    /// A look-behind cannot be told from what follows, but it does not save a sequence whose other parts fail.
    fn sequence(&mut self, parts: &[MatcherId], mut at: usize, limit: usize) -> Outcome {
        let all = &self.matchers.all;
        let looks_behind = |part: &MatcherId| match all[part.index()] {
            Matcher::NotFollowedBy(inner) => matches!(all[inner.index()], Matcher::After(..)),
            other => matches!(other, Matcher::After(..)),
        };
        for &part in parts.iter().filter(|part| !looks_behind(part)) {
            let Some(end) = self.run(part, at, limit)? else { return Ok(None) };
            at = end;
        }
        if parts.iter().any(looks_behind) { Err(Unknown) } else { Ok(Some(at)) }
    }

    fn literal(&mut self, text: Slice, case: Case, mut at: usize, limit: usize) -> Outcome {
        let encoding = self.matchers.encoding;
        for character in encoding.characters(text.of(&self.matchers.texts)) {
            let wanted = if case == Case::Exact { &[character] } else { &cases(character, case, encoding)[..] };
            if !self.takes(wanted, at, limit)? {
                return Ok(None);
            }
            at += 1;
        }
        Ok(Some(at))
    }

    fn foreign(&mut self, index: u32, at: usize, limit: usize) -> Outcome {
        let own = token_byte([index].into_iter());
        if self.takes(&[SOME_PATTERNS.into()], at, limit)? {
            return Err(Unknown);
        }
        Ok(self.takes(&[own.into()], at, limit)?.then_some(at + 1))
    }

    /// Whether the character at `at` is one of `wanted`.
    fn takes(&mut self, wanted: &[u32], at: usize, limit: usize) -> Result<bool, Unknown> {
        if at == limit {
            return Ok(false);
        }
        let Some(set) = self.prefix.get(at) else {
            self.wants.push(wanted.iter().map(|&low| Edge { low, high: low, target: 0 }).collect());
            return Ok(false);
        };
        let (mut size, mut shared) = (0, 0);
        for &(low, high) in set {
            size += (high - low + 1) as usize;
            shared += wanted.iter().filter(|&&character| low <= character && character <= high).count();
        }
        if shared == 0 || shared == size { Ok(shared > 0) } else { Err(Unknown) }
    }

    fn automaton(&mut self, dfa: &Dfa, mut at: usize, limit: usize) -> Outcome {
        let (mut state, mut end) = (Dfa::START, None);
        while state != Dfa::DEAD {
            if dfa.states[state].accepts {
                end = Some(at);
            }
            if at == limit {
                break;
            }
            let Some(set) = self.prefix.get(at) else {
                self.want_edges(dfa, state);
                break;
            };
            state = step_all(dfa, state, set)?;
            at += 1;
        }
        Ok(end)
    }

    fn want_edges(&mut self, dfa: &Dfa, state: usize) {
        let encoding = self.matchers.encoding;
        let all_wide = || vec![Edge { low: encoding.narrow(), high: last(encoding), target: u32::MAX }];
        let mut edges = narrow_edges(dfa, state);
        edges.extend(wide_edges(dfa, state, MAX_WIDE_EDGES).unwrap_or_else(all_wide));
        if !edges.is_empty() {
            self.wants.push(edges);
        }
    }
}

/// The one state to which every character of `set` leads.
fn step_all(dfa: &Dfa, state: usize, set: &CharSet) -> Result<usize, Unknown> {
    let target = dfa.step(state, set[0].0);
    for &(low, high) in set {
        let narrow = low + 1..(high + 1).min(dfa.narrow.len() as u32);
        let wide = &dfa.wide_starts[dfa.wide_starts.partition_point(|&start| start <= low)..];
        let mut samples =
            [low].into_iter().chain(narrow).chain(wide.iter().copied().take_while(|&start| start <= high));
        if samples.any(|character| dfa.step(state, character) != target) {
            return Err(Unknown);
        }
    }
    Ok(target)
}
