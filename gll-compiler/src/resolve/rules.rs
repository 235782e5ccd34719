//! Rules and skips to their final form, numbering the literals and regexes in them.

use gll_runtime::context::Depth;
use gll_runtime::ids::{RuleId, SkipId, TokenId};
use gll_runtime::names::TokenKind;
use gll_runtime::sort::Arrange;

use super::definitions::{Meaning, Scope};
use super::terminals::{STAND_IN, context_token, line_token, stand_in, unnamed_token};
use super::tokens::{self, Patterns, not_a_repetition};
use crate::collections::IndexMap;
use crate::diagnostic::{Diagnostics, Location};
use crate::grammar::{
    Alternative, Associativity, Branch, Case, Expr, ExprKind, InputKind, List, Manner, Name, Part, Pattern, Rule, Skip,
    Token,
};
use crate::notation::syntax::{self, Form, Matcher, Symbol, Terminal};

pub struct Lowering<'a> {
    scope: &'a Scope,
    input: &'a InputKind,
    competing: bool,
    tokens: Vec<Token>,
    patterns: Patterns,
    token_ids: IndexMap<TokenKey, TokenId>,
    skips: Vec<Skip>,
    skip_ids: IndexMap<Skip, SkipId>,
    diagnostics: &'a mut Diagnostics,
}

/// What makes two tokens that are written in rules the same.
#[derive(PartialEq, Eq, Hash)]
enum TokenKey {
    Literal { bytes: Vec<u8>, case: Case },
    Regex(String),
    Any(Vec<TokenId>),
    Line(Depth),
    StandIn,
}

impl<'a> Lowering<'a> {
    pub fn new(
        scope: &'a Scope,
        input: &'a InputKind,
        competing: bool,
        tokens: Vec<Token>,
        patterns: Patterns,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let (token_ids, skip_ids) = (IndexMap::default(), IndexMap::default());
        Self { scope, input, competing, tokens, patterns, token_ids, skips: Vec::new(), skip_ids, diagnostics }
    }

    /// Lowers the grammar's own `skip`, which has to be the first, and then its rules.
    pub fn rules(&mut self, skip: Option<Symbol>, mut rules: Vec<syntax::Rule>) -> Vec<Rule> {
        self.skip(skip);
        if rules.iter_mut().any(syntax::Rule::bears_on_skipping) {
            // A rule that spells out the grammar's list means just that list, and not what a context makes of it.
            self.skip_ids.clear();
        }
        rules.into_iter().map(|rule| self.rule(rule)).collect()
    }

    pub fn finish(self) -> (Vec<Token>, Vec<Skip>, Vec<String>) {
        (self.tokens, self.skips, self.patterns.fields.names)
    }

    fn rule(&mut self, rule: syntax::Rule) -> Rule {
        let syntax::Attributes { rust: attributes, description, skip, is_skip_inherited, spanned, .. } =
            rule.attributes;
        let skip = if skip.is_some() { self.skip(skip) } else { SkipId::GRAMMAR };
        let (skip, inherited_skip) = if is_skip_inherited { (SkipId::GRAMMAR, Some(skip)) } else { (skip, None) };
        let (mut levels, mut alternatives) = (Vec::new(), Vec::new());
        for (level, written) in rule.levels.into_iter().enumerate() {
            levels.push(written.mark.map_or(Associativity::Unmarked, |(associativity, _)| associativity));
            for syntax::Alternative { body, yields, label, action, attributes } in written.alternatives {
                let (location, body) = (body.location, self.expr(body));
                alternatives.push(Alternative { body, level, yields, label, action, attributes, location });
            }
        }
        let help = "after `in`, name the rule that this one's operands are written as";
        let wrapper = rule.wrapper.and_then(|wrapper| self.named_rule(&wrapper, help));
        let help = "after `as`, name the rule whose type this one's alternatives are variants of";
        let variants_of = rule.variants_of.and_then(|owner| self.named_rule(&owner, help));
        let syntax::Rule { name, ordered, result, .. } = rule;
        Rule {
            name,
            description,
            skip,
            inherited_skip,
            levels,
            alternatives,
            wrapper,
            variants_of,
            ordered,
            result,
            spanned,
            attributes,
        }
    }

    fn named_rule(&mut self, name: &Name, help: &str) -> Option<RuleId> {
        let what = match self.scope.get(name) {
            Some(Meaning::Rule(rule)) => return Some(rule),
            other => other.map_or("not defined", Meaning::describe),
        };
        self.diagnostics.report(name.location, format!("`{}` is {what}", name.text), help);
        None
    }

