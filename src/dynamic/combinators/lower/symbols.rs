//! Nodes to symbols. Each has the events that [`decode`](super::super::decode) expects of its node.

use std::boxed::Box;
use std::format;

use gll_compiler::Location;
use gll_compiler::bounds::MAX_EXPANSION;
use gll_compiler::grammar::{Branch, Expr, ExprKind, List, Manner, Part};
use gll_runtime::context::Depth;
use gll_runtime::ids::RuleId;

use super::super::node::{Form, Literal, MAX_DEPTH, Node};
use super::Lowering;

const MAKE_A_RULE: &str = "make a rule of an inner piece with `Rules::rule`";

impl Lowering<'_> {
    /// `location` stands for the rule that `node` is in.
    pub(super) fn symbol(&mut self, node: &Node, location: Location) -> Expr {
        if !self.afford(node, location) {
            return self.stand_in(location);
        }
        let mut inner = |node| self.symbol(node, location);
        let kind = match node.form() {
            Form::Map(node, _) => return inner(node),
            Form::Sequence { parts, glued, .. } => {
                let part = |(index, node)| Part { glued: *glued && index > 0, ..Part::plain(inner(node)) };
                ExprKind::Sequence(parts.iter().enumerate().map(part).collect())
            }
            Form::Choice { branches, ordered } if !branches.is_empty() => {
                let branch = |(index, node)| Branch { expr: inner(node), yields: *ordered && index > 0 };
                ExprKind::Choice(branches.iter().enumerate().map(branch).collect())
            }
            Form::Optional { item, .. } => ExprKind::Optional(Box::new(inner(item))),
            Form::List { item, separator, min, max, .. } => {
                let (item, separator) = (inner(item), separator.as_ref().map(inner));
                ExprKind::List(Box::new(List { item, separator, min: *min, max: *max, count: None }))
            }
            Form::Look { inner: node, wanted: true } => ExprKind::FollowedBy(Box::new(inner(node))),
            Form::Look { inner: node, wanted: false } => ExprKind::NotFollowedBy(Box::new(inner(node))),
            Form::Except { kept, refused } => ExprKind::Except(Box::new(inner(kept)), Box::new(inner(refused))),
            Form::Longest(node) => ExprKind::Longest(Box::new(inner(node))),
            Form::Block(node) => {
                let body = ExprKind::Sequence(std::vec![Part::plain(inner(node))]);
                self.tokens.line(Depth::Same, location);
                return Expr { kind: body, manner: Some(Manner::Block), location };
            }
            Form::Line(depth) => ExprKind::Token(self.tokens.line(*depth, location)),
            Form::After(source) => ExprKind::After(self.tokens.after(source, location, &mut self.mistakes)),
            Form::Literal(literal) => ExprKind::Token(self.tokens.literal(literal, location)),
            Form::Token(spec) => ExprKind::Token(self.tokens.token(spec, &mut self.mistakes)),
            Form::Rule(handle) if self.rules.has(*handle) => ExprKind::Rule(RuleId::new(handle.index)),
            Form::Rule(_) => {
                let help = "make the parser with `Rules::parser`, from the `Rules` that declared it";
                return self.refuse(location, "this uses a rule of other `Rules`", help);
            }
            Form::Choice { .. } => {
                return self.refuse(location, "a `choice` has nothing to choose from", "leave out what needs it");
            }
            Form::Label(_, label) => {
                let message = format!("the label `{label}` is on only a part of an alternative");
                return self.refuse(location, &message, MAKE_A_RULE);
            }
            Form::TooDeep => {
                return self.refuse(location, &format!("combinators nest more than {MAX_DEPTH} deep"), MAKE_A_RULE);
            }
        };
        Expr::new(kind, location)
    }

    /// Whether `node` may be written out. A piece is copied at each use, so a few lines can double it without end.
    pub(super) fn afford(&mut self, node: &Node, location: Location) -> bool {
        if self.is_overgrown() {
            return false;
        }
        if !self.seen.insert(node.form()) {
            self.copies += node.form().children().count();
        }
        if self.is_overgrown() {
            let message = format!("pieces that are used more than once add over {MAX_EXPANSION} symbols");
            self.mistakes.report(location, message, MAKE_A_RULE);
        }
        !self.is_overgrown()
    }

    pub(super) fn is_overgrown(&self) -> bool {
        self.copies > MAX_EXPANSION
    }

    fn refuse(&mut self, location: Location, message: &str, help: &str) -> Expr {
        self.mistakes.report(location, message.into(), help);
        self.stand_in(location)
    }

    /// Takes the place of a mistake, and gives the later checks nothing to object to.
    pub(super) fn stand_in(&mut self, location: Location) -> Expr {
        let token = self.tokens.literal(&Literal { text: "?".into(), any_case: false }, location);
        Expr::new(ExprKind::Token(token), location)
    }
}
