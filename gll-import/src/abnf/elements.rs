//! From the right side of an ABNF rule to symbols.

use super::scope::{Entry, Scope};
use super::syntax::{Alternation, Concatenation, Element, Repetition};
use super::terminals;
use crate::job::{Job, MAX_GROUP_DEPTH};
use crate::model::{Alternative, Comments, Expr};
use crate::report::Place;

/// The highest count that the notation takes.
const MAX_COUNT: u32 = 1000;

/// Converts the elements of the rule `within`. After an error, it goes on with the empty text.
pub struct Elements<'a, 'j> {
    pub job: &'a mut Job<'j>,
    pub scope: &'a Scope<'a>,
    pub file: usize,
    pub within: usize,
    pub is_used: &'a mut [bool],
    pub high: &'a mut HighValues,
}

/// The values past ASCII in one file. If none is past `%xFF`, they may well be meant as bytes.
#[derive(Default)]
pub struct HighValues {
    first: Option<Place>,
    highest: u32,
}

impl HighValues {
    fn note(&mut self, value: u32, place: Place) {
        self.first = self.first.or((value > 0x7F).then_some(place));
        self.highest = self.highest.max(value);
    }

    pub fn report(self, job: &mut Job) {
        if let Some(place) = self.first.filter(|_| self.highest <= 0xFF) {
            let help = r"to take any text that is not ASCII, widen `\xFF` to `\u{10FFFF}` in the output";
            job.warn(place, "values from `%x80` to `%xFF` match those code points, and not the bytes of UTF-8", help);
        }
    }
}

impl Elements<'_, '_> {
    pub fn alternative(&mut self, body: &Concatenation, mut comments: Comments) -> Alternative {
        let mut prose = Vec::new();
        let body = self.concatenation(body, 0, &mut prose);
        comments.beside.splice(..0, prose);
        Alternative { comments, ..body.into() }
    }

    /// Adds to `prose` the prose values that it meets, to be kept as comments.
    fn concatenation(&mut self, parts: &Concatenation, depth: usize, prose: &mut Vec<String>) -> Expr {
        Expr::sequence(parts.0.iter().map(|part| self.repetition(part, depth, prose)))
    }

    fn repetition(
        &mut self,
        Repetition { count, element }: &Repetition,
        depth: usize,
        prose: &mut Vec<String>,
    ) -> Expr {
        let (min, max) = count.map_or((1, Some(1)), |it| self.count(it.value, Place::new(self.file, it.span.range())));
        let place = Place::new(self.file, element.span.range());
        let mut group = |inner: &Alternation| {
            if depth == MAX_GROUP_DEPTH {
                self.job.too_deep(place);
                return Expr::EMPTY;
            }
            Expr::choice(inner.0.iter().map(|branch| self.concatenation(branch, depth + 1, prose)))
        };
        let item = match element.value {
            Element::Group(inner) => group(inner),
            Element::Optional(inner) => group(inner).optional(),
            Element::Name(name) => self.name(name.value, place),
            Element::Quoted(quoted) => terminals::string(quoted),
            Element::Value(value) => self.value(value, place),
            Element::Prose(text) => {
                prose.push(text.split_whitespace().collect::<Vec<_>>().join(" "));
                // `0<pchar>` is how an RFC writes the empty text.
                if max == Some(0) { Expr::EMPTY } else { self.prose(text, place) }
            }
        };
        if item == Expr::EMPTY || item == Expr::literal("") { Expr::EMPTY } else { item.repeat(min, max) }
    }

    fn count(&mut self, count: &str, place: Place) -> (u32, Option<u32>) {
        let (min, max) = terminals::count(count);
        if max.is_some_and(|max| max < min) {
            self.job.error(place, format!("the count `{count}` has its least above its most"), None);
        } else if min > MAX_COUNT || max.is_some_and(|max| max > MAX_COUNT) {
            let least = min.min(MAX_COUNT);
            let message = format!("the notation counts up to {MAX_COUNT}, so this takes any number from {least}");
            self.job.warn(place, message, "check the length after the parse");
            return (least, None);
        }
        (min, max)
    }

    fn name(&mut self, spelling: &str, place: Place) -> Expr {
        let Some(rule) = self.scope.find(self.file, spelling) else {
            let known = self.scope.entries.iter().map(|entry| entry.spelling);
            self.job.unknown(
                place,
                format!("the rule `{spelling}` is not defined in any of the files"),
                spelling,
                known,
            );
            return Expr::EMPTY;
        };
        if let Entry { spelling: "OCTET", place: None, .. } = self.scope.entries[rule] {
            self.high.note(0xFF, place);
        }
        self.call(rule)
    }

    fn value(&mut self, value: &str, place: Place) -> Expr {
        match terminals::value(value).inspect(|&(_, highest)| self.high.note(highest, place)) {
            Ok((Some(symbol), _)) => return symbol,
            Ok((None, _)) => self.job.warn(place, "no text holds this value, so it matches nothing", None),
            Err(message) => _ = self.job.error(place, message, None),
        }
        Expr::never()
    }

    fn prose(&mut self, text: &str, place: Place) -> Expr {
        let Some(rule) = self.scope.named_by(text, self.file).filter(|&rule| rule != self.within) else {
            let help = "write what it means in the output, or import the file that defines it along with this one";
            self.job.warn(place, "a prose value cannot be carried over, so it matches nothing", help);
            return Expr::never();
        };
        let spelling = self.scope.entries[rule].spelling;
        self.job.warn(place, format!("this prose value is taken to mean the rule `{spelling}`"), None);
        self.call(rule)
    }

    fn call(&mut self, rule: usize) -> Expr {
        self.is_used[rule] = true;
        Expr::Name(self.scope.entries[rule].name.clone())
    }
}
