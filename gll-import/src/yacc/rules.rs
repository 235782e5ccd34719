//! The rules of a yacc grammar.

use std::collections::HashMap;

use gll::Spanned;

use super::bnf::{Bnf, Production, Rule, Symbol};
use super::declarations::Reader;
use super::syntax::{self, Alternative, Entry, Part};
use crate::job::{Failed, Job};
use crate::model::Comments;
use crate::remarks::{Remarks, unmark_c};
use crate::report::Place;

/// Reads the source `file`.
pub fn read(job: &mut Job, file: usize) -> Result<Bnf, Failed> {
    let (source, arena) = (job.source(file), gll::Arena::new());
    let text = source.text.as_str();
    let forest = syntax::File::forest(text).map_err(|error| syntax_error(job, file, &error))?;
    let parsed = forest.value_in(&arena).map_err(|error| job.syntax_error(file, &error))?;
    let mut remarks = Remarks::new(text, &forest, unmark_c);

    let mut reader = Reader::new(job, file);
    let mut written = Vec::new();
    parsed.declarations.iter().for_each(|declaration| reader.declare(&declaration.value, declaration.span));
    for entry in parsed.entries {
        match entry {
            Entry::Rule(rule) => written.push(*rule),
            Entry::Declaration(declaration) => reader.declare(declaration.value, declaration.span),
        }
    }
    if let Some(epilogue) = parsed.epilogue.filter(|epilogue| epilogue.value.trim_end() != "%%") {
        let start = epilogue.span.range().start;
        reader.leave_code(Place::new(file, start..start + "%%".len()));
    }
    if written.is_empty() {
        let end = parsed.epilogue.map_or(text.trim_end().len(), |epilogue| epilogue.span.range().start);
        return Err(job.error(Place::new(file, end..end), "there is no rule after `%%`", None));
    }

    let rules = reader.name_rules(&written);
    for (index, rule) in written.iter().enumerate() {
        let next = written.get(index + 1).map_or(text.len(), |next| next.name.span.range().start);
        reader.add_productions(rule, &rules, comments(text, rule, next, &mut remarks));
    }
    let mut bnf = reader.bnf;
    bnf.last_remarks = remarks.rest();
    job.check().map(|()| bnf)
}

/// A block that is never closed takes the rest of the file, so the parser's error is far from its cause.
fn syntax_error(job: &mut Job, file: usize, error: &gll::Error) -> Failed {
    let source = job.source(file);
    let text = source.text.as_str();
    if error.span().range().start >= text.trim_end().len()
        && let Some(Ok(whole)) = syntax::Opening::parser().prefixes(text).last()
        && let end = whole.span().range().end
        && text[..end].ends_with('{')
    {
        let opening = if text[..end].ends_with("%{") { "%{" } else { "{" };
        return job.error(
            Place::new(file, end - opening.len()..end),
            format!("this `{opening}` is never closed"),
            None,
        );
    }
    job.syntax_error(file, error)
}

/// The comments of a rule as it is written.
struct RuleComments {
    apart: Vec<crate::model::Item>,
    above: Vec<String>,
    alternatives: Vec<Comments>,
}

fn comments(text: &str, rule: &syntax::Rule, next_rule: usize, remarks: &mut Remarks) -> RuleComments {
    let start = rule.name.span.range().start;
    let (apart, above) = remarks.before_rule(start);
    let nexts = rule.alternatives.iter().skip(1).map(|next| next.span.range().start).chain([next_rule]);
    let alternatives = rule.alternatives.iter().zip(nexts).map(|(alternative, next)| {
        let mut span = alternative.span.range();
        // What stands before the action of an empty alternative, as `/* empty */` does, is beside it.
        if !alternative.0.iter().any(|part| matches!(part.value, Part::Symbol(..))) {
            span.start -= text[..span.start].rsplit(['|', ':', '\n']).next().map_or(0, str::len);
        }
        // Comments on the lines between two alternatives are about the second.
        remarks.around(span, next, (next == next_rule).then_some(start))
    });
    RuleComments { apart, above, alternatives: alternatives.collect() }
}