    fn expr(&mut self, symbol: Symbol) -> Expr {
        let location = symbol.location;
        let kind = match symbol.form {
            Form::Terminal(terminal) => ExprKind::Token(self.terminal(&terminal)),
            Form::Name(name, _) => match self.scope.get(&name) {
                Some(Meaning::Rule(rule)) => ExprKind::Rule(rule),
                Some(Meaning::Token(token)) => ExprKind::Token(token),
                Some(Meaning::Fragment(_)) => {
                    let message = format!("`{}` is a fragment, which can only be a part of a token", name.text);
                    self.diagnostics.report(location, message, "write `token` in place of `fragment`");
                    ExprKind::Token(self.stand_in(location))
                }
                Some(Meaning::Template(_)) | None => ExprKind::Token(self.stand_in(location)),
            },
            Form::Sequence(parts) => ExprKind::Sequence(self.parts(parts)),
            Form::Choice(branches) => {
                ExprKind::Choice(branches.into_iter().map(|branch| self.branch(branch)).collect())
            }
            Form::Optional(inner) => ExprKind::Optional(Box::new(self.expr(*inner))),
            Form::List { item, separator, min, max } => {
                let (item, separator) = (self.expr(*item), separator.map(|separator| self.expr(*separator)));
                ExprKind::List(Box::new(List { item, separator, min, max, count: None }))
            }
            Form::Counted(item, number) => {
                let (item, count) =
                    (self.expr(*item), self.patterns.fields.count(&number, self.input, self.diagnostics));
                ExprKind::List(Box::new(List { item, separator: None, min: 0, max: None, count: count.ok() }))
            }
            Form::Same(_) | Form::Take(_) | Form::After(_) => self.in_context(&symbol),
            Form::Line(depth) => ExprKind::Token(self.line(depth, location)),
            Form::Any => ExprKind::Token(self.any_but(Vec::new(), location)),
            Form::Manner(manner, inner) => return self.in_manner(manner, *inner, location),
            Form::Longest(inner) => ExprKind::Longest(Box::new(self.expr(*inner))),
            Form::Text(inner) => ExprKind::Text(Box::new(self.expr(*inner))),
            Form::Except(kept, refused) => self.difference(*kept, *refused, location),
            Form::FollowedBy(inner) => ExprKind::FollowedBy(Box::new(self.expr(*inner))),
            Form::NotFollowedBy(inner) => ExprKind::NotFollowedBy(Box::new(self.expr(*inner))),
            Form::Parameter(_) | Form::Broken => ExprKind::Token(self.stand_in(location)),
        };
        Expr::new(kind, location)
    }

    fn in_manner(&mut self, manner: Manner, inner: Symbol, location: Location) -> Expr {
        if manner == Manner::Lazy && !inner.is_repetition() && !matches!(inner.form, Form::Broken) {
            self.diagnostics.push(not_a_repetition(location));
        }
        if manner == Manner::Block {
            self.line(Depth::Same, location);
        }
        let inner = self.expr(inner);
        let kind = match inner.manner {
            None => inner.kind,
            Some(_) => ExprKind::Sequence(vec![Part::plain(inner)]),
        };
        Expr { kind, manner: Some(manner), location }
    }

    /// `X - Y`. Where X is `any` and Y is a choice of tokens, the two are one token.
    fn difference(&mut self, kept: Symbol, refused: Symbol, location: Location) -> ExprKind {
        let (kept, refused) = (self.expr(kept), self.expr(refused));
        let is_any = |token: &TokenId| matches!(self.tokens[token.index()].pattern, Pattern::Any(_));
        if let ExprKind::Token(token) = kept.kind
            && let Pattern::Any(earlier) = &self.tokens[token.index()].pattern
            && let Some(later) = refused.as_tokens().filter(|tokens| !tokens.iter().any(is_any))
        {
            return ExprKind::Token(self.any_but([&earlier[..], &later].concat(), location));
        }
        ExprKind::Except(Box::new(kept), Box::new(refused))
    }

    fn any_but(&mut self, mut refused: Vec<TokenId>, location: Location) -> TokenId {
        if !self.competing {
            let help = "add `competing tokens;`; or, for any one character, write the regex `r\"(?s).\"`";
            self.diagnostics.report(location, "`any` needs tokens that compete", help);
            return self.stand_in(location);
        }
        refused.arrange();
        refused.dedup();
        self.token(TokenKey::Any(refused.clone()), &|| Token {
            description: Some(if refused.is_empty() { "any token" } else { "another token" }.to_owned()),
            ..unnamed_token(Name { text: "any".to_owned(), location }, TokenKind::Named, Pattern::Any(refused.clone()))
        })
    }

