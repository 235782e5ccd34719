//! Errors and warnings, shown as rustc shows them.

use std::fmt::Write;
use std::ops::Range;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::escape::visible;

/// The most characters shown before a marker, under it, and after it.
const CONTEXT: usize = 100;
const BOLD: Style = Style::new().bold();
const FRAME: Style = AnsiColor::BrightBlue.on_default().bold();

#[derive(Clone, Copy)]
pub enum Level {
    Error,
    Warning,
    Note,
}

pub struct Message {
    level: Level,
    title: String,
    place: Option<String>,
    /// The first is what the message is about.
    excerpts: Vec<(Excerpt, String)>,
    footers: Vec<(&'static str, String)>,
}

impl Message {
    pub fn new(level: Level, title: impl AsRef<str>) -> Self {
        Self { level, title: visible(title.as_ref()), place: None, excerpts: Vec::new(), footers: Vec::new() }
    }

    pub fn error(title: impl AsRef<str>) -> Self {
        Self::new(Level::Error, title)
    }

    pub fn at(self, file: &str, line: usize, column: usize) -> Self {
        Self { place: Some(format!("{}:{line}:{column}", visible(file))), ..self }
    }

    pub fn showing(mut self, excerpt: Excerpt, label: &str) -> Self {
        self.excerpts.push((excerpt, visible(label)));
        self
    }

    pub fn help(self, help: Option<impl AsRef<str>>) -> Self {
        self.footer("help", help)
    }

    pub fn note(self, note: Option<impl AsRef<str>>) -> Self {
        self.footer("note", note)
    }

    fn footer(mut self, word: &'static str, text: Option<impl AsRef<str>>) -> Self {
        self.footers.extend(text.map(|text| (word, visible(text.as_ref()))));
        self
    }

    /// The message in colour, with a blank line after it if it has a place.
    pub fn render(&self) -> String {
        let (word, colour) = match self.level {
            Level::Error => ("error", AnsiColor::BrightRed),
            Level::Warning => ("warning", AnsiColor::Yellow),
            Level::Note => ("note", AnsiColor::BrightGreen),
        };
        let accent = colour.on_default().bold();
        let width = self.excerpts.iter().map(|(excerpt, _)| excerpt.line.to_string().len()).max().unwrap_or(1);
        let margin = " ".repeat(width);

        let mut text = format!("{accent}{word}{accent:#}{BOLD}: {}{BOLD:#}\n", self.title);
        if let Some(place) = &self.place {
            _ = writeln!(text, "{margin}{FRAME}-->{FRAME:#} {place}");
        }
        for (index, (Excerpt { parts: [before, inside, after], line }, label)) in self.excerpts.iter().enumerate() {
            let (style, sign) = if index == 0 { (accent, "^") } else { (FRAME, "-") };
            let source = format!(" {before}{inside}{after}");
            let marker = format!("{} {} {label}", " ".repeat(before.width()), sign.repeat(inside.width().max(1)));
            _ = writeln!(text, "{margin} {FRAME}|{FRAME:#}\n{FRAME}{line:>width$} |{FRAME:#}{}", source.trim_end());
            _ = writeln!(text, "{margin} {FRAME}|{FRAME:#}{style}{}{style:#}", marker.trim_end());
        }
        for (word, footer) in &self.footers {
            _ = writeln!(text, "{margin} {FRAME}={FRAME:#} {BOLD}{word}{BOLD:#}: {footer}");
        }
        if self.place.is_some() { text + "\n" } else { text }
    }
}

/// The part of one line around a span. It costs the same however long the line or the file is.
pub struct Excerpt {
    /// What comes before the span, in it, and after it.
    parts: [String; 3],
    line: usize,
}

impl Excerpt {
    /// Shows the first line of `span`, whose number is `line`.
    pub fn of_text(text: &str, span: Range<usize>, line: usize) -> Self {
        let before: String = within_line(text[..span.start].chars().rev()).chars().rev().collect();
        let inside = within_line(text[span.clone()].chars());
        let after = if inside == text[span.clone()] { within_line(text[span.end..].chars()) } else { String::new() };
        Self { parts: [before, inside, after].map(|part| visible(&part.replace('\t', "    "))), line }
    }

    /// Shows bytes as a Rust byte string would.
    pub fn of_bytes(bytes: &[u8], span: Range<usize>, line: usize) -> Self {
        // An escaped byte takes up to four columns.
        let most = CONTEXT / 4;
        let (first, end) = (span.start.saturating_sub(most), span.end.min(span.start + most));
        let last = bytes.len().min(end + most);
        let [before, inside, after] =
            [first..span.start, span.start..end, end..last].map(|it| bytes[it].escape_ascii());
        let gap = |is_cut| if is_cut { "…" } else { "" };
        let (opening, closing) = (gap(first > 0), gap(last < bytes.len()));
        Self { parts: [format!("{opening}{before}"), inside.to_string(), format!("{after}{closing}")], line }
    }
}

/// The characters up to a line break, or up to an ellipsis if there are too many.
fn within_line(characters: impl Iterator<Item = char>) -> String {
    let line = characters.take_while(|&c| c != '\n' && c != '\r').take(CONTEXT + 1);
    line.enumerate().map(|(index, c)| if index < CONTEXT { c } else { '…' }).collect()
}

/// How many lines end in `text`: at LF, CRLF or a lone CR.
pub fn line_breaks(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

/// A number of things, as in `1 rule` and `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
