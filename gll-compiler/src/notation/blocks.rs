//! Finds grammars in Rust files.

use std::ops::Range;

use super::scanner::{Kind, Lexeme, scan};
use crate::diagnostic::{Diagnostics, FileId};

/// What stands inside the brackets of each `grammar!` in the Rust code `text`, outside comments and strings.
pub fn macro_blocks(text: &str) -> Vec<Range<usize>> {
    let lexemes = scan(text, FileId(0), &mut Diagnostics::default());
    let block = |call: &[Lexeme]| {
        let is_call = &text[call[0].location.range()] == "grammar" && call[1].kind == Kind::Punct('!');
        let closer = call[2].closer.filter(|_| is_call)?;
        Some(call[2].location.end as usize..lexemes[closer].location.start as usize)
    };
    lexemes.windows(3).filter_map(block).collect()
}
