//! Errors, recovery and limits, as a user sees them.

mod error;
mod full_size;
mod grammar_bounds;
mod indentation;
mod java;
mod layout;
mod limits;
mod messages;
mod recovery;
mod render;
mod repairs;

use std::sync::LazyLock;

use gll::Parser;
use gll::dynamic::{Grammar, Untyped};

mod json {
    gll::grammar! {
        include "../../examples/grammars/json.gll";
    }
}

/// A small language whose author has given no thought to messages.
const SCRIPT: &str = r##"
    Program = Statement*;
    Statement = "let" Name "=" Expr ";" | Expr ";" | "if" Expr Block | "while" Expr Block | "return" Expr? ";";
    Block = "{" Statement* "}";
    Expr = Name | Number | String | "true" | "false" | "(" Expr ")"
         | Expr "(" Expr ** "," ")" | Expr "[" Expr "]" | Expr "." Name
         > "-" Expr | "!" Expr
         > left Expr ("*" | "/" | "%") Expr
         > left Expr ("+" | "-") Expr
         > left Expr ("<<" | ">>") Expr
         > none Expr ("<" | ">" | "==" | "!=") Expr
         > left Expr "&&" Expr;

    skip = r"\s+" | r"/\*(?s).*?\*/";
    #[word] token Name = r"[\p{L}_]\w*";
    token Number = r"[0-9]+";
    token String = r#""[^"\n]*""#;
"##;

/// Its work is cubic, and so is its forest.
const GAMMA3: &str = r#"S = S S S | S S | "b";"#;

/// A parser for the grammar's first rule.
fn parser(grammar: &str) -> Parser<Untyped> {
    let grammar = Grammar::new(grammar).unwrap();
    grammar.rule(grammar.rules().next().unwrap()).unwrap()
}

fn java(rule: &str) -> Parser<Untyped> {
    static JAVA: LazyLock<Grammar> = LazyLock::new(|| {
        Grammar::from_file(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/java/java.gll")).unwrap()
    });
    JAVA.rule(rule).unwrap()
}

/// Each input, with its error below it.
fn transcript<R: gll::Rule<Input = str>>(mut parser: Parser<R>, inputs: &[&str]) -> String {
    let entry = |input: &&str| format!("{}\n    {}\n", input.replace('\n', "⏎"), parser.recognize(input).unwrap_err());
    inputs.iter().map(entry).collect()
}
