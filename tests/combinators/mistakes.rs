//! Each misuse is an error that names its rule or token.

use gll::dynamic::{Combinator, Piece, Rules, choice, literal, matcher, not, regex};
use insta::assert_snapshot;

use crate::number;

fn refusal(piece: impl Combinator) -> String {
    piece.parser().unwrap_err().to_string()
}

#[test]
fn every_mistake_in_the_rules_is_reported_at_once() {
    let mut rules = Rules::new();
    let missing = rules.declare::<()>("Missing");
    let twice = rules.rule("Twice", missing);
    rules.define(twice, "x");
    let endless = rules.declare("Endless");
    rules.define(endless, (endless, "x").map(drop));
    let liar = rules.declare("Liar");
    rules.define(liar, (not(liar), "x").map(drop));
    rules.rule("Nothing", choice::<Piece<()>>([]));
    rules.rule("Inner", ("(", "x".label("X"), ")"));
    assert_snapshot!(rules.parser(twice).unwrap_err(), @r"
    the rule `Missing` is declared but never defined; give it a body with `Rules::define`
    the rule `Twice` is defined more than once; join its bodies with `or`
    `Endless` has no base case, so it matches no text; add an alternative that does not need `Endless`
    this lookahead in `Liar` depends on its own answer; it gets back to `Liar` before any text is taken: move it to where `Liar` is used, or take a token first
    `Nothing` has no base case, so it matches no text; add an alternative
    in `Inner`: the label `X` is on only a part of an alternative; make a rule of an inner piece with `Rules::rule`
    ");
}

#[test]
fn a_rule_belongs_to_the_rules_that_declared_it() {
    let (mut ours, mut theirs) = (Rules::new(), Rules::new());
    let (text, integer) = (ours.rule("Text", regex("a")), theirs.rule("Integer", number()));
    ours.rule("User", (text, integer));
    ours.define(integer, number());
    assert_snapshot!(ours.parser(integer).unwrap_err(), @r"
    in `User`: this uses a rule of other `Rules`; make the parser with `Rules::parser`, from the `Rules` that declared it
    in `Start`: this uses a rule of other `Rules`; make the parser with `Rules::parser`, from the `Rules` that declared it
    a rule of type `i64` is defined here, but was declared in other `Rules`; define it in the `Rules` that declared it
    ");
    assert!(text.parser().is_err());
}

#[test]
fn bad_tokens_and_counts() {
    let tokens = (regex("(a"), regex("b*"), regex("^c").named("C"), literal(""), matcher("M", |_, _| None).word());
    assert_snapshot!(refusal(tokens), @r#"
    in `Start`: a literal cannot be empty; write `()` for the empty text
    in `(a`: bad regex: unclosed group; see `(` at character 1 of the regex; a `\` before a punctuation mark makes it match itself
    the regex `b*` can match the empty text; make it take at least one character (`+` for `*`), and write `r"…"?` where it is optional
    in `C`: a regex cannot have an anchor or a word boundary; a token always starts where the parser is; to test what follows it, write `!X` or `&X` after the regex
    `M` is matched by Rust code, so `#[word]` cannot tell which literals it matches; remove `#[word]`, or define the token by a regex
    "#);
    assert_snapshot!(refusal(("a".times(1..1), "b".times(..=usize::MAX), choice::<&str>([]))), @r"
    in `Start`: a `choice` has nothing to choose from; leave out what needs it
    in `Start`: no number of items fits the counts of this repetition; make the greatest count at least the least
    in `Start`: this counts to more than 1000 items; repeat with `*` or `+`, and count the items afterwards; counts inside one another multiply
    ");
    assert_snapshot!(refusal(regex("[ab]*a[ab]{30}")), @"in `[ab]*a[ab]{30}`: this token's automaton is too large; lower the counts of its repetitions, or make it a rule of smaller tokens joined by `~`");
}

#[test]
fn pieces_cannot_grow_without_bound() {
    let grown = |times, grow: fn(Piece<()>) -> Piece<()>| (0..times).fold(literal("x"), |piece, _| grow(piece));
    assert_snapshot!(refusal(grown(100_000, |piece| piece.map(drop))), @"in `Start`: combinators nest more than 256 deep; make a rule of an inner piece with `Rules::rule`");
    assert_snapshot!(refusal(grown(100, |piece| (piece, "x").map(drop))), @"`Start` nests more than 64 levels deep; move an inner part to a rule of its own");
    let doubled = refusal(grown(60, |piece| (&piece, &piece).map(drop)));
    assert_snapshot!(doubled, @"in `Start`: pieces that are used more than once add over 200000 symbols; make a rule of an inner piece with `Rules::rule`");

    let choices = grown(60, |piece| (&piece).or(&piece).map(drop));
    assert_eq!(refusal(&choices), doubled);
    assert!(Rules::new().skip(choices).parser("x").unwrap_err().to_string().starts_with("in `skip`: pieces that"));
}
