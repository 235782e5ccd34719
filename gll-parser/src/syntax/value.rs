//! The typed value of a node.

use alloc::vec::Vec;
use core::slice;

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::{AltId, Pos, RuleId};
use gll_runtime::names::Names;

use super::Node;
use super::entries::Kind;
use crate::error::Error;
use crate::value::{Arena, Blueprint, Derivation, Rule};

impl<'t> Node<'t> {
    /// Its rule and the names of that rule's grammar, unless it is unparsed text.
    pub(crate) fn matched_rule(self) -> Option<(RuleId, &'t Names)> {
        matches!(self.kind(), Kind::Node(_)).then(|| (self.rule_id(), &*self.tree.names))
    }

    /// Its value, given that it is a match of `R`.
    pub(crate) fn build<R: Rule<Input = str>>(self, arena: &'t Arena) -> Result<R::Value<'t>, Error> {
        let events = self.events();
        let (all, tree) = (0..events.len() as u32, self.tree);
        let derivation = Derivation { events: &events, runs: slice::from_ref(&all) };
        let (input, names, limits) = (tree.text(), &*tree.names, &tree.limits);
        R::build(Blueprint { derivation, input, arena, scratch: &Arena::new(), names, actions: None, limits })
    }

    fn events(self) -> Vec<Event> {
        let (tree, mut log) = (self.tree, Log::default());
        let mut nodes = Vec::new();
        for index in tree.entries.subtree(self.index) {
            let entry = tree.entries.0[index];
            match entry.kind {
                Kind::Node(alt) => {
                    nodes.push((alt, tree.entries.subtree(index).end));
                    log.open();
                }
                Kind::Token(token) | Kind::Inserted(token) => {
                    let (end, inserted) = (tree.span(index).end as Pos, matches!(entry.kind, Kind::Inserted(_)));
                    log.place_open_matches(entry.start);
                    log.push(Step::Token { token, start: entry.start, end, inserted });
                }
                Kind::Mark(mark) => log.push(Step::Mark(mark)),
                Kind::TextStart => log.open(),
                Kind::TextEnd(alt) => log.close(alt, entry.start),
                Kind::Unparsed(_) | Kind::Whitespace | Kind::Comment | Kind::Dropped => {}
            }
            while let Some((alt, _)) = nodes.pop_if(|&mut (_, end)| end == index + 1) {
                log.close(alt, entry.start);
            }
        }
        log.events
    }
}

#[derive(Default)]
struct Log {
    events: Vec<Event>,
    /// For each match that is open, its first event, and the start of its first token if it has had one.
    open: Vec<(u32, Option<Pos>)>,
}

impl Log {
    fn push(&mut self, step: Step) {
        self.events.push(Event::new(step));
    }

    fn open(&mut self) {
        self.open.push((self.events.len() as u32, None));
    }

    fn place_open_matches(&mut self, at: Pos) {
        self.open.iter_mut().rev().take_while(|open| open.1.is_none()).for_each(|open| open.1 = Some(at));
    }

    /// Ends the innermost match, which lies `at` if it has no token.
    fn close(&mut self, alt: AltId, at: Pos) {
        let (first, start) = self.open.pop().expect("each match was opened");
        self.push(Step::Reduce { alt, empty: start.is_none(), start: start.unwrap_or(at), first });
    }
}
