//! What a grammar with mistakes expands to: each mistake once, and no further error where it is used.
//!
//! The errors stand in a module, and each rule's name is imported from there. rustc does not report
//! that an import from such a module fails, and accepts every use of the name.

use gll_compiler::diagnostic::Diagnostic;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    /// The errors, with the actions and matchers that are sound, so that rustc checks those too.
    pub fn stubs(&self, mistakes: &[Diagnostic], has_gaps: bool) -> TokenStream {
        let errors: Vec<_> = mistakes.iter().map(|mistake| self.origin.error(mistake)).collect();
        let names: Vec<_> = self.rule_ids().map(|rule| self.rule_ident(rule)).collect();
        let module = self.origin.mistakes_module();
        // Lost rules cannot be listed, so the user's own module is excused as well. Equal errors show once.
        let lost = errors.first().filter(|_| has_gaps);
        let actions = self.rule_ids().map(|rule| self.actions(rule));
        let hidden = self.hidden(actions.chain([self.language(&quote!(::core::unreachable!()))]));
        quote! {
            mod #module { #(#errors)* }
            pub use #module::{#(#names),*};
            #lost
            #hidden
        }
    }
}
