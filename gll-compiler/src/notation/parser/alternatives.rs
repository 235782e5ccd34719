//! The body of a rule: levels, alternatives, labels and actions.

use super::attributes::{Place, Written};
use super::{Kind, Parsed, Parser};
use crate::diagnostic::{Location, Reported};
use crate::grammar::{Action, Associativity, Code, Label, Name};
use crate::notation::syntax::{Alternative, Level};

const ARROW_FORM: &str = "write `=> Label`, `=> _`, `=> { action }`, `=>? { action }` or `=> Label { action }`";

impl Parser<'_> {
    /// All after a rule's `=`, with the `;`. An extension may open with `>`, leaving its first level empty.
    pub(super) fn levels(&mut self, is_extension: bool) -> Vec<Level> {
        let (mut levels, mut level) = (Vec::new(), Level::default());
        loop {
            let is_first = levels.is_empty() && level.alternatives.is_empty();
            let mut attributes = self.outer_attributes();
            let yields = !is_first && self.eat("/");
            if !yields && !self.eat("|") && (is_extension || !is_first) && self.eat(">") {
                levels.push(std::mem::take(&mut level));
            }
            attributes.extend(self.outer_attributes());
            self.mark(&mut level);
            attributes.extend(self.outer_attributes());

            let start = self.at;
            let alternative = self.scoped(|parser| parser.alternative(attributes, yields));
            let is_broken = alternative.is_err();
            level.alternatives.push(alternative.unwrap_or_else(|Reported| {
                self.skip_alternative(start);
                Alternative::broken(self.since(start))
            }));
            if !self.at_separator() {
                if is_broken {
                    self.eat(";");
                } else {
                    self.semicolon();
                }
                levels.push(level);
                return levels;
            }
        }
    }

    /// Whether another alternative follows. Its attributes may stand before its `|`.
    fn at_separator(&self) -> bool {
        matches!(self.lexeme(self.after_attributes(self.at)).kind, Kind::Punct('|' | '/' | '>'))
    }

    /// Takes a `left`, `right` or `none` that is not the name of a field.
    fn mark(&mut self, level: &mut Level) {
        let word = self.source(self.at);
        let associativity = match word {
            _ if self.operator_at(self.at + 1, ":") => return,
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "none" => Associativity::None,
            _ => return,
        };
        let location = self.bump();
        if level.alternatives.is_empty() {
            level.mark = Some((associativity, location));
        } else {
            let help = "it holds for the whole level: move it to the level's start, or open a new level with `>`";
            self.diagnostics.report(location, format!("`{word}` can only open a precedence level"), help);
        }
    }

    fn alternative(&mut self, attributes: Vec<Written>, yields: bool) -> Parsed<Alternative> {
        let attributes = self.settle(attributes, Place::Alternative).rust;
        let body = self.sequence()?;
        let has_arrow = self.eat("=>");
        let (label, action) = if has_arrow { self.outcome()? } else { (Label::Absent, None) };
        if self.at_separator() || self.at_item_end() {
            Ok(Alternative { body, yields, label, action, attributes })
        } else if has_arrow {
            Err(self.expected("`|` or `;`", "a label or an action is the last thing in its alternative"))
        } else {
            Err(self.stray("a symbol, `|` or `;`"))
        }
    }

    /// What follows `=>`.
    fn outcome(&mut self) -> Parsed<(Label, Option<Action>)> {
        let fallible = self.eat("?");
        let label = if self.eat_word("_") {
            Label::Transparent(self.previous())
        } else if self.kind() == Kind::Word && !self.at_item_end() {
            Label::Named(self.label()?)
        } else {
            Label::Absent
        };
        if !self.sees("{") {
            return match label {
                _ if fallible => Err(self.expected("an action", ARROW_FORM)),
                Label::Absent => Err(self.expected("a label or an action", ARROW_FORM)),
                label => Ok((label, None)),
            };
        }
        let block = Code(self.block()?);
        if let Label::Transparent(location) = label {
            return Err(self.diagnostics.report(location, "`=> _` cannot have an action", "remove the `_`"));
        }
        Ok((label, Some(Action { block, fallible })))
    }

    fn label(&mut self) -> Parsed<Name> {
        let start = self.at;
        let name = self.name(ARROW_FORM)?;
        if matches!(self.kind(), Kind::Punct('(' | ':' | '.' | '!' | '+' | '-' | '*')) {
            let help = "write `=> { … }`; or write `=> Label` alone, for a generated variant";
            return Err(self.diagnostics.report(self.since(start), "an action stands in braces", help));
        }
        if !name.text.starts_with(char::is_uppercase) {
            let help = format!("write `=> Label`; or, for an action, `=> {{ {} }}`", name.text);
            self.diagnostics.report(name.location, "a label begins with a capital letter", help);
        }
        Ok(name)
    }

    fn block(&mut self) -> Parsed<Location> {
        let start = self.at;
        self.bracketed()?;
        Ok(self.since(start))
    }
}
