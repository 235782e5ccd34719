//! The values of lines, blocks, fields that are read again, and rules that share a type.

use gll::Arena;

gll::grammar! {
    #![derive(Debug, PartialEq)]
    skip = " ";
    token Digits = r"[0-9]+";

    Item = name:r"[a-z]+" (indent items:block(Item ++ newline))?                   => Named
         | "<" tag:r"[a-z]+"? ">" inner:Item ("<" end:same(tag) ">")               => Tagged
         | length:Digits ":" data:take(length)                                     => Sized
         | Group                                                                   => _;

    #[skip(" " | "\n", inherited)]
    Group as Item = "(" count:Digits pairs:(!after("(") Digits Item?){count} ")" => Counted;
}

const fn leaf(name: &str) -> Item<'_> {
    Item::Named { name, items: None }
}

#[test]
fn a_block_gives_what_it_holds_and_its_line_breaks_give_nothing() {
    let inner = Item::Named { name: "b", items: Some(&[leaf("c")]) };
    let expected = Item::Named { name: "a", items: Some(&[inner, leaf("d")]) };
    assert_eq!(Item::parse_in("a\n b\n  c\n d\n", &Arena::new()), Ok(expected));
}

#[test]
fn text_that_a_field_settles_is_a_value_even_if_it_is_empty() {
    let (arena, inner) = (Arena::new(), &leaf("x"));
    assert_eq!(Item::parse_in("<ab> x <ab>", &arena), Ok(Item::Tagged { tag: Some("ab"), inner, end: "ab" }));
    assert_eq!(Item::parse_in("<> x <>", &arena), Ok(Item::Tagged { tag: None, inner, end: "" }));
    assert_eq!(Item::parse_in("3:a<b", &arena), Ok(Item::Sized { length: "3", data: "a<b" }));
    assert_eq!(Item::parse_in("0:", &arena), Ok(Item::Sized { length: "0", data: "" }));
}

#[test]
fn a_counted_list_is_a_list() {
    let (arena, pairs) = (Arena::new(), &[("7", Some(&leaf("a"))), ("8", None)]);
    assert_eq!(Group::parse_in("(2 7\na 8)", &arena), Ok(Item::Counted { count: "2", pairs }));
    assert_eq!(Item::parse_in("(0)", &arena), Ok(Item::Counted { count: "0", pairs: &[] }));
}

#[test]
fn a_long_counted_list_takes_no_stack() {
    let (arena, text) = (Arena::new(), format!("(50000{})", " 1".repeat(50_000)));
    assert!(matches!(Item::parse_in(&text, &arena), Ok(Item::Counted { pairs, .. }) if pairs.len() == 50_000));
    assert_eq!(Group::forest(&text).unwrap().root().children().count(), 50_003);
}
