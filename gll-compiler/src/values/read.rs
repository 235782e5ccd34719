//! The fields that an alternative's symbols give.

use crate::bitset::BitSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Branch, Expr, ExprKind, Grammar, List, Name, Part, Pattern};
use gll_runtime::ids::TokenId;
use gll_runtime::names::TokenKind;

use super::model::{Field, Read, ReadKind, Shape, Value};

const TEXT: Shape = Shape::Plain(Value::Text);

/// Reads symbols, and notes what they need of the builder.
pub(super) struct Reader<'g> {
    grammar: &'g Grammar,
    values: &'g [Value],
    pub kept_tokens: BitSet,
    pub uses_text: bool,
    pub mistakes: Vec<Diagnostic>,
}

/// Which symbols give a field.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Want {
    Nothing,
    /// Those with a `name:`.
    Named,
    /// All but literals.
    Values,
}

impl<'g> Reader<'g> {
    pub fn new(grammar: &'g Grammar, values: &'g [Value]) -> Self {
        Self { grammar, values, kept_tokens: BitSet::new(grammar.tokens.len()), uses_text: false, mistakes: Vec::new() }
    }

    /// The named fields of `expr`, or if it has none, every value in it.
    pub fn fields(&mut self, expr: &Expr) -> Read {
        self.read(expr, if has_names(expr) { Want::Named } else { Want::Values })
    }

    /// The named fields of `expr`.
    pub fn named_fields(&mut self, expr: &Expr) -> Read {
        self.read(expr, Want::Named)
    }

    /// No field of `expr`.
    pub fn nothing(&mut self, expr: &Expr) -> Read {
        self.read(expr, Want::Nothing)
    }

    fn read(&mut self, expr: &Expr, want: Want) -> Read {
        let leaf = |kind, shape| if want == Want::Values { one(kind, shape) } else { none(kind) };
        match &expr.kind {
            ExprKind::Token(token) if want == Want::Values && !self.is_literal(*token) => self.token(*token),
            ExprKind::Token(token) => none(ReadKind::Token(*token)),
            ExprKind::Rule(rule) => {
                let shape = Shape::of(self.values[rule.index()], self.grammar.rules[rule.index()].spanned);
                leaf(ReadKind::Rule(*rule, expr.location), shape)
            }
            ExprKind::Text(inner) => {
                self.uses_text = true;
                leaf(ReadKind::Text(Box::new(self.nothing(inner))), TEXT)
            }
            ExprKind::Recall(..) => {
                self.uses_text = true;
                leaf(ReadKind::Text(Box::new(optional(none(ReadKind::Sequence(Vec::new()))))), TEXT)
            }
            ExprKind::Sequence(parts) => self.sequence(parts, want),
            ExprKind::Choice(branches) => self.choice(branches, want),
            ExprKind::Optional(inner) => optional(self.group(inner, want)),
            ExprKind::List(list) => {
                let item = self.group(&list.item, want);
                self.list(item, list)
            }
            ExprKind::Longest(inner) | ExprKind::Except(inner, _) => self.read(inner, want),
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) | ExprKind::After(_) => {
                none(ReadKind::Sequence(Vec::new()))
            }
        }
    }

    /// A symbol inside another: its values make one tuple, while its named fields stay apart.
    fn group(&mut self, expr: &Expr, want: Want) -> Read {
        let read = self.read(expr, want);
        if want == Want::Values { tuple(read) } else { read }
    }

    fn token(&mut self, token: TokenId) -> Read {
        self.kept_tokens.insert(token.index());
        one(ReadKind::Token(token), Shape::of(Value::Text, self.grammar.tokens[token.index()].spanned))
    }

    fn sequence(&mut self, parts: &[Part], want: Want) -> Read {
        let read_part = |part: &Part| match &part.field {
            Some(name) if want == Want::Named => self.named(name, &part.expr),
            _ => self.group(&part.expr, want),
        };
        let parts: Vec<_> = parts.iter().map(read_part).collect();
        let mut fields: Vec<Field> = Vec::new();
        for field in parts.iter().flat_map(|part| &part.fields) {
            if let (Some(name), true) = (&field.name, fields.iter().any(|earlier| earlier.is_named_like(field))) {
                let message = format!("the field `{}` is named twice", name.text);
                self.mistakes.push(Diagnostic::new(name.location, message).help("give one of them another name"));
            }
            fields.push(field.clone());
        }
        Read { kind: ReadKind::Sequence(parts), fields }
    }

    fn named(&mut self, name: &Name, expr: &Expr) -> Read {
        let mut read = tuple(self.fields(expr));
        if read.fields.is_empty() {
            if !takes_text(expr) {
                let message = format!("the field `{}` names something that takes no input", name.text);
                self.mistakes.push(Diagnostic::new(name.location, message).help("remove the name"));
            }
            read = self.literals(expr);
        }
        // The name goes on a wrapper, because a choice finds its branches' fields by their own names.
        let field = Field { name: Some(name.clone()), shape: read.fields[0].shape.clone() };
        Read { kind: ReadKind::Sequence(vec![read]), fields: vec![field] }
    }

    /// The value of a symbol that holds only literals, for when it has a name.
    fn literals(&mut self, expr: &Expr) -> Read {
        match &lone(expr).kind {
            ExprKind::Token(token) => self.token(*token),
            ExprKind::Optional(inner) if varies(inner) => optional(self.literals(inner)),
            ExprKind::Optional(inner) => one(ReadKind::Present(Box::new(self.nothing(inner))), Shape::Bool),
            ExprKind::List(list) => {
                let item = self.literals(&list.item);
                self.list(item, list)
            }
            _ => {
                self.keep_tokens(expr);
                one(ReadKind::Cover(Box::new(self.nothing(expr))), TEXT)
            }
        }
    }

    fn keep_tokens(&mut self, expr: &Expr) {
        if let ExprKind::Token(token) = expr.kind {
            self.kept_tokens.insert(token.index());
        }
        inner_symbols(expr).into_iter().for_each(|inner| self.keep_tokens(inner));
    }

    fn list(&mut self, item: Read, list: &List) -> Read {
        let listed =
            |field: &Field| Field { name: field.name.clone(), shape: Shape::List(Box::new(field.shape.clone())) };
        let fields = item.fields.iter().map(listed).collect();
        let separator = list.separator.as_ref().map(|separator| Box::new(self.nothing(separator)));
        Read { kind: ReadKind::List { item: Box::new(item), separator }, fields }
    }

    fn choice(&mut self, branches: &[Branch], want: Want) -> Read {
        let mut reads: Vec<_> = branches.iter().map(|branch| self.group(&branch.expr, want)).collect();
        // In `(Ident | "this")` the literal is a text like the other choice, not the lack of one.
        let is_token = |branch: &Branch| matches!(lone(&branch.expr).kind, ExprKind::Token(_));
        let is_text = |read: &Read| matches!(&read.fields[..], [Field { name: None, shape: TEXT }]);
        if reads.iter().any(is_text)
            && reads.iter().zip(branches).all(|(read, branch)| is_text(read) || is_token(branch))
        {
            for (read, branch) in reads.iter_mut().zip(branches).filter(|(read, _)| read.fields.is_empty()) {
                *read = self.literals(&branch.expr);
            }
        }
        let mut fields: Vec<Field> = Vec::new();
        let mut differ = None;
        for (read, branch) in reads.iter().zip(branches) {
            for field in &read.fields {
                match fields.iter().find(|earlier| earlier.is_named_like(field)) {
                    Some(earlier) if earlier.shape != field.shape => differ = differ.or(Some(branch.expr.location)),
                    Some(_) => {}
                    None => fields.push(field.clone()),
                }
            }
        }
        if let Some(location) = differ {
            let mistake = Diagnostic::new(location, "this choice has a different type from the one before it");
            self.mistakes.push(mistake.help(
                "make the group a rule, give each choice a field name of its own, or take its text with `text(…)`",
            ));
        }
        for field in &mut fields {
            if !reads.iter().all(|read| read.fields.iter().any(|own| own.is_named_like(field))) {
                field.shape = Shape::Option(Box::new(field.shape.clone()));
            }
        }
        Read { kind: ReadKind::Choice(reads), fields }
    }

    fn is_literal(&self, token: TokenId) -> bool {
        let token = &self.grammar.tokens[token.index()];
        token.kind == TokenKind::Literal || matches!(token.pattern, Pattern::Line(_))
    }
}

