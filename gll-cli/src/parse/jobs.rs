//! Cuts the sources into pieces of work.

use std::ops::Range;
use std::sync::Arc;

use indicatif::ProgressBar;

use super::content::{Content, lines};
use super::fault::Fault;
use super::sources::{Source, Undecoded};
use crate::arguments::Parse;
use crate::encoding::Undecodable;

/// Short lines go in batches, since handing a job to a thread costs more than parsing one.
const MOST_LINES: usize = 256;
/// Yet each thread should get about this many batches, so that slow lines are shared out.
const BATCHES_PER_THREAD: usize = 32;

pub enum Job<I: ?Sized> {
    /// A source to read, and parse as one input.
    Whole(Source),
    /// Some lines of a source. `first` is the number of the first.
    Lines { name: Arc<str>, content: Arc<I>, first: usize, lines: Vec<Range<usize>> },
    /// A line that is not text, or with no `line`, a source that could not be cut into lines.
    Unread { name: Arc<str>, line: Option<usize>, fault: Box<Fault> },
}

/// Reads each source only when its turn comes.
///
/// `progress` has a step for each source, and gains one for each further job.
pub fn cut<I: Content + ?Sized>(
    sources: Vec<Source>,
    arguments: &Parse,
    threads: usize,
    progress: &ProgressBar,
) -> impl Iterator<Item = Job<I>> + Send {
    sources.into_iter().flat_map(move |source| {
        if !arguments.lines {
            return vec![Job::Whole(source)];
        }
        let jobs = by_line(source, arguments, threads);
        if jobs.len() > 1 {
            progress.inc_length(jobs.len() as u64 - 1);
        }
        jobs
    })
}

fn by_line<I: Content + ?Sized>(source: Source, arguments: &Parse, threads: usize) -> Vec<Job<I>> {
    let name: Arc<str> = source.name().into();
    let unread = |line, fault| Job::Unread { name: name.clone(), line, fault: Box::new(fault) };
    let Undecoded { bytes, encoding } = match source.read(arguments) {
        Ok(undecoded) => undecoded,
        Err(fault) => return vec![unread(None, fault)],
    };
    match I::decode(&bytes, encoding) {
        Ok(content) => batches(&name, &content.into(), threads),
        // Where lines can be told apart in the bytes, a stray byte costs only its own.
        Err(Undecodable::Malformed { encoding, .. }) if encoding.is_ascii_compatible() => {
            let alone = |(range, line): (Range<usize>, usize)| match I::decode(&bytes[range], Some(encoding)) {
                Ok(content) => {
                    let lines = std::iter::once(0..(*content).as_ref().len()).collect();
                    Job::Lines { name: name.clone(), content: content.into(), first: line, lines }
                }
                Err(cause) => unread(Some(line), Fault::undecodable(&name, Some(line), &cause)),
            };
            lines(&bytes).zip(1..).map(alone).collect()
        }
        Err(cause) => vec![unread(None, Fault::undecodable(&name, None, &cause))],
    }
}

fn batches<I: Content + ?Sized>(name: &Arc<str>, content: &Arc<I>, threads: usize) -> Vec<Job<I>> {
    let lines: Vec<_> = lines((**content).as_ref()).collect();
    let size = (lines.len() / (threads * BATCHES_PER_THREAD)).clamp(1, MOST_LINES);
    let batch = |(lines, first): (&[_], _)| Job::Lines {
        name: name.clone(),
        content: content.clone(),
        first,
        lines: lines.to_vec(),
    };
    lines.chunks(size).zip((1..).step_by(size)).map(batch).collect()
}
