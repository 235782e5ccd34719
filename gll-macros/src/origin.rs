//! Between the user's tokens and the text that the compiler reads.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use gll_compiler::Sources;
use gll_compiler::diagnostic::{Diagnostic, FileId, Location};
use gll_compiler::grammar::Code;
use gll_compiler::lint::Warning;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::printed::{Printed, print, span_at, tokens_in};
use crate::rust::respan;

/// A grammar's text, and the tokens that it was printed from.
pub(crate) struct Origin {
    pub sources: Sources,
    pub tokens: Vec<Printed>,
}

const MACRO: FileId = FileId(0);

impl Origin {
    pub fn new(input: TokenStream) -> Self {
        let mut text = String::new();
        let tokens = print(input, &mut text);
        Self { sources: Sources::new(text, None), tokens }
    }

    /// The span of the first token at `location`, or of the `include` that brought it in.
    pub fn span(&self, location: Location) -> Span {
        span_at(&self.tokens, self.in_macro(location).start)
    }

    /// The user's own tokens. Those of an included file take the span of the `include`.
    pub fn code(&self, Code(location): Code) -> TokenStream {
        if location.file == MACRO {
            return tokens_in(&self.tokens, location.start..location.end);
        }
        match self.sources.text(location).parse() {
            Ok(tokens) => respan(tokens, self.span(location)),
            Err(_) => self.error(&Diagnostic::new(location, "this is not made of Rust tokens")),
        }
    }

    /// A `compile_error!` that underlines the mistake.
    pub fn error(&self, mistake: &Diagnostic) -> TokenStream {
        let message = self.message(mistake);
        // Spans cannot be joined on stable Rust, but an error covers its macro call from end to end.
        let Location { start, end, .. } = self.in_macro(mistake.location);
        let (first, last) = (span_at(&self.tokens, start), span_at(&self.tokens, end.saturating_sub(1).max(start)));
        let arguments = quote_spanned!(last=> { #message });
        quote_spanned!(first=> ::core::compile_error! #arguments)
    }

    /// Items that make rustc warn at the first token of a warning. On stable Rust only a deprecation can do that.
    pub fn warning(&self, Warning { lint, diagnostic }: &Warning) -> TokenStream {
        let name = format_ident!("gll_{}", lint.name(), span = self.span(diagnostic.location));
        let message = format!("{}\nnote: {}", self.message(diagnostic), lint.how_to_allow());
        let call = quote_spanned!(name.span()=> #name! {});
        quote!(const _: () = { #[deprecated = #message] macro_rules! #name { () => {} } #call };)
    }

    /// What rustc is to print. No span can point into an included file, so such a place is spelt out.
    fn message(&self, Diagnostic { location, message, help }: &Diagnostic) -> String {
        let place = self.sources.file(location.file).path.as_ref().map(|path| {
            let (line, column) = self.sources.line_column(*location);
            format!("{}:{line}:{column}: ", path.display())
        });
        let help = help.as_ref().map(|help| format!("\nhelp: {help}"));
        format!("{}{message}{}", place.unwrap_or_default(), help.unwrap_or_default())
    }

    /// Items that make Cargo rebuild when an included file changes, or a variable that names its folder.
    pub fn dependencies(&self) -> TokenStream {
        let included = self.sources.files().iter().skip(1);
        let paths = included.filter_map(|file| std::path::absolute(file.path.as_ref()?).ok());
        let paths = paths.map(|path| path.to_string_lossy().into_owned());
        let variables = self.sources.variables();
        quote! {
            #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*
            #(const _: &::core::primitive::str = ::core::env!(#variables);)*
        }
    }

    /// A name that differs from one grammar to the next, since several may share a scope.
    pub fn unique_name(&self, prefix: &str) -> Ident {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.sources.file(MACRO).text);
        format_ident!("{prefix}_{hash:x}")
    }

    /// The module that a grammar's errors stand in.
    pub fn mistakes_module(&self) -> Ident {
        self.unique_name("__mistakes")
    }

    /// `block`, which is the code at `location`, such that rustc's errors in it tell where that is.
    ///
    /// No span can point into an included file. But rustc names the macro that an error comes from, so
    /// the block goes through one that is called, say, `calc_gll_line_12`.
    pub fn signpost(&self, location: Location, block: TokenStream) -> TokenStream {
        let file = self.sources.file(location.file).path.as_ref().and_then(|path| path.file_name());
        let Some(file) = file.filter(|_| location.file != MACRO && !self.sources.text(location).contains('$')) else {
            return block;
        };
        let file = file.to_string_lossy().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let (file, (line, _)) = (file.trim_start_matches(char::is_numeric), self.sources.line_column(location));
        let name = format_ident!("{file}_line_{line}", span = self.span(location));
        let call = quote_spanned!(name.span()=> #name! {});
        quote!({ macro_rules! #name { () => { #block } } #call })
    }

    fn in_macro(&self, mut location: Location) -> Location {
        while let Some(include) = self.sources.file(location.file).included_at {
            location = include;
        }
        location
    }
}
