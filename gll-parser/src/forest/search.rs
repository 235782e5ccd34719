//! Finding one tree in a forest that may have choices.

use alloc::vec::Vec;

use gll_runtime::event::Event;
use gll_runtime::names::Names;
use gll_runtime::sppf::{NodeId, Sppf};

use super::ambiguity::ambiguous_error;
use super::budget::{Budget, Limited};
use super::choices::Choices;
use super::pick;
use super::scene::Scene;
use super::spelling::spelt_out;
use super::unfold::next_tree;
use super::unpack::Unpacker;
use super::view::View;
use crate::error::Error;
use crate::input::{Source, Span};
use crate::limits::Limits;
use crate::value::Derivation;

impl Unpacker {
    /// The one tree under `root`, or an `Ambiguous` error.
    pub(crate) fn only_tree<'e>(
        &'e mut self,
        sppf: &'e Sppf,
        root: NodeId,
        names: &Names,
        limits: &Limits,
        source: Source<'_>,
    ) -> Result<Derivation<'e>, Error> {
        if self.walk(sppf, root, names) {
            return Ok(Derivation { events: &sppf.events, runs: &self.runs });
        }
        let mut ambiguity = None;
        let wants_tree = &mut |scene: Scene<'_>, budget: &mut Budget<'_>| {
            ambiguity = ambiguous_error(scene, budget)?;
            Ok(ambiguity.is_none())
        };
        self.events = search((sppf, root), names, limits, source, wants_tree)
            .map_err(|exceeded| Error::limit(source, Span::default(), exceeded))?;
        if let Some(error) = ambiguity {
            return Err(error);
        }
        self.runs.clear();
        self.runs.push(0..self.events.len() as u32);
        Ok(Derivation { events: &self.events, runs: &self.runs })
    }
}

/// The events of the first tree. Unless the policy picks that, `wants_tree` sees the forest first, and may decline.
#[cold]
pub(super) fn search(
    (sppf, root): (&Sppf, NodeId),
    names: &Names,
    limits: &Limits,
    source: Source<'_>,
    wants_tree: &mut dyn FnMut(Scene<'_>, &mut Budget<'_>) -> Limited<bool>,
) -> Limited<Vec<Event>> {
    let budget = &mut Budget::new(limits, sppf.memory());
    if pick::applies(sppf, root, names) {
        let spelt_out = spelt_out(sppf, names, source, budget)?;
        return pick::first_events(spelt_out.as_ref().unwrap_or(sppf), root, names, budget);
    }
    let view = View::new(sppf, root, names, source, budget)?;
    budget.store::<u8>(view.memory())?;
    if !wants_tree(Scene { view: &view, names, source }, budget)? {
        return Ok(Vec::new());
    }
    Ok(next_tree(&view, names, &mut Choices::default(), budget)?.unwrap_or_default())
}
