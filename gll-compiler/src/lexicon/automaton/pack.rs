//! An automaton in the form that the runtime reads.

use std::cmp::Reverse;

use gll_runtime::lexer::{Dfa, Encoding, Run, State};
use gll_runtime::sort::Arrange;

use super::alphabet::Alphabet;
use super::subsets::Machine;
use crate::collections::IndexMap;
use crate::lexicon::characters;

pub fn pack(machine: &Machine, alphabet: &Alphabet, encoding: Encoding) -> Dfa {
    let (symbols, kept) = merge_columns(machine, alphabet, encoding);
    let (mut narrow, mut wide_starts, mut wide_symbols) = (Vec::new(), Vec::new(), Vec::new());
    for (index, &symbol) in symbols.iter().enumerate() {
        let end = alphabet.starts.get(index + 1).copied().unwrap_or(u32::MAX);
        // Symbols are numbered from the lowest character up, so those of bytes fit in a byte.
        narrow.resize(end.min(encoding.narrow()) as usize, symbol as u8);
        if encoding == Encoding::Utf8 && end > encoding.narrow() && wide_symbols.last() != Some(&symbol) {
            wide_starts.push(alphabet.starts[index].max(encoding.narrow()));
            wide_symbols.push(symbol);
        }
    }
    let rows = machine.next.chunks(machine.width);
    let next: Vec<u16> = rows.flat_map(|row| kept.iter().map(|&symbol| row[symbol] as u16)).collect();

    let mut distinct_wide = wide_symbols.clone();
    distinct_wide.arrange();
    distinct_wide.dedup();
    let states = next.chunks(kept.len()).enumerate().map(|(state, row)| {
        let loops = |symbol: u16| usize::from(row[usize::from(symbol)]) == state;
        let mut run = Run::default();
        if state != Dfa::DEAD && row.contains(&(state as u16)) {
            let mut looping: Vec<bool> = narrow.iter().map(|&symbol| loops(symbol.into())).collect();
            looping.resize(256, distinct_wide.iter().all(|&symbol| loops(symbol)));
            run = run_of(&looping);
        }
        State { accepts: machine.labels[state].is_some(), run }
    });
    Dfa {
        states: states.collect(),
        narrow: narrow.into(),
        wide_starts: wide_starts.into(),
        wide_symbols: wide_symbols.into(),
        width: kept.len(),
        next: next.into(),
    }
}

/// Gives one new symbol to all the old ones that have equal columns. Returns the new symbol of each
/// interval, and an old symbol for each new one.
fn merge_columns(machine: &Machine, alphabet: &Alphabet, encoding: Encoding) -> (Vec<u16>, Vec<usize>) {
    let (mut kept, mut columns, mut renamed) = (Vec::new(), IndexMap::default(), vec![None; machine.width]);
    let count = alphabet.starts.partition_point(|&start| start <= characters::last(encoding));
    let symbols = alphabet.symbols[..count].iter().map(|&symbol| {
        *renamed[symbol].get_or_insert_with(|| {
            let column: Vec<u32> = machine.next[symbol..].iter().step_by(machine.width).copied().collect();
            *columns.entry(column).or_insert_with(|| {
                kept.push(symbol);
                (kept.len() - 1) as u16
            })
        })
    });
    (symbols.collect(), kept)
}

/// As many as fit of the ranges of the bytes that `members` marks.
pub fn run_of(members: &[bool]) -> Run {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| members[usize::from(byte)]) {
        match ranges.last_mut() {
            Some(last) if last.1 == byte - 1 => last.1 = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    if let [(0, high), .., (low, u8::MAX)] = ranges[..] {
        ranges.pop();
        ranges[0] = (low, high);
    }
    // Where not all fit, keep the bytes that text is most likely to hold.
    let is_common = |byte: u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
    ranges.arrange_by_key(|&(low, high)| {
        Reverse((0..=high.wrapping_sub(low)).filter(|&offset| is_common(low.wrapping_add(offset))).count())
    });
    ranges.truncate(Run::CAPACITY);
    let mut run = Run { count: ranges.len() as u8, ..Run::default() };
    run.ranges[..ranges.len()].copy_from_slice(&ranges);
    run
}
