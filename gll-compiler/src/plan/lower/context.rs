//! The symbols that depend on a context. A context changes only where a match starts, so each change gets a hidden rule.

use gll_runtime::context::{Count, Depth, FieldId, Scope};
use gll_runtime::event::{FIRST, LATER, NOTHING};
use gll_runtime::ids::{RuleId, TokenId};
use gll_runtime::names::RuleKind;

use super::{Lowering, number, sequence};
use crate::grammar::{Expr, Part};
use crate::plan::term::{Filter, Target, Term, TermKind};

impl Lowering<'_> {
    /// `a x:X b c`, where `x` is read again, is `a (X (b c))`.
    pub(super) fn parts(&mut self, parts: &[Part]) -> Term {
        let mut terms = Vec::new();
        for part in parts {
            terms.push((self.term(&part.expr), part.glued));
            self.open_fields += usize::from(part.read_as.is_some());
        }
        for (index, part) in parts.iter().enumerate().rev() {
            let Some(field) = part.read_as else { continue };
            self.open_fields -= 1;
            let is_glued = terms[index + 1].1;
            let rest = sequence(unglued(terms.split_off(index + 1)));
            terms.push((self.scoped(Scope::AfterField, rest, None), is_glued));
            let whole = sequence(unglued(terms.split_off(index)));
            terms.push((self.scoped(Scope::Field { field, is_nested: self.open_fields > 0 }, whole, None), part.glued));
        }
        sequence(terms)
    }

    pub(super) fn block(&mut self, body: Term) -> Term {
        let lines = [Depth::Same, Depth::Deeper].into_iter().filter_map(|depth| self.grammar.line_token(depth));
        self.scoped(Scope::Block, body, Some(Filter::NotBefore(lines.collect())))
    }

    /// A token that reads a field, or else the empty text, if that is what the field asks for. It is marked as an option.
    pub(super) fn recall(&mut self, token: TokenId, field: FieldId) -> Term {
        let text = Term { kind: TermKind::Token(token, Some(field)), nullable: false, size: 1 };
        let ways = [(text, FIRST), (look(Target::Empty(token, Some(field)), true), NOTHING)];
        self.either(RuleKind::Text, ways.map(|(way, mark)| sequence(vec![(way, false), (marked(mark), false)])))
    }

    /// `X{count}` is a rule that calls itself for each later item, with one less to go.
    pub(super) fn counted(&mut self, item: &Expr, count: Count) -> Term {
        let item = self.term(item);
        let (item, later) = (self.as_rule(item).0, self.next_rule());
        let another = |mark| {
            let parts = [look(Target::Remaining, true), Term::rule(item, false), marked(mark), Term::rule(later, true)];
            sequence(parts.into_iter().map(|part| (part, false)).collect())
        };
        self.either(RuleKind::Group, [another(LATER), look(Target::Remaining, false)]);
        self.set_scope(later, Scope::AfterItem);
        let none = sequence(vec![(look(Target::Remaining, false), false), (marked(NOTHING), false)]);
        let (first, list) = (self.next_rule(), self.either(RuleKind::Group, [another(FIRST), none]));
        self.set_scope(first, Scope::Count(count));
        list
    }

    fn scoped(&mut self, scope: Scope, body: Term, filter: Option<Filter>) -> Term {
        let (rule, term) = (self.next_rule(), self.hide(RuleKind::Group, body, filter));
        self.set_scope(rule, scope);
        term
    }

    fn set_scope(&mut self, rule: RuleId, scope: Scope) {
        self.hidden[rule.index() - self.grammar.rules.len()].scope = Some(scope);
    }

    /// A choice that leaves no mark of its own.
    fn either(&mut self, kind: RuleKind, choices: [Term; 2]) -> Term {
        self.add_rule(kind, number(self.next_alt, choices.into_iter().map(|body| (body, 0, false))), None)
    }
}

pub(super) fn look(target: Target, wanted: bool) -> Term {
    Term { kind: TermKind::Look { target, wanted }, nullable: true, size: 1 }
}

pub(super) fn marked(mark: u32) -> Term {
    Term { kind: TermKind::Mark(mark), nullable: true, size: 1 }
}

/// `parts` as a sequence of their own, whose first has nothing to be joined to.
fn unglued(mut parts: Vec<(Term, bool)>) -> Vec<(Term, bool)> {
    parts[0].1 = false;
    parts
}
