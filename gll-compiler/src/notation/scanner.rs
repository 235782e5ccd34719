//! Splits text into Rust's tokens, here called lexemes to tell them from a grammar's tokens.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::diagnostic::{Diagnostics, FileId, Location};

/// One of Rust's tokens.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub location: Location,
    /// For an opening bracket, the index of the one that closes it.
    pub closer: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or keyword, raw or not.
    Word,
    Number,
    /// A string of any kind, with its prefix and suffix.
    String,
    /// Text in single quotes.
    Char,
    /// An outer doc comment. Inner ones describe the file, and are dropped like plain comments.
    Doc,
    /// Any other character. An operator of several characters is several lexemes.
    Punct(char),
    /// A string that is never closed, up to the end of its line. It has been reported.
    UnclosedString,
    /// A comment that is never closed. It has been reported.
    UnclosedComment,
    End,
}

/// The lexemes of `text`. The last is [`Kind::End`].
pub fn scan(text: &str, file: FileId, diagnostics: &mut Diagnostics) -> Vec<Lexeme> {
    let mut lexemes = Scanner { text, file, at: 0, multiline_strings: true }.all();
    if lexemes.iter().any(|lexeme| lexeme.kind == Kind::UnclosedString) {
        // One missing quote turns all later strings inside out, and only the last is left open.
        // The culprit is far more likely to be a string that runs past the end of its line.
        lexemes = Scanner { text, file, at: 0, multiline_strings: false }.all();
    }
    for lexeme in &lexemes {
        let (message, help) = match lexeme.kind {
            Kind::UnclosedString => ("this string is never closed", "add the closing quote"),
            Kind::UnclosedComment => {
                ("this comment is never closed", "add `*/`; comments nest, so each `/*` needs one")
            }
            _ => continue,
        };
        diagnostics.report(lexeme.location, message, help);
    }
    pair_brackets(&mut lexemes);
    lexemes
}

/// Pairs each kind of bracket by itself, so that a stray one of one kind does not upset the others.
fn pair_brackets(lexemes: &mut [Lexeme]) {
    let mut open = [Vec::new(), Vec::new(), Vec::new()];
    for index in 0..lexemes.len() {
        let Kind::Punct(punct) = lexemes[index].kind else { continue };
        let (kind, opens) = match punct {
            '(' | ')' => (0, punct == '('),
            '[' | ']' => (1, punct == '['),
            '{' | '}' => (2, punct == '{'),
            _ => continue,
        };
        if opens {
            open[kind].push(index);
        } else if let Some(opener) = open[kind].pop() {
            lexemes[opener].closer = Some(index);
        }
    }
}

struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    multiline_strings: bool,
}

impl<'a> Scanner<'a> {
    fn all(mut self) -> Vec<Lexeme> {
        let mut lexemes = Vec::new();
        self.eat("\u{feff}");
        loop {
            self.eat_while(|c| c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}'));
            let start = self.at;
            let Some(kind) = self.lexeme() else { continue };
            let end = if kind == Kind::UnclosedComment { start + "/*".len() } else { self.at };
            let location = Location { file: self.file, start: start as u32, end: end as u32 };
            lexemes.push(Lexeme { kind, location, closer: None });
            if kind == Kind::End {
                return lexemes;
            }
        }
    }

    /// Reads one lexeme, or passes one comment.
    fn lexeme(&mut self) -> Option<Kind> {
        let Some(first) = self.rest().chars().next() else { return Some(Kind::End) };
        match first {
            '/' if self.eat("//") => self.line_comment(),
            '/' if self.eat("/*") => self.block_comment(),
            '"' => Some(self.string(None)),
            '\'' => Some(self.single_quote()),
            '0'..='9' => {
                self.eat_while(continues_word);
                Some(Kind::Number)
            }
            _ if starts_word(first) => Some(self.word()),
            _ => {
                self.at += first.len_utf8();
                Some(Kind::Punct(first))
            }
        }
    }

    fn line_comment(&mut self) -> Option<Kind> {
        let comment = self.eat_while(|c| c != '\n' && c != '\r');
        (comment.starts_with('/') && !comment.starts_with("//")).then_some(Kind::Doc)
    }

    fn block_comment(&mut self) -> Option<Kind> {
        let rest = self.rest();
        let is_doc = rest.starts_with('*') && !rest.starts_with("**") && !rest.starts_with("*/");
        let mut depth = 1;
        while depth > 0 {
            if self.eat("/*") {
                depth += 1;
            } else if self.eat("*/") {
                depth -= 1;
            } else if self.next_char().is_none() {
                return Some(Kind::UnclosedComment);
            }
        }
        is_doc.then_some(Kind::Doc)
    }

    /// A word, or a literal that has a prefix.
    fn word(&mut self) -> Kind {
        match self.eat_while(continues_word) {
            "b" | "c" if self.rest().starts_with('"') => return self.string(None),
            "b" if self.rest().starts_with('\'') => return self.single_quote(),
            prefix @ ("r" | "br" | "cr") => {
                let after_prefix = self.at;
                let hashes = self.eat_while(|c| c == '#');
                if self.rest().starts_with('"') {
                    return self.string(Some(hashes));
                } else if prefix == "r" && hashes == "#" && self.rest().starts_with(starts_word) {
                    self.eat_while(continues_word);
                } else {
                    self.at = after_prefix;
                }
            }
            _ => {}
        }
        Kind::Word
    }

    /// A string from its opening quote. A raw one ends with `raw_hashes`.
    fn string(&mut self, raw_hashes: Option<&str>) -> Kind {
        self.eat("\"");
        loop {
            if !self.multiline_strings && self.rest().starts_with(['\r', '\n']) {
                return Kind::UnclosedString;
            }
            match self.next_char() {
                None => return Kind::UnclosedString,
                Some('\\') if raw_hashes.is_none() => _ = self.next_char(),
                Some('"') if self.eat(raw_hashes.unwrap_or("")) => break,
                Some(_) => {}
            }
        }
        if self.rest().starts_with(starts_word) {
            self.eat_while(continues_word);
        }
        Kind::String
    }

    /// A character, a string in the style of other tools, or the quote that opens a lifetime.
    fn single_quote(&mut self) -> Kind {
        self.eat("'");
        let after_quote = self.at;
        if self.rest().starts_with(starts_word) {
            self.eat_while(continues_word);
        } else {
            if self.next_char() == Some('\\') {
                self.next_char();
            }
            self.eat_while(|c| c != '\'' && c != '\n');
        }
        if self.eat("'") {
            return Kind::Char;
        }
        self.at = after_quote;
        Kind::Punct('\'')
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next_char(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, test: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }
}

// Words are exactly Rust's identifiers, because the macro makes identifiers of them.

fn starts_word(c: char) -> bool {
    static START: LazyLock<Hir> = LazyLock::new(|| class(r"\p{XID_Start}"));
    if c.is_ascii() { c == '_' || c.is_ascii_alphabetic() } else { contains(&START, c) }
}

fn continues_word(c: char) -> bool {
    static CONTINUE: LazyLock<Hir> = LazyLock::new(|| class(r"\p{XID_Continue}"));
    if c.is_ascii() { c == '_' || c.is_ascii_alphanumeric() } else { contains(&CONTINUE, c) }
}

fn class(regex: &str) -> Hir {
    regex_syntax::parse(regex).expect("regex-syntax has Unicode's properties")
}

fn contains(class: &Hir, c: char) -> bool {
    let HirKind::Class(Class::Unicode(class)) = class.kind() else { return false };
    let ranges = class.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
}
