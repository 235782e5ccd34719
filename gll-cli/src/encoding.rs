//! From a file's bytes to its text. A byte-order mark or the user names the encoding: it is never guessed.

use std::fmt;
use std::io::{self, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::excerpt::Excerpt;
use crate::message::Message;
use crate::position::Position;

/// Why bytes are not text.
pub enum Undecodable {
    Malformed { encoding: &'static Encoding, bytes: Vec<u8>, before: String },
    UnmarkedUtf16(&'static Encoding),
    Utf32,
}

/// Reads to the end, unless that is more than `most` bytes away.
pub fn read_at_most(source: impl Read, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if source.take(most + 1).read_to_end(&mut bytes)? as u64 > most {
        return Err(io::Error::other(format!("it is longer than {} MiB", most >> 20)));
    }
    Ok(bytes)
}

/// The text, without its byte-order mark. Such a mark overrules `chosen`.
pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Result<String, Undecodable> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Undecodable::Utf32);
    }
    let (encoding, bytes) = match (Encoding::for_bom(bytes), chosen) {
        (Some((marked, length)), _) => (marked, &bytes[length..]),
        (None, Some(chosen)) => (chosen, bytes),
        (None, None) => match unmarked_utf16(bytes) {
            Some(likely) => return Err(Undecodable::UnmarkedUtf16(likely)),
            None => (UTF_8, bytes),
        },
    };
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.into_owned()),
        None => Err(first_malformed(encoding, bytes)),
    }
}

/// Latin text in UTF-16 is often valid UTF-8 too, with a NUL for every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2).take(512);
    let mostly_zero = |half: usize| units().filter(|it| it[half] == 0 && it[1 - half] != 0).count() * 2 > units().len();
    let is_whole = bytes.len() >= 4 && bytes.len().is_multiple_of(2);
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(half, _)| is_whole && mostly_zero(half)).map(|it| it.1)
}

fn first_malformed(encoding: &'static Encoding, bytes: &[u8]) -> Undecodable {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut before, mut read) = (String::new(), 0);
    let malformed = loop {
        before.reserve(1 << 16);
        let (result, more) = decoder.decode_to_string_without_replacement(&bytes[read..], &mut before, true);
        read += more;
        match result {
            DecoderResult::Malformed(length, after) => {
                break read - usize::from(length + after)..read - usize::from(after);
            }
            DecoderResult::InputEmpty => break read..read,
            DecoderResult::OutputFull => {}
        }
    };
    Undecodable::Malformed { encoding, bytes: bytes[malformed].to_vec(), before }
}

impl Undecodable {
    /// Where the text goes wrong.
    pub fn position(&self) -> Position {
        match self {
            Self::Malformed { before, .. } => Position::START.moved(before, 0, before.len()),
            Self::UnmarkedUtf16(_) | Self::Utf32 => Position::START,
        }
    }

    /// The error in the file `name`, with the text that leads up to it.
    pub fn message(&self, name: &str, position: Position) -> Message {
        let message = Message::error(self.to_string()).at(name, position).help(Some(self.help()));
        let Self::Malformed { before, .. } = self else { return message };
        message.showing(Excerpt::of_text(before, before.len()..before.len(), position.line), "")
    }

    pub fn help(&self) -> String {
        match self {
            Self::Malformed { .. } => "save it as UTF-8, or name its encoding, as in `--encoding windows-1252`".into(),
            Self::UnmarkedUtf16(likely) => {
                format!(
                    "pass `--encoding {}`, or `--encoding utf-8` if its NULs are meant",
                    likely.name().to_lowercase()
                )
            }
            Self::Utf32 => "save it as UTF-8 or UTF-16".into(),
        }
    }
}

impl fmt::Display for Undecodable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed { encoding, bytes, .. } => {
                write!(f, "the file is not valid {}: found `{}`", encoding.name(), bytes.escape_ascii())
            }
            Self::UnmarkedUtf16(likely) => write!(f, "the file looks like {} without a byte-order mark", likely.name()),
            Self::Utf32 => f.write_str("the file is UTF-32, which is not supported"),
        }
    }
}
