use gll::syntax::{Element, Leaf, Node, SyntaxTree, WalkEvent};
use gll::{Arena, ErrorKind, Limits};

use super::LETS;
use crate::{SUMS, parser};

fn texts<'t>(leaves: impl Iterator<Item = Leaf<'t>>) -> Vec<&'t str> {
    leaves.map(Leaf::text).collect()
}

#[test]
fn a_tree_holds_all_of_a_broken_text() {
    let tree = parser(LETS).syntax_tree("\u{feff}# a\nlet x = [a b] ?? ; ");
    let expected = r##"Program 0..26
  whitespace 0..3 "\u{feff}"
  comment 3..6 "# a"
  whitespace 6..7 "\n"
  Let 7..25
    "let" 7..10
    whitespace 10..11 " "
    name: Name 11..12 "x"
    whitespace 12..13 " "
    "=" 13..14
    whitespace 14..15 " "
    value: Expr.List 15..20
      "[" 15..16
      items: Expr 16..17
        Name 16..17 "a"
      "," 17..17 inserted
      whitespace 17..18 " "
      items: Expr 18..19
        Name 18..19 "b"
      "]" 19..20
    whitespace 20..21 " "
    dropped 21..23 "??"
    whitespace 23..24 " "
    ";" 24..25
  whitespace 25..26 " "
"##;
    assert_eq!(tree.to_string(), expected);
    assert_eq!(tree.errors(), parser(LETS).recover(tree.text()).errors());
}

#[test]
fn moves_agree_with_one_another() {
    let tree = parser(LETS).syntax_tree("let mut x = [a, [], lambda b]; /* c */ let y;");
    let mut entered = Vec::new();
    let mut open: Vec<Element<'_>> = Vec::new();
    for event in tree.root().preorder_with_tokens() {
        match event {
            WalkEvent::Enter(element) => {
                assert_eq!(element.parent().map(Element::from), open.last().copied());
                entered.push(element);
                open.push(element);
            }
            WalkEvent::Leave(element) => assert_eq!(open.pop(), Some(element)),
        }
    }
    assert_eq!((entered, open), (tree.root().descendants_with_tokens().collect(), vec![]));
    for node in tree.root().descendants() {
        let children: Vec<_> = node.children_with_tokens().collect();
        for (index, child) in children.iter().enumerate() {
            assert_eq!(child.next_sibling_or_token(), children.get(index + 1).copied());
            assert_eq!(child.prev_sibling_or_token(), children[..index].last().copied());
            assert_eq!(child.next_sibling(), children[index + 1..].iter().find_map(|it| it.node()));
            assert_eq!(child.prev_sibling(), children[..index].iter().rev().find_map(|it| it.node()));
        }
        assert_eq!(node.preorder().count(), 2 * node.descendants().count());
    }
    for pair in tree.root().tokens().collect::<Vec<_>>().windows(2) {
        assert_eq!((pair[0].next_token(), pair[1].prev_token()), (Some(pair[1]), Some(pair[0])));
    }
}

#[test]
fn offsets_and_fields_find_their_elements() {
    let tree = parser(LETS).syntax_tree("let mut xs = [a, b];");
    assert_eq!(
        [8, 9, 10, 20].map(|at| tree.token_at_offset(at).map(Leaf::text)),
        [Some("xs"), Some("xs"), Some(" "), None]
    );
    assert_eq!(
        [8..9, 14..18, 8..14, 20..99].map(|range| tree.covering_element(range).span().range()),
        [8..10, 13..19, 0..20, 0..20]
    );
    let list = tree.covering_node(15..16);
    assert_eq!(list.ancestors().map(Node::rule).collect::<Vec<_>>(), ["Expr", "Let", "Program"]);
    assert_eq!(list.children_by_field("items").map(Element::text).collect::<Vec<_>>(), ["a", "b"]);
    let field = |name| list.parent().unwrap().child_by_field(name).map(Element::text);
    assert_eq!(["mutable", "name", "value", "items"].map(field), [Some("mut"), Some("xs"), Some("[a, b]"), None]);
}

