//! An automaton around a token that is not one itself.

use gll_runtime::lexer::{Dfa, Encoding};

use super::automaton;
use super::shape::{is_lazy, is_regular};
use crate::grammar::Pattern;

/// An automaton that accepts every text that `pattern` can match, and perhaps more.
///
/// There is none for a pattern that is lazy, too large, or matched by anything but the lexer.
pub fn envelope(pattern: &Pattern, encoding: Encoding) -> Option<Dfa> {
    let plain = Some(without_filters(pattern)).filter(|plain| is_regular(plain) && !is_lazy(plain))?;
    automaton::build(&[vec![&plain]], encoding).ok()
}

fn without_filters(pattern: &Pattern) -> Pattern {
    match pattern {
        Pattern::Sequence(items) => Pattern::Sequence(items.iter().map(without_filters).collect()),
        Pattern::Choice(items) => Pattern::Choice(items.iter().map(without_filters).collect()),
        &Pattern::Repeat { ref item, min, max, lazy } => {
            Pattern::Repeat { item: Box::new(without_filters(item)), min, max, lazy }
        }
        Pattern::Except(kept, _) => without_filters(kept),
        Pattern::FollowedBy(_) | Pattern::NotFollowedBy(_) | Pattern::After(_) => Pattern::Sequence(Vec::new()),
        _ => pattern.clone(),
    }
}
