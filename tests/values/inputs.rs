//! `extern` tokens, bytes, and another lexer's tokens.

use gll::{Arena, ErrorKind, Span};

#[test]
fn an_extern_token_is_matched_by_a_function() {
    /// A text between two equal characters, as in `|a|` or `/b/`.
    fn fenced(input: &str, start: usize) -> Option<usize> {
        let fence = input[start..].chars().next().filter(char::is_ascii_punctuation)?;
        Some(start + input[start + 1..].find(fence)? + 2)
    }
    gll::grammar! {
        skip = " ";
        token Fenced = extern(fenced);
        #[derive(Debug, PartialEq)]
        Line = "say" Fenced+;
    }
    let arena = Arena::new();
    assert_eq!(Line::parse_in("say |a/b| /é|/", &arena).unwrap(), Line(&["|a/b|", "/é|/"]));
    assert_eq!(Line::parse_in("say |a", &arena).unwrap_err().span().start, 4);
    assert!(Line::forest("say |a|").unwrap().to_string().contains(r#"Fenced 4..7 "|a|""#));
}

#[test]
fn bytes_need_not_be_text() {
    gll::grammar! {
        input [u8];
        #[derive(Debug, PartialEq)]
        Packet = b"\xFF" kind:Kind body:br"[\x80-\x90]*\x00";
        Kind -> u8 = byte:br"[\x01-\x03]" => { byte[0] };
    }
    let arena = Arena::new();
    assert_eq!(Packet::parse_in(b"\xFF\x02\x80\x00", &arena).unwrap(), Packet { kind: 2, body: b"\x80\x00" });
    let error = Packet::parse_in(b"\xFF\x04", &arena).unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Syntax, 1));
    assert!(!Packet::forest(b"\xFF\x01\x00").unwrap().is_ambiguous());
}

#[test]
fn another_lexers_tokens_are_matched_by_patterns() {
    #[derive(Debug, PartialEq)]
    enum Tok {
        Number(i32),
        Plus,
    }
    gll::grammar! {
        input [Tok];
        token Plus = Tok::Plus;
        token Number = Tok::Number(_);
        token Even = Tok::Number(n) if n % 2 == 0;
        Sum -> i32 = terms:Term ++ Plus => { terms.iter().sum() };
        Term -> i32 = token:Number => { if let [Tok::Number(n)] = token { *n } else { 0 } };
        Evens = Even+;
    }
    assert_eq!(Sum::parse(&[Tok::Number(1), Tok::Plus, Tok::Number(2)]), Ok(3));
    let error = Sum::parse(&[Tok::Number(1), Tok::Plus, Tok::Plus]).unwrap_err();
    assert_eq!(error.span(), Span::from(2..3));
    assert!(error.message().ends_with("found `Plus`"), "{error}");
    assert!(Evens::forest(&[Tok::Number(2), Tok::Number(4)]).unwrap().to_string().contains("Number(4)"));
    assert!(Evens::forest(&[Tok::Number(2), Tok::Number(3)]).is_err());
}

#[test]
fn another_lexers_tokens_may_borrow() {
    #[derive(Debug, PartialEq)]
    enum Tok<'s> {
        Word(&'s str),
    }
    gll::grammar! {
        input [Tok<'a>];
        token Let = Tok::Word("let");
        token Word = Tok::Word(_);
        #[derive(Debug, PartialEq)]
        Binding = Let name:Name rest:Word*;
        Name -> &str = word:Word => { let [Tok::Word(name)] = word else { return "" }; name };
        Count -> usize = words:Word* => { words.len() };
    }
    let text = String::from("let x y");
    let tokens: Vec<_> = text.split(' ').map(Tok::Word).collect();
    let arena = Arena::new();
    assert_eq!(Binding::parse_in(&tokens, &arena).unwrap(), Binding { name: "x", rest: &[&[Tok::Word("y")]] });
    assert_eq!(Count::parse(&tokens), Ok(3));
    assert_eq!(Count::parser().parse(&tokens[1..]), Ok(2));
}

#[test]
fn an_extern_token_that_ends_nowhere_is_an_error() {
    /// Takes its answer from the input's first character.
    fn wild(input: &str, _: usize) -> Option<usize> {
        input.chars().next()?.to_digit(10).map(|end| if end == 9 { usize::MAX } else { end as usize })
    }
    gll::grammar! {
        token Wild = extern(wild);
        #[derive(Debug, PartialEq)]
        Line = r"[0-9]" Wild r"(?s)."*;
    }
    let arena = Arena::new();
    assert_eq!(Line::parse_in("3é", &arena).unwrap(), Line("3", "é", &[]));
    assert_eq!(Line::parse_in("1é", &arena).unwrap_err().message(), "expected Wild, found `é` in `1é`");
    // Before its start, inside a character, and past the input.
    for text in ["0é", "2é", "4é", "9é"] {
        let error = Line::parse_in(text, &arena).unwrap_err();
        assert!(error.to_string().starts_with("1:2: an `extern` token that starts at 1 ends at"), "{error}");
    }
}

#[test]
fn bytes_have_forests_and_errors() {
    gll::grammar! {
        input [u8];
        token Body = br"[\x80-\xFE]+";
        Frame = b"\xFF" Body b"END";
    }
    insta::assert_snapshot!(Frame::forest(b"\xFF\x80\x81END").unwrap(), @r#"
    Frame 0..6
      b"\xff" 0..1
      Body 1..3 b"\x80\x81"
      b"END" 3..6
    "#);
    insta::assert_snapshot!(Frame::forest(b"\xFF\x80\x00").unwrap_err(), @r"1:3: expected `END`, found `\x00`");
    assert_eq!(Frame::parser().recover(b"\xFF\x80\x00END").errors().len(), 1);
}

#[test]
fn another_lexers_tokens_have_forests_errors_and_repairs() {
    gll::grammar! {
        input [char];
        skip = Blank;
        token Blank = ' ';
        #[name = "a digit"] token Digit = '0'..='9';
        token Zero = '0';
        token Minus = '-';
        Diff = Digit | Zero | Diff Minus Diff;
        Count -> usize = digits:Digit ++ Minus => { digits.len() };
    }
    insta::assert_snapshot!(Diff::forest(&['1', ' ', '-', '0']).unwrap(), @"
    Diff 0..4
      Diff 0..1
        Digit 0..1 '1'
      Minus 2..3 '-'
      Diff 3..4 ambiguous
        reading Diff
          Digit 3..4 '0'
        reading Diff
          Zero 3..4 '0'
    ");
    insta::assert_snapshot!(Count::parse(&['1', '-', ' ', 'x']).unwrap_err(), @"1:4: expected a digit, found `'x'`");
    let error = Diff::parse_in(&['1', '-', '2', '-', '3'], &Arena::new()).unwrap_err();
    assert!(error.message().starts_with("`'1' '-' '2' '-' '3'` is ambiguous"), "{error}");
    assert_eq!(Count::parser().recover(&['1', '-', '?', '2', '-', '3']).value(), Ok(3));
}
