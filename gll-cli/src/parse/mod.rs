//! `gll parse`.
//!
//! [`sources`] lists what the call names, and [`jobs`] cuts that into work. On each core a
//! [`worker`] parses its inputs and has them printed by [`print`], and [`ordered`] hands the
//! results back in the order of the call.

mod content;
mod fault;
mod jobs;
mod ordered;
mod outbox;
mod page;
mod print;
mod record;
mod sources;
mod survey;
mod tally;
mod worker;

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Instant;

use gll::dynamic::{Loader, Untyped};
use gll::{Limits, Parser, Rule};
use gll_compiler::grammar::InputKind;
use rayon::ThreadPoolBuilder;

use crate::arguments::{self, Format, Parse};
use crate::console::{Console, Status, Stop};
use crate::grammar_file::GrammarFile;
use crate::message::{Message, counted};
use content::Content;
use outbox::Output;
use print::Printer;
use survey::Surveyor;
use tally::Tally;
use worker::Worker;

/// More threads than this would only fill the memory with their stacks.
const MOST_THREADS: usize = 256;

pub fn run(arguments: &Parse, console: &mut Console) -> Result<(), Stop> {
    let began = Instant::now();
    let file = GrammarFile::load(&arguments.grammar)?;
    if arguments.limits.max_trees.is_some() && arguments.format != Format::Trees {
        return Err(Message::error("`--max-trees` needs `--format trees`").into());
    }
    if file.grammar.input == InputKind::Bytes {
        parse_all(start(Loader::bytes(), &file, arguments)?, &file, arguments, began, console)
    } else {
        parse_all(start(Loader::new(), &file, arguments)?, &file, arguments, began, console)
    }
}

/// The parser for the start rule.
fn start<I: ?Sized>(loader: Loader<I>, file: &GrammarFile, arguments: &Parse) -> Result<Parser<Untyped<I>>, Stop>
where
    Untyped<I>: Rule<Input = I>,
{
    let name = file.start(arguments.start.as_deref())?;
    let loader = if arguments.all_trees { loader.all_trees() } else { loader };
    let grammar = loader.load_checked(&file.grammar).map_err(|mistakes| file.refuse(&mistakes))?;
    Ok(grammar.rule(name).map_err(|error| Message::error(error.to_string()))?)
}

fn parse_all<R: Rule<Input: Content>>(
    parser: Parser<R>,
    file: &GrammarFile,
    arguments: &Parse,
    began: Instant,
    console: &mut Console,
) -> Result<(), Stop> {
    let loading = began.elapsed();
    let sources = sources::list(arguments)?;
    let printer = Printer::new(arguments, sources.are_several);
    let surveyor = (arguments.ambiguities || arguments.unused).then(|| Surveyor::new(file, &parser, arguments));
    let cancelled = Arc::new(AtomicBool::new(false));
    // Each thread takes a copy of it.
    let parser = Mutex::new(parser.with_limits(limits(&arguments.limits).cancel_on(cancelled.clone())));

    let cores = arguments.limits.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let threads = cores.min(if arguments.lines { MOST_THREADS } else { sources.list.len().min(MOST_THREADS) });
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| Message::error(format!("cannot start {}: {error}", counted(threads, "thread"))))?;
    let new_worker = || {
        let parser = parser.lock().expect("copying does not panic").clone();
        let mut worker = Worker::new(parser, arguments, &printer, surveyor.as_ref());
        move |job, send: &dyn Fn(Output) -> bool| worker.run(job, send)
    };

    console.print(&printer.opening())?;
    let progress = console.start_progress(sources.list.len());
    let jobs = jobs::cut(sources.list, arguments, threads, &progress);
    let mut total = Tally::default();
    let printed = ordered::run(&pool, jobs, new_worker, |output| {
        match output {
            Output::Result(text) => console.print(&text).inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?,
            Output::Message(text) => console.tell(&text),
            Output::Done(tally) => {
                console.raise(tally.status());
                console.advance();
                total.add(tally);
            }
        }
        Ok::<_, Stop>(())
    });
    console.end_progress();
    printed?;
    console.print(&printer.closing())?;

    if let Some(surveyor) = &surveyor {
        console.tell(&surveyor.report(&total.survey));
    }
    if arguments.stats {
        console.tell(&total.statistics(loading));
    }
    if total.status() != Status::Accepted && (arguments.lines || sources.are_several) {
        console.tell(&Message::error(total.failures()).render());
    }
    Ok(())
}

fn limits(arguments: &arguments::Limits) -> Limits {
    let limits = arguments.max_memory.into_iter().fold(Limits::new(), Limits::memory);
    arguments.max_steps.into_iter().fold(limits, Limits::steps)
}
