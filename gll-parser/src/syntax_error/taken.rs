//! The tokens that a thread has taken, last first.

use alloc::vec;
use core::iter;

use gll_runtime::driver::{Driver, Want};
use gll_runtime::event::{Event, Step};
use gll_runtime::ids::TokenId;
use gll_runtime::names::{Names, TokenKind};
use gll_runtime::sppf::{Item, NodeId};

use crate::input::Span;

/// A literal's text, and where it stands.
pub(super) type Literal<'n> = (&'n str, Span);

/// The text of `token`, if it is a literal.
pub(super) fn literal(names: &Names, token: TokenId) -> Option<&str> {
    let name = &names.tokens[token.index()];
    (name.kind == TokenKind::Literal).then_some(&name.name)
}

/// All of them, by one of the thread's trees. One that recovery inserted has an empty span.
pub(super) fn all<'e>(driver: &'e Driver<'_>, want: &Want) -> impl Iterator<Item = (TokenId, Span)> + 'e {
    let sppf = driver.sppf();
    let (mut nodes, mut call, mut run) = (vec![want.left], want.gss, 0..0);
    iter::from_fn(move || {
        loop {
            if let Some(index) = run.next_back() {
                if let Step::Token { token, start, end, .. } = sppf.events[index as usize].step() {
                    return Some((token, Span::new(start, end)));
                }
            } else if let Some(node) = nodes.pop() {
                // A node's first packed node is older than the node, so it never leads back to it.
                let Some(packed) = sppf.packed_nodes(node).next() else { continue };
                nodes.push(packed.left);
                match packed.right.item() {
                    Item::Node(child) => nodes.push(child),
                    Item::Event(index) => run = sppf.events_of(index),
                }
            } else {
                let caller = driver.callers(call).last()?;
                nodes.push(caller.left);
                call = caller.gss;
            }
        }
    })
}

/// The literals that it finds among `reach` tokens and marks. Those of finished matches are left out, as their
/// brackets are balanced. With `callers` it goes on through the matches around the thread's own.
pub(super) fn own_literals<'e, 'n: 'e>(
    driver: &'e Driver<'_>,
    names: &'n Names,
    want: &Want,
    callers: bool,
    reach: usize,
) -> impl Iterator<Item = Literal<'n>> + 'e {
    const LINK: Step = Step::Run { from: 0, to: 0 };
    let sppf = driver.sppf();
    let (mut node, mut call, mut run) = (want.left, want.gss, 0..0);
    let steps = iter::from_fn(move || {
        if let Some(index) = run.next_back() {
            let step = sppf.events[index as usize].step();
            match step {
                Step::Run { from, to } => run = from..to,
                Step::Reduce { first: Event::WHOLE, .. } => (node, run) = (NodeId::NONE, 0..0),
                Step::Reduce { first, .. } => run.end = first,
                Step::Token { .. } | Step::Mark(_) | Step::Stretch { .. } => {}
            }
            return Some(step);
        }
        if node == NodeId::NONE {
            // The oldest caller is never the call itself.
            let caller = driver.callers(call).last().filter(|_| callers)?;
            (node, call) = (caller.left, caller.gss);
            return Some(LINK);
        }
        let packed = sppf.packed[node.index()];
        node = packed.left;
        if let Item::Event(index) = packed.right.item() {
            run = index..index + 1;
        }
        Some(LINK)
    });
    // Only these are the same however the parse was run.
    let steps = steps.filter(|step| matches!(step, Step::Token { .. } | Step::Mark(_)));
    steps.take(reach).filter_map(|step| match step {
        Step::Token { token, start, end, inserted: false } => Some((literal(names, token)?, Span::new(start, end))),
        _ => None,
    })
}
