//! Writes the corpus grammars and a run of random ones into `gll::grammar!` invocations.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use gll_oracle::{Typed, Values};

type Code = Result<String, Box<dyn Error>>;

const CORPUS: &str = "../corpus";
/// Each grammar takes a third of a second, and a few are enough for the lints.
const STRIDE: usize = if cfg!(clippy) { 20 } else { 1 };

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={CORPUS}");
    println!("cargo::rerun-if-env-changed=GLL_MACRO_SEEDS");
    let out = env::var("OUT_DIR")?;
    fs::write(Path::new(&out).join("corpus.rs"), corpus()?)?;
    let seeds = env::var("GLL_MACRO_SEEDS").unwrap_or("0..100".into());
    let (first, end) = seeds.split_once("..").ok_or("GLL_MACRO_SEEDS is not a range such as 0..500")?;
    let seeds = first.parse()?..end.parse()?;
    fs::write(Path::new(&out).join("random.rs"), by_seed(seeds.clone(), random)?)?;
    fs::write(Path::new(&out).join("published.rs"), by_seed(seeds.clone().step_by(5), published)?)?;
    fs::write(Path::new(&out).join("contextual.rs"), by_seed(seeds.clone().step_by(6), contextual)?)?;
    fs::write(Path::new(&out).join("typed.rs"), by_seed(seeds.clone().step_by(3), typed)?)?;
    fs::write(Path::new(&out).join("deterministic.rs"), by_seed(seeds.clone().step_by(2), deterministic)?)?;
    fs::write(Path::new(&out).join("regexes.rs"), by_seed(seeds.step_by(10), regexes)?)?;
    Ok(())
}

/// An array of each case's name and parsers.
fn corpus() -> Code {
    let mut paths = fs::read_dir(CORPUS)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut code = String::new();
    for path in paths {
        let file: toml::Table = fs::read_to_string(path)?.parse()?;
        for case in file["case"].as_array().ok_or("`case` is not a list")?.iter().step_by(STRIDE) {
            let grammar = case["grammar"].as_str().ok_or("`grammar` is not a string")?;
            writeln!(code, "({}, {}),", case["name"], generated(grammar)?)?;
        }
    }
    Ok(format!("[{code}]"))
}

/// An array of each seed and what `item` makes of it.
fn by_seed(seeds: impl Iterator<Item = u64>, item: fn(u64) -> Code) -> Code {
    let items: Code = seeds.step_by(STRIDE).map(|seed| Ok(format!("({seed}, {}),\n", item(seed)?))).collect();
    Ok(format!("[{}]", items?))
}

fn random(seed: u64) -> Code {
    generated(&gll_oracle::grammar(seed).to_string())
}

fn published(seed: u64) -> Code {
    generated(&gll_oracle::published(seed).to_string())
}

fn contextual(seed: u64) -> Code {
    generated(&gll_oracle::contextual(seed).to_string())
}

fn typed(seed: u64) -> Code {
    let values = if seed.is_multiple_of(2) { Values::Types } else { Values::Actions };
    let grammar = Typed(&gll_oracle::for_values(seed), values).to_string();
    Ok(format!("Values::{values:?}, {}", parser(&grammar, "R0")))
}

/// The seed and parser of a grammar with generated types that never forks. Few do by chance, so it looks for one.
fn deterministic(seed: u64) -> Code {
    let text = |seed| Typed(&gll_oracle::for_values(seed), Values::Types).to_string();
    // Every other one has operators.
    let suits = |text: &str| (!seed.is_multiple_of(4) || text.contains(" left ")) && is_deterministic(text);
    let found = (seed << 16..).find(|&seed| suits(&text(seed))).ok_or("the seeds have run out")?;
    Ok(format!("{found}, {}", parser(&text(found), "R0")))
}

fn is_deterministic(grammar: &str) -> bool {
    let loaded = gll_compiler::load(&mut gll_compiler::Sources::new(grammar.into(), None), &mut |_| Err(String::new()));
    loaded.is_ok_and(|grammar| gll_compiler::plan(&grammar).is_ok_and(|plan| plan.is_deterministic()))
}

fn regexes(seed: u64) -> Code {
    Ok(parser(&gll_oracle::choice_of(&gll_oracle::regexes(seed)), "S"))
}

/// A closure that makes a boxed parser.
fn parser(grammar: &str, start: &str) -> String {
    format!("|| {{\ngll::grammar! {{\n{grammar}}}\nBox::new({start}::parser())\n}}")
}

fn generated(grammar: &str) -> Code {
    let start = first_rule(grammar).ok_or_else(|| format!("found no rule in:\n{grammar}"))?;
    let parsers = ["", "#![unoptimized]\n"].map(|mode| parser(&format!("{mode}{grammar}"), start));
    Ok(format!("Generated {{ start: {start:?}, parsers: [{}] }}", parsers.join(", ")))
}

/// The first capitalized word that opens a line, attributes and `ordered` aside.
fn first_rule(grammar: &str) -> Option<&str> {
    let mut items = grammar.lines().map(|line| match line.split_once("] ") {
        Some((_, item)) if line.starts_with("#[") => item,
        _ => line,
    });
    items
        .find_map(|item| Some(item.trim_start_matches("ordered ")).filter(|item| item.starts_with(char::is_uppercase)))?
        .split(' ')
        .next()
}
