//! ANTLR 4.
//!
//! ANTLR lexes first, by the longest match and then the order of rules, and takes the first alternative that leads to
//! a parse. Those are `competing tokens;` and `ordered rules;`, so most rules carry over symbol for symbol.

mod asides;
mod files;
mod parser;
mod rules;
mod symbols;
mod syntax;
mod text;
mod tokens;

use std::collections::HashMap;

use crate::job::{Failed, Job};
use crate::model::{Comments, Definition, Expr, Grammar, Item, Rule};
use crate::names::Names;
use tokens::Vocabulary;

pub fn import(job: &mut Job) -> Result<Grammar, Failed> {
    let whole = files::gather(job)?;
    let mut names = Names::default();
    // Rules are the Rust types, so they have the first pick of names.
    whole.parser_rules().for_each(|(_, rule)| _ = names.rule(&rule.name.text));
    let mut vocabulary = Vocabulary::new(&whole, &mut names, job)?;
    let mut definitions: HashMap<_, _> = tokens::convert(&whole, &mut names, job)?;
    definitions.extend(rules::convert(&whole, &mut vocabulary, &mut names, job)?);

    let mut items = Vec::new();
    for (index, file) in whole.files.iter().enumerate() {
        items.extend(remarks(&file.opening));
        if index == 0 {
            items.extend([Definition::CompetingTokens.into(), Item::ordered_rules()]);
            items.extend(vocabulary.skip().map(Item::from));
        }
        for rule in &file.rules {
            items.extend(remarks(&rule.remarks));
            items.extend(definitions.remove(rule.name.text.as_str()).unwrap_or_default());
        }
        items.extend(remarks(&file.closing));
    }
    items.extend(vocabulary.unlexed());
    if whole.parser_rules().next().is_none() {
        let rule = Rule::new(names.fresh("Tokens"), "tokens", vec![Expr::Any.repeat(0, None).into()]);
        items.push(Item { comments: Comments::above("The source is a lexer alone."), ..Definition::Rule(rule).into() });
    }
    Ok(Grammar { items })
}

fn remarks(texts: &[String]) -> impl Iterator<Item = Item> {
    texts.iter().map(|text| Item::remark(vec![text.clone()]))
}
