//! Prints the tree and the value of an arithmetic expression.
//!
//! `cargo run --example calc -- "1 + 2 * 3"`

use std::process::ExitCode;

gll::grammar! {
    skip = r"\s+";

    #[name = "a number"]
    token Number = r"[0-9]+(\.[0-9]+)?";

    /// An arithmetic expression.
    #[derive(Debug)]
    Expr = Number              => Num
         | "(" Expr ")"        => _
         > right Expr "^" Expr => Pow
         > "-" Expr            => Neg
         > left Expr "*" Expr  => Mul
              | Expr "/" Expr  => Div
         > left Expr "+" Expr  => Add
              | Expr "-" Expr  => Sub;
}

impl Expr<'_> {
    fn value(&self) -> f64 {
        match self {
            Expr::Num(digits) => digits.parse().expect("a `Number` is a float"),
            Expr::Pow(a, b) => a.value().powf(b.value()),
            Expr::Neg(a) => -a.value(),
            Expr::Mul(a, b) => a.value() * b.value(),
            Expr::Div(a, b) => a.value() / b.value(),
            Expr::Add(a, b) => a.value() + b.value(),
            Expr::Sub(a, b) => a.value() - b.value(),
        }
    }
}

/// Parsing takes any depth, but `value` and `Debug` recurse, so the text must not be too long for them.
const LONGEST: usize = 2_000;

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if text.is_empty() || text.len() > LONGEST {
        eprintln!("usage: calc EXPRESSION, of at most {LONGEST} bytes");
        return ExitCode::from(2);
    }
    match Expr::parse_in(&text, &gll::Arena::new()) {
        Ok(expr) => println!("{expr:?}\n= {}", expr.value()),
        Err(error) => {
            eprintln!("{}", error.render(&text, "expression").trim_end());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn operators_bind_as_in_mathematics() {
    let value = |text| Expr::parse_in(text, &gll::Arena::new()).unwrap().value();
    assert_eq!(
        ["1 + 2 * 3", "8 - 4 - 2", "-2 ^ 2", "2 ^ 3 ^ 2", "(1.5 + 1.5) / 2"].map(value),
        [7.0, 2.0, -4.0, 512.0, 1.5]
    );
}
