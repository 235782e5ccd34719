//! From [`Rules`] to a plan, by way of the compiler's grammar.

mod alternatives;
mod mistakes;
mod symbols;
mod tokens;

use std::collections::{HashMap, HashSet};
use std::format;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use gll_compiler::Location;
use gll_compiler::grammar::{Alternative, Associativity, Grammar, InputKind, Label, Name, Rule, Skip};
use gll_compiler::plan::Plan;
use gll_parser::parser::{Matcher, Parser};
use gll_runtime::context::Depth;
use gll_runtime::ids::{RuleId, SkipId};

use super::declarations::{Declarations, Declared};
use super::decode::Bodies;
use super::evaluate::Typed;
use super::node::{Form, Node};
use crate::dynamic::{self, GrammarError};
use alternatives::alternatives;
use mistakes::Mistakes;
use tokens::Tokens;

struct Lowered {
    pub plan: Plan,
    pub start: RuleId,
    pub externals: Vec<Matcher<str>>,
    pub bodies: Bodies,
}

/// A parser for `start`, whose value has to be a `T`.
pub(super) fn parser<T: 'static>(rules: &Declarations, start: &Node) -> Result<Parser<Typed<T>>, GrammarError> {
    let Lowered { plan, start, externals, bodies } = lower(rules, start)?;
    Ok(Parser::loaded(dynamic::Grammar::from_plan(plan, externals, Some(Arc::new(bodies))).0, start))
}

fn lower(rules: &Declarations, start: &Node) -> Result<Lowered, GrammarError> {
    let mut lowering = Lowering::new(rules);
    let start = lowering.all(start);
    let Lowering { lowered, skips, tokens: Tokens { tokens, externals, matchers, .. }, bodies, mistakes, .. } =
        lowering;
    let (input, attributes) = (InputKind::Text, Vec::new());
    let grammar = Grammar {
        input,
        rules: lowered,
        tokens,
        skips,
        externals,
        attributes,
        optimize: true,
        competing: false,
        fragments: Vec::new(),
        allowed: Vec::new(),
        fields: Vec::new(),
    };
    mistakes.check(gll_compiler::check::validate(&grammar))?;
    let plan = gll_compiler::plan(&grammar).map_err(|diagnostics| mistakes.error(diagnostics))?;
    Ok(Lowered { plan, start, externals: matchers, bodies: Bodies(bodies) })
}

struct Lowering<'r> {
    rules: &'r Declarations,
    /// The pieces that need a rule and were given none, with a name for each. They follow the declared rules.
    implied: Vec<(&'static str, Node)>,
    lowered: Vec<Rule>,
    /// By `AltId`.
    bodies: Vec<Node>,
    skips: Vec<Skip>,
    skip_ids: HashMap<Skip, SkipId>,
    tokens: Tokens,
    /// The nodes that have been written out, and how many parts were written again.
    seen: HashSet<*const Form>,
    copies: usize,
    mistakes: Mistakes,
}

impl<'r> Lowering<'r> {
    fn new(rules: &'r Declarations) -> Self {
        Self {
            rules,
            implied: Vec::new(),
            lowered: Vec::new(),
            bodies: Vec::new(),
            skips: Vec::new(),
            skip_ids: HashMap::new(),
            tokens: Tokens::default(),
            seen: HashSet::new(),
            copies: 0,
            mistakes: Mistakes::default(),
        }
    }

    /// Lowers every rule, and returns the one for `start`.
    fn all(&mut self, start: &Node) -> RuleId {
        let Declarations { rules, skip, strays } = self.rules;
        let start = self.as_rule(start, "Start");
        self.skip(skip);
        if rules.iter().any(|rule| rule.is_skip_inherited) {
            // A rule's own list does not follow an inherited one, even if it equals the grammar's.
            self.skip_ids.clear();
        }
        for rule in rules {
            self.declared(rule);
        }
        for (name, body) in std::mem::take(&mut self.implied) {
            self.rule(name, None, SkipId::GRAMMAR, &[(Associativity::Unmarked, body)]);
        }
        for Declared { name, .. } in strays {
            let location = self.mistakes.place(None);
            let message = format!("a rule of type `{name}` is defined here, but was declared in other `Rules`");
            self.mistakes.report(location, message, "define it in the `Rules` that declared it");
        }
        start
    }

