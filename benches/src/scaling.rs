//! Time and memory at ten times the usual size of input.

use gll::Arena;

use crate::input::{self, EXPR_BYTES, JSON_RECORDS};
use crate::memory::{self, MIB};
use crate::race::{race, time};
use crate::report::{Report, Target};
use crate::{Result, arithmetic, json};

const TARGET: Target = Target::AtMost(12.0);

pub fn run(report: &mut Report) -> Result {
    compare(report, json::NAME, json::parse, [JSON_RECORDS, 10 * JSON_RECORDS].map(input::json))?;
    compare(report, arithmetic::NAME, arithmetic::parse, [EXPR_BYTES, 10 * EXPR_BYTES].map(input::expr))
}

fn compare(report: &mut Report, name: &str, parse: fn(&str) -> Arena, [usual, large]: [String; 2]) -> Result {
    let [short, long] = race([&mut || time(|| parse(&usual)), &mut || time(|| parse(&large))]);
    let figures = format!("{:.1} against {:.1} ms", long * 1e3, short * 1e3);
    report.row(&format!("{name}: time at 10x the size"), &figures, long / short, "x", TARGET);

    if let (Some(usual), Some(large)) = (memory::peak(name, &usual)?, memory::peak(name, &large)?) {
        let figures = format!("{:.1} against {:.1} MiB", large.parse / MIB, usual.parse / MIB);
        report.row(&format!("{name}: memory at 10x the size"), &figures, large.parse / usual.parse, "x", TARGET);
    }
    Ok(())
}
