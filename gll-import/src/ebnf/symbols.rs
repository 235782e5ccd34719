//! From the right side of a production to symbols.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::class::{code_point, members};
use super::syntax::{Difference, Primary, Repetition, Sequence};
use crate::characters;
use crate::job::{Job, MAX_GROUP_DEPTH};
use crate::model::Expr;
use crate::report::Place;
use crate::token_file::TokenFile;

/// Converts the symbols of one file. After an error, it goes on with the empty text.
pub struct Symbols<'a, 'j> {
    pub job: &'a mut Job<'j>,
    pub file: usize,
    /// The name of each production, by its spelling.
    pub names: &'a HashMap<&'a str, String>,
    pub token_file: &'a TokenFile,
}

impl Symbols<'_, '_> {
    pub fn sequence(&mut self, sequence: &Sequence, depth: usize) -> Expr {
        Expr::sequence(sequence.0.iter().map(|part| self.difference(part, depth)))
    }

    fn difference(&mut self, Difference { kept, refused }: &Difference, depth: usize) -> Expr {
        let kept = self.repetition(kept, depth);
        if refused.is_empty() {
            return kept;
        }
        let difference = kept.except(Expr::choice(refused.iter().map(|it| self.repetition(it, depth))));
        set_of(&difference, &HashMap::new()).map_or(difference, |set| class(&set))
    }

    fn repetition(&mut self, Repetition { primary, suffix }: &Repetition, depth: usize) -> Expr {
        let place = Place::new(self.file, primary.span.range());
        let item = match primary.value {
            Primary::Name(name) => self.name(name.value, place),
            Primary::Quoted(quoted) => Expr::literal(&quoted[1..quoted.len() - 1]),
            Primary::Code(code) => self.code(code, place),
            Primary::Class(class) => self.class(class, place),
            Primary::Group(None) => Expr::EMPTY,
            Primary::Group(Some(_)) if depth == MAX_GROUP_DEPTH => {
                self.job.too_deep(place);
                Expr::EMPTY
            }
            Primary::Group(Some(inner)) => Expr::choice(inner.0.iter().map(|it| self.sequence(it, depth + 1))),
        };
        match suffix {
            _ if item == Expr::EMPTY || item == Expr::literal("") => Expr::EMPTY,
            Some("?") => item.optional(),
            Some("*") => item.repeat(0, None),
            Some(_) => item.repeat(1, None),
            None => item,
        }
    }

    fn name(&mut self, spelling: &str, place: Place) -> Expr {
        let Some(name) = self.names.get(spelling).map(String::as_str).or_else(|| self.token_file.find(spelling)) else {
            let message = format!("the production `{spelling}` is not defined in any of the files");
            self.job.unknown(place, message, spelling, self.names.keys().copied());
            return Expr::EMPTY;
        };
        Expr::Name(name.to_owned())
    }

    fn code(&mut self, code: &str, place: Place) -> Expr {
        char::from_u32(code_point(code)).map(Expr::literal).unwrap_or_else(|| {
            self.job.warn(place, "no text holds this character, so it matches nothing", None);
            Expr::never()
        })
    }

    fn class(&mut self, text: &str, place: Place) -> Expr {
        if text.starts_with("[http://") || text.starts_with("[https://") {
            let help = "define this production in a `.gll` file, and import that as well";
            self.job.warn(place, "a link to another specification cannot be carried over, so it matches nothing", help);
            return Expr::never();
        }
        members(text).map(|set| class(&set)).unwrap_or_else(|message| {
            self.job.error(place, message, "a `-` of its own goes first or last");
            Expr::EMPTY
        })
    }
}

pub fn class(set: &ClassUnicode) -> Expr {
    Expr::Regex(characters::class(set))
}

/// The characters that `symbol` matches, if it always takes just one. `known` has those of some names.
pub fn set_of(symbol: &Expr, known: &HashMap<String, ClassUnicode>) -> Option<ClassUnicode> {
    let of_text = |text: &str| text.parse::<char>().ok().map(|c| characters::range(c.into(), c.into()));
    match symbol {
        Expr::Name(name) => known.get(name).cloned(),
        Expr::Literal(text, _) => of_text(text),
        Expr::Regex(regex) => match regex_syntax::parse(regex).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(set)) => Some(set),
            HirKind::Literal(literal) => of_text(str::from_utf8(&literal.0).ok()?),
            _ => None,
        },
        Expr::Choice(branches) => branches.iter().try_fold(ClassUnicode::empty(), |mut set, branch| {
            set.union(&set_of(branch, known)?);
            Some(set)
        }),
        Expr::Except(kept, refused) => {
            let mut set = set_of(kept, known)?;
            set.difference(&set_of(refused, known)?);
            Some(set)
        }
        _ => None,
    }
}
