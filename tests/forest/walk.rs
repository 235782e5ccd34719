//! Walking nodes, readings and tokens.

use std::collections::BTreeSet;

use gll::forest::{Child, TokenKind};

use crate::{SUMS, TRIPLES, forest, parser};

#[test]
fn an_unambiguous_node_gives_its_children_in_order() {
    let grammar = r#"skip = " "; token Name = r"[a-z]+"; Call = Name "(" Arg ** "," ")" => Plain; Arg = r"[0-9]+";"#;
    let forest = forest(grammar, " f(1, 23) ");
    let root = forest.root();
    assert_eq!((root.rule(), root.label(), root.text()), ("Call", Some("Plain"), "f(1, 23)"));
    assert_eq!((forest.span(), forest.text()), (root.span(), root.text()));
    assert!(!root.is_ambiguous());
    assert_eq!(root.children().map(Child::text).collect::<Vec<_>>(), ["f", "(", "1", ",", "23", ")"]);

    let name = root.children().find_map(Child::token).unwrap();
    assert_eq!((name.name(), name.kind(), name.span().range()), ("Name", TokenKind::Named, 1..2));
    let digits = root.children().rev().find_map(Child::node).unwrap().children().find_map(Child::token).unwrap();
    assert_eq!((digits.name(), digits.kind(), digits.text()), ("[0-9]+", TokenKind::Regex, "23"));
}

#[test]
fn an_ambiguous_node_gives_each_reading() {
    let forest = forest(SUMS, "1+2*3");
    let root = forest.root();
    assert!(root.is_ambiguous());
    assert_eq!(root.label(), None);
    let readings: Vec<_> = root.readings().map(|it| (it.alternative().index(), it.to_string())).collect();
    assert_eq!(
        readings,
        [
            (0, r#"(E.Add (E.Num "1") "+" (E.Mul "2*3"))"#.into()),
            (1, r#"(E.Mul (E.Add "1+2") "*" (E.Num "3"))"#.into())
        ]
    );
    assert_eq!(root.children().map(Child::text).collect::<Vec<_>>(), ["1", "1+2", "+", "2*3", "*", "3"]);
}

#[test]
fn there_is_one_node_for_each_rule_and_span() {
    let forest = forest(TRIPLES, "bbbbbbbb");
    let (mut seen, mut pending) = (BTreeSet::new(), vec![forest.root()]);
    while let Some(node) = pending.pop() {
        pending.extend(node.children().filter_map(Child::node).filter(|child| seen.insert(child.id())));
    }
    assert_eq!(seen.len() + 1, 8 * 9 / 2);
}

#[test]
fn the_readings_of_a_list_come_lazily() {
    let input = "a".repeat(200);
    let forest = forest(r#"S = ("a" | "aa")*;"#, &input);
    assert_eq!(forest.root().readings().take(3).map(|it| it.to_string()).collect::<BTreeSet<_>>().len(), 3);
    assert_eq!(forest.root().children().len(), 200 + 199);
}

#[test]
fn a_tree_walks_as_a_forest_does() {
    let forest = forest(SUMS, "1+2*3");
    let tree = forest.trees().last().unwrap();
    assert_eq!(tree.root().label(), Some("Mul"));
    assert_eq!(format!("{:?}", tree.root().children().collect::<Vec<_>>()), r#"[E.Add 0..3, "*" 3..4, E.Num 4..5]"#);
}

#[test]
fn the_span_leaves_out_skipped_text() {
    let grammar = r#"skip = " "; S = Nil ("a" | "a")* Nil; Nil = ();"#;
    for input in [" a a ", "a", "  ", ""] {
        let forest = forest(grammar, input);
        assert_eq!(forest.text(), input.trim());
        assert_eq!(forest.span(), forest.root().span());
    }
}

#[test]
fn an_empty_node_that_opens_a_filter_lies_after_the_token_before() {
    for rest in ["longest(Nil B)", "text(Nil B)", r#"(Nil B) - "c""#, "(Nil B / B)", "longest(text(Nil) B)"] {
        let forest = forest(&format!(r#"skip = " "; S = "a" {rest}; Nil = (); B = "b";"#), "a  b");
        let spans: Vec<_> = forest.root().children().map(|child| child.span().range()).collect();
        assert_eq!(spans, [0..1, 1..1, 3..4], "{rest}");
    }
}

#[test]
fn dropped_text_is_in_no_token() {
    let recovered = parser(r#"S = "a" T; T = "ba" | "b";"#).recover("baa");
    let forest = recovered.forest().unwrap();
    let end = forest.trees().map(|tree| tree.root().span().end).max().unwrap();
    assert!(forest.dropped().iter().all(|span| span.start >= end), "{forest}");
}

#[test]
fn repairs_show() {
    let mut parser = parser(r#"skip = " "; Block = "{" ("x" ";")* "}";"#);
    let missing = parser.recover("{ x; x }");
    let inserted = missing.forest().unwrap().root().children().filter_map(Child::token).find(|it| it.is_inserted());
    assert_eq!(inserted.map(|token| (token.name(), token.text())), Some((";", "")));
    insta::assert_snapshot!(missing.forest().unwrap(), @r#"
    Block 0..8
      "{" 0..1
      "x" 2..3
      ";" 3..4
      "x" 5..6
      ";" 6..6 inserted
      "}" 7..8
    "#);

    let extra = parser.recover("{ x; ? }");
    assert_eq!(extra.forest().unwrap().dropped(), [(5..6).into()]);
    insta::assert_snapshot!(extra.forest().unwrap(), @r#"
    Block 0..8
      "{" 0..1
      "x" 2..3
      ";" 3..4
      "}" 7..8
    dropped 5..6 "?"
    "#);
}

#[test]
fn stats_tell_plain_from_general_parsing() {
    let plain = forest(r#"List = "a" ++ ",";"#, "a,a,a").stats();
    assert_eq!((plain.tokens(), plain.gss_edges(), plain.forks().len()), (5, 0, 0));
    assert_eq!(plain.plain_share(), 1.0);
    assert_eq!(plain.nodes(), plain.edges());

    let general = forest(TRIPLES, "bbbbbb").stats();
    assert!(general.edges() > general.nodes() && general.descriptors() > plain.descriptors(), "{general}");
    assert!(general.plain_share() < 0.5, "{general}");
    assert_eq!(general.forks().next().map(|(rule, _)| rule), Some("S"));
}

#[test]
fn stats_name_the_costly_rule_though_it_has_few_of_the_tokens() {
    let grammar = r#"File = Cheap* Costly; Cheap = "a"; Costly = Costly Costly | "b";"#;
    let stats = forest(grammar, &("a".repeat(1000) + &"b".repeat(40))).stats();
    assert!(stats.plain_share() > 0.9, "{stats}");
    let costs = Vec::from_iter(stats.costs());
    assert_eq!(costs[0].0, "Costly");
    assert!(costs.is_sorted_by(|a, b| a.1 >= b.1) && costs[0].1 > stats.steps() / 2, "{stats}");
}

#[test]
fn a_parser_has_the_stats_of_a_parse_that_gave_no_forest() {
    let mut parser = parser(TRIPLES);
    assert_eq!(parser.stats(), None);
    assert!(parser.forest("bbbbbb!").is_err());
    let stats = parser.stats().unwrap();
    assert!(stats.tokens() >= 6 && stats.steps() > 6, "{stats}");
    assert_eq!(stats.costs().next().map(|(rule, _)| rule), Some("S"));
    assert!(parser.forest("b").is_ok());
    assert_eq!(parser.stats(), None);
}
