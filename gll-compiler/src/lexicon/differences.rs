//! Words of the form `X - Y`, whose *stem* is `X`.

use gll_runtime::lexer::{Dfa, Matcher, MatcherId, Matchers};

use super::characters::{narrow_edges, wide_edges, write};

/// The most steps spent on listing the texts of an automaton.
const MAX_STEPS: usize = 2048;

/// A text, and whether it is folded and stands for all its cases.
pub type Text = (Vec<u8>, bool);

/// The word without any `- Y` around it.
pub fn stem(matchers: &Matchers, word: MatcherId) -> MatcherId {
    if let Matcher::Except(item, _) = matchers.all[word.index()] { stem(matchers, item) } else { word }
}

/// Whether its stem's match decides a word, whatever follows: each `- Y` around it is regular.
pub fn depends_on_text_alone(matchers: &Matchers, word: MatcherId) -> bool {
    let Matcher::Except(item, refused) = matchers.all[word.index()] else { return true };
    matches!(matchers.all[refused.index()], Matcher::Literal(_) | Matcher::AnyCase(_) | Matcher::Dfa(_))
        && depends_on_text_alone(matchers, item)
}

/// All the texts that the word refuses of its stem's, if they are few enough to look up with the keywords.
pub fn exceptions(matchers: &Matchers, word: MatcherId) -> Option<Vec<Text>> {
    let Matcher::Except(item, refused) = matchers.all[word.index()] else { return Some(Vec::new()) };
    let mut texts = exceptions(matchers, item)?;
    match matchers.all[refused.index()] {
        Matcher::Literal(text) => texts.push((text.of(&matchers.texts).to_vec(), false)),
        Matcher::AnyCase(text) => texts.push((text.of(&matchers.texts).to_vec(), true)),
        Matcher::Dfa(dfa) => texts.extend(language(matchers, &matchers.dfas[dfa as usize])?),
        _ => return None,
    }
    texts.retain(|(text, _)| !text.is_empty());
    Some(texts)
}

fn language(matchers: &Matchers, dfa: &Dfa) -> Option<Vec<Text>> {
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
            texts.push((write(path.into_iter(), matchers.encoding), false));
        }
    }
    Some(texts)
}
