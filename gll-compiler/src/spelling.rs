//! How the notation spells the forms that depend on a context.

use gll_runtime::context::{Count, Depth, Numeral};

/// The words for a number that is not decimal.
pub const NUMERALS: [(&str, Numeral); 3] =
    [("hex", Numeral::Hexadecimal), ("be", Numeral::BigEndian), ("le", Numeral::LittleEndian)];

/// How the notation spells `count`, given the names of the grammar's fields.
pub fn count(Count { field, numeral }: Count, fields: &[String]) -> String {
    let name = &fields[field.index()];
    NUMERALS.iter().find(|known| known.1 == numeral).map_or(name.clone(), |(word, _)| format!("{word}({name})"))
}

/// The word for a break before a line of this depth.
pub fn line(depth: Depth) -> &'static str {
    match depth {
        Depth::Same => "newline",
        Depth::Deeper => "indent",
        Depth::Other => "dedent",
    }
}
