//! Writes the [`Anatomy`] of each alternative.

use gll_runtime::anatomy::{Anatomy, Op};
use gll_runtime::names::TokenKind;

use crate::collections::IndexSet;
use crate::grammar::{Expr, ExprKind, Grammar, List, Part};

pub(super) fn of(grammar: &Grammar) -> Anatomy {
    let mut writer = Writer { grammar, ops: Vec::new(), fields: IndexSet::default() };
    let mut starts = Vec::new();
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        starts.push(writer.here());
        writer.symbol(&alternative.body, None);
        writer.ops.push(Op::Return);
    }
    let fields = writer.fields.into_iter().map(|field| field.to_owned().into()).collect();
    Anatomy { starts: starts.into(), ops: writer.ops.into(), fields }
}

struct Writer<'g> {
    grammar: &'g Grammar,
    ops: Vec<Op>,
    fields: IndexSet<&'g str>,
}

/// A jump whose target is not written yet.
struct Gap(usize);

impl<'g> Writer<'g> {
    fn symbol(&mut self, expr: &'g Expr, field: Option<u32>) {
        match &expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => self.ops.push(Op::Child(field)),
            ExprKind::Sequence(parts) => self.sequence(parts, field),
            ExprKind::Choice(branches) => self.choice(branches.iter().map(|branch| Some(&branch.expr)), field),
            ExprKind::Optional(item) => self.choice([None, Some(&**item)].into_iter(), field),
            ExprKind::List(list) => self.list(list, field),
            ExprKind::Text(inner) => {
                self.ops.push(Op::TextEnd);
                self.symbol(inner, field);
                self.ops.push(Op::TextStart);
            }
            ExprKind::Longest(inner) | ExprKind::Except(inner, _) => self.symbol(inner, field),
            ExprKind::Recall(..) => {
                let (if_empty, if_taken) = (self.here() + 5, self.here() + 4);
                self.ops.extend([
                    Op::TextEnd,
                    Op::Switch,
                    Op::Jump(if_empty),
                    Op::Jump(if_taken),
                    Op::Child(field),
                    Op::TextStart,
                ]);
            }
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) | ExprKind::After(_) => {}
        }
    }

    /// As in a value, the field of a group is not its keywords and punctuation, unless it has nothing else.
    fn sequence(&mut self, parts: &'g [Part], outer: Option<u32>) {
        let grammar = self.grammar;
        let is_literal = |part: &Part| match part.expr.kind {
            ExprKind::Token(token) => grammar.tokens[token.index()].kind == TokenKind::Literal,
            _ => false,
        };
        let has_more = !parts.iter().all(is_literal);
        for part in parts.iter().rev() {
            let own = part.field.as_ref().map(|name| self.fields.insert_full(&name.text).0 as u32);
            self.symbol(&part.expr, own.or(outer.filter(|_| !(has_more && is_literal(part)))));
        }
    }

    fn choice(&mut self, choices: impl ExactSizeIterator<Item = Option<&'g Expr>>, field: Option<u32>) {
        self.ops.push(Op::Switch);
        let entries: Vec<_> = (0..choices.len()).map(|_| self.gap()).collect();
        let mut exits = Vec::new();
        for (entry, choice) in entries.into_iter().zip(choices) {
            self.land(entry);
            choice.into_iter().for_each(|choice| self.symbol(choice, field));
            exits.push(self.gap());
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    /// The item is written once and called, or nested lists would grow exponentially.
    fn list(&mut self, list: &'g List, field: Option<u32>) {
        let past_item = self.gap();
        let item = self.here();
        self.symbol(&list.item, field);
        self.ops.push(Op::Return);
        self.land(past_item);

        let head = self.here();
        self.ops.push(Op::Switch);
        let (nothing, first) = (self.gap(), self.gap());
        self.ops.push(Op::Call(item));
        list.separator.iter().for_each(|separator| self.symbol(separator, None));
        self.ops.push(Op::Jump(head));
        self.land(first);
        self.ops.push(Op::Call(item));
        self.land(nothing);
    }

    fn here(&self) -> u32 {
        self.ops.len() as u32
    }

    fn gap(&mut self) -> Gap {
        self.ops.push(Op::Return);
        Gap(self.ops.len() - 1)
    }

    /// Makes `gap` a jump to the next step that is written.
    fn land(&mut self, gap: Gap) {
        self.ops[gap.0] = Op::Jump(self.here());
    }
}
