//! What a parse leaves behind.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Deref;

use gll_runtime::driver::Work;
use gll_runtime::names::Names;
use gll_runtime::sppf::{NodeId, Sppf};

use crate::input::Span;
use crate::limits::Limits;
use crate::value::Actions;

/// What a parse hands to its [`Forest`](super::Forest).
#[derive(Clone)]
pub(crate) struct Parsed {
    /// The forests of all prefixes of an input share one.
    pub sppf: Arc<Sppf>,
    pub root: NodeId,
    pub names: SharedNames,
    pub limits: Limits,
    pub work: Work,
    /// The text that recovery left out, in order.
    pub dropped: Vec<Span>,
}

/// A handle on [`Names`] that a forest can keep.
#[derive(Clone, Debug)]
pub(crate) enum SharedNames {
    /// Those of a compiled grammar.
    Static(&'static Names),
    /// Those of a run-time grammar, with its actions if it has any.
    Counted(Arc<Names>, Option<Arc<Actions>>),
}

impl SharedNames {
    pub fn actions(&self) -> Option<&Actions> {
        match self {
            Self::Static(_) => None,
            Self::Counted(_, actions) => actions.as_deref(),
        }
    }
}

impl Deref for SharedNames {
    type Target = Names;

    #[inline]
    fn deref(&self) -> &Names {
        match self {
            Self::Static(names) => names,
            Self::Counted(names, _) => names,
        }
    }
}
