//! Finding where an item ends, when it has a mistake or lacks its `;`.

use super::{Kind, Parser};

impl Parser<'_> {
    /// Whether the current item can go no further.
    pub(super) fn at_item_end(&self) -> bool {
        matches!(self.kind(), Kind::Punct(';') | Kind::UnclosedComment | Kind::End)
            || self.sees("#!")
            || self.item_starts_at(self.after_attributes(self.at))
    }

    /// Whether what stands at `index` can only be the start of an item.
    pub(super) fn item_starts_at(&self, index: usize) -> bool {
        if self.lexeme(index).kind != Kind::Word {
            return false;
        }
        match (self.source(index), self.lexeme(index + 1).kind) {
            ("token" | "fragment" | "ordered", Kind::Word) if self.defines_at(index + 2) => true,
            ("ordered", Kind::Word) => self.source(index + 1) == "rules" || self.names_a_rule_at(index + 2),
            ("competing", Kind::Word) => self.source(index + 1) == "tokens",
            ("include", Kind::Word) => self.source(index + 1) == "env",
            (_, Kind::Word) if self.names_a_rule_at(index + 1) => {
                self.defines_at(index + if self.names_a_rule_at(index + 3) { 5 } else { 3 })
            }
            ("include", Kind::String) => self.operator_at(index + 2, ";"),
            ("input", Kind::Punct('[')) => true,
            ("input", Kind::Word) => self.source(index + 1) == "str",
            (_, Kind::Punct('<')) if !self.operator_at(index + 1, "<-") => {
                let mut next = index + 2;
                while matches!(self.lexeme(next).kind, Kind::Word | Kind::Punct(',')) {
                    next += 1;
                }
                self.operator_at(next, ">") && self.defines_at(next + 1)
            }
            (_, Kind::Punct(_)) => self.defines_at(index + 1),
            _ => false,
        }
    }

    /// Whether the operator at `index` is one that follows the name of an item, here or in other tools.
    fn defines_at(&self, index: usize) -> bool {
        let is = |operator| self.operator_at(index, operator);
        (is("=") && !is("=>") && !is("==")) || is("|=") || is("->") || is("::=") || is(":=") || is("<-")
    }

    /// The index after any outer attributes that start at `index`.
    pub(super) fn after_attributes(&self, mut index: usize) -> usize {
        loop {
            match (self.lexeme(index).kind, self.lexeme(index + 1)) {
                (Kind::Doc, _) => index += 1,
                (Kind::Punct('#'), next) if next.kind == Kind::Punct('[') => match next.closer {
                    Some(closer) => index = closer + 1,
                    None => return index,
                },
                _ => return index,
            }
        }
    }

    /// Moves to the end of the item.
    pub(super) fn skip_to_item_end(&mut self) {
        while !self.at_item_end() {
            self.step_over();
        }
    }

    /// Moves past the end of the item.
    pub(super) fn skip_item(&mut self) {
        self.skip_to_item_end();
        self.eat(";");
    }

    /// Moves from a mistake in the alternative at `start` to the rule's next `|`, or to its end.
    pub(super) fn skip_alternative(&mut self, start: usize) {
        let mistake = std::mem::replace(&mut self.at, start);
        let mut depth = 0_usize;
        while !self.at_item_end() {
            match self.kind() {
                Kind::Punct('|') if depth == 0 && self.at >= mistake => return,
                Kind::Punct('(' | '<') => depth += 1,
                Kind::Punct(')' | '>') => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.step_over();
        }
    }

    /// Takes one lexeme, or a run of attributes, or all of a block of Rust, where a `;` ends no item.
    fn step_over(&mut self) {
        let after_attributes = self.after_attributes(self.at);
        match (self.kind(), self.lexemes[self.at].closer) {
            _ if after_attributes > self.at => self.at = after_attributes,
            (Kind::Punct('{' | '['), Some(closer)) => self.at = closer + 1,
            (Kind::Punct('{'), None) => self.skip_unclosed_block(),
            _ => _ = self.bump(),
        }
    }

    /// Moves to the next item that cannot be a Rust statement, such as `let x = …`.
    fn skip_unclosed_block(&mut self) {
        while self.kind() != Kind::End {
            self.bump();
            let word = self.source(self.at);
            let is_notation = word.starts_with(char::is_uppercase)
                || matches!(word, "token" | "fragment" | "ordered" | "skip" | "include");
            if is_notation && self.source(self.at - 1) != ":" && self.item_starts_at(self.at) {
                return;
            }
        }
    }
}
