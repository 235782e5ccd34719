//! One state of a scout, and what each class of tokens does to it.

use gll_runtime::ids::{ClassId, TokenId};
use gll_runtime::lexer::Role;
use gll_runtime::scouts::{Reach, WaySet};

use super::threads::{Place, Simulation, Thread, merge};
use crate::bitset::BitSet;
use crate::collections::IndexMap;
use crate::lexicon::Lexicon;
use crate::plan::lookahead::Lookahead;

/// The threads that are alive after some tokens.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub threads: Vec<Thread>,
    /// Whether it asks if a filter's rule may match. Any text may follow that, and one way is worth ruling out.
    pub is_probe: bool,
}

/// A move whose state has no number yet.
pub(super) struct Step {
    pub ways: WaySet,
    pub reach: Reach,
    pub then: Option<State>,
}

/// A state with what its threads wait for.
pub(super) struct Outlook {
    is_probe: bool,
    groups: Vec<Group>,
    /// The ways that the token at the cursor cannot rule out.
    kept: WaySet,
    /// The terminal for the end of the input.
    end: usize,
    /// The threads after each token that has been asked about, and the terminals that are just like it.
    after: IndexMap<TokenId, (Option<Vec<Thread>>, BitSet)>,
    /// All tokens at the cursor.
    tokens: BitSet,
}

/// The threads of a state that have the same ways.
struct Group {
    ways: WaySet,
    places: Vec<Place>,
    terminals: BitSet,
}

impl Outlook {
    pub fn new(state: &State, simulation: &mut Simulation<'_>, lookahead: &Lookahead) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for &Thread { place, ways } in &state.threads {
            let index = groups.iter().position(|group| group.ways == ways).unwrap_or_else(|| {
                groups.push(Group { ways, places: Vec::new(), terminals: lookahead.empty_set() });
                groups.len() - 1
            });
            groups[index].places.push(place);
            simulation.add_next_terminals(place, &mut groups[index].terminals);
        }
        // The terminals after the end have other gaps, where a scout does not look.
        let end = lookahead.end_of_input();
        let unseen = if state.is_probe { end } else { end + 1 };
        let blind = groups.iter().filter(|group| group.terminals.items().last().is_some_and(|&last| last >= unseen));
        let kept = blind.fold(0, |kept, group| kept | group.ways);
        Self {
            is_probe: state.is_probe,
            groups,
            kept,
            end,
            after: IndexMap::default(),
            tokens: lookahead.tokens_at_cursor().clone(),
        }
    }

    /// The terminals that no step so far could tell from `token`.
    pub fn alike(&self, token: TokenId) -> BitSet {
        let mut alike = self.after.get(&token).map_or(&self.tokens, |after| &after.1).clone();
        self.groups.iter().for_each(|group| alike.keep_beside(token.index(), &group.terminals));
        alike
    }

    /// The one step at a position of `class` of a scout that looks no further. It costs next to nothing to find.
    pub fn last_step(&self, class: usize, tokens: &[TokenId]) -> Step {
        Step::stop(tokens.iter().fold(self.kept_at(class), |all, token| all | self.waiting_for(token.index())))
    }

    fn kept_at(&self, class: usize) -> WaySet {
        self.kept | if class == ClassId::END.index() { self.waiting_for(self.end) } else { 0 }
    }

    /// The steps at a position of `class`, where `tokens` may match. There is at least one.
    pub fn steps(
        &mut self,
        class: usize,
        tokens: &[TokenId],
        simulation: &mut Simulation<'_>,
        lexicon: &Lexicon,
    ) -> Vec<Step> {
        let (mut kept, all) = (self.kept_at(class), self.last_step(class, tokens).ways);
        let is_settled =
            all == kept || !self.is_probe && (all.is_power_of_two() || kept == 0 && self.groups.len() == 1);
        if is_settled {
            return vec![Step::stop(all)];
        }

        let mut by_reach: Vec<(Reach, Vec<Thread>)> = Vec::new();
        for &token in
            tokens.iter().filter(|token| self.waiting_for(token.index()) & !self.kept != 0).collect::<Vec<_>>()
        {
            let reach = reach(lexicon, class, token);
            match (self.after(token, simulation), by_reach.iter_mut().find(|known| known.0 == reach)) {
                (None, _) => kept |= self.waiting_for(token.index()),
                (Some(threads), Some(known)) => known.1.extend(threads),
                (Some(threads), None) if threads.is_empty() => {}
                (Some(threads), None) => by_reach.push((reach, threads)),
            }
        }
        let has_rivals = self.is_probe || kept != 0 || by_reach.len() > 1;
        let mut steps: Vec<_> = (kept != 0 || by_reach.is_empty()).then_some(Step::stop(kept)).into_iter().collect();
        for (reach, threads) in by_reach {
            let threads = merge(threads);
            let ways = threads.iter().fold(0, |ways, thread| ways | thread.ways);
            // Where each thread serves all the ways, they live and die together.
            let can_part = has_rivals || threads.iter().any(|thread| thread.ways != ways);
            steps.push(Step { ways, reach, then: can_part.then_some(State { threads, is_probe: self.is_probe }) });
        }
        steps
    }

    fn waiting_for(&self, terminal: usize) -> WaySet {
        let mut ways = 0;
        for group in &self.groups {
            ways |= if group.terminals.contains(terminal) { group.ways } else { 0 };
        }
        ways
    }

    fn after(&mut self, token: TokenId, simulation: &mut Simulation<'_>) -> Option<Vec<Thread>> {
        let (known, _) = self.after.entry(token).or_insert_with(|| {
            let (mut threads, mut alike) = (Vec::new(), self.tokens.clone());
            for Group { ways, places, .. } in self.groups.iter().filter(|it| it.terminals.contains(token.index())) {
                let Some(after) = simulation.take(places, token, &mut alike) else { return (None, alike) };
                threads.extend(after.into_iter().map(|place| Thread { place, ways: *ways }));
            }
            (Some(threads), alike)
        });
        simulation.spent += known.as_ref().map_or(0, Vec::len);
        known.clone()
    }
}

impl Step {
    fn stop(ways: WaySet) -> Self {
        Self { ways, reach: Reach::Hint, then: None }
    }
}

pub(super) fn reach(lexicon: &Lexicon, class: usize, token: TokenId) -> Reach {
    let facts = lexicon.tables.tokens[token.index()];
    match (facts.role, facts.length) {
        _ if !lexicon.classes[class].sure.contains(token.index()) => Reach::Token(token),
        _ if lexicon.tables.competes() => Reach::Hint,
        // A keyword is sure only where it is the word that was scanned, so it moves together with a name.
        (Role::Keyword(_), _) | (_, None) => Reach::Hint,
        (_, Some(length)) => Reach::Length(length),
    }
}
