//! The wording of syntax errors.

use gll::dynamic::Loader;
use insta::assert_snapshot;

use crate::{SCRIPT, json, parser, transcript};

#[test]
fn names_stand_for_rules_and_tokens() {
    let inputs = [" ", r#"{"a": 1,}"#, r#"{"a" 1}"#, "{a: 1}", "[1 2]", "[-]", "[1] x"];
    assert_snapshot!(transcript(json::Value::parser(), &inputs), @r#"
     
        1:2: expected a value, found the end of the input
    {"a": 1,}
        1:9: expected a string, found `}`
    {"a" 1}
        1:6: expected `:`, found `1`
    {a: 1}
        1:2: expected `}` or a string, found `a`
    [1 2]
        1:4: expected `,` or `]`, found `2`
    [-]
        1:2: `-` is not complete (1:3: it breaks off at `]`)
    [1] x
        1:5: expected the end of the input, found `x`
    "#);
}

#[test]
fn a_named_rule_stands_for_its_operators() {
    let grammar = r#"skip = " "; E = "1" | "(" E ")" > left E Op E; #[name = "a sign"] Op = "+" | "-";"#;
    assert_eq!(parser(grammar).recognize("(1 ;").unwrap_err().expected(), ["`)`", "a sign"]);
}

#[test]
fn long_lists_are_folded_and_leave_out_what_is_skipped() {
    let inputs = ["let x = ;", "x y", "f(a b)", "if a { ) }", "}", "a + /* b */ ;"];
    assert_snapshot!(transcript(parser(SCRIPT), &inputs), @r"
    let x = ;
        1:9: expected Expr, found `;`
    x y
        1:3: expected `;` or an operator, found `y`
    f(a b)
        1:5: expected `)`, `,` or an operator, found `b`
    if a { ) }
        1:8: expected `}` or Statement, found `)` (1:6: this `{` is not closed)
    }
        1:1: expected Statement or the end of the input, found `}`
    a + /* b */ ;
        1:13: expected Expr, found `;`
    ");
}

#[test]
fn a_list_that_stays_long_is_cut_but_keeps_what_says_most() {
    let grammar = r#"S = "<" ("a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "}" | Z)?; token Z = "z";"#;
    let error = parser(grammar).recognize("<!").unwrap_err();
    assert_snapshot!(error.message(), @"expected `}`, `a`, `b`, `c`, Z, the end of the input or one of 5 others, found `!`");
    assert_eq!(error.expected().len(), 11);
}

#[test]
fn what_was_found_is_a_whole_word_or_token() {
    let long = format!("[{}]", "x".repeat(100));
    let inputs = ["[nothing]", "[größe]", "[truex]", r#"[1 "a b c"]"#, "[1 -2.5e3]", "[🦀]", &long];
    assert_snapshot!(transcript(json::Value::parser(), &inputs), @r#"
    [nothing]
        1:2: expected `]` or a value, found `nothing`
    [größe]
        1:2: expected `]` or a value, found `größe`
    [truex]
        1:6: expected `,` or `]`, found `x` in `truex`
    [1 "a b c"]
        1:4: expected `,` or `]`, found `"a b c"`
    [1 -2.5e3]
        1:4: expected `,` or `]`, found `-2.5e3`
    [🦀]
        1:2: expected `]` or a value, found `🦀`
    [xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx]
        1:2: expected `]` or a value, found `xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…`
    "#);
    assert_snapshot!(transcript(parser(r#"S = "a" ("b" | "\n" "c");"#), &["a b", "a\tb", "a\n\n", "ac"]), @r"
    a b
        1:2: expected `b` or a line break, found a space
    a	b
        1:2: expected `b` or a line break, found a tab
    a⏎⏎
        2:1: expected `c`, found the end of the line
    ac
        1:2: expected `b` or a line break, found `c` in `ac`
    ");
}

#[test]
fn a_line_break_of_the_wrong_kind_is_told_apart() {
    let error = parser(r#"S = "a" "\n";"#).recognize("a\r\n").unwrap_err();
    assert_eq!(error.message(), "expected a line break, found a carriage return");
}

#[test]
fn regexes_are_put_in_words() {
    let regexes = [
        r"[0-9]",
        r"\d+",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?",
        r"[0-9]{4}-[0-9]{2}",
        r"[0-9a-fA-F]{4}",
        r"0x[0-9a-f]+",
        r"[a-z]",
        r"[A-Z]{2}",
        r"[a-zA-Z0-9]",
        r"[a-z]+",
        r"[A-Z][a-z]*",
        r"\p{L}+",
        r"[a-zA-Z_]\w*",
        r"\s+",
        r"\r?\n",
        r"'[^']*'",
        r"[+-]",
        r"[a-f]",
        r"[#@][a-z]+",
        r"yes|no|[0-9]+",
        r"[^,]",
        r"[^,]+",
        r"\p{Greek}+",
    ];
    let line = |regex| {
        let error = parser(&format!(r##"S = r#"{regex}"#;"##)).recognize("").unwrap_err();
        format!("{regex:30}{}\n", error.expected().join(" | "))
    };
    assert_snapshot!(regexes.map(line).concat(), @r"
    [0-9]                         a digit
    \d+                           a number
    -?(0|[1-9][0-9]*)(\.[0-9]+)?  a number
    [0-9]{4}-[0-9]{2}             a digit
    [0-9a-fA-F]{4}                a hexadecimal digit
    0x[0-9a-f]+                   `0x…`
    [a-z]                         a lower-case letter
    [A-Z]{2}                      a capital letter
    [a-zA-Z0-9]                   a letter or digit
    [a-z]+                        a lower-case word
    [A-Z][a-z]*                   a capitalized word
    \p{L}+                        a word
    [a-zA-Z_]\w*                  a name
    \s+                           a space
    \r?\n                         a line break
    '[^']*'                       text in quotes
    [+-]                          `+` | `-`
    [a-f]                         one of `a` to `f`
    [#@][a-z]+                    `#…` | `@…`
    yes|no|[0-9]+                 `no` | `yes` | a number
    [^,]                          a character
    [^,]+                         text
    \p{Greek}+                    text matching `\p{Greek}+`
    ");
}

#[test]
fn an_input_that_only_a_filter_refused_says_so() {
    assert_snapshot!(transcript(parser(SCRIPT), &["a < b < c;", "let if = 1;", "x + while;"]), @r"
    a < b < c;
        1:7: precedence does not allow `<` here; add brackets
    let if = 1;
        1:5: expected Name, found the keyword `if`
    x + while;
        1:5: expected Expr, found the keyword `while`
    ");

    let grammar = r#"
        S = "a" !"x" r"[a-z]" | "b" (!"x" r"[a-z]" | "0") | "c" &"x" r"[a-z]" | "d" &("x" "y") r"[a-z]"+
          | "e" (r"[a-z]+" - "if") "." | "f" Name;
        token Name = r"[a-z]+" - "goto";
        skip = " ";
    "#;
    assert_snapshot!(transcript(parser(grammar), &["a x", "b x", "c y", "d x z", "e if .", "f goto"]), @r"
    a x
        1:3: `x` is not allowed here
    b x
        1:3: expected `0`, found `x`, which is not allowed here
    c y
        1:3: expected `x`, found `y`
    d x z
        1:3: the text that starts with `x` is not what has to follow here
    e if .
        1:3: `if` is not allowed here
    f goto
        1:3: expected Name, found `goto`, which is not allowed here
    ");
}

#[test]
fn a_filter_that_only_ended_a_wrong_guess_is_not_mentioned() {
    let grammar = r#"S = (Word - "x") "::" | Word "="; token Word = r"[a-z]+";"#;
    assert_eq!(parser(grammar).recognize("x?").unwrap_err().to_string(), "1:2: expected `=`, found `?`");
}

#[test]
fn an_unclosed_bracket_is_pointed_at() {
    let inputs = ["[1, 2", "[1, 2}", "{\"a\": [1, {\"b\": []}\n", r#"[{"a":"#, "[[1], 2]]"];
    assert_snapshot!(transcript(json::Value::parser(), &inputs), @r#"
    [1, 2
        1:6: expected `,` or `]`, found the end of the input (1:1: this `[` is not closed)
    [1, 2}
        1:6: expected `,` or `]`, found `}` (1:1: this `[` is not closed)
    {"a": [1, {"b": []}⏎
        2:1: expected `,` or `]`, found the end of the input (1:7: this `[` is not closed)
    [{"a":
        1:7: expected a value, found the end of the input (1:2: this `{` is not closed)
    [[1], 2]]
        1:9: expected the end of the input, found `]`
    "#);
    let inputs = ["let x = (1 + 2;", "a[(1];", "if a { f(b)(c); ", "f(g(a) < b", "a << b", "a < b"];
    assert_snapshot!(transcript(parser(SCRIPT), &inputs), @r"
    let x = (1 + 2;
        1:15: expected `)` or an operator, found `;` (1:9: this `(` is not closed)
    a[(1];
        1:5: expected `)` or an operator, found `]` (1:3: this `(` is not closed)
    if a { f(b)(c); 
        1:17: expected `}` or Statement, found the end of the input (1:6: this `{` is not closed)
    f(g(a) < b
        1:11: expected `)`, `,` or an operator, found the end of the input (1:2: this `(` is not closed)
    a << b
        1:7: expected `;` or an operator, found the end of the input
    a < b
        1:6: expected `;` or an operator, found the end of the input
    ");
}

#[test]
fn an_unclosed_bracket_is_found_however_far_back() {
    for end in ["", "}"] {
        let error = json::Value::parser().recognize(&format!("[{}1{end}", "1,".repeat(50_000))).unwrap_err();
        assert_eq!(error.related(), Some(((0..1).into(), "this `[` is not closed")));
    }
}

#[test]
fn quotes_and_angles_in_rules_are_brackets_only_where_they_pair() {
    let grammar = r#"S = ("'" (r"[a-z]+" | "{" S "}")* "'" | "T" "<" S ">" | "()")+ ".";"#;
    assert_snapshot!(transcript(parser(grammar), &["'ab", "'a''b'", "'a{'b'.", "T<'a'.", "T<().>", "()"]), @r"
    'ab
        1:4: expected `'`, `{` or a lower-case word, found the end of the input (1:1: this `'` is not closed)
    'a''b'
        1:7: expected `'`, `()`, `.` or `T`, found the end of the input
    'a{'b'.
        1:8: expected `}`, found the end of the input (1:3: this `{` is not closed)
    T<'a'.
        1:7: expected `>`, found the end of the input (1:2: this `<` is not closed)
    T<().>
        1:7: expected `'`, `()`, `.` or `T`, found the end of the input
    ()
        1:3: expected `'`, `()`, `.` or `T`, found the end of the input
    ");
}

#[test]
fn an_unclosed_token_shows_both_its_ends() {
    assert_snapshot!(transcript(json::Value::parser(), &["[\"ab\n]", "[\"ab", r#"["a\qb"]"#, "[1 \"ab"]), @r#"
    ["ab⏎]
        1:2: this `"` is not closed (1:5: the line ends here)
    ["ab
        1:2: this `"` is not closed (1:5: the input ends here)
    ["a\qb"]
        1:2: the text after this `"` is malformed (1:5: it breaks off at `q`)
    [1 "ab
        1:4: expected `,` or `]`, found `"` (1:7: the input ends before that `"` is closed)
    "#);
    assert_snapshot!(transcript(parser(SCRIPT), &["x; /* ab"]), @r"
    x; /* ab
        1:4: expected Statement or the end of the input, found `/*` (1:9: the input ends before that `/*` is closed)
    ");
    let date = r#"Date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";"#;
    assert_snapshot!(transcript(parser(date), &["2024-1x-01", "2024-01"]), @r"
    2024-1x-01
        1:1: `2024-1` is not complete (1:7: it breaks off at `x`)
    2024-01
        1:1: `2024-01` is not complete (1:8: the input ends here)
    ");
}

#[test]
fn a_token_that_stops_short_is_not_complete() {
    assert_snapshot!(transcript(parser(r#"S = r"[0-9]{4}";"#), &["24", "2", "24x", "x"]), @r"
    24
        1:1: `24` is not complete (1:3: the input ends here)
    2
        1:1: `2` is not complete (1:2: the input ends here)
    24x
        1:1: `24` is not complete (1:3: it breaks off at `x`)
    x
        1:1: expected a digit, found `x`
    ");
    let named = r##"skip = " "; S = Colour | Code ";"; token Colour = r"#[0-9a-f]{6}"; token Code = r"[A-Z]{3}";"##;
    assert_snapshot!(transcript(parser(named), &["#12", "#", "EU ;"]), @r"
    #12
        1:1: `#12` is not complete (1:4: the input ends here)
    #
        1:1: `#` is not complete (1:2: the input ends here)
    EU ;
        1:1: `EU` is not complete (1:3: it breaks off at a space)
    ");
}

#[test]
fn bytes_are_escaped() {
    let grammar = Loader::bytes().load(r#"input [u8]; File = b"\x89PNG" br"[\x00\x01]" br"(?s).";"#).unwrap();
    let mut parser = grammar.rule("File").unwrap();
    let errors =
        [&b"\xffPNG"[..], b"\x89PNG\n", b"\x89PNG\0"].map(|input| parser.recognize(input).unwrap_err().to_string());
    assert_snapshot!(errors.join("\n"), @r"
    1:1: expected `\x89PNG`, found `\xff`
    1:5: expected `\x00` or `\x01`, found `\n`
    1:6: expected a byte, found the end of the input
    ");
}

#[test]
fn another_lexers_tokens_are_shown_by_debug() {
    #[derive(Debug)]
    pub enum Tok {
        Plus,
        Number,
    }
    gll::grammar! {
        input [Tok];
        #[name = "`+`"] token Plus = Tok::Plus;
        token Number = Tok::Number;
        Sum = Number ++ Plus;
    }
    let error = Sum::forest(&[Tok::Number, Tok::Plus, Tok::Plus]).unwrap_err();
    assert_eq!((error.to_string(), error.span().range()), ("1:3: expected Number, found `Plus`".into(), 2..3));
}

#[test]
fn an_unclosed_token_is_noticed_when_its_opening_reads_as_others() {
    let grammar = r##"skip = " " | r"(?s)/\*.*?\*/"; S = (r#""[a-z]*""# | r#"(?s)""".*?""""#) ++ "/";"##;
    for (input, opening) in [(r#""a" /* b"#, "/*"), (r#""""a"#, r#"""""#)] {
        let error = parser(grammar).recognize(input).unwrap_err();
        let (span, note) = error.related().unwrap();
        assert_eq!((&input[span.range()], note), (opening, &*format!("this `{opening}` is not closed")));
    }
}

#[test]
fn what_is_wanted_after_any_skip_is_expected() {
    let cases: [(&str, &str, &[&str]); 4] = [
        (r#"S = A " " "abc"; #[skip(" ")] A = "ab" | "ab" "ab";"#, "ab ", &["`ab`", "`abc`"]),
        (r#"S = r"[^a]" "a" > S S > A; #[skip(" ")] A = "a" "*" | "a";"#, "a ", &["`*`", "`a`"]),
        (r#"skip = " "; #[skip("_")] S = "aa" A; A = " " "g" | ();"#, "aa a", &["`g`", "the end of the input"]),
        (r#"skip = " "; S = "a" | "a" ~ " " ~ "g";"#, "a a", &["`g`", "the end of the input"]),
    ];
    for (grammar, input, expected) in cases {
        assert_eq!(parser(grammar).recognize(input).unwrap_err().expected(), expected, "{grammar}");
    }
}
