//! Rules without their types.

use std::string::String;
use std::vec::Vec;

use gll_compiler::grammar::Associativity;

use super::node::{Handle, Node};

/// All that a set of rules has been told.
#[derive(Clone, Default)]
pub(super) struct Declarations {
    pub rules: Vec<Declared>,
    pub skip: Vec<Node>,
    /// Definitions of rules that were declared elsewhere, each under the name of its type.
    pub strays: Vec<Declared>,
}

#[derive(Clone)]
pub(super) struct Declared {
    pub handle: Handle,
    pub name: String,
    pub description: Option<String>,
    /// `None` for the grammar's own.
    pub skip: Option<Vec<Node>>,
    pub is_skip_inherited: bool,
    /// Tightest first.
    pub levels: Vec<(Associativity, Node)>,
    pub definitions: usize,
}

impl Declarations {
    pub fn has(&self, handle: Handle) -> bool {
        self.rules.get(handle.index).is_some_and(|rule| rule.handle == handle)
    }
}

impl Declared {
    pub fn new(handle: Handle, name: String) -> Self {
        Self {
            handle,
            name,
            description: None,
            skip: None,
            is_skip_inherited: false,
            levels: Vec::new(),
            definitions: 0,
        }
    }
}
