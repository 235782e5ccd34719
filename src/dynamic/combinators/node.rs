//! Pieces without their types.

use std::any::Any;
use std::boxed::Box;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use gll_parser::input::Span;
use gll_runtime::context::Depth;

use super::spec::Spec;

/// How many combinators may stand inside one another. It bounds all recursion on nodes, their drop too.
pub(super) const MAX_DEPTH: usize = 256;

/// The value of a node. Its type is that of the [`Piece`](super::Piece) which the node was made for.
pub(super) type Value = Box<dyn Any>;

/// Makes one value from those of a node's parts.
pub(super) type Gather = fn(&mut dyn Iterator<Item = Value>) -> Value;

/// From a value, the input and the span of the match to a new value, or to why there is none.
pub(super) type Action = Arc<dyn Fn(Value, &str, Span) -> Result<Value, String> + Send + Sync>;

#[derive(Clone)]
pub(super) struct Node {
    form: Arc<Form>,
    depth: usize,
}

pub(super) enum Form {
    Literal(Literal),
    Token(Spec),
    Rule(Handle),
    Sequence {
        parts: Vec<Node>,
        glued: bool,
        gather: Gather,
    },
    /// An `ordered` choice is the notation's `/`.
    Choice {
        branches: Vec<Node>,
        ordered: bool,
    },
    Optional {
        item: Node,
        gather: Gather,
    },
    /// `gather` gets the items and the separators in turn.
    List {
        item: Node,
        separator: Option<Node>,
        min: u32,
        max: Option<u32>,
        gather: Gather,
    },
    Look {
        inner: Node,
        wanted: bool,
    },
    Except {
        kept: Node,
        refused: Node,
    },
    Longest(Node),
    Line(Depth),
    Block(Node),
    /// With the source of a regex.
    After(String),
    Map(Node, Action),
    Label(Node, String),
    /// Stands for a node that passed [`MAX_DEPTH`].
    TooDeep,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Literal {
    pub text: String,
    pub any_case: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Handle {
    pub index: usize,
    /// Tells this rule from the one at the same index of other `Rules`, which may have another type.
    pub serial: usize,
}

impl Node {
    pub fn new(form: Form) -> Self {
        match form.children().map(|child| child.depth).max().unwrap_or(0) {
            MAX_DEPTH => Self { form: Arc::new(Form::TooDeep), depth: MAX_DEPTH },
            depth => Self { form: Arc::new(form), depth: depth + 1 },
        }
    }

    /// A choice in which those of the same kind are written out, so that a long chain of `or`s is not deep.
    pub fn choice(nodes: impl IntoIterator<Item = Self>, ordered: bool) -> Self {
        let mut all = Vec::new();
        for node in nodes {
            match node.form() {
                Form::Choice { branches, ordered: kind } if *kind == ordered || branches.is_empty() => {
                    all.extend_from_slice(branches);
                }
                _ => all.push(node),
            }
        }
        match <[Self; 1]>::try_from(all) {
            Ok([only]) => only,
            Err(branches) => Self::new(Form::Choice { branches, ordered }),
        }
    }

    pub fn form(&self) -> &Form {
        &self.form
    }
}

impl Form {
    pub fn children(&self) -> impl Iterator<Item = &Node> {
        let (most, last) = match self {
            Self::Literal(_) | Self::Token(_) | Self::Rule(_) | Self::Line(_) | Self::After(_) | Self::TooDeep => {
                (&[][..], None)
            }
            Self::Sequence { parts: nodes, .. } | Self::Choice { branches: nodes, .. } => (&nodes[..], None),
            Self::List { item, separator, .. } => (std::slice::from_ref(item), separator.as_ref()),
            Self::Except { kept, refused } => (std::slice::from_ref(kept), Some(refused)),
            Self::Optional { item: inner, .. }
            | Self::Look { inner, .. }
            | Self::Longest(inner)
            | Self::Block(inner)
            | Self::Map(inner, _)
            | Self::Label(inner, _) => (&[][..], Some(inner)),
        };
        most.iter().chain(last)
    }
}

/// Gives a value its type back.
pub(super) fn typed<T: 'static>(value: Value) -> T {
    *value.downcast().expect("a node's value has the type of its piece")
}

/// The next of a node's parts.
pub(super) fn part<T: 'static>(values: &mut dyn Iterator<Item = Value>) -> T {
    typed(values.next().expect("each part of a sequence leaves a value"))
}

/// The [`Gather`] of a list without separators.
pub(super) fn into_vec<T: 'static>(values: &mut dyn Iterator<Item = Value>) -> Value {
    Box::new(values.map(typed).collect::<Vec<T>>())
}
