//! Racers that are processes of their own. Each answers a line of input with the seconds that its work took.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::{Result, cargo, memory};

/// A running program.
pub struct Peer {
    name: String,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Peer {
    pub fn start(command: &mut Command) -> Result<Self> {
        let name = command.get_program().display().to_string();
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.map_err(|error| format!("{name}: {error}"))?;
        let answers = BufReader::new(child.stdout.take().expect("it is piped"));
        Ok(Self { name, child, answers })
    }

    /// The seconds of one more run, by the child's own clock.
    pub fn time(&mut self) -> Result<f64> {
        self.ask("")
    }

    pub fn ask(&mut self, request: &str) -> Result<f64> {
        let mut answer = String::new();
        writeln!(self.child.stdin.as_mut().expect("it is piped"), "{request}")?;
        self.answers.read_line(&mut answer)?;
        answer.trim().parse().map_err(|_| format!("{} answered {answer:?} in place of a time", self.name).into())
    }

    /// The peak memory of the whole process in bytes, after one more run.
    pub fn peak_memory(mut self) -> Result<Option<f64>> {
        self.time()?;
        Ok(memory::of_process(self.child.id()))
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Waiting closes the child's input, which ends it.
        let _ = self.child.wait();
    }
}

/// Writes texts to a file for the racers, each with a NUL after it.
pub fn share(name: &str, texts: &[String]) -> Result<PathBuf> {
    if texts.iter().any(|text| text.contains('\0')) {
        return Err(format!("a text of {name} holds a NUL").into());
    }
    let path = cargo::scratch("texts")?.join(name);
    fs::write(&path, texts.iter().flat_map(|text| [text, "\0"]).collect::<String>())?;
    Ok(path)
}
