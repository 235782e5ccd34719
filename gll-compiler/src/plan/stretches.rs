//! Finds the lists over single characters that can be taken as a [stretch](gll_runtime::stretch).
//!
//! For each byte it plays what the plain stack would do from a slot. If that leaves no choice, takes just the byte, and
//! comes to the head of a loop in the same frame, the events are the same every time.

use gll_runtime::Slice;
use gll_runtime::automaton::{Automaton, Cursor, Gap, SlotId};
use gll_runtime::engine::Stretch;
use gll_runtime::event::{Event, Step};
use gll_runtime::ids::TokenId;
use gll_runtime::precedence::Lift;
use gll_runtime::stretch::Stretches;

use super::code::{Code, Decision, Op};
use crate::collections::{IndexMap, IndexSet, Numbering};
use crate::grammar::{Grammar, InputKind, Skip};
use crate::lexicon::{Lexicon, Opening, run_of};

/// The most operations that one item may take.
const LONGEST_ITEM: usize = 48;
/// The most operations that all the playing may take. A macro runs unoptimised.
const BUDGET: usize = 2_000_000;

/// By byte, the events of an item that takes it.
type Row = Vec<Option<Vec<Event>>>;

/// By `SlotId`, the stretch that may start there; and what they all stand for.
pub(super) fn find(
    code: &Code,
    decisions: &[Option<Decision>],
    automaton: &Automaton,
    lexicon: &Lexicon,
    grammar: &Grammar,
) -> (Vec<Option<Stretch>>, Stretches) {
    let (mut found, mut tables) = (vec![None; code.slots.len()], Tables::default());
    if !grammar.optimize || automaton.has_contexts || matches!(grammar.input, InputKind::Tokens(_)) {
        return (found, tables.finish());
    }
    let skips_nothing = grammar.skips[0] == Skip::default();
    let mut openings = lexicon.openings();
    // A way that skips first could go on after any byte that is skipped.
    for (byte, opening) in openings.iter_mut().enumerate() {
        let is_skipped = lexicon.tables.skips.iter().any(|skip| skip.starts[byte] != gll_runtime::lexer::Skip::STOP);
        opening.take_if(|_| is_skipped || !automaton.skip_rules.is_empty());
    }
    let mut player = Player { code, decisions, automaton, openings, skips_nothing, budget: BUDGET };
    let slots = || (0..code.slots.len()).map(SlotId::new);
    let mut is_way = vec![false; code.slots.len()];
    let mut loops = IndexMap::default();
    for slot in slots() {
        let op = code.op(slot);
        op.successors().iter().filter(|_| matches!(op, Op::Branch(_))).for_each(|way| is_way[way.index()] = true);
        for &head in op.successors().iter().filter(|&&head| head <= slot && matches!(code.op(head), Op::Branch(_))) {
            loops.entry(head).or_insert_with(|| player.row(head, head, false));
        }
    }
    for (&head, later) in &loops {
        let mut add = |slot: SlotId, first: &Row, later: &Row, rivals| {
            let members: Vec<_> = later.iter().map(Option::is_some).collect();
            found[slot.index()] = tables.add([first, later]).map(|id| Stretch {
                id,
                first: bits(first),
                later: bits(later),
                run: Some(run_of(&members)).filter(|run| count(run.ranges()) == later.iter().flatten().count()),
                rivals,
                is_leading: code.slots[slot.index()].cursor == Cursor::AtStart,
                next: head,
                advance: code.slots[head.index()].cursor == Cursor::Skipped,
            });
        };
        if let Some(later) = later {
            let is_start = |slot: &SlotId| {
                !is_way[slot.index()] && (code.op(*slot).takes_text() || decisions[slot.index()].is_some())
            };
            for slot in (code.instance(head).start.index()..head.index()).map(SlotId::new).filter(is_start) {
                if let Some(first) = player.row(slot, head, false).filter(|_| !loops.contains_key(&slot)) {
                    add(slot, &first, later, None);
                }
            }
            add(head, later, later, None);
        }
        if automaton.is_in_order
            && let Some(greedy) = player.row(head, head, true).filter(|greedy| Some(greedy) != later.as_ref())
        {
            add(head, &greedy, &greedy, decisions[head.index()].as_ref().map(|decision| decision.all));
        }
    }
    (found, tables.finish())
}

fn bits(row: &Row) -> [u64; 4] {
    let mut bits = [0; 4];
    (0..row.len()).filter(|&byte| row[byte].is_some()).for_each(|byte| bits[byte / 64] |= 1 << (byte % 64));
    bits
}

