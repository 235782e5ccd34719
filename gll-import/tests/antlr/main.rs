//! The importer of ANTLR 4.

mod outline;
mod published;
