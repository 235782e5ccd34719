//! Ways in which published grammars are written, each cut down to a few rules, against twins tuned by hand.

use std::path::Path;

use crate::forests::Timer;
use crate::race::best_of;
use crate::report::{Report, Target};
use crate::{Result, data};

const ROUNDS: usize = 15;

/// The name of a shape, with its grammar as written and as tuned, both compiled.
type Twins = (&'static str, [fn() -> Timer; 2]);

const TWINS: &[Twins] = include!(concat!(env!("OUT_DIR"), "/twins.rs"));

/// A grammar, whose first rule is its start, and a pattern for its input.
pub struct Shape {
    pub name: String,
    pub grammar: String,
    /// Whether it needs the one-tree policy.
    pub is_ambiguous: bool,
    /// What stands first, what is repeated, and what stands last.
    pub parts: [String; 3],
    repeat: usize,
}

pub fn read(path: &Path) -> Result<Vec<Shape>> {
    let file: toml::Table = data::read(path)?.parse()?;
    let shapes = file.get("shape").and_then(toml::Value::as_array).ok_or("GLL_SHAPES has no `[[shape]]`")?;
    let shape = |shape: &toml::Value| {
        let text = |key| shape.get(key).and_then(toml::Value::as_str).map(String::from);
        Some(Shape {
            name: text("name")?,
            grammar: text("grammar")?,
            is_ambiguous: shape.get("ambiguous").and_then(toml::Value::as_bool).unwrap_or_default(),
            parts: [text("head").unwrap_or_default(), text("text")?, text("tail").unwrap_or_default()],
            repeat: shape.get("repeat")?.as_integer()?.try_into().ok()?,
        })
    };
    Ok(shapes.iter().map(shape).collect::<Option<_>>().ok_or("a shape needs `name`, `grammar`, `text` and `repeat`")?)
}

/// The input that has the middle part `repeat` times.
pub fn input([head, text, tail]: [&str; 3], repeat: usize) -> String {
    [head, &text.repeat(repeat), tail].concat()
}

pub fn run(report: &mut Report) -> Result {
    let Some(path) = data::SHAPES.find(report, "Shapes") else { return Ok(()) };
    if TWINS.is_empty() {
        report.skipped("Shapes", "none has a twin, or GLL_SHAPES was not set when this program was built");
    }
    for shape in read(&path)? {
        let Some((_, twins)) = TWINS.iter().find(|(name, _)| *name == shape.name) else { continue };
        let text = input(shape.parts.each_ref().map(String::as_str), shape.repeat);
        let [mut written, mut tuned] = twins.map(|timer| timer());
        let what = format!("Shape {}: time against its tuned twin", shape.name);
        match best_of(ROUNDS, [&mut || written(&text), &mut || tuned(&text)]) {
            Ok([written, tuned]) => {
                let is_over_characters = !shape.grammar.contains("token ");
                let target = Target::AtMost(if is_over_characters { 1.5 } else { 1.25 });
                let figures = format!("{:.2} against {:.2} ms, {} kB", written * 1e3, tuned * 1e3, text.len() / 1000);
                report.row(&what, &figures, written / tuned, "x", target);
            }
            Err(error) => report.failed(&what, &error),
        }
    }
    Ok(())
}
