//! Reading the struct or enum that the derive stands on. rustc has checked its syntax.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};

pub(super) struct Item {
    pub name: Ident,
    /// The generated type.
    pub syntax: TokenStream,
    /// Its `#[ast(crate = path)]`.
    pub facade: Option<TokenStream>,
    /// A struct has one, with no name.
    pub variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub name: Option<Ident>,
    pub rename: Option<TokenTree>,
    pub style: Style,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Unit,
    Tuple,
    Named,
}

pub(super) struct Field {
    /// Its name or its position.
    pub member: TokenTree,
    pub field_type: TokenStream,
    /// Of its type.
    pub span: Span,
    pub rename: Option<TokenTree>,
    pub with: Option<TokenStream>,
}

pub(super) struct Mistake {
    pub span: Span,
    pub message: String,
}

/// What the `#[ast(…)]` attributes on one thing say.
#[derive(Default)]
struct Options {
    rule: Option<TokenStream>,
    facade: Option<TokenStream>,
    rename: Option<TokenTree>,
    with: Option<TokenStream>,
}

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Type,
    Member,
}

pub(super) fn read(input: TokenStream) -> Result<Item, Mistake> {
    let trees: Vec<_> = input.into_iter().collect();
    let (options, rest) = preamble(&trees, Owner::Type)?;
    let [TokenTree::Ident(keyword), TokenTree::Ident(name), body @ ..] = rest else {
        return mistake(Span::call_site(), "`Ast` is derived for a struct or an enum");
    };
    if let Some(generics) = body.first().filter(|tree| is_punct(tree, '<')) {
        return mistake(
            generics.span(),
            "an `Ast` type owns its data, and takes no parameters\nhelp: use `String` for text",
        );
    }
    let Some(syntax) = options.rule else {
        let help = format!("help: name the rule's generated type, as in `#[ast(syntax::{name})]`");
        return mistake(name.span(), format!("`{name}` does not say which rule it is made from\n{help}"));
    };
    let variants = match (keyword.to_string().as_str(), body.last()) {
        ("struct", _) => vec![variant(None, Options::default(), body)?],
        ("enum", Some(TokenTree::Group(group))) => {
            split_at_commas(group.stream()).iter().map(|trees| enum_variant(trees)).collect::<Result<_, _>>()?
        }
        _ => return mistake(keyword.span(), "`Ast` is derived for a struct or an enum"),
    };
    Ok(Item { name: name.clone(), syntax, facade: options.facade, variants })
}

fn enum_variant(trees: &[TokenTree]) -> Result<Variant, Mistake> {
    match preamble(trees, Owner::Member)? {
        (options, [TokenTree::Ident(name), body @ ..]) => variant(Some(name.clone()), options, body),
        _ => mistake(trees[0].span(), "expected a variant"),
    }
}

fn variant(name: Option<Ident>, options: Options, body: &[TokenTree]) -> Result<Variant, Mistake> {
    let (style, inside) = match body.first() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => (Style::Named, group.stream()),
        Some(TokenTree::Group(group)) => (Style::Tuple, group.stream()),
        _ => (Style::Unit, TokenStream::new()),
    };
    let fields =
        split_at_commas(inside).into_iter().enumerate().map(|(position, trees)| field(&trees, style, position));
    let mut fields = fields.collect::<Result<Vec<_>, _>>()?;
    match (options.with, &mut fields[..], &name) {
        (Some(function), [only], _) => only.with = Some(function),
        (Some(_), _, Some(name)) => {
            return mistake(name.span(), "`with` makes one field\nhelp: put the attribute on that field");
        }
        _ => {}
    }
    Ok(Variant { name, rename: options.rename, style, fields })
}

fn field(trees: &[TokenTree], style: Style, position: usize) -> Result<Field, Mistake> {
    let (Options { rename, with, .. }, rest) = preamble(trees, Owner::Member)?;
    let (member, field_type) = match rest {
        [name, _colon, field_type @ ..] if style == Style::Named => (name.clone(), field_type),
        _ => (Literal::usize_unsuffixed(position).into(), rest),
    };
    let span = field_type.first().map_or_else(Span::call_site, TokenTree::span);
    let mut member = member;
    if style == Style::Tuple {
        member.set_span(span);
    }
    Ok(Field { member, field_type: field_type.iter().cloned().collect(), span, rename, with })
}

