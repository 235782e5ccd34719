//! JSON by gll, from the grammar that the examples use.

gll::grammar! {
    include "../../../examples/grammars/json.gll";
}
