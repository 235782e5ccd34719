//! Writes out a checked grammar much as in the notation, with every grouping in parentheses.

use gll_compiler::Sources;
use gll_compiler::grammar::{
    Alternative, Associativity, Attribute, Case, Code, Expr, ExprKind, Grammar, InputKind, Label, Pattern, Rule, Skip,
    Token,
};
use gll_runtime::ids::SkipId;
use gll_runtime::names::TokenKind;

pub fn grammar(sources: &Sources, grammar: &Grammar) -> String {
    let printer = Printer { sources, grammar };
    let mut lines = vec![printer.attributes(&grammar.attributes).trim_end().replace("#[", "#![")];
    lines.extend((!grammar.optimize).then(|| "#![unoptimized]".to_owned()));
    lines.extend(grammar.competing.then(|| "competing tokens".to_owned()));
    for allowance in &grammar.allowed {
        let within = allowance.within.map_or("the grammar".to_owned(), |text| printer.code(Code(text)));
        lines.push(format!("allow {} in {within}", allowance.name.text));
    }
    match grammar.input {
        InputKind::Text => {}
        InputKind::Bytes => lines.push("input bytes".to_owned()),
        InputKind::Tokens(element) => lines.push(format!("input [{}]", printer.code(element))),
    }
    if grammar.skips[0] != Skip::default() {
        lines.push(format!("skip = {}", printer.skip(SkipId::GRAMMAR)));
    }
    lines.extend(grammar.tokens.iter().filter(|it| it.kind == TokenKind::Named).map(|token| printer.token(token)));
    lines.extend(grammar.rules.iter().map(|rule| printer.rule(rule)));
    lines.iter().filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect()
}

struct Printer<'a> {
    sources: &'a Sources,
    grammar: &'a Grammar,
}

