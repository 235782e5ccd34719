//! The input of yacc and bison. Of C, it knows only enough to find the brace that ends a block.

gll::grammar! {
    skip = Blank | Comment;

    token Blank = r"[\s\u{FEFF}]+";
    token Comment = r"/\*[^*]*\*+([^*/][^*]*\*+)*/|//[^\r\n]*";
    #[name = "a name"] token Name = r"[A-Za-z_.][A-Za-z0-9_.-]*";
    #[name = "a character in quotes"] token Character = r"'([^'\\\r\n]|\\.)*'";
    #[name = "a string"] token Quoted = r#""([^"\\\r\n]|\\(?s:.))*""#;
    #[name = "a number"] token Number = r"[0-9]+|0[xX][0-9A-Fa-f]+";
    #[spanned] #[name = "a declaration"] token Directive = r"%[A-Za-z][A-Za-z_-]*" - InRule;
    token InRule = r"%(prec|empty|dprec|merge)";
    token CText = Comment | Character | Quoted | r#"[^{}%"'/]+|["'/]"#;
    #[spanned] #[name = "`%%`"] token Epilogue = r"%%(?s:.)*";

    #[derive()]
    File = ";"* (declarations:Declaration ";"*)* "%%" entries:Entry* epilogue:Epilogue?;

    #[derive()] #[spanned]
    Declaration = text(Prologue) => Prologue | Directive Argument* => Directive;
    #[derive()] #[spanned] #[name = "an argument"]
    Argument = Symbol
             | "_" ~ "(" Quoted ")" => Translated
             | Number
             | text(Tag | Code | "=" | ",") => Other;

    #[derive()]
    Entry = Rule | !Expect Declaration ";" => Declaration;
    #[derive()]
    Rule = name:Head Field? ":" alternatives:Alternative ++ (";"* "|") ";"*;
    #[spanned]
    Head = Name;
    #[derive()] #[spanned] #[name = "a symbol"]
    Alternative = Part*;
    #[derive()] #[spanned] #[name = "a symbol"]
    Part = Symbol Field? !":"               => Symbol
         | ("=" | Tag)? Code Field?         => Action
         | "%?" Code                        => Predicate
         | "%prec" Symbol                   => Prec
         | "%empty"                         => Empty
         | ("%dprec" Number | "%merge" Tag) => Choice
         | Expect Number                    => Expect;
    Expect = r"%expect(-rr)?";
    #[derive()] #[spanned]
    Symbol = Name | Character | Quoted;
    #[derive()]
    Field = "[" Name "]";

    #[skip()] #[name = "a type"]
    Tag = "<" (Tag | r"([^<>-]|->)+" | "-" ~ !">")* ">";
    #[skip()] #[name = "a block of code"]
    Code = "{" (Code | CText | "%")* "}";
    #[skip()] #[name = "`%{`"]
    Prologue = "%{" (CText | "{" | "}" | "%" ~ !"}")* "%}";

    /// A file as far as a brace that is in no block.
    #[skip()]
    Opening = (Prologue | Code | CText | "%")* "{";
}

/// The text of a character or string in quotes, with the escapes of C. It is `None` if one of them is unknown.
pub fn unquote(quoted: &str) -> Option<String> {
    let (mut text, mut rest) = (String::new(), &quoted[1..quoted.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let number = |start: usize, most: usize, radix: u32| {
            let end = start + escape[start..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            Some((char::from_u32(u32::from_str_radix(&escape[start..end], radix).ok()?)?, end))
        };
        let (c, length) = match escape.chars().next()? {
            '0'..='7' => number(0, 3, 8)?,
            'x' | 'U' => number(1, 8, 16)?,
            'u' => number(1, 4, 16)?,
            c => ("\u{7}\u{8}\u{c}\n\r\t\u{b}\\'\"?".chars().nth("abfnrtv\\'\"?".find(c)?)?, 1),
        };
        text.extend(plain.chars().chain([c]));
        rest = &escape[length..];
    }
    Some(text + rest)
}
