//! Proofs about all the texts of a pattern, by running automata side by side.

use gll_runtime::lexer::{Dfa, Encoding};

use super::fuel::Fuel;
use super::samples::Text;
use crate::collections::{IndexMap, IndexSet};
use crate::grammar::Pattern;
use crate::lexicon::automaton;
use crate::lexicon::shape::{branches, is_regular, parts};

/// How much of a text a rival has to match, to take it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Take {
    Start,
    Whole,
}

/// An automaton for all that `pattern` matches, and perhaps more.
pub fn at_least(pattern: &Pattern, encoding: Encoding) -> Option<Dfa> {
    at_most(&unfiltered(pattern)?, encoding)
}

/// An automaton for what `pattern` matches whatever follows, and perhaps less.
pub fn at_most(pattern: &Pattern, encoding: Encoding) -> Option<Dfa> {
    let choices: Vec<_> = branches(pattern).into_iter().filter(|branch| is_regular(branch)).map(parts).collect();
    if choices.is_empty() { None } else { automaton::build(&choices, encoding).ok() }
}

fn unfiltered(pattern: &Pattern) -> Option<Pattern> {
    let each = |items: &[Pattern]| items.iter().map(unfiltered).collect::<Option<Vec<_>>>();
    Some(match pattern {
        Pattern::Literal { .. } | Pattern::Regex(_) => pattern.clone(),
        Pattern::Sequence(items) => Pattern::Sequence(each(items)?),
        Pattern::Choice(items) => Pattern::Choice(each(items)?),
        &Pattern::Repeat { ref item, min, max, lazy } => {
            Pattern::Repeat { item: Box::new(unfiltered(item)?), min, max, lazy }
        }
        Pattern::Except(kept, _) => unfiltered(kept)?,
        Pattern::FollowedBy(_) | Pattern::NotFollowedBy(_) | Pattern::After(_) => Pattern::Sequence(Vec::new()),
        _ => return None,
    })
}

/// What a search for a text that no rival takes came to.
pub enum Search {
    Found(Text),
    AllTaken,
}

/// Looks for a shortest text of `subject` that none of `rivals` takes. Each starts in the state beside it.
pub fn search(subject: &Dfa, rivals: &[(&Dfa, usize)], take: Take, encoding: Encoding, fuel: &Fuel) -> Option<Search> {
    let (automata, starts): (Vec<&Dfa>, Vec<usize>) = [(subject, Dfa::START)].iter().chain(rivals).copied().unzip();
    let characters = telling_characters(&automata, fuel)?;
    // Each tuple of states, with the one that it was reached from, and by which character.
    let mut reached = IndexMap::default();
    reached.insert(starts, (0, 0));
    let mut current = 0;
    while let Some((states, _)) = reached.get_index(current) {
        let states = states.clone();
        fuel.burn(characters.len() * automata.len())?;
        for &character in characters.iter().filter(|&&character| subject.step(states[0], character) != Dfa::DEAD) {
            let next: Vec<_> = automata.iter().zip(&states).map(|(dfa, &state)| dfa.step(state, character)).collect();
            let accepts = |index: usize| automata[index].states[next[index]].accepts;
            let is_taken = (1..automata.len()).any(accepts);
            if accepts(0) && !is_taken {
                let links = std::iter::successors(Some((current, character)), |&(at, _)| (at > 0).then(|| reached[at]));
                let backwards: Vec<u32> = links.map(|(_, character)| character).collect();
                return Some(Search::Found(encode(backwards.into_iter().rev(), encoding)));
            }
            if !(is_taken && take == Take::Start) {
                reached.entry(next).or_insert((current, character));
            }
        }
        current += 1;
    }
    Some(Search::AllTaken)
}

/// One character for each set that none of `automata` tells apart.
fn telling_characters(automata: &[&Dfa], fuel: &Fuel) -> Option<Vec<u32>> {
    let wide = automata.iter().flat_map(|dfa| dfa.wide_starts.iter());
    // A range may start among the surrogates, which are no characters.
    let wide = wide.map(|&start| if char::from_u32(start).is_some() { start } else { 0xE000 });
    let mut characters: Vec<u32> = (0..automata[0].narrow.len() as u32).chain(wide).collect();
    fuel.burn(characters.len() * automata.len())?;
    let symbol = |dfa: &Dfa, character: u32| match dfa.narrow.get(character as usize) {
        Some(&symbol) => u16::from(symbol),
        None => dfa.wide_symbols[dfa.wide_starts.partition_point(|&start| start <= character) - 1],
    };
    let mut seen = IndexSet::default();
    characters.retain(|&character| seen.insert(automata.iter().map(|dfa| symbol(dfa, character)).collect::<Vec<_>>()));
    Some(characters)
}

fn encode(characters: impl Iterator<Item = u32>, encoding: Encoding) -> Text {
    match encoding {
        Encoding::Utf8 => characters.filter_map(char::from_u32).collect::<String>().into(),
        Encoding::Bytes => characters.map(|byte| byte as u8).collect(),
    }
}
