//! RFC 8259 JSON to a typed tree, with escapes and the syntax of numbers checked.

pub mod files;
mod tree;
pub mod with_gll;
pub mod with_peg;
mod with_pest;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::vec_init_then_push)]
    with_lalrpop,
    "/json/json.rs"
);

use std::hint::black_box;

use gll::Arena;

use crate::race::{race, time};
use crate::report::{Report, Target};
use crate::{Result, input, memory};
use tree::Json;
use with_gll::Value;

pub const NAME: &str = "JSON";

pub fn run(report: &mut Report) -> Result {
    let text = &input::json(input::JSON_RECORDS)[..];
    let lalrpop = with_lalrpop::ValueParser::new();

    let expected = to_peers_tree(&Value::parse_in(text, &Arena::new())?) == with_peg::parse(text);
    let tree = with_peg::parse(text);
    if !expected || tree != with_pest::parse(text) || lalrpop.parse(text) != Ok(tree) {
        return Err("the JSON parsers built different trees".into());
    }

    let [gll, peg, lalrpop, pest, serde] = race([
        &mut || time(|| parse(text)),
        &mut || time(|| with_peg::parse(text)),
        &mut || time(|| lalrpop.parse(text).unwrap()),
        &mut || time(|| with_pest::parse(text)),
        &mut || time(|| serde_json::from_str::<serde_json::Value>(text).unwrap()),
    ]);
    let peers = [
        ("rust-peg", peg, Target::AtLeast(1.0)),
        ("lalrpop", lalrpop, Target::AtLeast(1.0)),
        ("pest", pest, Target::None),
        ("serde_json", serde, Target::None),
    ];
    report.speeds(NAME, text.len(), gll, &peers);

    if let Some(peak) = memory::peak(NAME, text)? {
        let figures = format!("{:.1} MiB for {} bytes", peak.parse / memory::MIB, text.len());
        let per_byte = peak.parse / text.len() as f64;
        report.row("JSON: peak memory per input byte", &figures, per_byte, " B", Target::AtMost(4.0));
    }
    Ok(())
}

/// Parses with a new parser into a new arena, which is returned so that freeing it is not timed.
pub fn parse(text: &str) -> Arena {
    let arena = Arena::new();
    black_box(Value::parse_in(text, &arena).unwrap());
    arena
}

fn to_peers_tree<'a>(value: &Value<'a>) -> Json<'a> {
    match *value {
        Value::Object(members) => {
            Json::Object(members.iter().map(|member| (member.key, to_peers_tree(member.value))).collect())
        }
        Value::Array(items) => Json::Array(items.iter().map(to_peers_tree).collect()),
        Value::String(text) => Json::Str(text),
        Value::Number(text) => Json::Num(text),
        Value::True => Json::Bool(true),
        Value::False => Json::Bool(false),
        Value::Null => Json::Null,
    }
}
