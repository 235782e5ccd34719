//! `gll lsp`: a language server for grammars, and for the language of one of them.

mod colours;
mod files;
mod grammar;
mod language;
mod places;
mod server;
mod transport;

use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

use crate::arguments::Lsp;
use crate::console::{Console, Status, Stop};
use server::Server;

/// Diagnostics wait for a pause this long, so that a burst of edits is checked once.
const PAUSE: Duration = Duration::from_millis(20);
/// How often the files that were read from disk are looked at.
const WATCH: Duration = Duration::from_millis(300);

pub fn run(arguments: &Lsp, console: &mut Console) -> Result<(), Stop> {
    let (mut server, inbox) = (Server::new(arguments), transport::listen());
    let mut wait = WATCH;
    while !server.has_exited() {
        let replies;
        (replies, wait) = match inbox.recv_timeout(wait) {
            Ok(received) => (server.receive(received), PAUSE),
            Err(RecvTimeoutError::Timeout) => (server.catch_up(), WATCH),
            Err(RecvTimeoutError::Disconnected) => break,
        };
        replies.iter().try_for_each(|reply| console.print_bytes(&transport::framed(reply)))?;
    }
    if !server.was_shut_down() {
        console.raise(Status::Rejected);
    }
    Ok(())
}
