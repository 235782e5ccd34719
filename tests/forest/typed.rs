//! Forests of compiled grammars: their values, and inputs other than text.

use gll::{Arena, ErrorKind, Forest, Tree};
use insta::assert_snapshot;

gll::grammar! {
    token Digit = r"[0-9]";
    Quotient -> u32 = a:Quotient "/" b:Quotient =>? { a.checked_div(b).ok_or("division by zero") }
                    | digit:Digit =>? { digit.parse::<u32>() };
}

#[test]
fn each_tree_has_its_value_or_its_error() {
    let arena = Arena::new();
    let forest = Quotient::forest("8/2/4").unwrap();
    let values: Vec<_> = forest.values_in(&arena).map(|value| value.map_err(|error| error.kind())).collect();
    assert_eq!(values, [Err(ErrorKind::Action), Ok(1)]);
    assert_eq!(forest.value_in(&arena).unwrap_err().kind(), ErrorKind::Ambiguous);
    assert_eq!(Quotient::forest("8/2").unwrap().value_in(&arena), Ok(4));
}

#[test]
fn threads_share_a_forest() {
    fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<(Forest<'_, Quotient>, Tree<'_, Quotient>, gll::forest::Node<'_>)>();

    let forest = Quotient::forest("1/2/3/4").unwrap();
    let [one, other] =
        std::thread::scope(|scope| [(); 2].map(|()| scope.spawn(|| forest.to_string())).map(|it| it.join()));
    assert_eq!(one.unwrap(), other.unwrap());
}

#[test]
fn bytes_show_as_byte_strings() {
    gll::grammar! {
        input [u8];
        token Any = br"(?s-u).";
        Packet = b"\xff" Any br"[a-z]+" | b"\xff" b"\0" br"[a-z]+";
    }
    let forest = Packet::forest(b"\xff\0ok").unwrap();
    assert_eq!(forest.root().text(), b"\xff\0ok");
    assert_eq!(forest.trees().next().unwrap().to_string(), r#"(Packet b"\xff" b"\x00" b"ok")"#);
    assert_snapshot!(forest, @r#"
    Packet 0..4 ambiguous
      reading Packet
        b"\xff" 0..1
        Any 1..2 b"\x00"
        br"[a-z]+" 2..4 b"ok"
      reading Packet
        b"\xff" 0..1
        b"\x00" 1..2
        br"[a-z]+" 2..4 b"ok"
    "#);
}

#[derive(Debug, PartialEq)]
pub enum Tok {
    Number(u32),
    Minus,
}

mod lexed {
    use super::Tok;

    gll::grammar! {
        input [Tok];
        token Number = Tok::Number(_);
        token Minus = Tok::Minus;
        Difference = Difference Minus Difference | Number;
    }
}

#[test]
fn another_lexers_tokens_show_their_debug_form() {
    let tokens = [Tok::Number(1), Tok::Minus, Tok::Number(2), Tok::Minus, Tok::Number(3)];
    assert_snapshot!(lexed::Difference::forest(&tokens[..3]).unwrap(), @"
    Difference 0..3
      Difference 0..1
        Number 0..1 Number(1)
      Minus 1..2 Minus
      Difference 2..3
        Number 2..3 Number(2)
    ");
    assert_snapshot!(lexed::Difference::forest(&tokens).unwrap().ambiguities().next().unwrap(), @"1:1: `Number(1) Minus Number(2) Minus Number(3…` is ambiguous: `Difference` reads it as (Difference (Difference Number(1)) Minus (Difference Number(2) Minus Number(3))) or as (Difference (Difference Number(1) Minus Number(2)) Minus (Difference Number(3)))");
}
