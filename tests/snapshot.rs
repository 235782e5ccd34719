//! Snapshot tests of a grammar, to copy into your own crate.
//!
//! Add `insta` as a dev-dependency, write each test with an empty `@""`, and run
//! `cargo insta test --review` to fill it in. A later change to the grammar then shows as a diff.

use insta::assert_snapshot;

gll::grammar! {
    skip = r"\s+";
    token Number = r"[0-9]+";

    Expr = Number             => Num
         > Expr "^" Expr      => Pow
         > left Expr "+" Expr => Add;
}

#[test]
fn a_sum() -> Result<(), gll::Error> {
    assert_snapshot!(Expr::forest("1+2")?, @r#"
    Expr.Add 0..3
      Expr.Num 0..1
        Number 0..1 "1"
      "+" 1..2
      Expr.Num 2..3
        Number 2..3 "2"
    "#);
    Ok(())
}

/// The level of `^` has no `left` or `right`, and the snapshot shows what that leaves open.
#[test]
fn powers_group_both_ways() -> Result<(), gll::Error> {
    assert_snapshot!(Expr::forest("2^3^4")?, @r#"
    Expr.Pow 0..5 ambiguous
      reading Expr.Pow
        Expr.Num 0..1
          Number 0..1 "2"
        "^" 1..2
        Expr.Pow 2..5
          Expr.Num 2..3
            Number 2..3 "3"
          "^" 3..4
          Expr.Num 4..5
            Number 4..5 "4"
      reading Expr.Pow
        Expr.Pow 0..3
          Expr.Num 0..1 (see above)
          "^" 1..2
          Expr.Num 2..3 (see above)
        "^" 3..4
        Expr.Num 4..5 (see above)
    "#);
    Ok(())
}

/// A tree is one line, without spans, which suits a table of short cases.
#[test]
fn sums_group_to_the_left() -> Result<(), gll::Error> {
    let trees: Vec<_> = Expr::forest("1 + 2 + 3")?.trees().map(|tree| tree.to_string()).collect();
    assert_snapshot!(trees.join("\n"), @r#"(Expr.Add (Expr.Add (Expr.Num "1") "+" (Expr.Num "2")) "+" (Expr.Num "3"))"#);
    Ok(())
}

#[test]
fn a_missing_operand() {
    assert_snapshot!(Expr::forest("1 +").unwrap_err(), @"1:4: expected Number, found the end of the input");
}
