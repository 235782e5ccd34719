mod syntax {
    gll::grammar! {
        #![derive()]
        Word = r"[a-z]+";
        Pair = Word "," Word;
    }
}

#[derive(gll::Ast)]
struct NoRule(String);

#[derive(gll::Ast)]
#[ast(syntax::Word)]
struct Borrowing<'a>(&'a str);

#[derive(gll::Ast)]
#[ast(syntax::Pair)]
struct BadOptions(#[ast(skip)] NoRule, #[ast(rename = 1.5)] NoRule);

#[derive(gll::Ast)]
#[ast(syntax::Pair)]
struct Sound(NoRule, Box<NoRule>);

#[derive(gll::Ast)]
#[ast("syntax::Word")]
struct Quoted(String);

fn main() {
    let _: NoRule = "a".parse().unwrap();
    let _: BadOptions = "a,b".parse().unwrap();
}
