//! Compiles each rule once for each way that it is used, to a left-factored automaton.
//!
//! Skipping, `~`, repetition and precedence all turn on whether some symbol took text. So each
//! instance either always takes text or never does, and each state knows what has been taken so far.
//! No such question is left for the parser to ask.

mod paths;

use gll_runtime::automaton::{Gap, InstanceId};
use gll_runtime::context::Depth;
use gll_runtime::engine::Call;
use gll_runtime::ids::{RuleId, SkipId};
use gll_runtime::precedence::Lift;
use gll_runtime::sort::Arrange;

use super::graph::{Action, Edge, Graph, Kind, Machine, State};
use super::operands::{Operands, Role};
use super::term::{Filter, Rule};
use super::thompson::Nfa;
use crate::collections::{IndexSet, Numbering};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Skip};
use paths::Path;

/// The most states that the automata of a grammar may have, with each alternative counted apart.
pub const MAX_STATES: usize = 1_000_000;

/// One use of a rule.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Use {
    rule: RuleId,
    form: Form,
    /// Whether it lies inside a skip rule, where nothing is skipped.
    bare: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Solid(Vec<Role>, Share),
    /// With what its lookaheads skip. [`Gap::Cursor`] means that the caller has taken no text either.
    Empty(Gap),
    /// With what is skipped first, and which matches it is after.
    Entry {
        gap: Gap,
        solid: bool,
        empty: bool,
    },
}

/// Which of a rule's matches with text an instance has. In the policy's order, its empty match lies among them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Share {
    All,
    BeforeEmpty,
    AfterEmpty,
}

struct Specializer<'p> {
    grammar: &'p Grammar,
    rules: &'p [Rule],
    nfas: &'p [Nfa],
    operands: &'p Operands,
    uses: IndexSet<Use>,
    budget: usize,
    /// Whether each state's edges have to stand in the order of the policy.
    in_order: bool,
    /// Whether the grammar's own skip always leaves the cursor at the last token's end.
    skips_nothing: bool,
}

pub(super) fn specialize(
    rules: &[Rule],
    operands: &Operands,
    grammar: &Grammar,
    in_order: bool,
) -> Result<Graph, Diagnostic> {
    let nfas = &rules.iter().map(|rule| Nfa::of(rule, rules)).collect::<Vec<_>>();
    let skips_nothing = grammar.skips[0] == Skip::default()
        && grammar.line_token(Depth::Same).is_none()
        && grammar.rules.iter().all(|rule| rule.inherited_skip.is_none());
    let mut this = Specializer {
        grammar,
        rules,
        nfas,
        operands,
        uses: IndexSet::default(),
        budget: MAX_STATES,
        in_order,
        skips_nothing,
    };
    let start = Form::Entry { gap: Gap::Skip(SkipId::GRAMMAR), solid: true, empty: true };
    let entries = (0..grammar.rules.len()).map(|rule| this.instance(RuleId::new(rule), start.clone(), false)).collect();
    let mut skip_rules = Vec::new();
    for (index, skip) in grammar.skips.iter().enumerate() {
        skip_rules.extend(skip.rules.iter().map(|&rule| (SkipId::new(index), this.probe(rule, true, false, true))));
    }
    let mut instances = Vec::new();
    while let Some(usage) = this.uses.get_index(instances.len()).cloned() {
        let Some(machine) = this.machine(&usage) else {
            let name = &grammar.rules[rules[usage.rule.index()].owner.index()].name;
            let message = format!("the grammar needs more than {MAX_STATES} states; `{}` passes the limit", name.text);
            return Err(Diagnostic::new(name.location, message).help("use smaller repetition counts, or fewer rules"));
        };
        instances.push(machine);
    }
    // What a caller's operators may do is known only where each match of the rule is compiled alike.
    let mut has_roles = vec![false; rules.len()];
    for usage in &this.uses {
        has_roles[usage.rule.index()] |= matches!(&usage.form, Form::Solid(roles, _) if !roles.is_empty());
    }
    for machine in instances.iter_mut().filter(|machine| !has_roles[machine.rule.index()]) {
        machine.exclusive_gates = operands.exclusive_gates(machine.rule);
    }
    Ok(Graph { instances, entries, skip_rules })
}

