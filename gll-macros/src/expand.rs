//! The passes of `grammar!`, in order.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::emit::Emitter;
use crate::labels;
use crate::origin::Origin;

/// Expands `$crate; items…`.
pub(crate) fn grammar(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let is_semicolon = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
    let facade: TokenStream = input.by_ref().take_while(|tree| !is_semicolon(tree)).collect();
    let rt = quote!(#facade::__private);

    let mut origin = Origin::new(input.collect());
    let (grammar, mut mistakes, has_gaps) = match gll_compiler::load(&mut origin.sources, &mut read) {
        Ok(grammar) => (grammar, Vec::new(), false),
        Err(rejected) => (rejected.salvaged, rejected.diagnostics, rejected.has_gaps),
    };
    let plan = mistakes.is_empty().then(|| gll_compiler::plan(&grammar));
    let values = gll_compiler::values::analyze(&grammar, &origin.sources, &mut mistakes);
    let emitter = Emitter { grammar: &grammar, values: &values, origin: &origin, rt: &rt, is_hidden: true };

    match plan {
        Some(Ok(plan)) if mistakes.is_empty() => emitter.parser(&labels::emit(&plan, &rt)),
        plan => {
            mistakes.extend(plan.and_then(Result::err).unwrap_or_default());
            mistakes.sort_by_key(|mistake| mistake.location);
            emitter.stubs(&mistakes, has_gaps)
        }
    }
}

fn read(path: &Path) -> Result<String, String> {
    std::fs::read_to_string(path).map_err(|error| error.to_string())
}
