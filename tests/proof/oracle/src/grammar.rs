//! A grammar as the oracle sees it.

use crate::token::Token;

/// A grammar whose rules are named `R0`, `R1` and so on. `R0` is the start. It displays in the notation.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) rules: Vec<Rule>,
    /// Tokens and rules.
    pub(crate) skip: Vec<Expr>,
    /// With a `#[word]` token, its soft keywords.
    pub(crate) word: Option<Vec<&'static str>>,
    /// Whether it has `competing tokens;`. It then has no `#[word]` token.
    pub(crate) competing: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rule {
    /// Its `#[skip]`.
    pub skip: Option<Vec<Expr>>,
    /// Whether that ends in `, inherited`.
    pub inherited: bool,
    /// Tightest first.
    pub levels: Vec<Level>,
    /// Whether each alternative has a label, which says its level and its place there.
    pub labelled: bool,
    /// The rule after its `in`.
    pub wrapper: Option<usize>,
    pub ordered: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub mark: Mark,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Unmarked,
    Left,
    Right,
    None,
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub expr: Expr,
    /// Whether `/` joins it to the branch before it.
    pub yields: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub expr: Expr,
    /// Whether `~` joins it to the part before it.
    pub glued: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Token(Token),
    Rule(usize),
    Sequence(Vec<Part>),
    Choice(Vec<Branch>),
    Repeat {
        item: Box<Expr>,
        min: usize,
        max: Option<usize>,
    },
    Separated {
        item: Box<Expr>,
        separator: Box<Expr>,
        optional: bool,
    },
    Longest(Box<Expr>),
    Text(Box<Expr>),
    Lazy(Box<Expr>),
    Tighter(Box<Expr>),
    Enclosed(Box<Expr>),
    Except(Box<Expr>, Box<Expr>),
    Lookahead {
        operand: Box<Expr>,
        wanted: bool,
    },
    /// `indent`, or else `newline`.
    Line {
        deeper: bool,
    },
    Block(Box<Expr>),
    /// `(x0:item rest)`, perhaps with `~` between the two.
    Field {
        name: usize,
        item: Box<Expr>,
        rest: Box<Expr>,
        glued: bool,
    },
    Same(usize),
    Take(usize),
    Counted(Box<Expr>, usize),
    After(&'static str),
}

impl Grammar {
    /// Whether some rule has levels or an associativity.
    pub fn has_precedence(&self) -> bool {
        self.rules.iter().any(Rule::has_precedence)
    }

    /// Whether some rule has a lookahead, a `-` or a `longest`, or anything that depends on a context.
    pub fn has_filters(&self) -> bool {
        self.has_lines()
            || self.exprs().iter().any(|expr| {
                matches!(
                    expr,
                    Expr::Longest(_) | Expr::Except(..) | Expr::Lookahead { .. } | Expr::Field { .. } | Expr::After(_)
                )
            })
    }

    /// Whether it has a `newline`, an `indent` or a `block`.
    pub fn has_lines(&self) -> bool {
        let skipped = self.rules.iter().flat_map(|rule| rule.skip.iter().flatten()).chain(&self.skip);
        skipped.chain(self.exprs()).any(|expr| matches!(expr, Expr::Line { .. } | Expr::Block(_)))
    }

    /// Every expression in every rule.
    pub(crate) fn exprs(&self) -> Vec<&Expr> {
        self.rules.iter().flat_map(Rule::bodies).flat_map(Expr::descendants).collect()
    }

    /// Every token that a rule names.
    pub(crate) fn tokens(&self) -> Vec<Token> {
        let token = |expr: &Expr| if let Expr::Token(token) = expr { Some(*token) } else { None };
        self.exprs().into_iter().filter_map(token).collect()
    }
}

impl Rule {
    pub fn plain(branches: Vec<Branch>) -> Self {
        Self { levels: vec![Level { mark: Mark::Unmarked, branches }], ..Self::default() }
    }

    pub fn has_precedence(&self) -> bool {
        self.levels.len() > 1 || self.levels[0].mark != Mark::Unmarked
    }

    pub fn bodies(&self) -> impl Iterator<Item = &Expr> {
        self.levels.iter().flat_map(|level| &level.branches).map(|branch| &branch.expr)
    }

    pub fn label(&self, level: usize, branch: usize) -> Option<String> {
        self.labelled.then(|| label(level, branch))
    }
}

pub(crate) fn label(level: usize, branch: usize) -> String {
    format!("L{level}A{branch}")
}

impl Expr {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn literal(text: &'static str) -> Self {
        Self::Token(Token::Literal(text))
    }

    pub fn sequence(exprs: impl IntoIterator<Item = Self>) -> Self {
        Self::Sequence(exprs.into_iter().map(|expr| Part { expr, glued: false }).collect())
    }

    pub fn choice(exprs: impl IntoIterator<Item = Self>) -> Self {
        Self::Choice(exprs.into_iter().map(Branch::from).collect())
    }

    pub fn repeat(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat { item: Box::new(self), min, max }
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Token(_) | Self::Rule(_) | Self::Line { .. } | Self::Same(_) | Self::Take(_) | Self::After(_) => {
                vec![]
            }
            Self::Sequence(parts) => parts.iter().map(|part| &part.expr).collect(),
            Self::Choice(branches) => branches.iter().map(|branch| &branch.expr).collect(),
            Self::Repeat { item: x, .. } | Self::Longest(x) | Self::Text(x) | Self::Lookahead { operand: x, .. } => {
                vec![x]
            }
            Self::Lazy(x) | Self::Tighter(x) | Self::Enclosed(x) | Self::Block(x) | Self::Counted(x, _) => vec![x],
            Self::Separated { item: x, separator: y, .. }
            | Self::Except(x, y)
            | Self::Field { item: x, rest: y, .. } => vec![x, y],
        }
    }

    /// This expression and all inside it.
    pub fn descendants(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.children().into_iter().flat_map(Self::descendants)).collect()
    }
}

impl From<Expr> for Branch {
    fn from(expr: Expr) -> Self {
        Self { expr, yields: false }
    }
}
