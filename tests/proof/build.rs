//! Writes the corpus grammars and a run of random ones into `gll::grammar!` invocations.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const CORPUS: &str = "../corpus";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={CORPUS}");
    println!("cargo::rerun-if-env-changed=GLL_MACRO_SEEDS");
    let out = env::var("OUT_DIR")?;
    fs::write(Path::new(&out).join("corpus.rs"), corpus()?)?;
    fs::write(Path::new(&out).join("random.rs"), random()?)?;
    Ok(())
}

/// An array of each case's name and parsers.
fn corpus() -> Result<String, Box<dyn Error>> {
    let mut paths = fs::read_dir(CORPUS)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut code = String::new();
    for path in paths {
        let file: toml::Table = fs::read_to_string(path)?.parse()?;
        for case in file["case"].as_array().ok_or("`case` is not a list")? {
            let grammar = case["grammar"].as_str().ok_or("`grammar` is not a string")?;
            writeln!(code, "({}, {}),", case["name"], generated(grammar)?)?;
        }
    }
    Ok(format!("[{code}]"))
}

/// An array of each seed and its grammar's parsers.
fn random() -> Result<String, Box<dyn Error>> {
    let seeds = env::var("GLL_MACRO_SEEDS").unwrap_or("0..120".into());
    let (first, end) = seeds.split_once("..").ok_or("GLL_MACRO_SEEDS is not a range such as 0..500")?;
    let mut code = String::new();
    for seed in first.parse()?..end.parse()? {
        writeln!(code, "({seed}, {}),", generated(&gll_oracle::grammar(seed).to_string())?)?;
    }
    Ok(format!("[{code}]"))
}

fn generated(grammar: &str) -> Result<String, Box<dyn Error>> {
    let start = first_rule(grammar).ok_or_else(|| format!("found no rule in:\n{grammar}"))?;
    let parser = |mode| format!("|| {{\ngll::grammar! {{\n{mode}{grammar}}}\nBox::new({start}::parser())\n}}");
    Ok(format!("Generated {{ start: {start:?}, parsers: [{}, {}] }}", parser(""), parser("#![unoptimized]\n")))
}

/// The first capitalized word that opens a line, attributes aside.
fn first_rule(grammar: &str) -> Option<&str> {
    let mut items = grammar.lines().map(|line| match line.split_once("] ") {
        Some((_, item)) if line.starts_with("#[") => item,
        _ => line,
    });
    items.find(|item| item.starts_with(char::is_uppercase))?.split(' ').next()
}
