//! The symbols that read an earlier field: `same(name)`, `take(name)` and `X{name}`.

use gll_runtime::context::Numeral;

use super::{Kind, Parsed, Parser};
use crate::grammar::Name;
use crate::notation::syntax::{Form, Number};
use crate::spelling::NUMERALS;

const NUMBER_FORM: &str = "name a field that holds a decimal number; or write `hex(name)`, `be(name)` or `le(name)`";

impl Parser<'_> {
    /// `same(name)`, from its bracket.
    pub(super) fn same(&mut self) -> Parsed<Form> {
        const FORM: &str = "write `same(name)`, after a symbol with that field name";
        self.bump();
        let field = self.field_name(FORM)?;
        self.expect(")", FORM)?;
        Ok(Form::Same(field))
    }

    /// Whether a `{` holds the name of a field, and not a count in digits or an action that lacks its `=>`.
    pub(super) fn sees_number_in_braces(&self) -> bool {
        let word = self.at + 1;
        self.lexeme(word).kind == Kind::Word
            && self.source(word).starts_with(char::is_lowercase)
            && (self.operator_at(word + 1, "}") || self.numeral_at(word).is_some())
    }

    /// A field as a number, from the bracket before it to `closer`.
    pub(super) fn number(&mut self, closer: &str) -> Parsed<Number> {
        self.bump();
        let numeral = self.numeral_at(self.at);
        self.at += if numeral.is_some() { 2 } else { 0 };
        let field = self.field_name(NUMBER_FORM)?;
        if numeral.is_some() {
            self.expect(")", NUMBER_FORM)?;
        }
        self.expect(closer, NUMBER_FORM)?;
        Ok(Number { field, numeral: numeral.unwrap_or(Numeral::Decimal) })
    }

    fn numeral_at(&self, index: usize) -> Option<Numeral> {
        let known = NUMERALS.iter().find(|(word, _)| *word == self.source(index));
        known.filter(|_| self.operator_at(index + 1, "(")).map(|&(_, numeral)| numeral)
    }

    fn field_name(&mut self, help: &str) -> Parsed<Name> {
        if self.kind() == Kind::Word { self.name(help) } else { Err(self.expected("the name of a field", help)) }
    }
}
