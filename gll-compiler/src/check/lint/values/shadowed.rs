//! Rust code in a grammar that names a rule's type, where it means the user's own or the prelude's.

use gll_runtime::ids::RuleId;

use crate::Sources;
use crate::check::lint::names::Lint;
use crate::check::lint::report::Report;
use crate::collections::IndexMap;
use crate::diagnostic::Location;
use crate::grammar::{Code, Grammar, InputKind};
use crate::notation::rust_tokens;
use crate::values::{Value, Values};

/// The prelude's names that suit a rule too, with their modules.
const PRELUDE: [(&str, &str); 6] = [
    ("Box", "boxed"),
    ("Default", "default"),
    ("Option", "option"),
    ("Result", "result"),
    ("String", "string"),
    ("Vec", "vec"),
];

/// The functions of each rule's type.
const ENTRY_POINTS: [&str; 4] = ["forest", "parse", "parse_in", "parser"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Type,
    /// An action or a pattern.
    Value,
}

/// One warning for each rule whose name is so used, at the first such use.
pub(super) fn types(grammar: &Grammar, sources: &Sources, values: &Values, report: &mut Report) {
    let is_node = |index: usize| values.rules[index].value == Value::Node(RuleId::new(index));
    let mut rules: IndexMap<&str, bool> =
        grammar.rules.iter().enumerate().map(|(index, rule)| (&*rule.name.text, is_node(index))).collect();
    for (Code(code), place) in rust_code(grammar) {
        let (locations, tokens): (Vec<Location>, Vec<&str>) = rust_tokens(sources, code).into_iter().unzip();
        // An action's own `use` may give a name back its meaning.
        if tokens.contains(&"use") {
            continue;
        }
        for (index, &name) in tokens.iter().enumerate() {
            let starts_a_path = !matches!(tokens[..index], [.., ":", ":"] | [.., "'"]);
            if let Some(&is_node) = rules.get(name).filter(|_| starts_a_path)
                && means_another(name, is_node, place, &tokens[index + 1..])
            {
                rules.swap_remove(name);
                warn(name, locations[index], report);
            }
        }
    }
}

/// The types first, since they are the likelier cause.
fn rust_code(grammar: &Grammar) -> impl Iterator<Item = (Code, Place)> {
    let token = if let InputKind::Tokens(token) = grammar.input { Some(token) } else { None };
    let types = token.into_iter().chain(grammar.rules.iter().filter_map(|rule| rule.result));
    let actions = grammar.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| &alternative.action);
    let values = grammar.externals.iter().map(|external| external.code).chain(actions.map(|action| action.block));
    types.map(|code| (code, Place::Type)).chain(values.map(|code| (code, Place::Value)))
}

/// Whether the rule's `name`, with `after` it, makes no sense as its type. That has values only if it `is_node`.
fn means_another(name: &str, is_node: bool, place: Place, after: &[&str]) -> bool {
    let in_prelude = PRELUDE.iter().any(|&(known, _)| known == name);
    match (place, after) {
        (Place::Type, ["=" | "!", ..]) => false,
        (Place::Type, _) if !is_node => true,
        (Place::Type, ["<", "'", ..]) => false,
        (Place::Type, ["<", ..]) => true,
        (Place::Type, _) => in_prelude,
        (Place::Value, [":", ":", member, ..]) if member.starts_with(char::is_uppercase) => {
            let is_constant = member.len() > 1 && !member.contains(char::is_lowercase);
            !is_node && !is_constant
        }
        (Place::Value, [":", ":", member, ..]) => in_prelude && !ENTRY_POINTS.contains(member),
        (Place::Value, _) => false,
    }
}

fn warn(name: &str, location: Location, report: &mut Report) {
    let (owner, path) = match PRELUDE.iter().find(|&&(known, _)| known == name) {
        Some((_, module)) => ("Rust's", format!("write `std::{module}::{name}`")),
        None => ("your own", format!("keep yours in another module and write its path, as in `ast::{name}`")),
    };
    let message = format!("the rule `{name}` makes a type of that name, so this is not {owner} `{name}`");
    report.warn(Lint::ShadowedType, location, message, format!("rename the rule, or {path}"));
}
