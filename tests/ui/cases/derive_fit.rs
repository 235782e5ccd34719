mod syntax {
    gll::grammar! {
        #![derive()]
        token Name = r"[a-z]+";
        Sign = "+" => Plus | "-" => Minus;
        Term = Name | "-" Term => Neg;
        Binding = name:Name "=" value:Term;
        Count -> usize = "*" => { 1 };
    }
}

#[derive(gll::Ast)]
#[ast(syntax::Sign)]
enum MissingVariant {
    Plus,
}

#[derive(gll::Ast)]
#[ast(syntax::Sign)]
enum UnknownVariant {
    Plus,
    Minsu,
}

#[derive(gll::Ast)]
#[ast(syntax::Term)]
enum TooManyFields {
    Name(String, String),
    Neg(Box<Self>),
}

#[derive(gll::Ast)]
#[ast(syntax::Binding)]
struct MissingField {
    name: String,
}

#[derive(gll::Ast)]
#[ast(syntax::Binding)]
struct UnknownField {
    name: String,
    valeu: Term,
}

#[derive(gll::Ast)]
#[ast(syntax::Binding)]
struct WrongTypes {
    name: Vec<String>,
    value: String,
}

#[derive(gll::Ast)]
#[ast(syntax::Binding)]
struct WrongFunction {
    #[ast(with = str::len)]
    name: String,
    value: Term,
}

#[derive(gll::Ast)]
#[ast(syntax::Term)]
enum Term {
    Name(String),
    Neg(Box<Term>),
}

#[derive(gll::Ast)]
#[ast(syntax::Trem)]
enum UnknownRule {
    Name(String),
    Neg(Box<Self>),
}

#[derive(gll::Ast)]
#[ast(syntax::Count)]
struct NoGeneratedType(usize);

fn main() {}
