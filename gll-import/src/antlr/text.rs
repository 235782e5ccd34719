//! What literals, ranges and sets match.

use regex_syntax::hir::ClassUnicode;

use super::syntax::{Atom, File, Word};
use crate::characters;
use crate::job::{Failed, Job};
use crate::model::{Case, Expr};
use crate::report::Place;

/// Reads the literals and sets of one rule.
pub struct Reader<'r, 'a> {
    pub file: &'r File,
    pub ignores_case: bool,
    pub job: &'r mut Job<'a>,
}

struct Set {
    ranges: ClassUnicode,
    /// Such as `\p{L}`, which stay as they are written.
    properties: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Piece<'t> {
    /// A code point, which may be a surrogate.
    Character(u32),
    /// A `-` with no backslash.
    Dash,
    Property(&'t str),
}

impl Reader<'_, '_> {
    pub fn literal(&mut self, word: &Word) -> Result<Expr, Failed> {
        let text: Option<String> = self.code_points(word)?.into_iter().map(char::from_u32).collect();
        let Some(text) = text else { return Ok(Expr::never()) };
        let cased = || text.chars().filter(|c| self.ignores_case && (c.is_lowercase() || c.is_uppercase()));
        let case = match cased().next() {
            None => Case::Exact,
            Some(_) if cased().all(|c| c.is_ascii()) => Case::AnyAscii,
            Some(_) => Case::Any,
        };
        Ok(Expr::Literal(text, case))
    }

    /// One character of `members`, or one that is of none of them.
    pub fn class(&mut self, members: &[&Atom], is_negated: bool, place: Place) -> Result<Expr, Failed> {
        let mut set = Set { ranges: ClassUnicode::empty(), properties: String::new() };
        for member in members {
            match member {
                Atom::Literal(only) => self.range(&mut set, only, only)?,
                Atom::Range(first, last) => self.range(&mut set, first, last)?,
                Atom::Set(word) => self.set(&mut set, word)?,
                _ => return Err(self.job.error(place, "in a lexer rule, `~` takes only characters and sets", None)),
            }
        }
        let Set { ranges, properties } = set;
        if !properties.is_empty() {
            let sign = if is_negated { "^" } else { "" };
            return Ok(Expr::Regex(format!("[{sign}{}{properties}]", characters::members(&ranges))));
        }
        Ok(Expr::Regex(characters::class(&if is_negated { characters::complement(&ranges) } else { ranges })))
    }

    fn range(&mut self, set: &mut Set, first: &Word, last: &Word) -> Result<(), Failed> {
        let mut only = |word: &Word| match self.code_points(word)?[..] {
            [only] => Ok(only),
            _ => {
                Err(self.job.error(self.file.place(word.span), "in a set or a range, a literal is one character", None))
            }
        };
        let (low, high) = (only(first)?, only(last)?);
        self.add(set, low, high, first)
    }

    fn set(&mut self, set: &mut Set, word: &Word) -> Result<(), Failed> {
        let pieces = self.pieces(word)?;
        let mut rest = &pieces[..];
        while let [first, others @ ..] = rest {
            rest = others;
            match (first.code_point(), others) {
                (Some(low), [Piece::Dash, last, others @ ..]) => {
                    let message = "a range cannot end in a property";
                    let high =
                        last.code_point().ok_or_else(|| self.job.error(self.file.place(word.span), message, None))?;
                    self.add(set, low, high, word)?;
                    rest = others;
                }
                (Some(only), _) => self.add(set, only, only, word)?,
                (None, _) => self.property(set, *first, word),
            }
        }
        Ok(())
    }

    fn property(&mut self, set: &mut Set, piece: Piece<'_>, word: &Word) {
        let Piece::Property(property) = piece else { return };
        let class = emoji_class(property).unwrap_or_else(|| property.to_owned());
        if regex_syntax::parse(&class).is_ok() {
            set.properties.push_str(&class);
        } else {
            let message = format!("the property `{property}` is not carried over");
            self.job.warn(self.file.place(word.span), message, "it matches nothing; write out its ranges");
        }
    }

    fn add(&mut self, set: &mut Set, low: u32, high: u32, word: &Word) -> Result<(), Failed> {
        if low > high {
            return Err(self.job.error(self.file.place(word.span), "a range here ends before it starts", None));
        }
        let both_cases = if self.ignores_case { both_cases(low, high) } else { None };
        for (low, high) in both_cases.unwrap_or([(low, high); 2]) {
            set.ranges.union(&characters::range(low, high));
        }
        Ok(())
    }

