use insta::{assert_binary_snapshot, assert_snapshot};

use crate::support::{Files, Loaded, import, notation, refusals, reports};

const MARKUP: Files = &[("markup.ebnf", include_str!("sources/markup.ebnf"))];
const SEARCH: Files = &[("search.ebnf", include_str!("sources/search.ebnf"))];

#[test]
fn a_grammar_over_characters() {
    let imported = import(MARKUP, None);
    assert_binary_snapshot!("markup.gll", notation(&imported).into());
    assert_snapshot!("markup_reports", reports(&imported));
    let grammar = Loaded::new(MARKUP);
    let texts = ["<!a!!> <a>b<xy/></a>", "<x/>", "< a/>", "<!a!>!><a/>", "<a>\\</a>"];
    assert_eq!(texts.map(|it| grammar.accepts("Page", it)), [true, false, false, false, false]);
}

#[test]
fn a_class_holds_what_is_skipped_elsewhere() {
    let grammar = Loaded::new(&[("a.ebnf", "a ::= [ a] [#] [//] [^ -#xD7FF#xE000] | [http://example.org/#NT-b]")]);
    assert_eq!([" #/\t", "a#/\u{e000}", "h"].map(|it| grammar.accepts("A", it)), [true, false, false]);
}

#[test]
fn a_grammar_for_a_lexer() {
    let imported = import(SEARCH, None);
    assert_binary_snapshot!("search.gll", notation(&imported).into());
    assert_snapshot!("search_reports", reports(&imported));
    let grammar = Loaded::new(SEARCH);
    let grouped = grammar.grouped("Search", "Find\n all x.y<b> c <d ( ) # why\nlimit 3");
    assert_eq!(grouped.unwrap(), "(Find all x.y <b> (c < d) ( ) limit 3)");
    assert!(!grammar.accepts("Search", "x. y"));
}

#[test]
fn terminals_are_tokens_only_on_a_sign() {
    let [rule, terminal] = ["list ::= ITEM (',' ITEM)*\n", "ITEM ::= [a-z]+\n"];
    let spaced = |files: Files| Loaded::new(files).accepts("List", "a , b");
    assert!(!spaced(&[("a.ebnf", &[rule, terminal].concat())]));
    assert!(spaced(&[("a.ebnf", &[rule, "@terminals\n", terminal].concat())]));
    assert!(spaced(&[("a.ebnf", rule), ("b.ebnf", terminal), ("c.gll", "skip = \" \";")]));
}

#[test]
fn a_token_file_replaces_a_terminal_that_no_token_can_be() {
    let source = ("a.ebnf", "list ::= NEST+\n@terminals\nNEST ::= '(' NEST? ')'");
    assert!(reports(&import(&[source], None)).starts_with("a.ebnf:3:1: Warning: this terminal goes in a circle"));
    assert!(Loaded::new(&[source]).accepts("List", "(())()"));
    assert!(Loaded::new(&[source, ("b.gll", "token NEST = \"n\";")]).accepts("List", "nn"));
}

#[test]
fn broken_sources() {
    let deep = format!("a ::= {}'x'{}", "(".repeat(5000), ")".repeat(5000));
    let sources = [
        "/* nothing */",
        "a = 'x' ;",
        "a ::= 'x",
        "a ::= ('x'\nb ::= 'y'",
        "a ::= [a-z\nb ::= 'y'",
        "a ::= [z-a]",
        "a ::= 'x' /* open",
        "a ::= nmae\nname ::= 'x'",
        "a ::= 'x'\na ::= 'y'",
        "a ::= 'x'\nb ::= 'y' - b",
        &deep,
    ];
    assert_snapshot!(refusals("a.ebnf", &sources));
}