    fn declared(
        &mut self,
        Declared { name, description, skip, is_skip_inherited, levels, definitions, .. }: &Declared,
    ) {
        let skip = skip.as_ref().map_or(SkipId::GRAMMAR, |skip| self.skip(skip));
        let location = self.rule(name, description.clone(), skip, levels);
        if let Some(rule) = self.lowered.last_mut().filter(|_| *is_skip_inherited) {
            (rule.skip, rule.inherited_skip) = (SkipId::GRAMMAR, Some(skip));
        }
        let (mistake, help) = match definitions {
            1 => return,
            0 => ("declared but never defined", "give it a body with `Rules::define`"),
            _ => ("defined more than once", "join its bodies with `or`"),
        };
        self.mistakes.report(location, format!("the rule `{name}` is {mistake}"), help);
    }

    fn rule(
        &mut self,
        name: &str,
        description: Option<String>,
        skip: SkipId,
        levels: &[(Associativity, Node)],
    ) -> Location {
        let location = self.mistakes.place(Some(name));
        let alternative = |body, level, yields, label: Option<&str>| {
            let label = label.map_or(Label::Absent, |text| Label::Named(Name { text: text.into(), location }));
            Alternative { body, level, yields, label, action: None, attributes: Vec::new(), location }
        };
        let mut all = Vec::new();
        for (level, (_, node)) in levels.iter().enumerate() {
            for written in alternatives(node, &mut |node| self.afford(node, location)) {
                all.push(alternative(self.symbol(&written.body, location), level, written.yields, written.label));
                self.bodies.push(written.body);
            }
        }
        let mut levels: Vec<_> = levels.iter().map(|&(associativity, _)| associativity).collect();
        if levels.is_empty() || self.is_overgrown() {
            // It has its message, and needs none for having no base case.
            levels.push(Associativity::Unmarked);
            all.push(alternative(self.stand_in(location), 0, false, None));
        }
        let (name, attributes) = (Name { text: name.into(), location }, Vec::new());
        let rule = Rule {
            name,
            description,
            skip,
            inherited_skip: None,
            levels,
            alternatives: all,
            wrapper: None,
            variants_of: None,
            ordered: false,
            result: None,
            spanned: false,
            attributes,
        };
        self.lowered.push(rule);
        location
    }

    /// The rule that `node` is, or else a new one called `name`.
    fn as_rule(&mut self, node: &Node, name: &'static str) -> RuleId {
        match *node.form() {
            Form::Rule(handle) if self.rules.has(handle) => RuleId::new(handle.index),
            _ => {
                self.implied.push((name, node.clone()));
                RuleId::new(self.rules.rules.len() + self.implied.len() - 1)
            }
        }
    }

    fn skip(&mut self, nodes: &[Node]) -> SkipId {
        let mut skip = Skip::default();
        let location = self.mistakes.place(Some("skip"));
        let mut pending: Vec<_> = nodes.iter().rev().collect();
        while let Some(node) = pending.pop() {
            match node.form() {
                _ if !self.afford(node, location) => break,
                Form::Literal(literal) => skip.tokens.push(self.tokens.literal(literal, location)),
                Form::Token(spec) => skip.tokens.push(self.tokens.token(spec, &mut self.mistakes)),
                Form::Line(Depth::Same) => {
                    let help = r#"to skip every line break, write `regex(r"[\r\n]")`"#;
                    self.mistakes.report(location, "`newline()` cannot be skipped".into(), help);
                }
                Form::Line(depth) => skip.tokens.push(self.tokens.line(*depth, location)),
                Form::Sequence { parts, .. } if parts.is_empty() => {}
                // Skipped text has no value, so no function runs on it.
                Form::Map(inner, _) => pending.push(inner),
                Form::Choice { branches, .. } => pending.extend(branches.iter().rev()),
                _ => skip.rules.push(self.as_rule(node, "Skip")),
            }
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
}
