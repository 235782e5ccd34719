//! Each kind of value and of input, exported with no doc comments, for the lints to look at.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use renamed::Spanned;

fn rest_of_line(input: &str, start: usize) -> Option<usize> {
    input[start..].find('\n').map(|length| start + length + 1)
}

renamed::grammar! {
    #![derive(Debug, PartialEq, Eq)]
    skip = " ";
    #[spanned] token Name = r"[a-z]+";
    token Remark = extern(rest_of_line);

    Expr = Name | "[" Expr ** "," "]" => List | "(" Expr ")" => _ | "#" Remark => Remark
         > left lhs:Expr op:Op rhs:Expr sure:"!"? => Binary;
    Op = "+" => Plus | "-" => Minus;
    URL = text(Name ++ ".") (":" Port)?;
    Port -> u16 = digits:r"[0-9]+" =>? { digits.parse() } | "(" Port ")" => _;
    Names -> Vec<String> = names:Name* => { names.iter().map(|name| name.value.into()).collect() };
    Nothing -> () = ";" => {};
}

/// An [`Expr`] that owns its parts.
#[derive(renamed::Ast, Debug, PartialEq, Eq)]
#[ast(Expr)]
#[allow(missing_docs)]
pub enum Owned {
    Name(Spanned<String>),
    List(Vec<Self>),
    Remark(#[ast(with = str::len)] usize),
    Binary { lhs: Box<Self>, op: Sign, rhs: Box<Self>, sure: bool },
}

/// An [`Op`].
#[derive(renamed::Ast, Debug, PartialEq, Eq)]
#[ast(Op)]
#[allow(missing_docs)]
pub enum Sign {
    Plus,
    Minus,
}

renamed::grammar! {
    input [u8];
    #[derive(Debug)]
    Packet = b"\xFF" body:br"[^\xFF]+";
}

renamed::grammar! {
    input [Option<&'a str>];
    token Word = Some(_);
    token Gap = None;
    #[derive(Debug)]
    Words = Word ++ Gap;
}

#[test]
fn a_derive_finds_the_renamed_crate() {
    let list = Owned::List(alloc::vec![Owned::Remark(3)]);
    let name = Owned::Name(Spanned { value: "a".into(), span: (0..1).into() });
    let expected = Owned::Binary { lhs: name.into(), op: Sign::Minus, rhs: list.into(), sure: true };
    assert_eq!("a - [#hi\n]!".parse(), Ok(expected));
}

#[test]
fn three_grammars_share_a_module() {
    let arena = renamed::Arena::new();
    assert_eq!(URL::parse_in("a.b:80", &arena).unwrap(), URL("a.b", Some(80)));
    assert_eq!(Packet::parse_in(b"\xFFab", &arena).unwrap().body, b"ab");
    assert_eq!(Words::parse_in(&[Some("a"), None, Some("b")], &arena).unwrap().0, [[Some("a")], [Some("b")]]);
}
