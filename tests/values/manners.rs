//! The forms that choose among trees or build tokens leave a symbol's value as it is.

use gll::Arena;

#[test]
fn a_tighter_operand_is_an_operand() {
    gll::grammar! {
        #[derive(Debug, PartialEq)]
        E = r"[a-z]" => Name
          > none first:E rest:("<" tighter(E))+ => Chain
          > none E "?" tighter(E) ":" E => Between
          > left E "|" E => Or;
        Depth -> u8 = "x" => { 0 } > none a:Depth ("<" others:tighter(Depth))+ => { a + others.len() as u8 };
    }
    let arena = Arena::new();
    let chain = E::Chain { first: &E::Name("a"), rest: &[E::Name("b"), E::Name("c")] };
    assert_eq!(E::parse_in("a<b<c|d", &arena), Ok(E::Or(&chain, &E::Name("d"))));
    assert_eq!(E::parse_in("x?a<b<c:y", &arena), Ok(E::Between(&E::Name("x"), &chain, &E::Name("y"))));
    assert_eq!(Depth::parse("x<x<x"), Ok(2));
}

#[test]
fn levels_in_a_wrapper_hold_the_wrapper() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        Expr = r"[a-z]" => Name | Binary;
        Binary in Expr = left Expr "*" Expr => Mul > left Expr "+" Expr => Add;
    }
    let product = Expr::Binary(&Binary::Mul(&Expr::Name("b"), &Expr::Name("c")));
    assert_eq!(Expr::parse_in("a+b*c", &Arena::new()), Ok(Expr::Binary(&Binary::Add(&Expr::Name("a"), &product))));
}

#[test]
fn a_lazy_or_enclosed_symbol_has_the_value_of_what_it_holds() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        ordered rules;
        token Letter = r"[a-z]";
        Split = few:lazy(Letter+) maybe:lazy(Letter?) marked:lazy("x"?) rest:Letter*;
        Listed = lazy(Letter ++ ",") lazy(("," Letter){1,3}) ("," Letter)*;
        Bracketed = enclosed(Letter+) enclosed(Letter Letter);
        Counts -> (usize, usize) = lazy((few:Letter)*) "x" rest:Letter* => { (few.len(), rest.len()) };
    }
    let arena = Arena::new();
    assert_eq!(
        Split::parse_in("axb", &arena),
        Ok(Split { few: &["a"], maybe: None, marked: false, rest: &["x", "b"] })
    );
    assert_eq!(Listed::parse_in("a,b,c,d", &arena), Ok(Listed(&["a"], &["b"], &["c", "d"])));
    assert_eq!(Bracketed::parse_in("abcd", &arena), Ok(Bracketed(&["a", "b"], ("c", "d"))));
    assert_eq!(Counts::parse("abxcxd"), Ok((2, 3)));
}

#[test]
fn no_items_are_an_empty_list() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        token Letter = r"[a-z]";
        Word = Letter;
        Nothing = letters:Letter{0} words:Word{0} marks:"!"{0} pairs:(Word Letter){0} last:Letter;
        Count -> usize = words:Word{0} "." => { words.len() };
    }
    let nothing = Nothing { letters: &[], words: &[], marks: &[], pairs: &[], last: "a" };
    assert_eq!(Nothing::parse_in("a", &Arena::new()), Ok(nothing));
    assert_eq!(Count::parse("."), Ok(0));
}

#[test]
fn a_token_of_fragments_is_one_text_and_a_fragment_has_no_type() {
    #[derive(Debug, PartialEq)]
    struct Digits(usize);
    gll::grammar! {
        fragment Digits = r"[0-9]*";
        token Number = Digits "." Digits;
        Length -> Digits = number:Number => { Digits(number.len()) };
    }
    assert_eq!(Length::parse("12."), Ok(Digits(3)));
}
