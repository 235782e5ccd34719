//! Whatever is done to a source, the import ends with a grammar that loads, or with an error at a place in it.

use fastrand::Rng;
use gll::dynamic::Grammar;
use gll_import::Severity;

use crate::abnf::{DOCUMENT, PARCEL};
use crate::ebnf::{MARKUP, SEARCH};
use crate::support::{Files, import, reports};
use crate::yacc::SCRIPT;

const PIECES: &str = "( ) [ ] { } < > \" ' / | = =/ ::= : ; , . - * + ? ^ # \\ \n \r \t \0 \u{c} \u{feff} \u{202e} é 式 0 7 \
    99999999999 /* */ // %x #x #xD800 %x110000 %% %{ %} %prec %empty %token %left %start error YYEOF Self any () '' \"\"";

/// Makes one change: to a character, to a word or to a line.
fn damage(text: &str, random: &mut Rng) -> String {
    let mut parts: Vec<_> = match random.usize(..3) {
        0 => text.split_inclusive(|_| true).collect(),
        1 => text.split_inclusive(' ').collect(),
        _ => text.split_inclusive('\n').collect(),
    };
    parts.push("");
    let [here, there] = [(); 2].map(|()| random.usize(..parts.len()));
    let piece = random.choice(PIECES.split(' ').collect::<Vec<_>>()).unwrap();
    match random.usize(..11) {
        0 => parts.truncate(here),
        1 | 2 => parts[here] = "",
        3 | 4 => parts[here] = piece,
        5 | 6 => parts.insert(here, piece),
        7 | 8 => parts.insert(here, parts[there]),
        _ => parts.swap(here, there),
    }
    parts.concat()
}

/// Damages the first of the files, `GLL_DAMAGES` times if that is set.
fn assert_survives(files: Files) {
    let count = std::env::var("GLL_DAMAGES").map_or(150, |count| count.parse().unwrap());
    let mut refused = 0;
    for seed in 0..count {
        let mut random = Rng::with_seed(seed);
        let text = (0..random.usize(1..4)).fold(files[0].1.to_owned(), |text, _| damage(&text, &mut random));
        let damaged = [&[(files[0].0, text.as_str())], &files[1..]].concat();
        let imported = std::panic::catch_unwind(|| import(&damaged, None)).unwrap_or_else(|_| panic!("{text}"));
        for report in &imported.reports {
            let quoted = report.place.and_then(|place| imported.sources[place.file].text.get(place.range()));
            assert!(quoted.is_some(), "{text}\n{}", reports(&imported));
        }
        match &imported.notation {
            Some(notation) => drop(Grammar::new(notation).unwrap_or_else(|error| panic!("{text}\n{error}"))),
            None => refused += 1,
        }
        assert_eq!(imported.notation.is_none(), imported.reports.iter().any(|it| it.severity == Severity::Error));
    }
    assert!(refused > count / 20 && refused < count - count / 20, "{refused} of {count} are refused");
}

#[test]
fn abnf() {
    assert_survives(PARCEL);
    assert_survives(DOCUMENT);
}

#[test]
fn ebnf() {
    assert_survives(MARKUP);
    assert_survives(SEARCH);
}

#[test]
fn yacc() {
    assert_survives(SCRIPT);
    assert_survives(&SCRIPT[..1]);
}

#[test]
fn depth_overflows_no_stack() {
    let nested = |open: &str, close: &str| open.repeat(20_000) + "\"x\"" + &close.repeat(20_000);
    for (name, text, is_sound) in [
        ("a.abnf", format!("a = {}", nested("*[", "]")), false),
        ("a.txt", format!("a = {}", nested("(", "")), false),
        ("a.ebnf", format!("a ::= {}", nested("(", ")?")), false),
        ("a.y", format!("%%\na: 'x' {}", nested("{", "}")), true),
        ("a.y", format!("%token {} A\n%%\na: A", nested("<", ">")), true),
    ] {
        assert_eq!(import(&[(name, &text)], None).notation.is_some(), is_sound, "{name}");
    }
}
