//! The type of each rule's value.

use crate::Sources;
use crate::collections::{IndexMap, IndexSet};
use crate::grammar::{Attribute, Code, Grammar, Label, Rule};
use gll_runtime::ids::RuleId;

use super::model::Value;
use super::read::Reader;

/// By `RuleId`.
pub(super) fn values_of_rules(grammar: &Grammar, sources: &Sources) -> Vec<Value> {
    let all_derive = derive_in(&grammar.attributes).is_some();
    let is_skipped = |id| grammar.skips.iter().any(|skip| skip.rules.contains(&id));
    let mut first_with_type = IndexMap::default();
    let value_of = |(index, rule): (usize, &Rule)| {
        let id = RuleId::new(index);
        if let Some(result) = rule.result {
            let spelling: String = sources.text(result.0).split_whitespace().collect();
            Value::Computed(*first_with_type.entry(spelling).or_insert(id))
        } else if derive_in(&rule.attributes).is_some() || (all_derive && !is_skipped(id)) {
            Value::Node(id)
        } else {
            Value::Text
        }
    };
    let mut values: Vec<_> = grammar.rules.iter().enumerate().map(value_of).collect();
    for (index, rule) in grammar.rules.iter().enumerate() {
        if let Some(owner) = shared_type(grammar, rule).filter(|owner| values[owner.index()] == Value::Node(*owner)) {
            values[index] = Value::Node(owner);
        }
    }
    resolve_forwarding(grammar, &mut values);
    values
}

/// The rule after its `as`, unless that cannot lend it a type.
fn shared_type(grammar: &Grammar, rule: &Rule) -> Option<RuleId> {
    rule.variants_of.filter(|owner| rule.result.is_none() && grammar.rules[owner.index()].variants_of.is_none())
}

/// The first `#[derive]` of these.
pub(super) fn derive_in(attributes: &[Attribute]) -> Option<Code> {
    attributes.iter().find_map(|attribute| if let Attribute::Derive(code) = attribute { Some(*code) } else { None })
}

/// A rule with nothing but `=> _` has no variants, and takes the type of what it hands on.
fn resolve_forwarding(grammar: &Grammar, values: &mut [Value]) {
    let forwards = |rule: &Rule| rule.alternatives.iter().all(|alt| matches!(alt.label, Label::Transparent(_)));
    let shared: IndexSet<_> = grammar.rules.iter().filter_map(|rule| rule.variants_of).collect();
    let ids = (0..values.len()).map(RuleId::new).filter(|id| !shared.contains(id));
    let mut open: Vec<_> =
        ids.filter(|&id| values[id.index()] == Value::Node(id) && forwards(&grammar.rules[id.index()])).collect();
    loop {
        let mut reader = Reader::new(grammar, values);
        let is_open = |value: &Value| matches!(value, Value::Node(id) if open.contains(id));
        let resolved = open.iter().enumerate().find_map(|(place, id)| {
            let reads = grammar.rules[id.index()].alternatives.iter().map(|alt| reader.fields(&alt.body));
            let mut handed_on = reads.filter_map(|read| read.fields.first()?.shape.value());
            Some((place, handed_on.find(|value| !is_open(value))?))
        });
        let Some((place, value)) = resolved else { return };
        values[open.remove(place).index()] = value;
    }
}
