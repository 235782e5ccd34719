use insta::{assert_binary_snapshot, assert_snapshot};

use crate::support::{Files, Loaded, import, notation, refusals, reports};

const SCRIPT: Files =
    &[("script.y", include_str!("sources/script.y")), ("script.gll", include_str!("sources/script.gll"))];

/// Checks how the rule `e` groups each text, with and without the one-tree policy. An empty grouping is a refusal.
fn assert_exact(source: &str, cases: &[(&str, &str)]) {
    let imported = import(&[("a.y", source)], None);
    assert!(!reports(&imported).contains("carried over"), "{}", reports(&imported));
    for notation in [notation(&imported), &notation(&imported).replace("ordered rules;", "")] {
        let grammar = Loaded::from_notation(notation);
        for &(text, grouped) in cases {
            assert_eq!(grammar.grouped("E", text).unwrap_or_default(), grouped, "{notation}");
        }
    }
}

#[test]
fn a_grammar_with_a_token_file() {
    let imported = import(SCRIPT, None);
    assert_binary_snapshot!("script.gll", notation(&imported).into());
    assert_snapshot!("script_reports", reports(&imported));
    let grammar = Loaded::new(SCRIPT);
    for (text, grouped) in [
        ("if a then IF b Then c; else d;", "(if a then (IF b Then (c ;) else (d ;)))"),
        ("-a->b * 2 + not c < d = e;", "(((((- (a -> b)) * 2) + (not (c < d))) = e) ;)"),
        ("a + b < any [] ;", "(((a + b) < any [ ]) ;)"),
        ("a + b * any [] ;", "((a + (b * any [ ])) ;)"),
        ("a like b + c escape d + e;", "((a like (b + c) escape (d + e)) ;)"),
        ("a like b = c escape d;", ""),
        ("a < b < c;", ""),
        ("then;", ""),
    ] {
        assert_eq!(grammar.grouped("Script", text).unwrap_or_default(), grouped);
    }
}

#[test]
fn tokens_stand_for_their_own_names() {
    assert_exact(
        "%token NUM PLUS \"+\" END 0\n%%\ne: NUM PLUS NUM '\\n' | '\\x41' END",
        &[("NUM + NUM\n", "(NUM + NUM \n)"), ("NUM+NUM", ""), ("num+NUM\n", ""), ("A ", "A")],
    );
}

#[test]
fn a_keyword_is_not_taken_for_a_skipped_token() {
    let tokens = "skip = \" \" | Comment; token Comment = r\"#.*\"; token LeftParen = \"(\";";
    let grammar = Loaded::new(&[("a.y", "%token COMMENT LEFT_PAREN\n%%\ne: COMMENT LEFT_PAREN"), ("b.gll", tokens)]);
    assert!(grammar.accepts("E", "COMMENT ( # why"));
}

#[test]
fn conflicts_with_no_precedence_shift() {
    assert_exact("%%\ne: 'x' | e '+' e | e '*' e | e '!'", &[("x*x+x!", "(x * (x + (x !)))")]);
    assert_exact("%%\ne: 'x' | 'f' e tail; tail: | ','", &[("ffx,", "(f (f x ,))")]);
    assert_exact("%%\ne: t; t: t '*' f | f; f: 'x' | '~' e", &[("x*x*~x*x", "((x * x) * (~ (x * x)))")]);
}

#[test]
fn the_earlier_production_wins() {
    assert_exact("%%\ne: b '!' '!' | a '!' | b; a: 'x'; b: 'x'", &[("x!", "(x !)"), ("x!!", ""), ("x", "x")]);
}

#[test]
fn a_production_that_ends_rules_out_what_would_go_on() {
    let source =
        "%nonassoc 's'\n%nonassoc HIGH\n%%\ne: table 's' name; table: 't' %prec HIGH | 't' name; name: 'n' | 's'";
    assert_exact(source, &[("tss", "(t s s)"), ("tnsn", "((t n) s n)"), ("tssn", "")]);
}

#[test]
fn operators_may_be_in_other_rules() {
    let ranks = "%left '+'\n%left '*'\n%left '-'\n%left '!'\n%%\n";
    assert_exact(&format!("{ranks}e: 'x' | b; b: e '+' e | e '*' e"), &[("x+x*x+x", "((x + (x * x)) + x)")]);
    assert_exact(
        &format!("{ranks}e: 'x' | b | n | p; b: e '+' e | e '*' e; n: '-' e; p: e '!'"),
        &[("-x!*x+x*x", "(((- (x !)) * x) + (x * x))")],
    );
}

