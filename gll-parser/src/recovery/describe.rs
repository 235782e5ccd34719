//! A repair, as users are told of it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gll_runtime::sort::Arrange;

use super::edits::{Change, Edit};
use crate::error::{RepairEdit, quote};
use crate::input::{Source, Span};
use crate::session::Session;
use crate::syntax_error;

/// The most tokens of either kind that a sentence names.
const MOST_NAMED: usize = 4;

/// `edits` in the order of their places, with drops that follow one another joined.
///
/// The edits for earlier errors end at `after`. An insertion that the tree has before their dropped text moves there.
pub(super) fn edits(session: &Session<'_>, edits: &[Edit], after: usize) -> Vec<RepairEdit> {
    let are_one_drop = |a: &Edit, b: &Edit| matches!((a.change, b.change), (Change::Drop(first), Change::Drop(_)) if first.end == b.after as usize);
    let public = |run: &[Edit]| match (run[0].change, run[run.len() - 1].change) {
        (Change::Insert { token, place }, _) => RepairEdit::insertion(
            after.max(place as usize),
            syntax_error::describe(session.names, token),
            syntax_error::spelling(&session.driver, session.source, session.names, token),
        ),
        (Change::Drop(first), Change::Drop(last)) => RepairEdit::deletion(Span { end: last.end, ..first }),
        (Change::Drop(only), _) => RepairEdit::deletion(only),
    };
    let mut edits: Vec<_> = edits.chunk_by(are_one_drop).map(public).collect();
    edits.arrange_by_key(RepairEdit::span);
    edits
}

/// Such as "inserted `)`". The fallback's begins with "resumed".
pub(super) fn sentence(source: Source<'_>, edits: &[RepairEdit], by_search: bool) -> String {
    let dropped = edits.iter().filter(|edit| edit.inserted().is_none()).map(|edit| quote(source, edit.span()));
    let dropped = list(dropped.collect(), " and ", "pieces");
    let added = list(edits.iter().filter_map(RepairEdit::inserted).map(String::from).collect(), ", ", "tokens");
    match (by_search, dropped.is_empty(), added.is_empty()) {
        (_, true, true) => "found no repair".into(),
        (true, true, false) => format!("inserted {added}"),
        (true, false, true) => format!("deleted {dropped}"),
        (true, false, false) => format!("deleted {dropped} and inserted {added}"),
        (false, true, false) => format!("resumed after inserting {added}"),
        (false, false, true) => format!("resumed after skipping {dropped}"),
        (false, false, false) => format!("resumed after inserting {added} and skipping {dropped}"),
    }
}

fn list(items: Vec<String>, separator: &str, what: &str) -> String {
    match items.split_at_checked(MOST_NAMED) {
        Some((named, more @ [_, ..])) => format!("{} and {} more {what}", named.join(separator), more.len()),
        _ => items.join(separator),
    }
}
