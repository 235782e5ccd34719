//! The statements and expressions of a typed tree, by the names that CPython's `ast` gives them.

use gll::{Span, Spanned};
use gll_python::*;

/// Each as `Kind:start:end`, sorted.
pub fn of(module: &Module<'_>, source: &str) -> Vec<String> {
    let mut nodes = Nodes { source, found: Vec::new() };
    module.lines.walk(&mut nodes);
    nodes.found.sort();
    nodes.found
}

struct Nodes<'s> {
    source: &'s str,
    found: Vec<String>,
}

impl Nodes<'_> {
    fn add(&mut self, kind: &str, span: Span, children: impl Walk) {
        self.found.push(format!("{kind}:{}:{}", span.start, span.end));
        children.walk(self);
    }

    /// A name that `ast` makes an expression of.
    fn name(&mut self, name: &str) {
        let start = name.as_ptr().addr() - self.source.as_ptr().addr();
        self.add("Name", Span { start, end: start + name.len() }, ());
    }
}

trait Walk {
    fn walk(&self, nodes: &mut Nodes<'_>);
}

/// Implements [`Walk`] by a match, in which `nodes` is the given name.
macro_rules! walk {
    ($nodes:ident $($type:ty: $($pattern:pat => $arm:expr),+;)+) => {$(
        impl Walk for $type {
            fn walk(&self, $nodes: &mut Nodes<'_>) {
                match *self {
                    $($pattern => Walk::walk(&$arm, $nodes),)+
                }
            }
        }
    )+};
}

impl Walk for () {
    fn walk(&self, _: &mut Nodes<'_>) {}
}

impl<T: Walk + ?Sized> Walk for &T {
    fn walk(&self, nodes: &mut Nodes<'_>) {
        T::walk(self, nodes);
    }
}

impl<T: Walk> Walk for [T] {
    fn walk(&self, nodes: &mut Nodes<'_>) {
        self.iter().for_each(|item| item.walk(nodes));
    }
}

impl<T: Walk> Walk for Option<T> {
    fn walk(&self, nodes: &mut Nodes<'_>) {
        self.as_slice().walk(nodes);
    }
}

impl<A: Walk, B: Walk> Walk for (A, B) {
    fn walk(&self, nodes: &mut Nodes<'_>) {
        self.0.walk(nodes);
        self.1.walk(nodes);
    }
}

/// What needs its span to be walked.
trait Node {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>);
}

impl<T: Node> Node for &T {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>) {
        T::visit(self, span, nodes);
    }
}

impl<T: Node> Walk for Spanned<T> {
    fn walk(&self, nodes: &mut Nodes<'_>) {
        self.value.visit(self.span, nodes);
    }
}

