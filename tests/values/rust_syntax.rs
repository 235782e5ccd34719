//! The rarer corners of Rust's syntax, in a grammar's types and under `#[derive(Ast)]`.

use std::collections::HashMap;

use gll::Arena;

const WIDE: bool = true;

#[derive(Debug, PartialEq)]
struct Width<'t, const N: usize>(&'t str);

macro_rules! pair {
    ($first:ty, $second:ty) => {
        ($first, $second)
    };
}

#[test]
fn a_result_may_have_any_type() {
    extern "C" fn nothing() {}
    gll::grammar! {
        Bound -> Box<dyn for<'a> Fn(&'a str) -> &'a str> = "a" => { Box::new(str::trim) };
        Elided -> fn(&str) -> &str = "a" => { str::trim };
        Foreign -> extern "C" fn() = "a" => { nothing };
        Masked -> [u8; 3 & 1] = "a" => { [7] };
        Chosen -> &[u8; if WIDE { 2 } else { 1 }] = "a" => { arena.alloc([1, 2]) };
        Counted -> Width<'_, { let half = 2; half * 2 }> = text:r"a" => { Width(text) };
        Capturing -> Box<dyn Fn(&str) -> bool + '_> = text:r"a" => { Box::new(move |other| other == text) };
        ByMacro -> pair!(&str, u8) = text:r"a" => { (text, 1) };
        Pointer -> for<'a> fn(&'a str) -> &'a str = "a" => { str::trim };
        #[derive()]
        Holder = Pointer Masked r"b";
    }
    let arena = Arena::new();
    assert_eq!(Bound::parse("a").unwrap()(" b "), "b");
    assert_eq!(Elided::parse("a").unwrap()(" b "), "b");
    Foreign::parse("a").unwrap()();
    assert_eq!(Masked::parse("a"), Ok([7]));
    assert_eq!(Chosen::parse_in("a", &arena), Ok(&[1, 2]));
    assert_eq!(Counted::parse_in("a", &arena), Ok(Width::<4>("a")));
    assert!(Capturing::parse_in("a", &arena).unwrap()("a"));
    assert_eq!(ByMacro::parse_in("a", &arena), Ok(("a", 1)));
    let Holder(trim, masked, text) = Holder::parse_in("aab", &arena).unwrap();
    assert_eq!((trim(" c"), masked, text), ("c", [7], "b"));
}

mod syntax {
    gll::grammar! {
        #![derive()]
        skip = " ";
        token Word = r"[a-z0-9]+";
        Permission = "read" | "write";
        Single = a:Word;
        Entry = type:Word self:Word fn:Word rest:Word;
    }
}

#[test]
fn discriminants_and_where_clauses_are_passed_over() {
    const BIT: isize = 1;

    #[derive(gll::Ast, Clone, Copy)]
    #[ast(syntax::Permission)]
    enum Permission {
        Read = BIT << 1,
        Write = if WIDE { BIT << 2 } else { 0 },
    }

    #[derive(gll::Ast)]
    #[ast(syntax::Single<'a>)]
    struct Single
    where
        u8: Copy,
    {
        a: u8,
    }

    assert_eq!(["read", "write"].map(|text| text.parse::<Permission>().unwrap() as isize), [2, 4]);
    assert_eq!("7".parse::<Single>().unwrap().a, 7);
}

#[test]
fn a_field_may_have_any_type_and_be_named_like_a_keyword() {
    type Letters = <Vec<char> as IntoIterator>::IntoIter;

    fn repeated<T: From<u8> + Copy, const N: usize>(word: &str) -> [T; N] {
        [word.as_bytes()[0].into(); N]
    }

    #[derive(gll::Ast)]
    #[ast(syntax::Entry)]
    struct Entry {
        #[ast(rename = type)]
        kind: String,
        #[ast(with = |word: &str| word.chars().map(|c| (c, 1)).collect::<HashMap<_, _>>(), rename = self)]
        counts: HashMap<<Letters as Iterator>::Item, u8>,
        #[ast(rename = "fn", with = repeated::<u8, 2>,)]
        bytes: [u8; if WIDE { 2 } else { 1 }],
        rest: Box<u8>,
    }

    let Entry { kind, counts, bytes, rest } = "a b c 4".parse().unwrap();
    assert_eq!((&*kind, counts[&'b'], &bytes, *rest), ("a", 1, b"cc", 4));
}
