//! Sets of characters, and letter case.

use gll_runtime::lexer::{Dfa, Edge, Encoding};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::grammar::Case;

/// The ASCII letters that Unicode gives a third case: the Kelvin sign, and the long s.
pub const HAVE_WIDE_CASES: &str = "kKsS";

/// Disjoint ranges of characters, ascending, each with both its ends.
pub type CharSet = Vec<(u32, u32)>;

/// The highest character.
pub fn last(encoding: Encoding) -> u32 {
    match encoding {
        Encoding::Utf8 => char::MAX.into(),
        Encoding::Bytes => u8::MAX.into(),
    }
}

/// `character` in all its cases, lowest first. Bytes have only ASCII's.
pub fn cases(character: u32, case: Case, encoding: Encoding) -> Vec<u32> {
    let Some(letter) = char::from_u32(character).filter(|_| case != Case::Exact) else { return vec![character] };
    if case == Case::Ascii || encoding == Encoding::Bytes || letter.is_ascii() && !HAVE_WIDE_CASES.contains(letter) {
        let mut both = vec![letter.to_ascii_uppercase().into(), letter.to_ascii_lowercase().into()];
        both.dedup();
        return both;
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    class.iter().flat_map(|range| u32::from(range.start())..=range.end().into()).collect()
}

/// The set of just these characters, which ascend.
pub fn set_of(characters: &[u32]) -> CharSet {
    characters.iter().map(|&character| (character, character)).collect()
}

/// The bytes of `characters`.
pub fn write(characters: impl Iterator<Item = u32>, encoding: Encoding) -> Vec<u8> {
    match encoding {
        Encoding::Utf8 => characters.filter_map(char::from_u32).collect::<String>().into_bytes(),
        Encoding::Bytes => characters.map(|byte| byte as u8).collect(),
    }
}

/// Adds a range after those of `edges`, as part of the last if it can.
pub fn push_edge(edges: &mut Vec<Edge>, edge: Edge) {
    match edges.last_mut() {
        Some(last) if last.target == edge.target && last.high + 1 == edge.low => last.high = edge.high,
        _ => edges.push(edge),
    }
}

/// The live edges of `state` on one-byte characters.
pub fn narrow_edges(dfa: &Dfa, state: usize) -> Vec<Edge> {
    let (mut edges, row) = (Vec::new(), &dfa.next[state * dfa.width..]);
    for (character, &symbol) in (0..).zip(dfa.narrow.iter()) {
        let target = row[usize::from(symbol)];
        if usize::from(target) != Dfa::DEAD {
            push_edge(&mut edges, Edge { low: character, high: character, target: target.into() });
        }
    }
    edges
}

/// The live edges of `state` on wide characters, unless there are more than `most`.
pub fn wide_edges(dfa: &Dfa, state: usize, most: usize) -> Option<Vec<Edge>> {
    let (mut edges, row) = (Vec::new(), &dfa.next[state * dfa.width..]);
    let (starts, symbols) = (&*dfa.wide_starts, &*dfa.wide_symbols);
    let mut index = 0;
    while index < starts.len() && edges.len() <= most {
        let target = row[symbols[index] as usize];
        if target as usize != Dfa::DEAD {
            let high = starts.get(index + 1).map_or(char::MAX.into(), |next| next - 1);
            push_edge(&mut edges, Edge { low: starts[index], high, target: target.into() });
        }
        index += 1;
    }
    (edges.len() <= most).then_some(edges)
}
