//! The grammars in `examples/` stay free of ambiguity.

use gll::analysis::{Analysis, Verdict};

use crate::analysis;

pub const JAVA: &str = include_str!("../../../examples/java/java.gll");

#[test]
fn the_calculator_is_proved() {
    let program = include_str!("../../../examples/calc.rs");
    let block = gll_compiler::macro_blocks(program).remove(0);
    assert_eq!(analysis(&program[block]).check().verdict(), Verdict::Proved);
}

fn lua() -> Analysis {
    analysis(include_str!("../../../examples/grammars/lua.gll"))
}

#[test]
fn lua_has_no_witness() {
    let report = lua().check();
    assert_ne!(report.verdict(), Verdict::Ambiguous, "{report}");
}

#[test]
fn python_has_no_witness() {
    let report = analysis(include_str!("../../../examples/python/python.gll")).check();
    assert_ne!(report.verdict(), Verdict::Ambiguous, "{report}");
}

#[test]
fn java_has_no_witness() {
    let report = analysis(JAVA).check();
    assert_ne!(report.verdict(), Verdict::Ambiguous, "{report}");
}

/// Each filter of the Java grammar that is known to prevent an ambiguity, and what is left without it.
const JAVA_FILTERS: [(&str, &str); 19] = [
    (r#"!(NoTypeName !".")"#, ""),
    (r#"!(Identifier "=" ~ !"=")"#, ""),
    (r#"!"else""#, ""),
    (r#"Name "<" ~ !"<" | "#, ""),
    (r#"| "yield" Expr |"#, "|"),
    (r#"| "switch")"#, ")"),
    (r#"!(Name "<") "#, ""),
    ("AnnotatedType - Name", "AnnotatedType"),
    (r#"| "+" ~ !"+""#, r#"| "+""#),
    (r#"| "-" ~ !"-""#, r#"| "-""#),
    (r#"Expr "+" ~ !"+""#, r#"Expr "+""#),
    (r#"Expr "-" ~ !"-""#, r#"Expr "-""#),
    ("Type - PrimitiveType", "Type"),
    (r#"!("+" | "-")"#, ""),
    (r#"!(Selector | "<")"#, "!Selector"),
    (r#"!(Selector | "<")"#, r#"!"<""#),
    (r#"!"->""#, ""),
    (r#"!"[""#, ""),
    (r#"!r"[.0-9dDeEfFpPxX]""#, ""),
];

#[test]
#[ignore = "takes minutes unless it is optimised"]
fn full_size_java_without_a_filter_has_a_witness() {
    for (filter, rest) in JAVA_FILTERS {
        assert_eq!(JAVA.matches(filter).count(), 1, "{filter}");
        let report = analysis(&JAVA.replace(filter, rest)).check();
        println!("{filter}: {:?}", report.witnesses().next());
        assert_eq!(report.verdict(), Verdict::Ambiguous, "{filter}");
    }
}
