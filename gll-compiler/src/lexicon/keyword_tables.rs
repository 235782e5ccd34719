//! The hash tables in which a scanned word is looked up.

use gll_runtime::ids::ClassId;
use gll_runtime::lexer::{Encoding, Keyword, KeywordTable, Keywords, Slice};

use super::literal::Literal;
use super::matchers::append;
use crate::collections::IndexMap;
use crate::grammar::Case;

/// The tables of `literals`, each with its owners. Given a literal and the owners of all that
/// match wherever it does, `entry` tells its class and the words that refuse it.
pub fn build<T: Copy>(
    mut literals: IndexMap<Literal, Vec<T>>,
    encoding: Encoding,
    mut entry: impl FnMut(&Literal, &[T]) -> (ClassId, Slice),
) -> Keywords {
    let folded_to_ascii = literals.keys().filter(|literal| literal.case == Case::Unicode && literal.text.is_ascii());
    for text in folded_to_ascii.map(|literal| literal.text.clone()).collect::<Vec<_>>() {
        literals.entry(Literal { text, case: Case::Ascii }).or_default();
    }
    let mut table = |case: Case, wider_cases: &[Case], key: &dyn Fn(&[u8]) -> u64| {
        let (mut keywords, mut texts) = (Vec::new(), Vec::new());
        for literal in literals.keys().filter(|literal| literal.case == case) {
            let mut widened = vec![literal.clone()];
            widened.extend(wider_cases.iter().map(|&case| Literal::new(&literal.text, case, encoding)));
            widened.dedup();
            let owners: Vec<T> = widened.iter().filter_map(|wider| literals.get(wider)).flatten().copied().collect();
            let (class, refused_by) = entry(literal, &owners);
            keywords.push(Keyword {
                key: key(&literal.text),
                is_told_by_key: is_told_by_key(literal),
                text: append(&mut texts, &literal.text),
                class,
                refused_by,
            });
        }
        KeywordTable { slots: slots(&keywords).into(), keywords: keywords.into(), texts: texts.into() }
    };
    let exact_key = |text: &[u8]| KeywordTable::exact_key(text, 0, text.len());
    Keywords {
        exact: table(Case::Exact, &[Case::Ascii, Case::Unicode], &exact_key),
        ascii: table(Case::Ascii, &[Case::Unicode], &|text| KeywordTable::ascii_key(exact_key(text))),
        unicode: table(Case::Unicode, &[], &|text| KeywordTable::folded_key(encoding.characters(text))),
    }
}

fn is_told_by_key(Literal { text, case }: &Literal) -> bool {
    text.len() <= KeywordTable::KEY_BYTES
        && match case {
            Case::Exact => true,
            // Its key leaves out the bit that tells cases apart, which for other bytes tells more.
            Case::Ascii => text.iter().all(u8::is_ascii_alphabetic),
            Case::Unicode => false,
        }
}

fn slots(keywords: &[Keyword]) -> Vec<u32> {
    // Most words are not keywords, and should find a vacant slot at once.
    let spread = if keywords.len() <= 512 { 8 } else { 2 };
    let count = if keywords.is_empty() { 0 } else { (keywords.len() * spread).next_power_of_two() };
    let mut slots = vec![KeywordTable::VACANT; count];
    for (index, keyword) in keywords.iter().enumerate() {
        let mut slot = KeywordTable::hash(keyword.key) % count;
        while slots[slot] != KeywordTable::VACANT {
            slot = (slot + 1) % count;
        }
        slots[slot] = index as u32;
    }
    slots
}
