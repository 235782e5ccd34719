//! The importers of ABNF, EBNF and yacc.

mod abnf;
mod compiled;
mod damage;
mod ebnf;
mod judged;
mod support;
mod yacc;
