//! From a checked grammar to the [`Plan`] that both back ends run.

mod anatomy;
mod code;
mod corners;
mod decide;
mod describe;
mod digraph;
mod graph;
mod heat;
mod in_order;
mod layout;
mod listing;
mod lookahead;
mod loops;
mod lower;
mod operands;
mod order;
mod scopes;
mod scouts;
mod specialize;
mod stretches;
mod term;
mod thompson;
mod trim;

use gll_runtime::automaton::{Automaton, SlotId};
use gll_runtime::engine::Stretch;
use gll_runtime::names::Names;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lexicon::{self, Lexicon};
pub use code::{Code, Decision, Instance, Matcher, Op, Outcome, Slot};
pub use heat::MOST_HOT_SLOTS;
pub use specialize::MAX_STATES;

/// Everything that a back end needs. It holds all of the grammar's meaning, so a back end adds none.
pub struct Plan {
    /// The slots, each with the one operation that its label performs.
    pub code: Code,
    /// By `SlotId`, how each [`Op::Branch`] picks its way.
    pub decisions: Vec<Option<Decision>>,
    /// By `SlotId`, the stretch that its label tries before its operation.
    pub stretches: Vec<Option<Stretch>>,
    /// The tables that the engine reads.
    pub automaton: Automaton,
    /// The tokens.
    pub lexicon: Lexicon,
    /// The names that forests and errors show.
    pub names: Names,
}

/// Plans a grammar. It fails only where the grammar passes a limit on size.
pub fn plan(grammar: &Grammar) -> Result<Plan, Vec<Diagnostic>> {
    let lexicon = lexicon::build(grammar)?;
    let rules = lower::lower(grammar);
    let operands = operands::analyse(&rules, grammar).map_err(|error| vec![error])?;
    let has_contexts = lexicon.lines.is_some() || rules.iter().any(|rule| rule.scope.is_some());
    let in_order = !has_contexts && in_order::suits(&rules, grammar);
    let mut graph = specialize::specialize(&rules, &operands, grammar, in_order).map_err(|error| vec![error])?;
    if grammar.optimize {
        loops::turn_left_recursion_into_loops(&mut graph);
    }
    scopes::mark_scopes(&mut graph, &rules);
    trim::trim(&mut graph);
    if grammar.optimize && !in_order {
        corners::merge_rules_that_start_alike(&mut graph, &lexicon);
    }
    let mut code = layout::lay_out(&graph);
    let lookahead = lookahead::Lookahead::of(&code, grammar);
    lookahead.place_cursors(&mut code);
    let (decisions, mut automaton) = decide::decide(&code, &lookahead, &lexicon, grammar.optimize, in_order);
    automaton.has_contexts = has_contexts;
    let (stretches, spellings) = stretches::find(&code, &decisions, &automaton, &lexicon, grammar);
    Ok(Plan { code, decisions, stretches, automaton, lexicon, names: lower::names(&rules, grammar, spellings) })
}

impl Plan {
    /// Whether the lexer, the next token and precedence settle all that any parse does, so that it never forks.
    pub fn is_deterministic(&self) -> bool {
        let is_simple = |slot: &Slot| match slot.op {
            Op::Call { shared, .. } => !shared,
            Op::Look { ref matcher, .. } => matches!(matcher, Matcher::Tokens(_)),
            Op::Branch(_) | Op::Token { .. } | Op::Mark { .. } | Op::Reduce { .. } | Op::Admit { .. } => true,
            Op::Jump(_) | Op::Pop(_) | Op::Accept => true,
            Op::Recall { .. } | Op::Enter { .. } | Op::Leave { .. } | Op::Relay { .. } => false,
            Op::Except { .. } | Op::Longest { .. } | Op::Leap { .. } => false,
        };
        let is_settled = |decision: &Decision| {
            decision.arms.as_ref().is_some_and(|arms| !arms.iter().any(|arm| matches!(arm.1, Outcome::Choose(_))))
        };
        let Automaton { plain_stack, has_contexts, ref skip_rules, .. } = self.automaton;
        plain_stack
            && !has_contexts
            && skip_rules.is_empty()
            && self.code.slots.iter().all(is_simple)
            && self.decisions.iter().flatten().all(is_settled)
    }

    /// A slot in the grammar's words, such as `Sum: take "+"`, for a comment on its label.
    pub fn describe(&self, slot: SlotId) -> String {
        describe::slot(self, slot)
    }
}
