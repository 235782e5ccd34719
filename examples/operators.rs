//! A calculator whose operators come from a table that is read as the program runs.
//!
//! ```sh
//! cargo run --features dynamic --example operators -- "2 ^ -3 * 4"
//! cargo run --features dynamic --example operators -- "1 + 2 * 3" my-table.txt
//! ```

use std::error::Error;
use std::process::ExitCode;

use gll::Parser;
use gll::dynamic::{Combinator, Nonterminal, Piece, Rules, Typed, choice, regex};

/// One precedence level on each line, tightest first: how it groups, and then each symbol with its meaning.
pub(crate) const TABLE: &str = "
    right   ^ Pow
    prefix  - Neg
    left    * Mul  / Div
    left    + Add  - Sub
";

pub(crate) fn calculator(table: &str) -> Result<Parser<Typed<f64>>, Box<dyn Error>> {
    let mut rules = Rules::new();
    rules.skip(regex(" +"));
    let expr = rules.declare("E");
    let number = regex(r"[0-9]+(\.[0-9]+)?").described("a number").try_map(|digits| digits.parse()).label("Num");
    let mut levels = rules.define(expr, number.or(("(", expr, ")").map(|(_, inner, _)| inner)));
    levels.described("an expression");

    for line in table.lines() {
        let words: Vec<_> = line.split_whitespace().collect();
        let Some((&grouping, entries)) = words.split_first() else { continue };
        let operators = entries.chunks(2).map(|entry| match *entry {
            [symbol, meaning] if grouping == "prefix" => prefix(expr, symbol, meaning),
            [symbol, meaning] => infix(expr, symbol, meaning),
            _ => Err(format!("`{}` has no meaning after it", entry[0])),
        });
        let operators = choice(operators.collect::<Result<Vec<_>, _>>()?);
        match grouping {
            "left" => levels.left(operators),
            "right" => levels.right(operators),
            "none" => levels.none(operators),
            "prefix" => levels.level(operators),
            _ => return Err(format!("`{grouping}` is not left, right, none or prefix").into()),
        };
    }
    Ok(rules.parser(expr)?)
}

fn prefix(expr: Nonterminal<f64>, symbol: &str, meaning: &str) -> Result<Piece<f64>, String> {
    let apply: fn(f64) -> f64 = match meaning {
        "Neg" => |a| -a,
        "Sqrt" => f64::sqrt,
        _ => return Err(format!("no prefix operator means `{meaning}`")),
    };
    Ok((symbol, expr).map(move |(_, a)| apply(a)).label(meaning))
}

fn infix(expr: Nonterminal<f64>, symbol: &str, meaning: &str) -> Result<Piece<f64>, String> {
    let apply: fn(f64, f64) -> f64 = match meaning {
        "Add" => |a, b| a + b,
        "Sub" => |a, b| a - b,
        "Mul" => |a, b| a * b,
        "Div" => |a, b| a / b,
        "Pow" => f64::powf,
        "Max" => f64::max,
        _ => return Err(format!("no infix operator means `{meaning}`")),
    };
    Ok((expr, symbol, expr).map(move |(a, _, b)| apply(a, b)).label(meaning))
}

fn run() -> Result<f64, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let input = arguments.next().ok_or("usage: operators EXPRESSION [TABLE]")?;
    let table = arguments.next().map_or(Ok(TABLE.into()), std::fs::read_to_string)?;
    Ok(calculator(&table)?.parse(&input).map_err(|error| error.render(&input, "expression"))?)
}

fn main() -> ExitCode {
    match run() {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.to_string().trim_end());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn the_table_decides_the_value() {
    let value = |table, input| calculator(table).unwrap().parse(input).unwrap();
    assert_eq!(value(TABLE, "2 ^ -3 * 4"), 0.5);
    assert_eq!(value(TABLE, "1 + 2 * 3"), 7.0);
    assert_eq!(value("left plus Add\nleft * Mul\nprefix √ Sqrt", "√ 1 plus 2 * 3"), 3.0);
    assert_eq!(calculator("left + Plus").unwrap_err().to_string(), "no infix operator means `Plus`");
}
