//! Parses files on all cores, and points at each failure.

use std::fmt::Debug;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use gll::{Arena, ErrorKind, Parser, Rule};
use indicatif::ProgressBar;
use rayon::prelude::*;

use crate::source_files;

/// The program for one language.
pub struct Checker<R: Rule> {
    /// What the program is called.
    pub name: &'static str,
    /// What the language is called.
    pub language: &'static str,
    /// That of its files.
    pub extension: &'static str,
    /// From the bytes of a file to UTF-8, or to why they cannot be read.
    pub decode: fn(Vec<u8>) -> Result<Vec<u8>, String>,
    /// Makes a parser for a file.
    pub parser: fn() -> Parser<R>,
}

#[derive(clap::Parser)]
#[command(after_help = "Exit status: 0 if every file has exactly one tree, 1 if not, 2 for a bad call.")]
struct Options {
    /// Files, and folders to search for source files
    #[arg(value_name = "PATH", required_unless_present = "ast")]
    paths: Vec<PathBuf>,

    /// Print the tree of one file
    #[arg(long, value_name = "FILE", conflicts_with = "paths")]
    ast: Option<PathBuf>,
}

/// Why a file gave no tree.
struct Failure {
    ambiguous: bool,
    message: String,
}

impl<R: Rule<Input = str>> Checker<R>
where
    for<'a> R::Value<'a>: Debug,
{
    /// Does what the command line says.
    pub fn run(&self) -> ExitCode {
        let about = format!("Parses {} files to typed trees, and points at each failure", self.language);
        let matches = Options::command().name(self.name).about(about).get_matches();
        let options = Options::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let outcome = match &options.ast {
            Some(file) => self.print_tree(file),
            None => self.check(&options.paths),
        };
        match outcome {
            Ok(true) => ExitCode::SUCCESS,
            Ok(false) => ExitCode::FAILURE,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Err(error) => {
                eprintln!("error: {error}");
                ExitCode::from(2)
            }
        }
    }

    /// Returns whether every file had one tree.
    fn check(&self, paths: &[PathBuf]) -> io::Result<bool> {
        let files =
            paths.iter().map(|path| source_files(path, self.extension)).collect::<io::Result<Vec<_>>>()?.concat();
        // It draws only when standard error is a terminal.
        let progress = ProgressBar::new(files.len() as u64);
        let failures: Vec<Failure> = files
            .par_iter()
            .map_init(
                || ((self.parser)(), Arena::new()),
                |(parser, arena), path| {
                    arena.reset();
                    progress.inc(1);
                    let text = self.read(path)?;
                    parser.parse_in(&text, arena).map(drop).map_err(|error| Failure::new(&error, &text, path))
                },
            )
            .filter_map(Result::err)
            .collect();
        progress.finish_and_clear();

        for failure in &failures {
            failure.print()?;
        }
        let ambiguous = failures.iter().filter(|failure| failure.ambiguous).count();
        writeln!(
            io::stdout(),
            "{} files, {} rejected, {ambiguous} ambiguous",
            files.len(),
            failures.len() - ambiguous
        )?;
        Ok(failures.is_empty())
    }

    /// Returns whether the file had one tree.
    fn print_tree(&self, path: &Path) -> io::Result<bool> {
        let tree = self.read(path).and_then(|text| match (self.parser)().parse_in(&text, &Arena::new()) {
            Ok(unit) => Ok(format!("{unit:#?}")),
            Err(error) => Err(Failure::new(&error, &text, path)),
        });
        match &tree {
            Ok(tree) => writeln!(io::stdout(), "{tree}")?,
            Err(failure) => failure.print()?,
        }
        Ok(tree.is_ok())
    }

    fn read(&self, path: &Path) -> Result<String, Failure> {
        let failure = |cause| Failure { ambiguous: false, message: format!("error: {}: {cause}", path.display()) };
        let bytes = fs::read(path).map_err(|error| failure(error.to_string()))?;
        String::from_utf8((self.decode)(bytes).map_err(failure)?).map_err(|error| {
            failure(format!("byte {} is not valid UTF-8; save the file as UTF-8", error.utf8_error().valid_up_to()))
        })
    }
}

impl Failure {
    fn new(error: &gll::Error, text: &str, path: &Path) -> Self {
        let message = error.render(text, &path.display().to_string()).to_string();
        Self { ambiguous: error.kind() == ErrorKind::Ambiguous, message }
    }

    fn print(&self) -> io::Result<()> {
        writeln!(io::stderr(), "{}\n", self.message.trim_end())
    }
}
