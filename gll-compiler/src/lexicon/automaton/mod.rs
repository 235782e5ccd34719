//! Filter-free patterns to minimal automata.

mod alphabet;
mod minimize;
mod nfa;
mod pack;
mod subsets;

use gll_runtime::lexer::{Dfa, Encoding};

use self::alphabet::Alphabet;
use self::nfa::Nfa;
pub use self::pack::run_of;
use crate::grammar::Pattern;

/// A pattern whose automaton would pass the limits on size.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

/// The automaton for the longest of `choices`, each of which is a sequence of filter-free patterns.
pub fn build(choices: &[Vec<&Pattern>], encoding: Encoding) -> Result<Dfa, TooLarge> {
    let nfa = Nfa::new(choices, encoding)?;
    let alphabet = Alphabet::new(&nfa.sets)?;
    let machine = minimize::minimize(&subsets::determinize(&nfa, &alphabet)?);
    Ok(pack::pack(&machine, &alphabet, encoding))
}
