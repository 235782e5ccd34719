//! `#[derive(Ast)]`.

use std::net::Ipv4Addr;
use std::rc::Rc;
use std::sync::Arc;

use gll::{Ast, ErrorKind, Limits, Span, Spanned};

mod syntax {
    gll::grammar! {
        #![derive()]
        skip = " ";
        token Number = r"[0-9]+";
        #[spanned] token Name = r"[a-z]+";

        Expr = Number => Num
             | "[" Expr ** "," "]" => List
             | "(" Expr ")" => _
             > "-" Expr => Neg
             > left lhs:Expr op:Op rhs:Expr => Binary;
        Op = "+" => Plus | "*" => Times;

        Record = name:Name open:"!"? host:text(Number ++ ".")? "{" entries:(Name "=" Expr)* "}" note:Note size:Size?;
        #[spanned] Note = "#" Name;
        Size -> usize = stars:"*"+ => { stars.len() };
    }
}

#[derive(Ast, Debug, PartialEq)]
#[ast(syntax::Expr)]
enum Expr {
    Num(u8),
    List(Vec<Expr>),
    #[ast(rename = Neg)]
    Minus(Box<Self>),
    Binary {
        lhs: Rc<Expr>,
        #[ast(rename = "op")]
        operator: Op,
        rhs: Arc<Expr>,
    },
}

#[derive(Ast, Debug, PartialEq)]
#[ast(syntax::Op)]
enum Op {
    Plus = 1 << 2,
    Times,
}

#[test]
#[expect(clippy::arc_with_non_send_sync, reason = "one type shows each kind of pointer")]
fn variants_and_fields_are_matched_by_name_or_position() {
    let list = Expr::List(vec![Expr::Num(1), Expr::List(vec![]), Expr::Minus(Box::new(Expr::Num(2)))]);
    let expected = Expr::Binary { lhs: Rc::new(list), operator: Op::Times, rhs: Arc::new(Expr::Num(3)) };
    assert_eq!("[1, [], -(2)] * 3".parse(), Ok(expected));
    assert_eq!("+".parse(), Ok(Op::Plus));
}

