//! Messages from a large grammar.

use crate::{java, transcript};

#[test]
fn a_method_that_is_being_typed_is_one_error_and_spoils_no_other() {
    let members = "    @Old(since = 9)\n    public B g(int a) { return a; }\n".repeat(20);
    for typed in ["for (;;) { if (a) { b();", "for (int i =", "return a > 7 ? b.c", "f(new C(\"name: "] {
        let text = format!("class A {{\n    void f() {{\n        {typed}\n{members}}}");
        let recovered = java("CompilationUnit").recover(&text);
        let [error] = recovered.errors() else { panic!("{typed}: {:?}", recovered.errors()) };
        assert!(error.edits().iter().all(|edit| edit.span().end <= text.find('@').unwrap()), "{typed}: {error}");
    }
}

#[test]
fn a_heading_that_is_being_typed_between_its_brackets_spoils_nothing_after_it() {
    let members = "    public B g(int a) { return a; }\n".repeat(20);
    for typed in ["for (int)", "for (int i =)", "if (f(a ?))", "for (int i = g(a[]))"] {
        let text = format!("class A {{\n    void f() {{\n        {typed}\n    }}\n{members}}}");
        let recovered = java("CompilationUnit").recover(&text);
        let (errors, end) = (recovered.errors(), text.find("public").unwrap());
        let mut edits = errors.iter().flat_map(|error| error.edits());
        assert!(errors.len() <= 3 && edits.all(|edit| edit.span().end < end), "{typed}: {errors:?}");
    }
}

#[test]
fn common_slips() {
    let inputs = [
        "{ int a = 1 }",
        "{ a = b + ; }",
        "{ if (a == b c) {} }",
        "{ f(a, g(b); }",
        "{ while (a < b; }",
        "{ int class = 1; }",
        "{ int goto = 1; }",
        "{ List<String a; }",
        "{ a = \"text; }",
        "{ a = 'bc'; }",
        "{ try {} a(); }",
        "{ else {} }",
        "{ if (a) { b(); }",
        "{ /* a }",
    ];
    insta::assert_snapshot!(transcript(java("Block"), &inputs), @r#"
    { int a = 1 }
        1:13: expected `,`, `;`, `instanceof`, an assignment or an operator, found `}`
    { a = b + ; }
        1:11: expected an expression, found `;`
    { if (a == b c) {} }
        1:14: expected `)`, `instanceof`, an annotation, an assignment or an operator, found `c`
    { f(a, g(b); }
        1:12: expected `)`, `,`, `instanceof`, an assignment or an operator, found `;` (1:4: this `(` is not closed)
    { while (a < b; }
        1:15: expected `)`, `,`, `instanceof`, an annotation, an assignment or an operator, found `;` (1:9: this `(` is not closed)
    { int class = 1; }
        1:7: expected `.`, `::`, `[`, a name or an annotation, found the keyword `class`
    { int goto = 1; }
        1:7: expected `.`, `::`, `[`, a name or an annotation, found `goto`, which is not allowed here
    { List<String a; }
        1:15: expected `,`, `.`, `<`, `>`, `[` or an annotation, found `a`
    { a = "text; }
        1:7: this `"` is not closed (1:15: the input ends here)
    { a = 'bc'; }
        1:7: the text after this `'` is malformed (1:9: it breaks off at `c`)
    { try {} a(); }
        1:10: expected `catch` or `finally`, found `a`
    { else {} }
        1:3: expected `}` or a statement, found the keyword `else`
    { if (a) { b(); }
        1:18: expected `}`, `else` or a statement, found the end of the input (1:1: this `{` is not closed)
    { /* a }
        1:3: expected `}` or a statement, found `/*` (1:9: the input ends before that `/*` is closed)
    "#);
}
