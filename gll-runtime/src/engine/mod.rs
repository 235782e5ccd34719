//! The GLL engine.
//!
//! A grammar's *labels*, one for each slot, run in one of two [`Mode`]s. While one thread is alive
//! they run in [`Plain`] mode, on an ordinary stack, and append events to a log. Where lookahead
//! leaves several ways, the frames become nodes of the graph-structured stack and the labels go on
//! in [`General`] mode: the scheduler runs all threads in step, one *round* for each token end,
//! sharing their calls and packing their trees. When a round starts with one thread, the plain
//! stack takes over again, on top of that thread's GSS node.

mod backtrack;
mod choice;
pub(crate) mod context;
mod crowds;
mod filters;
mod follow;
mod futures;
mod general;
pub(crate) mod gss;
pub(crate) mod lines;
pub mod listing;
mod litter;
mod mode;
mod plain;
mod probes;
mod scan;
pub(crate) mod schedule;
mod scouts;
mod sweep;
mod tails;
mod thread;
pub(crate) mod trace;
mod whole;
pub(crate) mod work;

use alloc::vec::Vec;

use crate::automaton::{Automaton, SlotId};
use crate::bounds::{Bounds, Exceeded};
use crate::context::Column;
use crate::ids::{ClassId, Pos, TokenId};
use crate::lexer::{Haystack, Lexer, Peek};
use crate::precedence::Levels;
use crate::sppf::{NodeId, Sppf};
use context::{ContextId, Contexts};
pub use general::General;
use gss::{Gss, GssId};
pub use mode::{Call, Labels, Mode, NativeStack, Reduce, Shift, Stretch, Thread};
pub use plain::Plain;
use schedule::{Accepted, Goal, Pending};
use trace::{Refusal, Trace};
use work::Work;

/// A grammar that the engine can run: generated code, or the interpreter with a plan.
pub trait Program: Send + Sync {
    /// Its tables.
    fn automaton(&self) -> &Automaton;
    /// Its tokens.
    fn lexer(&self) -> &dyn Lexer;
    /// Runs its labels from `slot` in [`Plain`] mode, until one gives [`SlotId::STOP`].
    fn plain(&self, engine: &mut Engine<'_>, slot: SlotId);
    /// The same in [`General`] mode.
    fn general(&self, engine: &mut Engine<'_>, slot: SlotId);
}

/// The state of one parse.
pub struct Engine<'a> {
    pub(crate) input: Haystack<'a>,
    program: &'a dyn Program,
    pub(crate) automaton: &'a Automaton,
    pub(crate) lexer: &'a dyn Lexer,
    bounds: Bounds<'a>,
    pub(crate) store: &'a mut Store,
    thread: Registers,
    native_stack: NativeStack,
    base: plain::Base,
    run: schedule::Run,
    scans: scan::Memo,
    lines: lines::Memo,
    /// The furthest end of a token that the main parse has taken.
    pub(crate) furthest: Pos,
    /// From here on lookahead prunes nothing, and the [`Trace`] records what is wanted.
    pub(crate) careful_from: Pos,
    /// The text that recovery last dropped, or the place where it last inserted a token.
    pub(crate) repaired: Option<(Pos, Pos)>,
    /// The token that recovery means to insert. A lookahead for tokens sees it, in place of the input.
    pub(crate) proposed: Option<TokenId>,
    /// Whether every filter passes, as recovery's last resort.
    pub(crate) lenient: bool,
    /// Whether a last line that is blank counts as one that text will be put on.
    pub(crate) expects_more: bool,
    /// Whether the plain stack may log a stretch as one event.
    may_stretch: bool,
    pub(crate) work: Work,
    /// The steps that have been put down to some rule.
    pub(crate) charged: u64,
    /// The count of steps at which the limits are next checked.
    next_check: u64,
    pub(crate) exceeded: Option<Exceeded>,
}

/// The buffers of a parse. A parser keeps them from one input to the next.
#[derive(Default)]
pub(crate) struct Store {
    pub sppf: Sppf,
    pub gss: Gss,
    frames: Vec<plain::Frame>,
    /// The threads of this round that have yet to run.
    threads: Vec<Descriptor>,
    /// The threads of later rounds.
    pub pending: Vec<Pending>,
    pub accepted: Vec<Accepted>,
    /// The slots at which a branch goes on.
    targets: Vec<SlotId>,
    verdicts: follow::Verdicts,
    futures: futures::Futures,
    crowds: crowds::Crowds,
    tails: tails::Tails,
    litter: litter::Litter,
    backtracking: backtrack::Backtracking,
    probes: probes::Probes,
    pub trace: Trace,
    pub contexts: Contexts,
    /// The lines that recovery reads as if they had another indentation, by their starts.
    pub reindented: Vec<(Pos, Column)>,
}

/// A thread that is waiting for its turn in this round.
#[derive(Clone, Copy)]
struct Descriptor {
    slot: SlotId,
    gss: GssId,
    node: NodeId,
    open: Levels,
}

/// The thread that is running.
#[derive(Clone, Copy)]
struct Registers {
    cursor: Peek,
    /// The end of the last token.
    end: Pos,
    /// Where the innermost match starts.
    start: Pos,
    limit: Levels,
    open: Levels,
    context: ContextId,
    /// In general mode, the thread's stack. In plain mode, what lies under the frames.
    gss: GssId,
    /// What the match of `gss` has taken, apart from what the plain stack has logged since.
    node: NodeId,
}

impl<'a> Engine<'a> {
    // Inlined so that it is made in place, which a tiny input notices.
    #[inline(always)]
    pub(crate) fn new(program: &'a dyn Program, input: Haystack<'a>, bounds: Bounds<'a>, store: &'a mut Store) -> Self {
        let cursor = Peek { at: 0, class: ClassId::END, hint: 0 };
        let (limit, open, context) = (Levels::ZERO, Levels::ZERO, ContextId::ROOT);
        let automaton = program.automaton();
        store.probes.clear();
        if automaton.has_contexts {
            store.contexts.reset();
            store.reindented.clear();
        }
        Self {
            input,
            program,
            automaton,
            lexer: program.lexer(),
            bounds,
            store,
            thread: Registers { cursor, end: 0, start: 0, limit, open, context, gss: GssId::ROOT, node: NodeId::NONE },
            native_stack: NativeStack::here(),
            base: plain::Base::default(),
            run: schedule::Run::default(),
            scans: scan::Memo::new(automaton, cursor),
            lines: lines::Memo::default(),
            furthest: 0,
            careful_from: Pos::MAX,
            repaired: None,
            proposed: None,
            lenient: false,
            expects_more: false,
            may_stretch: false,
            work: Work::default(),
            charged: 0,
            next_check: work::first_check(&bounds),
            exceeded: None,
        }
    }

    /// The length of the input.
    pub(crate) fn input_end(&self) -> Pos {
        self.input.bytes.len() as Pos
    }
}

impl Store {
    pub fn memory(&self) -> usize {
        self.sppf.memory()
            + self.gss.memory()
            + self.verdicts.memory()
            + self.futures.memory()
            + self.crowds.memory()
            + self.tails.memory()
            + self.litter.memory()
            + self.backtracking.memory()
            + self.probes.memory()
            + self.contexts.memory()
            + size_of_val(&self.frames[..])
            + size_of_val(&self.threads[..])
            + size_of_val(&self.pending[..])
            + size_of_val(&self.accepted[..])
            + size_of_val(&self.trace.wants[..])
    }
}
