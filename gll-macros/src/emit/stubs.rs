//! What a grammar with mistakes expands to: each mistake once, and no further error where it is used.

use gll_compiler::diagnostic::{Diagnostic, Location};
use gll_runtime::ids::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::values::{Make, Value};

impl Emitter<'_> {
    /// The errors, with types and actions for whatever is sound, so that rustc checks those too.
    pub fn stubs(&self, mistakes: &[Diagnostic]) -> TokenStream {
        let errors: Vec<_> = mistakes.iter().map(|mistake| self.origin.error(mistake)).collect();
        let (mut types, mut functions) = (TokenStream::new(), TokenStream::new());
        for rule in self.rule_ids() {
            if self.is_damaged(rule, mistakes) {
                // rustc shows equal errors once, and accepts any use of a type that is an error.
                let (name, error) = (self.rule_type(rule, &quote!('a)), &errors[0]);
                types.extend(quote!(#[allow(warnings)] pub type #name = #error;));
            } else {
                types.extend(self.type_definition(rule));
                functions.extend(self.entry_points(rule));
            }
            functions.extend(self.actions(rule));
        }
        let never = quote!(::core::unreachable!());
        let hidden = self.hidden([self.language(&never), self.roots(|_, _| never.clone()), functions]);
        quote!(#(#errors)* #types #hidden)
    }

    /// Whether the rule may not be all that the user meant: a mistake lies between its name and the next rule's.
    fn is_damaged(&self, id: RuleId, mistakes: &[Diagnostic]) -> bool {
        let start = self.grammar.rules[id.index()].name.location;
        let next = self.grammar.rules.get(id.index() + 1).map(|next| next.name.location).filter(|next| *next > start);
        let is_inside = |at: Location| at.file == start.file && start <= at && next.is_none_or(|next| at < next);
        let rule = &self.values.rules[id.index()];
        rule.alternatives.iter().any(|alt| matches!(alt.make, Make::Nothing))
            || (rule.value == Value::Node(id) && mistakes.iter().any(|mistake| is_inside(mistake.location)))
    }
}
