//! Evidence that no parse is lost, none is made up, and none takes longer than it should.

mod answers;
mod corpus;
mod crowds;
mod deep;
mod growth;
mod outside_data;
mod random;
mod recovery;
mod reparse;
mod search;
mod syntax;
mod tokens;
mod values;
