//! Lines whose indentation fits no block.

use alloc::vec::Vec;

use gll_runtime::context::{Column, Depth, is_break};
use gll_runtime::driver::{Driver, Line};
use gll_runtime::ids::Pos;

/// The line that a parse which has failed at `at` could not get to, and what is wrong with it.
pub(crate) fn misindented(driver: &mut Driver<'_>, at: Pos) -> Option<(Line, &'static str)> {
    const TOO_DEEP: &str = "this line is indented, but no block starts here";
    const TABS: &str = "this line's indentation depends on the width of a tab";
    let [newline, indent, _] = driver.automaton().lines.as_ref()?.tokens;
    let bytes = driver.input().bytes;
    let first = driver.tokens().matchers.encoding.start_of_text(bytes) as Pos;
    if driver.furthest() <= first {
        let line = driver.line_from(first);
        return (line.start == at && line.column != Column::default()).then_some((line, TOO_DEEP));
    }
    bytes.get(at as usize).filter(|byte| is_break(byte))?;
    let line = Some(driver.line_from(at + 1)).filter(|line| line.text < driver.input_end())?;
    let blocks = |token| {
        let wants = driver.trace().wants.iter().filter(|want| (want.at, want.token) == (at, token));
        wants.filter_map(|want| driver.block_of(want.gss)).collect::<Vec<_>>()
    };
    let (open, opening, own) = (blocks(newline), blocks(indent), line.column);
    let fits_wide_tabs =
        open.iter().any(|block| own.wide == block.wide) || opening.iter().any(|block| own.wide > block.wide);
    let innermost = open.iter().max_by_key(|block| block.wide);
    let message = match innermost {
        _ if fits_wide_tabs => TABS,
        None if opening.is_empty() => return None,
        None => "expected this line to be indented further, as a block starts here",
        Some(&block) if own.depth_in(block) == Depth::Deeper => TOO_DEEP,
        Some(block) if own.wide > block.wide => TABS,
        Some(_) => "this line's indentation matches no outer block",
    };
    Some((line, message))
}
