//! `gll diagram`.

mod page;
mod track;

use railroad::{Comment, Diagram, Node, VerticalGrid};

use crate::arguments::{self, DiagramFormat};
use crate::console::{Console, Stop};
use crate::grammar_file::GrammarFile;
use track::{Track, Tracks};

const STYLE: &str = include_str!("track.css");

pub fn run(arguments: &arguments::Diagram, console: &mut Console) -> Result<(), Stop> {
    let file = GrammarFile::load(&arguments.grammar)?;
    file.start(None)?;
    let mut drawn = vec![arguments.rule.is_empty(); file.grammar.rules.len()];
    for name in &arguments.rule {
        drawn[file.rule(name)?] = true;
    }
    console.print(&match arguments.format {
        DiagramFormat::Html => page::page(&file, &drawn),
        DiagramFormat::Svg => picture(&file, &drawn),
    })
}

/// The rules one below another, each under its name.
fn picture(file: &GrammarFile, drawn: &[bool]) -> String {
    let tracks = Tracks { file, linked: None };
    let mut grid = VerticalGrid::<Track>::default();
    for (rule, _) in file.grammar.rules.iter().zip(drawn).filter(|&(_, &is_drawn)| is_drawn) {
        let mut heading = Comment::new(rule.name.text.clone());
        heading.attr("data-heading".into()).or_default();
        grid.push(Box::new(heading)).push(tracks.rule(rule));
    }
    let mut diagram = sized(Box::new(grid));
    diagram.add_css(STYLE);
    format!("{diagram}\n")
}

/// A diagram that keeps its own size, and is not stretched to fill its place.
fn sized(track: Track) -> Diagram<Track> {
    let mut diagram = Diagram::new(track);
    // `width()` and `height()` take time that is exponential in the nesting.
    let geometry = diagram.compute_geometry();
    for (name, size) in [("width", geometry.width), ("height", geometry.height)] {
        diagram.attr(name.into()).or_insert(size.to_string());
    }
    diagram
}
