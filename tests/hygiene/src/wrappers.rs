//! Grammars that a `macro_rules` puts together from its own tokens and its caller's.

use alloc::string::String;

#[macro_use]
#[path = "elsewhere/macros.rs"]
mod macros;

macro_rules! keyword {
    ($name:ident, $text:literal, $raw:tt, $lifetime:lifetime, $word:ident => $value:expr) => {
        renamed::grammar! {
            skip = " ";
            $name -> (&$lifetime str, usize, String) = $text i ($raw i)? i:"!"? $word:r"[a-z]+" => {
                let (word, shown) = $value;
                (word, span.end + usize::from(i), shown)
            };
        }
    };
}

keyword!(Select, "select", "all", 'a, name => (*arena.alloc(name), alloc::format!("{span:?}")));
keyword!(Insert, "insert", "into", 'text, name => (name, alloc::format!("{}", span.start)));
keyword!(Delete, "delete", "from", 'static, _name => ("", String::new()));

with_derives! { include "beside.gll"; }

/// The keyword is the wrapper's, and the path is the caller's.
pub mod by_path {
    from_file!("beside.gll");
}

/// The keyword and the path are the wrapper's.
pub mod its_own {
    extended! { Twice = Beside Beside; }
}

#[test]
fn the_callers_tokens_see_span_and_arena() {
    let arena = renamed::Arena::new();
    let shown = alloc::format!("{:?}", renamed::Span::from(0..10));
    assert_eq!(Select::parse_in("SELECT ! a", &arena), Ok(("a", 11, shown)));
    assert_eq!(Insert::parse_in(" InSeRt INTO b", &arena).map(|it| it.2), Ok("1".into()));
    assert_eq!(Delete::parse("DELETE ! c"), Ok(("", 11, String::new())));
}

#[test]
fn an_include_is_relative_to_the_file_that_has_its_path() {
    assert_eq!(Beside::parse("caller"), Ok(Beside));
    assert!(by_path::Beside::forest("caller").is_ok());
    assert!(its_own::Twice::forest("wrapperwrapper").is_ok());
}
