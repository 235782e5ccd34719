//! ABNF, as RFC 5234 and RFC 7405 have it. Only `=` can follow the name that opens a rule, so layout is left to `lines`.

gll::grammar! {
    #![derive()]
    skip = Blank | Comment;

    token Blank = r"[\s\u{FEFF}]+";
    token Comment = r";[^\r\n]*";
    #[spanned] #[name = "a rule's name"] token Name = r"[A-Za-z][A-Za-z0-9_-]*";
    #[spanned] #[name = "a count"] token Count = r"[0-9]+|[0-9]*\*[0-9]*";
    #[name = "a string"] token Quoted = r#"(%[iIsS])?"[^"\r\n]*""#;
    #[name = "a value such as `%x20`"] token Value = r"%[bBdDxX][0-9A-Za-z.-]*";
    #[name = "a prose value"] token Prose = r"<[^<>]*>";

    File = Rule*;
    Rule = name:Name "=" ~ adds:"/"? body:Alternation;
    #[name = "an element"]
    Alternation = Concatenation ++ "/";
    #[spanned] #[name = "an element"]
    Concatenation = Repetition+;
    #[name = "an element"]
    Repetition = count:Count? ~ element:Element;
    #[spanned] #[name = "an element"]
    Element = Name
            | Quoted
            | Value
            | Prose
            | "(" Alternation ")" => Group
            | "[" Alternation "]" => Optional;
}
