//! The passes of `grammar!`, in order.

use std::path::{Path, PathBuf};

use gll_compiler::lint;
use gll_runtime::sort::Arrange;
use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;

use crate::emit::{Emitter, UserTypes};
use crate::origin::Origin;
use crate::rust::is_punct;
use crate::{include, labels};

/// Expands `$crate; items…`, or `$crate, "folder"; items…` where an editor has picked the folder for includes.
pub(crate) fn grammar(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let mut head = input.by_ref().take_while(|tree| !is_punct(tree, ';'));
    let facade: TokenStream = head.by_ref().take_while(|tree| !is_punct(tree, ',')).collect();
    let folder = syn::parse2(head.collect()).ok().map(|folder: LitStr| PathBuf::from(folder.value()));
    let items: TokenStream = input.collect();

    let mut origin = Origin::new(items.clone());
    match include::place(&mut origin, folder.as_deref()) {
        Ok(()) => compile(origin, &quote!(#facade::__private)),
        Err(undecided) => undecided.call_again(&facade, &items),
    }
}

fn compile(mut origin: Origin, rt: &TokenStream) -> TokenStream {
    let (grammar, mut mistakes, has_gaps) = match gll_compiler::load(&mut origin.sources, &mut read) {
        Ok(grammar) => (grammar, Vec::new(), false),
        Err(rejected) => (rejected.salvaged, rejected.diagnostics, rejected.has_gaps),
    };
    let plan = mistakes.is_empty().then(|| gll_compiler::plan(&grammar));
    let values = gll_compiler::values::analyze(&grammar, &origin.sources, &mut mistakes);
    let types = UserTypes::new(&grammar, &origin, &mut mistakes);
    let emitter = Emitter { grammar: &grammar, values: &values, types: &types, origin: &origin, rt, is_hidden: true };

    match plan {
        Some(Ok(plan)) if mistakes.is_empty() => {
            let warnings = lint::warnings(&grammar, &origin.sources, &plan.lexicon).into_iter();
            let warnings = warnings.filter(|it| it.lint.is_shown_by_macro()).map(|it| origin.warning(&it));
            let labels = labels::emit(&plan, rt);
            let parser = emitter.parser(&labels.items, labels.need_no_engine);
            quote!(#(#warnings)* #parser)
        }
        plan => {
            mistakes.extend(plan.and_then(Result::err).unwrap_or_default());
            mistakes.arrange_by_key(|mistake| mistake.location);
            emitter.stubs(&mistakes, has_gaps)
        }
    }
}

fn read(path: &Path) -> Result<String, String> {
    std::fs::read_to_string(path).map_err(|error| error.to_string())
}