impl Reader<'_, '_> {
    /// Makes the rules, still empty, and gives their indices by name.
    fn name_rules<'s>(&mut self, written: &[&syntax::Rule<'s>]) -> HashMap<&'s str, usize> {
        let mut rules = HashMap::new();
        for name in written.iter().map(|rule| rule.name) {
            let (spelling, place) = (name.value.to_owned(), self.place(&name));
            if self.tokens.contains_key(name.value) {
                self.job.error(place, format!("`{spelling}` is a token, so it cannot have a rule"), None);
            }
            rules.entry(name.value).or_insert_with(|| {
                self.bnf.rules.push(Rule {
                    spelling,
                    place,
                    remarks: Vec::new(),
                    above: Vec::new(),
                    productions: Vec::new(),
                });
                self.bnf.rules.len() - 1
            });
        }
        if let Some(start) = self.start {
            self.bnf.start = rules.get(start.value).copied().unwrap_or_else(|| {
                let message = format!("there is no rule `{}` to start from", start.value);
                self.job.unknown(self.place(&start), message, start.value, rules.keys().copied());
                0
            });
        }
        rules
    }

    fn add_productions(&mut self, written: &syntax::Rule, rules: &HashMap<&str, usize>, comments: RuleComments) {
        let rule = rules[written.name.value];
        self.bnf.rules[rule].remarks.extend(comments.apart);
        self.bnf.rules[rule].above.extend(comments.above);
        for (alternative, comments) in written.alternatives.iter().zip(comments.alternatives) {
            let production = Production { comments, ..self.production(rule, alternative, rules) };
            self.bnf.rules[rule].productions.push(self.bnf.productions.len());
            self.bnf.productions.push(production);
        }
    }

    fn production(&mut self, rule: usize, written: &Spanned<Alternative>, rules: &HashMap<&str, usize>) -> Production {
        let (mut symbols, mut fields, mut prec) = (Vec::new(), Vec::new(), None);
        let mut place = self.place(written);
        for part in written.0 {
            let here = self.place(part);
            match &part.value {
                Part::Symbol(symbol, field) => {
                    symbols.push(self.symbol(symbol, rules));
                    fields.push(field.map(|field| field.0.to_owned()));
                    place.end = here.end;
                }
                Part::Prec(symbol) => prec = Some((here, self.token(symbol))),
                Part::Action(..) => self.job.warn(here, "an action is left out", None),
                Part::Predicate(_) => self.job.warn(here, "a predicate is left out, and taken to hold", None),
                Part::Choice(_) => self.job.warn(here, "this choice among trees is left to the one-tree policy", None),
                Part::Expect(..) => self.job.warn(here, "this setting of the generator is left out", None),
                Part::Empty => {}
            }
        }
        if let Some(empty) = written.0.iter().find(|part| matches!(part.value, Part::Empty) && !symbols.is_empty()) {
            self.job.error(self.place(empty), "`%empty` stands in an alternative that has symbols", None);
        }
        let last_token =
            symbols.iter().rev().find_map(|it| if let Symbol::Token(token) = *it { Some(token) } else { None });
        let token = prec.map(|(_, token)| token).or(last_token.filter(|_| self.has_default_prec));
        let rank = token.and_then(|token| self.bnf.tokens[token].rank);
        Production {
            rule,
            symbols,
            fields,
            rank,
            prec: prec.map(|(place, _)| place),
            place,
            comments: Comments::default(),
        }
    }

    fn symbol(&mut self, symbol: &Spanned<&syntax::Symbol>, rules: &HashMap<&str, usize>) -> Symbol {
        if let syntax::Symbol::Name(name) = *symbol.value {
            if let Some(&rule) = rules.get(name) {
                return Symbol::Rule(rule);
            }
            if !self.tokens.contains_key(name) {
                let known = rules.keys().copied().chain(self.tokens.keys().map(String::as_str));
                self.job.unknown(self.place(symbol), format!("`{name}` has no rule, and no `%token`"), name, known);
            }
        }
        Symbol::Token(self.token(symbol))
    }
}
