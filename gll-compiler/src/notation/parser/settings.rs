//! The items that define no name.

use super::attributes::{Place, Written};
use super::{Parsed, Parser};
use crate::grammar::{Code, InputKind, Name};
use crate::notation::syntax::{Entry, Include, Item};

impl Parser<'_> {
    pub(super) fn skip(&mut self, attributes: Vec<Written>) -> Parsed<Item> {
        self.settle(attributes, Place::Setting);
        let keyword = self.bump();
        if !self.foreign_equals() {
            self.expect("=", "write `skip = a | b;`, once, with all that is to be skipped")?;
        }
        Ok(Item::Skip(keyword, self.item_body()))
    }

    pub(super) fn input(&mut self, attributes: Vec<Written>) -> Parsed<Item> {
        const FORM: &str = "write `input str;`, `input [u8];`, or `input [Tok];` for another lexer's tokens";
        self.settle(attributes, Place::Setting);
        let keyword = self.bump();
        let kind = if self.eat_word("str") {
            InputKind::Text
        } else if self.sees("[") {
            match self.bracketed()? {
                Some(Code(element)) if &self.text[element.range()] == "u8" => InputKind::Bytes,
                Some(element) => InputKind::Tokens(element),
                None => return Err(self.diagnostics.report(self.previous(), "the input has no type", FORM)),
            }
        } else {
            // Go on with the likely meaning, or every token would be a mistake too.
            self.expected("`str` or `[`", FORM);
            let start = self.at;
            self.skip_item();
            let is_bytes = (start..self.at).any(|index| matches!(self.source(index), "u8" | "bytes"));
            let kind = if is_bytes { InputKind::Bytes } else { InputKind::Tokens(Code(self.since(start))) };
            return Ok(Item::Input(keyword, kind));
        };
        self.end_setting();
        Ok(Item::Input(keyword, kind))
    }

    pub(super) fn include(&mut self, attributes: Vec<Written>) -> Entry {
        self.settle(attributes, Place::Setting);
        self.bump();
        let Ok(include) = self.included() else {
            self.skip_item();
            return Entry::Gap;
        };
        self.end_setting();
        Entry::Include(include)
    }

    fn included(&mut self) -> Parsed<Include> {
        const FORM: &str = "write `include env!(\"OUT_DIR\") \"file.gll\";`";
        let mut folder = None;
        if self.eat_word("env") {
            self.expect("!", FORM)?;
            self.expect("(", FORM)?;
            folder = Some(Name { text: self.plain_string(FORM)?, location: self.previous() });
            self.expect(")", FORM)?;
        }
        let text = self.plain_string("write `include \"file.gll\";`")?;
        Ok(Include { folder, path: Name { text, location: self.previous() } })
    }

    /// An item of two fixed words.
    pub(super) fn switch(&mut self, attributes: Vec<Written>, item: Item) -> Item {
        self.settle(attributes, Place::Setting);
        self.at += 2;
        self.end_setting();
        item
    }

    fn end_setting(&mut self) {
        if !self.at_item_end() {
            self.expected("`;`", "end the item with `;`");
            return self.skip_item();
        }
        self.semicolon();
    }
}
