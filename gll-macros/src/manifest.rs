//! The keys and plain values of a `Cargo.toml`, which Cargo has checked.
//!
//! The `toml` crate would take every user nearly as long to build as `syn`, for the sake of two keys.

use std::path::{Path, PathBuf};

/// Each string, number or boolean, after its whole key. The items of an array share the array's key.
pub(crate) struct Manifest(Vec<(Vec<String>, String)>);

/// The folder of the package that is being compiled.
pub(crate) fn package_folder() -> Option<PathBuf> {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

impl Manifest {
    pub fn read(folder: &Path) -> Option<Self> {
        std::fs::read_to_string(folder.join("Cargo.toml")).ok().map(|text| Self::parse(&text))
    }

    pub fn parse(text: &str) -> Self {
        let (mut entries, mut rest) = (Vec::new(), text.trim_start_matches('\u{feff}'));
        let (mut key, mut table_length, mut is_value) = (Vec::new(), 0, false);
        // Each open array or inline table, with the length of its key.
        let mut open: Vec<(char, usize)> = Vec::new();
        while let Some(piece) = next_piece(&mut rest) {
            match piece {
                Piece::Word(word) if is_value => entries.push((key.clone(), word.to_owned())),
                Piece::Word(word) => key.push(word.to_owned()),
                Piece::Mark('=') => is_value = true,
                Piece::Mark('[') if !is_value => key.clear(),
                Piece::Mark(']') if open.is_empty() => table_length = key.len(),
                Piece::Mark(bracket @ ('[' | '{')) => {
                    open.push((bracket, key.len()));
                    is_value = bracket == '[';
                }
                Piece::Mark(']' | '}') => _ = open.pop(),
                Piece::Mark('\n') if open.is_empty() => {
                    key.truncate(table_length);
                    is_value = false;
                }
                Piece::Mark(',') => {
                    let (bracket, length) = open.last().copied().unwrap_or_default();
                    key.truncate(length);
                    is_value = bracket == '[';
                }
                Piece::Mark(_) => {}
            }
        }
        Self(entries)
    }

    pub fn entries(&self) -> impl Iterator<Item = (Vec<&str>, &str)> {
        self.0.iter().map(|(key, value)| (key.iter().map(String::as_str).collect(), value.as_str()))
    }

    pub fn get(&self, key: &[&str]) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == key).map(|(_, value)| value.as_str())
    }
}

enum Piece<'t> {
    /// Bare, or the inside of a string with its escapes left as they are.
    Word(&'t str),
    Mark(char),
}

fn next_piece<'t>(rest: &mut &'t str) -> Option<Piece<'t>> {
    let text = rest.trim_start_matches([' ', '\t', '\r']);
    let text = if text.starts_with('#') { &text[text.find('\n')?..] } else { text };
    let is_bare = |c: char| c.is_alphanumeric() || "_-+:".contains(c);
    let (piece, length) = match text.chars().next()? {
        '"' | '\'' => string(text)?,
        first if is_bare(first) => {
            let length = text.find(|c| !is_bare(c)).unwrap_or(text.len());
            (Piece::Word(&text[..length]), length)
        }
        mark => (Piece::Mark(mark), mark.len_utf8()),
    };
    *rest = &text[length..];
    Some(piece)
}

/// The string that `text` begins with, and its length with the quotes.
fn string(text: &str) -> Option<(Piece<'_>, usize)> {
    let bytes = text.as_bytes();
    let quote = bytes[0];
    let width = if bytes.starts_with(&[quote; 3]) { 3 } else { 1 };
    let mut end = width;
    // A long string's own last characters may be quotes.
    while bytes.get(end..end + width)? != &bytes[..width] || (width == 3 && bytes.get(end + 3) == Some(&quote)) {
        end += if bytes[end] == b'\\' && quote == b'"' { 2 } else { 1 };
    }
    Some((Piece::Word(&text[width..end]), end + width))
}

#[cfg(test)]
mod tests {
    use super::Manifest;

    #[test]
    fn each_value_has_its_whole_key() {
        let manifest = Manifest::parse(
            r#"
            top = ''
            [a."b.c"] # [not] = "a table"
            text = """
            [d]
            e = "\"""""
            list = [ [1], { f = 'C:\' }, # {
                     true, ]
            g.h = { i = [], j = { k = "x#y" },
                    l = 2 }
            [[bin]]
            path = "é.rs""#,
        );
        let entries: Vec<_> = manifest.entries().map(|(key, value)| (key.join("/"), value.trim())).collect();
        let expected = [
            ("top", ""),
            ("a/b.c/text", "[d]\n            e = \"\\\"\""),
            ("a/b.c/list", "1"),
            ("a/b.c/list/f", "C:\\"),
            ("a/b.c/list", "true"),
            ("a/b.c/g/h/j/k", "x#y"),
            ("a/b.c/g/h/l", "2"),
            ("bin/path", "é.rs"),
        ];
        assert_eq!(entries, expected.map(|(key, value)| (key.to_owned(), value)));
    }
}
