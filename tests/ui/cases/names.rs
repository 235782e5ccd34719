gll::grammar! {
    token Number = r"[0-9]+";
    Expr = Nubmer | "(" Exp ")" | Unheard;
    Expr = "again";
    term = Number;
    Statment |= "x";
    Statement = term ";" Name:Number => lower;
}

fn main() {}
