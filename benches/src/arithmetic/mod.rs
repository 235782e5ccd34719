//! Left-associative `+ - * /` with parentheses, to a typed tree.

mod tree;
mod with_peg;
mod with_pest;

lalrpop_util::lalrpop_mod!(with_lalrpop, "/arithmetic/arithmetic.rs");

use std::hint::black_box;

use gll::Arena;

use crate::race::{race, time};
use crate::report::{Report, Target};
use crate::{Result, input};
use tree::Op;

pub const NAME: &str = "Arithmetic";

gll::grammar! {
    skip = r" +";
    token Number = r"[0-9]+";

    #[derive(Debug)]
    Expr = Number             => Num
         | "(" Expr ")"       => _
         > left Expr "*" Expr => Mul
              | Expr "/" Expr => Div
         > left Expr "+" Expr => Add
              | Expr "-" Expr => Sub;
}

pub fn run(report: &mut Report) -> Result {
    let text = &input::expr(input::EXPR_BYTES)[..];
    let lalrpop = with_lalrpop::SumParser::new();

    let arena = Arena::new();
    let ours = Expr::parse_in(text, &arena)?;
    let theirs = [with_peg::parse(text), with_pest::parse(text), lalrpop.parse(text).unwrap()];
    if !theirs.into_iter().all(|theirs| same_tree(&ours, &theirs)) {
        return Err("the arithmetic parsers built different trees".into());
    }
    drop(arena);

    let [gll, peg, lalrpop, pest] = race([
        &mut || time(|| parse(text)),
        &mut || time(|| with_peg::parse(text)),
        &mut || time(|| lalrpop.parse(text).unwrap()),
        &mut || time(|| with_pest::parse(text)),
    ]);
    let peers = [
        ("rust-peg", peg, Target::AtLeast(1.75)),
        ("lalrpop", lalrpop, Target::AtLeast(1.0)),
        ("pest", pest, Target::None),
    ];
    report.speeds(NAME, text.len(), gll, &peers);
    Ok(())
}

/// Parses with a new parser into a new arena, which is returned so that freeing it is not timed.
pub fn parse(text: &str) -> Arena {
    let arena = Arena::new();
    black_box(Expr::parse_in(text, &arena).unwrap());
    arena
}

// The trees are as deep as the input is long, so this does not recurse.
fn same_tree(ours: &Expr<'_>, theirs: &tree::Expr<'_>) -> bool {
    use tree::Expr::{Bin, Num};
    let mut pending = vec![(ours, theirs)];
    while let Some(pair) = pending.pop() {
        match pair {
            (Expr::Num(a), Num(b)) if a == b => {}
            (Expr::Add(a, b), Bin(c, Op::Add, d))
            | (Expr::Sub(a, b), Bin(c, Op::Sub, d))
            | (Expr::Mul(a, b), Bin(c, Op::Mul, d))
            | (Expr::Div(a, b), Bin(c, Op::Div, d)) => pending.extend([(*a, &**c), (*b, &**d)]),
            _ => return false,
        }
    }
    true
}
