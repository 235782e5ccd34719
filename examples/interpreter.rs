//! A small language, parsed into types that own their data, and interpreted.
//!
//! `cargo run --example interpreter -- "n = 3; while 0 < n { print n * n; n = n - 1; }"`

use std::collections::HashMap;
use std::process::ExitCode;

use gll::{Ast, Spanned};

mod syntax {
    gll::grammar! {
        #![derive()]
        skip = r"\s+" | r"#[^\n]*";
        #[word] #[spanned] #[name = "a name"] token Name = r"[a-z_][a-z_0-9]*";
        #[name = "a number"] token Number = r"[0-9]+";

        Program = Statement*;
        Block<X> = "{" X* "}";
        Statement = Name "=" Expr ";"                                      => Assign
                  | "print" Expr ";"                                       => Print
                  | "if" Expr Block<Statement> ("else" Block<Statement>)?  => If
                  | "while" Expr Block<Statement>                          => While;
        Expr = Number | Name | "(" Expr ")" => _
             > left Expr "*" Expr => Mul
             > left Expr "+" Expr => Add
                  | Expr "-" Expr => Sub
             > none Expr "<" Expr => Less;
    }
}

#[derive(Ast)]
#[ast(syntax::Program)]
struct Program(Vec<Statement>);

#[derive(Ast)]
#[ast(syntax::Statement)]
enum Statement {
    Assign(String, Expr),
    Print(Expr),
    If(Expr, Vec<Statement>, Option<Vec<Statement>>),
    While(Expr, Vec<Statement>),
}

#[derive(Ast)]
#[ast(syntax::Expr)]
enum Expr {
    Number(i64),
    Name(Spanned<String>),
    Mul(Box<Expr>, Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Less(Box<Expr>, Box<Expr>),
}

struct Machine<'o> {
    variables: HashMap<String, i64>,
    print: &'o mut dyn FnMut(i64),
}

impl Machine<'_> {
    fn execute(&mut self, statements: &[Statement]) -> Result<(), String> {
        for statement in statements {
            match statement {
                Statement::Assign(name, value) => _ = self.variables.insert(name.clone(), self.evaluate(value)?),
                Statement::Print(value) => self.evaluate(value).map(|value| (self.print)(value))?,
                Statement::If(test, then, _) if self.evaluate(test)? != 0 => self.execute(then)?,
                Statement::If(_, _, otherwise) => self.execute(otherwise.as_deref().unwrap_or_default())?,
                Statement::While(test, body) => {
                    while self.evaluate(test)? != 0 {
                        self.execute(body)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn evaluate(&self, expr: &Expr) -> Result<i64, String> {
        Ok(match expr {
            Expr::Number(number) => *number,
            Expr::Name(Spanned { value: name, span }) => {
                *self.variables.get(name).ok_or_else(|| format!("error: `{name}`, at bytes {span}, has no value"))?
            }
            Expr::Mul(a, b) => self.evaluate(a)?.wrapping_mul(self.evaluate(b)?),
            Expr::Add(a, b) => self.evaluate(a)?.wrapping_add(self.evaluate(b)?),
            Expr::Sub(a, b) => self.evaluate(a)?.wrapping_sub(self.evaluate(b)?),
            Expr::Less(a, b) => (self.evaluate(a)? < self.evaluate(b)?).into(),
        })
    }
}

fn run(text: &str, print: &mut dyn FnMut(i64)) -> Result<(), String> {
    // The machine recurses on the tree, so the tree must not be deep.
    let mut parser = Program::parser().with_limits(gll::Limits::new().depth(500));
    let Program(statements) = parser.parse(text).map_err(|error| error.render(text, "program"))?;
    Machine { variables: HashMap::new(), print }.execute(&statements)
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if let Err(message) = run(&text, &mut |value| println!("{value}")) {
        eprintln!("{}", message.trim_end());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[test]
fn runs_a_program_or_says_why_not() {
    let output = |text: &str| {
        let mut printed = Vec::new();
        run(text, &mut |value| printed.push(value)).map(|()| printed)
    };
    let euclid =
        "a = 84; b = 36; while 0 < b { if a < b { b = b - a; } else { a = a - b; if a < 1 { a = b; b = 0; } } }";
    assert_eq!(output(&format!("{euclid} print a; print 1 + 2 * a; # done")), Ok(vec![12, 25]));
    assert_eq!(output("print x;").unwrap_err(), "error: `x`, at bytes 6..7, has no value");
    assert!(output("print 9999999999999999999;").unwrap_err().contains("too large"));
    assert!(output(&format!("print 1{};", "+1".repeat(600))).unwrap_err().contains("nested deeper"));
}
