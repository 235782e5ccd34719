//! The classes of line breaks. No lexer gives them: the engine does, since it knows the block.

use gll_runtime::context::{Depth, Lines};
use gll_runtime::ids::{ClassId, SkipId, TokenId};
use gll_runtime::lexer::{Settled, Tables};

use super::classes::{Classes, Members};
use super::matchers::append;
use super::probe::{Probe, Verdict};
use crate::grammar::Grammar;

/// Adds a class for each depth of a line, if the grammar asks for those.
pub fn add(grammar: &Grammar, tables: &mut Tables, classes: &mut Classes) -> Option<Lines> {
    let [same, deeper, other] = Depth::ALL.map(|depth| grammar.line_token(depth));
    let tokens = [same?, deeper?, other?];
    let rivals = rivals(tables, classes);
    for &(token, _) in &rivals {
        let settled = &mut tables.tokens.to_mut()[token.index()].settled;
        *settled = if *settled == Settled::Never { Settled::Never } else { Settled::Sometimes };
    }
    let ids = tokens.map(|token| {
        let entry = &mut tables.tokens.to_mut()[token.index()];
        (entry.settled, entry.length) = (Settled::Always, None);
        let sure = append(tables.token_lists.to_mut(), &[token]);
        tables.sure.to_mut().push(sure);
        classes.all.push([&rivals[..], &[(token, true)]].concat());
        ClassId::new(classes.all.len() - 1)
    });
    let folding = grammar.skips.iter().enumerate().filter(|(_, skip)| skip.tokens.contains(&tokens[1]));
    Some(Lines { tokens, classes: ids, folding: folding.map(|(index, _)| SkipId::new(index)).collect() })
}

/// The other tokens that may start with a line break. Where tokens compete, they lose.
fn rivals(tables: &Tables, classes: &Classes) -> Members {
    let mut is_used = vec![false; tables.tokens.len()];
    classes.all.iter().flatten().for_each(|(token, _)| is_used[token.index()] = !tables.competes());
    let may_start = |token: usize, byte: u8| {
        let prefix = [vec![(u32::from(byte), u32::from(byte))]];
        Probe::new(&tables.matchers, tables.tokens[token].matcher, &prefix).open_verdict() != Verdict::Fails
    };
    let rivals =
        (0..is_used.len()).filter(|&token| is_used[token] && (may_start(token, b'\n') || may_start(token, b'\r')));
    rivals.map(|token| (TokenId::new(token), false)).collect()
}
