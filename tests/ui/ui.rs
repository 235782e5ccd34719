//! Compile errors. Each mistake gives one message, at the user's own token, and nothing follows from it.
//!
//! `TRYBUILD=overwrite cargo test -p gll-ui-tests` writes the `.stderr` files anew. Read them before you commit.

#[test]
fn each_mistake_gives_one_message() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
