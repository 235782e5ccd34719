//! A grammar's values, checked.

use crate::bitset::BitSet;
use crate::diagnostic::Location;
use crate::grammar::{Action, Name};
use gll_runtime::ids::{RuleId, TokenId};

/// The values of a whole grammar.
pub struct Values {
    /// By `RuleId`.
    pub rules: Vec<RuleValue>,
    /// The tokens whose text some value holds.
    pub kept_tokens: BitSet,
    /// Whether anything needs to know where a rule or a `text(X)` matched.
    pub uses_spans: bool,
}

impl Values {
    /// Whether any rule has a generated type or a `-> Type`.
    pub fn is_typed(&self) -> bool {
        self.rules.iter().any(|rule| rule.value != Value::Text)
    }

    /// The fields of all variants of the type that is generated for `rule`.
    pub fn fields(&self, rule: RuleId) -> impl Iterator<Item = &Field> {
        let variants = self.rules[rule.index()].variants.iter();
        variants.flat_map(|&(rule, place)| &self.rules[rule.index()].alternatives[place].read.fields)
    }
}

/// One rule's value.
pub struct RuleValue {
    pub value: Value,
    pub alternatives: Vec<AltValue>,
    /// The alternatives that make up its generated type, each as a rule and an index. `as` adds those of other rules.
    pub variants: Vec<(RuleId, usize)>,
}

/// The type of a rule's value. Rules with equal types share a stack in the builder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// A part of the input.
    Text,
    /// The type generated for this rule.
    Node(RuleId),
    /// The `-> Type` of this rule, which is the first to have it.
    Computed(RuleId),
}

/// One alternative's value.
pub struct AltValue {
    pub read: Read,
    pub make: Make,
}

/// How an alternative's fields become its value.
pub enum Make {
    /// It has none: its value is the matched text.
    MatchedText,
    /// It has one, which is the value.
    HandOn(Location),
    Struct,
    Variant(Name),
    Action(Action),
    /// A mistake left it without a value.
    Nothing,
}

/// How to take a symbol off the builder's stacks, and the fields that this gives.
pub struct Read {
    pub kind: ReadKind,
    pub fields: Vec<Field>,
}

impl Read {
    /// Calls `visit` on this and on each read inside it.
    pub fn visit<'r>(&'r self, visit: &mut dyn FnMut(&'r Self)) {
        visit(self);
        match &self.kind {
            ReadKind::Token(_) | ReadKind::Rule(..) => {}
            ReadKind::Sequence(reads) | ReadKind::Choice(reads) => reads.iter().for_each(|read| read.visit(visit)),
            ReadKind::List { item, separator } => [item].into_iter().chain(separator).for_each(|it| it.visit(visit)),
            ReadKind::Text(inner) | ReadKind::Tuple(inner) | ReadKind::Cover(inner) | ReadKind::Present(inner) => {
                inner.visit(visit);
            }
        }
    }
}

/// The forms of a [`Read`]. A token, rule or text with no field is dropped.
pub enum ReadKind {
    Token(TokenId),
    Rule(RuleId, Location),
    /// `text(X)`, with how to drop X.
    Text(Box<Read>),
    /// The fields of all parts, in order.
    Sequence(Vec<Read>),
    /// By mark, so `X?` is a choice of `()` and X. A field that some branch lacks is an option.
    Choice(Vec<Read>),
    /// A list for each field of the item.
    List {
        item: Box<Read>,
        separator: Option<Box<Read>>,
    },
    /// Two or more fields as one tuple.
    Tuple(Box<Read>),
    /// The text from the first of these literals to the last.
    Cover(Box<Read>),
    /// Whether the literals of an `X?` are there.
    Present(Box<Read>),
}

/// A value that symbols give.
#[derive(Clone)]
pub struct Field {
    pub name: Option<Name>,
    pub shape: Shape,
}

impl Field {
    /// Whether both have the same name, or none.
    pub fn is_named_like(&self, other: &Self) -> bool {
        self.name.as_ref().map(|name| &name.text) == other.name.as_ref().map(|name| &name.text)
    }
}

/// The type of a field, apart from whether a generated type or an action holds it.
#[derive(Clone, PartialEq, Eq)]
pub enum Shape {
    Plain(Value),
    Spanned(Value),
    Bool,
    Option(Box<Shape>),
    List(Box<Shape>),
    Tuple(Vec<Shape>),
}

impl Shape {
    pub fn of(value: Value, spanned: bool) -> Self {
        if spanned { Self::Spanned(value) } else { Self::Plain(value) }
    }

    /// The value of a lone token or rule, with or without its span.
    pub fn value(&self) -> Option<Value> {
        match self {
            Self::Plain(value) | Self::Spanned(value) => Some(*value),
            _ => None,
        }
    }
}
