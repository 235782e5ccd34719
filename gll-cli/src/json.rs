//! JSON that is also safe in an HTML `<script>` and on a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CharEscape, CompactFormatter, Formatter, Serializer};

use crate::escape::is_invisible;

/// `value` on one line.
pub fn line(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    value.serialize(&mut Serializer::with_formatter(&mut bytes, Harmless)).expect("every key is a string");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

/// Writes `<` and invisible characters as `\u` escapes.
struct Harmless;

impl Formatter for Harmless {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        fragment.chars().try_for_each(|c| match c == '<' || is_invisible(c) {
            true => write!(writer, "\\u{:04x}", u32::from(c)),
            false => writer.write_all(c.encode_utf8(&mut [0; 4]).as_bytes()),
        })
    }

    // Stored records spell these two by number, and are compared byte for byte.
    fn write_char_escape<W: Write + ?Sized>(&mut self, writer: &mut W, escape: CharEscape) -> io::Result<()> {
        match escape {
            CharEscape::Backspace => self.write_string_fragment(writer, "\u{8}"),
            CharEscape::FormFeed => self.write_string_fragment(writer, "\u{c}"),
            _ => CompactFormatter.write_char_escape(writer, escape),
        }
    }
}
