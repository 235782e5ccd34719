//! A class such as `[^a-z#x20]`. It has a grammar of its own, since nothing is skipped in it.

use regex_syntax::hir::ClassUnicode;

use crate::characters;

gll::grammar! {
    #![derive()]
    token Code = r"#x[0-9A-Fa-f]+";

    Members = Member+;
    Member = first:Character ("-" last:Character | !("-" Character));
    Character = Code | !Code r"(?s:.)" => Plain;
}

/// The characters of `class`, or else what is wrong with it.
pub fn members(class: &str) -> Result<ClassUnicode, String> {
    let inside = &class[1..class.len() - 1];
    let negated = inside.strip_prefix('^').filter(|rest| !rest.is_empty());
    let arena = gll::Arena::new();
    let members = Members::parse_in(negated.unwrap_or(inside), &arena).map_err(|error| error.message().to_string())?;
    let mut set = ClassUnicode::empty();
    for Member { first, last } in members.0 {
        let [first, last] = [first, last.unwrap_or(first)].map(|character| match character {
            Character::Code(code) => code_point(code),
            Character::Plain(text) => text.chars().next().map_or(0, u32::from),
        });
        if first > last {
            return Err("a range in this class ends before it begins".to_owned());
        }
        set.union(&characters::range(first, last));
    }
    Ok(if negated.is_some() { characters::complement(&set) } else { set })
}

/// The number in `#x20`.
pub fn code_point(code: &str) -> u32 {
    u32::from_str_radix(&code["#x".len()..], 16).unwrap_or(u32::MAX)
}
