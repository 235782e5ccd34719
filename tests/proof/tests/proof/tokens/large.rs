//! Tokens whose automata are large, or would be.

use gll::dynamic::{Grammar, Loader};

/// So many words of four to eleven letters, which share little.
fn words(count: u64) -> Vec<String> {
    let letters =
        |seed: u64| std::iter::successors(Some(seed), |seed| Some(seed / 26)).map(|it| b'a' + (it % 26) as u8);
    let word = |index: u64| letters((index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15)).take(4 + index as usize % 8);
    (0..count).map(|index| word(index).map(char::from).collect()).collect()
}

#[test]
fn a_token_holds_thousands_of_any_case_literals() {
    let words = words(5000);
    let choices: Vec<_> = words.iter().map(|word| format!("{word:?}i")).collect();
    let grammar = Grammar::new(&format!("skip = \" \"; token W = ({}) \"!\"?; S = W*;", choices.join("|"))).unwrap();
    let mut parser = grammar.rule("S").unwrap();
    assert_eq!(parser.recognize(&words.join("! ").to_uppercase()), Ok(()));
    assert!(parser.recognize("abc").is_err());
}

#[test]
fn choices_that_are_too_large_together_are_matched_apart() {
    let token = r#"r"[abcd]*a[abcd]{7}" | r"[abcd]*b[abcd]{8}" | r"[abcd]*c[abcd]{9}x""#;
    for mode in ["", "competing tokens;"] {
        let mut parser = Grammar::new(&format!("{mode} token T = {token}; S = T \"d\";")).unwrap().rule("S").unwrap();
        let accepted = ["adddddddd", "bddddddddd", "cdddddddddxd", "baddddddd"].map(|it| parser.recognize(it).is_ok());
        assert_eq!(accepted, [true, true, true, false]);
    }
}

#[test]
fn thousands_of_keywords_compete_with_unicode_names() {
    let mut words = words(2500);
    words.sort();
    words.dedup();
    let tokens: String = words.iter().map(|word| format!("token K_{word} = {word:?}ai;")).collect();
    let name = r#"token Name = r"\p{XID_Start}\p{XID_Continue}*";"#;
    let grammar = format!("competing tokens; skip = \" \"; {tokens} {name} S = ((any - Name) Name)*;");
    let mut parser = Grammar::new(&grammar).unwrap().rule("S").unwrap();
    let text: String = words.iter().map(|word| format!("{} {word}é ", word.to_uppercase())).collect();
    assert_eq!(parser.recognize(&text), Ok(()));
    assert!(parser.recognize(&format!("{0} {0}", words[7])).is_err());
}

#[test]
fn unicode_classes_match_in_bytes_as_in_text() {
    for source in [r"\p{XID_Start}\p{XID_Continue}*", r"\w\w+", r"[^\p{L}\d]\p{Lu}{1,5}", r"[a&&b]|.é"] {
        let mut parser =
            Loader::bytes().load(&format!("input [u8]; S = br\"(?u){source}\";")).unwrap().rule("S").unwrap();
        let reference = regex::bytes::Regex::new(&format!("^(?:{source})$")).unwrap();
        for character in (0..0x11_0000).step_by(211).filter_map(char::from_u32) {
            for text in [format!("{character}é"), format!("é{character}"), format!("{character}É")] {
                for bytes in [text.as_bytes(), &text.as_bytes()[1..], &text.as_bytes()[..text.len() - 1]] {
                    assert_eq!(parser.recognize(bytes).is_ok(), reference.is_match(bytes), "{source} on {bytes:?}");
                }
            }
        }
    }
}
