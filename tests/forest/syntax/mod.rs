//! Syntax trees, lines and completion.

mod completion;
mod lines;
mod tree;

const LETS: &str = r##"
    skip = r"\s+" | r"#[^\n]*" | r"(?s)/\*.*?\*/";
    #[word] token Name = r"[a-z]+";
    token String = r#""[^"]*""#;
    Program = Let*;
    Let = "let" mutable:"mut"? name:Name value:("=" Expr)? ";";
    Expr = Name | String | "lambda" Expr => Lambda | "[" items:Expr ** "," "]" => List;
"##;
