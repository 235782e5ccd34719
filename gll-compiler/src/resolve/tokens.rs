//! `token` items to patterns, with the tokens that they name written out.

use gll_runtime::names::TokenKind;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::definitions::{Definitions, Meaning, Scope};
use super::fields::Fields;
use super::inlining::{Budget, in_order_of_use};
use super::terminals::stand_in;
use crate::bounds::{MAX_NESTING, too_deep};
use crate::diagnostic::{Diagnostic, Diagnostics, Location, Reported};
use crate::grammar::{External, Fragment, InputKind, Manner, Name, Pattern, Token};
use crate::lexicon::shape::is_regular;
use crate::notation::syntax::{Form, Part, Symbol, TokenBody};
use crate::spelling;

type Lowered<T = Pattern> = Result<T, Reported>;

/// Takes the tokens and fragments out of `definitions`.
pub fn lower(
    definitions: &mut Definitions,
    diagnostics: &mut Diagnostics,
) -> (Vec<Token>, Vec<Fragment>, Vec<External>, Patterns) {
    let mut written = std::mem::take(&mut definitions.tokens);
    let Definitions { scope, input, .. } = &*definitions;
    let mut externals = Vec::new();
    let (mut bodies, mut patterns) = (Vec::new(), Vec::new());
    for token in &mut written {
        match &mut token.body {
            TokenBody::Symbol(body) => {
                bodies.push(Some(body));
                patterns.push(Err(Reported));
            }
            TokenBody::External(code) => {
                bodies.push(None);
                patterns.push(Ok(Pattern::External(externals.len() as u32)));
                externals.push(External { token: token.name.clone(), code: *code });
            }
        }
    }
    let help = "a token is a regular expression: repeat with `*` or `+`, or remove `token` to make it a rule";
    let order = in_order_of_use(bodies, scope, index_of, ("token", help), diagnostics);

    let is_word = written.iter().map(|token| token.attributes.word.is_some()).collect();
    let mut known = Patterns { named: patterns, is_word, budget: Budget::new("tokens"), fields: Fields::default() };
    let mut lowering = Lowering { scope, input, known: &mut known, diagnostics };
    for index in order {
        if let TokenBody::Symbol(body) = &written[index].body {
            lowering.known.named[index] = lowering.token(&written[index].name, body);
        }
    }
    let fragments = written.split_off(written.partition_point(|token| !token.is_fragment));
    let fragments = fragments.into_iter().map(|it| Fragment { name: it.name, definition: it.definition });
    let tokens = written.into_iter().zip(&known.named).map(|(token, pattern)| Token {
        name: token.name,
        definition: token.definition,
        kind: TokenKind::Named,
        description: token.attributes.description,
        pattern: pattern.clone().unwrap_or_else(|Reported| stand_in()),
        word: token.attributes.word,
        spanned: token.attributes.spanned,
    });
    (tokens.collect(), fragments.collect(), externals, known)
}

fn index_of(meaning: Meaning) -> Option<usize> {
    match meaning {
        Meaning::Token(token) => Some(token.index()),
        Meaning::Fragment(index) => Some(index),
        Meaning::Rule(_) | Meaning::Template(_) => None,
    }
}

/// What it takes to make a pattern. Rules have patterns too, in `after` and `same`.
pub struct Patterns {
    /// Those of the tokens, and then those of the fragments.
    named: Vec<Lowered>,
    is_word: Vec<bool>,
    budget: Budget,
    pub fields: Fields,
}

impl Patterns {
    /// The index of the `#[word]` token that `symbol` names, if it does.
    pub fn word(&self, symbol: &Symbol, scope: &Scope) -> Option<usize> {
        let Form::Name(name, _) = &symbol.form else { return None };
        scope.get(name).and_then(index_of).filter(|&index| self.is_word[index])
    }
}

pub struct Lowering<'a> {
    pub scope: &'a Scope,
    pub input: &'a InputKind,
    pub known: &'a mut Patterns,
    pub diagnostics: &'a mut Diagnostics,
}

