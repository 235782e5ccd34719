//! One parse in a new process, for its peak memory and its time on pages that it has yet to touch.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use crate::Result;
use crate::data::File;
use crate::report::{Report, Target};

/// The argument that makes this program [`serve`].
pub const CHILD_FLAG: &str = "--peak-memory-of";

pub const MIB: f64 = 1024.0 * 1024.0;

/// The peak memory of one parse, in bytes.
pub struct Peak {
    /// Of the whole process.
    pub process: f64,
    /// Above what the process held at its start: the input, the parser's buffers and the result.
    pub parse: f64,
    /// How long the parse took.
    pub seconds: f64,
}

/// Measures the parser called `job` on `text`. Only Linux gives a figure.
pub fn peak(job: &str, text: &str) -> Result<Option<Peak>> {
    peak_of_child(&[CHILD_FLAG, job], text)
}

/// Reports the most that `job` takes for each byte of one of `files`, which are the largest.
pub fn report_worst(report: &mut Report, job: &str, files: &[File], target: Target) -> Result {
    let mut peaks = Vec::new();
    for file in files {
        peaks.extend(peak(job, &file.text)?.map(|peak| (peak.parse / file.text.len() as f64, &file.name)));
    }
    if let Some((per_byte, name)) = peaks.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        let figures = format!("{name}, worst of the {} largest", files.len());
        report.row(&format!("{job}: peak memory per input byte"), &figures, per_byte, " B", target);
    }
    Ok(())
}

/// As [`peak`], with any arguments that make this program [`serve`].
pub fn peak_of_child(arguments: &[&str], text: &str) -> Result<Option<Peak>> {
    if !cfg!(target_os = "linux") {
        return Ok(None);
    }
    let mut command = Command::new(std::env::current_exe()?);
    let mut child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().expect("it is piped").write_all(text.as_bytes())?;
    let answer = String::from_utf8(child.wait_with_output()?.stdout)?;
    let figures: Vec<f64> = answer.split_whitespace().filter_map(|figure| figure.parse().ok()).collect();
    let [start, end, seconds] = figures[..] else { return Err(format!("`{}` failed", arguments.join(" ")).into()) };
    Ok(Some(Peak { process: end, parse: end - start, seconds }))
}

/// The other side of [`peak`]: parses standard input, and prints the memory before, the peak, and the time.
pub fn serve(parse: impl FnOnce(&str) -> Result<f64>) -> Result {
    let own = |field| status(std::process::id(), field).ok_or("/proc gives no figures for memory");
    let start = own("VmRSS:")?;
    let seconds = parse(&io::read_to_string(io::stdin())?)?;
    println!("{start} {} {seconds}", own("VmHWM:")?);
    Ok(())
}

/// The peak of a running process, in bytes.
pub fn of_process(id: u32) -> Option<f64> {
    status(id, "VmHWM:")
}

fn status(id: u32, field: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{id}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0)
}
