//! What people write out of habit from other tools, and what to write instead.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::Reported;

impl Parser<'_> {
    /// Takes and reports another tool's spelling of a rule's `=`, if one is next.
    pub(super) fn foreign_equals(&mut self) -> bool {
        let start = self.at;
        let Some(operator) = ["::=", ":=", "<-", "=>", ":"].into_iter().find(|operator| self.eat(operator)) else {
            return false;
        };
        let help = format!("write `=` in place of `{operator}`");
        self.diagnostics.report(self.since(start), format!("a definition takes `=`, not `{operator}`"), help);
        true
    }

    /// Reports what stands where a symbol should. If it is another tool's symbol, reading can go on after it.
    pub(super) fn foreign_symbol(&mut self) -> Parsed<()> {
        let start = self.at;
        let (message, help) = match self.kind() {
            Kind::Char => self.single_quotes(),
            Kind::Punct('[') => self.square_brackets()?,
            Kind::Punct('.') if !self.sees("..") => {
                self.bump();
                ("`.` is not a symbol", "for any one character, write the regex `r\"(?s).\"`".to_owned())
            }
            Kind::Punct('{') => {
                let help = "group with `( … )`, repeat with `( … )*`, and put `=>` before an action";
                return Err(self.expected("a symbol", help));
            }
            Kind::Punct('<') => return Err(self.expected("a symbol", "write a rule's name without `<` and `>`")),
            Kind::Punct('!' | '&') => return Err(self.expected("a symbol", "put parentheses around the lookahead")),
            _ if self.at_item_end() || self.sees("=>") || matches!(self.kind(), Kind::Punct('|' | '/' | '>' | ')')) => {
                return Err(self.missing_symbol());
            }
            _ => return Err(self.stray("a symbol")),
        };
        self.diagnostics.report(self.since(start), message, help);
        Ok(())
    }

    fn missing_symbol(&mut self) -> Reported {
        let operator = self.source(self.at - 1);
        let help = match operator {
            "=" | "|" | "/" => "write `()` for the empty text",
            "*" | "+" => "`X ** S` and `X ++ S` need a separator S; without one, write `X*` or `X+`",
            _ => "add the symbol, or remove this",
        };
        match self.kind() {
            Kind::UnclosedComment => Reported,
            _ => self.diagnostics.report(self.previous(), "expected a symbol after this", help),
        }
    }

    /// `'c'` or `'a'..'z'`.
    fn single_quotes(&mut self) -> (&'static str, String) {
        let (prefix, first) = self.quoted();
        if (self.eat("..=") || self.eat("..")) && self.kind() == Kind::Char {
            let (_, last) = self.quoted();
            return ("a range of characters is written as a regex", format!("write `{prefix}r\"[{first}-{last}]\"`"));
        }
        let text = if first == "\\\"" { first } else { first.replace("\\'", "'").replace('"', "\\\"") };
        ("a literal takes double quotes", format!("write `{prefix}\"{text}\"`"))
    }

    /// Takes text in single quotes, and gives its prefix and its contents.
    fn quoted(&mut self) -> (String, String) {
        let (prefix, rest) = self.source(self.at).split_once('\'').unwrap_or_default();
        self.bump();
        (prefix.to_owned(), rest.strip_suffix('\'').unwrap_or(rest).to_owned())
    }

    /// `[a-z]`, or the `[X]` of EBNF.
    fn square_brackets(&mut self) -> Parsed<(&'static str, String)> {
        let start = self.at;
        self.bracketed()?;
        let is_option = (start..self.at).any(|index| self.lexemes[index].kind == Kind::String)
            || (self.at == start + 3 && self.source(start + 1).starts_with(char::is_uppercase));
        if is_option && self.source(start + 1) != "^" {
            return Ok(("square brackets do not make a symbol optional", "write `( … )?`".to_owned()));
        }
        let class: String = (start..self.at).map(|index| self.source(index)).collect();
        let hash = if class.contains('"') { "#" } else { "" };
        Ok(("a character class is written as a regex", format!("write `r{hash}\"{class}\"{hash}`")))
    }

    /// Reports a lexeme that cannot go on from the symbols before it.
    pub(super) fn stray(&mut self, wanted: &str) -> Reported {
        let help = match self.kind() {
            _ if self.sees("=>") => "only a whole alternative of a rule has a label or an action: make this a rule",
            _ if self.sees("::") => "a Rust pattern defines a token only in a grammar with `input [Tok];`",
            _ if self.sees("..") => "write a range of characters as a regex, such as `r\"[a-z]\"`",
            _ if self.sees("->") => "a label or an action follows `=>`",
            Kind::Punct('{') => "put `=>` before an action; a count is written `X{2,4}`",
            Kind::Punct('>') => "only a rule has precedence levels: make this a rule",
            Kind::Punct(',') => "symbols follow one another with nothing between them; write `\",\"` to match a comma",
            Kind::Punct(':') => "a field's name comes first, as in `name:X`",
            Kind::Punct(')' | ']' | '}') => "nothing is open here: remove it",
            Kind::Punct('~') => "`~` stands between two symbols",
            Kind::Punct('#') | Kind::Doc => "attributes and doc comments stand before an item or a rule's alternative",
            _ => "to match it as text, put it in double quotes",
        };
        self.expected(wanted, help)
    }
}
