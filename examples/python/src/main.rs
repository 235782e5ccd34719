//! Parses Python files on all cores, and points at each failure.

use gll_checker::Checker;
use gll_python::{Module, to_utf8};

fn main() -> std::process::ExitCode {
    Checker { name: "gll-python", language: "Python 3.13", extension: "py", decode: to_utf8, parser: Module::parser }
        .run()
}
