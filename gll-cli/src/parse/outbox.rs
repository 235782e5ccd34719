//! The way from a job to the console.

use super::tally::Tally;

/// Results are sent on in pieces of about this many bytes.
const PIECE: usize = 16 << 10;

/// What a job sends to the console.
pub enum Output {
    Result(String),
    Message(String),
    Done(Tally),
}

/// Gathers a job's results, and keeps them in order with its messages.
pub struct Outbox<'s> {
    send: &'s dyn Fn(Output) -> bool,
    unsent: String,
    is_open: bool,
}

impl<'s> Outbox<'s> {
    /// `send` returns false once nobody reads what is sent.
    pub fn new(send: &'s dyn Fn(Output) -> bool) -> Self {
        Self { send, unsent: String::new(), is_open: true }
    }

    pub fn print(&mut self, text: &str) {
        self.unsent += text;
        if self.unsent.len() >= PIECE {
            self.flush();
        }
    }

    pub fn tell(&mut self, message: String) {
        self.flush();
        self.is_open &= (self.send)(Output::Message(message));
    }

    /// Whether anyone still reads what is sent.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Ends the job. The verdict goes first, so that it counts even if the pipe closes on the last of the results.
    pub fn close(&mut self, tally: Tally) {
        (self.send)(Output::Done(tally));
        self.flush();
    }

    fn flush(&mut self) {
        if !self.unsent.is_empty() {
            self.is_open &= (self.send)(Output::Result(std::mem::take(&mut self.unsent)));
        }
    }
}
