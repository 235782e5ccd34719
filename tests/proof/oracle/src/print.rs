//! A grammar in the notation.

use std::fmt::{Display, Formatter, Result};

use crate::grammar::{Branch, Expr, Grammar, Mark, Rule, label};
use crate::token::{PATTERNS, RECALLING, Token, WORD};
use crate::typed::Values;

impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.write(f, None)
    }
}

impl Grammar {
    pub(crate) fn write(&self, f: &mut Formatter<'_>, values: Option<Values>) -> Result {
        if self.competing {
            writeln!(f, "competing tokens;")?;
        }
        if !self.skip.is_empty() {
            writeln!(f, "skip = {};", skip_list(&self.skip))?;
        }
        match self.word.as_deref() {
            None => {}
            Some([]) => writeln!(f, "#[word] token Word = {};", WORD.notation)?,
            Some(soft) => writeln!(f, "#[word(soft = {soft:?})] token Word = {};", WORD.notation)?,
        }
        let tokens = self.tokens();
        for pattern in PATTERNS.iter().chain(&RECALLING) {
            let used = tokens.iter().any(|token| matches!(token, Token::Pattern(it) if it.name == pattern.name));
            if let (Some(name), true) = (pattern.name, used) {
                writeln!(f, "token {name} = {};", pattern.notation)?;
            }
        }
        self.rules.iter().enumerate().try_for_each(|(index, rule)| write_rule(f, index, rule, values))
    }
}

fn write_rule(f: &mut Formatter<'_>, index: usize, rule: &Rule, values: Option<Values>) -> Result {
    if let Some(skip) = &rule.skip {
        let inherited = if !rule.inherited {
            ""
        } else if skip.is_empty() {
            "inherited"
        } else {
            ", inherited"
        };
        write!(f, "#[skip({}{inherited})] ", skip_list(skip))?;
    }
    let wrapper = rule.wrapper.map_or(String::new(), |wrapper| format!(" in R{wrapper}"));
    let head = format!("{}R{index}{wrapper}", if rule.ordered { "ordered " } else { "" });
    match values {
        None => write!(f, "{head}")?,
        Some(Values::Types) => write!(f, "#[derive(Debug)] #[spanned] {head}")?,
        Some(Values::Actions) => write!(f, "{head} -> Shown")?,
    }
    for (number, level) in rule.levels.iter().enumerate() {
        f.write_str(if number == 0 { " = " } else { " > " })?;
        f.write_str(match level.mark {
            Mark::Unmarked => "",
            Mark::Left => "left ",
            Mark::Right => "right ",
            Mark::None => "none ",
        })?;
        f.write_str(&join(&level.branches, |branch, body| match (values, rule.label(number, branch)) {
            (Some(values), _) => values.alternative(body, &label(number, branch)),
            (None, Some(label)) => format!("{body} => {label}"),
            (None, None) => body.to_string(),
        }))?;
    }
    writeln!(f, ";")
}

fn skip_list(skip: &[Expr]) -> String {
    skip.iter().map(Expr::to_string).collect::<Vec<_>>().join(" | ")
}

/// The branches as `show` writes each, given its index.
pub(crate) fn join(branches: &[Branch], mut show: impl FnMut(usize, &Expr) -> String) -> String {
    let mut text = String::new();
    for (index, branch) in branches.iter().enumerate() {
        if index > 0 {
            text += if branch.yields { " / " } else { " | " };
        }
        text += &show(index, &branch.expr);
    }
    text
}

/// What follows the item of a repetition.
pub(crate) fn repetition(min: usize, max: Option<usize>) -> String {
    match (min, max) {
        (0, Some(1)) => "?".into(),
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min == max => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Token(Token::Literal(text)) => write!(f, "{text:?}"),
            Self::Token(Token::AnyCase(text)) => write!(f, "{text:?}i"),
            Self::Token(Token::Pattern(pattern)) => f.write_str(pattern.name.unwrap_or(pattern.notation)),
            Self::Token(Token::Word) => f.write_str("Word"),
            Self::Rule(index) => write!(f, "R{index}"),
            Self::Sequence(parts) if parts.is_empty() => f.write_str("()"),
            Self::Sequence(parts) => parts.iter().enumerate().try_for_each(|(index, part)| {
                if index > 0 {
                    f.write_str(if part.glued { " ~ " } else { " " })?;
                }
                match &part.expr {
                    group @ (Self::Sequence(_) | Self::Except(..)) => write!(f, "{}", Operand(group)),
                    symbol => write!(f, "{symbol}"),
                }
            }),
            Self::Choice(branches) => write!(f, "({})", join(branches, |_, branch| branch.to_string())),
            Self::Repeat { item, min, max } => write!(f, "{}{}", Operand(item), repetition(*min, *max)),
            Self::Separated { item, separator, optional } => {
                write!(f, "{} {} {}", Operand(item), if *optional { "**" } else { "++" }, Operand(separator))
            }
            Self::Longest(inner) => write!(f, "longest({inner})"),
            Self::Text(inner) => write!(f, "text({inner})"),
            Self::Lazy(inner) => write!(f, "lazy({inner})"),
            Self::Tighter(inner) => write!(f, "tighter({inner})"),
            Self::Enclosed(inner) => write!(f, "enclosed({inner})"),
            Self::Line { deeper } => f.write_str(if *deeper { "indent" } else { "newline" }),
            Self::Block(inner) => write!(f, "block({inner})"),
            Self::Field { name, item, rest, glued } => {
                write!(f, "(x{name}:{}{}{})", Operand(item), if *glued { " ~ " } else { " " }, Operand(rest))
            }
            Self::Same(name) => write!(f, "same(x{name})"),
            Self::Take(name) => write!(f, "take(x{name})"),
            Self::Counted(item, name) => write!(f, "{}{{x{name}}}", Operand(item)),
            Self::After(text) => write!(f, "after({text:?})"),
            Self::Except(kept, unless) => write!(f, "{} - {}", Operand(kept), Operand(unless)),
            Self::Lookahead { operand, wanted } => write!(f, "{}{}", if *wanted { "&" } else { "!" }, Operand(operand)),
        }
    }
}

/// An expression, in parentheses unless it binds tightest.
pub(crate) struct Operand<'a>(pub &'a Expr);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Expr::Sequence(parts) if parts.is_empty() => self.0.fmt(f),
            Expr::Token(_) | Expr::Rule(_) | Expr::Choice(_) | Expr::Longest(_) | Expr::Text(_) => self.0.fmt(f),
            loose => write!(f, "({loose})"),
        }
    }
}
