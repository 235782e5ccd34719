//! Precedence levels that cannot act on the operands they seem to have.

use gll_runtime::ids::RuleId;

use super::names::Lint;
use super::report::Report;
use super::subject::Subject;
use super::symbols::{Side, as_rule, bare, choices, edge, is_lookahead};
use crate::analysis::Components;
use crate::collections::IndexSet;
use crate::grammar::{Alternative, Associativity, ExprKind, Manner, Rule};

pub fn check(subject: &Subject<'_>, report: &mut Report) {
    subject
        .rules()
        .filter(|&(id, _)| subject.keeps_all_trees(id))
        .for_each(|(id, rule)| unmarked_operators(id, rule, report));
    if !subject.rules().any(|(_, rule)| has_levels(rule)) {
        return;
    }
    let edges = Side::BOTH.map(|side| Edges::of(subject, side));
    for (id, rule) in subject.rules().filter(|(_, rule)| has_levels(rule)) {
        if wrapped_operands(subject, id, &edges, report).is_none() {
            idle_levels(subject, id, rule, &edges, report);
        }
    }
}

/// Whether it has a `>` or a mark.
pub fn has_levels(rule: &Rule) -> bool {
    rule.levels != [Associativity::Unmarked]
}

fn unmarked_operators(id: RuleId, rule: &Rule, report: &mut Report) {
    for alternative in rule.alternatives.iter().filter(|it| rule.levels[it.level] == Associativity::Unmarked) {
        if let ExprKind::Sequence(parts) = &alternative.body.kind
            && let [first, .., last] = &parts[..]
            && [&first.expr, &last.expr]
                .iter()
                .all(|it| as_rule(it) == Some(rule.wrapper.unwrap_or(id)) && it.manner != Some(Manner::Tighter))
        {
            let message = "this binary operator has no associativity, so a chain of it is ambiguous";
            let help = "put it in a level that opens with `left`, `right` or `none`, as in `> left …`";
            report.warn(Lint::NoAssociativity, alternative.location, message, help);
        }
    }
}

/// What can stand at one end of each rule.
struct Edges {
    side: Side,
    /// By `RuleId`.
    rules: Vec<Vec<usize>>,
    /// By `RuleId`.
    has_token: Vec<bool>,
    knots: Components,
}

impl Edges {
    fn of(subject: &Subject<'_>, side: Side) -> Self {
        let count = subject.grammar.rules.len();
        let (mut rules, mut has_token) = (vec![Vec::new(); count], vec![false; count]);
        for (index, rule) in subject.grammar.rules.iter().enumerate() {
            for alternative in &rule.alternatives {
                edge(&alternative.body, side, &subject.nullable, &mut |leaf| match as_rule(leaf) {
                    Some(used) => rules[index].push(used.index()),
                    None => has_token[index] = true,
                });
            }
        }
        Self { side, knots: Components::of(&rules), rules, has_token }
    }

    /// The rules at this end of an alternative of `rule` that can lead back to `rule`.
    fn operands(&self, subject: &Subject<'_>, rule: RuleId, alternative: &Alternative) -> Vec<RuleId> {
        let mut found = Vec::new();
        edge(&alternative.body, self.side, &subject.nullable, &mut |leaf| found.extend(as_rule(leaf)));
        found.retain(|other| self.knots.together(rule.index(), other.index()));
        found
    }
}

/// The rules that `next` leads to from `start`, without going through `barrier`.
fn reach(
    subject: &Subject<'_>,
    start: RuleId,
    barrier: RuleId,
    next: &dyn Fn(usize) -> Vec<usize>,
) -> Option<IndexSet<usize>> {
    let (mut found, mut done) = (IndexSet::from_iter([start.index()]), 0);
    while let Some(&rule) = found.get_index(done) {
        let more = if rule == barrier.index() { Vec::new() } else { next(rule) };
        subject.fuel.burn(1 + more.len())?;
        found.extend(more);
        done += 1;
    }
    Some(found)
}

