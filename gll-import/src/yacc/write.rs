//! From the rules of a yacc grammar, and what settles their conflicts, to the notation.

use std::collections::{BTreeMap, HashSet};

use super::bnf::{Bnf, Dot, END, Symbol};
use super::levels::{Levels, Operator};
use super::settle::Settlement;
use crate::model::{Alternative, Comments, Definition, Expr, Function, Item, Level, Rule};
use crate::names::field;

pub struct Writer<'a> {
    pub bnf: &'a Bnf,
    /// By the rule that is their operand.
    pub levels: &'a BTreeMap<usize, Levels>,
    pub settlement: &'a Settlement,
    /// The name of each rule.
    pub names: &'a [String],
    /// The symbol for each token.
    pub tokens: &'a [Expr],
}

impl Writer<'_> {
    /// The rules with their comments, and the start rule before all others.
    pub fn items(&self) -> Vec<Item> {
        let order =
            [self.bnf.start].into_iter().chain((0..self.bnf.rules.len()).filter(|&rule| rule != self.bnf.start));
        let mut items = self.bnf.rules[0].remarks.clone();
        for index in order {
            let rule = &self.bnf.rules[index];
            items.extend(rule.remarks.iter().filter(|_| index != 0).cloned());
            let definition =
                if rule.productions.is_empty() { Definition::Remark } else { Definition::Rule(self.rule(index)) };
            items.push(Item {
                comments: Comments { above: rule.above.clone(), beside: Vec::new() },
                ..definition.into()
            });
        }
        items.extend(self.bnf.last_remarks.iter().cloned());
        items
    }

    fn rule(&self, index: usize) -> Rule {
        let (name, source) = (self.names[index].clone(), &self.bnf.rules[index]);
        let Some((&operand, levels)) = self.levels.iter().find(|(_, levels)| levels.rule == index) else {
            let mut productions = source.productions.clone();
            self.settlement.order.apply(&mut productions, |&production| production);
            return Rule::new(
                name,
                &source.spelling,
                productions.iter().map(|&it| self.alternative(it, None)).collect(),
            );
        };
        let mut operators: Vec<_> = levels.operators.iter().collect();
        self.settlement.order.apply(&mut operators, |operator| operator.production);
        operators.sort_by_key(|operator| std::cmp::Reverse(operator.rank));
        let mut written = HashSet::new();
        let levels = operators.chunk_by(|a, b| a.rank == b.rank).map(|level| self.level(level, &mut written)).collect();
        let wrapper = (operand != index).then(|| self.names[operand].clone());
        Rule { levels, wrapper, ..Rule::new(name, &source.spelling, Vec::new()) }
    }

    /// `written` has the productions that are on another level too, with their comments.
    fn level(&self, operators: &[&Operator], written: &mut HashSet<usize>) -> Level {
        let can_meet =
            operators.iter().any(|it| !it.left.is_empty()) && operators.iter().any(|it| !it.right.is_empty());
        let alternatives = operators.iter().map(|operator| {
            let alternative = self.alternative(operator.production, operator.tokens.as_deref());
            if written.insert(operator.production) { alternative } else { alternative.body.into() }
        });
        let associativity = can_meet.then(|| operators[0].rank.associativity(self.bnf));
        Level { associativity, alternatives: alternatives.collect() }
    }

    /// With `after_operand`, one of those tokens must follow the first symbol.
    fn alternative(&self, production: usize, after_operand: Option<&[usize]>) -> Alternative {
        let source = &self.bnf.productions[production];
        let mut fields = HashSet::new();
        let mut parts: Vec<_> = self.guard(Dot { production, at: 0 }).into_iter().collect();
        for (at, (&symbol, name)) in source.symbols.iter().zip(&source.fields).enumerate() {
            let after = Dot { production, at: at + 1 };
            let part = match symbol {
                Symbol::Token(token) => self.tokens[token].clone(),
                Symbol::Rule(rule) => Expr::Name(self.names[rule].clone()),
            };
            let part = if self.settlement.tighter.contains(&after) { part.inside(Function::Tighter) } else { part };
            parts.push(match name.as_deref().map(field).filter(|_| symbol != Symbol::Token(END)) {
                Some(mut name) => {
                    while !fields.insert(name.clone()) {
                        name.push('_');
                    }
                    Expr::Field(name, Box::new(part))
                }
                None => part,
            });
            parts.extend(after_operand.filter(|_| at == 0).map(|tokens| Expr::FollowedBy(self.any_of(tokens))));
            parts.extend(self.guard(after));
        }
        Alternative { comments: source.comments.clone(), ..Expr::sequence(parts).into() }
    }

    fn guard(&self, dot: Dot) -> Option<Expr> {
        self.settlement.guards.get(&dot).map(|tokens| Expr::NotFollowedBy(self.any_of(tokens)))
    }

    fn any_of<'t>(&self, tokens: impl IntoIterator<Item = &'t usize>) -> Box<Expr> {
        Box::new(Expr::choice(tokens.into_iter().map(|&token| self.tokens[token].clone())))
    }
}
