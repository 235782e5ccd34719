//! Labels each alternative by the first symbols that tell it from the others.

use std::collections::{HashMap, HashSet};

use super::numbered;
use crate::model::{Expr, Rule};
use crate::names::camel_case;

/// How many symbols a label may be made of.
const MAX_WORDS: usize = 3;

pub fn add(rule: &mut Rule) {
    let mut open: Vec<_> = rule.levels.iter_mut().flat_map(|level| &mut level.alternatives).collect();
    if open.len() == 1 {
        return;
    }
    let mut taken: HashSet<_> = open.iter().filter_map(|it| it.label.clone()).chain(["Self".to_owned()]).collect();
    // A lone name labels itself.
    open.retain(|it| it.label.is_none() && !matches!(&it.body, Expr::Name(name) if taken.insert(name.clone())));

    let starts = |words: Vec<String>| (1..=words.len()).map(|count| words[..count].concat()).collect::<Vec<_>>();
    let wishes: Vec<_> = open.iter().map(|it| starts(words(&it.body, &rule.name))).collect();
    let mut rivals: HashMap<&str, usize> = HashMap::new();
    wishes.iter().flatten().for_each(|wish| *rivals.entry(wish).or_default() += 1);
    for (alternative, wishes) in open.into_iter().zip(&wishes) {
        let own = wishes.iter().find(|wish| rivals[wish.as_str()] == 1 && !taken.contains(*wish));
        let wordless = if super::takes_text(&alternative.body) { &rule.name } else { "Empty" };
        alternative.label = Some(numbered(own.or(wishes.last()).map_or(wordless, String::as_str), "", &mut taken));
    }
}

/// A capitalised word for each of the first symbols, other than the rule `owner`.
pub fn words(expr: &Expr, owner: &str) -> Vec<String> {
    match expr {
        Expr::Name(name) if name == owner => Vec::new(),
        Expr::Name(name) => vec![word(name)],
        Expr::Literal(text, _) if text.is_empty() => Vec::new(),
        Expr::Literal(text, _) if text.contains(char::is_alphanumeric) => vec![word(text)],
        Expr::Literal(text, _) => vec![text.chars().take(MAX_WORDS).map(sign).collect()],
        Expr::Regex(_) | Expr::Any => vec!["Token".to_owned()],
        Expr::FollowedBy(_) | Expr::NotFollowedBy(_) => Vec::new(),
        Expr::Choice(branches) if branches.len() > MAX_WORDS => vec!["Token".to_owned()],
        Expr::Choice(branches) => {
            let firsts: Vec<_> = branches.iter().filter_map(|it| words(it, owner).into_iter().next()).collect();
            Vec::from_iter((!firsts.is_empty()).then(|| firsts.join("Or")))
        }
        Expr::Sequence(parts) => {
            // What may be absent is a poor name for the whole.
            let is_optional = |part: &&Expr| matches!(part, Expr::Repeat { min: 0, .. });
            let (optional, required): (Vec<_>, Vec<_>) = parts.iter().partition(is_optional);
            required.into_iter().chain(optional).flat_map(|part| words(part, owner)).take(MAX_WORDS).collect()
        }
        Expr::Separated { item: first, .. } | Expr::Except(first, _) => words(first, owner),
        _ => expr.children().into_iter().flat_map(|inner| words(inner, owner)).take(MAX_WORDS).collect(),
    }
}

/// `NOT_EQUAL` gives `NotEqual`, and `IfStatement` stays.
fn word(text: &str) -> String {
    if text.contains(char::is_lowercase) { camel_case(text) } else { camel_case(&text.to_lowercase()) }
}

fn sign(c: char) -> &'static str {
    const SIGNS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "Bang Quote Hash Dollar Percent Amp Apostrophe Paren CloseParen Star Plus Comma Minus Dot \
                         Slash Colon Semi Less Equal Greater Question At Bracket Backslash CloseBracket Caret \
                         Underscore Backtick Brace Bar CloseBrace Tilde";
    SIGNS.find(c).and_then(|index| NAMES.split(' ').nth(index)).unwrap_or("Sign")
}
