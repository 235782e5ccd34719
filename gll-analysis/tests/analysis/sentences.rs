//! Generated sentences parse, cover the grammar, and have the size that was asked for.

use std::collections::BTreeSet;

use crate::examples::JAVA;
use crate::{analysis, parser};

const SCRIPT: &str = r#"
    skip = r"\s+";
    #[word] token Name = r"[a-z]+";
    Block = Statement*;
    Statement = "if" Expr Statement !"else" | "if" Expr Statement "else" Statement | "{" Block "}" | Name "=" Expr ";";
    Expr = Name - "x" | "-" ~ r"[0-9]+" | Name "(" Expr ** "," ")" > left Expr "*" Expr > none Expr "<" Expr;
"#;

/// The alternatives in the first `count` sentences.
fn used(text: &str, size: usize, count: usize) -> BTreeSet<(String, usize)> {
    let (mut parser, mut used) = (parser(text), BTreeSet::new());
    for sentence in analysis(text).sentences(size).take(count) {
        let _ = parser.forest(&sentence).unwrap().best_by(|alternative| {
            used.insert((alternative.rule().to_owned(), alternative.index()));
            0.0
        });
    }
    used
}

#[test]
fn the_first_sentences_cover_every_alternative() {
    for size in [0, 10, 200] {
        assert_eq!(used(SCRIPT, size, 10).len(), 10);
    }
}

#[test]
fn the_sentences_of_java_cover_it() {
    let grammar = gll_compiler::load(&mut gll_compiler::Sources::new(JAVA.into(), None), &mut |_| unreachable!());
    let all: usize = grammar.unwrap().rules.iter().map(|rule| rule.alternatives.len()).sum();
    assert_eq!(used(JAVA, 30, all).len(), all);
}

#[test]
fn sentences_have_about_the_size_that_was_asked_for() {
    for (text, size) in [(SCRIPT, 30), (SCRIPT, 2000), (JAVA, 1000), (r#"skip = " "; S = "a" S "b" | "c";"#, 50_000)] {
        let mut parser = parser(text);
        let sentences = analysis(text).sentences(size).take(10);
        let mut sizes = Vec::from_iter(sentences.map(|it| parser.forest(&it).map(|_| it.split(' ').count()).unwrap()));
        sizes.sort();
        assert!(sizes[5] > size * 3 / 4 && sizes[9] < size * 5 / 4, "{sizes:?} for {size}");
    }
}

#[test]
fn a_seed_decides_the_sentences() {
    let run = |seed| Vec::from_iter(analysis(SCRIPT).seed(seed).sentences(15).take(20));
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
    assert!(BTreeSet::from_iter(run(1)).len() > 15);
}

#[test]
fn they_end_only_where_none_can_be_found() {
    assert_eq!(Vec::from_iter(analysis(r#"S = "a" | "b" - "b";"#).sentences(9).take(3)), ["a"; 3]);
    assert_eq!(analysis(r#"S = "a" - "a";"#).sentences(9).next(), None);
    let doubling = String::from_iter((0..80).map(|at| format!("R{at} = R{0} R{0};", at + 1))) + r#"R80 = "a";"#;
    assert_eq!(analysis(&doubling).sentences(9).next(), None);
    assert!(analysis(r#"S = S S | S | () | "a";"#).sentences(9).nth(20).is_some());
}

#[test]
fn sentences_keep_their_layout_and_their_lengths() {
    let grammar = r#"skip = " "; token N = r"[0-9]"; token Raw = x:"'"+ "a" same(x);
        S = I ++ newline;
        I = "if" indent block(S) => Deep | "let" block(S) "in" => Aligned | t:r"[a-z]{2}" I same(t) => Same
          | n:N take(n) "," => Take | n:N "*" Raw{n} => Counted | G;
        #[skip("_", inherited)] G = "(" Raw Raw ")";"#;
    let sentences: Vec<_> = analysis(grammar).sentences(30).take(40).collect();
    for part in ["if\n  ", "let", ",", "* '", "_"] {
        assert!(sentences.iter().any(|it| it.contains(part)), "{part} is in none of {sentences:?}");
    }
    assert!(sentences.iter().all(|it| parser(grammar).recognize(it).is_ok()));
}