impl Lowering<'_> {
    fn token(&mut self, name: &Name, body: &Symbol) -> Lowered {
        let pattern = self.pattern(body)?;
        if pattern.is_deeper_than(MAX_NESTING) {
            return Err(self.diagnostics.push(too_deep(name.location)));
        }
        Ok(pattern)
    }

    pub fn pattern(&mut self, symbol: &Symbol) -> Lowered {
        let location = symbol.location;
        Ok(match &symbol.form {
            Form::Terminal(terminal) => {
                terminal.check(self.input, self.diagnostics)?;
                // A template may have made many copies of it.
                self.known.budget.check()?;
                let pattern = terminal.pattern();
                self.known.budget.spend(size(&pattern) - 1, location, self.diagnostics)?;
                pattern
            }
            Form::Name(name, _) => self.named(name)?,
            Form::Sequence(parts) => self.sequence(parts)?,
            Form::Choice(branches) => {
                for slash in branches.iter().filter_map(|branch| branch.slash) {
                    let help = "write `|`: a token takes the longest of its choices";
                    self.diagnostics.report(slash, "`/` has no meaning in a token", help);
                }
                Pattern::Choice(self.each(branches.iter().map(|branch| &branch.symbol))?)
            }
            Form::Optional(item) => repeat(self.pattern(item)?, 0, Some(1)),
            Form::List { item, separator: None, min, max } => repeat(self.pattern(item)?, *min, *max),
            Form::List { item, separator: Some(separator), min, .. } => {
                let (item, separator) = (self.pattern(item), self.pattern(separator));
                self.separated(item?, separator?, *min, location)?
            }
            Form::Except(kept, refused) => {
                let (kept, refused) = (self.pattern(kept), self.pattern(refused));
                Pattern::Except(Box::new(kept?), Box::new(refused?))
            }
            Form::FollowedBy(inner) => Pattern::FollowedBy(Box::new(self.pattern(inner)?)),
            Form::NotFollowedBy(inner) => Pattern::NotFollowedBy(Box::new(self.pattern(inner)?)),
            Form::Longest(inner) => self.needless("longest", "always takes its longest match", inner, location)?,
            Form::Text(inner) => self.needless("text", "always has its text as its value", inner, location)?,
            Form::Manner(Manner::Lazy, inner) => self.lazy(inner, location)?,
            Form::Manner(Manner::Block, inner) => self.needless("block", "holds no other tokens", inner, location)?,
            Form::Manner(manner, inner) => self.needless(manner.word(), "has no operands", inner, location)?,
            Form::Same(field) => self.same(field)?,
            Form::Take(number) => Pattern::Take(self.known.fields.count(number, self.input, self.diagnostics)?),
            Form::Counted(item, number) => {
                let (item, count) = (self.pattern(item), self.known.fields.count(number, self.input, self.diagnostics));
                Pattern::Counted(Box::new(item?), count?)
            }
            Form::After(inner) => Pattern::After(Box::new(self.pattern(inner)?)),
            Form::Line(depth) => {
                let message = format!("`{}` is a whole token, not a part of one", spelling::line(*depth));
                return Err(self.diagnostics.report(location, message, "for a plain line break, write `r\"\\r?\\n\"`"));
            }
            Form::Any => {
                let help = "for any one character, write the regex `r\"(?s).\"`";
                return Err(self.diagnostics.report(location, "`any` is a whole token, not a part of one", help));
            }
            Form::Parameter(_) | Form::Broken => return Err(Reported),
        })
    }

    fn same(&mut self, field: &Name) -> Lowered {
        let (id, word) = self.known.fields.read(field, self.input, self.diagnostics)?;
        let Some(Ok(word)) = word.map(|index| &self.known.named[index]) else { return Ok(Pattern::Same(id)) };
        // A word comes again only as a whole word: as one that is not among the words with another text.
        let mut word_except = |refused| {
            let word = copy(word, &mut self.known.budget, field.location, self.diagnostics)?;
            Ok(Pattern::Except(Box::new(word), Box::new(refused)))
        };
        word_except(Pattern::Same(id)).and_then(word_except)
    }

    /// A field that is read again holds the rest of its sequence.
    fn sequence(&mut self, parts: &[Part]) -> Lowered {
        let mut lowered = Vec::new();
        for part in parts {
            lowered.push(self.pattern(&part.symbol));
            if let Some(name) = &part.field {
                self.known.fields.open(name, self.known.word(&part.symbol, self.scope));
            }
        }
        let (mut rest, mut fields) = (Ok(Vec::new()), 0);
        for (part, pattern) in parts.iter().zip(lowered).rev() {
            let field = part.field.as_ref().map(|name| (name, self.known.fields.close()));
            if let Some((name, None)) = field.filter(|_| rest.is_ok()) {
                let help = "a token's value is its text: remove the name, or make this a rule";
                self.diagnostics.report(name.location, "a token can only have a field that it reads again", help);
            }
            rest = rest.and_then(|mut rest: Vec<Pattern>| match field {
                Some((name, Some(_))) if fields == MAX_NESTING => Err(self.diagnostics.push(too_deep(name.location))),
                Some((_, Some(id))) => {
                    rest.reverse();
                    fields += 1;
                    Ok(vec![Pattern::Field(id, Box::new(pattern?), Box::new(Pattern::Sequence(rest)))])
                }
                _ => {
                    rest.push(pattern?);
                    Ok(rest)
                }
            });
        }
        rest.map(|rest| Pattern::Sequence(rest.into_iter().rev().collect()))
    }

    /// Lowers all of `symbols`, so that a mistake in one hides none in the next.
    fn each<'s>(&mut self, symbols: impl Iterator<Item = &'s Symbol>) -> Lowered<Vec<Pattern>> {
        symbols.map(|symbol| self.pattern(symbol)).collect::<Vec<_>>().into_iter().collect()
    }

    fn named(&mut self, name: &Name) -> Lowered {
        let meaning = self.scope.get(name);
        match (meaning.and_then(index_of), meaning) {
            (Some(index), _) => {
                let pattern = self.known.named[index].as_ref().map_err(|reported| *reported)?;
                copy(pattern, &mut self.known.budget, name.location, self.diagnostics)
            }
            (None, Some(Meaning::Rule(_))) => {
                let help = format!("make `{}` a token too, or make this token a rule", name.text);
                Err(self.diagnostics.report(
                    name.location,
                    format!("a token cannot use the rule `{}`", name.text),
                    help,
                ))
            }
            (None, _) => Err(Reported),
        }
    }

    /// `X (S X)*`, which is optional if `min` is 0.
    fn separated(&mut self, item: Pattern, separator: Pattern, min: u32, location: Location) -> Lowered {
        let again = copy(&item, &mut self.known.budget, location, self.diagnostics)?;
        let list = Pattern::Sequence(vec![item, repeat(Pattern::Sequence(vec![separator, again]), 0, None)]);
        Ok(if min == 0 { repeat(list, 0, Some(1)) } else { list })
    }

    fn lazy(&mut self, inner: &Symbol, location: Location) -> Lowered {
        let mut pattern = self.pattern(inner)?;
        if !inner.is_repetition() {
            return Err(self.diagnostics.push(not_a_repetition(location)));
        } else if !is_regular(&pattern) {
            let help = "repeat with `!` before the item instead, as in `(!End Item)* End`";
            return Err(self.diagnostics.report(location, "in a token, a lazy repetition cannot hold a filter", help));
        }
        make_lazy(&mut pattern, matches!(inner.form, Form::List { separator: Some(_), .. }));
        Ok(pattern)
    }

    fn needless(&mut self, word: &str, reason: &str, inner: &Symbol, location: Location) -> Lowered {
        let help = format!("remove it: a token {reason}");
        self.diagnostics.report(location, format!("`{word}` has no meaning in a token"), help);
        self.pattern(inner)
    }
}

