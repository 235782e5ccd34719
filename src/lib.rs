//! A parser for any context-free grammar.
#![no_std]
