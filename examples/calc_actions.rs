//! A calculator that builds no tree: each alternative computes its value.
//!
//! `cargo run --example calc_actions -- "max(2, 3) ^ 2 - 7 / 2"`

use std::process::ExitCode;

gll::grammar! {
    skip = r"\s+";
    #[name = "a number"] token Digits = r"[0-9]+";
    #[name = "a function"] token Name = r"[a-z]+";

    Expr -> i64 = digits:Digits                     =>? { digits.parse() }
                | name:Name "(" args:Expr ++ "," ")" =>? { call(name, &args) }
                | "(" Expr ")"                      => _
                > right a:Expr "^" b:Expr           =>? { Ok(a.checked_pow(b.try_into()?).ok_or(OVERFLOW)?) }
                > "-" a:Expr                        =>? { a.checked_neg().ok_or(OVERFLOW) }
                > left a:Expr "*" b:Expr            =>? { a.checked_mul(b).ok_or(OVERFLOW) }
                     | a:Expr "/" b:Expr            =>? { a.checked_div(b).ok_or("this division has no result") }
                > left a:Expr "+" b:Expr            =>? { a.checked_add(b).ok_or(OVERFLOW) }
                     | a:Expr "-" b:Expr            =>? { a.checked_sub(b).ok_or(OVERFLOW) };
}

const OVERFLOW: &str = "the result does not fit in 64 bits";

fn call(name: &str, args: &[i64]) -> Result<i64, String> {
    match name {
        "min" => Ok(args.iter().copied().fold(i64::MAX, i64::min)),
        "max" => Ok(args.iter().copied().fold(i64::MIN, i64::max)),
        _ => Err(format!("there is no function `{name}`")),
    }
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match Expr::parse(&text) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprint!("{}", error.render(&text, "expression"));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn computes_or_points_at_what_failed() {
    assert_eq!(Expr::parse("max(2, 3) ^ 2 - 7 / 2"), Ok(6));
    let error = |text| Expr::parse(text).unwrap_err().to_string();
    assert_eq!(error("1 + 4 / (2 - 2)"), "1:5: this division has no result");
    assert_eq!(error("2 * sin(0)"), "1:5: there is no function `sin`");
    assert_eq!(error("1 + 2 ^ 64"), "1:5: the result does not fit in 64 bits");
}