/// Reads attributes and passes a visibility.
fn preamble(mut trees: &[TokenTree], owner: Owner) -> Result<(Options, &[TokenTree]), Mistake> {
    let mut options = Options::default();
    while let [hash, TokenTree::Group(attribute), rest @ ..] = trees
        && is_punct(hash, '#')
    {
        if let [TokenTree::Ident(name), TokenTree::Group(arguments)] =
            &attribute.stream().into_iter().collect::<Vec<_>>()[..]
            && name == "ast"
        {
            for argument in split_at_commas(arguments.stream()) {
                option(&argument, owner, &mut options)?;
            }
        }
        trees = rest;
    }
    let is_restriction = |tree: &TokenTree| ["crate", "super", "self", "in"].contains(&tree.to_string().as_str());
    let starts_restriction = |inside: TokenStream| match &inside.into_iter().collect::<Vec<_>>()[..] {
        [only] => is_restriction(only),
        [first, ..] => first.to_string() == "in",
        [] => false,
    };
    let rest = match trees {
        [TokenTree::Ident(word), TokenTree::Group(scope), rest @ ..]
            if word == "pub" && starts_restriction(scope.stream()) =>
        {
            rest
        }
        [TokenTree::Ident(word), rest @ ..] if word == "pub" => rest,
        // What a `macro_rules` passed on as a `$vis`.
        [TokenTree::Group(vis), rest @ ..] if vis.delimiter() == Delimiter::None && !rest.is_empty() => rest,
        _ => trees,
    };
    Ok((options, rest))
}

fn option(trees: &[TokenTree], owner: Owner, options: &mut Options) -> Result<(), Mistake> {
    let (key, value) = match trees {
        [key, equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => (key.to_string(), value),
        path => (String::new(), path),
    };
    let tokens = Some(value.iter().cloned().collect());
    match (owner, key.as_str()) {
        (Owner::Type, "") => options.rule = tokens,
        (Owner::Type, "crate") => options.facade = tokens,
        (Owner::Type, _) => return mistake(trees[0].span(), "expected the path of a rule's type, or `crate = path`"),
        (Owner::Member, "rename") => options.rename = Some(new_name(value)?),
        (Owner::Member, "with") => options.with = tokens,
        (Owner::Member, _) => return mistake(trees[0].span(), "expected `rename = name` or `with = function`"),
    }
    Ok(())
}

/// A name or a position, which may be in quotes.
fn new_name(value: &[TokenTree]) -> Result<TokenTree, Mistake> {
    let unquoted = match value {
        [only] => only.to_string().trim_matches('"').parse::<TokenStream>().unwrap_or_default(),
        _ => TokenStream::new(),
    };
    match &mut unquoted.into_iter().collect::<Vec<_>>()[..] {
        [name @ (TokenTree::Ident(_) | TokenTree::Literal(_))] => {
            name.set_span(value[0].span());
            Ok(name.clone())
        }
        _ => mistake(value[0].span(), "expected the name in the grammar, or a field's position"),
    }
}

/// The stretches between the commas that no `<…>` holds. None is empty.
pub(super) fn split_at_commas(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut parts, mut part, mut depth) = (Vec::new(), Vec::new(), 0usize);
    for tree in tokens {
        let (last, follows) = (part.last(), |char| part.last().is_some_and(|last| is_punct(last, char)));
        // After a number or another `<`, this is a shift in a discriminant.
        if is_punct(&tree, '<') && (matches!(last, None | Some(TokenTree::Ident(_))) || follows(':')) {
            depth += 1;
        } else if is_punct(&tree, '>') && !follows('-') {
            depth = depth.saturating_sub(1);
        } else if is_punct(&tree, ',') && depth == 0 {
            parts.push(std::mem::take(&mut part));
            continue;
        }
        part.push(tree);
    }
    parts.push(part);
    parts.retain(|part| !part.is_empty());
    parts
}

fn is_punct(tree: &TokenTree, char: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == char)
}

fn mistake<T>(span: Span, message: impl Into<String>) -> Result<T, Mistake> {
    Err(Mistake { span, message: message.into() })
}
