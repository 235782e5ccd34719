//! Sorts the items by kind, numbers them, and merges each `|=` into its rule.

use std::collections::HashMap;

use gll_runtime::ids::{RuleId, TokenId};

use crate::diagnostic::{Diagnostics, Location};
use crate::grammar::{Allowance, Attribute, Case, InputKind, Name};
use crate::notation::syntax::{Document, Form, Item, Level, Matcher, Rule, Symbol, Template, Token, TokenBody};
use crate::suggest;

/// All that a grammar defines.
pub struct Definitions {
    pub scope: Scope,
    pub input: InputKind,
    /// By `RuleId`.
    pub rules: Vec<Rule>,
    /// By `TokenId`, and then the fragments.
    pub tokens: Vec<Token>,
    pub templates: Vec<Template>,
    pub skip: Option<Symbol>,
    pub attributes: Vec<Attribute>,
    pub optimize: bool,
    pub competing: bool,
    pub allowed: Vec<Allowance>,
    /// The bodies of items that were refused. They may hold further mistakes.
    refused: Vec<Symbol>,
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Meaning {
    Rule(RuleId),
    Token(TokenId),
    /// An index into the tokens.
    Fragment(usize),
    Template(usize),
}

impl Meaning {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Rule(_) => "a rule",
            Self::Token(_) => "a token",
            Self::Fragment(_) => "a fragment",
            Self::Template(_) => "a template",
        }
    }
}

/// The names that a grammar defines.
pub struct Scope {
    names: HashMap<String, Meaning>,
    has_gaps: bool,
    /// Each search for a near name reads them all, so only the first unknown names get one.
    searches_left: usize,
}

impl Scope {
    pub fn get(&self, name: &Name) -> Option<Meaning> {
        self.names.get(&name.text).copied()
    }

    /// Reports that `name` is not defined. `help` is for when no other name is near it.
    pub fn report_unknown(&mut self, name: &Name, help: &str, diagnostics: &mut Diagnostics) {
        if self.has_gaps {
            return;
        }
        let may_search = self.searches_left > 0;
        self.searches_left -= usize::from(may_search);
        let nearest = may_search.then(|| suggest::nearest(&name.text, self.names.keys().map(String::as_str)));
        let help = nearest.flatten().map_or_else(|| help.to_owned(), |nearest| format!("did you mean `{nearest}`?"));
        diagnostics.report(name.location, format!("`{}` is not defined", name.text), help);
    }

    /// Defines `name`, and tells whether it was free.
    fn define(&mut self, name: &Name, meaning: Meaning, diagnostics: &mut Diagnostics) -> bool {
        let Some(earlier) = self.get(name) else {
            self.names.insert(name.text.clone(), meaning);
            return true;
        };
        let help = match (earlier, meaning) {
            (Meaning::Rule(_), Meaning::Rule(_)) => {
                format!("write `{} |= …;` to add alternatives, or rename one of the two", name.text)
            }
            _ => "rename one of the two".to_owned(),
        };
        diagnostics.report(
            name.location,
            format!("`{}` is already defined as {}", name.text, earlier.describe()),
            help,
        );
        false
    }
}

impl Definitions {
    pub fn gather(document: Document, diagnostics: &mut Diagnostics) -> Self {
        let mut all = Self {
            scope: Scope { names: HashMap::new(), has_gaps: document.has_gaps, searches_left: 50 },
            input: input_kind(&document.items, diagnostics),
            rules: Vec::new(),
            tokens: Vec::new(),
            templates: Vec::new(),
            skip: None,
            attributes: Vec::new(),
            optimize: true,
            competing: false,
            allowed: Vec::new(),
            refused: Vec::new(),
        };
        let (mut extensions, mut fragments, mut ordered) = (Vec::new(), Vec::new(), false);
        for item in document.items {
            match item {
                Item::Rule(rule) => all.add_rule(rule, diagnostics),
                Item::Extension(name, levels) => extensions.push((name, levels)),
                Item::Template(template) => all.add_template(template, diagnostics),
                Item::Token(token) if token.is_fragment => fragments.push(token),
                Item::Token(token) => all.add_token(token, diagnostics),
                Item::Skip(keyword, body) => all.set_skip(keyword, body, diagnostics),
                Item::Input(..) => {}
                Item::CompetingTokens => all.competing = true,
                Item::OrderedRules => ordered = true,
                Item::Allowance(allowance) => all.allowed.push(allowance),
                Item::Attributes(attributes) => {
                    all.attributes.extend(attributes.rust);
                    all.optimize &= !attributes.unoptimized;
                }
            }
        }
        for fragment in fragments {
            all.add_token(fragment, diagnostics);
        }
        all.rules.iter_mut().for_each(|rule| rule.ordered |= ordered);
        for (name, levels) in extensions {
            all.extend(&name, levels, diagnostics);
        }
        all
    }

    /// The scope, the templates, and every outermost symbol that is not a template's body.
    pub fn split(&mut self) -> (&mut Scope, &mut [Template], Vec<&mut Symbol>) {
        let mut symbols: Vec<_> = self.skip.iter_mut().collect();
        for token in &mut self.tokens {
            if let TokenBody::Symbol(body) = &mut token.body {
                symbols.push(body);
            }
        }
        for rule in &mut self.rules {
            symbols.extend(&mut rule.attributes.skip);
            let alternatives = rule.levels.iter_mut().flat_map(|level| &mut level.alternatives);
            symbols.extend(alternatives.map(|alternative| &mut alternative.body));
        }
        symbols.extend(&mut self.refused);
        (&mut self.scope, &mut self.templates, symbols)
    }

