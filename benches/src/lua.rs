//! Lua to a typed tree: a language that the tuning did not see, with mutual left recursion and matching delimiters.

use std::{env, fs};

use gll::Arena;

use crate::Result;
use crate::race::{race, time};
use crate::report::{Report, Target};

pub const NAME: &str = "Lua";

gll::grammar! {
    include "../../examples/grammars/lua.gll";
}

pub fn run(report: &mut Report) -> Result {
    let Some(folder) = env::var_os("GLL_LUA_SOURCE") else {
        report.skipped(NAME, "set GLL_LUA_SOURCE to a folder of Lua files, such as Nmap's nselib");
        return Ok(());
    };
    let mut parser = Block::parser();
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_lua::LANGUAGE.into())?;

    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "lua") {
            let text = fs::read_to_string(&path)?;
            parser.parse_in(&text, &Arena::new()).map_err(|error| format!("{}:{error}", path.display()))?;
            texts.push(text);
        }
    }

    let [gll, sitter] = race([
        &mut || {
            texts
                .iter()
                .map(|text| (text, Arena::new()))
                .map(|(text, arena)| time(|| parser.parse_in(text, &arena).is_ok()))
                .sum()
        },
        &mut || texts.iter().map(|text| time(|| sitter.parse(text, None))).sum(),
    ]);
    report.speeds(NAME, texts.iter().map(String::len).sum(), gll, &[("tree-sitter", sitter, Target::None)]);
    Ok(())
}
