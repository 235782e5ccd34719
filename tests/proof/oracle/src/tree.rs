//! One derivation.

use std::fmt::Write;
use std::rc::Rc;

use crate::grammar::Grammar;

pub(crate) type Tree = Rc<Node>;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub kind: Kind,
    /// The end of the token before the node, so that the text from here to `end` opens with a gap.
    pub start: usize,
    pub end: usize,
    pub children: Vec<Tree>,
    /// Whether a rule in it derives itself over the same text.
    pub cyclic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Token {
        after_gap: usize,
    },
    /// Its one child is a `Branch`.
    Rule {
        rule: usize,
        level: usize,
    },
    /// `chain` is the index of the first of the branches that `/` joins this one to.
    Branch {
        index: usize,
        chain: usize,
    },
    /// A list takes one more item than it has to, or ends where it need not. The policy likes the lower rank.
    Turn {
        rank: usize,
    },
    Tighter,
    Enclosed,
    Group,
}

impl Node {
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The tree as `(R0.Label 0..3 "a" 0..1 (R1 2..3 …))`.
    pub fn show(&self, grammar: &Grammar, input: &str) -> String {
        let mut text = String::new();
        self.write(&mut text, grammar, input, (self.start, self.end));
        text.trim_start().to_owned()
    }

    fn write(&self, out: &mut String, grammar: &Grammar, input: &str, parent: (usize, usize)) {
        let (start, end) = self.span(parent);
        match (self.kind, self.children.first().map(|child| child.kind)) {
            (Kind::Token { .. }, _) => write!(out, " {:?} {start}..{end}", &input[start..end]).unwrap(),
            (Kind::Rule { rule, level }, Some(Kind::Branch { index, .. })) => {
                let label = grammar.rules[rule].label(level, index).map_or(String::new(), |label| format!(".{label}"));
                write!(out, " (R{rule}{label} {start}..{end}").unwrap();
                self.children[0].write(out, grammar, input, (start, end));
                out.push(')');
            }
            _ => self.children.iter().for_each(|child| child.write(out, grammar, input, parent)),
        }
    }

    /// From the first token to the last. With none, the end of the token before, clamped into the parent.
    fn span(&self, parent: (usize, usize)) -> (usize, usize) {
        let place = self.start.clamp(parent.0, parent.1);
        self.first_token().map_or((place, place), |start| (start, self.end))
    }

    fn first_token(&self) -> Option<usize> {
        match self.kind {
            Kind::Token { after_gap } => Some(after_gap),
            _ => self.children.iter().find_map(|child| child.first_token()),
        }
    }
}
