mod own {
    pub struct Expr;
    gll::grammar! {
        Expr -> Expr = "a" => { Expr };
    }
}

mod prelude {
    gll::grammar! {
        String = r"[a-z]+";
        Owned -> String = text:String => { text.to_owned() };
    }
}

fn main() {}
