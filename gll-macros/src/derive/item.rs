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
    /// Of its fields, with their brackets.
    pub span: Span,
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

impl Owner {
    fn expects(self) -> &'static str {
        match self {
            Self::Type => "expected the path of a rule's type, as in `#[ast(syntax::Expr)]`",
            Self::Member => "expected `#[ast(rename = name)]` or `#[ast(with = function)]`",
        }
    }
}

/// Adds each mistake to `mistakes`. There is no item if no trait can be implemented for it.
pub(super) fn read(input: TokenStream, mistakes: &mut Vec<Mistake>) -> Option<Item> {
    Reader { mistakes }.item(&input.into_iter().collect::<Vec<_>>())
}

struct Reader<'m> {
    mistakes: &'m mut Vec<Mistake>,
}

impl Reader<'_> {
    fn item(&mut self, trees: &[TokenTree]) -> Option<Item> {
        let (options, rest) = self.preamble(trees, Owner::Type);
        let [TokenTree::Ident(keyword), TokenTree::Ident(name), body @ ..] = rest else {
            return self.report(Span::call_site(), "`Ast` is derived for a struct or an enum");
        };
        if let Some(generics) = body.first().filter(|tree| is_punct(tree, '<')) {
            let message = "an `Ast` type owns its data, and takes no parameters\nhelp: use `String` for text";
            return self.report(generics.span(), message);
        }
        if options.rule.is_none() && self.mistakes.is_empty() {
            let help = format!("help: name the rule's generated type, as in `#[ast(syntax::{name})]`");
            self.report::<()>(name.span(), format!("`{name}` does not say which rule it is made from\n{help}"));
        }
        let variants = match (keyword.to_string().as_str(), body.last()) {
            ("struct", _) => vec![self.variant(None, Options::default(), body)],
            ("enum", Some(TokenTree::Group(group))) => {
                split_at_commas(group.stream()).iter().filter_map(|trees| self.enum_variant(trees)).collect()
            }
            _ => return self.report(keyword.span(), "`Ast` is derived for a struct or an enum"),
        };
        Some(Item { name: name.clone(), syntax: options.rule.unwrap_or_default(), facade: options.facade, variants })
    }

    fn enum_variant(&mut self, trees: &[TokenTree]) -> Option<Variant> {
        match self.preamble(trees, Owner::Member) {
            (options, [TokenTree::Ident(name), body @ ..]) => Some(self.variant(Some(name.clone()), options, body)),
            _ => self.report(trees[0].span(), "expected a variant"),
        }
    }

    fn variant(&mut self, name: Option<Ident>, options: Options, body: &[TokenTree]) -> Variant {
        let (style, inside) = match body.first() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => (Style::Named, group.stream()),
            Some(TokenTree::Group(group)) => (Style::Tuple, group.stream()),
            _ => (Style::Unit, TokenStream::new()),
        };
        let fields = split_at_commas(inside).into_iter().enumerate();
        let mut fields: Vec<_> = fields.map(|(position, trees)| self.field(&trees, style, position)).collect();
        match (options.with, &mut fields[..], &name) {
            (Some(function), [only], _) => only.with = Some(function),
            (Some(_), _, Some(name)) => {
                self.report::<()>(name.span(), "`with` makes one field\nhelp: put the attribute on that field");
            }
            _ => {}
        }
        let span = body.first().map_or_else(Span::call_site, TokenTree::span);
        Variant { name, rename: options.rename, style, span, fields }
    }

    fn field(&mut self, trees: &[TokenTree], style: Style, position: usize) -> Field {
        let (Options { rename, with, .. }, rest) = self.preamble(trees, Owner::Member);
        let (mut member, field_type) = match rest {
            [name, _colon, field_type @ ..] if style == Style::Named => (name.clone(), field_type),
            _ => (Literal::usize_unsuffixed(position).into(), rest),
        };
        let span = field_type.first().map_or_else(Span::call_site, TokenTree::span);
        if style == Style::Tuple {
            member.set_span(span);
        }
        Field { member, field_type: field_type.iter().cloned().collect(), span, rename, with }
    }

    /// Reads attributes and passes a visibility.
    fn preamble<'t>(&mut self, mut trees: &'t [TokenTree], owner: Owner) -> (Options, &'t [TokenTree]) {
        let mut options = Options::default();
        while let [hash, TokenTree::Group(attribute), rest @ ..] = trees
            && is_punct(hash, '#')
        {
            match &ungrouped(attribute.stream())[..] {
                [TokenTree::Ident(name), TokenTree::Group(arguments)] if name == "ast" => {
                    for argument in split_at_commas(arguments.stream()) {
                        self.option(&argument, owner, &mut options);
                    }
                }
                [TokenTree::Ident(name), ..] if name == "ast" => _ = self.report::<()>(name.span(), owner.expects()),
                _ => {}
            }
            trees = rest;
        }
        (options, after_visibility(trees))
    }

    fn option(&mut self, trees: &[TokenTree], owner: Owner, options: &mut Options) {
        let (key, value) = match trees {
            [key, equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => (key.to_string(), value),
            path => (String::new(), path),
        };
        let tokens: TokenStream = value.iter().cloned().collect();
        match (owner, key.as_str()) {
            (Owner::Type, "") => {
                options.rule = plain_path(tokens).or_else(|| self.report(trees[0].span(), owner.expects()))
            }
            (Owner::Type, "crate") => options.facade = Some(tokens),
            (Owner::Member, "rename") => options.rename = self.new_name(value),
            (Owner::Member, "with") => options.with = Some(tokens),
            _ => _ = self.report::<()>(trees[0].span(), owner.expects()),
        }
    }

    /// A name or a position, which may be in quotes.
    fn new_name(&mut self, value: &[TokenTree]) -> Option<TokenTree> {
        let text = if let [only] = value { only.to_string() } else { String::new() };
        let text = text.trim_matches('"');
        let is_word = text.trim_start_matches("r#").chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let mut name = match (text.parse(), value) {
            (Ok(position), _) => Some(Literal::usize_unsuffixed(position).into()),
            (_, [name @ TokenTree::Ident(_)]) => Some(name.clone()),
            _ if is_word => {
                text.parse::<TokenStream>().into_iter().flatten().find(|tree| matches!(tree, TokenTree::Ident(_)))
            }
            _ => None,
        };
        name.iter_mut().for_each(|name| name.set_span(value[0].span()));
        name.or_else(|| self.report(value[0].span(), "expected the name in the grammar, or a field's position"))
    }

    fn report<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.mistakes.push(Mistake { span, message: message.into() });
        None
    }
}