    /// `same`, `take` or `after`, whose token the engine matches, as only it knows the fields.
    fn in_context(&mut self, symbol: &Symbol) -> ExprKind {
        let (scope, input, location) = (self.scope, self.input, symbol.location);
        // A look-behind is matched apart from its rule, so it sees none of the rule's fields.
        let hidden = matches!(symbol.form, Form::After(_)).then(|| self.patterns.fields.hide());
        let pattern =
            tokens::Lowering { scope, input, known: &mut self.patterns, diagnostics: self.diagnostics }.pattern(symbol);
        hidden.into_iter().for_each(|fields| self.patterns.fields.show(fields));
        let Ok(pattern) = pattern else { return ExprKind::Token(self.stand_in(location)) };
        let (token, field) = (TokenId::new(self.tokens.len()), pattern.field_read());
        self.tokens.push(context_token(pattern, &self.patterns.fields.names, location));
        field.map_or(ExprKind::After(token), |field| ExprKind::Recall(token, field))
    }

    /// The token for a line of this depth. Any of them brings the others.
    fn line(&mut self, depth: Depth, location: Location) -> TokenId {
        if let InputKind::Tokens(_) = self.input {
            let help = "have that lexer make tokens for the start and the end of a block";
            self.diagnostics.report(location, "another lexer's tokens have no lines", help);
            return self.stand_in(location);
        }
        Depth::ALL.map(|each| self.token(TokenKey::Line(each), &|| line_token(each, location)))[depth as usize]
    }

    fn parts(&mut self, written: Vec<syntax::Part>) -> Vec<Part> {
        let mut parts = Vec::new();
        for part in written {
            let word = self.patterns.word(&part.symbol, self.scope);
            let expr = self.expr(part.symbol);
            part.field.iter().for_each(|name| self.patterns.fields.open(name, word));
            parts.push(Part { expr, field: part.field, read_as: None, glued: part.glued });
        }
        parts
            .iter_mut()
            .rev()
            .filter(|part| part.field.is_some())
            .for_each(|part| part.read_as = self.patterns.fields.close());
        parts
    }

    fn branch(&mut self, branch: syntax::Branch) -> Branch {
        Branch { expr: self.expr(branch.symbol), yields: branch.slash.is_some() }
    }

    fn terminal(&mut self, terminal: &Terminal) -> TokenId {
        if terminal.check(self.input, self.diagnostics).is_err() {
            return self.stand_in(terminal.location);
        }
        let key = match &terminal.matcher {
            Matcher::Literal { bytes, case } => TokenKey::Literal { bytes: bytes.clone(), case: *case },
            Matcher::Regex { source, .. } => TokenKey::Regex(source.clone()),
        };
        self.token(key, &|| terminal.token())
    }

    fn stand_in(&mut self, location: Location) -> TokenId {
        let token = || unnamed_token(Name { text: STAND_IN.to_owned(), location }, TokenKind::Regex, stand_in());
        self.token(TokenKey::StandIn, &token)
    }

    fn token(&mut self, key: TokenKey, make: &dyn Fn() -> Token) -> TokenId {
        *self.token_ids.entry(key).or_insert_with(|| {
            self.tokens.push(make());
            TokenId::new(self.tokens.len() - 1)
        })
    }

    fn skip(&mut self, written: Option<Symbol>) -> SkipId {
        let mut skip = Skip::default();
        if let Some(written) = written {
            let expr = self.expr(written);
            self.add_to_skip(&expr, &mut skip);
        }
        skip.tokens.arrange();
        skip.tokens.dedup();
        skip.rules.arrange();
        skip.rules.dedup();
        *self.skip_ids.entry(skip).or_insert_with_key(|skip| {
            self.skips.push(skip.clone());
            SkipId::new(self.skips.len() - 1)
        })
    }

    fn add_to_skip(&mut self, expr: &Expr, skip: &mut Skip) {
        let help = match &expr.kind {
            _ if expr.manner.is_some() => "remove the word around it",
            ExprKind::Token(token) if matches!(self.tokens[token.index()].pattern, Pattern::Any(_)) => {
                "name the tokens, as `any` is one that is not skipped"
            }
            ExprKind::Token(token) if self.tokens[token.index()].pattern == Pattern::Line(Depth::Same) => {
                "to skip every line break, write `r\"[\\r\\n]\"`; to let a deeper line go on with the one before, `indent`"
            }
            ExprKind::Token(token) => return skip.tokens.push(*token),
            ExprKind::Rule(rule) => return skip.rules.push(*rule),
            ExprKind::Sequence(parts) if parts.is_empty() => return,
            ExprKind::Choice(branches) if !branches.iter().any(|branch| branch.yields) => {
                return branches.iter().for_each(|branch| self.add_to_skip(&branch.expr, skip));
            }
            ExprKind::Choice(_) => "write `|` in place of `/`",
            ExprKind::Optional(_) | ExprKind::List(_) => "skipping repeats by itself: name only what is repeated",
            _ => "define a token or a rule for this, and write its name here",
        };
        self.diagnostics.report(expr.location, "only tokens and rules, joined by `|`, can be skipped", help);
    }
}
