//! From a source's spellings to names that the notation and Rust take.

use std::collections::{HashMap, HashSet};

use unicode_ident::{is_xid_continue, is_xid_start};

/// A rule is a Rust type, so one of these would hide the prelude's from the code around the grammar.
const PRELUDE: [&str; 9] = ["Box", "Err", "None", "Ok", "Option", "Result", "Some", "String", "Vec"];

/// One scope of capitalised names: a grammar's rules and tokens, or the labels of a rule.
///
/// A spelling gets the same name each time, and no two get the same. The first to ask has the plain name, and a later
/// one has `_` after it.
#[derive(Default)]
pub struct Names {
    given: HashMap<String, String>,
    taken: HashSet<String>,
    /// How many have wanted each name.
    rivals: HashMap<String, usize>,
}

impl Names {
    /// The name of a rule: `select_stmt` and `select-stmt` give `SelectStmt`.
    pub fn rule(&mut self, spelling: &str) -> String {
        let name = camel_case(spelling);
        self.give(spelling, &if PRELUDE.contains(&name.as_str()) { name + "_" } else { name })
    }

    /// The name of a token. One that the notation takes as it is, such as `LEFT_PAREN`, stays.
    pub fn token(&mut self, spelling: &str) -> String {
        let is_fit = spelling.starts_with(is_capital) && spelling.chars().all(is_xid_continue);
        self.give(spelling, &if is_fit { spelling.to_owned() } else { camel_case(spelling) })
    }

    /// The name that `spelling` has been given.
    pub fn get(&self, spelling: &str) -> Option<&str> {
        self.given.get(spelling).map(String::as_str)
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Gives `spelling` the name `wish`, or one like it, unless it has a name already.
    pub fn give(&mut self, spelling: &str, wish: &str) -> String {
        if let Some(name) = self.get(spelling) {
            return name.to_owned();
        }
        let name = self.fresh(wish);
        self.given.insert(spelling.to_owned(), name.clone());
        name
    }

    /// A name that no spelling has or will get: `wish`, which is a capitalised identifier, or one like it.
    pub fn fresh(&mut self, wish: &str) -> String {
        let rivals = self.rivals.entry(wish.to_owned()).or_default();
        loop {
            *rivals += 1;
            let name = match *rivals {
                1 => wish.to_owned(),
                2 => format!("{wish}_"),
                count => format!("{wish}{count}"),
            };
            if name != "Self" && self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// A capitalised identifier made of the words of `spelling`.
pub fn camel_case(spelling: &str) -> String {
    let capitalise = |word: &str| {
        let mut rest = word.chars();
        rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).collect::<String>()
    };
    let name: String = words(spelling).map(capitalise).collect();
    if name.starts_with(is_capital) { name } else { format!("R{name}") }
}

/// The name of a field: `leftOperand` gives `left_operand`. Any word will do, as the macro escapes Rust's keywords.
pub fn field(spelling: &str) -> String {
    let mut name = String::new();
    for word in words(spelling) {
        let mut is_boundary = !name.is_empty();
        let mut follows_small = false;
        for c in word.chars() {
            if is_boundary || (follows_small && c.is_uppercase()) {
                name.push('_');
            }
            name.extend(c.to_lowercase());
            (is_boundary, follows_small) = (false, !c.is_uppercase());
        }
    }
    if name.starts_with(|c: char| c.is_lowercase() && is_xid_start(c)) { name } else { format!("f{name}") }
}

fn words(spelling: &str) -> impl Iterator<Item = &str> {
    spelling.split(|c| c == '_' || !is_xid_continue(c)).filter(|word| !word.is_empty())
}

fn is_capital(c: char) -> bool {
    c.is_uppercase() && is_xid_start(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_never_share_a_name() {
        let mut names = Names::default();
        let given = ["a-b", "a_b", "aB", "a-b", "self", "option", "2nd", "式", "-"].map(|it| names.rule(it));
        assert_eq!(given, ["AB", "AB_", "AB3", "AB", "Self_", "Option_", "R2nd", "R式", "R"]);
        assert_eq!(["L_PAREN", "AB", "id"].map(|it| names.token(it)), ["L_PAREN", "AB4", "Id"]);
    }

    #[test]
    fn fields_are_in_snake_case() {
        let fields = ["leftOperand", "ID", "a_B", "_", "type"].map(field);
        assert_eq!(fields, ["left_operand", "id", "a_b", "f", "type"]);
    }
}
