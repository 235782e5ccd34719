//! What one byte tells of the tokens that start with it.

use gll_runtime::ids::{ClassId, TokenId};
use gll_runtime::lexer::{Classifier, Trie};

use super::Lexicon;

/// What holds wherever some byte stands.
pub struct Opening {
    /// The classes that such a position can have.
    pub classes: Vec<ClassId>,
    /// The tokens that surely match, and take that byte alone.
    pub single: Vec<TokenId>,
}

impl Lexicon {
    /// By each byte that is a whole character, its opening, unless it takes a scan to tell.
    pub fn openings(&self) -> Vec<Option<Opening>> {
        match &self.tables.classifier {
            Classifier::Trie(trie) => {
                trie.first.iter().map(|&node| Some(self.opening(classes_from(trie, node)?))).collect()
            }
            Classifier::Contest(contest) => contest
                .decided
                .iter()
                .map(|&class| (class != ClassId::END).then(|| self.opening(vec![class])))
                .collect(),
        }
    }

    fn opening(&self, classes: Vec<ClassId>) -> Opening {
        let sure = |class: &ClassId| &self.classes[class.index()].sure;
        // A token with no fixed length ends where the search for the class did.
        let is_single = |&token: &usize| {
            self.tables.tokens[token].length.map_or(classes.len() == 1, |length| length == 1)
                && classes.iter().all(|class| sure(class).contains(token))
        };
        let single = sure(&classes[0]).items().into_iter().filter(is_single).map(TokenId::new).collect();
        Opening { classes, single }
    }
}

/// The class of each node that a walk through `node` can stop at, unless a word is scanned there.
fn classes_from(trie: &Trie, node: u32) -> Option<Vec<ClassId>> {
    let (mut nodes, mut classes) = (vec![node], Vec::new());
    while let Some(&node) = nodes.get(classes.len()) {
        let node = Some(trie.nodes[node as usize]).filter(|node| node.word.is_none())?;
        classes.push(node.class);
        for edge in node.edges.of(&trie.edges) {
            if !nodes.contains(&edge.target) {
                nodes.push(edge.target);
            }
        }
    }
    Some(classes)
}
