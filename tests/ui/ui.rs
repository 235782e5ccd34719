//! Compile errors. Each mistake gives one message, at the user's own token, and nothing follows from it.
//!
//! `TRYBUILD=overwrite cargo test -p gll-ui-tests` writes the `.stderr` files anew. Read them before you commit.

#[rustversion::attr(not(stable(1.95)), ignore = "rustc's own wording is recorded for 1.95")]
#[test]
fn each_mistake_gives_one_message() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
