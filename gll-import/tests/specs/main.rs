//! The importers of ABNF, EBNF and yacc.

mod abnf;
mod ebnf;
mod judged;
mod support;
mod yacc;
