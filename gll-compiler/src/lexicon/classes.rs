//! The classes of positions, each of them once.

use gll_runtime::ids::{ClassId, TokenId};
use gll_runtime::lexer::Slice;
use gll_runtime::sort::Arrange;

use super::matchers::Pool;
use crate::bitset::BitSet;
use crate::collections::IndexMap;

/// What is known of the tokens at a position. Both sets are over `TokenId`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// The tokens that may match. Unless tokens compete, only those that stand in rules are listed.
    pub maybe: BitSet,
    /// Those of them that surely match, and whose end the `Peek` tells.
    pub sure: BitSet,
}

/// The tokens that may match, each with whether it surely does.
pub type Members = Vec<(TokenId, bool)>;

/// Numbers classes.
pub struct Classes {
    /// By `ClassId`.
    pub all: Vec<Members>,
    ids: IndexMap<Members, ClassId>,
}

impl Classes {
    /// Holds only [`ClassId::END`], which is not the class of other positions where nothing matches.
    pub fn new() -> Self {
        Self { all: vec![Members::new()], ids: IndexMap::default() }
    }

    pub fn id(&mut self, mut members: Members) -> ClassId {
        members.arrange();
        *self.ids.entry(members).or_insert_with_key(|members| {
            self.all.push(members.clone());
            ClassId::new(self.all.len() - 1)
        })
    }

    /// By class, the tokens that surely match.
    pub fn sure(&self, token_lists: &mut Pool<TokenId>) -> Vec<Slice> {
        let sure = self.all.iter().map(|members| members.iter().filter(|member| member.1).map(|member| member.0));
        sure.map(|tokens| token_lists.add(tokens.collect())).collect()
    }

    /// The classes as sets over `tokens` tokens.
    pub fn as_sets(&self, tokens: usize) -> Vec<Class> {
        let sets = self.all.iter().map(|members| {
            let mut class = Class { maybe: BitSet::new(tokens), sure: BitSet::new(tokens) };
            for &(token, sure) in members {
                class.maybe.insert(token.index());
                if sure {
                    class.sure.insert(token.index());
                }
            }
            class
        });
        sets.collect()
    }
}
