//! What each alternative makes of its fields, and what is wrong with that.

use crate::Sources;
use crate::collections::IndexSet;
use crate::diagnostic::{Diagnostic, Location};
use crate::grammar::{Alternative, Attribute, Expr, ExprKind, Grammar, Label, Name, Rule};
use gll_runtime::ids::RuleId;
use gll_runtime::names::TokenKind;

use super::model::{AltValue, Make, Read, RuleValue, Value, Values};
use super::read::{Reader, inner_symbols, lone};
use super::survey::derive_in;
use super::words::{attribute_name, label_of_literal, mentions_variable};

/// Checks every rule against its entry in `values`.
pub(super) fn check(grammar: &Grammar, sources: &Sources, values: &[Value], mistakes: &mut Vec<Diagnostic>) -> Values {
    let mut checker = Checker {
        grammar,
        sources,
        reader: Reader::new(grammar, values),
        earlier: mistakes,
        uses_spans: false,
        labels: IndexSet::default(),
        shared: grammar.rules.iter().filter_map(|rule| rule.variants_of.map(Value::Node)).collect(),
    };
    let mut rules: Vec<_> = grammar.rules.iter().zip(values).map(|(rule, &value)| checker.rule(rule, value)).collect();
    for (index, value) in values.iter().enumerate() {
        let Value::Node(owner) = value else { continue };
        let is_variant =
            |place: &usize| matches!(rules[index].alternatives[*place].make, Make::Struct | Make::Variant(_));
        let own: Vec<_> = (0..rules[index].alternatives.len()).filter(is_variant).collect();
        rules[owner.index()].variants.extend(own.into_iter().map(|place| (RuleId::new(index), place)));
    }
    let Checker { reader: Reader { kept_tokens, uses_text, mistakes: found, .. }, uses_spans, .. } = checker;
    for mistake in found {
        // A template's mistake is found again at each use.
        if !mistakes.contains(&mistake) {
            mistakes.push(mistake);
        }
    }
    Values { rules, kept_tokens, uses_spans: uses_spans || uses_text }
}

struct Checker<'g> {
    grammar: &'g Grammar,
    sources: &'g Sources,
    reader: Reader<'g>,
    /// What the compiler found.
    earlier: &'g [Diagnostic],
    uses_spans: bool,
    /// The variants so far, each with its type.
    labels: IndexSet<(Value, String)>,
    /// The types to which some rule adds variants with `as`.
    shared: IndexSet<Value>,
}

