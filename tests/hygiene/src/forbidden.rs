//! Under `forbid`, an `#[allow]` in generated code is an error, and so is each lint that it would have hidden.
#![forbid(missing_docs, dead_code, unused_imports, unused_labels, unused_mut, unused_variables, unreachable_code)]
#![forbid(unused_braces, unused_parens, unreachable_patterns, non_camel_case_types, non_local_definitions)]
#![forbid(private_bounds, private_interfaces, elided_lifetimes_in_paths, unknown_lints, renamed_and_removed_lints)]
#![forbid(missing_copy_implementations, missing_debug_implementations, variant_size_differences)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]

use alloc::string::String;

#[derive(Clone, Copy)]
struct Private(u8);

/// Only an action calls it.
const fn digit(text: &str) -> Private {
    Private(text.as_bytes()[0] - b'0')
}

renamed::grammar! {
    skip = r"\s+" | r"#[^\n]*";
    #[word] token Name = r"[a-z]+";

    #[derive()]
    Public_Expr = name:Name digit:Digit? => Two_words | "(" Public_Expr ")" => _
                > left Public_Expr "+" Public_Expr => ADD;
    #[derive()]
    Pair = key:Name "=" value:Name;
    #[derive()]
    Op = "+" => OpAdd | "-" => OpSub | "*" Name Name Name Name Name Name Name Name Name Name Name Name Name => OpMul;
    Digit -> Private = text:r"[0-9]" => { digit(text) };
    Value -> usize = digit:Digit => { usize::from(digit.0) + span.start }
                   | "-" names:Name+ =>? { names.reverse(); names[0].parse() };
    Text = Name+;
    include "actions.gll";
}

/// A [`Pair`] that owns its parts.
#[derive(renamed::Ast, Debug)]
#[ast(Pair)]
pub struct Entry {
    /// As it was written.
    pub key: String,
    /// Its length.
    #[ast(with = |value: &&str| value.len())]
    pub value: usize,
}

/// Nothing uses these rules, and nothing else uses their functions.
mod unused {
    const fn zero() -> u8 {
        0
    }

    const fn is_any(_: char) -> bool {
        true
    }

    renamed::grammar! {
        input [char];
        token Any = letter if is_any(*letter);
        token Other = _;
        #[derive()]
        Named = first:Any rest:Tuple? => Some | () => Empty;
        #[derive()]
        Tuple = Other Zero;
        #[derive()]
        Record = zero:Zero;
        Zero -> u8 = Any => { zero() };
    }
}

#[test]
fn the_grammar_parses() {
    assert_eq!(Value::parse(" 4"), Ok(5));
    assert_eq!(Included::parse("ab"), Ok(4));
    let Entry { key, value } = "a = bc".parse().unwrap();
    assert_eq!((&*key, value), ("a", 2));
}
