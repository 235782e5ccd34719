//! What stands for each token, since yacc has no lexer.

use std::collections::BTreeSet;

use super::bnf::{Bnf, END, Symbol};
use crate::job::Job;
use crate::model::{Case, Comments, Definition, Expr, Item};
use crate::token_file::TokenFile;

/// The symbol for each token, and the items that the grammar opens with.
pub fn tokens(job: &mut Job, bnf: &Bnf, file: &TokenFile) -> (Vec<Expr>, Vec<Item>) {
    let symbols = bnf.live().flat_map(|production| &bnf.productions[production].symbols);
    let used: BTreeSet<_> =
        symbols.filter_map(|it| if let Symbol::Token(token) = *it { Some(token) } else { None }).collect();
    let has_file = !file.items.is_empty();
    let case = if file.folds_case { Case::AnyAscii } else { Case::Exact };
    let exact: BTreeSet<_> = bnf.tokens.iter().filter_map(|token| file.exactly(&token.spelling)).collect();
    let mut stand_ins = Vec::new();
    let symbols = bnf.tokens.iter().enumerate().map(|(index, token)| {
        let similar = || file.find(&token.spelling).filter(|name| !exact.contains(name));
        match (file.exactly(&token.spelling).or_else(similar).filter(|_| token.has_name), &token.text) {
            _ if index == END => Expr::NotFollowedBy(Box::new(if file.settles_keywords && !file.competes {
                Expr::Regex("(?s:.)".to_owned())
            } else {
                Expr::Any
            })),
            (Some(name), _) => Expr::Name(name.to_owned()),
            (None, Some(text)) if token.spelling.starts_with('\'') || !text.contains(char::is_alphabetic) => {
                Expr::literal(text)
            }
            (None, Some(text)) => {
                // An alias of letters may be a keyword, or only a word for messages, such as "number".
                stand_ins.extend((token.has_name && used.contains(&index)).then_some((token, "its alias")));
                Expr::Literal(text.clone(), case)
            }
            (None, None) => {
                stand_ins.extend(used.contains(&index).then_some((token, "its own name")));
                Expr::Literal(token.spelling.clone(), case)
            }
        }
    });
    let symbols: Vec<_> = symbols.collect();
    for (token, text) in stand_ins {
        let cases = if case == Case::Exact { "" } else { ", in any letter case" };
        let message = format!("a token with no definition matches {text}{cases}");
        let help = if has_file { None } else { Some("define it in a `.gll` file, and import that as well") };
        job.warn(token.place, message, help);
    }

    let mut items = Vec::new();
    if !file.settles_keywords {
        let comments = Comments::above("As in a lexer, the longest token wins, and a keyword is never a name.");
        items.push(Item { comments, ..Definition::CompetingTokens.into() });
    }
    if !has_file {
        let is_token = |blank: &char| {
            used.iter().any(|&it| bnf.tokens[it].text.as_ref().is_some_and(|text| text.starts_with(*blank)))
        };
        let blanks: String =
            " \t\r\n".chars().filter(|blank| !is_token(blank)).flat_map(char::escape_default).collect();
        items.extend((!blanks.is_empty()).then(|| Definition::Skip(vec![Expr::Regex(format!("[{blanks}]+"))]).into()));
    }
    (symbols, items)
}
