//! How steps and memory grow on long chains and runs, in the shapes and in published grammars.

use crate::imported::{abnf, c, java20, postgres};
use crate::memory::MIB;
use crate::race::cpu_time;
use crate::report::{Report, Target};
use crate::{Result, allocations, data, forests, shapes};

const REPEAT: usize = 10_000;

/// A power of two, so that buffers which grow by doubling are equally full at both sizes.
const FACTOR: usize = 8;

/// Linear growth gives 8, and quadratic growth 64.
const TARGET: Target = Target::AtMost(10.0);

pub fn run(report: &mut Report) -> Result {
    if let Some(path) = data::SHAPES.find(report, "Growth of the shapes") {
        for shape in shapes::read(&path)? {
            let policy = if shape.is_ambiguous { "ordered rules;" } else { "" };
            let parts = shape.parts.each_ref().map(String::as_str);
            compare(report, &format!("Shape {}", shape.name), &format!("{}\n{policy}", shape.grammar), parts)?;
        }
    }
    if let Some(grammars) = data::GRAMMARS_V4.find(report, "Growth in Java and C") {
        let java = java20::import(&grammars)?;
        compare(report, "java20, else if", &java, ["class A { void f() { ", "if (a) { b(); } else ", "c(); } }"])?;
        compare(report, "java20, chained calls", &java, ["class A { void f() { a", ".b(c)", "; } }"])?;
        compare(report, "C, extern T x;", &c::import(&grammars)?, ["", "extern T x;\n", ""])?;
    }
    if let Some(suites) = data::SUITES.find(report, "Growth in SQL and TOML") {
        let chains = [
            ("PostgreSQL, UNION ALL", postgres::import(&suites), ["", "SELECT 1 UNION ALL ", "SELECT 1"]),
            ("TOML, blanks", abnf::import_toml(&suites), ["a = [1", " ", "]"]),
        ];
        for (name, notation, parts) in chains {
            match notation {
                Ok(notation) => compare(report, name, &notation, parts)?,
                Err(error) => report.failed(name, &error),
            }
        }
    }
    if let Some(rfcs) = data::RFCS.find(report, "Growth in RFC 5322") {
        let mailbox = abnf::import_rfc(&rfcs, 5322, "mailbox")?;
        compare(report, "RFC 5322, display name", &mailbox, ["", "n", " <a@example.org>"])?;
        compare(report, "RFC 5322, blanks", &mailbox, ["n", " ", "<a@example.org>"])?;
    }
    Ok(())
}

/// What it takes a new parser to find the one tree.
struct Cost {
    steps: f64,
    heap: f64,
    seconds: f64,
}

fn compare(report: &mut Report, name: &str, notation: &str, parts: [&str; 3]) -> Result {
    let cost = |repeat| -> Result<Cost> {
        let (mut parser, text) = (forests::load(notation)?, shapes::input(parts, repeat));
        let (heap, timed) = allocations::peak(|| cpu_time(|| forests::one_tree(&mut parser, &text)));
        let (seconds, forest) = timed?;
        Ok(Cost { steps: forest.stats().steps() as f64, heap: heap as f64, seconds })
    };
    let what = |measure| format!("{name}: {measure} at {FACTOR}x the size");
    match cost(REPEAT / FACTOR).and_then(|small| Ok((small, cost(REPEAT)?))) {
        Ok((small, large)) => {
            // Steps leave out the choice of the tree, which the times would give away.
            let times = format!("{:.1} against {:.1} ms", large.seconds * 1e3, small.seconds * 1e3);
            let figures = format!("{} against {}; {times}", large.steps, small.steps);
            report.row(&what("steps"), &figures, large.steps / small.steps, "x", TARGET);
            let figures = format!("{:.2} against {:.2} MiB", large.heap / MIB, small.heap / MIB);
            report.row(&what("memory"), &figures, large.heap / small.heap, "x", TARGET);
        }
        Err(error) => report.failed(&what("steps and memory"), &error),
    }
    Ok(())
}
