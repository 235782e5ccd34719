//! Grammars in a function's body, and written by another macro or by a build script.

/// The sum of a list of digits, if `text` is one.
#[must_use]
pub fn sum<T: From<u32>>(text: &str) -> Option<T> {
    struct Total(u32);

    renamed::grammar! {
        Sum -> Total = digits:Digit ++ "+" => { Total(digits.iter().sum()) };
        Digit -> u32 = digit:r"[0-9]" =>? { digit.parse() };
        #[derive(Debug)]
        Unused = Digit Digit;
    }
    Sum::parse(text).ok().map(|total| total.0.into())
}

macro_rules! list_of {
    ($(#[$attribute:meta])* $name:ident, $item:ty, $pattern:literal, $text:ident => $action:block) => {
        renamed::grammar! {
            $(#[$attribute])*
            $name -> alloc::vec::Vec<$item> = items:Item ** "," => { items };
            Item -> $item = $text:$pattern => $action;
        }
    };
}

list_of!(
    /// The length and place of each word.
    Lengths, (usize, usize), r"[a-z]+", word => { (word.len(), span.start) }
);

macro_rules! owned {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident($field:ty) from $rule:path) => {
        #[derive(renamed::Ast)]
        #[ast($rule)]
        $(#[$attribute])*
        $visibility struct $name($field, $visibility $field);
    };
}

renamed::grammar! {
    #[derive()]
    Ranges = r"[0-9]" ++ "," ":" r"[0-9]" ++ ",";
}

owned!(#[allow(dead_code, missing_docs)] pub struct Lists(alloc::vec::Vec<u8>) from Ranges);

#[test]
fn a_grammar_in_a_function_sees_its_items() {
    assert_eq!(["1+2+3", "1+"].map(sum::<u64>), [Some(6), None]);
}

#[test]
fn another_macros_fragments_are_read_through() {
    assert_eq!(Lengths::parse("ab,c").unwrap(), [(2, 0), (1, 3)]);
    let Lists(first, second) = "1,2:3".parse().unwrap();
    assert_eq!([first, second].concat(), [1, 2, 3]);
}

renamed::grammar! {
    include env!("OUT_DIR") "built.gll";
}

#[test]
fn a_build_scripts_file_is_included_with_what_it_includes() {
    assert_eq!(Built::parse("aaa"), Ok(3));
}
