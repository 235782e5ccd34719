//! The alternatives of a rule: the choices at the top of its body, which may lie under `map`s and labels.

use std::vec;
use std::vec::Vec;

use super::super::node::{Form, Node};

pub(super) struct Written<'n> {
    /// With the functions that stood around the choice, and without the labels.
    pub body: Node,
    pub label: Option<&'n str>,
    /// Whether `/` joins it to the one before.
    pub yields: bool,
}

/// `afford` is asked about each choice that is taken apart, and may end the work.
pub(super) fn alternatives<'n>(node: &'n Node, afford: &mut dyn FnMut(&Node) -> bool) -> Vec<Written<'n>> {
    split(node, false, afford)
}

/// A choice of a `/` stays `whole`, as a group would in the notation.
fn split<'n>(node: &'n Node, whole: bool, afford: &mut dyn FnMut(&Node) -> bool) -> Vec<Written<'n>> {
    match node.form() {
        Form::Map(inner, action) => {
            let mut found = split(inner, whole, afford);
            for written in &mut found {
                written.body = Node::new(Form::Map(written.body.clone(), action.clone()));
            }
            found
        }
        Form::Label(inner, label) => {
            let mut found = split(inner, whole, afford);
            for written in &mut found {
                written.label = Some(label);
            }
            found
        }
        Form::Choice { .. } if !whole && !afford(node) => Vec::new(),
        Form::Choice { branches, ordered } if !whole => {
            let mut found = Vec::new();
            for (index, branch) in branches.iter().enumerate() {
                let yields = *ordered && index > 0;
                let inner = split(branch, *ordered, afford).into_iter();
                found.extend(inner.map(|written| Written { yields: written.yields || yields, ..written }));
            }
            found
        }
        _ => vec![Written { body: node.clone(), label: None, yields: false }],
    }
}
