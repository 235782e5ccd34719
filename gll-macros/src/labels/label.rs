//! The code of one label.

use std::fmt::Write;

use gll_compiler::bitset::BitSet;
use gll_compiler::plan::{Decision, Matcher, Op, Outcome, Plan};
use gll_runtime::automaton::{Cursor, Gap, SlotId, Ways};
use gll_runtime::engine::{Call, Reduce, Stretch};
use gll_runtime::ids::TokenId;

use super::functions::Functions;
use super::tables::{gap, gate, lift, relay, stretch};
use crate::debug::qualified;

/// A label that tells what its slot does, such as `'sum_call_term_12`.
pub(super) fn name(plan: &Plan, slot: SlotId) -> String {
    let description = plan.describe(slot).to_ascii_lowercase();
    let words = description.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    format!("'{}_{}", words.take(6).collect::<Vec<_>>().join("_"), slot.0)
}

pub(super) struct Label<'p> {
    pub plan: &'p Plan,
    pub functions: &'p Functions,
    pub here: SlotId,
    /// The first slot of its function.
    pub first: usize,
    /// The names of that function's labels.
    pub names: &'p [String],
}

impl Label<'_> {
    pub fn code(&self) -> String {
        self.plan.stretches[self.here.index()].as_ref().map(|stretch| self.stretch(stretch)).unwrap_or_default()
            + &self.operation()
    }

    fn stretch(&self, it: &Stretch) -> String {
        // A stretch at the head of its loop falls through to the branch there.
        let jump = if it.next == self.here { String::new() } else { self.jump(it.next) };
        let arms = format!("Some(true) => {{ {jump} }} Some(false) => return SlotId::STOP, None => {{}}");
        format!("match M::stretch(engine, &__Lexer, &{}) {{ {arms} }}\n", stretch(it))
    }

    fn operation(&self) -> String {
        let here = self.here;
        let (goes_on, next) = match self.plan.code.slots[here.index()].op {
            Op::Branch(_) => {
                return self.plan.decisions[here.index()].as_ref().map(|it| self.branch(it)).unwrap_or_default();
            }
            Op::Jump(next) => return self.jump(next),
            Op::Pop(exit) => return format!("return M::pop(engine, {exit}, {here:?});"),
            Op::Accept => return "M::accept(engine);\nreturn SlotId::STOP;".into(),
            Op::Token { token, gap: before, next } => {
                return self.token(token, before, &format!("__Lexer::token_{}(engine.input(), peek)", token.0), next);
            }
            Op::Recall { token, field, gap: before, next } => {
                return self.token(
                    token,
                    before,
                    &with_engine(&format!("recall({token:?}, {field:?}, peek.at)")),
                    next,
                );
            }
            Op::Enter { scope, next } => (qualified(&format!("M::enter(engine, Scope::{scope:?})")), next),
            Op::Leave { next, .. } => (with_engine(&format!("leave(&__Lexer, {})", self.wants_cursor(next))), next),
            Op::Call { call, start, shared, next } => return self.call(call, start, shared, next),
            Op::Mark { mark, next } => (format!("M::mark(engine, {mark}, {next:?})"), next),
            Op::Reduce { reduce: Reduce { alt, empty, open }, next } => {
                let reduce = format!("Reduce {{ alt: {alt:?}, empty: {empty}, open: {} }}", lift(open));
                (format!("M::reduce(engine, {reduce}, {next:?})"), next)
            }
            Op::Admit { gate: test, next } => (format!("engine.admit({}, {next:?})", gate(test)), next),
            Op::Relay { relay: it, next } => {
                let relay = with_engine(&format!("relay({}, {next:?})", relay(it)));
                (format!("(M::share(engine, {here:?}) && {relay})"), next)
            }
            Op::Look { matcher: Matcher::Tokens(ref tokens), gap: before, wanted, next } => {
                (format!("engine.look_for(&__Lexer, &{tokens:?}, {}, {wanted})", gap(before)), next)
            }
            Op::Look { ref matcher, gap: before, wanted, next } => {
                (with_engine(&format!("look({}, {}, {wanted}, {here:?})", probe(matcher), gap(before))), next)
            }
            Op::Except { ref matcher, next } => (with_engine(&format!("except({}, {here:?})", probe(matcher))), next),
            Op::Longest { entry, next } => (with_engine(&format!("longest({entry:?}, {here:?})")), next),
            Op::Leap { entry, done, next } => (with_engine(&format!("leap({entry:?}, {done:?}, {here:?})")), next),
        };
        self.guarded(&goes_on, next)
    }

    fn call(
        &self,
        Call { instance, gap: before, empty, limit }: Call,
        start: SlotId,
        shared: bool,
        next: SlotId,
    ) -> String {
        let (here, before, limit) = (self.here, gap(before), lift(limit));
        let share =
            if shared { format!("if !M::share(engine, {here:?}) {{ return SlotId::STOP; }}\n") } else { String::new() };
        let call = format!("Call {{ instance: {instance:?}, gap: {before}, empty: {empty}, limit: {limit} }}");
        let (labels, resume) = (self.functions.labels(start), self.go_on(next));
        format!(
            "{share}slot = M::call(engine, {call}, {start:?}, {next:?}, {labels});\n\
            if slot.0 != {} {{ continue 'dispatch; }}\n{resume}",
            next.0
        )
    }

    /// Takes `token`, given the code that finds its end from a `peek`.
    fn token(&self, token: TokenId, before: Gap, end: &str, next: SlotId) -> String {
        let (here, advance) = (self.here, self.wants_cursor(next));
        let shift = format!("Shift {{ token: {token:?}, here: {here:?}, next: {next:?}, advance: {advance} }}");
        let scan = format!("let peek = engine.peek({});\nlet end = {end};\n", gap(before));
        scan + &self.guarded(&format!("M::token(engine, &__Lexer, {shift}, peek.at, end)"), next)
    }

    fn wants_cursor(&self, slot: SlotId) -> bool {
        self.plan.automaton.slot(slot).cursor == Cursor::Skipped
    }

    fn guarded(&self, goes_on: &str, next: SlotId) -> String {
        format!("if !{goes_on} {{ return SlotId::STOP; }}\n{}", self.go_on(next))
    }

    fn go_on(&self, next: SlotId) -> String {
        let falls_through = next.0 == self.here.0 + 1 && self.name(next).is_some();
        if falls_through { String::new() } else { self.jump(next) }
    }

    fn name(&self, slot: SlotId) -> Option<&String> {
        self.names.get(slot.index().checked_sub(self.first)?)
    }

    fn jump(&self, to: SlotId) -> String {
        match self.name(to) {
            Some(name) if to > self.here => format!("break {name};"),
            Some(_) => format!("slot = {to:?}; continue 'dispatch;"),
            None => format!("return engine.jump({to:?}, {});", self.functions.labels(to)),
        }
    }

    fn branch(&self, decision: &Decision) -> String {
        let Some(arms) = &decision.arms else { return choose(decision.all) };
        let mut out = format!("if M::is_unguided(engine) {{ {} }}\n", choose(decision.all));
        out.push_str("match engine.peek(Gap::Cursor).class.0 {\n");
        for (classes, outcome) in arms {
            let action = match *outcome {
                Outcome::Go(slot) => self.jump(slot),
                Outcome::Gate { gate: test, ours, callers } => {
                    format!(
                        "if engine.admits({}) {{ {} }} else {{ {} }}",
                        gate(test),
                        self.jump(ours),
                        self.jump(callers)
                    )
                }
                Outcome::Choose(ways) => choose(ways),
            };
            let _ = writeln!(out, "    {} => {{ {action} }}", pattern(classes));
        }
        out + "    _ => return SlotId::STOP,\n}"
    }
}

/// A call of a method that only a whole engine has.
fn with_engine(call: &str) -> String {
    format!("engine.with_engine(|it| it.{call})")
}

fn choose(ways: Ways) -> String {
    format!("slot = M::choose(engine, &__Lexer, {ways:?}); continue 'dispatch;")
}

fn pattern(classes: &BitSet) -> String {
    classes.items().iter().map(usize::to_string).collect::<Vec<_>>().join(" | ")
}

fn probe(matcher: &Matcher) -> String {
    match matcher {
        Matcher::Tokens(tokens) => format!("Probe::Tokens(&{tokens:?})"),
        Matcher::Rule(entry) => format!("Probe::Rule({entry:?})"),
        Matcher::Empty(token, field) => format!("Probe::Empty({token:?}, {field:?})"),
        Matcher::Remaining => "Probe::Remaining".into(),
    }
}
