//! Filter-free patterns to minimal automata.

mod alphabet;
mod minimize;
mod nfa;
mod pack;
mod subsets;
mod utf8;

use gll_runtime::lexer::{Dfa, Encoding};

use self::alphabet::Alphabet;
use self::nfa::Nfa;
pub use self::nfa::{Choice, TooLarge};
pub use self::pack::run_of;
use crate::grammar::Pattern;

/// A minimal automaton.
pub struct Automaton {
    pub dfa: Dfa,
    /// By state, the lowest label of the choices that match there.
    pub labels: Vec<Option<u32>>,
}

/// The automaton for the longest of `choices`, each of which is a sequence of filter-free patterns.
pub fn build(choices: &[Vec<&Pattern>], encoding: Encoding) -> Result<Dfa, TooLarge> {
    let choices: Vec<_> = choices.iter().map(|parts| Choice { parts: parts.clone(), label: 0 }).collect();
    Ok(labelled(&choices, encoding)?.dfa)
}

fn labelled(choices: &[Choice<'_>], encoding: Encoding) -> Result<Automaton, TooLarge> {
    let nfa = Nfa::new(choices, encoding)?;
    let alphabet = Alphabet::new(&nfa.sets)?;
    let machine = minimize::minimize(&subsets::determinize(&nfa, &alphabet)?);
    u16::try_from(machine.labels.len()).map_err(|_| TooLarge)?;
    Ok(Automaton { dfa: pack::pack(&machine, &alphabet, encoding), labels: machine.labels })
}

/// Automata that share out `choices`: just one, unless that would be too large.
pub fn build_apart(choices: &[Choice<'_>], encoding: Encoding) -> Result<Vec<Automaton>, TooLarge> {
    if choices.is_empty() {
        return Ok(Vec::new());
    }
    match labelled(choices, encoding) {
        Err(TooLarge) if choices.len() > 1 => {
            let (front, back) = choices.split_at(choices.len() / 2);
            Ok(build_apart(front, encoding)?.into_iter().chain(build_apart(back, encoding)?).collect())
        }
        whole => Ok(vec![whole?]),
    }
}