fn after_visibility(trees: &[TokenTree]) -> &[TokenTree] {
    let is_restriction = |inside: TokenStream| match &inside.into_iter().collect::<Vec<_>>()[..] {
        [only] => ["crate", "super", "self"].contains(&only.to_string().as_str()),
        [first, ..] => first.to_string() == "in",
        [] => false,
    };
    match trees {
        [TokenTree::Ident(word), TokenTree::Group(scope), rest @ ..]
            if word == "pub" && is_restriction(scope.stream()) =>
        {
            rest
        }
        [TokenTree::Ident(word), rest @ ..] if word == "pub" => rest,
        // What a `macro_rules` passed on as a `$vis`.
        [TokenTree::Group(vis), rest @ ..] if vis.delimiter() == Delimiter::None && !rest.is_empty() => rest,
        _ => trees,
    }
}

/// The path that `tokens` spell, without a `<'a>` at its end.
fn plain_path(tokens: TokenStream) -> Option<TokenStream> {
    let path: Vec<_> = ungrouped(tokens).into_iter().take_while(|tree| !is_punct(tree, '<')).collect();
    let is_name = |tree: &TokenTree| matches!(tree, TokenTree::Ident(_));
    let is_path = path.last().is_some_and(is_name) && path.iter().all(|tree| is_name(tree) || is_punct(tree, ':'));
    is_path.then(|| path.into_iter().collect())
}

/// The tokens, without the invisible groups that a `macro_rules` puts around its fragments.
fn ungrouped(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => ungrouped(group.stream()),
        tree => vec![tree],
    };
    tokens.into_iter().flat_map(open).collect()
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
