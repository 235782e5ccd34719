//! The peak memory of a loaded grammar on real files.

use std::fs;
use std::path::Path;

use crate::data::{self, File};
use crate::memory::{self, MIB};
use crate::race::cpu_time;
use crate::report::{Report, Target};
use crate::{Result, cargo, forests};

/// The argument that makes this program [`serve`].
pub const CHILD_FLAG: &str = "--peak-memory-of-grammar";

/// In bytes for each byte of input.
pub const TARGET: Target = Target::AtMost(40.0);

/// How many of the largest files are measured.
const LARGEST: usize = 10;

/// Loading a grammar leaves a peak of about a megabyte, which swamps that of a smaller file.
const LARGE: usize = 100_000;

/// Adds rows for the worst of the first files, which the grammar must accept.
pub fn measure(report: &mut Report, name: &str, notation: &str, files: &[&File]) -> Result {
    let grammar = cargo::scratch("texts")?.join("grammar.gll");
    fs::write(&grammar, notation)?;
    let mut peaks = Vec::new();
    for file in files.iter().take(LARGEST) {
        let peak = memory::peak_of_child(&[CHILD_FLAG, &grammar.display().to_string()], &file.text)?;
        peaks.extend(peak.map(|peak| (peak.parse / file.text.len() as f64, peak.parse, file)));
    }
    peaks.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (which, least) in [("", 0), (", from 100 kB up", LARGE)] {
        peaks.retain(|(.., file)| file.text.len() >= least);
        if let Some((per_byte, bytes, file)) = peaks.last() {
            let (count, median) = (peaks.len(), peaks[peaks.len() / 2].0);
            let figures =
                format!("{}, {:.1} MiB, worst of the {count} largest; median {median:.0} B", file.name, bytes / MIB);
            report.row(&format!("{name}: peak memory per input byte{which}"), &figures, *per_byte, " B", TARGET);
        }
    }
    Ok(())
}

/// The other side of [`measure`]. The grammar is loaded before the measuring starts.
pub fn serve(grammar: &str) -> Result {
    let mut parser = forests::load(&data::read(Path::new(grammar))?)?;
    memory::serve(|text| Ok(cpu_time(|| Ok(parser.forest(text)?.try_count()?))?.0))
}

/// The files that the grammar accepts. Adds a row for those that the default limits refuse, and counts the rest.
pub fn accepted<'f>(report: &mut Report, name: &str, notation: &str, files: &'f [File]) -> Result<Vec<&'f File>> {
    let mut parser = forests::load(notation)?;
    let (mut accepted, mut refused) = (Vec::new(), 0);
    for file in files {
        match parser.forest(&file.text).and_then(|forest| forest.try_count()) {
            Ok(_) => accepted.push(file),
            Err(error) => {
                refused += usize::from(error.kind() == gll::ErrorKind::Limit);
                eprintln!("{name} leaves out {}:{}: {}", file.name, error.line(), error.message());
            }
        }
    }
    let bytes: usize = files.iter().map(|file| file.text.len()).sum();
    let invalid = files.len() - accepted.len() - refused;
    let figures = format!("of {} files, {:.1} MB; {invalid} are outside the grammar", files.len(), bytes as f64 / 1e6);
    report.row(&format!("{name}: files that pass a default limit"), &figures, refused as f64, "", Target::AtMost(0.0));
    Ok(accepted)
}
