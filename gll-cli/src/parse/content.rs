//! An input, and what differs between grammars of text and grammars of bytes.

use std::ops::Range;

use encoding_rs::Encoding;

use crate::encoding::{Undecodable, decode};

/// One thing to parse.
pub struct Input<'a, I: ?Sized> {
    pub name: &'a str,
    /// Under `--lines`, its number in the source.
    pub line: Option<usize>,
    pub content: &'a I,
}

/// `str` or `[u8]`.
pub trait Content: gll::Input + AsRef<[u8]> + Send + Sync {
    fn decode(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<Box<Self>, Undecodable>;

    /// With every line break as LF.
    fn with_lf(&self) -> Box<Self>;

    fn part(&self, range: Range<usize>) -> &Self;

    fn as_text(&self) -> Option<&str>;
}

impl Content for str {
    fn decode(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<Box<Self>, Undecodable> {
        decode(bytes, encoding).map(String::into_boxed_str)
    }

    fn with_lf(&self) -> Box<Self> {
        self.replace("\r\n", "\n").replace('\r', "\n").into()
    }

    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Content for [u8] {
    fn decode(bytes: &[u8], _: Option<&'static Encoding>) -> Result<Box<Self>, Undecodable> {
        Ok(bytes.into())
    }

    fn with_lf(&self) -> Box<Self> {
        let ending = |line: &Range<usize>| (line.end < self.len()).then_some(&b'\n');
        lines(self).flat_map(|line| self[line.clone()].iter().chain(ending(&line))).copied().collect()
    }

    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    fn as_text(&self) -> Option<&str> {
        None
    }
}

/// Where the lines are, without their breaks: LF, CRLF or a lone CR. The last line needs none.
pub fn lines(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (next, bytes.get(next..).filter(|rest| !rest.is_empty())?);
        let length = rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len());
        next += length + if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
        Some(start..start + length)
    })
}
