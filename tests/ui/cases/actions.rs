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

mod missing_lifetime {
    pub struct Word<'a>(pub &'a str);
    gll::grammar! {
        One -> Word = text:r"[a-z]+" => { Word(text) };
        First -> Option<Word<'_>> = words:One* => { words.pop() };
    }
}

fn main() {}
