//! A grammar and a derive with no prelude, among items named like those that generated code uses.
#![no_implicit_prelude]
#![allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros, clippy::wrong_self_convention)]

struct Option;
struct Some;
struct None;
struct Result;
struct Ok;
struct Vec;
struct Engine;
struct Lexer;
struct Labels;
struct M;
struct usize;
struct u32;
struct bool;
struct str;
mod core {}
mod gll {}
static TABLES: u8 = 0;
const fn run() {}

// A variable cannot take the name of a constant.
const at: u8 = 0;
const end: u8 = 0;
const peek: u8 = 0;
const slot: u8 = 0;
const engine: u8 = 0;
const bytes: u8 = 0;
static input: u8 = 7;
struct arena;
const span: u8 = 0;

macro_rules! statics {
    ($($name:ident)*) => { $(static $name: u8 = 0;)* };
}

statics!(__alt __arena __b __buffer __conversion __cover __field0 __field1 __field2 __field3 __index __input __list0);
statics!(__list1 __mark __matcher __node __rule __s __span __start __text __token __tree __value);

macro_rules! matches {
    () => {};
}

/// Offers the methods that generated code calls to every type.
trait Greedy: ::core::marker::Sized {
    fn peek(self) {}
    fn get(self) {}
    fn parse(self) {}
    fn parse_in(self) {}
    fn forest(self) {}
    fn as_bytes(self) {}
}

impl<T> Greedy for T {}

::renamed::grammar! {
    skip = " ";
    #[word] token Name = r"[a-z]+";

    #[derive()]
    Call = name:Name loud:"!"? sizes:Size* rest:("then" Call)?;
    Size -> u8 = digits:r"[0-9]+" =>? { <u8 as ::core::str::FromStr>::from_str(digits) };
    Seen -> (u8, ::core::primitive::usize) = "@" => { (input, *arena.alloc(span.end)) };

    token Rest = extern(|text, _| ::core::option::Option::Some(text.len()));
    #[derive()]
    Pairs = (keys:Name values:text(Size))* sign:("+" | "-") Rest?;
}

::renamed::grammar! {
    input [u8x];
    token Seven = (byte,) if *byte == input;
    Sevens = Seven+;
}

type u8x = (u8,);

#[derive(::renamed::Ast)]
#[ast(Call)]
struct Owned {
    name: ::alloc::string::String,
    loud: ::core::primitive::bool,
    #[ast(with = <[u8]>::to_vec)]
    sizes: ::alloc::vec::Vec<u8>,
    rest: ::core::option::Option<::alloc::boxed::Box<Self>>,
}

#[test]
fn the_users_items_change_nothing() {
    let call = <Owned as ::core::str::FromStr>::from_str("go! 1 2 then stop").unwrap();
    ::core::assert!(call.name == "go" && call.loud && call.sizes == [1, 2]);
    ::core::assert_eq!(call.rest.unwrap().name, "stop");
    ::core::assert_eq!(Seen::parse("@").unwrap(), (7, 1));
    ::core::assert!(Sevens::forest(&[(7,)]).is_ok() && Sevens::forest(&[(8,)]).is_err());
}