walk! { nodes
    Line<'_>:
        Line::Simple(simples) => simples.0,
        Line::Compound(compound) => compound,
        Line::Decorated { decorators, definition } => (decorators, definition);
    Suite<'_>: Suite::Inline(simples) => simples.0, Suite::Block(lines) => lines;
    Handler<'_>: Handler { class, body, .. } => (class, body);
    WithItem<'_>: WithItem { context, target } => (context, target);
    Case<'_>: Case { guard, body, .. } => (guard, body);
    Parameter<'_>:
        Parameter::Plain { annotation, default, .. } => (annotation, default),
        Parameter::Rest { annotation, .. } | Parameter::Keywords { annotation, .. } => annotation,
        Parameter::Slash | Parameter::Star => ();
    LambdaParameter<'_>: LambdaParameter::Plain { default, .. } => default, _ => ();
    TypeParameters<'_>: TypeParameters(parameters) => parameters;
    TypeParameter<'_>:
        TypeParameter::Plain { bound, default, .. } => (bound, default),
        TypeParameter::Rest { default, .. } | TypeParameter::Keywords { default, .. } => default;
    Argument<'_>:
        Argument::Positional(it) | Argument::Spread(it) | Argument::Keyword { value: it, .. } | Argument::Keywords(it) => it;
    Entry<'_>: Entry::Pair(pair) => pair, Entry::Spread(value) => value;
    Pair<'_>: Pair { key, value } => (key, value);
    For<'_>: For { target, iterable, conditions, .. } => ((target, iterable), conditions);
    Text<'_>: Text::Quoted(_) => (), Text::FString(text) => text.rest;
    (&Field<'_>, Option<&str>): (field, _) => (field.value, field.format.map(|format| format.rest));
    (Comparison, Spanned<&Expr<'_>>): (_, operand) => operand;
}

impl Node for Simple<'_> {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>) {
        match *self {
            Self::Expression(value) => nodes.add("Expr", span, value),
            Self::Assign { targets, value } => nodes.add("Assign", span, (targets, value)),
            Self::AugmentedAssign { target, value, .. } => nodes.add("AugAssign", span, (target, value)),
            Self::AnnotatedAssign { target, annotation, value } => {
                nodes.add("AnnAssign", span, ((target, annotation), value))
            }
            Self::TypeAlias { name, parameters, value } => {
                nodes.name(name);
                nodes.add("TypeAlias", span, (parameters, value));
            }
            Self::Assert { test, message } => nodes.add("Assert", span, (test, message)),
            Self::Delete(targets) => nodes.add("Delete", span, targets),
            Self::Return(value) => nodes.add("Return", span, value),
            Self::Raise { exception, cause } => nodes.add("Raise", span, (exception, cause.flatten())),
            Self::Import(_) => nodes.add("Import", span, ()),
            Self::ImportFrom { .. } => nodes.add("ImportFrom", span, ()),
            Self::Global(_) => nodes.add("Global", span, ()),
            Self::Nonlocal(_) => nodes.add("Nonlocal", span, ()),
            Self::Pass | Self::Break | Self::Continue => nodes.add(&format!("{self:?}"), span, ()),
        }
    }
}

impl Node for Compound<'_> {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>) {
        match *self {
            Self::If { test, body, elifs, otherwise } => {
                // `ast` makes an `elif` an `if` that holds all the later clauses.
                elifs
                    .iter()
                    .for_each(|elif| nodes.add("If", Span { end: span.end, ..elif.span }, (elif.test, elif.body)));
                nodes.add("If", span, ((test, body), otherwise));
            }
            Self::While { test, body, otherwise } => nodes.add("While", span, ((test, body), otherwise)),
            Self::For { is_async, target, iterable, body, otherwise } => {
                nodes.add(if is_async { "AsyncFor" } else { "For" }, span, ((target, iterable), (body, otherwise)));
            }
            Self::With { is_async, items: &(WithItems::Enclosed(&WithList(items)) | WithItems::Bare(items)), body } => {
                nodes.add(if is_async { "AsyncWith" } else { "With" }, span, (items, body));
            }
            Self::Try { body, handlers, otherwise, finally } => {
                let (kind, handlers) = match *handlers {
                    Handlers::Plain(handlers) => ("Try", handlers),
                    Handlers::Starred(handlers) => ("TryStar", handlers),
                };
                nodes.add(kind, span, ((body, handlers), (otherwise, finally)));
            }
            Self::TryFinally { body, finally } => nodes.add("Try", span, (body, finally)),
            Self::Match { subject, cases } => nodes.add("Match", span, (subject, cases)),
            Self::Definition(definition) => definition.walk(nodes),
        }
    }
}

impl Node for Definition<'_> {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>) {
        match *self {
            Self::Function { is_async, type_parameters, parameters, returns, body, .. } => {
                let kind = if is_async { "AsyncFunctionDef" } else { "FunctionDef" };
                nodes.add(kind, span, ((type_parameters, parameters.0), (returns, body)));
            }
            Self::Class { type_parameters, arguments, body, .. } => {
                nodes.add("ClassDef", span, ((type_parameters, arguments), body))
            }
        }
    }
}

impl Node for ArgumentList<'_> {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>) {
        match *self {
            Self::List(arguments) => arguments.walk(nodes),
            Self::Generator { element, clauses } => nodes.add("GeneratorExp", span, (element, clauses)),
        }
    }
}

