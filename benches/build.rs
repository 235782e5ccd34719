//! Generates the lalrpop peers, and the code that compiles the shapes of `GLL_SHAPES`.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result {
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("src")?;
    let out = env::var("OUT_DIR")?;
    Ok(fs::write(Path::new(&out).join("twins.rs"), format!("&[{}]", twins(Path::new(&out))?))?)
}

/// The entries of `shapes::TWINS`.
fn twins(out: &Path) -> Result<String> {
    println!("cargo::rerun-if-env-changed=GLL_SHAPES");
    let mut entries = String::new();
    let Ok(path) = env::var("GLL_SHAPES") else { return Ok(entries) };
    println!("cargo::rerun-if-changed={path}");
    let file: toml::Table = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?.parse()?;
    let shapes = file.get("shape").and_then(toml::Value::as_array).ok_or("GLL_SHAPES has no `[[shape]]`")?;
    for (index, shape) in shapes.iter().enumerate() {
        let [name, written, tuned] = ["name", "grammar", "tuned"].map(|key| shape.get(key)?.as_str());
        if let (Some(name), Some(written), Some(tuned)) = (name, written, tuned) {
            let written = compile(written, out, &format!("written{index}.gll"))?;
            let tuned = compile(tuned, out, &format!("tuned{index}.gll"))?;
            writeln!(entries, "({name:?}, [{written}, {tuned}]),")?;
        }
    }
    Ok(entries)
}

/// A closure that makes a timer for the grammar's first rule.
fn compile(grammar: &str, out: &Path, file: &str) -> Result<String> {
    fs::write(out.join(file), grammar)?;
    let (start, _) = grammar.split_once('=').ok_or("a shape must begin with its start rule")?;
    let items = format!(r#"gll::grammar! {{ include env!("OUT_DIR") "{file}"; }}"#);
    Ok(format!("|| {{ mod shape {{ {items} }} crate::forests::timer(shape::{}::parser()) }}", start.trim()))
}
