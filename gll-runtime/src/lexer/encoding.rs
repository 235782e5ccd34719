//! Reading the input one character at a time.

/// What a lexer takes for one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A code point of valid UTF-8.
    Utf8,
    /// A byte.
    Bytes,
}

impl Encoding {
    /// Whether a character starts with `byte`.
    #[inline]
    pub fn starts_character(self, byte: u8) -> bool {
        self == Self::Bytes || byte & 0xC0 != 0x80
    }

    /// Where an input's own text starts, which is after any byte-order mark.
    #[inline]
    pub fn start_of_text(self, bytes: &[u8]) -> usize {
        const MARK: &[u8] = "\u{feff}".as_bytes();
        if self == Self::Utf8 && bytes.starts_with(MARK) { MARK.len() } else { 0 }
    }

    /// The characters below this are one byte long.
    #[inline]
    pub const fn narrow(self) -> u32 {
        match self {
            Self::Utf8 => 0x80,
            Self::Bytes => 0x100,
        }
    }

    /// The character at `at`, and where the next one starts.
    #[inline]
    pub fn read(self, bytes: &[u8], at: usize) -> Option<(u32, usize)> {
        let lead = *bytes.get(at)?;
        if u32::from(lead) < self.narrow() {
            return Some((lead.into(), at + 1));
        }
        let length = lead.leading_ones() as usize;
        let mut character = u32::from(lead) & (0x7F >> length);
        for &byte in bytes.get(at + 1..at + length)? {
            character = character << 6 | u32::from(byte & 0x3F);
        }
        Some((character, at + length))
    }

    /// The characters of `bytes`.
    pub fn characters(self, bytes: &[u8]) -> impl Iterator<Item = u32> + Clone {
        let mut at = 0;
        core::iter::from_fn(move || {
            let character;
            (character, at) = self.read(bytes, at)?;
            Some(character)
        })
    }
}
