//! The C of grammars-v4, loaded. Its predicates count as true, so any name may be that of a type.

use std::path::Path;

use super::footprint;
use crate::report::Report;
use crate::{Result, data};

pub fn import(grammars: &Path) -> Result<String> {
    super::import(&[grammars.join("c/CParser.g4")], "compilationUnit")
}

pub fn run(report: &mut Report) -> Result {
    let Some(grammars) = data::GRAMMARS_V4.find(report, "C") else { return Ok(()) };
    let Some(folder) = data::C_SOURCE.find(report, "C") else { return Ok(()) };
    let files = data::read_largest_first(&data::list(&folder)?)?;
    let notation = import(&grammars)?;
    for (name, notation) in [("C, one tree", &notation), ("C, every tree", &super::without_policy(&notation))] {
        let accepted = footprint::accepted(report, name, notation, &files)?;
        footprint::measure(report, name, notation, &accepted)?;
    }
    Ok(())
}
