//! Between the user's tokens and the text that the compiler reads.

use std::fmt::Write;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;
use std::path::PathBuf;

use gll_compiler::Sources;
use gll_compiler::diagnostic::{Diagnostic, FileId, Location};
use gll_compiler::grammar::Code;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

/// A grammar's text, and the tokens that it was printed from.
pub(crate) struct Origin {
    pub sources: Sources,
    tokens: Vec<Printed>,
}

/// A token or a group, and the bytes that it was printed as.
struct Printed {
    bytes: Range<u32>,
    tree: TokenTree,
    inside: Vec<Printed>,
}

const MACRO: FileId = FileId(0);

impl Origin {
    pub fn new(input: TokenStream) -> Self {
        let mut text = String::new();
        let tokens = print(input, &mut text);
        Self { sources: Sources::new(text, invoking_file(&tokens)), tokens }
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
        let mut message = mistake.message.clone();
        if let (true, Some(path)) = (mistake.location.file != MACRO, &self.sources.file(mistake.location.file).path) {
            let (line, column) = self.sources.line_column(mistake.location);
            message = format!("{}:{line}:{column}: {message}", path.display());
        }
        if let Some(help) = &mistake.help {
            message = format!("{message}\nhelp: {help}");
        }
        // Spans cannot be joined on stable Rust, but an error covers its macro call from end to end.
        let Location { start, end, .. } = self.in_macro(mistake.location);
        let (first, last) = (span_at(&self.tokens, start), span_at(&self.tokens, end.saturating_sub(1).max(start)));
        let arguments = quote_spanned!(last=> { #message });
        quote_spanned!(first=> ::core::compile_error! #arguments)
    }

    /// Items that make Cargo rebuild when an included file changes.
    pub fn dependencies(&self) -> TokenStream {
        let included = self.sources.files().iter().skip(1);
        let paths = included.filter_map(|file| std::path::absolute(file.path.as_ref()?).ok());
        let paths = paths.map(|path| path.to_string_lossy().into_owned());
        quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
    }

    /// A name that differs from one grammar to the next, since several may share a scope.
    pub fn unique_name(&self, prefix: &str) -> Ident {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.sources.file(MACRO).text);
        format_ident!("{prefix}_{hash:x}")
    }

    /// `item`, which holds the code at `location`, such that rustc's errors in it tell where that is.
    ///
    /// No span can point into an included file. But rustc names the macro that an error comes from, so
    /// the item goes through one that is called, say, `calc_gll_line_12`.
    pub fn signpost(&self, location: Location, item: TokenStream) -> TokenStream {
        let file = self.sources.file(location.file).path.as_ref().and_then(|path| path.file_name());
        let Some(file) = file.filter(|_| location.file != MACRO && !self.sources.text(location).contains('$')) else {
            return item;
        };
        let file = file.to_string_lossy().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let (file, (line, _)) = (file.trim_start_matches(char::is_numeric), self.sources.line_column(location));
        let name = format_ident!("{file}_line_{line}", span = self.span(location));
        quote_spanned!(name.span()=> macro_rules! #name { () => { #item } } #name! {})
    }

    fn in_macro(&self, mut location: Location) -> Location {
        while let Some(include) = self.sources.file(location.file).included_at {
            location = include;
        }
        location
    }
}

/// The file that holds the grammar. Some editors do not say, and get a guess.
fn invoking_file(tokens: &[Printed]) -> Option<PathBuf> {
    let known = tokens.first().and_then(|first| first.tree.span().unwrap().local_file());
    known.or_else(|| Some(PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?).join("src/lib.rs")))
}

fn print(tokens: TokenStream, text: &mut String) -> Vec<Printed> {
    let mut printed = Vec::new();
    for tree in tokens {
        let start = text.len() as u32;
        let mut inside = Vec::new();
        if let TokenTree::Group(group) = &tree {
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => ("", ""),
            };
            text.push_str(open);
            inside = print(group.stream(), text);
            text.truncate(text.trim_end().len().max(start as usize));
            text.push_str(close);
        } else {
            write!(text, "{tree}").expect("a string has room");
        }
        let bytes = start..text.len() as u32;
        if !matches!(&tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint) {
            text.push(' ');
        }
        printed.push(Printed { bytes, tree, inside });
    }
    printed
}

/// The span of the token or delimiter at `offset`, or else of the one before it.
fn span_at(tokens: &[Printed], offset: u32) -> Span {
    let started = tokens.partition_point(|token| token.bytes.start <= offset);
    let Some(Printed { bytes, tree, inside }) = tokens.get(started.saturating_sub(1)) else { return Span::call_site() };
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => span_at(inside, offset),
        TokenTree::Group(group) if offset <= bytes.start => group.span_open(),
        TokenTree::Group(group) if offset + 1 >= bytes.end => group.span_close(),
        TokenTree::Group(_) => span_at(inside, offset),
        _ => tree.span(),
    }
}

fn tokens_in(tokens: &[Printed], bytes: Range<u32>) -> TokenStream {
    let first = tokens.partition_point(|token| token.bytes.end <= bytes.start);
    let overlapping = tokens[first..].iter().take_while(|token| token.bytes.start < bytes.end);
    let within = |token: &Printed| bytes.start <= token.bytes.start && token.bytes.end <= bytes.end;
    overlapping
        .map(|token| if within(token) { token.tree.clone().into() } else { tokens_in(&token.inside, bytes.clone()) })
        .collect()
}

/// Gives every token the same span.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_one = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan_one).collect()
}
