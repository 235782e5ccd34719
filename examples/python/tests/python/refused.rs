//! Texts that are not Python, and what is said of them.

use gll::Arena;
use gll_python::Module;

use crate::cpython::assert_agreement;
use crate::scratch_file;

const LAYOUT: [(&str, &str); 8] = [
    ("if a:\n    b\n  c\n", "3:3: this line's indentation matches no outer block"),
    ("a\n  b\n", "2:3: this line is indented, but no block starts here"),
    ("# c\n  a\n", "2:3: this line is indented, but no block starts here"),
    ("if a:\n  b\n    c\n", "3:5: this line is indented, but no block starts here"),
    ("if a:\n\nb\n", "3:1: expected this line to be indented further, as a block starts here"),
    ("if a:\n\tb\n        c\n", "3:9: this line's indentation depends on the width of a tab"),
    ("if a:\n    if b:\n\tc\n", "3:2: this line's indentation depends on the width of a tab"),
    ("a = 1 +\n  2\n", "1:8: expected an expression, found the end of the line"),
];

const OTHERS: &str = r#"1 = a | a + b = c | f() += 1 | a, b: int | del *a | del f() | for f() in a: pass | with a as 1: pass
a < not b | -lambda: 1 | a or lambda: 1 | await -a | await await a | a if b | [a for b in c if d else e] | a := 1 | (*a) = 1 +
f(a=1, b) | f(**a, *b) | f(a for b in c, d) | f(,) | [,] | {**a for b in c} | {a: *b} | [*a for b in c] | class A(b for c in d): pass
def f(a=1, b): pass | def f(*): pass | def f(/): pass | def f(**a, b): pass | def f(*a, *b): pass | lambda *, **k: 1
01 | 1__0 | 0x | 1e | 1.real | "a | """ a" | f"{}" | f"}" | f"{a" | f"{a! r}" | a \ | a;; | if a: if b: c | a; if b: c
from a import b, | from import a | import a as b.c | try: a | type A | print a | @a | global | a[] | else: a"#;

fn others() -> impl Iterator<Item = &'static str> {
    OTHERS.lines().flat_map(|line| line.split(" | "))
}

#[test]
fn wrong_layout_is_told_in_its_own_words() {
    for (text, message) in LAYOUT {
        assert_eq!(Module::parse_in(text, &Arena::new()).unwrap_err().to_string(), message, "{text:?}");
    }
}

#[test]
fn other_mistakes_are_refused() {
    for text in others() {
        assert!(Module::parse_in(text, &Arena::new()).is_err(), "{text}");
    }
}

#[test]
fn a_line_that_fits_the_wrong_block_is_found_from_a_later_one() {
    let recovered =
        Module::parser().recover("class A:\n    x = 1\ndef f():\n        a\n        c\n    def g(): b\n    y = 2\n");
    let [error] = recovered.errors() else { panic!("{:?}", recovered.errors()) };
    assert_eq!((error.line(), error.repair()), (6, Some("reindented an earlier line")));
    assert_eq!(recovered.value_in(&Arena::new()).unwrap().lines.len(), 1);
}

#[test]
#[ignore = "needs GLL_PYTHON"]
fn cpython_refuses_them_too() {
    let texts = others().chain(LAYOUT.map(|(text, _)| text)).enumerate();
    let files: Vec<_> = texts.map(|(index, text)| scratch_file(&format!("refused/{index}.py"), text)).collect();
    assert_eq!(assert_agreement(&files).rejected, files.len());
}
