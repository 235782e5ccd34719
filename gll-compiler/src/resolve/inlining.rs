//! What templates and tokens share: both are written out where they are used, so neither may use itself.

use super::definitions::{Meaning, Scope};
use crate::analysis::Components;
use crate::bounds::MAX_EXPANSION;
use crate::diagnostic::{Diagnostics, Location, Reported};
use crate::notation::syntax::{Form, Symbol};

/// The indices of `bodies`, each after those that it uses. `index_of` tells which names are among them.
///
/// A cycle is reported once, as that of a `kind`. Its members keep their place in the order, and each
/// finds that one which it needs is not ready.
pub fn in_order_of_use(
    bodies: Vec<Option<&mut Symbol>>,
    scope: &Scope,
    index_of: fn(Meaning) -> Option<usize>,
    (kind, help): (&str, &str),
    diagnostics: &mut Diagnostics,
) -> Vec<usize> {
    let mut uses = vec![Vec::new(); bodies.len()];
    for (body, uses) in bodies.into_iter().zip(&mut uses) {
        let Some(body) = body else { continue };
        body.visit(&mut |symbol| {
            if let Form::Name(name, _) = &symbol.form {
                uses.extend(scope.get(name).and_then(index_of).map(|used| (used, name.clone())));
            }
        });
    }
    let edges: Vec<_> = uses.iter().map(|uses| uses.iter().map(|&(used, _)| used).collect()).collect();
    let components = Components::of(&edges);
    for members in &components.members {
        let first = members[0];
        if let Some((_, name)) = uses[first].iter().find(|&&(used, _)| components.together(first, used)) {
            let how = if members.len() > 1 { format!(", through another {kind}") } else { String::new() };
            diagnostics.report(name.location, format!("the {kind} `{}` uses itself{how}", name.text), help);
        }
    }
    components.members.concat()
}

/// How many more symbols may be written out.
pub struct Budget {
    what: &'static str,
    left: Result<usize, Reported>,
}

impl Budget {
    /// The whole budget for `what`, a plural.
    pub fn new(what: &'static str) -> Self {
        Self { what, left: Ok(MAX_EXPANSION) }
    }

    /// What a symbol that holds this many bytes counts as.
    pub fn cost(bytes: usize) -> usize {
        1 + bytes / 128
    }

    /// Fails if the budget has run out, which saves measuring what cannot be afforded.
    pub fn check(&self) -> Result<(), Reported> {
        self.left.map(drop)
    }

    pub fn spend(&mut self, cost: usize, location: Location, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
        self.left = self.left?.checked_sub(cost).ok_or_else(|| {
            let message = format!("written out, the grammar's {} pass {MAX_EXPANSION} symbols here", self.what);
            diagnostics.report(location, message, "each use is a copy: turn a large one into a rule, which is shared")
        });
        self.check()
    }
}
