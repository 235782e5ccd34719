//! A 30-byte input, where fixed costs are all there is.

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

    let fresh_batch = || {
        for _ in 0..BATCH {
            black_box(Value::parse_in(black_box(SMALL_JSON), &Arena::new()).unwrap());
        }
    };

    let [fresh, reused, peg] = race([&mut || time(fresh_batch), &mut || time(&mut gll_batch), &mut || time(peg_batch)])
        .map(|it| it / BATCH as f64);
    for (how, gll, bound) in [("with a fresh arena", fresh, 0.8), ("on a reused parser and arena", reused, 0.5)] {
        let figures = format!("{:.0} against {:.0} ns", gll * 1e9, peg * 1e9);
        report.row(
            &format!("30 bytes, {how}: speed against rust-peg"),
            &figures,
            peg / gll,
            "x",
            Target::AtLeast(bound),
        );
    }

    let (gll, peg) = (allocations::count(gll_batch), allocations::count(peg_batch));
    let figures = format!("{gll} against {peg} in {BATCH} parses");
    report.row("30 bytes, reused: allocations", &figures, gll as f64, "", Target::AtMost(0.0));
    Ok(())
}
