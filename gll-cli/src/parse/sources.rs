//! The files and texts that a call names.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};
use walkdir::{DirEntry, WalkDir};

use super::content::Content;
use super::fault::Fault;
use crate::arguments::Parse;
use crate::console::Stop;
use crate::encoding::read_at_most;
use crate::message::Message;

/// A parser's offsets have 32 bits.
const LONGEST_INPUT: u64 = 1 << 32;

pub enum Source {
    StandardInput,
    File(PathBuf),
    Text(Vec<u8>),
}

/// What a source holds, and the encoding that the call gives it.
pub struct Undecoded {
    pub bytes: Vec<u8>,
    pub encoding: Option<&'static Encoding>,
}

pub struct Sources {
    /// There is at least one.
    pub list: Vec<Source>,
    /// Whether the call could name several, even if a folder turns out to hold one file.
    pub are_several: bool,
}

/// Looks at every path before any is parsed, so that a bad call prints no results.
pub fn list(arguments: &Parse) -> Result<Sources, Stop> {
    let mut sources = Sources { list: Vec::new(), are_several: arguments.paths.len() + arguments.text.len() > 1 };
    for path in &arguments.paths {
        if path.as_os_str() == "-" {
            if sources.list.iter().any(|source| matches!(source, Source::StandardInput)) {
                return Err(Message::error("standard input can be read only once, and `-` is given twice").into());
            }
            sources.list.push(Source::StandardInput);
        } else if path.metadata().map_err(|error| unreadable(path, &error))?.is_dir() {
            sources.are_several = true;
            sources.list.extend(files_in(path, &arguments.extension)?);
        } else {
            sources.list.push(Source::File(path.clone()));
        }
    }
    sources.list.extend(arguments.text.iter().map(|text| Source::Text(text.as_encoded_bytes().into())));
    if sources.list.is_empty() {
        sources.list.push(Source::StandardInput);
    }
    Ok(sources)
}

/// The files at any depth, by name, without hidden ones. Links to folders are not followed.
fn files_in(folder: &Path, extensions: &[String]) -> Result<Vec<Source>, Stop> {
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let endings: Vec<_> =
        extensions.iter().map(|it| format!(".{}", it.trim_start_matches('.').to_lowercase())).collect();
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown) {
        let entry = entry.map_err(|error| match error.io_error() {
            Some(cause) => unreadable(error.path().unwrap_or(folder), cause),
            None => Message::error(error.to_string()).into(),
        })?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if (endings.is_empty() || endings.iter().any(|ending| name.ends_with(ending))) && entry.path().is_file() {
            files.push(Source::File(entry.into_path()));
        }
    }
    if files.is_empty() {
        let kind = if endings.is_empty() { String::new() } else { format!(" that end in {}", endings.join(" or ")) };
        return Err(Message::error(format!("the folder `{}` has no files{kind}", folder.display())).into());
    }
    Ok(files)
}

fn unreadable(path: &Path, error: &io::Error) -> Stop {
    let help =
        (error.kind() == io::ErrorKind::NotFound).then_some("to parse the argument itself, put `--text` before it");
    Message::error(format!("cannot read `{}`: {error}", path.display())).help(help).into()
}

impl Source {
    /// What results and messages call it.
    pub fn name(&self) -> String {
        match self {
            Self::StandardInput => "<stdin>".into(),
            Self::File(path) => path.display().to_string(),
            Self::Text(_) => "<text>".into(),
        }
    }

    pub fn read(self, arguments: &Parse) -> Result<Undecoded, Fault> {
        let (name, encoding) = (self.name(), arguments.grammar.encoding);
        let (bytes, encoding) = match self {
            Self::StandardInput => (read_at_most(io::stdin().lock(), LONGEST_INPUT), encoding),
            Self::File(path) => (File::open(path).and_then(|file| read_at_most(file, LONGEST_INPUT)), encoding),
            // An argument is in the terminal's encoding, which need not be the files'.
            Self::Text(bytes) if str::from_utf8(&bytes).is_ok() => (Ok(bytes), Some(UTF_8)),
            Self::Text(bytes) => (Ok(bytes), encoding),
        };
        Ok(Undecoded { bytes: bytes.map_err(|error| Fault::unreadable(&name, &error))?, encoding })
    }

    /// Reads all of it as one input.
    pub fn content<I: Content + ?Sized>(self, arguments: &Parse) -> Result<Box<I>, Fault> {
        let (name, Undecoded { bytes, encoding }) = (self.name(), self.read(arguments)?);
        let content = I::decode(&bytes, encoding).map_err(|cause| Fault::undecodable(&name, None, &cause))?;
        Ok(if arguments.lf { content.with_lf() } else { content })
    }
}
