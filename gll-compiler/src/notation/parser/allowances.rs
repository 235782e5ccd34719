//! `#[allow(gll::name)]`, and the text that it holds for.

use super::{Parsed, Parser};
use crate::grammar::{Allowance, Name};

const FORM: &str = "write `#[allow(gll::name)]`; Rust's own lints go in an `allow` of their own";

impl Parser<'_> {
    /// At the `(` of an `allow`, whether it names a warning of the notation.
    pub(super) fn allows_own_warnings(&self) -> bool {
        let closer = self.lexemes[self.at].closer.unwrap_or(self.at);
        (self.at..closer).any(|index| self.source(index) == "gll" && self.operator_at(index + 1, "::"))
    }

    /// `(gll::a, gll::b, reason = "…")`.
    pub(super) fn warning_names(&mut self) -> Parsed<Vec<Name>> {
        self.bump();
        let mut names = Vec::new();
        while !self.eat(")") {
            if self.eat_word("reason") {
                self.expect("=", FORM)?;
                self.plain_string(FORM)?;
            } else if self.eat_word("gll") && self.eat("::") {
                names.push(self.name(FORM)?);
            } else {
                return Err(self.expected("`gll::`", FORM));
            }
            if !self.sees(")") {
                self.expect(",", FORM)?;
            }
        }
        Ok(names)
    }

    /// Allows `names` in the whole grammar, unless an enclosing [`Self::scoped`] narrows that.
    pub(super) fn allow(&mut self, names: Vec<Name>) {
        self.allowed.extend(names.into_iter().map(|name| Allowance { name, within: None }));
    }

    /// Runs `read`. What its attributes allow holds for the text that it takes.
    pub(super) fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let (first, start) = (self.allowed.len(), self.at);
        let result = read(self);
        let text = self.since(start);
        for allowance in &mut self.allowed[first..] {
            allowance.within.get_or_insert(text);
        }
        result
    }
}