impl Printer<'_> {
    fn code(&self, code: Code) -> String {
        format!("«{}»", self.sources.text(code.0))
    }

    fn attributes(&self, attributes: &[Attribute]) -> String {
        join(attributes, "", |attribute| match attribute {
            Attribute::Doc(text) => format!("#[doc {text:?}] "),
            Attribute::Derive(code) => format!("#[derive {}] ", self.code(*code)),
            Attribute::Other(code) => format!("#[{}] ", self.code(*code)),
        })
    }

    fn skip(&self, skip: SkipId) -> String {
        let Skip { tokens, rules } = &self.grammar.skips[skip.index()];
        let kinds = tokens.iter().copied().map(ExprKind::Token).chain(rules.iter().copied().map(ExprKind::Rule));
        join(kinds, " | ", |kind| self.expr(&Expr::new(kind, Default::default())))
    }

    fn token(&self, token: &Token) -> String {
        let word = join(&token.word, "", |soft| format!("#[word {soft:?}] "));
        let marks = marks(token.description.as_deref(), token.spanned);
        format!("{word}{marks}token {} = {}", token.name.text, self.pattern(&token.pattern))
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Literal { bytes, case } => {
                let suffix = match case {
                    Case::Exact => "",
                    Case::Unicode => "i",
                    Case::Ascii => "ai",
                };
                format!("\"{}\"{suffix}", bytes.escape_ascii())
            }
            Pattern::Any(refused) => {
                format!("any but [{}]", join(refused, " ", |id| self.grammar.tokens[id.index()].name.text.clone()))
            }
            Pattern::Regex(regex) => format!("/{}/", regex.to_string().escape_debug()),
            Pattern::External(index) => self.code(self.grammar.externals[*index as usize].code),
            Pattern::Sequence(items) => format!("({})", join(items, " ", |item| self.pattern(item))),
            Pattern::Choice(items) => format!("({})", join(items, " | ", |item| self.pattern(item))),
            Pattern::Repeat { item, min, max, lazy } => self.pattern(item) + &counts(*min, *max) + when(*lazy, "?"),
            Pattern::Except(kept, refused) => format!("({} - {})", self.pattern(kept), self.pattern(refused)),
            Pattern::FollowedBy(inner) => format!("&({})", self.pattern(inner)),
            Pattern::NotFollowedBy(inner) => format!("!({})", self.pattern(inner)),
            Pattern::Field(field, item, rest) => format!("#{}:{} {}", field.0, self.pattern(item), self.pattern(rest)),
            Pattern::Counted(item, count) => format!("{}{{{count:?}}}", self.pattern(item)),
            Pattern::After(inner) => format!("after({})", self.pattern(inner)),
            Pattern::Line(_) | Pattern::Same(_) | Pattern::Take(_) => format!("{pattern:?}"),
        }
    }

    fn rule(&self, rule: &Rule) -> String {
        let mut text = self.attributes(&rule.attributes) + &marks(rule.description.as_deref(), rule.spanned);
        if rule.skip != SkipId::GRAMMAR {
            text += &format!("#[skip {}: {}] ", rule.skip.0, self.skip(rule.skip));
        }
        text += &join(rule.inherited_skip, "", |skip| format!("#[inherited skip: {}] ", self.skip(skip)));
        text += when(rule.ordered, "ordered ");
        text += &rule.name.text;
        text += &join(rule.wrapper, "", |id| format!(" in {}", self.grammar.rules[id.index()].name.text));
        text += &join(rule.variants_of, "", |id| format!(" as {}", self.grammar.rules[id.index()].name.text));
        text += &join(rule.result, "", |result| format!(" -> {}", self.code(result)));
        let mut level = None;
        for alternative in &rule.alternatives {
            match level.replace(alternative.level) {
                Some(before) if before == alternative.level => {
                    text += if alternative.yields { "\n  /" } else { "\n  |" }
                }
                before => {
                    text += if before.is_some() { "\n  >" } else { " =" };
                    let mark = rule.levels[alternative.level];
                    text += when(mark != Associativity::Unmarked, &format!(" {mark:?}"));
                }
            }
            text += &self.alternative(alternative);
        }
        text
    }

    fn alternative(&self, alternative: &Alternative) -> String {
        let label = match &alternative.label {
            Label::Absent => String::new(),
            Label::Transparent(_) => " => _".to_owned(),
            Label::Named(name) => format!(" => {}", name.text),
        };
        let action =
            join(&alternative.action, "", |it| format!(" =>{} {}", when(it.fallible, "?"), self.code(it.block)));
        format!(" {}{}{label}{action}", self.attributes(&alternative.attributes), self.expr(&alternative.body))
    }

    fn expr(&self, expr: &Expr) -> String {
        expr.manner.map_or_else(|| self.bare(expr), |manner| format!("{}({})", manner.word(), self.bare(expr)))
    }

    fn bare(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Token(id) => match &self.grammar.tokens[id.index()] {
                Token { kind: TokenKind::Named, name, .. } => name.text.clone(),
                Token { kind: TokenKind::Regex, name, .. } => format!("/{}/", name.text),
                Token { pattern, .. } => self.pattern(pattern),
            },
            ExprKind::Recall(id, _) | ExprKind::After(id) => self.pattern(&self.grammar.tokens[id.index()].pattern),
            ExprKind::Rule(id) => self.grammar.rules[id.index()].name.text.clone(),
            ExprKind::Sequence(parts) => {
                let parts = join(parts, " ", |part| {
                    let field = join(&part.field, "", |field| format!("{}:", field.text));
                    format!("{}{field}{}", when(part.glued, "~ "), self.expr(&part.expr))
                });
                format!("({parts})")
            }
            ExprKind::Choice(branches) => {
                let text = join(branches, "", |it| {
                    format!("{}{}", if it.yields { " / " } else { " | " }, self.expr(&it.expr))
                });
                format!("({})", &text[" | ".len()..])
            }
            ExprKind::Optional(inner) => self.expr(inner) + "?",
            ExprKind::List(list) => {
                let separator = join(&list.separator, "", |separator| format!("[{}]", self.expr(separator)));
                self.expr(&list.item)
                    + &counts(list.min, list.max)
                    + &separator
                    + &join(list.count, "", |it| format!("{{{it:?}}}"))
            }
            ExprKind::Longest(inner) => format!("longest({})", self.expr(inner)),
            ExprKind::Text(inner) => format!("text({})", self.expr(inner)),
            ExprKind::Except(kept, refused) => format!("({} - {})", self.expr(kept), self.expr(refused)),
            ExprKind::FollowedBy(inner) => format!("&({})", self.expr(inner)),
            ExprKind::NotFollowedBy(inner) => format!("!({})", self.expr(inner)),
        }
    }
}

fn marks(description: Option<&str>, spanned: bool) -> String {
    join(description, "", |description| format!("#[name {description:?}] ")) + when(spanned, "#[spanned] ")
}

fn counts(min: u32, max: Option<u32>) -> String {
    format!("{{{min},{}}}", join(max, "", |max| max.to_string()))
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn join<T>(items: impl IntoIterator<Item = T>, separator: &str, print: impl FnMut(T) -> String) -> String {
    items.into_iter().map(print).collect::<Vec<_>>().join(separator)
}
