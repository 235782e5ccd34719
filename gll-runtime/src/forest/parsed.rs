//! What a parse leaves behind.

use alloc::sync::Arc;
use alloc::vec::Vec;

use crate::limits::Limits;
use crate::names::SharedNames;
use crate::span::Span;
use crate::sppf::{NodeId, Sppf};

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

/// What the parser counted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Work {
    /// Threads run by the general scheduler, in lookaheads too.
    pub descriptors: u64,
    pub gss_nodes: u64,
    pub gss_edges: u64,
    /// All work, as the limit on steps counts it.
    pub steps: u64,
    /// By `RuleId`, how often the rule forced the parser off the plain stack. May be short.
    pub forks: Vec<u64>,
}