impl Node for Expr<'_> {
    fn visit(&self, span: Span, nodes: &mut Nodes<'_>) {
        match *self {
            Self::Parenthesized(inner) => inner.walk(nodes),
            Self::Name(_) => nodes.add("Name", span, ()),
            Self::Text(parts) if parts.iter().any(|part| matches!(part, Text::FString(_))) => {
                nodes.add("JoinedStr", span, parts)
            }
            Self::Number(_) | Self::Text(_) | Self::None | Self::True | Self::False | Self::Ellipsis => {
                nodes.add("Constant", span, ())
            }
            Self::Conditional { body, clauses: &IfElse { test, otherwise } } => {
                nodes.add("IfExp", span, ((body, test), otherwise))
            }
            Self::Lambda { parameters, body } => nodes.add("Lambda", span, (parameters.map(|it| it.0), body)),
            Self::Compare { first, rest } => nodes.add("Compare", span, (first, rest)),
            Self::And { first, rest } | Self::Or { first, rest } => nodes.add("BoolOp", span, (first, rest)),
            Self::Not(it) | Self::Plus(it) | Self::Minus(it) | Self::Invert(it) => nodes.add("UnaryOp", span, it),
            Self::Await(it) => nodes.add("Await", span, it),
            Self::Power(a, b)
            | Self::Multiply(a, b)
            | Self::MatrixMultiply(a, b)
            | Self::Divide(a, b)
            | Self::FloorDivide(a, b)
            | Self::Modulo(a, b)
            | Self::Add(a, b)
            | Self::Subtract(a, b)
            | Self::ShiftLeft(a, b)
            | Self::ShiftRight(a, b)
            | Self::BitAnd(a, b)
            | Self::BitXor(a, b)
            | Self::BitOr(a, b) => nodes.add("BinOp", span, (a, b)),
            Self::Attribute { object, .. } => nodes.add("Attribute", span, object),
            Self::Call { function, arguments } => nodes.add("Call", span, (function, arguments)),
            Self::Subscript { object, index: &Subscript { indices, comma } } => {
                // `ast` makes a tuple of several indices, or of one with a star or a comma.
                let (first, last) = (indices[0], indices[indices.len() - 1]);
                if indices.len() > 1 || comma.is_some() || matches!(first.value, Self::Spread(_)) {
                    nodes.add(
                        "Tuple",
                        Span { end: comma.map_or(last.span.end, |comma| comma.span.end), ..first.span },
                        (),
                    );
                }
                nodes.add("Subscript", span, (object, indices));
            }
            Self::Slice(&Slice { lower, upper, step }) => nodes.add("Slice", span, ((lower, upper), step.flatten())),
            Self::Tuple { leading, last }
            | Self::BareTuple { leading, last }
            | Self::TargetTuple { leading, last }
            | Self::SubjectTuple { leading, last } => nodes.add("Tuple", span, (leading, last)),
            Self::EmptyTuple => nodes.add("Tuple", span, ()),
            Self::List(items) => nodes.add("List", span, items),
            Self::Set(items) => nodes.add("Set", span, items),
            Self::Dict(entries) => nodes.add("Dict", span, entries),
            Self::Generator { element, clauses } => nodes.add("GeneratorExp", span, (element, clauses)),
            Self::ListComprehension { element, clauses } => nodes.add("ListComp", span, (element, clauses)),
            Self::SetComprehension { element, clauses } => nodes.add("SetComp", span, (element, clauses)),
            Self::DictComprehension { pair, clauses } => nodes.add("DictComp", span, (pair, clauses)),
            Self::Named { name, value } => {
                nodes.name(name);
                nodes.add("NamedExpr", span, value);
            }
            Self::Starred(it) | Self::Spread(it) => nodes.add("Starred", span, it),
            Self::Yield(value) => nodes.add("Yield", span, value),
            Self::YieldFrom(value) => nodes.add("YieldFrom", span, value),
        }
    }
}
