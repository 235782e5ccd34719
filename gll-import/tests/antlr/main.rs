//! The importer of ANTLR 4.

mod depth;
mod files;
mod published;
mod reports;
mod rules;
mod script;
mod support;
mod tokens;
mod typed;
