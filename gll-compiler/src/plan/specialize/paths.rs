//! A path through a rule, with what it knows of the text taken so far, and its next moves.

use gll_runtime::automaton::Gap;
use gll_runtime::engine::Reduce;
use gll_runtime::ids::{RuleId, SkipId};
use gll_runtime::precedence::{Gate, Lift, Relay};

use super::{Form, Share, Specializer, Use};
use crate::grammar::Skip;
use crate::plan::graph::{Action, Matcher};
use crate::plan::term::{Filter, Level, Target};
use crate::plan::thompson::{Instruction, Place};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Path {
    place: Place,
    phase: Phase,
    /// How many of the innermost open stretches have taken no text.
    empty_stretches: u32,
    /// The `Unglue` up to which nothing is skipped.
    glue: Option<Place>,
    /// The test that the left operand just taken has yet to pass.
    gate: Option<Gate>,
    /// What it has yet to do with the lead of its first child.
    relay: Option<Relay>,
    /// Whether it has passed its rule's filter.
    filtered: bool,
    /// Whether it has kept to the first way of being empty, which divides an instance's [`Share`] from the other.
    is_divide: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Phase {
    /// No text so far.
    Leading,
    /// Some text.
    Middle,
    /// The last child was called as one that more text follows.
    Owing,
    /// The last child was called as the last with text, and leaves this open.
    Trailing(Lift),
}

type Moves = Vec<(Action, Option<Path>)>;

impl Path {
    fn at(place: Place) -> Self {
        Self {
            place,
            phase: Phase::Leading,
            empty_stretches: 0,
            glue: None,
            gate: None,
            relay: None,
            filtered: false,
            is_divide: false,
        }
    }

    pub fn is_leading(&self) -> bool {
        self.phase == Phase::Leading
    }

    fn to(self, place: Place) -> Self {
        Self { place, ..self }
    }

    fn after_text(place: Place, phase: Phase, gate: Option<Gate>) -> Self {
        Self { phase, gate, ..Self::at(place) }
    }
}

impl Specializer<'_> {
    /// A path for each alternative.
    pub(super) fn starts(&self, usage: &Use) -> Vec<Path> {
        let is_divide = matches!(usage.form, Form::Solid(_, share) if share != Share::All);
        self.branches(usage, Path { is_divide, ..Path::at(0) }, &self.nfas[usage.rule.index()].starts)
    }

    /// `path` at each of `places` that is in the instance's share.
    fn branches(&self, usage: &Use, path: Path, places: &[Place]) -> Vec<Path> {
        let can_stay_empty = &self.nfas[usage.rule.index()].can_stay_empty;
        let divide = places.iter().position(|&place| can_stay_empty[place]).filter(|_| path.is_divide);
        let range = match (divide, &usage.form) {
            (Some(divide), Form::Solid(_, Share::BeforeEmpty)) => 0..divide + 1,
            (Some(divide), _) => divide..places.len(),
            (None, _) => 0..places.len(),
        };
        range.map(|index| Path { is_divide: divide == Some(index), ..path.to(places[index]) }).collect()
    }

    /// Adds each action that `path` can do next, with where it then stands.
    pub(super) fn moves(&mut self, usage: &Use, path: Path, moves: &mut Moves) {
        if let Some(gate) = path.gate {
            return moves.push((Action::Admit(gate), Some(Path { gate: None, ..path })));
        }
        if let Some(relay) = path.relay {
            return moves.push((Action::Relay(relay), Some(Path { relay: None, ..path })));
        }
        let mut paths = vec![path];
        while let Some(path) = paths.pop() {
            let (instruction, alt) = &self.nfas[usage.rule.index()].instructions[path.place];
            let gap = self.gap(usage, path);
            let may_take_text = matches!(usage.form, Form::Solid(..)) && !matches!(path.phase, Phase::Trailing(_));
            match *instruction {
                Instruction::Fork(ref places) => paths.extend(self.branches(usage, path, places).into_iter().rev()),
                Instruction::Open(next) => {
                    paths.push(Path { empty_stretches: path.empty_stretches + 1, ..path.to(next) })
                }
                Instruction::Close { took, empty } => paths.extend(match path.empty_stretches.checked_sub(1) {
                    Some(empty_stretches) => empty.map(|next| Path { empty_stretches, ..path.to(next) }),
                    None => took.map(|next| path.to(next)),
                }),
                Instruction::Glue(until, next) => paths.push(Path { glue: Some(until), ..path.to(next) }),
                Instruction::Unglue(next) => {
                    paths.push(Path { glue: path.glue.filter(|&until| until != path.place), ..path.to(next) });
                }
                Instruction::Mark(mark, next) => moves.push((Action::Mark(mark), Some(path.to(next)))),
                Instruction::Look { ref target, wanted, next } => {
                    let matcher = self.matcher(target, true, true, usage.bare);
                    moves.push((Action::Look { matcher, gap, wanted }, Some(path.to(next))));
                }
                Instruction::Token(token, field, next) => {
                    let after = Path::after_text(next, Phase::Middle, None);
                    let action = field.map_or(Action::Token(token, gap), |field| Action::Recall(token, field, gap));
                    moves.extend(may_take_text.then_some((action, Some(after))));
                }
                Instruction::Call(callee, than, next) => {
                    let nullable = self.rules[callee.index()].nullable;
                    let is_divided = self.in_order && nullable;
                    let has = |share| {
                        may_take_text && (!path.is_divide || matches!(usage.form, Form::Solid(_, own) if own == share))
                    };
                    let before = if is_divided { Share::BeforeEmpty } else { Share::All };
                    if has(Share::BeforeEmpty) {
                        self.solid_calls(usage, path.to(next), *alt, (callee, before), than, moves);
                    }
                    if nullable {
                        let call = self.call(callee, Form::Empty(gap), usage.bare, gap, Lift::CLEAR);
                        moves.push((call, Some(path.to(next))));
                    }
                    if is_divided && has(Share::AfterEmpty) {
                        self.solid_calls(usage, path.to(next), *alt, (callee, Share::AfterEmpty), than, moves);
                    }
                }
                Instruction::End => moves.extend(self.end(usage, path, *alt)),
            }
        }
    }

    /// What is skipped before the next token on `path`.
    fn gap(&self, usage: &Use, path: Path) -> Gap {
        let skip = self.rules[usage.rule.index()].skip;
        let skips = skip == SkipId::GRAMMAR || self.grammar.skips[skip.index()] != Skip::default();
        match usage.form {
            Form::Empty(gap) => gap,
            _ if path.is_leading() => Gap::Cursor,
            _ if path.glue.is_none() && !usage.bare && skips => Gap::Skip(skip),
            // The two are the same here, and the grammar's own skip is the fast one.
            _ if self.skips_nothing && !usage.bare => Gap::Skip(SkipId::GRAMMAR),
            _ => Gap::Glued,
        }
    }

    /// A callee that may hold a right operand is called in two ways: as the last with text, and not.
    fn solid_calls(
        &mut self,
        usage: &Use,
        path: Path,
        alt: usize,
        (callee, share): (RuleId, Share),
        than: Option<Level>,
        moves: &mut Moves,
    ) {
        let Form::Solid(inherited, _) = &usage.form else { return };
        let level = self.rules[usage.rule.index()].alts[alt].level;
        let roles: Vec<_> = inherited.iter().copied().chain(self.operands.own_roles(usage.rule, level)).collect();
        let [inner, last] =
            [false, true].map(|last| self.operands.call(usage.rule, &roles, callee, than, path.is_leading(), last));
        let calls = if last.open == Lift::CLEAR {
            vec![(inner, Phase::Middle)]
        } else {
            let trailing = Phase::Trailing(last.open);
            vec![(inner, Phase::Owing), (last, trailing)]
        };
        for (terms, phase) in calls {
            if self.can_go_on(usage.rule, path.place, phase) {
                let call =
                    self.call(callee, Form::Solid(terms.roles, share), usage.bare, self.gap(usage, path), terms.limit);
                moves
                    .push((call, Some(Path { relay: terms.relay, ..Path::after_text(path.place, phase, terms.gate) })));
            }
        }
    }

    /// Rules out most calls that `trim` would remove, before they cause instances to be made.
    fn can_go_on(&self, rule: RuleId, place: Place, phase: Phase) -> bool {
        match (&self.nfas[rule.index()].instructions[place].0, phase) {
            (Instruction::End, Phase::Owing) | (Instruction::Token(..), Phase::Trailing(_)) => false,
            (Instruction::Call(next, ..), Phase::Trailing(_)) => self.rules[next.index()].nullable,
            _ => true,
        }
    }

    /// The rule's filter, and after it the `Reduce`.
    fn end(&mut self, usage: &Use, path: Path, alt: usize) -> Option<(Action, Option<Path>)> {
        let (empty, open) = match (&usage.form, path.phase) {
            (Form::Empty(_), _) => (true, Lift::CLEAR),
            (_, Phase::Leading | Phase::Owing) => return None,
            (_, Phase::Middle) => (false, Lift::CLEAR),
            (_, Phase::Trailing(open)) => (false, open),
        };
        let (rule, bare, gap) = (&self.rules[usage.rule.index()], usage.bare, self.gap(usage, path));
        let unless = |matcher| Action::Look { matcher, gap, wanted: false };
        let test = match (rule.filter.as_ref().filter(|_| !path.filtered), empty) {
            (Some(Filter::Longest(inner)), false) => Action::Longest(self.probe(*inner, true, false, bare)),
            (Some(Filter::Longest(inner)), true) => unless(Matcher::Entry(self.probe(*inner, true, false, bare))),
            (Some(Filter::Except(target)), false) => Action::Except(self.matcher(target, true, false, bare)),
            (Some(Filter::Except(target @ Target::Rule(_))), true) => unless(self.matcher(target, false, true, bare)),
            (Some(Filter::NotBefore(tokens)), false) => {
                let gap = if bare { Gap::Glued } else { Gap::Skip(SkipId::GRAMMAR) };
                Action::Look { matcher: Matcher::Tokens(tokens.clone()), gap, wanted: false }
            }
            _ => return Some((Action::Reduce(Reduce { alt: rule.alts[alt].id, empty, open }), None)),
        };
        Some((test, Some(Path { filtered: true, ..path })))
    }

    fn matcher(&mut self, target: &Target, solid: bool, empty: bool, bare: bool) -> Matcher {
        match target {
            Target::Tokens(tokens) => Matcher::Tokens(tokens.clone()),
            Target::Rule(rule) => Matcher::Entry(self.probe(*rule, solid, empty, bare)),
            Target::Empty(token, field) => Matcher::Empty(*token, *field),
            Target::Remaining => Matcher::Remaining,
        }
    }
}
