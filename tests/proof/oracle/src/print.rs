//! A grammar in the notation.

use std::fmt::{Display, Formatter, Result};

use crate::grammar::{Branch, Expr, Grammar, Mark, Rule};
use crate::token::{PATTERNS, Token, WORD};

impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if !self.skip.is_empty() {
            writeln!(f, "skip = {};", skip_list(&self.skip))?;
        }
        match self.word.as_deref() {
            None => {}
            Some([]) => writeln!(f, "#[word] token Word = {};", WORD.notation)?,
            Some(soft) => writeln!(f, "#[word(soft = {soft:?})] token Word = {};", WORD.notation)?,
        }
        let tokens = self.tokens();
        for pattern in &PATTERNS {
            let used = tokens.iter().any(|token| matches!(token, Token::Pattern(it) if it.name == pattern.name));
            if let (Some(name), true) = (pattern.name, used) {
                writeln!(f, "token {name} = {};", pattern.notation)?;
            }
        }
        self.rules.iter().enumerate().try_for_each(|(index, rule)| write_rule(f, index, rule))
    }
}

fn write_rule(f: &mut Formatter<'_>, index: usize, rule: &Rule) -> Result {
    if let Some(skip) = &rule.skip {
        write!(f, "#[skip({})] ", skip_list(skip))?;
    }
    write!(f, "R{index}")?;
    for (number, level) in rule.levels.iter().enumerate() {
        f.write_str(if number == 0 { " = " } else { " > " })?;
        f.write_str(match level.mark {
            Mark::Unmarked => "",
            Mark::Left => "left ",
            Mark::Right => "right ",
            Mark::None => "none ",
        })?;
        write_branches(f, &level.branches, |branch| rule.label(number, branch))?;
    }
    writeln!(f, ";")
}

fn skip_list(skip: &[Expr]) -> String {
    skip.iter().map(Expr::to_string).collect::<Vec<_>>().join(" | ")
}

fn write_branches(f: &mut Formatter<'_>, branches: &[Branch], label: impl Fn(usize) -> Option<String>) -> Result {
    for (index, branch) in branches.iter().enumerate() {
        if index > 0 {
            f.write_str(if branch.yields { " / " } else { " | " })?;
        }
        write!(f, "{}", branch.expr)?;
        if let Some(label) = label(index) {
            write!(f, " => {label}")?;
        }
    }
    Ok(())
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
            Self::Choice(branches) => {
                f.write_str("(")?;
                write_branches(f, branches, |_| None)?;
                f.write_str(")")
            }
            Self::Repeat { item, min, max } => {
                write!(f, "{}", Operand(item))?;
                match (min, max) {
                    (0, Some(1)) => f.write_str("?"),
                    (0, None) => f.write_str("*"),
                    (1, None) => f.write_str("+"),
                    (_, None) => write!(f, "{{{min},}}"),
                    (_, Some(max)) if min == max => write!(f, "{{{min}}}"),
                    (_, Some(max)) => write!(f, "{{{min},{max}}}"),
                }
            }
            Self::Separated { item, separator, optional } => {
                write!(f, "{} {} {}", Operand(item), if *optional { "**" } else { "++" }, Operand(separator))
            }
            Self::Longest(inner) => write!(f, "longest({inner})"),
            Self::Text(inner) => write!(f, "text({inner})"),
            Self::Except(kept, unless) => write!(f, "{} - {}", Operand(kept), Operand(unless)),
            Self::Lookahead { operand, wanted } => write!(f, "{}{}", if *wanted { "&" } else { "!" }, Operand(operand)),
        }
    }
}

/// An expression, in parentheses unless it binds tightest.
struct Operand<'a>(&'a Expr);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Expr::Sequence(parts) if parts.is_empty() => self.0.fmt(f),
            Expr::Token(_) | Expr::Rule(_) | Expr::Choice(_) | Expr::Longest(_) | Expr::Text(_) => self.0.fmt(f),
            loose => write!(f, "({loose})"),
        }
    }
}
