//! Items: telling them apart, and reading those that define a name.

use super::attributes::{Place, Written};
use super::{Kind, Parsed, Parser};
use crate::diagnostic::Reported;
use crate::grammar::{Code, Name};
use crate::notation::syntax::{Alternative, Entry, Item, Level, Rule, Symbol, Template, Token, TokenBody};

const RULE_FORM: &str = "a rule is written `Name = symbols;`";

impl Parser<'_> {
    pub(super) fn entries(mut self) -> Vec<Entry> {
        let mut entries = Vec::new();
        while self.kind() != Kind::End {
            let start = self.at;
            match self.entry() {
                Ok(entry) => entries.push(entry),
                Err(Reported) if self.at == start && self.sees(";") => _ = self.bump(),
                Err(Reported) => {
                    self.at = self.at.max(start + 1);
                    self.skip_item();
                }
            }
        }
        if self.lexemes.iter().any(|lexeme| lexeme.kind == Kind::UnclosedComment) {
            entries.push(Entry::Gap);
        }
        entries.extend(self.allowed.into_iter().map(|allowance| Entry::Item(Box::new(Item::Allowance(allowance)))));
        entries
    }

    fn entry(&mut self) -> Parsed<Entry> {
        if self.sees("#") && self.operator_at(self.at + 1, "!") {
            return Ok(Entry::Item(Box::new(Item::Attributes(self.inner_attribute()?))));
        }
        self.scoped(Self::item)
    }

    fn item(&mut self) -> Parsed<Entry> {
        let attributes = self.outer_attributes();
        if self.kind() == Kind::End && !attributes.is_empty() {
            let help = "put it before an item, or write `//` for a plain comment";
            return Err(self.diagnostics.report(
                self.previous(),
                "this attribute or doc comment stands before nothing",
                help,
            ));
        }
        if self.kind() != Kind::Word {
            return Err(self.expected("a rule or another item", RULE_FORM));
        }
        let next = self.lexeme(self.at + 1).kind;
        let item = match self.source(self.at) {
            "token" | "fragment" if next == Kind::Word => self.token(attributes)?,
            "competing" if self.source(self.at + 1) == "tokens" => self.switch(attributes, Item::CompetingTokens),
            "ordered" if self.source(self.at + 1) == "rules" => self.switch(attributes, Item::OrderedRules),
            "ordered" if next == Kind::Word => self.ordered(attributes)?,
            "skip" => self.skip(attributes)?,
            "input" if !self.operator_at(self.at + 1, "=") => self.input(attributes)?,
            "include" if !self.operator_at(self.at + 1, "=") => return Ok(self.include(attributes)),
            _ => self.definition(attributes)?,
        };
        Ok(Entry::Item(Box::new(item)))
    }

    /// `ordered Name = …;`.
    fn ordered(&mut self, attributes: Vec<Written>) -> Parsed<Item> {
        let word = self.bump();
        let mut item = self.definition(attributes)?;
        if let Item::Rule(rule) = &mut item {
            rule.ordered = true;
        } else {
            self.diagnostics.report(word, "only a rule can be `ordered`", "put the word before the rule's definition");
        }
        Ok(item)
    }

    /// An item that starts with its own name.
    fn definition(&mut self, attributes: Vec<Written>) -> Parsed<Item> {
        let name = self.name(RULE_FORM)?;
        if !self.names_a_rule_at(self.at) && self.item_starts_at(self.at) {
            let help = "an item starts with a rule's name, or with `token`, `skip`, `include` or `input`";
            return Err(self.diagnostics.report(
                name.location,
                format!("`{}` does not start an item", name.text),
                help,
            ));
        }
        if self.eat("|=") {
            self.settle(attributes, Place::Extension);
            return Ok(Item::Extension(name, self.levels(true)));
        }
        if self.sees("<") && !self.sees("<-") {
            self.settle(attributes, Place::Template);
            return Ok(Item::Template(self.template(name)));
        }
        let attributes = self.settle(attributes, Place::Rule);
        let (wrapper, variants_of) = (self.rule_after("in")?, self.rule_after("as")?);
        Ok(Item::Rule(match self.result_type().and_then(|result| self.equals().map(|()| result)) {
            Ok(result) => {
                self.check_capital(&name, "rule");
                Rule { name, attributes, wrapper, variants_of, ordered: false, result, levels: self.levels(false) }
            }
            Err(Reported) => {
                self.skip_item();
                let levels = vec![Level { mark: None, alternatives: vec![Alternative::broken(name.location)] }];
                Rule { name, attributes, wrapper, variants_of, ordered: false, result: None, levels }
            }
        }))
    }

    /// The name in `in Name` or `as Name`, if `word` comes next.
    fn rule_after(&mut self, word: &str) -> Parsed<Option<Name>> {
        (self.names_a_rule_at(self.at) && self.eat_word(word)).then(|| self.name(RULE_FORM)).transpose()
    }

    /// Whether `in Name` or `as Name` stands there.
    pub(super) fn names_a_rule_at(&self, index: usize) -> bool {
        matches!(self.source(index), "in" | "as") && self.lexeme(index + 1).kind == Kind::Word
    }

    /// The `-> Type` of a rule, if it has one.
    fn result_type(&mut self) -> Parsed<Option<Code>> {
        let arrow = self.at;
        if !self.eat("->") {
            return Ok(None);
        }
        let (start, mut angles) = (self.at, Vec::new());
        loop {
            match self.kind() {
                Kind::Punct('=') if angles.is_empty() && !self.sees("=>") => break,
                Kind::Punct('<') => angles.push(self.at),
                Kind::Punct('>') if !self.operator_at(self.at - 1, "->") => _ = angles.pop(),
                Kind::Punct('(' | '[' | '{') => self.at = self.lexemes[self.at].closer.unwrap_or(self.at),
                Kind::String if self.source(self.at - 1) == "extern" => {}
                Kind::Punct(';' | '|') | Kind::String | Kind::End => {
                    return Err(if let Some(&open) = angles.first() {
                        self.unclosed(open)
                    } else {
                        self.no_equals(arrow)
                    });
                }
                _ => {}
            }
            self.bump();
        }
        if self.at == start {
            self.expected("a type", "write `Name -> Type = …;`, or remove the `->`");
            return Ok(None);
        }
        Ok(Some(Code(self.since(start))))
    }

    fn no_equals(&mut self, arrow: usize) -> Reported {
        let location = self.lexemes[arrow].location.to(self.lexemes[arrow + 1].location);
        let help = "write `Name = symbols;`, or `Name -> Type = symbols => { action };`";
        self.diagnostics.report(location, "`->` gives a rule's type, and no `=` follows it", help)
    }

    fn equals(&mut self) -> Parsed<()> {
        if self.foreign_equals() { Ok(()) } else { self.expect("=", RULE_FORM) }
    }

    fn template(&mut self, name: Name) -> Template {
        self.check_capital(&name, "template");
        let Ok(parameters) = self.template_head() else {
            self.parameters.clear();
            self.skip_item();
            return Template { body: Symbol::broken(name.location), name, parameters: Vec::new() };
        };
        let body = self.item_body();
        self.parameters.clear();
        Template { name, parameters, body }
    }

    /// From a template's `<` to its `=`.
    fn template_head(&mut self) -> Parsed<Vec<Name>> {
        const FORM: &str = "a template is written `Name<A, B> = symbols;`";
        let mut parameters = Vec::new();
        self.bump();
        while parameters.is_empty() || !self.eat(">") {
            let parameter = self.name(FORM)?;
            self.check_capital(&parameter, "parameter");
            if self.parameters.insert(parameter.text.clone(), parameters.len()).is_some() {
                let message = format!("there are two parameters named `{}`", parameter.text);
                self.diagnostics.report(parameter.location, message, "rename one of them");
            }
            parameters.push(parameter);
            if !self.eat(",") && !self.sees(">") {
                return Err(self.expected("`,` or `>`", FORM));
            }
        }
        if let Some(Code(result)) = self.result_type()? {
            self.diagnostics.report(
                result,
                "a template has no type of its own",
                "give the type to a rule that uses it",
            );
        }
        self.equals()?;
        Ok(parameters)
    }

    fn token(&mut self, attributes: Vec<Written>) -> Parsed<Item> {
        const FORM: &str = "a token is written `token Name = r\"regex\";`";
        let word = self.source(self.at);
        self.bump();
        let (start, is_fragment) = (self.at, word == "fragment");
        let name = self.name(FORM)?;
        self.check_capital(&name, word);
        let attributes = self.settle(attributes, if is_fragment { Place::Fragment } else { Place::Token });
        let (code, body) = (Code(name.location), TokenBody::Symbol(Symbol::broken(name.location)));
        let mut token = Token { name, is_fragment, definition: code.0, attributes, code, body, mistakes: Vec::new() };
        if !self.foreign_equals() && self.expect("=", FORM).is_err() {
            self.at += usize::from(self.eat("->") && self.kind() == Kind::Word);
            self.skip_item();
        } else if self.at_item_end() {
            self.expected("what the token matches", FORM);
            self.skip_item();
        } else {
            self.token_body(&mut token);
        }
        token.definition = self.since(start);
        Ok(Item::Token(token))
    }

    /// Reads what follows a token's `=`, both as notation and as Rust.
    fn token_body(&mut self, token: &mut Token) {
        let start = self.at;
        let earlier = std::mem::take(self.diagnostics);
        let body = self.token_notation().and_then(|body| self.nothing_more().map(|()| body));
        token.mistakes = std::mem::replace(self.diagnostics, earlier).finish();
        if let Ok(body) = body {
            token.body = body;
        }
        self.at = start;
        self.skip_to_item_end();
        token.code = Code(self.since(start));
        self.semicolon();
    }

    fn token_notation(&mut self) -> Parsed<TokenBody> {
        const FORM: &str = "write `extern(path)`, with the path of a function";
        if !self.eat_word("extern") {
            return self.choice().map(TokenBody::Symbol);
        }
        if !self.sees("(") {
            return Err(self.expected("`(`", FORM));
        }
        let path = self.bracketed()?;
        let path = path.ok_or_else(|| self.diagnostics.report(self.previous(), "`extern` needs a path", FORM))?;
        if !self.at_item_end() {
            return Err(self.expected("`;`", "`extern(path)` is the whole of a token's definition"));
        }
        Ok(TokenBody::External(path))
    }

    /// The symbols of a template or of `skip`, and the `;`.
    pub(super) fn item_body(&mut self) -> Symbol {
        let start = self.at;
        if let Ok(body) = self.choice().and_then(|body| self.nothing_more().map(|()| body)) {
            self.semicolon();
            return body;
        }
        self.at = start;
        self.skip_item();
        Symbol::broken(self.since(start))
    }

    fn nothing_more(&mut self) -> Parsed<()> {
        if self.at_item_end() { Ok(()) } else { Err(self.stray("`;`")) }
    }

    /// Takes the `;` at the end of an item.
    pub(super) fn semicolon(&mut self) {
        let swallowed = self.kind() == Kind::UnclosedComment || self.lexemes[self.at - 1].kind == Kind::UnclosedString;
        if !self.eat(";") && !swallowed {
            self.diagnostics.report(self.previous(), "missing `;` after this", "end every item with `;`");
        }
    }

    fn check_capital(&mut self, name: &Name, what: &str) {
        let Name { text, location } = name;
        if text == "Self" {
            self.diagnostics.report(*location, format!("a {what} cannot be named `Self`"), "choose another name");
        } else if !text.starts_with(char::is_uppercase) {
            let capitalised: String = text.split('_').flat_map(capitalise).collect();
            let help = match capitalised.starts_with(char::is_uppercase) {
                true => format!("write `{capitalised}`"),
                false => "put a capital letter before it".to_owned(),
            };
            self.diagnostics.report(*location, format!("the name of a {what} begins with a capital letter"), help);
        }
    }
}

fn capitalise(word: &str) -> impl Iterator<Item = char> {
    let mut chars = word.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars)
}
