//! The grammar's text, which the feature `analysis` reads again when a test runs.

use gll_compiler::FileId;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    /// The constant `NOTATION` of `__Language`.
    pub(super) fn notation(&self) -> TokenStream {
        let (rt, sources) = (self.rt, &self.origin.sources);
        let text = &sources.file(FileId(0)).text;
        let included = sources.files().iter().filter_map(|file| {
            let (path, text) = (file.path.as_ref()?.to_string_lossy(), &file.text);
            Some(quote!((#path, #text)))
        });
        let folders = sources.folders().iter().map(|(location, folder)| {
            let (start, end, folder) = (location.start, location.end, folder.to_string_lossy());
            quote!((#start, #end, #folder))
        });
        let locations = self.grammar.rules.iter().flat_map(|rule| &rule.alternatives).map(|it| it.location);
        // A unit test runs outside the compiler, where a token has no place.
        let places = locations.filter(|it| it.file == FileId(0) && proc_macro::is_available()).map(|location| {
            let span = self.origin.span(location).unwrap();
            let (start, line, column) = (location.start, span.line(), span.column());
            quote!((#start, #line, #column))
        });
        quote! {
            const NOTATION: ::core::option::Option<&'static #rt::generated::Notation> =
                ::core::option::Option::Some(&#rt::generated::Notation {
                    text: #text,
                    included: &[#(#included),*],
                    folders: &[#(#folders),*],
                    file: ::core::file!(),
                    places: &[#(#places),*],
                });
        }
    }
}
