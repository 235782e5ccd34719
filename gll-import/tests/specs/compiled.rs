//! What the importers print compiles in `grammar!`, with no warning. The other tests keep these snapshots current.

#![deny(deprecated)]

mod parcel {
    gll::grammar! { include "snapshots/specs__abnf__parcel.snap.gll"; }
}

mod markup {
    gll::grammar! { include "snapshots/specs__ebnf__markup.snap.gll"; }
}

mod search {
    gll::grammar! { include "snapshots/specs__ebnf__search.snap.gll"; }
}

mod script {
    gll::grammar! { include "snapshots/specs__yacc__script.snap.gll"; }
}

/// Checks that `R` gives the first text one tree, and refuses the second.
fn assert_tells_apart<R: gll::Rule<Input = str>>(mut parser: gll::Parser<R>, sound: &str, broken: &str) {
    assert!(!parser.forest(sound).unwrap().is_ambiguous());
    assert!(parser.forest(broken).is_err());
}

#[test]
fn each_parses() {
    assert_tells_apart(parcel::Parcel::parser(), "PCL/1.0\r\nFrom:a.b\r\nto: \"x\"\r\n", "pcl/1.0\r\n");
    assert_tells_apart(markup::Page::parser(), "<!a!> <a-1>some text<b/></a-1>", "<a>");
    assert_tells_apart(search::Search::parser(), "find all b < c limit 3", "b limit");
    assert_tells_apart(script::Script::parser(), "if a then if b then -c * 2; else d like e;", "a < b < c;");
}
