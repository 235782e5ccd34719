//! The typed tree takes Java's reading of text that looks as if it had two.

use gll::Arena;
use gll_java::{Block, BlockStatement, Cases, Expr, LambdaBody, RuleBody, Statement, SwitchLabel, SwitchRule};

macro_rules! assert_parses {
    ($rule:ident, $text:literal, $pattern:pat) => {{
        let arena = Arena::new();
        let tree = $rule::parse_in($text, &arena).unwrap();
        assert!(matches!(tree, $pattern), "{} gave {tree:#?}", $text);
    }};
}

#[test]
fn operators_group_by_precedence() {
    assert_parses!(Expr, "a - b - c * d", Expr::Subtract(Expr::Subtract(..), Expr::Multiply(..)));
    assert_parses!(Expr, "a+++b", Expr::Add(Expr::PostIncrement(_), Expr::Name("b")));
    assert_parses!(Expr, "-a.b++", Expr::Minus(Expr::PostIncrement(Expr::Field { name: "b", .. })));
    assert_parses!(Expr, "a = b ? c : d", Expr::Assign { value: Expr::Conditional { .. }, .. });
}

#[test]
fn a_sign_follows_only_a_primitive_cast() {
    assert_parses!(Expr, "(a) - b", Expr::Subtract(Expr::Parenthesized(_), _));
    assert_parses!(Expr, "(int) - b", Expr::PrimitiveCast { operand: Expr::Minus(_), .. });
}

#[test]
fn a_lambda_takes_all_that_follows_even_under_a_cast() {
    assert_parses!(
        Expr,
        "(A) b -> c + d",
        Expr::ReferenceCast { operand: Expr::Lambda { body: LambdaBody::Expr(Expr::Add(..)), .. }, .. }
    );
}

#[test]
fn the_first_arrow_belongs_to_the_case() {
    assert_parses!(
        Cases,
        "case A -> b -> c;",
        Cases::Rules([SwitchRule {
            label: SwitchLabel::Case([Expr::Name("A")]),
            body: RuleBody::Expr(Expr::Lambda { .. })
        }])
    );
}

#[test]
fn else_belongs_to_the_nearest_if() {
    assert_parses!(Statement, "if (a) if (b) c(); else d();", Statement::If { then: Statement::IfElse { .. }, .. });
}

#[test]
fn other_statements_win_over_expressions() {
    assert_parses!(BlockStatement, "A<B> c = d;", BlockStatement::Variables(_));
    assert_parses!(Statement, "yield -1;", Statement::Yield(Expr::Minus(_)));
    assert_parses!(Block, "{ switch (a) {} ++b; }", Block([_, _]));
}
