//! The second back end: runs a plan's slots as the generated labels would.

use std::boxed::Box;
use std::vec::Vec;

use gll_compiler::plan::{Decision, Matcher, Op, Outcome, Plan};
use gll_runtime::automaton::{Automaton, Cursor, Gap, Probe, SlotId};
use gll_runtime::engine::{Engine, General, Mode, Plain, Program, Shift, Stretch};
use gll_runtime::ids::ClassId;
use gll_runtime::lexer::{Lexer, Tables};

/// The most entries that the jump tables of all branches may have. Later branches search their arms.
const TABLE_BUDGET: usize = 1 << 22;

pub(super) struct Interpreter {
    /// By `SlotId`.
    labels: Vec<Label>,
    automaton: Automaton,
    lexer: Tables,
}

struct Label {
    op: Op,
    /// For a token, whether the next label expects the cursor.
    advance: bool,
    branch: Option<Branch>,
    stretch: Option<Box<Stretch>>,
}

struct Branch {
    decision: Decision,
    /// By class, the index of its arm. Empty if the budget was spent.
    table: Vec<u16>,
}

impl Interpreter {
    pub fn new(plan: Plan) -> Self {
        let classes = plan.lexicon.classes.len();
        let mut budget = TABLE_BUDGET;
        let labels = plan.code.slots.iter().zip(plan.decisions).zip(plan.stretches).map(|((slot, decision), stretch)| {
            let advance =
                matches!(slot.op.successors(), [next] if plan.automaton.slots[next.index()].cursor == Cursor::Skipped);
            let branch = decision.map(|decision| {
                let affordable = budget.checked_sub(classes).inspect(|&left| budget = left).is_some();
                Branch::new(decision, if affordable { classes } else { 0 })
            });
            Label { op: slot.op.clone(), advance, branch, stretch: stretch.map(Box::new) }
        });
        Self { labels: labels.collect(), automaton: plan.automaton, lexer: plan.lexicon.tables }
    }

    fn run<M: Mode>(&self, engine: &mut Engine<'_>, mut here: SlotId) {
        while let Some(label) = self.labels.get(here.index()) {
            if let Some(stretch) = &label.stretch
                && let Some(goes_on) = M::stretch(engine, &self.lexer, stretch)
            {
                here = if goes_on { stretch.next } else { SlotId::STOP };
                continue;
            }
            let (goes_on, next) = match label.op {
                Op::Branch(_) => (true, label.branch.as_ref().map_or(SlotId::STOP, |branch| branch.pick::<M>(engine))),
                Op::Token { token, gap, next } => {
                    let peek = engine.peek(gap);
                    let end = self.lexer.token(token, &engine.input, peek);
                    (
                        M::token(
                            engine,
                            &self.lexer,
                            Shift { token, here, next, advance: label.advance },
                            peek.at,
                            end,
                        ),
                        next,
                    )
                }
                Op::Call { call, start, shared, next } => {
                    ((!shared || M::share(engine, here)) && M::call(engine, call, next), start)
                }
                Op::Mark { mark, next } => (M::mark(engine, mark, next), next),
                Op::Reduce { reduce, next } => (M::reduce(engine, reduce, next), next),
                Op::Admit { gate, next } => (engine.admit(gate, next), next),
                Op::Look { ref matcher, gap, wanted, next } => (engine.look(probe(matcher), gap, wanted, here), next),
                Op::Except { ref matcher, next } => (engine.except(probe(matcher), here), next),
                Op::Longest { entry, next } => (engine.longest(entry, here), next),
                Op::Leap { entry, done, next } => (engine.leap(entry, done, here), next),
                Op::Jump(next) => (true, next),
                Op::Pop(exit) => (true, M::pop(engine, exit, here)),
                Op::Accept => return M::accept(engine),
            };
            if !goes_on {
                return;
            }
            here = next;
        }
    }
}

fn probe(matcher: &Matcher) -> Probe<'_> {
    match matcher {
        Matcher::Tokens(tokens) => Probe::Tokens(tokens),
        Matcher::Rule(entry) => Probe::Rule(*entry),
    }
}

impl Branch {
    fn new(decision: Decision, classes: usize) -> Self {
        let arms = decision.arms.as_deref().filter(|arms| classes > 0 && arms.len() < usize::from(u16::MAX));
        let mut table = std::vec![u16::MAX; arms.map_or(0, |_| classes)];
        for (index, (classes, _)) in (0..).zip(arms.unwrap_or_default()) {
            classes.items().into_iter().for_each(|class| table[class] = index);
        }
        Self { decision, table }
    }

    #[inline(always)]
    fn pick<M: Mode>(&self, engine: &mut Engine<'_>) -> SlotId {
        let Some(arms) = self.decision.arms.as_deref().filter(|_| !M::is_unguided(engine)) else {
            return M::choose(engine, self.decision.all);
        };
        let class: ClassId = engine.peek(Gap::Cursor).class;
        let arm = match self.table.get(class.index()) {
            Some(&arm) => arms.get(usize::from(arm)),
            None => arms.iter().find(|(classes, _)| classes.contains(class.index())),
        };
        match arm.map(|arm| &arm.1) {
            None => SlotId::STOP,
            Some(&Outcome::Go(slot)) => slot,
            Some(&Outcome::Gate { gate, ours, callers }) => {
                if engine.admits(gate) {
                    ours
                } else {
                    callers
                }
            }
            Some(&Outcome::Choose(ways)) => M::choose(engine, ways),
        }
    }
}

impl Program for Interpreter {
    fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    fn lexer(&self) -> &dyn Lexer {
        &self.lexer
    }

    fn plain(&self, engine: &mut Engine<'_>, slot: SlotId) {
        self.run::<Plain>(engine, slot);
    }

    fn general(&self, engine: &mut Engine<'_>, slot: SlotId) {
        self.run::<General>(engine, slot);
    }
}
