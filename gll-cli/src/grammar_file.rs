//! Reads a grammar from disk, and shows what the compiler says of it.

use std::fs::File;
use std::io;
use std::path::Path;

use encoding_rs::Encoding;
use gll_analysis::Written;
use gll_compiler::bounds::MAX_FILE_BYTES;
use gll_compiler::{Diagnostic, Grammar, Location, Sources};

use crate::arguments::GrammarPath;
use crate::console::Stop;
use crate::encoding::{Undecodable, decode, read_at_most};
use crate::excerpt::Excerpt;
use crate::message::{Level, Message, counted};
use crate::position::Position;
use crate::rust_file;

/// Past this many, the file is likely no grammar at all, and more messages would bury the first.
const MOST_MESSAGES: usize = 100;

/// A checked grammar, with the text of its files.
pub struct GrammarFile {
    pub name: String,
    pub grammar: Grammar,
    pub sources: Sources,
}

impl GrammarFile {
    pub fn load(GrammarPath { path, block, encoding }: &GrammarPath) -> Result<Self, Stop> {
        let name = path.display().to_string();
        let bytes = read(path).map_err(|error| Message::error(format!("cannot read the grammar `{name}`: {error}")))?;
        let text = text_of(&bytes, *encoding).map_err(|cause| cause.message(&name, cause.position()))?;
        let text = rust_file::grammar_in(text, path, *block)?;
        let mut sources = Sources::new(text, Some(path.clone()));
        match gll_compiler::load(&mut sources, &mut |path| include(path, *encoding)) {
            Ok(grammar) => Ok(Self { name, grammar, sources }),
            Err(rejected) => Err(refusal(&name, &sources, &rejected.diagnostics)),
        }
    }

    /// The grammar for the analysis. With `all_trees`, no rule of it is `ordered`.
    pub fn written(&self, all_trees: bool) -> Written {
        let mut grammar = self.grammar.clone();
        grammar.rules.iter_mut().for_each(|rule| rule.ordered &= !all_trees);
        Written::new(grammar, self.sources.clone())
    }

    /// Ends the command for mistakes that a later pass found.
    pub fn refuse(&self, mistakes: &[Diagnostic]) -> Stop {
        refusal(&self.name, &self.sources, mistakes)
    }

    /// The index of the rule `name`.
    pub fn rule(&self, name: &str) -> Result<usize, Stop> {
        let names = || self.grammar.rules.iter().map(|rule| &*rule.name.text);
        names().position(|rule| rule == name).ok_or_else(|| {
            let help = gll_compiler::nearest(name, names()).map(|near| format!("did you mean `{near}`?"));
            Message::error(format!("`{}` has no rule `{name}`", self.name)).help(help).into()
        })
    }

    /// The name of the rule to start from: the one that was asked for, or else the first.
    pub fn start<'a>(&'a self, asked: Option<&'a str>) -> Result<&'a str, Stop> {
        if let Some(name) = asked {
            return self.rule(name).map(|_| name);
        }
        let none = || Message::error(format!("`{}` has no rules", self.name)).help(Some("add one: `Name = symbols;`"));
        Ok(&self.grammar.rules.first().ok_or_else(none)?.name.text)
    }
}

/// A diagnostic, with the line that it points at.
pub fn message(level: Level, sources: &Sources, Diagnostic { location, message, help }: &Diagnostic) -> Message {
    pointing(Message::new(level, message), sources, &[*location]).help(help.as_ref())
}

/// `message` at the first of `locations`, with the lines of all. Those in another file get a note.
pub fn pointing(message: Message, sources: &Sources, locations: &[Location]) -> Message {
    locations.iter().enumerate().fold(message, |message, (index, &location)| {
        let (file, (line, column)) = (sources.file(location.file), sources.line_column(location));
        let path = file.path.as_deref().unwrap_or(Path::new("")).to_string_lossy();
        if location.file != locations[0].file {
            return message.note(Some(format!("and at {path}:{line}:{column}")));
        }
        let message = if index == 0 { message.at(&path, Position { line, column }) } else { message };
        message.showing(Excerpt::of_text(&file.text, location.range(), line), "")
    })
}

/// The messages, or the first of them if there are too many.
pub fn render_all(messages: impl ExactSizeIterator<Item = Message>) -> String {
    let more = (messages.len() > MOST_MESSAGES)
        .then(|| Message::new(Level::Note, format!("only the first {MOST_MESSAGES} are shown")));
    messages.take(MOST_MESSAGES).chain(more).map(|message| message.render()).collect()
}

fn refusal(name: &str, sources: &Sources, mistakes: &[Diagnostic]) -> Stop {
    let summary = Message::error(format!("`{name}` has {}", counted(mistakes.len(), "mistake")));
    Stop::Failed(render_all(mistakes.iter().map(|it| message(Level::Error, sources, it))) + &summary.render())
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    read_at_most(File::open(path)?, MAX_FILE_BYTES as u64)
}

/// A grammar that is valid UTF-8 is read as that, since `--encoding` may be meant for the inputs alone.
fn text_of(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<String, Undecodable> {
    let text = decode(bytes, None).or_else(|_| decode(bytes, encoding))?;
    // As in Rust, only LF ends a comment. In a file whose lines end in CR, one would hide all that follows.
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

pub fn include(path: &Path, encoding: Option<&'static Encoding>) -> Result<String, String> {
    text_of(&read(path).map_err(|error| error.to_string())?, encoding).map_err(|cause| {
        let Position { line, column } = cause.position();
        format!("{line}:{column}: {cause}; {}", cause.help())
    })
}
