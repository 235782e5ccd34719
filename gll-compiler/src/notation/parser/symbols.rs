//! Symbols, from the loosest binding to the tightest.

use std::rc::Rc;

use gll_runtime::context::Depth;

use super::{Kind, Parsed, Parser};
use crate::bounds::{MAX_NESTING, too_deep};
use crate::diagnostic::Reported;
use crate::grammar::{Case, Manner, Name};
use crate::notation::regex::parse_regex;
use crate::notation::syntax::{Branch, Form, Matcher, Part, Symbol, Terminal};

const COUNT_FORM: &str = "write `X{3}`, `X{2,4}`, `X{2,}` or `X{,4}`";

impl Parser<'_> {
    /// `A | B` and `A / B`, anywhere but at the top of a rule.
    pub(super) fn choice(&mut self) -> Parsed<Symbol> {
        self.eat("|");
        let start = self.at;
        let first = self.sequence()?;
        if !self.sees("|") && !self.sees("/") {
            return Ok(first);
        }
        let mut branches = vec![Branch { symbol: first, slash: None }];
        while self.sees("|") || self.sees("/") {
            let slash = self.sees("/").then_some(self.here());
            self.bump();
            branches.push(Branch { symbol: self.sequence()?, slash });
        }
        self.finish(Form::Choice(branches), start)
    }

    /// `A B` and `A ~ B`, with fields.
    pub(super) fn sequence(&mut self) -> Parsed<Symbol> {
        let (start, mut parts, mut glued) = (self.at, Vec::new(), false);
        loop {
            let field = self.field();
            parts.push(Part { field, glued, symbol: self.lookahead()? });
            glued = self.eat("~");
            if !glued && !self.at_symbol() {
                break;
            }
        }
        if parts.len() == 1 && parts[0].field.is_none() {
            return Ok(parts.remove(0).symbol);
        }
        self.finish(Form::Sequence(parts), start)
    }

    fn at_symbol(&self) -> bool {
        match self.kind() {
            Kind::Word => !self.item_starts_at(self.at),
            Kind::String | Kind::Char | Kind::UnclosedString | Kind::Punct('(' | '!' | '&' | '[' | '.') => true,
            _ => false,
        }
    }

    fn field(&mut self) -> Option<Name> {
        let colon = self.at + 1;
        if self.kind() != Kind::Word || !self.operator_at(colon, ":") || self.operator_at(colon, "::") {
            return None;
        }
        let field = self.name("").ok()?;
        self.bump();
        if field.text.starts_with(char::is_uppercase) {
            let help = format!("write `{}:`; or, if a new rule starts here, `;` and `=`", field.text.to_lowercase());
            self.diagnostics.report(field.location, "the name of a field begins with a lower-case letter", help);
        }
        Some(field)
    }

    /// `!X` and `&X`.
    fn lookahead(&mut self) -> Parsed<Symbol> {
        let start = self.at;
        while self.eat("!") || self.eat("&") {}
        let operators = start..self.at;
        let mut symbol = self.difference()?;
        for index in operators.rev() {
            let form = if self.operator_at(index, "!") { Form::NotFollowedBy } else { Form::FollowedBy };
            symbol = self.finish(form(Box::new(symbol)), index)?;
        }
        Ok(symbol)
    }

    /// `X - Y`.
    fn difference(&mut self) -> Parsed<Symbol> {
        let start = self.at;
        let mut symbol = self.repetition()?;
        while !self.sees("->") && self.eat("-") {
            let refused = self.repetition()?;
            symbol = self.finish(Form::Except(Box::new(symbol), Box::new(refused)), start)?;
        }
        Ok(symbol)
    }

    /// `X?`, `X*`, `X+`, `X{m,n}`, `X ** S` and `X ++ S`.
    fn repetition(&mut self) -> Parsed<Symbol> {
        let start = self.at;
        let mut symbol = self.primary()?;
        loop {
            let form = match self.kind() {
                Kind::Punct('?') => {
                    self.bump();
                    Form::Optional(Box::new(symbol))
                }
                Kind::Punct(operator @ ('*' | '+')) => {
                    let is_separated = self.sees_separated_list();
                    self.at += 1 + usize::from(is_separated);
                    let separator = if is_separated { Some(Box::new(self.primary()?)) } else { None };
                    Form::List { item: Box::new(symbol), separator, min: u32::from(operator == '+'), max: None }
                }
                Kind::Punct('{') if matches!(self.lexeme(self.at + 1).kind, Kind::Number | Kind::Punct(',')) => {
                    let (min, max) = self.counts()?;
                    Form::List { item: Box::new(symbol), separator: None, min, max }
                }
                Kind::Punct('{') if self.sees_number_in_braces() => Form::Counted(Box::new(symbol), self.number("}")?),
                _ => return Ok(symbol),
            };
            symbol = self.finish(form, start)?;
        }
    }

    /// At a `*` or `+`, whether it opens `**` or `++`. Those are not tokens of Rust, so a macro that
    /// writes a grammar puts a space inside them.
    fn sees_separated_list(&self) -> bool {
        let [first, second, third] = [0, 1, 2].map(|ahead| self.lexeme(self.at + ahead).kind);
        let has_separator = matches!(third, Kind::Word | Kind::String | Kind::Punct('('));
        first == second && third != first && (has_separator || self.sees("**") || self.sees("++"))
    }

    /// The least and the greatest count of `{m,n}`.
    fn counts(&mut self) -> Parsed<(u32, Option<u32>)> {
        let start = self.at;
        self.bump();
        let min = self.count()?;
        let max = if self.eat(",") { self.count()? } else { min };
        self.expect("}", COUNT_FORM)?;
        let (message, help) = match (min, max) {
            (None, None) => ("this repetition has no count", COUNT_FORM),
            (Some(min), Some(max)) if min > max => ("the least count is above the greatest", "swap the two counts"),
            _ => return Ok((min.unwrap_or(0), max)),
        };
        self.diagnostics.report(self.since(start), message, help);
        Ok((0, None))
    }

    fn count(&mut self) -> Parsed<Option<u32>> {
        if self.kind() != Kind::Number {
            return Ok(None);
        }
        let digits = self.source(self.at).replace('_', "");
        if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(self.expected("a count in decimal digits", COUNT_FORM));
        }
        self.bump();
        // A later check refuses every count that is too large.
        Ok(Some(digits.parse().unwrap_or(u32::MAX)))
    }

    fn primary(&mut self) -> Parsed<Symbol> {
        let start = self.at;
        let form = match self.kind() {
            Kind::String => self.terminal().unwrap_or(Form::Broken),
            Kind::Punct('(') => return self.group(),
            Kind::Word if !self.item_starts_at(start) => self.named()?,
            _ => self.foreign_symbol().map(|()| Form::Broken)?,
        };
        self.finish(form, start)
    }

    /// `( … )` or `()`.
    pub(super) fn group(&mut self) -> Parsed<Symbol> {
        let open = self.at;
        self.bump();
        if self.eat(")") {
            return self.finish(Form::Sequence(Vec::new()), open);
        }
        let mut symbol = self.nested_choice(open)?;
        self.close(open, ")")?;
        if matches!(symbol.form, Form::Sequence(_) | Form::Choice(_)) {
            symbol.location = self.since(open);
        }
        Ok(symbol)
    }

    /// A choice inside the bracket at `open`. This is the parser's only recursion.
    pub(super) fn nested_choice(&mut self, open: usize) -> Parsed<Symbol> {
        if self.open_groups == MAX_NESTING {
            return Err(self.diagnostics.push(too_deep(self.lexemes[open].location)));
        }
        self.open_groups += 1;
        let symbol = self.choice();
        self.open_groups -= 1;
        symbol
    }

    fn close(&mut self, open: usize, closer: &str) -> Parsed<()> {
        if self.eat(closer) {
            Ok(())
        } else if self.at_item_end() || (self.sees("=>") && self.lexemes[open].closer.is_none()) {
            Err(self.unclosed(open))
        } else {
            Err(self.stray(&format!("a symbol or `{closer}`")))
        }
    }

    /// A symbol that starts with a word.
    fn named(&mut self) -> Parsed<Form> {
        let name = self.name("")?;
        match name.text.as_str() {
            "longest" if self.sees("(") => return Ok(Form::Longest(Box::new(self.group()?))),
            "text" if self.sees("(") => return Ok(Form::Text(Box::new(self.group()?))),
            "lazy" if self.sees("(") => return self.in_manner(Manner::Lazy),
            "tighter" if self.sees("(") => return self.in_manner(Manner::Tighter),
            "enclosed" if self.sees("(") => return self.in_manner(Manner::Enclosed),
            "block" if self.sees("(") => return self.in_manner(Manner::Block),
            "after" if self.sees("(") => return Ok(Form::After(Box::new(self.group()?))),
            "same" if self.sees("(") => return self.same(),
            "take" if self.sees("(") => return self.number(")").map(Form::Take),
            "newline" => return Ok(Form::Line(Depth::Same)),
            "indent" => return Ok(Form::Line(Depth::Deeper)),
            "any" => return Ok(Form::Any),
            "extern" if self.sees("(") => {
                let help = "define `token Name = extern(path);`, and write `Name` here";
                return Err(self.diagnostics.report(name.location, "`extern` can only define a whole token", help));
            }
            _ => {}
        }
        let arguments = if self.sees("<") { self.arguments()? } else { Vec::new() };
        match self.parameters.get(&name.text) {
            None => Ok(Form::Name(name, arguments)),
            Some(&position) if arguments.is_empty() => Ok(Form::Parameter(position)),
            Some(_) => {
                let message = format!("`{}` is a parameter, and takes no arguments", name.text);
                Err(self.diagnostics.report(name.location, message, "give it its arguments where the template is used"))
            }
        }
    }

    fn in_manner(&mut self, manner: Manner) -> Parsed<Form> {
        Ok(Form::Manner(manner, Box::new(self.group()?)))
    }

    /// A template's `<A, B>`.
    fn arguments(&mut self) -> Parsed<Vec<Symbol>> {
        let open = self.at;
        self.bump();
        let mut arguments = vec![self.nested_choice(open)?];
        while self.eat(",") && !self.sees(">") {
            arguments.push(self.nested_choice(open)?);
        }
        self.close(open, ">")?;
        Ok(arguments)
    }

    /// A literal or a regex.
    fn terminal(&mut self) -> Parsed<Form> {
        let location = self.here();
        let string = self.string("")?;
        let of_bytes = string.of_bytes;
        let matcher = match (string.raw, string.suffix) {
            (false, "") => Matcher::Literal { bytes: string.value, case: Case::Exact },
            (false, "i") => Matcher::Literal { bytes: string.value, case: Case::Unicode },
            (false, "ai") => Matcher::Literal { bytes: string.value, case: Case::Ascii },
            (true, "") => {
                let source = string.text();
                let regex =
                    parse_regex(&source, of_bytes, location).map_err(|mistake| self.diagnostics.push(mistake))?;
                Matcher::Regex { source, regex }
            }
            (raw, suffix) => return Err(self.bad_suffix(raw, suffix)),
        };
        Ok(Form::Terminal(Rc::new(Terminal { matcher, of_bytes, location })))
    }

    fn bad_suffix(&mut self, is_regex: bool, suffix: &str) -> Reported {
        let help = match (is_regex, suffix) {
            (true, "i") => "start the regex with `(?i)` to match in any letter case",
            _ => "put a space before it; the only suffixes are those of `\"text\"i` and `\"text\"ai`",
        };
        let what = if is_regex { "regex" } else { "literal" };
        self.diagnostics.report(self.previous(), format!("a {what} cannot have the suffix `{suffix}`"), help)
    }

    /// The symbol that runs from the lexeme at `start` to here.
    fn finish(&mut self, form: Form, start: usize) -> Parsed<Symbol> {
        let symbol = Symbol::new(form, self.since(start));
        if symbol.depth > MAX_NESTING {
            return Err(self.diagnostics.push(too_deep(symbol.location)));
        }
        Ok(symbol)
    }
}
