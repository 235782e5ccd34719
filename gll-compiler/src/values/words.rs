//! Words in labels and in Rust code.

/// The label that a word-like literal gives itself: `null` and `NULL` give `Null`, and `non-sealed` gives `NonSealed`.
pub(super) fn label_of_literal(text: &str) -> Option<String> {
    let is_joint = |c| c == '_' || c == '-';
    if !text.starts_with(|c: char| c.is_ascii_alphabetic())
        || !text.chars().all(|c| c.is_ascii_alphanumeric() || is_joint(c))
    {
        return None;
    }
    let capitalize = |word: &str| {
        let (first, rest) = word.split_at(1);
        let is_mixed_case = word.chars().any(|c| c.is_ascii_lowercase());
        first.to_ascii_uppercase() + &if is_mixed_case { rest.to_owned() } else { rest.to_ascii_lowercase() }
    };
    Some(text.split(is_joint).filter(|word| !word.is_empty()).map(capitalize).collect())
}

/// The name that opens what stands in an attribute's brackets.
pub fn attribute_name(attribute: &str) -> &str {
    attribute.split(['(', '=']).next().unwrap_or_default().trim()
}

/// Whether `code` may use a variable called `name`. A field, function, macro or module of that name is not one.
pub fn mentions_variable(code: &str, name: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    code.match_indices(name).any(|(at, _)| {
        let (before, after) = (&code[..at], &code[at + name.len()..]);
        // A `.` on an earlier line may end a comment.
        let (lead, trail) = (before.trim_end_matches(' '), after.trim_start());
        let is_word = !before.ends_with(in_word) && !after.starts_with(in_word);
        let is_member = (lead.ends_with('.') && !lead.ends_with("..")) || lead.ends_with("::");
        let is_item =
            trail.starts_with('(') || trail.starts_with("::") || (trail.starts_with('!') && !trail.starts_with("!="));
        is_word && !is_member && !is_item
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn word_like_literals_label_themselves() {
        let labels = ["null", "NULL", "instanceOf", "non-sealed", "else_if", "i32"].map(label_of_literal);
        assert_eq!(labels.map(Option::unwrap), ["Null", "Null", "InstanceOf", "NonSealed", "ElseIf", "I32"]);
        assert_eq!(["+", "1st", "_", "a b"].map(label_of_literal), [None, None, None, None]);
    }

    #[test]
    fn only_a_variable_counts_as_a_mention() {
        for code in [
            "{ span }",
            "{ span . start }",
            "{ 0..span.end }",
            "{ span != x }",
            "{ // Here.\n span }",
            r#"{ format!("{span}") }"#,
        ] {
            assert!(mentions_variable(code, "span"), "{code}");
        }
        for code in ["{ x . span }", "{ span (1) }", "{ span ! () }", "{ span :: new() }", "{ spans }", "{ a::span }"] {
            assert!(!mentions_variable(code, "span"), "{code}");
        }
    }
}
