//! Time and memory at ten times the usual size of input.
//!
//! Each parse has a new process. In one that has parsed before, the allocator has pages ready for
//! the small input and none for the large one, and the ratio would show that rather than the parser.

use crate::input::{self, EXPR_BYTES, JSON_RECORDS};
use crate::memory::{self, MIB, Peak};
use crate::report::{Report, Target};
use crate::{Result, arithmetic, json};

const TARGET: Target = Target::AtMost(12.0);
const PASSES: usize = 10;

pub fn run(report: &mut Report) -> Result {
    compare(report, json::NAME, [JSON_RECORDS, 10 * JSON_RECORDS].map(input::json))?;
    compare(report, arithmetic::NAME, [EXPR_BYTES, 10 * EXPR_BYTES].map(input::expr))
}

fn compare(report: &mut Report, name: &str, texts: [String; 2]) -> Result {
    let mut runs: [Vec<Peak>; 2] = Default::default();
    for _ in 0..PASSES {
        for (text, runs) in texts.iter().zip(&mut runs) {
            runs.extend(memory::peak(name, text)?);
        }
    }
    let [Some(usual), Some(large)] = runs.map(|runs| runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)))
    else {
        report.skipped(&format!("{name}: 10x the size"), "run it on Linux");
        return Ok(());
    };
    let figures = format!("{:.1} against {:.1} ms", large.seconds * 1e3, usual.seconds * 1e3);
    report.row(&format!("{name}: time at 10x the size"), &figures, large.seconds / usual.seconds, "x", TARGET);
    let figures = format!("{:.1} against {:.1} MiB", large.parse / MIB, usual.parse / MIB);
    report.row(&format!("{name}: memory at 10x the size"), &figures, large.parse / usual.parse, "x", TARGET);
    Ok(())
}
