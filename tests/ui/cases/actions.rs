gll::grammar! {
    token Digits = r"[0-9]+";
    Sum -> i64 = a:Sum "+" b:Digits => { a + b.size() }
        | digits:Digits => { digits }
        | "-" a:Sum => { -b }
        | "?" =>? { 0 }
        | "(" Name ")" => _;
    Name -> String = name:r"[a-z]+" => { name.to_owned() };

    #[derive(Debug)]
    Holder = "<" Name ">";
}

mod unknown_type {
    gll::grammar! {
        Flag -> Boolean = "yes" => { true } | "no" => { false };
        Flags -> usize = flags:Flag* => { flags.len() };
    }
}

fn main() {}
