//! Rules and skips to their final form, numbering the literals and regexes in them.

use gll_runtime::ids::{SkipId, TokenId};
use gll_runtime::names::TokenKind;

use super::definitions::{Meaning, Scope};
use super::terminals::{STAND_IN, stand_in, unnamed_token};
use crate::collections::IndexMap;
use crate::diagnostic::{Diagnostics, Location};
use crate::grammar::{
    Alternative, Associativity, Branch, Expr, ExprKind, InputKind, List, Name, Part, Rule, Skip, Token,
};
use crate::notation::syntax::{self, Form, Matcher, Symbol, Terminal};

pub struct Lowering<'a> {
    scope: &'a Scope,
    input: &'a InputKind,
    tokens: Vec<Token>,
    token_ids: IndexMap<TokenKey, TokenId>,
    skips: Vec<Skip>,
    skip_ids: IndexMap<Skip, SkipId>,
    diagnostics: &'a mut Diagnostics,
}

/// What makes two tokens that are written in rules the same.
#[derive(PartialEq, Eq, Hash)]
enum TokenKey {
    Literal { bytes: Vec<u8>, any_case: bool },
    Regex(String),
    StandIn,
}

impl<'a> Lowering<'a> {
    pub fn new(scope: &'a Scope, input: &'a InputKind, tokens: Vec<Token>, diagnostics: &'a mut Diagnostics) -> Self {
        let (token_ids, skip_ids) = (IndexMap::default(), IndexMap::default());
        Self { scope, input, tokens, token_ids, skips: Vec::new(), skip_ids, diagnostics }
    }

    /// Lowers the grammar's own `skip`, which has to be the first, and then its rules.
    pub fn rules(&mut self, skip: Option<Symbol>, rules: Vec<syntax::Rule>) -> Vec<Rule> {
        self.skip(skip);
        rules.into_iter().map(|rule| self.rule(rule)).collect()
    }

    pub fn finish(self) -> (Vec<Token>, Vec<Skip>) {
        (self.tokens, self.skips)
    }

    fn rule(&mut self, rule: syntax::Rule) -> Rule {
        let syntax::Attributes { rust: attributes, description, skip, spanned, .. } = rule.attributes;
        let skip = if skip.is_some() { self.skip(skip) } else { SkipId::GRAMMAR };
        let (mut levels, mut alternatives) = (Vec::new(), Vec::new());
        for (level, written) in rule.levels.into_iter().enumerate() {
            levels.push(written.mark.map_or(Associativity::Unmarked, |(associativity, _)| associativity));
            for syntax::Alternative { body, yields, label, action, attributes } in written.alternatives {
                let (location, body) = (body.location, self.expr(body));
                alternatives.push(Alternative { body, level, yields, label, action, attributes, location });
            }
        }
        Rule { name: rule.name, description, skip, levels, alternatives, result: rule.result, spanned, attributes }
    }

    fn expr(&mut self, symbol: Symbol) -> Expr {
        let location = symbol.location;
        let kind = match symbol.form {
            Form::Terminal(terminal) => ExprKind::Token(self.terminal(&terminal)),
            Form::Name(name, _) => match self.scope.get(&name) {
                Some(Meaning::Rule(rule)) => ExprKind::Rule(rule),
                Some(Meaning::Token(token)) => ExprKind::Token(token),
                Some(Meaning::Template(_)) | None => ExprKind::Token(self.stand_in(location)),
            },
            Form::Sequence(parts) => ExprKind::Sequence(parts.into_iter().map(|part| self.part(part)).collect()),
            Form::Choice(branches) => {
                ExprKind::Choice(branches.into_iter().map(|branch| self.branch(branch)).collect())
            }
            Form::Optional(inner) => ExprKind::Optional(Box::new(self.expr(*inner))),
            Form::List { item, separator, min, max } => {
                let (item, separator) = (self.expr(*item), separator.map(|separator| self.expr(*separator)));
                ExprKind::List(Box::new(List { item, separator, min, max }))
            }
            Form::Longest(inner) => ExprKind::Longest(Box::new(self.expr(*inner))),
            Form::Text(inner) => ExprKind::Text(Box::new(self.expr(*inner))),
            Form::Except(kept, refused) => ExprKind::Except(Box::new(self.expr(*kept)), Box::new(self.expr(*refused))),
            Form::FollowedBy(inner) => ExprKind::FollowedBy(Box::new(self.expr(*inner))),
            Form::NotFollowedBy(inner) => ExprKind::NotFollowedBy(Box::new(self.expr(*inner))),
            Form::Parameter(_) | Form::Broken => ExprKind::Token(self.stand_in(location)),
        };
        Expr { kind, location }
    }

    fn part(&mut self, part: syntax::Part) -> Part {
        Part { expr: self.expr(part.symbol), field: part.field, glued: part.glued }
    }

    fn branch(&mut self, branch: syntax::Branch) -> Branch {
        Branch { expr: self.expr(branch.symbol), yields: branch.slash.is_some() }
    }

    fn terminal(&mut self, terminal: &Terminal) -> TokenId {
        if terminal.check(self.input, self.diagnostics).is_err() {
            return self.stand_in(terminal.location);
        }
        let key = match &terminal.matcher {
            Matcher::Literal { bytes, any_case } => TokenKey::Literal { bytes: bytes.clone(), any_case: *any_case },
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
        skip.tokens.sort_unstable();
        skip.tokens.dedup();
        skip.rules.sort_unstable();
        skip.rules.dedup();
        *self.skip_ids.entry(skip).or_insert_with_key(|skip| {
            self.skips.push(skip.clone());
            SkipId::new(self.skips.len() - 1)
        })
    }

    fn add_to_skip(&mut self, expr: &Expr, skip: &mut Skip) {
        let help = match &expr.kind {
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
