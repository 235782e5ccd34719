//! The tokens as the parser sees them, once the lexer's commands have run.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use crate::antlr::files::Whole;
use crate::antlr::symbols::any_of;
use crate::antlr::syntax::{Atom, Command, Element, File, Rule, Word};
use crate::antlr::text::Reader;
use crate::job::{Failed, Job};
use crate::model::{Comments, Definition, Expr, Item};
use crate::names::Names;
use crate::report::Place;

#[derive(Default)]
pub struct Vocabulary<'w> {
    /// For each of ANTLR's token types, the tokens that come to have it.
    types: HashMap<&'w str, Vec<Expr>>,
    /// For each text that is a whole lexer rule, what a literal of that text in a parser rule stands for.
    literals: HashMap<String, Expr>,
    skipped: Vec<Expr>,
    declared: HashSet<&'w str>,
    /// The names of the types that rules use and no token has.
    unlexed: IndexMap<String, String>,
}

impl<'w> Vocabulary<'w> {
    /// Names the lexer rules, too.
    pub fn new(whole: &'w Whole, names: &mut Names, job: &mut Job) -> Result<Self, Failed> {
        let mut vocabulary = Self::default();
        vocabulary.declared.extend(whole.files.iter().flat_map(|file| &file.declared).map(|it| it.text.as_str()));
        for (file, rule) in whole.lexer_rules() {
            let spelling = rule.name.text.as_str();
            let name = names.give(spelling, &token_name(spelling, names));
            if rule.is_fragment {
                continue;
            }
            match type_of(file, rule, job) {
                Some(kind) => vocabulary.types.entry(kind).or_default().push(Expr::Name(name)),
                None => {
                    // A rule may name it all the same, and never finds it.
                    vocabulary.types.entry(spelling).or_default().push(Expr::Name(name.clone()));
                    vocabulary.skipped.push(Expr::Name(name));
                }
            }
        }
        for (file, rule) in whole.lexer_rules().filter(|(_, rule)| !rule.is_fragment) {
            if let [only] = &rule.alternatives[..]
                && let [Element { atom: Atom::Literal(word), suffix: None, .. }] = &only.elements[..]
                && let Ok(literal) = (Reader { file, ignores_case: whole.ignores_case_in(rule), job }).literal(word)
                && let Expr::Literal(text, _) = &literal
            {
                let own = Expr::Name(names.token(&rule.name.text));
                let tokens = vocabulary.types.get(rule.name.text.as_str()).into_iter().flatten();
                let meaning = any_of(tokens.map(|token| if *token == own { literal.clone() } else { token.clone() }));
                vocabulary.literals.entry(text.clone()).or_insert(meaning.unwrap_or_else(Expr::never));
            }
        }
        job.check().map(|()| vocabulary)
    }

    /// What a token's name stands for in a parser rule.
    pub fn reference(&mut self, spelling: &str, place: Place, names: &mut Names, job: &mut Job) -> Expr {
        if let Some(tokens) = self.types.get(spelling) {
            return Expr::choice(tokens.clone());
        }
        let name = self.unlexed.entry(spelling.to_owned()).or_insert_with(|| {
            let help = match self.declared.contains(spelling) {
                true => "if code made it in ANTLR, write its pattern",
                false => "it is defined as a token that matches nothing",
            };
            job.warn(place, format!("no lexer rule gives the token `{spelling}`"), help);
            names.fresh(&token_name(spelling, names))
        });
        Expr::Name(name.clone())
    }

    /// What a literal stands for in a parser rule.
    pub fn literal(&self, literal: Expr) -> Expr {
        let Expr::Literal(text, _) = &literal else { return literal };
        self.literals.get(text).cloned().unwrap_or(literal)
    }

    pub fn skip(&self) -> Option<Definition> {
        (!self.skipped.is_empty()).then(|| Definition::Skip(self.skipped.clone()))
    }

    /// Definitions for the tokens that only parser rules know of.
    pub fn unlexed(&self) -> Vec<Item> {
        let mut items: Vec<Item> =
            self.unlexed.values().map(|it| Definition::Token(it.clone(), Expr::never()).into()).collect();
        if let Some(first) = items.first_mut() {
            first.comments = Comments::above("No lexer rule gives these tokens, so they match nothing.");
        }
        items
    }
}

/// A token keeps its spelling, unless a rule such as `identifier` has taken that.
fn token_name(spelling: &str, names: &Names) -> String {
    let name = Names::default().token(spelling);
    if names.is_taken(&name) { name + "Token" } else { name }
}

/// The type that the parser sees a match of `rule` as, unless it is skipped or hidden.
fn type_of<'w>(file: &File, rule: &'w Rule, job: &mut Job) -> Option<&'w str> {
    let (mut kind, mut is_seen) = (rule.name.text.as_str(), true);
    for Command { name, argument } in rule.alternatives.iter().flat_map(|alternative| &alternative.commands) {
        let place = file.place(name.span);
        if rule.alternatives.len() > 1 {
            job.error(place, "a command must end the rule's only alternative", "put the alternatives in a group");
        }
        // ANTLR takes `Skip` for `skip`.
        match (name.text.to_ascii_lowercase().as_str(), argument) {
            ("skip", None) => is_seen = false,
            ("channel", Some(Word { text, .. })) => is_seen &= text == "0" || text == "DEFAULT_TOKEN_CHANNEL",
            ("type", Some(Word { text, .. })) => kind = text,
            ("more", None) => job.warn(place, "`more` is not carried over", "this text is a token of its own"),
            ("mode" | "pushmode", Some(_)) | ("popmode", None) => {
                job.warn(
                    place,
                    "a change of lexer mode is not carried over",
                    "the tokens of all modes compete everywhere",
                );
            }
            _ => {
                let help = "there are `skip`, `more`, `popMode`, `type(…)`, `channel(…)`, `mode(…)` and `pushMode(…)`";
                job.error(place, "this is no lexer command", help);
            }
        }
    }
    is_seen.then_some(kind)
}
