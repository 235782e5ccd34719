//! The parts of a draft whose text depends on other parts: indentation, text that comes again, and lengths.

use std::ops::Range;

use gll_runtime::context::{Count, Depth, FieldId, Numeral};
use gll_runtime::ids::SkipId;

/// The most bytes that `take` is given. A field with a larger number is written anew.
const LONGEST_TAKEN: u32 = 32;

/// A word that has no text of its own.
#[derive(Clone, Copy)]
pub enum Mark {
    Open(Scope),
    /// Ends the latest scope that is open.
    Close,
    Line(Depth),
    Same(FieldId),
    Take(Count),
    /// Stands before each item of a counted list.
    Item,
}

#[derive(Clone, Copy)]
pub enum Scope {
    Block,
    Skip(SkipId),
    Field(FieldId),
    List(Count),
}

/// What the text so far means for the rest.
#[derive(Default)]
pub struct Context {
    open: Vec<Open>,
    /// The fields that have ended, the latest last, each with how many scopes were open around it.
    fields: Vec<(FieldId, Range<usize>, usize)>,
}

struct Open {
    scope: Scope,
    start: usize,
    items: u32,
    /// The innermost block's column and the innermost inherited skip, counting this scope.
    column: usize,
    skip: SkipId,
}

impl Context {
    /// What `skip` stands for here.
    pub fn skip(&self, skip: SkipId) -> SkipId {
        self.open.last().filter(|_| skip == SkipId::GRAMMAR).map_or(skip, |open| open.skip)
    }

    pub fn write(&mut self, mark: Mark, text: &mut Vec<u8>) {
        let column = self.open.last().map_or(0, |open| open.column);
        match mark {
            Mark::Open(scope) => {
                let mut open = Open { scope, start: text.len(), items: 0, column, skip: self.skip(SkipId::GRAMMAR) };
                match scope {
                    Scope::Block => open.column = last_column(text),
                    Scope::Skip(skip) => open.skip = skip,
                    Scope::Field(_) | Scope::List(_) => {}
                }
                self.open.push(open);
            }
            Mark::Close => self.close(text),
            Mark::Line(depth) => {
                text.push(b'\n');
                text.resize(text.len() + column + if depth == Depth::Deeper { 2 } else { 0 }, b' ');
            }
            Mark::Same(field) => text.extend_from_within(self.field(field)),
            Mark::Take(count) => {
                let field = &mut text[self.field(count.field)];
                if count.numeral.read(field).is_none_or(|length| length > LONGEST_TAKEN) {
                    overwrite(field, count.numeral, 3);
                }
                let length = count.numeral.read(field).unwrap_or(0);
                text.resize(text.len() + length as usize, b'a');
            }
            Mark::Item => self.open.last_mut().into_iter().for_each(|list| list.items += 1),
        }
    }

    fn close(&mut self, text: &mut [u8]) {
        let Some(Open { scope, start, items, .. }) = self.open.pop() else { return };
        let depth = self.open.len();
        self.fields.truncate(self.fields.partition_point(|field| field.2 <= depth));
        match scope {
            Scope::Field(field) => self.fields.push((field, start..text.len(), depth)),
            Scope::List(count) => overwrite(&mut text[self.field(count.field)], count.numeral, items),
            Scope::Block | Scope::Skip(_) => {}
        }
    }

    fn field(&self, id: FieldId) -> Range<usize> {
        self.fields.iter().rfind(|field| field.0 == id).map_or(0..0, |field| field.1.clone())
    }
}

fn last_column(text: &[u8]) -> usize {
    let line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    String::from_utf8_lossy(line).chars().count()
}

/// Writes the last digits of `number` over all of `field`.
fn overwrite(field: &mut [u8], numeral: Numeral, mut number: u32) {
    let base = match numeral {
        Numeral::Decimal => 10,
        Numeral::Hexadecimal => 16,
        Numeral::BigEndian | Numeral::LittleEndian => 256,
    };
    for byte in field.iter_mut().rev() {
        let digit = (number % base) as u8;
        (*byte, number) = (if base == 256 { digit } else { b"0123456789abcdef"[usize::from(digit)] }, number / base);
    }
    if numeral == Numeral::LittleEndian {
        field.reverse();
    }
}
