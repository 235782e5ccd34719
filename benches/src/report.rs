//! The table of results, and the plots that go with it.

use std::path::Path;
use std::{fmt, fs, io};

use crate::plot::{self, Bars, Curves};

/// What the workloads found. It displays as a Markdown table.
#[derive(Default)]
pub struct Report {
    rows: Vec<[String; 5]>,
    speeds: Vec<Bars>,
    curves: Vec<(&'static str, Curves)>,
}

/// What a result should be.
#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    /// The row is there for context.
    None,
}

impl Report {
    /// Adds a result, with the figures that it came from.
    pub fn row(&mut self, what: &str, figures: &str, result: f64, unit: &str, target: Target) {
        let verdict = |met| if met { "met" } else { "MISSED" };
        let (target, verdict) = match target {
            Target::AtLeast(bound) => (format!("≥ {bound}{unit}"), verdict(result >= bound)),
            Target::AtMost(bound) => (format!("≤ {bound}{unit}"), verdict(result <= bound)),
            Target::None => (String::new(), ""),
        };
        self.rows.push([what.into(), figures.into(), format!("{result:.2}{unit}"), target, verdict.into()]);
    }

    /// Adds a row for something that could not be measured.
    pub fn skipped(&mut self, what: &str, remedy: &str) {
        self.rows.push([what, remedy, "", "", "skipped"].map(String::from));
    }

    /// Adds a row for work that a parser could not do.
    pub fn failed(&mut self, what: &str, error: &dyn fmt::Display) {
        let error = error.to_string();
        self.rows.push([what, error.lines().next().unwrap_or_default(), "", "", "FAILED"].map(String::from));
    }

    /// Adds gll's speed against one peer's, given the seconds that each took over `texts`. It is not plotted.
    pub fn speed(&mut self, what: &str, texts: &[String], [gll, peer]: [f64; 2], target: Target) {
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let (ours, theirs) = (megabytes / gll, megabytes / peer);
        let figures = format!("{ours:.2} against {theirs:.2} MB/s, on {:.0} kB", megabytes * 1e3);
        self.row(what, &figures, peer / gll, "x", target);
    }

    /// Adds gll's speed against each peer's, given the seconds that each took over `bytes`.
    pub fn speeds(&mut self, workload: &str, bytes: usize, gll: f64, peers: &[(&'static str, f64, Target)]) {
        let rate = |seconds: f64| bytes as f64 / seconds / 1e6;
        let mut bars = vec![("gll", rate(gll))];
        for &(peer, seconds, target) in peers {
            let figures = format!("{:.1} against {:.1} MB/s", rate(gll), rate(seconds));
            self.row(&format!("{workload}: speed against {peer}"), &figures, seconds / gll, "x", target);
            bars.push((peer, rate(seconds)));
        }
        self.speeds.push(Bars { title: format!("{workload}, MB/s"), bars });
    }

    /// Adds a plot, to be written under this file name.
    pub fn curves(&mut self, file: &'static str, curves: Curves) {
        self.curves.push((file, curves));
    }

    /// Writes the plots of the workloads that ran.
    pub fn write_plots(&self, folder: &Path) -> io::Result<()> {
        let peers = (!self.speeds.is_empty()).then(|| ("peers.svg", plot::bars(&self.speeds)));
        fs::create_dir_all(folder)?;
        for (file, svg) in self.curves.iter().map(|(file, curves)| (*file, plot::curves(curves))).chain(peers) {
            let path = folder.join(file);
            fs::write(&path, svg)?;
            eprintln!("wrote {}", path.display());
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = ["Measure", "Figures", "Result", "Target", "Verdict"].map(String::from);
        let widths: [usize; 5] = std::array::from_fn(|column| {
            self.rows.iter().map(|row| row[column].chars().count()).fold(header[column].len(), usize::max)
        });
        for row in [&header, &widths.map(|width| "-".repeat(width))].into_iter().chain(&self.rows) {
            for (cell, width) in row.iter().zip(widths) {
                write!(f, "| {cell:width$} ")?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}
