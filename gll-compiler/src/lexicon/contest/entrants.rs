//! The matchers that find the winner.
//!
//! One automaton takes all that is regular, but for the keywords: a literal that the other tokens
//! match anyway only has to be looked up once they have. So thousands of keywords cost no states.

use gll_runtime::ids::ClassId;
use gll_runtime::lexer::{Contest, Dfa, MatcherId, Winner};
use gll_runtime::sort::Arrange;

use crate::collections::IndexMap;
use crate::grammar::Pattern;
use crate::lexicon::automaton::{self, Automaton, Choice, TooLarge};
use crate::lexicon::characters::CharSet;
use crate::lexicon::literal::Literal;
use crate::lexicon::matchers::MatcherBuilder;
use crate::lexicon::shape::{branches, is_regular, parts};

/// All that takes part in the contest.
pub struct Field {
    /// The automata come first.
    pub entrants: Vec<(MatcherId, Vec<Winner>)>,
    /// The classes of each keyword.
    pub keywords: IndexMap<Literal, Vec<ClassId>>,
}

/// The field for `patterns`, each with the class that it wins.
pub fn field(patterns: &[(&Pattern, ClassId)], builder: &mut MatcherBuilder) -> Result<Field, TooLarge> {
    let encoding = builder.encoding();
    let (mut choices, mut literals, mut filtered) = (Vec::new(), Vec::new(), Vec::new());
    for &(pattern, class) in patterns {
        for branch in branches(pattern) {
            let choice = Choice { parts: parts(branch), label: class.0 };
            match Literal::of_pattern(branch, encoding) {
                Some(literal) => literals.push((literal.spelling(encoding), literal, choice)),
                None if is_regular(branch) => choices.push(choice),
                None => filtered.push((builder.pattern(branch)?, vec![Winner { class, may_be_keyword: false }])),
            }
        }
    }

    let hosts = automaton::build_apart(&choices, encoding)?;
    let (mut keywords, mut spellings) = (IndexMap::<_, Vec<_>>::default(), Vec::new());
    for (spelling, literal, choice) in literals {
        let matches = |Automaton { dfa, .. }: &Automaton| ends(dfa, &spelling).all(|state| dfa.states[state].accepts);
        // One character is quicker to tell by its state.
        if spelling.len() > 1 && hosts.iter().any(matches) {
            keywords.entry(literal).or_default().push(ClassId(choice.label));
            spellings.push((spelling, ClassId(choice.label)));
        } else {
            choices.push(choice);
        }
    }

    let automata = automaton::build_apart(&choices, encoding)?.into_iter().map(|Automaton { dfa, labels }| {
        let class = |label: &Option<u32>| label.map_or(Contest::NO_WINNER, ClassId);
        let mut winners: Vec<_> = labels.iter().map(|it| Winner { class: class(it), may_be_keyword: false }).collect();
        for (spelling, class) in &spellings {
            ends(&dfa, spelling).for_each(|state| winners[state].may_be_keyword |= *class < winners[state].class);
        }
        (builder.automaton(dfa), winners)
    });
    Ok(Field { entrants: automata.chain(filtered).collect(), keywords })
}

/// The states to which the texts of `spelling` lead.
fn ends(dfa: &Dfa, spelling: &[CharSet]) -> impl Iterator<Item = usize> {
    let mut states = vec![Dfa::START];
    for set in spelling {
        states = states.iter().flat_map(|&state| set.iter().map(move |range| dfa.step(state, range.0))).collect();
        states.arrange();
        states.dedup();
    }
    states.into_iter()
}
