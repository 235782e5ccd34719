//! The `#[ast(…)]` attributes.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Expr, Lit, Meta, Path, PathArguments, Token};

use crate::rust::identifier;

/// What the attributes on one thing say.
#[derive(Default)]
pub(super) struct Options {
    /// The generated type, without a `<'a>` at its end.
    pub rule: Option<TokenStream>,
    pub facade: Option<TokenStream>,
    /// A name or a position.
    pub rename: Option<TokenTree>,
    pub with: Option<TokenStream>,
}

/// What an attribute stands on.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Type,
    Member,
}

impl Owner {
    fn expects(self) -> &'static str {
        match self {
            Self::Type => "expected the path of a rule's type, as in `#[ast(syntax::Expr)]`",
            Self::Member => "expected `#[ast(rename = name)]` or `#[ast(with = function)]`",
        }
    }
}

impl Options {
    /// Adds the first mistake in each attribute to `mistakes`.
    pub fn read(attributes: &[Attribute], owner: Owner, mistakes: &mut Vec<Error>) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("ast")) {
            let read = match &attribute.meta {
                Meta::List(list) => list.parse_args_with(|input: ParseStream| options.list(input, owner)),
                other => Err(Error::new_spanned(other.path(), owner.expects())),
            };
            mistakes.extend(read.err());
        }
        options
    }

    fn list(&mut self, input: ParseStream, owner: Owner) -> syn::Result<()> {
        while !input.is_empty() {
            let unknown = Error::new(input.span(), owner.expects());
            match (owner, key(input).as_deref()) {
                (Owner::Type, None) => self.rule = Some(rule(input).map_err(|_| unknown)?),
                (Owner::Type, Some("crate")) => self.facade = Some(input.parse::<Path>()?.into_token_stream()),
                (Owner::Member, Some("rename")) => self.rename = Some(new_name(input)?),
                (Owner::Member, Some("with")) if !input.is_empty() => self.with = Some(function(input)?),
                _ => return Err(unknown),
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }
}

/// Takes a `key =`, if one is next.
fn key(input: ParseStream) -> Option<String> {
    let key = (input.peek(Ident::peek_any) && input.peek2(Token![=])).then(|| input.call(Ident::parse_any))?.ok()?;
    input.parse::<Token![=]>().ok().map(|_| key.to_string())
}

fn rule(input: ParseStream) -> syn::Result<TokenStream> {
    let mut path: Path = input.parse()?;
    path.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    Ok(path.into_token_stream())
}

/// A name or a position, which may be in quotes. A keyword is spelt as in the generated type.
fn new_name(input: ParseStream) -> syn::Result<TokenTree> {
    let span = input.span();
    let text = match input.parse::<Option<Lit>>()? {
        Some(Lit::Str(text)) => text.value(),
        Some(other) => other.into_token_stream().to_string(),
        None => input.call(Ident::parse_any).map(|name| name.to_string()).unwrap_or_default(),
    };
    if let Ok(position) = text.parse() {
        let mut position = Literal::usize_unsuffixed(position);
        position.set_span(span);
        return Ok(position.into());
    }
    let is_word = !text.is_empty() && !text.contains(|c: char| c.is_ascii_punctuation() && c != '_' && c != '#');
    match is_word.then(|| Ident::parse_any.parse_str(&text)) {
        Some(Ok(name)) => Ok(identifier(&name.unraw().to_string(), span).into()),
        _ => Err(Error::new(span, "expected the name in the grammar, or a field's position")),
    }
}

fn function(input: ParseStream) -> syn::Result<TokenStream> {
    let ends = |input: ParseStream| input.is_empty() || input.peek(Token![,]);
    let ahead = input.fork();
    if ahead.parse::<Expr>().is_ok() && ends(&ahead) {
        return Ok(input.parse::<Expr>()?.into_token_stream());
    }
    // `syn` reads a closure only with its feature `full`. It may hold commas, so it runs up to the next option.
    let is_last_comma = |ahead: ParseStream| {
        ahead.parse::<Token![,]>().is_ok() && (ahead.is_empty() || key(ahead).is_some_and(|key| key == "rename"))
    };
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !is_last_comma(&input.fork()) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}
