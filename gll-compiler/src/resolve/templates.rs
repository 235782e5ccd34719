//! Replaces each use of a template by its body.

use super::definitions::{Definitions, Meaning, Scope};
use super::inlining::{Budget, in_order_of_use};
use crate::bounds::{MAX_NESTING, too_deep};
use crate::diagnostic::{Diagnostics, Location, Reported};
use crate::notation::syntax::{Form, Symbol, Template};

pub fn expand(definitions: &mut Definitions, diagnostics: &mut Diagnostics) {
    let (scope, templates, symbols) = definitions.split();
    if templates.is_empty() {
        return;
    }
    let bodies = templates.iter_mut().map(|template| Some(&mut template.body)).collect();
    let index_of = |meaning| if let Meaning::Template(index) = meaning { Some(index) } else { None };
    let help = "a template is written out where it is used; only a rule can be recursive";
    let order = in_order_of_use(bodies, scope, index_of, ("template", help), diagnostics);

    // Each body is written out before any that uses it, so nothing recurses from template to template.
    let expanded = templates.iter().map(|_| Err(Reported)).collect();
    let mut expander = Expander { scope, templates, expanded, budget: Budget::new("templates"), diagnostics };
    for index in order {
        let mut body = templates[index].body.clone();
        expander.expanded[index] = expander.expand(&mut body).map(|()| body);
    }
    for symbol in symbols {
        // What could not be written out is now marked as broken.
        _ = expander.expand(symbol);
    }
}

struct Expander<'a> {
    scope: &'a Scope,
    templates: &'a [Template],
    /// By template, its body with no templates left in it.
    expanded: Vec<Result<Symbol, Reported>>,
    budget: Budget,
    diagnostics: &'a mut Diagnostics,
}

impl Expander<'_> {
    fn expand(&mut self, symbol: &mut Symbol) -> Result<(), Reported> {
        let mut outcome = Ok(());
        for child in symbol.children() {
            outcome = outcome.and(self.expand(child));
        }
        let location = symbol.location;
        if let Form::Name(name, arguments) = &mut symbol.form
            && let Some(Meaning::Template(index)) = self.scope.get(name)
        {
            let instance = outcome.and_then(|()| self.instantiate(index, arguments, location));
            outcome = instance.map(|instance| *symbol = instance).inspect_err(|Reported| symbol.form = Form::Broken);
        }
        symbol.measure();
        if symbol.depth > MAX_NESTING {
            *symbol = Symbol::broken(location);
            outcome = outcome.and_then(|()| Err(self.diagnostics.push(too_deep(location))));
        }
        outcome
    }

    fn instantiate(&mut self, index: usize, arguments: &mut [Symbol], location: Location) -> Result<Symbol, Reported> {
        let body = self.expanded[index].as_mut().map_err(|reported| *reported)?;
        if arguments.len() != self.templates[index].parameters.len() {
            return Err(Reported);
        }
        self.budget.check()?;
        let sizes: Vec<_> = arguments.iter_mut().map(|argument| size(argument, &[])).collect();
        self.budget.spend(size(body, &sizes), location, self.diagnostics)?;
        let mut instance = body.clone();
        substitute(&mut instance, arguments);
        instance.location = location;
        Ok(instance)
    }
}

/// What a copy of `symbol` costs, given the sizes of the arguments for its parameters.
fn size(symbol: &mut Symbol, arguments: &[usize]) -> usize {
    let mut total = 0_usize;
    symbol.visit(&mut |symbol| {
        total = total.saturating_add(match &symbol.form {
            Form::Parameter(position) => arguments.get(*position).copied().unwrap_or(1),
            Form::Terminal(terminal) => Budget::cost(terminal.location.range().len()),
            Form::Name(name, _) => Budget::cost(name.text.len()),
            Form::Sequence(parts) => {
                Budget::cost(parts.iter().filter_map(|part| part.field.as_ref()).map(|field| field.text.len()).sum())
            }
            _ => 1,
        });
    });
    total
}

fn substitute(symbol: &mut Symbol, arguments: &[Symbol]) {
    if let Form::Parameter(position) = symbol.form {
        *symbol = arguments[position].clone();
    } else {
        symbol.children().into_iter().for_each(|child| substitute(child, arguments));
        symbol.measure();
    }
}
