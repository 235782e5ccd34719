//! Rust's attributes on rules and alternatives.

use gll::Arena;
use serde_json::json;

#[test]
fn derives_and_their_helpers_reach_the_type() {
    gll::grammar! {
        #![derive(serde::Serialize)]
        #![serde(rename_all = "lowercase")]
        token Name = r"[a-z]+";

        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        Term = Name
             | head:Name "(" arguments:Term ** "," ")" => Call
             | #[serde(rename = "_")] "?" => Hole;
    }
    let arena = Arena::new();
    let value = serde_json::to_value(Term::parse_in("f(x,?)", &arena).unwrap()).unwrap();
    assert_eq!(value, json!({ "call": { "head": "f", "arguments": [{ "name": "x" }, "_"] } }));
}

#[test]
#[cfg(feature = "serde")]
fn spanned_values_are_serialized_with_their_spans() {
    use gll::Spanned;

    gll::grammar! {
        #![derive(serde::Serialize)]
        #[spanned] token Name = r"[a-z]+";
        #[spanned] Pair = key:Name "=" value:Name;
    }
    let at = |value, start: u8, end: u8| json!({ "value": value, "span": { "start": start, "end": end } });
    let expected = at(json!({ "key": at(json!("a"), 0, 1), "value": at(json!("bc"), 2, 4) }), 0, 4);
    assert_eq!(serde_json::to_value(Pair::parse_in("a=bc", &Arena::new()).unwrap()).unwrap(), expected);

    let read: Spanned<String> = serde_json::from_value(at(json!("a"), 0, 1)).unwrap();
    assert_eq!((read.as_str(), read.span.range()), ("a", 0..1));
}

#[test]
fn doc_comments_reach_the_type_and_its_variants() {
    #![deny(unused_variables)]
    gll::grammar! {
        /// A sign.
        #[derive(Debug, displaydoc::Display)]
        Sign = /// upwards
               "+" => Plus
               /// downwards
             | "-" => Minus;

        #[doc(hidden)]
        #[allow(unused_variables)]
        Zero -> u8 = sign:Sign => { 0 };
    }
    assert_eq!(["+", "-"].map(|text| Sign::parse(text).unwrap().to_string()), ["upwards", "downwards"]);
    assert_eq!(Zero::parse("+"), Ok(0));
}
