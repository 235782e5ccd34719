//! A token without its type.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use gll_parser::parser::Matcher;

/// Equal ones are one token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Spec {
    pub definition: Matches,
    pub name: Option<String>,
    pub description: Option<String>,
    /// For a word, its soft keywords.
    pub word: Option<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Matches {
    Regex(String),
    Function(Function),
}

/// A matcher, which equals only its own clones.
#[derive(Clone)]
pub(super) struct Function(pub Matcher<str>);

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Function {}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).cast::<()>().hash(state);
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