    fn add_rule(&mut self, rule: Rule, diagnostics: &mut Diagnostics) {
        if self.scope.define(&rule.name, Meaning::Rule(RuleId::new(self.rules.len())), diagnostics) {
            self.rules.push(rule);
        } else if let Some(Meaning::Rule(first)) = self.scope.get(&rule.name) {
            // The two were probably meant as one, and the base case may be in the second.
            let alternatives = rule.levels.into_iter().flat_map(|level| level.alternatives);
            self.rules[first.index()].levels[0].alternatives.extend(alternatives);
        } else {
            self.refuse(rule.levels);
        }
    }

    fn add_template(&mut self, template: Template, diagnostics: &mut Diagnostics) {
        if self.scope.define(&template.name, Meaning::Template(self.templates.len()), diagnostics) {
            self.templates.push(template);
        } else {
            self.refused.push(template.body);
        }
    }

    fn add_token(&mut self, mut token: Token, diagnostics: &mut Diagnostics) {
        match (&self.input, &mut token.body) {
            (InputKind::Text | InputKind::Bytes, _) => diagnostics.extend(std::mem::take(&mut token.mistakes)),
            (InputKind::Tokens(_), body) => {
                if token.is_fragment {
                    let message = "another lexer's tokens have no fragments";
                    diagnostics.report(token.name.location, message, "write `token` in place of `fragment`");
                } else if cannot_be_rust(body) {
                    let message = "the input is another lexer's tokens, so a token is defined by a Rust pattern";
                    diagnostics.report(token.code.0, message, "write one such as `token Plus = Tok::Plus;`");
                }
                *body = TokenBody::External(token.code);
            }
        }
        let index = self.tokens.len();
        let meaning = if token.is_fragment { Meaning::Fragment(index) } else { Meaning::Token(TokenId::new(index)) };
        if self.scope.define(&token.name, meaning, diagnostics) {
            self.tokens.push(token);
        } else if let TokenBody::Symbol(body) = token.body {
            self.refused.push(body);
        }
    }

    fn set_skip(&mut self, keyword: Location, body: Symbol, diagnostics: &mut Diagnostics) {
        if self.skip.is_none() {
            self.skip = Some(body);
        } else {
            diagnostics.report(keyword, "the grammar already has a `skip`", "join the two with `|`");
            self.refused.push(body);
        }
    }

    fn extend(&mut self, name: &Name, levels: Vec<Level>, diagnostics: &mut Diagnostics) {
        match self.scope.get(name) {
            Some(Meaning::Rule(rule)) => return merge(&mut self.rules[rule.index()], levels, diagnostics),
            Some(other) => {
                let message = format!("`|=` adds to a rule, and `{}` is {}", name.text, other.describe());
                diagnostics.report(name.location, message, "add the choices to its definition");
            }
            None => {
                self.scope.report_unknown(name, "`|=` adds to a rule that is defined with `=`", diagnostics);
                // Its uses are part of the same mistake.
                self.scope.names.insert(name.text.clone(), Meaning::Template(self.templates.len()));
                let body = Symbol::broken(name.location);
                self.templates.push(Template { name: name.clone(), parameters: Vec::new(), body });
            }
        }
        self.refuse(levels);
    }

    fn refuse(&mut self, levels: Vec<Level>) {
        self.refused
            .extend(levels.into_iter().flat_map(|level| level.alternatives).map(|alternative| alternative.body));
    }
}

/// Whether `body` is plainly notation. A plain literal is not: `"if"` is a pattern for an input of `[&str]`.
fn cannot_be_rust(body: &TokenBody) -> bool {
    match body {
        TokenBody::External(_) => true,
        TokenBody::Symbol(Symbol { form: Form::Terminal(terminal), .. }) => {
            !matches!(terminal.matcher, Matcher::Literal { case: Case::Exact, .. })
        }
        TokenBody::Symbol(_) => false,
    }
}

fn input_kind(items: &[Item], diagnostics: &mut Diagnostics) -> InputKind {
    let mut first = None;
    for item in items {
        if let Item::Input(keyword, kind) = item {
            match first {
                None => first = Some(kind),
                // Each file of a grammar over bytes may well say so.
                Some(first) if first == kind => {}
                Some(_) => _ = diagnostics.report(*keyword, "the grammar already has an `input`", "keep one of them"),
            }
        }
    }
    first.cloned().unwrap_or(InputKind::Text)
}

/// Adds the first of `levels` to the rule's tightest, and the others after its loosest.
fn merge(rule: &mut Rule, levels: Vec<Level>, diagnostics: &mut Diagnostics) {
    let mut levels = levels.into_iter();
    let (first, tightest) = (levels.next().unwrap_or_default(), &mut rule.levels[0]);
    if let Some((associativity, location)) = first.mark
        && tightest.mark.map(|(own, _)| own) != Some(associativity)
    {
        let message =
            format!("these alternatives join the tightest level of `{}`, which is not marked so", rule.name.text);
        diagnostics.report(location, message, "put `>` before this to open a looser level");
    }
    tightest.alternatives.extend(first.alternatives);
    rule.levels.extend(levels);
}
