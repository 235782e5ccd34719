//! `S = S S S | S S | "b"` to a forest: the worst case of a general parser, cubic in time and space.

use crate::Result;
use crate::iguana::{self, Iguana};
use crate::memory::{self, MIB};
use crate::plot::Curves;
use crate::race::{exponent, race, time};
use crate::report::{Report, Target};

pub const NAME: &str = "Ambiguous";

const CURVE: [usize; 8] = [25, 50, 100, 150, 200, 300, 400, 500];
const CURVE_PASSES: usize = 3;

gll::grammar! {
    S = S S S | S S | "b";
}

pub fn run(report: &mut Report) -> Result {
    let iguana = Iguana::build()?;
    match &iguana {
        Some(iguana) => compare_speeds(report, iguana)?,
        None => report.skipped("Ambiguous: speed against iguana", iguana::HOW_TO_INSTALL),
    }
    measure_memory(report, iguana.as_ref(), 200)?;
    measure_curve(report, iguana.as_ref())
}

/// Parses with a new parser. The forest is returned so that freeing it is not timed.
pub fn parse(text: &str) -> impl Sized {
    S::forest(text).unwrap()
}

fn compare_speeds(report: &mut Report, iguana: &Iguana) -> Result {
    for n in [100, 200] {
        let (text, mut peer) = ("b".repeat(n), iguana.start(n)?);
        let [ours, theirs] = race([&mut || time(|| parse(&text)), &mut || peer.time().unwrap()]);
        let figures = format!("{:.1} against {:.1} ms", ours * 1e3, theirs * 1e3);
        let what = format!("{NAME}, n = {n}: speed against iguana");
        report.row(&what, &figures, theirs / ours, "x", Target::AtLeast(2.0));
    }
    Ok(())
}

fn measure_memory(report: &mut Report, iguana: Option<&Iguana>, n: usize) -> Result {
    let Some(peak) = memory::peak(NAME, &"b".repeat(n))? else { return Ok(()) };
    let mut figures = String::from("whole process");
    if let Some(theirs) = iguana.map(|iguana| iguana.start(n)?.peak_memory()).transpose()?.flatten() {
        figures += &format!("; iguana's is {:.1} MiB", theirs / MIB);
    }
    report.row(&format!("{NAME}, n = {n}: peak memory"), &figures, peak.process / MIB, " MiB", Target::AtMost(64.0));
    Ok(())
}

fn measure_curve(report: &mut Report, iguana: Option<&Iguana>) -> Result {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for n in CURVE {
        let text = "b".repeat(n);
        let point = |racer: &mut dyn FnMut() -> f64| {
            (n as f64, (0..CURVE_PASSES).map(|_| racer() * 1e3).fold(f64::INFINITY, f64::min))
        };
        ours.push(point(&mut || time(|| parse(&text))));
        if let Some(iguana) = iguana {
            let mut peer = iguana.start(n)?;
            theirs.push(point(&mut || peer.time().unwrap()));
        }
    }
    let (n, milliseconds) = ours[CURVE.len() - 1];
    let figures = format!("{milliseconds:.0} ms at n = {n}");
    report.row("Ambiguous: exponent of time in n", &figures, exponent(&ours), "", Target::None);

    let series = [("gll", ours), ("iguana", theirs)]
        .into_iter()
        .filter(|(_, points)| !points.is_empty())
        .map(|(name, points)| (format!("{name}, n^{:.2}", exponent(&points)), points))
        .collect();
    let title = r#"Time to the forest of S = S S S | S S | "b""#;
    report.curves("cubic.svg", Curves { title, x_label: "letters", y_label: "ms", joined: true, series });
    Ok(())
}