#[test]
fn a_comment_belongs_to_its_line_or_else_to_what_follows() {
    let tree = parser(LETS).syntax_tree("# 1\nlet a; /* 2 */ # 3\n# 4\n\n/* 5 */ let b; /* 6\n*/ /* 7 */ let c;");
    let comments = tree.root().children().map(|it| (texts(it.leading_comments()), texts(it.trailing_comments())));
    let expected =
        [(vec!["# 1"], vec!["/* 2 */", "# 3"]), (vec!["# 4", "/* 5 */"], vec!["/* 6\n*/"]), (vec!["/* 7 */"], vec![])];
    assert_eq!(comments.collect::<Vec<_>>(), expected);
}

#[test]
fn a_line_break_that_is_a_token_leaves_comments_to_the_trivia() {
    let grammar = r##"All = Line ++ newline; Line = r"[a-z]" (":" indent block(All))?; skip = " " | r"#[^\r\n]*";"##;
    let tree = parser(grammar).syntax_tree("a: # 1\r\n\r\n  # 2\r\n  b\r\n# 3\r\n# 4\r\n");
    let expected = ["a", ":", " ", "# 1", "\r\n\r\n  ", "# 2", "\r\n  ", "b", "\r\n", "# 3", "\r\n", "# 4", "\r\n"];
    assert_eq!((texts(tree.root().tokens()), tree.errors()), (expected.into(), &[][..]));
    assert_eq!(texts(tree.root().descendants().next_back().unwrap().leading_comments()), ["# 2"]);
}

#[test]
fn each_ambiguity_is_an_error() {
    let tree = parser(&format!(r#"All = E ++ ";"; {SUMS}"#)).syntax_tree("1+2+3;4;5*6*7");
    let errors: Vec<_> = tree.errors().iter().map(|error| (error.kind(), error.span().range())).collect();
    assert_eq!(errors, [(ErrorKind::Ambiguous, 0..5), (ErrorKind::Ambiguous, 8..13)]);
    assert_eq!(texts(tree.root().tokens()).concat(), tree.text());
}

#[test]
fn a_text_past_the_limits_is_kept_as_dropped() {
    let tree = parser(LETS).with_limits(Limits::new().steps(3)).syntax_tree("let a; let b;");
    assert_eq!(tree.to_string(), "Program 0..13\n  dropped 0..13 \"let a; let b;\"\n");
    assert_eq!(tree.errors().iter().map(gll::Error::kind).collect::<Vec<_>>(), [ErrorKind::Limit]);
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let depth = 100_000;
    let tree = parser(LETS).syntax_tree(format!("let a = {}{};", "[".repeat(depth), "]".repeat(depth)));
    assert_eq!(tree.root().preorder().count(), 2 * (depth + 2));
    assert_eq!(tree.covering_node(depth + 7..depth + 8).ancestors().count(), depth + 2);
}

#[test]
fn a_node_gives_its_typed_value() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        skip = " ";
        #[spanned] Path = prefix:text("@"?) parts:text(r"[a-z]" ++ ".") more:("(" Path ** "," ")")?;
        Number -> u8 = digits:r"[0-9]+" =>? { digits.parse() };
    }
    fn is_shared<T: Send + Sync + 'static>(_: &T) {}

    let (text, arena) = (" a . b(@c, d.e() ) ", Arena::new());
    let tree: SyntaxTree = Path::parser().syntax_tree(text);
    is_shared(&tree);
    let whole = Path::parse_in(text, &arena).unwrap();
    assert_eq!(tree.root().value_in::<Path>(&arena), Some(Ok(whole)));
    let inner: Vec<_> = tree.root().children().map(|node| node.value_in::<Path>(&arena).unwrap().unwrap()).collect();
    assert_eq!(inner.iter().map(|it| (it.parts, it.span.range())).collect::<Vec<_>>(), [("c", 7..9), ("d.e", 11..16)]);

    assert!(tree.root().value_in::<Number>(&arena).is_none());
    assert!(!parser(LETS).syntax_tree("").root().is::<Path>());
    let too_large = Number::parser().syntax_tree("256");
    assert_eq!(too_large.root().value_in::<Number>(&arena).unwrap().unwrap_err().kind(), ErrorKind::Action);
}