/// Warns where the operands are a rule that is this one only sometimes, so that an atom counts as no operand.
fn wrapped_operands(subject: &Subject<'_>, id: RuleId, edges: &[Edges; 2], report: &mut Report) -> Option<()> {
    let rule = Some(subject.rule(id)).filter(|rule| rule.wrapper.is_none())?;
    let [lefts, rights] = edges.each_ref().map(|edges| {
        let operators = rule.alternatives.iter().filter(|it| as_rule(&it.body).is_none());
        operators.flat_map(|it| edges.operands(subject, id, it)).collect::<IndexSet<_>>()
    });
    let alone = |rule: usize| {
        let ways = subject.grammar.rules[rule].alternatives.iter().flat_map(|it| choices(&it.body));
        ways.filter_map(as_rule).map(RuleId::index).collect()
    };
    let wraps = |other| reach(subject, other, id, &alone).is_some_and(|rules| rules.contains(&id.index()));
    let has_atoms = |other, edges: &Edges| {
        let rules = reach(subject, other, id, &|rule| edges.rules[rule].clone());
        rules.into_iter().flatten().any(|rule| rule != id.index() && edges.has_token[rule])
    };
    let mut candidates = lefts.intersection(&rights).copied().filter(|&other| other != id);
    let wrapper = candidates.find(|&other| wraps(other) && edges.iter().all(|edges| has_atoms(other, edges)))?;

    let (name, wrapper) = (&rule.name.text, &subject.rule(wrapper).name.text);
    let message =
        format!("the levels of `{name}` leave chains ambiguous, since its operands are `{wrapper}` and not `{name}`");
    report.warn(Lint::WrappedOperands, rule.name.location, message, format!("write `{name} in {wrapper} = …`"));
    Some(())
}

fn idle_levels(subject: &Subject<'_>, id: RuleId, rule: &Rule, edges: &[Edges; 2], report: &mut Report) {
    let sides = |ways: &[Alternative]| {
        edges.each_ref().map(|edges| ways.iter().any(|it| !edges.operands(subject, id, it).is_empty()))
    };
    let name = &rule.name.text;
    if sides(&rule.alternatives) == [false; 2] {
        let message = format!("the levels of `{name}` do nothing, since no alternative begins or ends with `{name}`");
        let help = format!(
            "write each operator with its operands, as in `> left {name} \"+\" {name}`; to prefer an alternative, write `/`"
        );
        return report.warn(Lint::IdleLevel, rule.name.location, message, help);
    }
    for level in rule.alternatives.chunk_by(|a, b| a.level == b.level) {
        let is_infix = |side| level.iter().all(|alternative| has_other_operand(alternative, side));
        let (word, effect) = match (rule.levels[level[0].level], sides(level)) {
            (Associativity::None, [true, false] | [false, true]) => ("none", "can still be chained"),
            (Associativity::Left, [false, true]) if is_infix(Side::Left) => ("left", "groups to the right"),
            (Associativity::Right, [true, false]) if is_infix(Side::Right) => ("right", "groups to the left"),
            _ => continue,
        };
        let message =
            format!("this {effect} in spite of `{word}`, which acts only on operators with `{name}` at both ends");
        report.warn(
            Lint::IdleLevel,
            level[0].location,
            message,
            format!("write `{name}` or `tighter({name})` at both ends, or remove `{word}`"),
        );
    }
}

/// Whether it is like `Atom "+" E`, with a rule at this end and an operator next to that.
fn has_other_operand(alternative: &Alternative, side: Side) -> bool {
    let ExprKind::Sequence(parts) = &bare(&alternative.body).kind else { return false };
    let symbols: Vec<_> =
        side.inwards(parts.len()).map(|index| &parts[index].expr).filter(|it| !is_lookahead(it)).collect();
    matches!(symbols[..], [operand, _, _] if as_rule(operand).is_some())
}
