//! What to tell of a cause.

use gll_compiler::grammar::{Associativity, Pattern};
use gll_runtime::ids::TokenId;
use gll_runtime::names::TokenKind;

use super::Cause;
use crate::written::{AlternativeId, Written};

impl Cause {
    /// What is wrong with the grammar.
    pub fn fault(self, written: &Written) -> String {
        let (rule, token) = (|rule| written.rule(rule), |token| written.token(token));
        match self {
            Self::Cycle(id) => format!("`{}` derives itself over the same text", rule(id)),
            Self::Keyword(name) => format!("`{}` matches where a keyword does", token(name)),
            Self::SameText([a, b]) => format!("`{}` and `{}` match the same text", token(a), token(b)),
            Self::Boundary([a, b]) if a == b => format!("`{}` can start before or after skipped text", token(a)),
            Self::Boundary([a, b]) => format!("`{}` matches a part of `{}`", token(a), token(b)),
            Self::Operators(id, _) => format!("the operators of `{}` nest in two ways", rule(id)),
            Self::Dangling([a, _]) => format!("a trailing part fits an inner or an outer `{}`", rule(a.rule)),
            Self::Overlap([a, _]) => format!("two alternatives of `{}` match the same text", rule(a.rule)),
            Self::Division(a) => format!("an alternative of `{}` divides its text in two ways", rule(a.rule)),
            Self::Twice(a) => format!("an alternative of `{}` takes the same text in two ways", rule(a.rule)),
        }
    }

    /// How to mend it in the notation.
    pub fn cure(self, written: &Written) -> String {
        let (grammar, token) = (&written.grammar, |token| written.token(token));
        match self {
            Self::Cycle(_) => "make another symbol on the way round take text, or remove the alternative".into(),
            Self::Keyword(name) if grammar.tokens[name.index()].kind == TokenKind::Named => {
                format!("reserve the keywords: `#[word] token {} = …;`", token(name))
            }
            Self::Keyword(name) => format!("reserve the keywords: `#[word] token Name = {};`", token(name)),
            Self::SameText([a, b]) => {
                let (wide, narrow) = if literal(written, a).is_some() { (b, a) } else { (a, b) };
                format!("take one from the other: `{} - {}`", token(wide), token(narrow))
            }
            Self::Boundary([a, b]) if a == b => "use `~` or `#[skip]` alike in both places".into(),
            Self::Boundary([a, b]) => {
                let rest = literal(written, b).zip(literal(written, a)).and_then(|(b, a)| b.strip_prefix(a));
                let guarded = match rest {
                    Some(rest) => format!("{} ~ !{rest:?}", token(a)),
                    None => format!("!{} {}", token(b), token(a)),
                };
                format!("write `{guarded}`, or let the longest token win with `competing tokens;`")
            }
            Self::Operators(rule, [a, b]) => {
                if a == b && grammar.rules[rule.index()].levels[a] == Associativity::Unmarked {
                    "order them in levels with `>`, tightest first, and open each with `left`, `right` or `none`".into()
                } else {
                    let cure = "precedence binds only the operands at the edges, so bind one in the middle with";
                    format!("{cure} `tighter({})`, or refuse what must not follow with `!X`", written.rule(rule))
                }
            }
            Self::Dangling(_) => {
                "end the short form with `!X`, where X opens the trailing part, as in `!\"else\"`".into()
            }
            Self::Overlap(pair) => overlap_cure(written, pair),
            Self::Division(_) => "let the first part take all it can with `longest(…)`, or add a separator".into(),
            Self::Twice(_) => "leave one way: write `X? X?` as `X{0,2}`, or prefer a choice with `/`".into(),
        }
    }
}

fn literal(written: &Written, token: TokenId) -> Option<&str> {
    let Pattern::Literal { bytes, .. } = &written.grammar.tokens[token.index()].pattern else { return None };
    str::from_utf8(bytes).ok()
}

/// `/` joins only alternatives of one level.
fn overlap_cure(written: &Written, pair: [AlternativeId; 2]) -> String {
    let [one, other] = pair.map(|alternative| alternative.of(&written.grammar).level);
    let prefer = if one == other { "prefer one with `A / B`, or " } else { "" };
    format!("{prefer}take one from the other with `B - A` or `!A B`")
}
