//! What the program hands back: results on standard output, messages on standard error, and a status.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::message::Message;

/// A shorter run would only flash its progress bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// The exit status, from best to worst.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Accepted = 0,
    Rejected = 1,
    Failed = 2,
}

/// Why a command ends early.
pub enum Stop {
    /// A bad grammar or call, with the messages that say so.
    Failed(String),
    /// Nobody reads the output any more, which is no fault.
    PipeClosed,
}

impl From<Message> for Stop {
    fn from(message: Message) -> Self {
        Self::Failed(message.render())
    }
}

#[derive(Default)]
pub struct Console {
    status: Status,
    progress: Option<ProgressBar>,
}

impl Console {
    /// Writes a result.
    pub fn print(&self, text: &str) -> Result<(), Stop> {
        self.print_bytes(text.as_bytes())
    }

    pub fn print_bytes(&self, bytes: &[u8]) -> Result<(), Stop> {
        let mut stdout = io::stdout().lock();
        let written = self.clear_of_progress(stdout.is_terminal(), || {
            stdout.write_all(bytes)?;
            stdout.flush()
        });
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::PipeClosed,
            _ => Message::error(format!("cannot write the output: {error}")).into(),
        })
    }

    /// Writes a message. It keeps its colours only on a terminal that wants them.
    pub fn tell(&self, text: &str) {
        // Stripping colours writes in small pieces, which would each be a system call.
        let mut adapted = anstream::AutoStream::new(Vec::new(), anstream::AutoStream::choice(&io::stderr()));
        // There is nowhere to report that standard error is closed.
        let _ = adapted.write_all(text.as_bytes());
        let _ = self
            .clear_of_progress(true, || anstream::AutoStream::always(io::stderr()).write_all(&adapted.into_inner()));
    }

    /// Makes the status at least this bad.
    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Starts to count `length` steps. The handle serves to add more.
    pub fn start_progress(&mut self, length: usize) -> ProgressBar {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}").expect("the template is valid");
        let bar = ProgressBar::with_draw_target(Some(length as u64), ProgressDrawTarget::hidden());
        self.progress.insert(bar.with_style(style)).clone()
    }

    /// Counts a step. The bar shows only on a terminal, once there has been a wait and more is to come.
    pub fn advance(&self) {
        self.progress.iter().for_each(|bar| self.advance_to(bar.position() + 1));
    }

    /// The same, for all steps up to `position`.
    pub fn advance_to(&self, position: u64) {
        let Some(bar) = &self.progress else { return };
        bar.set_position(position);
        if bar.is_hidden() && bar.elapsed() > PATIENCE && Some(bar.position()) < bar.length() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    pub fn end_progress(&mut self) {
        if let Some(progress) = self.progress.take() {
            progress.finish_and_clear();
        }
    }

    pub fn finish(mut self) -> ExitCode {
        self.end_progress();
        ExitCode::from(self.status as u8)
    }

    fn clear_of_progress<T>(&self, shares_screen: bool, write: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(progress) if shares_screen && !progress.is_hidden() => progress.suspend(write),
            _ => write(),
        }
    }
}