impl Checker<'_> {
    fn rule(&mut self, rule: &Rule, value: Value) -> RuleValue {
        self.uses_spans |= rule.spanned || value == Value::Text;
        if let (Some(derive), Some(_)) = (derive_in(&rule.attributes), rule.result) {
            let message = format!("`{}` has a `-> Type`, so there is no generated type to derive for", rule.name.text);
            self.report(derive.0, message, "remove the `#[derive]`, or remove the `-> Type` and the actions");
        }
        self.check_shared_type(rule, value);
        let stray_action =
            rule.alternatives.iter().find_map(|alt| alt.action.as_ref()).filter(|_| rule.result.is_none());
        if let Some(action) = stray_action {
            let message = format!("an action needs its rule to have a type, and `{}` has none", rule.name.text);
            self.report(action.block.0, message, format!("write `{} -> Type = …`", rule.name.text));
        }
        let is_typed = rule.result.is_some()
            || derive_in(&rule.attributes).is_some()
            || derive_in(&self.grammar.attributes).is_some();
        let mut alternatives: Vec<AltValue> = Vec::new();
        for alt in &rule.alternatives {
            let reported = self.reader.mistakes.len();
            let alt_value = match value {
                _ if stray_action.is_some() => self.without_fields(alt, Make::Nothing),
                Value::Text if !is_typed || !matches!(alt.label, Label::Transparent(_)) => {
                    self.without_fields(alt, Make::MatchedText)
                }
                _ => self.alternative(rule, value, alt),
            };
            if self.is_broken(alt) {
                self.reader.mistakes.truncate(reported);
                alternatives.push(self.without_fields(alt, Make::Nothing));
            } else if self.reader.mistakes.len() > reported {
                alternatives.push(self.without_fields(alt, Make::Nothing));
            } else {
                alternatives.push(alt_value);
            }
        }
        self.check_attributes(rule, &alternatives);
        RuleValue { value, alternatives, variants: Vec::new() }
    }

    fn check_shared_type(&mut self, rule: &Rule, value: Value) {
        let Some(owner) = rule.variants_of else { return };
        let (Name { text: name, location }, written) = (&rule.name, &self.grammar.rules[owner.index()]);
        let is_attribute = |attribute: &Attribute| !matches!(attribute, Attribute::Doc(_));
        if rule.result.is_some() || rule.attributes.iter().any(is_attribute) {
            let help = format!("give the type's attributes to `{}`, or remove the `as`", written.name.text);
            self.report(*location, format!("`{name}` has no type of its own"), help);
        } else if value != Value::Node(owner) || written.variants_of.is_some() {
            let help = "after `as`, name a rule that has a `#[derive(…)]`, and no `as` or `-> Type`";
            self.report(
                *location,
                format!("`{}` has no generated type for `{name}` to add to", written.name.text),
                help,
            );
        }
    }

    /// Whether the alternative is only partly there, because of a mistake in it or in a template that it uses.
    fn is_broken(&self, alt: &Alternative) -> bool {
        self.earlier.iter().any(|mistake| overlap(mistake.location, alt.location)) || self.has_stand_in(&alt.body)
    }

    fn has_stand_in(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Token(token) => self.grammar.tokens[token.index()].is_stand_in(),
            _ => inner_symbols(expr).into_iter().any(|inner| self.has_stand_in(inner)),
        }
    }

    /// Reports the attributes that have no type or variant to go to.
    fn check_attributes(&mut self, rule: &Rule, alternatives: &[AltValue]) {
        let is_generated = |alt: &AltValue| matches!(alt.make, Make::Struct | Make::Variant(_) | Make::Nothing);
        let on_rule = (!alternatives.iter().any(is_generated)).then_some(&rule.attributes);
        let on_alternatives = rule.alternatives.iter().zip(alternatives).filter(|(_, alt)| !is_generated(alt));
        for attribute in on_rule.into_iter().chain(on_alternatives.map(|(alt, _)| &alt.attributes)).flatten() {
            if let Attribute::Other(code) = attribute
                && !matches!(attribute_name(self.sources.text(code.0)), "allow" | "doc")
            {
                let help = "remove it; only a rule with `#[derive(…)]` and labels makes a type";
                self.report(code.0, "this attribute has no generated type or variant to go to", help);
            }
        }
    }

    fn without_fields(&mut self, alt: &Alternative, make: Make) -> AltValue {
        AltValue { read: self.reader.nothing(&alt.body), make }
    }

    fn alternative(&mut self, rule: &Rule, value: Value, alt: &Alternative) -> AltValue {
        if let Some(action) = &alt.action {
            self.uses_spans |= action.fallible || mentions_variable(self.sources.text(action.block.0), "span");
            return AltValue { read: self.reader.named_fields(&alt.body), make: Make::Action(action.clone()) };
        }
        let read = self.reader.fields(&alt.body);
        let make = match &alt.label {
            Label::Transparent(location) => self.hand_on(rule, value, &read, *location),
            _ if rule.result.is_some() && read.fields.len() == 1 => self.hand_on(rule, value, &read, alt.location),
            _ if rule.result.is_some() => {
                let message = format!("this alternative of `{}` needs an action", rule.name.text);
                self.report(alt.location, message, "name its values, as in `left:Expr`, and add `=> { … }`")
            }
            Label::Named(label) => self.variant(value, label.clone()),
            Label::Absent if rule.alternatives.len() == 1 && !self.shared.contains(&value) => Make::Struct,
            Label::Absent => match self.own_label(alt) {
                Some(text) => self.variant(value, Name { text, location: lone(&alt.body).location }),
                None => {
                    let message = format!("this alternative of `{}` needs a label to name its variant", rule.name.text);
                    self.report(alt.location, message, "add `=> Label`, or `=> _` to hand on the one value inside")
                }
            },
        };
        AltValue { read, make }
    }

    /// A lone name or word-like literal labels itself.
    fn own_label(&self, alt: &Alternative) -> Option<String> {
        match lone(&alt.body).kind {
            ExprKind::Rule(rule) => Some(self.grammar.rules[rule.index()].name.text.clone()),
            ExprKind::Token(token) => {
                let token = &self.grammar.tokens[token.index()];
                match token.kind {
                    TokenKind::Named => Some(token.name.text.clone()),
                    TokenKind::Literal => label_of_literal(&token.name.text),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn variant(&mut self, value: Value, label: Name) -> Make {
        if let Value::Node(owner) = value
            && !self.labels.insert((value, label.text.clone()))
        {
            let message =
                format!("`{}` already has a variant `{}`", self.grammar.rules[owner.index()].name.text, label.text);
            return self.report(
                label.location,
                message,
                "give it another `=> Label`, or join the two in a group: `(A | B)`",
            );
        }
        Make::Variant(label)
    }

    fn hand_on(&mut self, rule: &Rule, value: Value, read: &Read, location: Location) -> Make {
        let instead = if rule.result.is_some() { "an action, `=> { … }`" } else { "a label, `=> Label`" };
        match &read.fields[..] {
            // Only rustc can tell whether two types are the same.
            [field] if rule.result.is_some() || field.shape.value() == Some(value) => Make::HandOn(location),
            [_] => {
                let message = format!("the value that `=> _` hands on is not of the type of `{}`", rule.name.text);
                self.report(location, message, format!("wrap it with {instead}"))
            }
            [] => self.report(location, "`=> _` has no value to hand on", format!("write {instead}")),
            fields => {
                let message = format!("`=> _` hands on one value, and this alternative has {}", fields.len());
                self.report(
                    location,
                    message,
                    format!("pick one with a field name, as in `inner:Expr`, or write {instead}"),
                )
            }
        }
    }

    fn report(&mut self, location: Location, message: impl Into<String>, help: impl Into<String>) -> Make {
        self.reader.mistakes.push(Diagnostic::new(location, message).help(help));
        Make::Nothing
    }
}

fn overlap(a: Location, b: Location) -> bool {
    a.file == b.file && a.start <= b.end && b.start <= a.end
}
