//! Recovery, on valid files with seeded damage.

mod damage;
mod heavy;
mod methods;
mod sparse;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use gll::{Parser, Rule};

use crate::input::{self, Rng};
use crate::report::{Report, Target};
use crate::{Result, java, json, lua};

const SEED: u64 = 2026;
/// About how many damaged texts each language gets, for each kind of heavy damage.
const TEXTS: usize = 600;

pub fn run(report: &mut Report) -> Result {
    let documents: Vec<_> = (1..=20).map(input::json).collect();
    damage_heavily(report, "JSON", json::with_gll::Value::parser(), &documents)?;

    if let Some(jdk) = env::var_os("GLL_JDK_SOURCE") {
        let texts = read(gll_java::source_files(&Path::new(&jdk).join(java::NAME))?)?;
        damage_heavily(report, "Java", gll_java::CompilationUnit::parser(), &texts)?;
        sparse::run(report, &texts)?;
    } else {
        report.skipped("Recovery, Java", java::HOW_TO_FIND);
    }

    if let Some(folder) = env::var_os("GLL_LUA_SOURCE") {
        let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "lua"));
        paths.sort();
        damage_heavily(report, lua::NAME, lua::Block::parser(), &read(paths)?)?;
    } else {
        report.skipped("Recovery, Lua", "set GLL_LUA_SOURCE to a folder of Lua files");
    }
    Ok(())
}

fn read(paths: Vec<PathBuf>) -> io::Result<Vec<String>> {
    paths.into_iter().map(fs::read_to_string).collect()
}

fn damage_heavily<R>(report: &mut Report, language: &str, mut parser: Parser<R>, texts: &[String]) -> Result
where
    R: Rule<Input = str>,
{
    for (name, damage) in heavy::KINDS {
        let (mut tally, mut rng) = (heavy::Tally::default(), Rng(SEED));
        for text in texts.iter().step_by((texts.len() / TEXTS).max(1)) {
            tally.add(&mut parser, text, damage, TEXTS.div_ceil(texts.len()), &mut rng)?;
        }
        let mut row = |what: &str, (part, whole): (usize, usize), unit, target| {
            let result = part as f64 / whole as f64 * if unit == "%" { 100.0 } else { 1.0 };
            report.row(
                &format!("Recovery, {language}, {name}: {what}"),
                &format!("{part} to {whole}"),
                result,
                unit,
                target,
            );
        };
        row("undamaged tokens kept", tally.tokens.kept(), "%", Target::AtLeast(99.0));
        row("undamaged nodes kept", tally.nodes.kept(), "%", Target::None);
        row("errors per breaking edit", (tally.errors, tally.breaking_edits), "", Target::AtMost(1.05));
    }
    Ok(())
}
