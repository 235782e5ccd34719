//! Parses Java files on all cores, and points at each failure.

use gll_checker::Checker;
use gll_java::CompilationUnit;

fn main() -> std::process::ExitCode {
    Checker { name: "gll-java", language: "Java 17", extension: "java", decode: Ok, parser: CompilationUnit::parser }
        .run()
}
