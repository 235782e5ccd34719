//! The procedural macros behind `gll-grammar`.