impl Specializer<'_> {
    fn instance(&mut self, rule: RuleId, form: Form, bare: bool) -> InstanceId {
        InstanceId::new(self.uses.number(Use { rule, form, bare }))
    }

    /// The entry of a parse that a filter starts, at a place that has been skipped to.
    fn probe(&mut self, rule: RuleId, solid: bool, empty: bool, bare: bool) -> InstanceId {
        self.instance(rule, Form::Entry { gap: Gap::Glued, solid, empty }, bare)
    }

    fn call(&mut self, rule: RuleId, form: Form, bare: bool, gap: Gap, limit: Lift) -> Action {
        let empty = matches!(form, Form::Empty(_));
        Action::Call(Call { instance: self.instance(rule, form, bare), gap, empty, limit })
    }

    /// The automaton of `usage`, or `None` if the budget of states is spent.
    fn machine(&mut self, usage: &Use) -> Option<Machine> {
        let (kind, states) = match usage.form {
            Form::Entry { gap, solid, empty } => (Kind::Entry, self.entry(usage, gap, solid, empty)),
            Form::Solid(..) => (Kind::Solid, self.body(usage)?),
            Form::Empty(_) => (Kind::Empty, self.body(usage)?),
        };
        Some(Machine::new(usage.rule, kind, states))
    }

    fn entry(&mut self, &Use { rule, bare, .. }: &Use, gap: Gap, solid: bool, empty: bool) -> Vec<State> {
        let solid = solid.then_some(Form::Solid(Vec::new(), Share::All));
        let empty = (empty && self.rules[rule.index()].nullable).then_some(Form::Empty(gap));
        let calls = solid.into_iter().chain(empty).map(|form| self.call(rule, form, bare, gap, Lift::CLEAR));
        let edges = calls.map(|action| Edge::new(action, Machine::DONE)).collect();
        vec![State { leading: false, edges }, exit(Action::Accept, false)]
    }

    /// The subset construction: a state is the set of paths that have done the same so far.
    fn body(&mut self, usage: &Use) -> Option<Vec<State>> {
        let always_leading = usage.form == Form::Empty(Gap::Cursor);
        let mut subsets = IndexSet::default();
        subsets.number(self.starts(usage));
        subsets.number(Vec::new());
        let mut states = Vec::new();
        while let Some(paths) = subsets.get_index(states.len()).cloned() {
            let Some(path) = paths.first() else {
                states.push(exit(Action::Pop(0), always_leading));
                continue;
            };
            let leading = always_leading || matches!(usage.form, Form::Solid(..)) && path.is_leading();
            let mut moves = Vec::new();
            paths.iter().for_each(|path| self.moves(usage, *path, &mut moves));
            self.budget = self.budget.checked_sub(moves.len())?;
            // Factoring can multiply states, in theory. So it stops while most of the budget is left.
            let factor = self.grammar.optimize && states.len() < 16 * self.nfas[usage.rule.index()].instructions.len();
            let edges =
                group(moves, factor, self.in_order).map(|(action, paths)| Edge::new(action, subsets.number(paths)));
            states.push(State { leading, edges: edges.collect() });
        }
        if let (Some(Filter::Longest(inner)), Form::Solid(roles, _)) =
            (&self.rules[usage.rule.index()].filter, &usage.form)
            && roles.is_empty()
        {
            let edge = Edge::new(Action::Leap(self.probe(*inner, true, false, usage.bare)), states.len());
            let start = std::mem::replace(&mut states[Machine::START], State { leading: true, edges: vec![edge] });
            states.push(start);
        }
        Some(states)
    }
}

fn exit(action: Action, leading: bool) -> State {
    State { leading, edges: vec![Edge::new(action, Machine::DONE)] }
}

/// Gathers the paths that each action leads to. A `Reduce` leads to none, which is the state `DONE`.
///
/// To keep them `in_order`, it gathers only neighbours, and no call that can match in several ways.
fn group(
    moves: Vec<(Action, Option<Path>)>,
    factor: bool,
    in_order: bool,
) -> impl Iterator<Item = (Action, Vec<Path>)> {
    let mut actions = IndexSet::default();
    let mut groups: Vec<(Action, Vec<Path>)> = Vec::new();
    for (action, path) in moves {
        let index = match (&action, groups.last()) {
            _ if factor && !in_order => actions.number(action.clone()),
            (Action::Call(Call { empty: false, .. }), _) => groups.len(),
            (_, Some((last, _))) if factor && *last == action => groups.len() - 1,
            _ => groups.len(),
        };
        if index == groups.len() {
            groups.push((action, Vec::new()));
        }
        groups[index].1.extend(path);
    }
    groups.iter_mut().filter(|_| !in_order).for_each(|(_, paths)| paths.arrange());
    groups.into_iter()
}