#[test]
fn an_operand_does_not_end_before_a_token_that_yacc_shifts() {
    let source = "%left '|'\n%left '&'\n%%\ne: o | o '&' '!'; o: 'x' | o '|' o | o '&' o";
    assert_exact(source, &[("x&x&!", "((x & x) & !)"), ("x|x&!", ""), ("x|x&x", "(x | (x & x))")]);
}

#[test]
fn the_policy_prefers_what_yacc_does_where_no_lookahead_can() {
    let source = "%%\ne: 'g' item | 'h' call; item: call | cube; cube: 'c' '(' 'x' ')';
        call: name arguments; name: 'c' | 'f'; arguments: '(' 'x' ')'";
    let grammar = Loaded::new(&[("a.y", source)]);
    assert_eq!(["gc(x)", "hc(x)"].map(|it| grammar.grouped("E", it).unwrap()), ["(g (c ( x )))", "(h (c (( x ))))"]);
}

#[test]
fn what_cannot_be_carried_over_is_reported() {
    let sources = [
        "%left '+'\n%left '*'\n%%\ne: 'x' | e '+' e\n| e '*' e %prec '+'",
        "%left 'x'\n%%\ne: 'a' o 'x' | 'b' n; o: n | %prec 'x'; n: m | 'y'; m: 'x'\n; e: 'c' o",
        "%%\ne: 'a' o 'x' | 'b' n 'x'; o: n | 'x'; n: ",
        "%token NUM \"number\" PLUS \"+\"\n%%\ne: NUM PLUS \"one\"",
        "%glr-parser\n%%\ne: 'x' %dprec 1 | %?{ ok } 'x' | b; b: b 'x'",
    ];
    assert_snapshot!(sources.map(|source| reports(&import(&[("a.y", source)], None))).join("\n"));
}

#[test]
fn broken_sources() {
    let sources = [
        "",
        "%token A\n%%\n",
        "%token A\ne: A;",
        "%tokn A\n%%\ne: 'x';",
        "%{\nint x;\n%%\ne: 'x';",
        "%%\ne: 'x' { if (a) { b; }\n | 'y' { c; };",
        "%%\ne: 'x;",
        "%%\ne: '\\q' '';",
        "%%\nexpr: exrp 'x' | 'y' %empty;",
        "%token A\n%start s\n%%\nA: 'x';",
        "%left 'x'\n%right 'x'\n%%\ne: 'x';",
        "%%\ne: e 'x';",
    ];
    assert_snapshot!(refusals("a.y", &sources));
}

#[test]
fn a_broken_token_file_is_pointed_at() {
    let imported = import(&[("a.y", "%token A\n%%\ne: A;"), ("b.gll", "\ntoken A = r\"[\";")], None);
    assert!(imported.notation.is_none() && reports(&imported).starts_with("b.gll:2:"), "{}", reports(&imported));
}

#[test]
fn the_tokens_of_postgresql() {
    let source = "%token IDENT SCONST ICONST FCONST Op NOT NOT_LA DOT_DOT\n%%\ne: | e t;
        t: IDENT | SCONST | ICONST | FCONST 'f' | Op | NOT | NOT_LA \"in\" | DOT_DOT | '-'";
    let grammar = Loaded::new(&[("a.y", source), ("b.gll", include_str!("../../../examples/sql/tokens.gll"))]);
    for one in ["$a$ $b$;$b$ $a$", "'a'\n'b''c'", r"E'\''", "U&\"x\" UESCAPE '!'", "@-", "2147483647", "not"] {
        assert_eq!(grammar.grouped("T", one).unwrap(), one);
    }
    assert_eq!(grammar.grouped("T", "NOT /* /* */ */ in").unwrap(), "(NOT in)");
    assert_eq!(grammar.grouped("T", "2147483648 f").unwrap(), "(2147483648 f)");
    assert_eq!(grammar.grouped("E", "1..2<->*-@--x").unwrap(), "(((1 ..) 2) <->*-@)");
    assert_eq!(grammar.grouped("E", "**-").unwrap(), "(** -)");
}