fn repeat(item: Pattern, min: u32, max: Option<u32>) -> Pattern {
    Pattern::Repeat { item: Box::new(item), min, max, lazy: false }
}

/// Marks the loops that stand for one repetition of the notation. A separated list has them after its first item.
fn make_lazy(pattern: &mut Pattern, is_separated: bool) {
    match pattern {
        Pattern::Repeat { item, lazy, .. } => {
            *lazy = true;
            if is_separated {
                make_lazy(item, false);
            }
        }
        Pattern::Sequence(parts) => parts.last_mut().into_iter().for_each(|later| make_lazy(later, false)),
        _ => {}
    }
}

/// The error for a `lazy` around anything else.
pub fn not_a_repetition(location: Location) -> Diagnostic {
    Diagnostic::new(location, "only a repetition can be `lazy`").help("write `lazy(X*)`, `lazy(X+)` or `lazy(X?)`")
}

fn copy(pattern: &Pattern, budget: &mut Budget, location: Location, diagnostics: &mut Diagnostics) -> Lowered {
    budget.check()?;
    budget.spend(size(pattern), location, diagnostics)?;
    Ok(pattern.clone())
}

/// What a copy of `pattern` costs.
fn size(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Literal { bytes, .. } => Budget::cost(bytes.len()),
        Pattern::Regex(regex) => regex_size(regex),
        _ => 1 + pattern.children().into_iter().map(size).sum::<usize>(),
    }
}

fn regex_size(regex: &Hir) -> usize {
    match regex.kind() {
        HirKind::Literal(literal) => Budget::cost(literal.0.len()),
        HirKind::Class(Class::Unicode(class)) => Budget::cost(size_of_val(class.ranges())),
        kind => 1 + kind.subs().iter().map(regex_size).sum::<usize>(),
    }
}
