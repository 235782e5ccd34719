//! The importers of ABNF, EBNF and yacc.

mod abnf;
mod compiled;
mod depth;
mod ebnf;
mod judged;
mod support;
mod yacc;
