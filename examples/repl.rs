//! A calculator that reads on while its input is unfinished. A line that ends in `?` asks what may come there.
//!
//! ```sh
//! cargo run --features syntax --example repl
//! ```

use std::io::{self, BufRead, Write};

use gll::syntax::Status;

gll::grammar! {
    skip = r"\s+" | r"(?s)/\*.*?\*/";
    token Number = r"[0-9]+(\.[0-9]+)?";

    Expr -> f64
        = digits:Number                      =>? { digits.parse() }
        | "(" inner:Expr ")"                 => { inner }
        | "sqrt" "(" inner:Expr ")"          => { inner.sqrt() }
        | "square" "(" inner:Expr ")"        => { inner * inner }
        > left left:Expr "*" right:Expr      => { left * right }
        > left left:Expr "+" right:Expr      => { left + right };
}

fn main() -> io::Result<()> {
    converse(io::stdin().lock(), io::stdout())
}

fn converse(input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let (mut parser, mut lines, mut text) = (Expr::parser(), input.lines(), String::new());
    loop {
        write!(output, "{}", if text.is_empty() { "> " } else { "| " })?;
        output.flush()?;
        let Some(line) = lines.next().transpose()? else { return Ok(()) };
        if let Some(begun) = line.strip_suffix('?') {
            let asked = text.clone() + begun;
            let completion = parser.complete(&asked, asked.len()).map_err(io::Error::other)?;
            let names: Vec<_> = completion.candidates().iter().map(|candidate| candidate.name()).collect();
            writeln!(output, "{}", names.join(" "))?;
            continue;
        }
        text = text + &line + "\n";
        if parser.complete(&text, text.len()).is_ok_and(|completion| completion.status() == Status::Unfinished) {
            continue;
        }
        match parser.parse(&std::mem::take(&mut text)) {
            Ok(value) => writeln!(output, "{value}")?,
            Err(error) => writeln!(output, "{error}")?,
        }
    }
}

#[test]
fn it_waits_for_unfinished_input_only() {
    let mut output = Vec::new();
    converse("2 * (3 +\nsq?\n/* four\n*/ 4)\n1 + )\n".as_bytes(), &mut output).unwrap();
    let expected = "> | sqrt square\n| | 14\n> 1:5: expected `(`, `sqrt`, `square` or Number, found `)`\n> ";
    assert_eq!(String::from_utf8(output).unwrap(), expected);
}
