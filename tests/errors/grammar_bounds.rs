//! A grammar that is loaded at run time cannot take the stack or the memory.

use gll::dynamic::{Grammar, Loader};

#[track_caller]
fn assert_refused(grammar: &str, reason: &str) {
    let error = Grammar::new(grammar).unwrap_err();
    assert!(error.mistakes().iter().any(|mistake| mistake.message().contains(reason)), "{error}");
}

#[test]
fn nesting() {
    let (open, close) = ("(".repeat(100_000), ")".repeat(100_000));
    assert_refused(&format!(r#"S = {open}"a"{close};"#), "more than 64 levels");
    assert_refused(&format!(r#"S = r"{open}a{close}";"#), "more than 64 levels");
}

#[test]
fn templates_and_tokens_that_double() {
    let templates: String = (0..40).map(|level| format!("T{level}<X> = T{0}<X> T{0}<X>;", level + 1)).collect();
    assert_refused(&format!(r#"S = T0<"a">; {templates} T40<X> = X;"#), "200000");
    let tokens: String = (0..40).map(|level| format!("token T{level} = T{0} T{0};", level + 1)).collect();
    assert_refused(&format!(r#"S = T0; {tokens} token T40 = "a";"#), "200000");
}

#[test]
fn counts_and_levels() {
    assert_refused(r#"S = ("a"{100}){100};"#, "more than 1000 items");
    assert_refused(&format!(r#"S = "a" {};"#, r#"> S "+" S "#.repeat(200)), "a rule can have 126");
}

#[test]
fn automata() {
    assert_refused(r#"S = r"[ab]*a[ab]{40}";"#, "automaton is too large");
    assert_refused(r#"S = r"((a{1000}){1000}){1000}";"#, "automaton is too large");
}

#[test]
fn includes() {
    assert_refused(r#"include "other.gll"; S = "a";"#, "other.gll");
    let mut files = 0;
    let endless = Loader::new().reader(move |_| {
        files += 1;
        Ok(format!(r#"include "{files}.gll";"#))
    });
    assert!(endless.load_file("0.gll").unwrap_err().to_string().contains("32"));
}
