//! The grammars have four mistakes, and `main` one. The code that uses the grammars has none.

mod syntax {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        Expr = Number => Num | "-" Expr => Neg;
        Pair = Expr "," Expr;
        Quoted<X> = "'" X $ "'";
        Length -> usize = inner:Quoted<Size> => { inner };
        Size -> usize = stars:"*"+ => { stars };
    }
    gll::grammar! {
        #[derive Debug]
        Other = "a" => A | "b" => B;
    }
}

use syntax::Expr::Neg;
use syntax::{Expr, Other, Pair};

impl Expr<'_> {
    fn depth(&self) -> usize {
        match self {
            Expr::Num(digits) => digits.len(),
            Neg(inner) => inner.depth() + 1,
        }
    }
}

#[derive(gll::Ast)]
#[ast(syntax::Expr)]
enum Owned {
    Num(u8),
    Neg(Box<Owned>),
}

fn first<'a>(Pair(first, _): Pair<'a>) -> &'a Expr<'a> {
    first
}

fn main() {
    let arena = gll::Arena::new();
    let _ = first(Pair::parse_in("1,2", &arena).unwrap()).depth();
    let _: gll::Parser<Expr> = Expr::parser();
    let _ = Other::parse("a") == Ok(Other::A);
    let _: Owned = "1".parse().unwrap();
    let _: u8 = "a mistake of its own";
}