    /// Those of a literal, in which two surrogates make one.
    fn code_points(&mut self, word: &Word) -> Result<Vec<u32>, Failed> {
        let mut points: Vec<u32> = Vec::new();
        for piece in self.pieces(word)? {
            let message = "a property can only stand in a set, as in `[\\p{L}]`";
            let point = piece.code_point().ok_or_else(|| self.job.error(self.file.place(word.span), message, None))?;
            match (points.last_mut(), point) {
                (Some(high @ 0xD800..0xDC00), 0xDC00..0xE000) => {
                    *high = 0x1_0000 + ((*high & 0x3FF) << 10 | point & 0x3FF)
                }
                _ => points.push(point),
            }
        }
        Ok(points)
    }

    /// What stands between the quotes or the brackets.
    fn pieces<'t>(&mut self, word: &'t Word) -> Result<Vec<Piece<'t>>, Failed> {
        let (mut rest, mut pieces) = (&word.text[1..word.text.len() - 1], Vec::new());
        if rest.is_empty() {
            return Err(self.job.error(self.file.place(word.span), "a literal or a set cannot be empty", None));
        }
        while let Some(first) = rest.chars().next() {
            let start = word.span.end - 1 - rest.len();
            let (piece, length) = match first {
                '\\' => self.escape(rest, start)?,
                '-' => (Piece::Dash, 1),
                _ => (Piece::Character(first.into()), first.len_utf8()),
            };
            pieces.push(piece);
            rest = &rest[length..];
        }
        Ok(pieces)
    }

    /// The escape that opens `text`, which is at `start` in the file, and its length.
    fn escape<'t>(&mut self, text: &'t str, start: usize) -> Result<(Piece<'t>, usize), Failed> {
        let letter = text.chars().nth(1).unwrap_or('\\');
        let place = Place::new(self.file.source, start..start + 1 + letter.len_utf8());
        let braced = || text.get(2..)?.strip_prefix('{')?.split_once('}').map(|(inside, _)| inside);
        let character = match letter {
            'u' => {
                let (digits, length) = braced().map_or((text.get(2..6), 6), |it| (Some(it), it.len() + 4));
                let digits = digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
                let point = digits.and_then(|it| u32::from_str_radix(it, 16).ok()).filter(|&it| it <= char::MAX.into());
                let help = r"write `\u00E9`, or up to `\u{10FFFF}`";
                return Ok((
                    Piece::Character(point.ok_or_else(|| self.job.error(place, "this is no code point", help))?),
                    length,
                ));
            }
            'p' | 'P' => {
                let name = braced().ok_or_else(|| self.job.error(place, "this is no property", r"write `\p{Name}`"))?;
                return Ok((Piece::Property(&text[..name.len() + 4]), name.len() + 4));
            }
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\u{8}',
            'f' => '\u{c}',
            '\\' | '\'' | ']' | '-' => letter,
            _ => {
                self.job.warn(place, "ANTLR has no such escape", "it is taken for the character after the `\\`");
                letter
            }
        };
        Ok((Piece::Character(character.into()), place.range().len()))
    }
}

impl Piece<'_> {
    fn code_point(self) -> Option<u32> {
        match self {
            Self::Character(point) => Some(point),
            Self::Dash => Some('-'.into()),
            Self::Property(_) => None,
        }
    }
}

/// The class for one of the properties that ANTLR adds to Unicode's.
fn emoji_class(property: &str) -> Option<String> {
    let members = match property[2..].to_ascii_lowercase().as_str() {
        "{emojipresentation=emojidefault}" => r"\p{Emoji}&&\p{Emoji_Presentation}",
        "{emojipresentation=textdefault}" => r"\p{Emoji}--\p{Emoji_Presentation}",
        "{emojipresentation=text}" => r"\P{Emoji}",
        _ => return None,
    };
    Some(format!("[{}{members}]", if property.starts_with(r"\P") { "^" } else { "" }))
}

/// A range in lower and in upper case. As in ANTLR, that takes two ends of one case, which lie as far apart in both.
fn both_cases(low: u32, high: u32) -> Option<[(u32, u32); 2]> {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>, own: char) -> u32 {
        if mapped.len() == 1 { mapped.next().unwrap_or(own) } else { own }.into()
    }
    let (first, last) = (char::from_u32(low)?, char::from_u32(high)?);
    let lower = (single(first.to_lowercase(), first), single(last.to_lowercase(), last));
    let upper = (single(first.to_uppercase(), first), single(last.to_uppercase(), last));
    let is_one_case = (lower.0 == low) == (lower.1 == high);
    (is_one_case && lower.1.checked_sub(lower.0)? == upper.1.checked_sub(upper.0)?).then_some([lower, upper])
}
