//! A 30-byte input on a reused parser and a reset arena, where fixed costs are all there is.

use std::hint::black_box;

use gll::Arena;

use crate::input::SMALL_JSON;
use crate::json::with_gll::Value;
use crate::json::with_peg;
use crate::race::{race, time};
use crate::report::{Report, Target};
use crate::{Result, allocations};

/// One parse is too short for the clock, so both sides are timed in batches, freeing included.
const BATCH: usize = 10_000;

pub fn run(report: &mut Report) -> Result {
    let (mut parser, mut arena) = (Value::parser(), Arena::new());
    let mut gll_batch = || {
        for _ in 0..BATCH {
            arena.reset();
            black_box(parser.parse_in(black_box(SMALL_JSON), &arena).unwrap());
        }
    };
    let peg_batch = || {
        for _ in 0..BATCH {
            black_box(with_peg::parse(black_box(SMALL_JSON)));
        }
    };

    let [gll, peg] = race([&mut || time(&mut gll_batch), &mut || time(peg_batch)]).map(|batch| batch / BATCH as f64);
    let figures = format!("{:.0} against {:.0} ns", gll * 1e9, peg * 1e9);
    report.row("30 bytes: time against rust-peg", &figures, gll / peg, "x", Target::AtMost(2.0));

    let (gll, peg) = (allocations::count(gll_batch), allocations::count(peg_batch));
    let figures = format!("{gll} against {peg} in {BATCH} parses");
    report.row("30 bytes: allocations", &figures, gll as f64, "", Target::AtMost(0.0));
    Ok(())
}
