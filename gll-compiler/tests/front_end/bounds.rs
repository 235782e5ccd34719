//! Each bound can be reached, and far past it there is one clear error. Tests run on 2 MiB stacks.

use gll_compiler::bounds::{MAX_INCLUDE_DEPTH, MAX_LEVELS, MAX_NESTING, MAX_REPETITION};
use gll_compiler::check::validate;
use gll_compiler::grammar::{Expr, ExprKind};

use crate::{Loaded, load, load_with};

const FAR: usize = 20_000;

#[track_caller]
fn assert_one_error(loaded: &Loaded, part: &str) {
    let messages = loaded.messages();
    assert!(matches!(messages[..], [message] if message.contains(part)), "{:?}", &messages[..messages.len().min(5)]);
}

/// Asserts that the grammar loads with `most`, and gives one error with one more or many more.
#[track_caller]
fn assert_bound(most: usize, part: &str, grammar: impl Fn(usize) -> String) {
    load(&grammar(most)).grammar();
    assert_one_error(&load(&grammar(most + 1)), part);
    assert_one_error(&load(&grammar(FAR)), part);
}

/// `count` items, each made from its own number and the next.
fn chain(count: usize, item: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|index| item(index, index + 1)).collect()
}

#[test]
fn symbols_nest_to_a_bound() {
    let shapes = [("(\"x\" ", ")"), ("", "?"), ("!", ""), ("", " - \"y\""), ("text(", ")"), ("Maybe<", ">")];
    for (before, after) in shapes {
        assert_bound(MAX_NESTING - 1, "levels deep", |depth| {
            format!("Maybe<X> = X?; A = {}\"a\"{};", before.repeat(depth), after.repeat(depth))
        });
    }
    assert_bound(MAX_NESTING, "levels deep", |depth| format!("A = {}\"a\"{};", "(".repeat(depth), ")".repeat(depth)));
}

#[test]
fn the_deepest_regex_fits_in_the_deepest_token() {
    assert_bound(MAX_NESTING, "levels deep", |depth| {
        format!("token T = r\"{}a{}\"{};", "(".repeat(depth), ")".repeat(depth), "+ ".repeat(MAX_NESTING - 1))
    });
}

#[test]
fn tokens_and_templates_nest_to_a_bound_through_their_names() {
    assert_bound(MAX_NESTING - 1, "levels deep", |length| {
        chain(length, |this, next| format!("token T{this} = T{next}+;")) + &format!("token T{length} = \"a\";")
    });
    assert_bound(MAX_NESTING - 1, "levels deep", |length| {
        chain(length, |this, next| format!("T{this}<X> = T{next}<X>+;")) + &format!("T{length}<X> = X; A = T0<\"a\">;")
    });
}

#[test]
fn doubling_is_cut_short() {
    let tokens = chain(60, |this, next| format!("token T{this} = T{next} T{next};")) + "token T60 = r\"\\w\";";
    assert_one_error(&load(&tokens), "tokens pass");
    let templates = chain(60, |this, next| format!("T{this}<X> = T{next}<X> T{next}<X>;")) + "T60<X> = X;";
    assert_one_error(&load(&templates), "templates pass");
    let arguments = format!("Two<X> = X X; A = {}\"a\"{};", "Two<".repeat(60), ">".repeat(60));
    assert_one_error(&load(&arguments), "templates pass");
    assert_one_error(&load(&format!("token T = \"a\"{};", " ++ \",\"".repeat(60))), "tokens pass");
}

#[test]
fn a_large_word_is_copied_only_where_it_is_read_again_and_then_counts() {
    let word = chain(14, |this, next| format!("token T{this} = T{next} T{next};")) + r#"token T14 = "a";"#;
    let grammar = |uses: String| load(&format!("{word} #[word] token W = T0; A = {uses};"));
    grammar("w:W ".repeat(FAR)).grammar();
    assert_one_error(&grammar(format!("w:W {}", "same(w) ".repeat(FAR))), "tokens pass");
}

#[test]
fn counts_have_a_bound() {
    let most = MAX_REPETITION as usize;
    assert_bound(most, "counts to more than", |count| format!("A = \"a\"{{{count}}};"));
    assert_bound(most, "counts to more than", |count| format!("token T = \"a\"{{{count},}};"));
    assert_bound(most / 10, "counts to more than", |count| format!("A = (\"a\"{{,10}} \"b\"*){{1,{count}}};"));
    assert_one_error(&load("A = \"a\"{99999999999999999999};"), "counts to more than");
}

#[test]
fn levels_have_a_bound() {
    assert_bound(MAX_LEVELS, "precedence levels", |levels| format!("A = \"a\"{};", " > \"-\" A".repeat(levels - 1)));
}

#[test]
fn includes_have_bounds() {
    let nested = |depth: usize| {
        load_with("include \"1\";", &|path| {
            let level: usize = path.to_str()?.parse().ok()?;
            Some(if level < depth { format!("include \"{}\";", level + 1) } else { "A = \"a\";".to_owned() })
        })
    };
    assert_eq!(nested(MAX_INCLUDE_DEPTH).grammar().rules.len(), 1);
    assert_one_error(&nested(MAX_INCLUDE_DEPTH + 1), "includes nest");

    // As when two links lead back to their own folder.
    let endless = load_with("include \"x\";", &|_| Some("include \"a/x\"; include \"b/x\";".to_owned()));
    assert!(endless.messages().iter().any(|message| message.contains("files")));
}

#[test]
fn long_chains_of_rules_take_no_stack() {
    let rules = chain(FAR, |this, next| format!("R{this} = R{next};"));
    assert_eq!(load(&format!("{rules} R{FAR} = R0 | ();")).warnings().len(), 1);
    assert_one_error(&load(&format!("{rules} R{FAR} = R0;")), "no base case");
    assert_one_error(&load(&format!("{rules} R{FAR} = !R0;")), "its own answer");
    let tokens = chain(FAR, |this, next| format!("token T{this} = T{next};"));
    assert_one_error(&load(&format!("{tokens} token T{FAR} = T0;")), "uses itself");
}

#[test]
fn validate_refuses_a_grammar_that_a_program_nested_too_deeply() {
    let mut grammar = load("A = \"a\";").grammar();
    let body = &mut grammar.rules[0].alternatives[0].body;
    for _ in 0..MAX_NESTING {
        *body = Expr::new(ExprKind::Optional(Box::new(body.clone())), body.location);
    }
    let messages: Vec<_> = validate(&grammar).into_iter().map(|diagnostic| diagnostic.message).collect();
    assert_eq!(messages, ["`A` nests more than 64 levels deep"]);
}
