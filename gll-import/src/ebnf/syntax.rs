//! The EBNF of the W3C, as section 6 of the XML specification has it. Numbers and headings are left to `lines`.

gll::grammar! {
    #![derive()]
    skip = Blank | Comment;

    token Blank = r"[\s\u{FEFF}]+";
    // Constraint notes are kept as comments are.
    token Comment = r"/\*[^*]*\*+([^*/][^*]*\*+)*/" | r"//[^\r\n]*" | r"#([^x\r\n][^\r\n]*)?" !"x"
                             | r"\[\s*(?i:wfc|vc|nsc)\s*:[^\]]+\]";
    #[spanned] #[name = "a name"] token Name = r"[\p{L}_]\w*([-.]\w+)*";
    #[name = "a string"] token Quoted = r#""[^"\r\n]*"|'[^'\r\n]*'"#;
    #[name = "a character such as `#x20`"] token Code = r"#x[0-9A-Fa-f]+";
    #[name = "a class such as `[a-z]`"] token Class = r"\[(\^\]|\])?[^\]\r\n]*\]" - "[]";

    File = Production*;
    Production = name:Name "::=" body:Choice;
    #[name = "a symbol"]
    Choice = Sequence ++ "|";
    #[spanned] #[name = "a symbol"]
    Sequence = Difference+;
    #[name = "a symbol"]
    Difference = kept:Repetition ("-" refused:Repetition)*;
    Repetition = primary:Primary suffix:("?" | "*" | "+")?;
    #[spanned]
    Primary = Name
            | Quoted
            | Code
            | Class
            | "(" Choice? ")" => Group;
}
