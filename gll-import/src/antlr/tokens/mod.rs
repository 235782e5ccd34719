//! Lexer rules. A token of the notation is regular and takes some text, and ANTLR's need be neither.

mod empty;
mod end;
mod lazy;
mod recursion;
mod table;
mod trial;
mod vocabulary;

use std::collections::HashMap;

use super::files::Whole;
use super::symbols::{is_lazy, map_children, repeated};
use super::syntax::{Alternative, Atom, Element, Rule, is_token_name};
use super::text::Reader;
use crate::characters;
use crate::job::{Failed, Job};
use crate::model::{Comments, Definition, Expr, Item};
use crate::names::Names;
use crate::print;
use table::{Entry, Table};

pub use vocabulary::Vocabulary;

/// The items that each lexer rule becomes, by its spelling.
pub fn convert<'w>(whole: &'w Whole, names: &mut Names, job: &mut Job) -> Result<HashMap<&'w str, Vec<Item>>, Failed> {
    let mut table = Table::default();
    for (origin, (file, rule)) in whole.lexer_rules().enumerate() {
        let reader = Reader { file, ignores_case: whole.ignores_case_in(rule), job };
        let pattern = Converter { whole, names, reader }.choice(&rule.alternatives).unwrap_or(Expr::EMPTY);
        let entry = Entry { pattern, is_fragment: rule.is_fragment, origin, place: file.place(rule.name.span) };
        table.entries.insert(names.token(&rule.name.text), entry);
    }
    job.check()?;
    recursion::remove(&mut table, names, job)?;
    end::spell_out(&mut table, job)?;
    empty::remove(&mut table, job)?;
    lazy::lift_choices(&mut table);

    let rules: Vec<_> = whole.lexer_rules().map(|(_, rule)| rule).collect();
    let mut items: Vec<Vec<Item>> = vec![Vec::new(); rules.len()];
    for (name, Entry { pattern, is_fragment, origin, .. }) in table.entries {
        let define = if is_fragment { Definition::Fragment } else { Definition::Token };
        items[origin].push(define(name, compact(&pattern)).into());
    }
    for (rule, items) in rules.iter().zip(&mut items) {
        if items.is_empty() {
            items.push(Definition::Remark.into());
        }
        items[0].comments = comments_of(rule);
    }
    Ok(rules.iter().map(|rule| rule.name.text.as_str()).zip(items).collect())
}

/// A token has no place for comments but above it and beside it.
fn comments_of(rule: &Rule) -> Comments {
    let mut all = rule.comments.clone();
    for Alternative { comments, .. } in &rule.alternatives {
        all.above.extend(comments.above.clone());
        if rule.alternatives.len() == 1 { &mut all.beside } else { &mut all.above }.extend(comments.beside.clone());
    }
    all
}

fn any_character() -> Expr {
    Expr::Regex(characters::class(&characters::range(0, u32::MAX)))
}

struct Converter<'r, 'a> {
    whole: &'r Whole,
    names: &'r Names,
    reader: Reader<'r, 'a>,
}

impl Converter<'_, '_> {
    fn choice(&mut self, alternatives: &[Alternative]) -> Result<Expr, Failed> {
        let mut sequence =
            |it: &Alternative| it.elements.iter().map(|it| self.element(it)).collect::<Result<Vec<_>, _>>();
        Ok(Expr::choice(alternatives.iter().map(|it| sequence(it).map(Expr::sequence)).collect::<Result<Vec<_>, _>>()?))
    }

    fn element(&mut self, element: &Element) -> Result<Expr, Failed> {
        let place = self.reader.file.place(element.span);
        if let Some(field) = &element.field {
            self.reader.job.warn(self.reader.file.place(field.span), "a field in a token is not carried over", None);
        }
        let item = match &element.atom {
            Atom::Reference(name) if name.text == "EOF" => end::of_input(),
            Atom::Reference(name) => match self.names.get(&name.text).filter(|_| is_token_name(&name.text)) {
                Some(name) => Expr::Name(name.to_owned()),
                None => {
                    let known = self.whole.lexer_rules().map(|(_, rule)| rule.name.text.as_str());
                    let (place, message) =
                        (self.reader.file.place(name.span), format!("there is no lexer rule `{}`", name.text));
                    return Err(self.reader.job.unknown(place, message, &name.text, known));
                }
            },
            Atom::Literal(word) => self.reader.literal(word)?,
            Atom::Range(..) | Atom::Set(_) => self.reader.class(&[&element.atom], false, place)?,
            Atom::Not(inner) => self.reader.class(&inner.members().unwrap_or_else(|| vec![inner]), true, place)?,
            Atom::Wildcard => any_character(),
            Atom::Group(alternatives) => self.choice(alternatives)?,
        };
        Ok(repeated(item, element.suffix))
    }
}

/// Joins classes to their repetitions and to their neighbours: `r"[a-z]" r"[0-9]"*` reads better as `r"[a-z][0-9]*"`.
/// Until here, every regex is one class.
fn compact(pattern: &Expr) -> Expr {
    const LONGEST_JOINED: usize = 80;
    let repeated_class = |expr: &Expr| {
        let Expr::Repeat { item, min, max } = expr else { return None };
        let Expr::Regex(class) = &**item else { return None };
        Some(format!("{class}{}", print::count(*min, *max)))
    };
    if let Some(regex) = repeated_class(pattern) {
        return Expr::Regex(regex);
    }
    if let Some(regex) = pattern.children().first().filter(|_| is_lazy(pattern)).and_then(|it| repeated_class(it)) {
        return Expr::Regex(regex + "?");
    }
    match map_children(pattern, compact) {
        Expr::Sequence(mut parts) => {
            parts.dedup_by(|next, last| match (last, next) {
                (Expr::Regex(last), Expr::Regex(next)) if last.len() + next.len() <= LONGEST_JOINED => {
                    last.push_str(next);
                    true
                }
                _ => false,
            });
            Expr::sequence(parts)
        }
        other => other,
    }
}
