//! Takes a grammar out of a Rust file.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;

use gll_compiler::macro_blocks;

use crate::message::{Message, counted};

/// The grammar in the `text` of a file. In a Rust file all else is made blank, so that lines and columns stay true.
pub fn grammar_in(text: String, path: &Path, block: Option<NonZeroUsize>) -> Result<String, Message> {
    let name = path.display();
    if path.extension().is_none_or(|extension| extension != "rs") {
        return block.map_or(Ok(text), |_| Err(Message::error(format!("`--block` needs a .rs file, not `{name}`"))));
    }
    let blocks = macro_blocks(&text);
    let chosen = match (&blocks[..], block) {
        ([], _) => return Err(Message::error(format!("`{name}` has no `grammar!`"))),
        ([only], None) => Some(only),
        (_, block) => block.and_then(|number| blocks.get(number.get() - 1)),
    };
    let chosen = chosen.ok_or_else(|| {
        let help = format!("choose one with `--block`: {}", listed(&text, &blocks));
        Message::error(format!("`{name}` has {}", counted(blocks.len(), "grammar"))).help(Some(help))
    })?;
    let blank = text[..chosen.start].chars().map(|c| if matches!(c, '\n' | '\r' | '\t') { c } else { ' ' });
    Ok(String::from_iter(blank) + &text[chosen.clone()])
}

fn listed(text: &str, blocks: &[Range<usize>]) -> String {
    let (mut line, mut counted_to) = (1, 0);
    let places = blocks.iter().zip(1..).map(|(block, number)| {
        line += text[std::mem::replace(&mut counted_to, block.start)..block.start].matches('\n').count();
        format!("{number} is at line {line}")
    });
    Vec::from_iter(places).join(", ")
}
