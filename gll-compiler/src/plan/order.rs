//! Writes down the order in which a backtracking parser would try things: see [`gll_runtime::order`].

use gll_runtime::event::{FIRST, LATER, NOTHING};
use gll_runtime::ids::RuleId;
use gll_runtime::order::{Arrow, PlaceId, Takes};
use gll_runtime::sort::Arrange;

use super::term::{List, Rule, Term, TermKind};

/// The arrows of all rules, sorted by their targets.
pub(super) fn arrows(rules: &[Rule]) -> Vec<Arrow> {
    let mut builder = Builder { arrows: Vec::new(), places: PlaceId::start(RuleId::new(rules.len())).0 };
    for (index, rule) in rules.iter().enumerate() {
        builder.rule(RuleId::new(index), rule);
    }
    builder.arrows.arrange_by_key(|arrow| arrow.to);
    builder.arrows
}

/// Builds from right to left: each function is given the place that comes `next`, and returns its own.
struct Builder {
    arrows: Vec<Arrow>,
    places: u32,
}

impl Builder {
    /// The alternatives that begin with the rule itself are a greedy loop after the others.
    fn rule(&mut self, id: RuleId, rule: &Rule) {
        let matched = self.place();
        let (mut starts, mut turns) = (Vec::new(), Vec::new());
        for alt in &rule.alts {
            let end = self.before(Takes::Reduce(alt.id), matched);
            let start = self.term(&alt.body, end);
            match self.arrows.last_mut() {
                Some(first) if alt.body.begins_with(id) => {
                    first.takes = Takes::Itself;
                    turns.push(start);
                }
                _ => starts.push(start),
            }
        }
        turns.push(PlaceId::end(id));
        self.choose_at(PlaceId::start(id), &starts);
        self.choose_at(matched, &turns);
    }

    fn term(&mut self, term: &Term, next: PlaceId) -> PlaceId {
        match &term.kind {
            TermKind::Token(..) | TermKind::Rule(..) => self.before(Takes::Child, next),
            TermKind::Mark(mark) => self.before(Takes::Mark(*mark), next),
            TermKind::Look { .. } => next,
            TermKind::Sequence(parts) => parts.iter().rfold(next, |next, (part, _)| self.term(part, next)),
            TermKind::Choice(choices) => {
                let ways: Vec<_> = choices.iter().zip(0..).map(|(it, index)| self.marked(it, index, next)).collect();
                let place = self.place();
                self.choose_at(place, &ways);
                place
            }
            TermKind::List(list) => self.list(list, next),
        }
    }

    fn list(&mut self, list: &List, next: PlaceId) -> PlaceId {
        let written = list.max.unwrap_or(list.min.max(1));
        let mut rest = next;
        if list.max.is_none() {
            rest = self.place();
            let more = self.item(list, LATER, rest);
            self.more_or_done_at(rest, list, more, next);
        }
        let none = if list.min == 0 { self.before(Takes::Mark(NOTHING), next) } else { next };
        for taken in (0..written).rev() {
            let (mark, done) = if taken == 0 { (FIRST, none) } else { (LATER, next) };
            let more = self.item(list, mark, rest);
            rest = if taken < list.min { more } else { self.place() };
            if taken >= list.min {
                self.more_or_done_at(rest, list, more, done);
            }
        }
        if written == 0 { none } else { rest }
    }

    fn item(&mut self, list: &List, mark: u32, next: PlaceId) -> PlaceId {
        let item = self.marked(&list.item, mark, next);
        list.separator.as_ref().filter(|_| mark == LATER).map_or(item, |separator| self.term(separator, item))
    }

    fn marked(&mut self, term: &Term, mark: u32, next: PlaceId) -> PlaceId {
        let next = self.before(Takes::Mark(mark), next);
        self.term(term, next)
    }

    fn more_or_done_at(&mut self, place: PlaceId, list: &List, more: PlaceId, done: PlaceId) {
        self.choose_at(place, &if list.lazy { [done, more] } else { [more, done] });
    }

    fn choose_at(&mut self, from: PlaceId, ways: &[PlaceId]) {
        self.arrows.extend(ways.iter().zip(0..).map(|(&to, rank)| Arrow { from, to, takes: Takes::Way(rank) }));
    }

    fn before(&mut self, takes: Takes, to: PlaceId) -> PlaceId {
        let from = self.place();
        self.arrows.push(Arrow { from, to, takes });
        from
    }

    fn place(&mut self) -> PlaceId {
        self.places += 1;
        PlaceId(self.places - 1)
    }
}
