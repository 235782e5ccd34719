//! No token matches the empty text, and keywords can be worked out before parsing.

use gll_runtime::names::TokenKind;
use regex_syntax::hir::{Hir, HirKind};

use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Name, Pattern};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for (token, _) in grammar.tokens.iter().zip(grammar.engine_tokens()).filter(|(_, is_engines)| !is_engines) {
        let Name { text: name, location } = &token.name;
        if can_be_empty(&token.pattern) {
            let (message, help) = match token.kind {
                TokenKind::Named => (
                    format!("the token `{name}` can match the empty text"),
                    format!("make it take at least one character, and write `{name}?` where it is optional"),
                ),
                TokenKind::Literal => {
                    ("a literal cannot be empty".to_owned(), "write `()` for the empty text".to_owned())
                }
                _ => (
                    format!("the regex `{name}` can match the empty text"),
                    "make it take at least one character (`+` for `*`), and write `r\"…\"?` where it is optional"
                        .to_owned(),
                ),
            };
            diagnostics.report(*location, message, help);
        }
        if token.word.is_some() && grammar.competing {
            let help = "remove `#[word]`: a literal already wins over a later token of the same length";
            diagnostics.report(*location, format!("`{name}` cannot be a `#[word]` where tokens compete"), help);
        } else if token.word.is_some() && token.pattern.any(&|part| matches!(part, Pattern::External(_))) {
            let message =
                format!("`{name}` is matched by Rust code, so `#[word]` cannot tell which literals it matches");
            diagnostics.report(*location, message, "remove `#[word]`, or define the token by a regex");
        }
    }
}

fn can_be_empty(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Literal { bytes, .. } => bytes.is_empty(),
        Pattern::Regex(regex) => regex_can_be_empty(regex),
        Pattern::External(_) | Pattern::Any(_) | Pattern::Line(_) => false,
        Pattern::Field(_, item, rest) => can_be_empty(item) && can_be_empty(rest),
        Pattern::Same(_) | Pattern::Take(_) | Pattern::Counted(..) | Pattern::After(_) => true,
        Pattern::Sequence(items) => items.iter().all(can_be_empty),
        Pattern::Choice(items) => items.iter().any(can_be_empty),
        Pattern::Repeat { item, min, .. } => *min == 0 || can_be_empty(item),
        Pattern::Except(kept, _) => can_be_empty(kept),
        Pattern::FollowedBy(_) | Pattern::NotFollowedBy(_) => true,
    }
}

// The regex's own `minimum_len` gives no answer if any part of it can never match.
fn regex_can_be_empty(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || regex_can_be_empty(&repetition.sub),
        HirKind::Capture(capture) => regex_can_be_empty(&capture.sub),
        HirKind::Concat(items) => items.iter().all(regex_can_be_empty),
        HirKind::Alternation(items) => items.iter().any(regex_can_be_empty),
    }
}