#[test]
fn a_failed_conversion_is_an_error_at_its_token() {
    let error = "[1, 2 + 256, 300]".parse::<Expr>().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span::from(8..11)));
    assert_eq!(error.to_string(), "1:9: cannot convert `256`: number too large to fit in target type");
    assert_eq!("[1".parse::<Expr>().unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn a_list_with_a_trailing_separator_becomes_a_vec() {
    mod grammar {
        gll::grammar! {
            #[derive()]
            Tree = "[" (Tree ++ "," ","?)? "]";
        }
    }
    #[derive(Ast, Debug, PartialEq)]
    #[ast(grammar::Tree)]
    struct Tree(Vec<Tree>);

    assert_eq!("[[],[[]],]".parse(), Ok(Tree(vec![Tree(vec![]), Tree(vec![Tree(vec![])])])));
}

#[test]
fn containers_nest() {
    type Entries = Box<[(String, Box<Expr>)]>;

    #[derive(Ast, Debug, PartialEq)]
    #[ast(syntax::Record)]
    pub(crate) struct Record {
        pub name: Spanned<Box<str>>,
        pub(crate) open: bool,
        host: Option<Ipv4Addr>,
        entries: Vec<(String, Box<Expr>)>,
        note: Box<Spanned<Note>>,
        size: Option<usize>,
    }
    #[derive(Ast, Debug, PartialEq)]
    #[ast(syntax::Note)]
    struct Note(char);

    let record: Record = "box! 1.2.3.4 { a = 1 b = 2 } #x **".parse().unwrap();
    let entries: Entries = Box::new([("a".into(), Box::new(Expr::Num(1))), ("b".into(), Box::new(Expr::Num(2)))]);
    let expected = Record {
        name: Spanned { value: "box".into(), span: Span::from(0..3) },
        open: true,
        host: Some(Ipv4Addr::new(1, 2, 3, 4)),
        entries: entries.into(),
        note: Box::new(Spanned { value: Note('x'), span: Span::from(29..31) }),
        size: Some(2),
    };
    assert_eq!(record, expected);
    assert_eq!("#y".parse(), Ok(Note('y')));
}

#[test]
fn a_function_makes_any_other_field() {
    mod syntax {
        gll::grammar! {
            #![derive()]
            Color = "#" r"[0-9a-z]+" ":" r"[a-z]+" Bang*;
            Bang = "!";
        }
    }
    fn hex(digits: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(digits, 16)
    }
    #[derive(Ast, Debug, PartialEq)]
    #[ast(syntax::Color)]
    struct Color {
        #[ast(rename = 1, with = str::to_uppercase)]
        name: String,
        #[ast(rename = 0, with = hex)]
        rgb: u32,
        #[ast(rename = 2, with = <[_]>::len)]
        bangs: usize,
    }
    assert_eq!("#ff00:green!!".parse(), Ok(Color { name: "GREEN".into(), rgb: 0xff00, bangs: 2 }));
    let error = "#fg:green".parse::<Color>().unwrap_err();
    assert_eq!((error.span(), error.message()), (Span::from(1..3), "invalid digit found in string"));
}

#[test]
fn bytes_are_parsed_through_the_types_parser() {
    mod syntax {
        gll::grammar! {
            input [u8];
            #[derive()]
            Packet = b"\xFF" body:br"[^\xFF]+";
        }
    }
    #[derive(Ast, Debug, PartialEq)]
    #[ast(syntax::Packet)]
    struct Packet {
        body: Vec<u8>,
    }
    assert_eq!(Packet::parser().parse(b"\xFF\x01\x80"), Ok(Packet { body: vec![1, 0x80] }));
}

/// Runs `test` on a stack of 2 MiB.
fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn nested(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

#[test]
fn nesting_past_the_limit_is_an_error() {
    on_a_small_stack(|| {
        assert!(nested(2500).parse::<Expr>().is_ok());
        for text in [nested(2501), nested(100_000), "1".to_owned() + &"+1".repeat(100_000)] {
            let error = text.parse::<Expr>().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert_eq!(error.message(), "the value is nested deeper than the limit of 2500");
        }
    });
}

#[test]
fn the_limit_is_the_parsers() {
    on_a_small_stack(|| {
        let mut parser = Expr::parser().with_limits(Limits::new().depth(2));
        assert!(parser.parse("[[], 1]").is_ok());
        assert_eq!(parser.parse("[[1]]").unwrap_err().kind(), ErrorKind::Limit);

        // Only dropping the value recurses, so this takes it apart by hand.
        let mut value = Expr::parser().with_limits(Limits::new().depth(usize::MAX)).parse(&nested(100_000)).ok();
        let mut depth = 0;
        while let Some(Expr::List(mut items)) = value {
            (value, depth) = (items.pop(), depth + 1);
        }
        assert_eq!(depth, 100_000);
    });
}

#[test]
fn the_deepest_value_can_be_dropped_through_many_containers() {
    gll::grammar! {
        #[spanned] #[derive()]
        Level = "(" entries:(r"[a-z]" Level?)* ")";
    }
    #[derive(Ast)]
    #[ast(Level)]
    struct Deep {
        #[expect(clippy::type_complexity, reason = "each container adds calls to dropping a level")]
        entries: Box<[(String, Option<Arc<Spanned<Box<Deep>>>>)]>,
    }
    on_a_small_stack(|| {
        let nested = |depth| "(a".repeat(depth) + &")".repeat(depth);
        let deep: Deep = nested(2500).parse().unwrap();
        assert_eq!(deep.entries.len(), 1);
        assert_eq!(nested(2501).parse::<Deep>().err().unwrap().kind(), ErrorKind::Limit);
    });
}

#[test]
fn another_lexers_tokens_become_owned_values() {
    gll::grammar! {
        input [u32];
        token Even = n if n % 2 == 0;
        token Odd = n if n % 2 == 1;
        #[derive()]
        Run = first:Odd evens:Even* next:Run?;
    }
    #[derive(Ast, Debug, PartialEq)]
    #[ast(Run)]
    struct Owned {
        first: Vec<u32>,
        #[ast(with = |evens: &[&[u32]]| evens.concat())]
        evens: Vec<u32>,
        next: Option<Box<Self>>,
    }
    let next = Some(Box::new(Owned { first: vec![3], evens: vec![], next: None }));
    assert_eq!(Owned::parser().parse(&[1, 2, 4, 3]), Ok(Owned { first: vec![1], evens: vec![2, 4], next }));
}
