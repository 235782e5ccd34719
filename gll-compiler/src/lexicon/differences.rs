//! Words of the form `X - Y`, whose *stem* is `X`.

use gll_runtime::lexer::{Dfa, Matcher, MatcherId, Matchers};

use super::characters::{narrow_edges, wide_edges, write};
use super::literal::Literal;
use crate::grammar::Case;

/// The most steps spent on listing the texts of an automaton.
const MAX_STEPS: usize = 2048;

/// The word without any `- Y` around it.
pub fn stem(matchers: &Matchers, word: MatcherId) -> MatcherId {
    if let Matcher::Except(item, _) = matchers.all[word.index()] { stem(matchers, item) } else { word }
}

/// Whether its stem's match decides a word, whatever follows: each `- Y` around it is regular.
pub fn depends_on_text_alone(matchers: &Matchers, word: MatcherId) -> bool {
    let Matcher::Except(item, refused) = matchers.all[word.index()] else { return true };
    matches!(
        matchers.all[refused.index()],
        Matcher::Literal(_) | Matcher::AsciiCase(_) | Matcher::AnyCase(_) | Matcher::Dfa(_)
    ) && depends_on_text_alone(matchers, item)
}

/// All the texts that the word refuses of its stem's, if they are few enough to look up with the keywords.
pub fn exceptions(matchers: &Matchers, word: MatcherId) -> Option<Vec<Literal>> {
    let Matcher::Except(item, refused) = matchers.all[word.index()] else { return Some(Vec::new()) };
    let mut texts = exceptions(matchers, item)?;
    match matchers.all[refused.index()] {
        Matcher::Dfa(dfa) => texts.extend(language(matchers, &matchers.dfas[dfa as usize])?),
        _ => texts.push(Literal::of_matcher(matchers, refused)?),
    }
    texts.retain(|literal| !literal.text.is_empty());
    Some(texts)
}

fn language(matchers: &Matchers, dfa: &Dfa) -> Option<Vec<Literal>> {
    let (mut texts, mut paths, mut steps) = (Vec::new(), vec![(Dfa::START, Vec::new())], 0);
    while let Some((state, path)) = paths.pop() {
        // A path through more states than there are has gone round a loop.
        if path.len() > dfa.states.len() {
            return None;
        }
        for edge in narrow_edges(dfa, state).into_iter().chain(wide_edges(dfa, state, MAX_STEPS)?) {
            steps += (edge.high - edge.low + 1) as usize;
            if steps > MAX_STEPS {
                return None;
            }
            paths.extend((edge.low..=edge.high).map(|next| (edge.target as usize, [&path[..], &[next]].concat())));
        }
        if dfa.states[state].accepts {
            texts.push(Literal { text: write(path.into_iter(), matchers.encoding), case: Case::Exact });
        }
    }
    Some(texts)
}
