//! Files that javac's parser refuses.

use gll::{Arena, ErrorKind};
use gll_java::CompilationUnit;

use crate::{javac, scratch_file};

#[rustfmt::skip]
const FILES: &[&str] = &[
    "class A {", "class A {}}", "class {}", "class class {}", "classA {}", "class var {}", "class record {}",
    "class A<> {}", "class A extends B, C {}", "class A implements {}", "interface A implements B {}",
    "enum A { B C }", "enum A { B,, }", "enum A<T> {}", "record A {}", "record A(int b) extends C {}",
    "record A(final int b) {}", "record A(int b[]) {}", "interface A { int b; }", "interface A { A() {} }",
    "interface A { {} }", "non - sealed class A {}", "import a.*.b;", "import a.B", "package a; package b;",
    "class A {} import a.B;", "int a;", "void a() {}", "module a { requires; }", "module a { provides b; }",
    "module a {} class B {}", "class A {} /* open", "class A {} #", "import a;", "import static a;",
    "class A { \x1a }",
];

#[rustfmt::skip]
const MEMBERS: &[&str] = &[
    "int a", "int a,;", "int 1a;", "int _;", "int goto;", "int const;", "int true;", "int a😀;", "void a;",
    "int a[1];", "var a = 1;", "var a() {}", "void a(b) {}", "void a(int b,) {}", "void a(int... b, int c) {}",
    "void a(int... b[]) {}", "void a(int b, A this) {}", "void a(A this,) {}", "void a(static int b) {}",
    "void a() throws {}", "<T> int a;", "A {}", "public {}", "a();", "A<B c;", "A<B>> c;", "A<> b;",
    "int \x01a;",
];

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "a()", "a;", "1;", "a + b;", "a < b;", "-a;", "(a());", "a.b;", "a ? b() : c();", "() -> {};", "new int[1];",
    "else a();", "if a b();", "if (a) int b;", "if (a) class B {}", "if (a) b(); else c(); else d();",
    "a: int b;", "do a(); while (b)", "for (a; b; c) {}", "for (;;;) {}", "for (int a, b : c) {}",
    "for (int a = 1 : b) {}", "try {}", "try a(); finally {}", "try () {}", "try (a()) {}", "try (A b) {}",
    "try {} catch () {}", "catch (A b) {}", "case 1: a();", "switch (a) { b(); }", "switch (a) { case: }",
    "switch (a) { case 1 -> int b; }", "throw;", "break 1;", "goto a;", "assert;", "yield();", "yield(1, 2);",
    "var a = 1, b = 2;", "var a[] = b;", "var[] a = b;",
];

#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "", "()", "(a", "a b", "a +", "a ? b", "a > > b", "a > = b", "a = = b", "a & & b", "a - > b", "a ++ b",
    "a--b", "a++.b", "a.1", "1.a", "a[]", "a(b,)", "a()()", "a().class", "a().this", "A<B>.class", "int", "super",
    "a::", "(int)", "a instanceof 1", "a instanceof B.class", "a instanceof B[0]", "new A", "new int()",
    "new int[]", "new int[1] {1}", "new int[][1]", "new int[1][][1]", "(a, int b) -> c", "(var a, int b) -> c",
    "(var a, b) -> c", "a -> ", "yield(1)", "switch (a) { default -> b; }.c",
    "A @B [].class", "int[] @B [].class", "a.new B.C()", "a.new <T> @A B<T>.C()",
    "1_", "0x", "0x_1", "0b2", "09", "1e", "1._1", "0x1.0", "1LL", "1.0L",
    "''", "'ab'", "'\\'", "'\n'", "'\\400'", "\"a", "\"a\nb\"", "\"\\q\"", "\"\\u12\"", "\"\\u005c\"",
    "\"\"\"a\"\"\"", "\"\"\"\na\"\"", "\"\"\"\na\"\"\"\"",
];

fn in_class(member: &str) -> String {
    format!("class A {{ {member} }}")
}

fn in_method(statement: &str) -> String {
    in_class(&format!("void a() {{ {statement} }}"))
}

fn in_field(expression: &str) -> String {
    in_class(&format!("int a = {expression};"))
}

fn files() -> Vec<String> {
    let files = FILES.iter().copied().map(String::from).chain(MEMBERS.iter().copied().map(in_class));
    files.chain(STATEMENTS.iter().copied().map(in_method)).chain(EXPRESSIONS.iter().copied().map(in_field)).collect()
}

fn error(text: &str) -> Option<gll::Error> {
    CompilationUnit::parse_in(text, &Arena::new()).err()
}

#[test]
fn each_is_refused() {
    let mut files = files();
    files
        .retain(|text| !error(text).is_some_and(|error| matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Action)));
    assert!(files.is_empty(), "not refused: {files:#?}");
}

#[test]
fn the_text_around_the_cases_is_not_to_blame() {
    for text in [in_class("int b;"), in_method("b();"), in_field("b")] {
        assert_eq!(error(&text), None);
    }
}

#[test]
#[ignore = "needs JDK 17"]
fn javac_refuses_each_too() {
    let files = files();
    let paths: Vec<_> =
        files.iter().enumerate().map(|(n, text)| scratch_file(&format!("refused/{n}.java"), text)).collect();
    let accepted: Vec<_> = files.iter().zip(javac::parse(&paths)).filter(|(_, spans)| spans.is_some()).collect();
    assert!(accepted.is_empty(), "javac accepts: {accepted:#?}");
}
