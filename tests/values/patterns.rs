//! The Rust patterns that stand for another lexer's tokens.

/// Which of `$tokens` the rule `One` takes.
macro_rules! taken {
    ([$token:ty] $tokens:expr, $($pattern:tt)*) => {{
        gll::grammar! {
            input [$token];
            token It = $($pattern)*;
            One = It;
        }
        let tokens = $tokens;
        (0..tokens.len()).filter(|&at| One::forest(&tokens[at..=at]).is_ok()).collect::<Vec<_>>()
    }};
}

const PLUS: u32 = 1;
const MINUS: u32 = 2;

#[derive(Debug, PartialEq)]
struct Kind(u8);

impl Kind {
    const PLUS: Self = Self(1);
    const BY_REFERENCE: &'static Self = &Self(2);
}

#[test]
fn a_constant_is_a_pattern() {
    assert_eq!(taken!([u32] [0, 1, 2], PLUS), [1]);
    assert_eq!(taken!([u32] [0, 1, 2, 3], | &PLUS | self::MINUS | 3), [1, 2, 3]);
    assert_eq!(taken!([u32] [0, 1, 2], sign @ (PLUS | MINUS) if *sign > 1), [2]);
    assert_eq!(taken!([Kind] [Kind(0), Kind(1), Kind(2)], Kind::PLUS | Kind::BY_REFERENCE), [1, 2]);
    assert_eq!(taken!([&'a u32] [&0, &1], PLUS), [1]);
}

#[test]
fn a_string_is_a_pattern() {
    assert_eq!(taken!([&'a str] ["let", "x", "in"], "let" | &"in"), [0, 2]);
    assert_eq!(taken!([&'a [u8]] [&b"let"[..], b"x"], b"let"), [0]);
    assert_eq!(taken!([[u8; 2]] [*b"ab", *b"cd"], b"cd"), [1]);
}

#[test]
fn a_pattern_may_be_written_for_a_reference() {
    macro_rules! small {
        () => {
            &(0 | 1)
        };
    }
    assert_eq!(taken!([u32] [0, 1, 2], &number if number > 1), [2]);
    assert_eq!(taken!([u32] [0, 1, 2], number @ (&PLUS | &MINUS) if *number < 2), [1]);
    assert_eq!(taken!([u32] [0, 1, 2], small!()), [0, 1]);
    assert_eq!(taken!([(u8, &'a str)] [(0, "a"), (1, "b")], (_, "b")), [1]);
}