fn none(kind: ReadKind) -> Read {
    Read { kind, fields: Vec::new() }
}

fn one(kind: ReadKind, shape: Shape) -> Read {
    Read { kind, fields: vec![Field { name: None, shape }] }
}

fn optional(present: Read) -> Read {
    let optional =
        |field: &Field| Field { name: field.name.clone(), shape: Shape::Option(Box::new(field.shape.clone())) };
    let fields = present.fields.iter().map(optional).collect();
    Read { kind: ReadKind::Choice(vec![none(ReadKind::Sequence(Vec::new())), present]), fields }
}

/// At most one field.
fn tuple(read: Read) -> Read {
    if read.fields.len() < 2 {
        return read;
    }
    let shape = Shape::Tuple(read.fields.iter().map(|field| field.shape.clone()).collect());
    one(ReadKind::Tuple(Box::new(read)), shape)
}

/// The symbol that `expr` comes down to, without the filters and lookaheads around it.
pub(crate) fn lone(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Longest(inner) | ExprKind::Except(inner, _) => lone(inner),
        ExprKind::Sequence(parts) => {
            let mut symbols = parts.iter().map(|part| &part.expr).filter(|symbol| takes_text(symbol));
            if let (Some(only), None) = (symbols.next(), symbols.next()) { lone(only) } else { expr }
        }
        _ => expr,
    }
}

/// The symbols in `expr` that leave events.
pub(super) fn inner_symbols(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Token(_)
        | ExprKind::Rule(_)
        | ExprKind::FollowedBy(_)
        | ExprKind::NotFollowedBy(_)
        | ExprKind::Recall(..)
        | ExprKind::After(_) => Vec::new(),
        ExprKind::Sequence(parts) => parts.iter().map(|part| &part.expr).collect(),
        ExprKind::Choice(branches) => branches.iter().map(|branch| &branch.expr).collect(),
        ExprKind::List(list) => std::iter::once(&list.item).chain(&list.separator).collect(),
        ExprKind::Optional(inner) | ExprKind::Longest(inner) | ExprKind::Text(inner) | ExprKind::Except(inner, _) => {
            vec![inner]
        }
    }
}

fn has_names(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Sequence(parts) if parts.iter().any(|part| part.field.is_some()) => true,
        ExprKind::Text(_) => false,
        ExprKind::List(list) => has_names(&list.item),
        _ => inner_symbols(expr).into_iter().any(has_names),
    }
}

fn takes_text(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Recall(..))
        || inner_symbols(expr).into_iter().any(takes_text)
}

/// Whether these literals can match in more than one way.
fn varies(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Choice(_) | ExprKind::Optional(_) | ExprKind::List(_))
        || inner_symbols(expr).into_iter().any(varies)
}
