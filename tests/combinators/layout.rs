//! Lines, blocks, inherited skipping and look-behind.

use gll::dynamic::{Combinator, Rules, after, block, indent, newline, not, regex};

use crate::{number, run};

#[test]
fn blocks_nest_and_brackets_free_their_lines() {
    let mut rules = Rules::new();
    rules.skip(" ");
    let (lines, sum, group) = (rules.declare::<i64>("Lines"), rules.declare("Sum"), rules.declare("Group"));
    let negated = ("-", indent(), block(lines)).map(|(_, _, inner)| -inner);
    rules.define(
        lines,
        (sum.or(negated), (newline(), lines).optional()).map(|(first, rest)| first + rest.map_or(0, |it| it.1)),
    );
    rules.define(sum, number().or(group)).left((sum, "+", sum).map(|(a, _, b)| a + b));
    rules.define(group, ("(", sum, ")").map(|(_, inner, _)| inner)).skip_inherited(regex(r"\s"));

    let mut parser = rules.parser(lines).unwrap();
    assert_eq!(parser.parse("100\n-\n  20 + (1\n+ 2)\n  -\n    4\n1000\n"), Ok(1081));
    assert_eq!(
        parser.parse("-\n  1\n 2").unwrap_err().to_string(),
        "3:2: this line's indentation matches no outer block"
    );
}

#[test]
fn a_look_behind_sees_the_text_before() {
    let piece = || (regex("[a1]"), not(after("[a-z]")), "!").map(drop);
    assert_eq!(run(piece(), "1!"), Ok(()));
    assert!(run(piece(), "a!").is_err());
}

#[test]
fn as_in_the_notation_only_a_deeper_line_can_be_skipped() {
    let skipping = |piece| Rules::new().skip(piece).parser(("a", "b"));
    assert!(skipping(indent()).unwrap().recognize("a\n b").is_ok());
    assert_eq!(skipping(newline()).unwrap_err().mistakes()[0].message(), "in `skip`: `newline()` cannot be skipped");
}
