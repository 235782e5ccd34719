//! CPython's `Lib`, to a typed tree, on one thread, with every file already in memory.

use gll::Arena;
use gll_python::Module;

use crate::race::{race, time};
use crate::report::{Report, Target};
use crate::{Result, data, memory};

pub const NAME: &str = "Python";

/// How many of the largest files have their memory measured.
const LARGEST: usize = 10;

pub fn run(report: &mut Report) -> Result {
    let Some(folder) = data::PYTHON_LIB.find(report, NAME) else { return Ok(()) };
    let mut paths = gll_python::source_files(&folder)?;
    paths.retain(|path| !path.components().any(|part| part.as_os_str() == "site-packages"));
    let (mut parser, mut files) = (Module::parser(), data::read_largest_first(&paths)?);
    // Its tests have a few files that are wrong on purpose.
    files.retain(|file| parser.parse_in(&file.text, &Arena::new()).is_ok());
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_python::LANGUAGE.into())?;

    let texts = || files.iter().map(|file| &file.text);
    let [gll, sitter, ruff] = race([
        &mut || {
            texts()
                .map(|text| (text, Arena::new()))
                .map(|(text, arena)| time(|| parser.parse_in(text, &arena).is_ok()))
                .sum()
        },
        &mut || texts().map(|text| time(|| sitter.parse(text, None))).sum(),
        &mut || texts().map(|text| time(|| ruff_python_parser::parse_module(text))).sum(),
    ]);
    let peers = [("tree-sitter", sitter, Target::AtLeast(5.0)), ("ruff", ruff, Target::AtLeast(1.0))];
    report.speeds(NAME, texts().map(String::len).sum(), gll, &peers);
    memory::report_worst(report, NAME, &files[..LARGEST.min(files.len())], Target::AtMost(40.0))
}

/// Parses with a new parser into a new arena.
pub fn parse(text: &str) -> Arena {
    let arena = Arena::new();
    std::hint::black_box(Module::parse_in(text, &arena).unwrap());
    arena
}
