//! `Debug` output as Rust code.

/// The `Debug` form of a label, a matcher or a part of one, with the names of its enums put in.
pub(crate) fn qualified(debug: &str) -> String {
    let enums = [("gap: ", "Gap"), ("sought: ", "Sought"), ("scope: ", "Scope"), ("numeral: ", "Numeral")];
    enums.iter().fold(debug.into(), |text: String, (field, name)| text.replace(field, &format!("{field}{name}::")))
}
