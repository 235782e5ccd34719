//! `--typed`, on a grammar whose import is kept in `sources/orders.gll` and compiled here.

#![deny(deprecated)]

use gll_import::{Imported, Source};

use crate::support::{import_some, outline, parser};

const SOURCE: &str = include_str!("sources/Orders.g4");

gll::grammar! { include "sources/orders.gll"; }

fn typed() -> Imported {
    let source = Source { path: "Orders.g4".into(), text: SOURCE.to_owned() };
    gll_import::import_typed(vec![source], None, &mut |_| Err(String::new()))
}

#[test]
fn labels_and_fields_are_added() {
    assert_eq!(typed().notation.unwrap(), include_str!("sources/orders.gll"));
}

#[test]
fn values_keep_operands_operators_and_options() {
    let arena = gll::Arena::new();
    let orders = Orders::parse_in("rush buy a, b at 1 - 2 * 3;", &arena).unwrap();
    let [OrdersChoice::Order(Order::BuyId { rush: true, id: ["a", "b"], price: Some(price) })] = orders.orders_choice
    else {
        panic!("{orders:?}");
    };
    let Price::PlusOrMinus { price: Price::NUMBER("1"), token: "-", price_2 } = price else { panic!("{price:?}") };
    assert!(matches!(price_2, Price::Scaled { price: Price::NUMBER("2"), op: "*", price_2: Price::NUMBER("3") }));
}

#[test]
fn trees_only_gain_the_nodes_of_choices() {
    let mut parsers = [import_some(&[("Orders.g4", SOURCE)], 1, None), typed()].map(|it| parser(&it).unwrap());
    for text in ["", "a b ;", "buy []; buy [1, (2) / 3 / 4];", "# a by b @ 1 c d", "# rush by b", "buy a,;"] {
        let [plain, typed] = parsers.each_mut().map(|parser| {
            let tree = outline(parser.forest(text).ok()?.root(), |token| token.text().replace(['(', ')'], "|"));
            Some(without_choices(&tree))
        });
        assert_eq!(plain, typed, "{text:?}");
        assert_eq!(plain.is_none(), text == "buy a,;");
    }
}

fn without_choices(tree: &str) -> Vec<String> {
    let mut open = Vec::new();
    let is_kept = |word: &&str| match *word {
        ")" => open.pop().unwrap(),
        _ if word.starts_with('(') => {
            open.push(!word.ends_with("Choice"));
            open[open.len() - 1]
        }
        _ => true,
    };
    tree.replace(')', " )").split(' ').filter(is_kept).map(str::to_owned).collect()
}
