//! The EBNF of the W3C, as section 6 of the XML specification has it. Numbers and headings are left to `lines`.

use std::ops::Range;

gll::grammar! {
    #![derive()]
    skip = Blank | Comment;

    token Blank = r"[\s\u{FEFF}]+";
    // Constraint notes are kept as comments are.
    #[spanned] token Comment = r"/\*[^*]*\*+([^*/][^*]*\*+)*/" | r"//[^\r\n]*" | r"#([^x\r\n][^\r\n]*)?" !"x"
                             | r"\[\s*(?i:wfc|vc|nsc)\s*:[^\]]+\]";
    #[spanned] #[name = "a name"] token Name = r"[\p{L}_]\w*([-.]\w+)*";
    #[name = "a string"] token Quoted = r#""[^"\r\n]*"|'[^'\r\n]*'"#;
    #[name = "a character such as `#x20`"] token Code = r"#x[0-9A-Fa-f]+";
    #[name = "a class such as `[a-z]`"] token Class = r"\[(\^\]|\])?[^\]\r\n]*\]" - "[]";

    File = Production*;
    Production = name:Name "::=" body:Choice;
    Choice = Sequence ++ "|";
    #[spanned]
    Sequence = Difference+;
    Difference = kept:Repetition ("-" refused:Repetition)*;
    Repetition = primary:Primary suffix:("?" | "*" | "+")?;
    #[spanned]
    Primary = Name
            | Quoted
            | Code
            | Class
            | "(" Choice? ")" => Group;

    #[skip()]
    Gap = Blank? (comments:Comment Blank?)*;

    // The inside of a class.
    #[skip()]
    Members = Member+;
    #[skip()]
    Member = first:Character ("-" last:Character | !("-" Character));
    #[skip()]
    Character = Code | !Code r"(?s:.)" => Plain;
}

/// The comments and constraint notes in text that was skipped.
pub fn comments(gap: &str) -> Vec<Range<usize>> {
    let arena = gll::Arena::new();
    let found = Gap::parse_in(gap, &arena).map(|gap| gap.comments).unwrap_or_default();
    found.iter().map(|comment| comment.span.range()).collect()
}
