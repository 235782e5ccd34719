//! Sources that are deep or long overflow no stack.

use crate::support::import;

#[test]
fn depth_overflows_no_stack() {
    let nested = |open: &str, close: &str| open.repeat(20_000) + "\"x\"" + &close.repeat(20_000);
    for (name, text, is_sound) in [
        ("a.abnf", format!("a = {}", nested("*[", "]")), false),
        ("a.txt", format!("a = {}", nested("(", "")), false),
        ("a.ebnf", format!("a ::= {}", nested("(", ")?")), false),
        ("a.y", format!("%%\na: 'x' {}", nested("{", "}")), true),
        ("a.y", format!("%token {} A\n%%\na: A", nested("<", ">")), true),
    ] {
        assert_eq!(import(&[(name, &text)], None).notation.is_some(), is_sound, "{name}");
    }
}
