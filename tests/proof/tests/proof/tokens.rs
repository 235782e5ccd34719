//! Token automata against the `regex` crate.

mod competing;
mod large;
mod rescans;

use std::collections::BTreeSet;

use gll_oracle::{Regex, choice_of, regexes, seeds};
use gll_proof::{REGEXES, Subject, interpreted};

#[test]
fn interpreted_tokens_agree_with_the_regex_crate() {
    for seed in seeds(60) {
        let regexes = regexes(seed);
        let (_, mut parser) = interpreted(&choice_of(&regexes), "S").unwrap().pop().unwrap();
        check(&regexes, &mut *parser);
    }
}

#[test]
fn generated_tokens_agree_with_the_regex_crate() {
    for (seed, parser) in REGEXES {
        check(&regexes(*seed), &mut *parser());
    }
}

/// The shapes that real grammars have, and that have code of their own.
#[test]
fn everyday_tokens_agree_with_the_regex_crate() {
    gll::grammar! {
        S = r#""([^"\\]|\\.)*""# => T0
          | r"(?s)/\*.*?\*/" => T1
          | r"//[^\n]*" => T2
          | r"[\p{XID_Start}_]\p{XID_Continue}*" => T3
          | r"(?i)straße|ſ+|[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?" => T4;
    }
    let sources = [
        r#""([^"\\]|\\.)*""#,
        r"(?s)/\*.*?\*/",
        r"//[^\n]*",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"(?i)straße|ſ+|[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?",
    ];
    let shapes = [
        "\"~\"~\"",
        "\"~\\\"~\"",
        "\"~\\\n\"",
        "\"é~",
        "/*~*/~*/",
        "/*~**😀\n*/",
        "/*/~",
        "//~\n~",
        "//~é",
        "_~é\u{301}€",
        "~٣-",
        "STRAẞE~",
        "Sſs~",
        "1.5E+~",
        "12.~",
    ];
    // Each `~` is a run of letters, so that what ends it falls at every place in a block of bytes.
    let texts: Vec<_> =
        shapes.iter().flat_map(|shape| (0..35).map(|run| shape.replace('~', &"x".repeat(run)))).collect();
    let mut regexes =
        sources.map(|source| Regex { source: source.into(), is_lazy: source.contains("*?"), texts: vec![] });
    regexes[0].texts = texts;
    check(&regexes, &mut S::parser());
    check(&regexes, &mut *interpreted(&choice_of(&regexes), "S").unwrap().pop().unwrap().1);
}

fn check(regexes: &[Regex], parser: &mut dyn Subject) {
    let references: Vec<_> = regexes.iter().map(reference).collect();
    for text in regexes.iter().flat_map(|regex| &regex.texts) {
        let matches = references.iter().enumerate().filter_map(|(index, end)| Some((index, &text[..end(text)?])));
        let expected: BTreeSet<_> = matches.map(|(index, token)| format!("(S.T{index} {token:?})")).collect();
        let forests = parser.prefixes(text).unwrap();
        let found = forests.iter().flat_map(|forest| forest.trees(regexes.len(), |_, tree| tree.to_string())).collect();
        assert_eq!(expected, found, "{}on {text:?}", choice_of(regexes));

        // A whole parse picks its tokens by the first bytes, where `prefixes` may try them all.
        for (index, end) in references.iter().enumerate().filter_map(|(index, end)| Some((index, end(text)?))) {
            let trees =
                parser.forest(&text[..end]).map(|forest| forest.trees(regexes.len(), |_, tree| tree.to_string()));
            let tree = format!("(S.T{index} {:?})", &text[..end]);
            assert!(trees.is_ok_and(|trees| trees.contains(&tree)), "{}lacks {tree}", choice_of(regexes));
        }
    }
}

/// Where a token ends in a text: as the `regex` crate says if it is lazy, and else at its longest match.
fn reference(Regex { source, is_lazy, .. }: &Regex) -> impl Fn(&str) -> Option<usize> {
    let [start, whole] = ["", "$"].map(|end| regex::Regex::new(&format!("^(?:{source}){end}")).unwrap());
    move |text| {
        let first = start.find(text)?.end();
        let is_match = |&end: &usize| text.get(..end).is_some_and(|head| whole.is_match(head));
        if *is_lazy { Some(first) } else { (first..=text.len()).rev().find(is_match) }
    }
}