fn count(ranges: &[(u8, u8)]) -> usize {
    ranges.iter().map(|&(low, high)| usize::from(high.wrapping_sub(low)) + 1).sum()
}

struct Player<'p> {
    code: &'p Code,
    decisions: &'p [Option<Decision>],
    automaton: &'p Automaton,
    /// By byte, what is known of the tokens that start with it.
    openings: Vec<Option<Opening>>,
    skips_nothing: bool,
    budget: usize,
}

impl Player<'_> {
    /// The items that lead from `from` to `head`, if there are any. If `is_greedy`, the head takes its first way.
    fn row(&mut self, from: SlotId, head: SlotId, is_greedy: bool) -> Option<Row> {
        let row: Row = (0..Stretches::ROW).map(|byte| self.item(from, head, is_greedy, byte)).collect();
        row.iter().any(Option::is_some).then_some(row)
    }

    fn item(&mut self, mut slot: SlotId, head: SlotId, is_greedy: bool, byte: usize) -> Option<Vec<Event>> {
        let opening = self.openings.get(byte)?.as_ref()?;
        let (mut events, mut frames, mut is_taken) = (Vec::new(), Vec::new(), false);
        for _ in 0..LONGEST_ITEM {
            self.budget = self.budget.checked_sub(1)?;
            let is_leading = self.code.slots[slot.index()].cursor == Cursor::AtStart;
            let touches = |gap| {
                !is_taken && (gap == Gap::Glued || is_leading || self.skips_nothing && matches!(gap, Gap::Cursor))
            };
            slot = match *self.code.op(slot) {
                Op::Branch(_) if is_taken => return (slot == head && frames.is_empty()).then_some(events),
                Op::Branch(_) => self.only_way(slot, opening, is_greedy && slot == head)?,
                Op::Token { token, gap, next } if touches(gap) && opening.single.contains(&token) => {
                    is_taken = true;
                    events.push(token_event(token));
                    next
                }
                Op::Call { call, start, next, shared: false } if touches(call.gap) && !call.empty => {
                    frames.push((next, events.len() as u32));
                    start
                }
                Op::Mark { mark, next } => {
                    events.push(Event::new(Step::Mark(mark)));
                    next
                }
                Op::Reduce { reduce, next } if is_taken && reduce.open == Lift::CLEAR => {
                    events.push(Event::new(Step::Reduce {
                        alt: reduce.alt,
                        empty: false,
                        start: 0,
                        first: frames.last()?.1,
                    }));
                    next
                }
                Op::Jump(next) => next,
                Op::Pop(exit) => frames.pop()?.0.by(exit),
                _ => return None,
            };
        }
        None
    }

    /// The way out of a branch, if just one can go on with such a byte, or the first will do.
    fn only_way(&self, branch: SlotId, opening: &Opening, takes_first: bool) -> Option<SlotId> {
        let all = self.decisions[branch.index()].as_ref()?.all;
        let ways = self.automaton.ways[all.from as usize..all.to as usize].iter();
        let mut open = ways.filter(|way| opening.classes.iter().any(|&class| self.automaton.holds(way.classes, class)));
        let first = open.next()?.to;
        (takes_first || open.all(|way| way.to == first)).then_some(first)
    }
}

fn token_event(token: TokenId) -> Event {
    Event::new(Step::Token { token, start: 0, end: 1, inserted: false })
}

#[derive(Default)]
struct Tables {
    all: IndexSet<[u32; 2]>,
    rows: IndexSet<Vec<u16>>,
    items: IndexSet<Vec<Event>>,
}

impl Tables {
    /// The id of a stretch with these rows, if there is room. A row names an item in two bytes.
    fn add(&mut self, rows: [&Row; 2]) -> Option<u32> {
        if self.items.len() + 2 * Stretches::ROW > usize::from(u16::MAX) {
            return None;
        }
        let rows = rows.map(|row| {
            let row = row.iter().map(|item| item.as_ref().map_or(0, |item| self.items.number(item.clone()) as u16));
            self.rows.number(row.collect()) as u32
        });
        Some(self.all.number(rows) as u32)
    }

    fn finish(self) -> Stretches {
        let mut events = Vec::new();
        let items = self.items.iter().map(|item| {
            events.extend(item);
            Slice((events.len() - item.len()) as u32, events.len() as u32)
        });
        let items = items.collect();
        Stretches {
            all: self.all.into_iter().collect(),
            rows: self.rows.into_iter().flatten().collect(),
            items,
            events: events.into(),
        }
    }
}
