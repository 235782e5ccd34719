//! What the grammar's actions check: that a target can be assigned to, and that lists are in order.

use gll::Spanned;

use crate::{Argument, ArgumentList, Expr, LambdaList, LambdaParameter, Parameter, ParameterList};

type Checked<T> = Result<T, &'static str>;

impl Expr<'_> {
    pub(crate) fn as_target(&self) -> Checked<&Self> {
        let is_target = self.unpacks_to_places(true);
        is_target
            .then_some(self)
            .ok_or("only a name, an attribute, an index, or a tuple or list of them can be assigned to")
    }

    pub(crate) fn as_deleted(&self) -> Checked<&Self> {
        let is_target = self.unpacks_to_places(false);
        is_target
            .then_some(self)
            .ok_or("only a name, an attribute, an index, or a tuple or list of them can be deleted")
    }

    pub(crate) fn as_single_target(&self) -> Checked<&Self> {
        let mut inner = self;
        while let Self::Parenthesized(item) = inner {
            inner = item.value;
        }
        inner.is_place().then_some(self).ok_or("only one name, attribute or index can stand here")
    }

    fn is_place(&self) -> bool {
        matches!(self, Self::Name(_) | Self::Attribute { .. } | Self::Subscript { .. })
    }

    /// Targets nest as deeply as the input does, so this keeps its own stack.
    fn unpacks_to_places(&self, may_have_stars: bool) -> bool {
        let (mut pending, mut next) = (Vec::new(), Some(self));
        while let Some(target) = next {
            match *target {
                _ if target.is_place() => {}
                Self::EmptyTuple => {}
                Self::Parenthesized(inner) => pending.push(inner.value),
                Self::Starred(inner) if may_have_stars => pending.push(inner.value),
                Self::List(items) => pending.extend(items.into_iter().flatten().map(|item| &item.value)),
                Self::Tuple { leading, last }
                | Self::BareTuple { leading, last }
                | Self::TargetTuple { leading, last } => {
                    pending
                        .extend(leading.iter().map(|item| &item.value).chain(last.map(|Spanned { value, .. }| value)));
                }
                _ => return false,
            }
            next = pending.pop();
        }
        true
    }
}

impl ArgumentList<'_> {
    pub(crate) fn in_order(&self) -> Checked<&Self> {
        let Self::List(Some(arguments)) = *self else { return Ok(self) };
        let (mut has_keyword, mut has_keywords) = (false, false);
        for argument in arguments {
            match argument {
                Argument::Positional(_) if has_keyword || has_keywords => {
                    return Err("a positional argument cannot follow a keyword argument");
                }
                Argument::Spread(_) if has_keywords => return Err("an argument with `*` cannot follow one with `**`"),
                Argument::Keyword { .. } => has_keyword = true,
                Argument::Keywords(_) => has_keywords = true,
                Argument::Positional(_) | Argument::Spread(_) => {}
            }
        }
        Ok(self)
    }

    pub(crate) fn without_generator(&self) -> Checked<&Self> {
        if let Self::Generator { .. } = self {
            Err("a generator among bases needs its own brackets")
        } else {
            self.in_order()
        }
    }
}

/// What a parameter means for the order of its list.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Plain { has_default: bool },
    Slash,
    Star,
    Rest,
    Keywords,
}

impl ParameterList<'_> {
    pub(crate) fn in_order(self) -> Checked<Self> {
        let kinds = self.0.into_iter().flatten().map(|parameter| match parameter {
            Parameter::Plain { default, .. } => Kind::Plain { has_default: default.is_some() },
            Parameter::Slash => Kind::Slash,
            Parameter::Star => Kind::Star,
            Parameter::Rest { .. } => Kind::Rest,
            Parameter::Keywords { .. } => Kind::Keywords,
        });
        check_order(kinds).map(|()| self)
    }
}

impl LambdaList<'_> {
    pub(crate) fn in_order(self) -> Checked<Self> {
        let kinds = self.0.iter().map(|parameter| match parameter {
            LambdaParameter::Plain { default, .. } => Kind::Plain { has_default: default.is_some() },
            LambdaParameter::Slash => Kind::Slash,
            LambdaParameter::Star => Kind::Star,
            LambdaParameter::Rest(_) => Kind::Rest,
            LambdaParameter::Keywords(_) => Kind::Keywords,
        });
        check_order(kinds).map(|()| self)
    }
}

fn check_order(kinds: impl Iterator<Item = Kind>) -> Checked<()> {
    const BARE_STAR: &str = "a named parameter must follow a bare `*`";
    let (mut last, mut needs_default, mut has_slash, mut has_star) = (None, false, false, false);
    for kind in kinds {
        match (last, kind) {
            (Some(Kind::Keywords), _) => return Err("no parameter can follow the one with `**`"),
            (_, Kind::Plain { has_default: false }) if needs_default && !has_star => {
                return Err("a parameter without a default cannot follow one with a default");
            }
            (_, Kind::Plain { has_default }) => needs_default |= has_default,
            (_, Kind::Slash) if last.is_none() || has_slash || has_star => {
                return Err("`/` can stand once, after some parameter and before any `*`");
            }
            (_, Kind::Slash) => has_slash = true,
            (_, Kind::Star | Kind::Rest) if has_star => return Err("`*` can stand only once"),
            (_, Kind::Star | Kind::Rest) => has_star = true,
            (Some(Kind::Star), Kind::Keywords) => return Err(BARE_STAR),
            (_, Kind::Keywords) => {}
        }
        last = Some(kind);
    }
    if last == Some(Kind::Star) { Err(BARE_STAR) } else { Ok(()) }
}
