//! Parser rules.

mod draft;
mod fields;
mod levels;
mod mending;

use std::collections::{HashMap, HashSet};

use super::files::{Whole, setting};
use super::symbols::{any_of, names_in, repeated};
use super::syntax::{self, Atom, Element, is_token_name};
use super::text::Reader;
use super::tokens::Vocabulary;
use crate::job::{Failed, Job};
use crate::model::{Alternative, Associativity, Definition, Expr, Item, Rule};
use crate::names::{self, Names};
use draft::{Draft, Role};

/// The item that each parser rule becomes, by its spelling.
pub fn convert<'w>(
    whole: &'w Whole,
    vocabulary: &mut Vocabulary<'w>,
    names: &mut Names,
    job: &mut Job,
) -> Result<HashMap<&'w str, Vec<Item>>, Failed> {
    let mut drafts = Vec::new();
    for (file, rule) in whole.parser_rules() {
        let reader = Reader { file, ignores_case: whole.ignores_case, job };
        drafts.push(Converter { whole, vocabulary, names, reader }.rule(rule));
    }
    job.check()?;
    drop_final_eof(&mut drafts);
    mending::keep_empty_nodes(&mut drafts);
    mending::add_base_cases(&mut drafts, job);

    let item = |((_, rule), (name, levels)): ((_, &'w syntax::Rule), _)| {
        let definition = Definition::Rule(Rule { name, spelling: rule.name.text.clone(), levels, ..Rule::default() });
        (rule.name.text.as_str(), vec![with_comments(definition.into(), rule)])
    };
    let names = drafts.iter().map(|draft| draft.name.clone());
    Ok(whole.parser_rules().zip(names.zip(levels::arrange(&drafts, job))).map(item).collect())
}

/// The comments of a rule's only alternative read better as the rule's.
fn with_comments(mut item: Item, rule: &syntax::Rule) -> Item {
    item.comments = rule.comments.clone();
    if let Definition::Rule(Rule { levels, .. }) = &mut item.definition
        && let [level] = &mut levels[..]
        && let [only] = &mut level.alternatives[..]
    {
        item.comments.above.append(&mut only.comments.above);
    }
    item
}

fn eof() -> Expr {
    Expr::NotFollowedBy(Box::new(Expr::Any))
}

/// A parse covers the whole input, so a rule that no other uses needs no `EOF` at its end.
fn drop_final_eof(drafts: &mut [Draft]) {
    let used: HashSet<String> = drafts.iter().flat_map(Draft::bodies).flat_map(names_in).map(str::to_owned).collect();
    for draft in drafts.iter_mut().filter(|draft| !used.contains(&draft.name)) {
        for (_, Alternative { body, .. }) in &mut draft.alternatives {
            let mut parts = if let Expr::Sequence(parts) = &*body { parts.clone() } else { vec![body.clone()] };
            parts.pop_if(|last| *last == eof() || *last == eof().optional());
            *body = Expr::sequence(parts);
        }
    }
}

struct Converter<'r, 'w, 'a> {
    whole: &'w Whole,
    vocabulary: &'r mut Vocabulary<'w>,
    names: &'r mut Names,
    reader: Reader<'r, 'a>,
}

impl Converter<'_, '_, '_> {
    fn rule(&mut self, rule: &syntax::Rule) -> Draft {
        let mut labels = Names::default();
        let mut convert = |source: &syntax::Alternative| {
            if let Some(command) = source.commands.first() {
                self.reader.job.error(
                    self.reader.file.place(command.name.span),
                    "only a lexer rule has commands",
                    None,
                );
            }
            let role = role(&rule.name.text, source);
            let alternative = Alternative {
                comments: source.comments.clone(),
                label: source.label.as_ref().map(|label| labels.fresh(&names::camel_case(&label.text))),
                ..fields::tidy(&self.sequence(source)).into()
            };
            (role, alternative)
        };
        let alternatives = rule.alternatives.iter().map(&mut convert).collect();
        Draft { name: self.names.rule(&rule.name.text), place: self.reader.file.place(rule.name.span), alternatives }
    }

    /// A symbol that is a mistake is left out, so that the rest is checked too.
    fn sequence(&mut self, alternative: &syntax::Alternative) -> Expr {
        for option in alternative.options.iter().filter(|option| option.name.text != "assoc") {
            let message = format!("the option `{}` is not carried over", option.name.text);
            self.reader.job.warn(self.reader.file.place(option.name.span), message, None);
        }
        Expr::sequence(alternative.elements.iter().filter_map(|element| self.element(element).ok()))
    }

    fn element(&mut self, element: &Element) -> Result<Expr, Failed> {
        let atom = self.atom(&element.atom, element)?;
        Ok(match &element.field {
            // `EOF` has no value.
            Some(field) if atom != eof() => {
                Expr::Field(names::field(&field.text), Box::new(repeated(atom, element.suffix)))
            }
            _ => repeated(atom, element.suffix),
        })
    }

    fn atom(&mut self, atom: &Atom, element: &Element) -> Result<Expr, Failed> {
        let (file, place) = (self.reader.file, self.reader.file.place(element.span));
        match atom {
            Atom::Reference(name) if name.text == "EOF" => Ok(eof()),
            Atom::Reference(name) if is_token_name(&name.text) => {
                Ok(self.vocabulary.reference(&name.text, file.place(name.span), self.names, self.reader.job))
            }
            Atom::Reference(name) => self.names.get(&name.text).map(|it| Expr::Name(it.to_owned())).ok_or_else(|| {
                let known = self.whole.parser_rules().map(|(_, rule)| rule.name.text.as_str());
                self.reader.job.unknown(
                    file.place(name.span),
                    format!("there is no rule `{}`", name.text),
                    &name.text,
                    known,
                )
            }),
            Atom::Literal(word) => Ok(self.vocabulary.literal(self.reader.literal(word)?)),
            Atom::Wildcard => Ok(Expr::Any),
            Atom::Group(alternatives) => Ok(Expr::choice(alternatives.iter().map(|it| self.sequence(it)))),
            Atom::Not(inner) => {
                let is_token = |atom: &&Atom| match atom {
                    Atom::Reference(name) => is_token_name(&name.text),
                    _ => matches!(atom, Atom::Literal(_)),
                };
                let members = inner.members().filter(|members| members.iter().all(is_token));
                let members = members
                    .ok_or_else(|| self.reader.job.error(place, "in a parser rule, `~` takes only tokens", None))?;
                let excluded = members.into_iter().map(|it| self.atom(it, element)).collect::<Result<Vec<_>, _>>()?;
                Ok(any_of(excluded.into_iter().filter(|it| *it != eof())).map_or(Expr::Any, |it| Expr::Any.except(it)))
            }
            Atom::Range(..) | Atom::Set(_) => {
                Err(self.reader.job.error(place, "only a lexer rule can have a set of characters", "make it a token"))
            }
        }
    }
}

/// ANTLR takes only a bare use of the rule, first or last in an alternative, for an operand.
fn role(rule: &str, alternative: &syntax::Alternative) -> Role {
    let is_operand = |element: &Element| matches!(element, Element { atom: Atom::Reference(name), suffix: None, .. } if name.text == rule);
    let [first, .., last] = &alternative.elements[..] else { return Role::Primary };
    match (is_operand(first), is_operand(last), setting(&alternative.options, "assoc")) {
        (true, true, Some(side)) if side.text == "right" => Role::Binary(Associativity::Right),
        (true, true, _) => Role::Binary(Associativity::Left),
        (true, false, _) => Role::Suffix,
        (false, true, _) => Role::Prefix,
        (false, false, _) => Role::Primary,
    }
}
