//! A word's pattern in any letter case, which tells where an any-case keyword ends.

use gll_runtime::lexer::Encoding;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::grammar::{Case, Pattern};

/// `pattern`, taking each letter in all its cases. What its filters test stays as it is.
pub fn pattern(pattern: &Pattern, encoding: Encoding) -> Pattern {
    let inner = |inner| self::pattern(inner, encoding);
    match pattern {
        Pattern::Literal { bytes, case: Case::Exact | Case::Ascii } => Pattern::Regex(literal(bytes, encoding)),
        Pattern::Regex(hir) => Pattern::Regex(regex(hir, encoding)),
        Pattern::Sequence(parts) => Pattern::Sequence(parts.iter().map(inner).collect()),
        Pattern::Choice(branches) => Pattern::Choice(branches.iter().map(inner).collect()),
        &Pattern::Repeat { ref item, min, max, lazy } => Pattern::Repeat { item: inner(item).into(), min, max, lazy },
        Pattern::Except(item, refused) => Pattern::Except(inner(item).into(), refused.clone()),
        _ => pattern.clone(),
    }
}

fn regex(hir: &Hir, encoding: Encoding) -> Hir {
    let inner = |inner| regex(inner, encoding);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(text) => literal(&text.0, encoding),
        HirKind::Class(members) => class(members.clone()),
        HirKind::Capture(capture) => inner(&capture.sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(inner).collect()),
        HirKind::Alternation(branches) => Hir::alternation(branches.iter().map(inner).collect()),
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(inner(&repetition.sub))),
    }
}

fn literal(text: &[u8], encoding: Encoding) -> Hir {
    let classes = encoding.characters(text).filter_map(char::from_u32).map(|character| match encoding {
        Encoding::Utf8 => Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(character, character)])),
        Encoding::Bytes => Class::Bytes(ClassBytes::new([ClassBytesRange::new(character as u8, character as u8)])),
    });
    Hir::concat(classes.map(class).collect())
}

/// ASCII folds apart from the rest, so that `[a-zA-Z]` stays as it is and gains no Kelvin sign.
fn class(mut class: Class) -> Hir {
    match &mut class {
        Class::Bytes(bytes) => bytes.case_fold_simple(),
        Class::Unicode(all) => {
            for (low, high) in [('\0', '\x7F'), ('\u{80}', char::MAX)] {
                let side = ClassUnicode::new([ClassUnicodeRange::new(low, high)]);
                let mut part = all.clone();
                part.intersect(&side);
                part.case_fold_simple();
                part.intersect(&side);
                all.union(&part);
            }
        }
    }
    Hir::class(class)
}
