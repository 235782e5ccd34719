//! Tokens that compete, where the corpus cannot go: random regexes, other inputs, messages and repairs.

use gll::dynamic::Grammar;
use gll_oracle::{Regex, regexes, seeds};

use super::reference;

/// Rules that list the winners among `regexes`, and single characters where there is none.
pub fn lexer_of(regexes: &[Regex]) -> String {
    let token = |(index, regex): (usize, &Regex)| format!("token T{index} = r#\"{}\"#;\n", regex.source);
    let tokens: String = regexes.iter().enumerate().map(token).collect();
    format!("{tokens} token Other = r\"(?s).\"; S = W*; W = T0 => W0 | T1 => W1 | T2 => W2 | T3 => W3 | Other => W4;")
}

#[test]
fn the_winner_is_the_first_of_the_longest_by_the_regex_crate() {
    for seed in seeds(40) {
        let regexes = regexes(seed);
        let grammar = format!("competing tokens; {}", lexer_of(&regexes));
        let mut parser = Grammar::new(&grammar).unwrap().rule("W").unwrap();
        let references: Vec<_> = regexes.iter().map(reference).collect();
        for text in regexes.iter().flat_map(|regex| &regex.texts) {
            let ends = references.iter().map(|end| end(text)).chain([text.chars().next().map(char::len_utf8)]);
            let (index, end) = ends.enumerate().min_by_key(|&(_, end)| std::cmp::Reverse(end)).unwrap();
            let forests: Vec<_> = parser.prefixes(text).map(Result::unwrap).collect();
            let trees: Vec<_> = forests.iter().flat_map(|it| it.trees().map(|tree| tree.to_string())).collect();
            assert_eq!(trees, [format!("(W.W{index} {:?})", &text[..end.unwrap()])], "{grammar} on {text:?}");
        }
    }
}

#[test]
fn bytes_compete() {
    gll::grammar! {
        input [u8];
        competing tokens;
        skip = b"\0";
        token Name = br"(?u)\w+";
        token High = br"[\x80-\xFF]+";
        S -> usize = b"get"i names:Name* rest:(any - Name)* => { names.len() * 10 + rest.len() };
    }
    assert_eq!(S::parse(b"GET\0gets\0\xC3\xA9\0\xC3\xA9\xFF\0get"), Ok(22));
    assert_eq!(S::parse(b"gets").unwrap_err().span().range(), 0..4);
}

#[test]
fn the_earliest_pattern_wins_another_lexers_token() {
    gll::grammar! {
        input [u32];
        competing tokens;
        skip = Blank;
        token Zero = 0;
        token Blank = 0 | 1;
        token Even = n if n % 2 == 0;
        token Small = 0..10;
        S -> usize = Zero even:Even* rest:(any - Even)* => { even.len() * 10 + rest.len() };
    }
    assert_eq!(S::parse(&[1, 0, 2, 1, 12, 3, 0, 9]), Ok(23));
    assert_eq!(S::parse(&[0, 3, 4]).unwrap_err().span().range(), 2..3);
    assert_eq!(S::parse(&[0, 11]).unwrap_err().span().range(), 1..2);
}

#[test]
fn an_extern_token_competes() {
    fn doubled(input: &str, start: usize) -> Option<usize> {
        matches!(input.as_bytes()[start..], [first, second, ..] if first == second && first.is_ascii())
            .then_some(start + 2)
    }
    gll::grammar! {
        competing tokens;
        skip = " ";
        token Double = extern(doubled);
        token Name = r"[a-z]+";
        S -> usize = doubles:Double* "bb" Name => { doubles.len() };
    }
    assert_eq!(S::parse("aa  cc bb aaa"), Ok(3));
    assert!(S::parse("bb aa").is_err());
}

#[test]
fn errors_and_repairs_speak_of_the_winner() {
    gll::grammar! {
        competing tokens;
        skip = " ";
        token Let = r"[lL]" r"[eE]" r"[tT]";
        token Name = r"[a-z]+";
        token Text = r#""[^"]*""#;
        token Increment = "++";
        S = (Let Name "=" (Name | Text) ++ "+" ";")*;
    }
    let message = |text| S::parser().recognize(text).unwrap_err().message().to_owned();
    assert_eq!(message("let let = a;"), "expected Name, found the keyword `let`");
    assert!(message("let a = b ++ c;").starts_with("expected `;` or `+`, found `++`"));
    assert_eq!(message("let a = \"b;"), "this `\"` is not closed");
    assert_eq!(message("let a = ?;"), "expected Name or Text, found `?`");

    let (forest, errors) = S::parser().recover("let a = b ++ c; let d e; let f = ? g;").into_parts();
    assert_eq!(errors.iter().map(|error| error.span().range()).collect::<Vec<_>>(), [10..12, 22..23, 33..34]);
    assert_eq!(forest.unwrap().span().range(), 0..37);
}
