//! The `gll` command: check a grammar, parse with it and draw it, with no compile step.

mod ambiguity;
mod arguments;
mod check;
mod console;
mod diagram;
mod encoding;
mod escape;
mod excerpt;
mod generate;
mod grammar_file;
mod html;
mod import;
mod json;
mod lsp;
mod message;
mod parse;
mod position;
mod rust_file;
mod subject;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use console::{Console, Status, Stop};

fn main() -> ExitCode {
    let mut console = Console::default();
    let result = match Arguments::parse().command {
        Command::Check(arguments) => check::run(&arguments, &mut console),
        Command::Parse(arguments) => parse::run(&arguments, &mut console),
        Command::Generate(arguments) => generate::run(&arguments, &mut console),
        Command::Diagram(arguments) => diagram::run(&arguments, &mut console),
        Command::Import(arguments) => import::run(&arguments, &mut console),
        Command::Lsp(arguments) => lsp::run(&arguments, &mut console),
    };
    if let Err(Stop::Failed(reason)) = result {
        console.tell(&reason);
        console.raise(Status::Failed);
    }
    console.finish()
}
