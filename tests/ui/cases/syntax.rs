gll::grammar! {
    First = "a" Second
    Second = "b" | ;
    Third = "c" | left Third "+" Third;
    Fourth = ("d" => D) "e";
    Fifth -> u8 = a:First => u8::from(a.is_empty());
    #[spaned]
    Sixth = "f"{3,2};
}

fn main() {}
