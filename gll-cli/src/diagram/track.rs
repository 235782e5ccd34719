//! From rules to railroad tracks.

use gll_compiler::grammar::{
    Alternative, Associativity, Expr, ExprKind, Label, List, Manner, Part, Pattern, Rule, Skip, Token,
};
use gll_compiler::spelling;
use railroad::{
    Choice, Comment, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

use crate::escape::visible;
use crate::grammar_file::GrammarFile;

/// A sequence wider than this many pixels goes on in a new row.
const WIDEST: i64 = 820;

pub type Track = Box<dyn Node>;

pub struct Tracks<'g> {
    pub file: &'g GrammarFile,
    /// On a page, the rules that have a section to link to.
    pub linked: Option<&'g [bool]>,
}

impl Tracks<'_> {
    pub fn rule(&self, rule: &Rule) -> Track {
        let level = |alternatives: &[Alternative]| {
            let tracks = choice(alternatives.iter().map(|alternative| self.alternative(alternative)));
            let index = alternatives[0].level;
            match level_caption(index, rule.levels[index], rule.levels.len()) {
                Some(caption) => boxed(tracks, comment(&caption)),
                None => tracks,
            }
        };
        let levels = choice(rule.alternatives.chunk_by(|a, b| a.level == b.level).map(level));
        let wrapper = rule.wrapper.map(|it| format!("operands are {}", self.file.grammar.rules[it.index()].name.text));
        let captions: Vec<_> = rule.ordered.then(|| "ordered".to_owned()).into_iter().chain(wrapper).collect();
        let levels = match rule.inherited_skip.map(|skip| &self.file.grammar.skips[skip.index()]) {
            Some(skip) => boxed(levels, row(vec![comment("skipping, at any depth"), self.skipped(skip)])),
            None => levels,
        };
        between_ends(if captions.is_empty() { levels } else { boxed(levels, comment(&captions.join(", "))) })
    }

    pub fn skip(&self, skip: &Skip) -> Track {
        between_ends(self.skipped(skip))
    }

    fn skipped(&self, skip: &Skip) -> Track {
        let tokens = skip.tokens.iter().map(|token| self.token(&self.file.grammar.tokens[token.index()]));
        choice(tokens.chain(skip.rules.iter().map(|rule| self.call(rule.index()))))
    }

    fn alternative(&self, alternative: &Alternative) -> Track {
        let body = self.branch(&alternative.body, alternative.yields);
        match &alternative.label {
            Label::Named(label) => row(vec![body, comment(&format!("⇒ {}", label.text))]),
            Label::Absent | Label::Transparent(_) => body,
        }
    }

    fn branch(&self, expr: &Expr, yields: bool) -> Track {
        if yields { row(vec![comment("else"), self.expr(expr)]) } else { self.expr(expr) }
    }

    fn expr(&self, expr: &Expr) -> Track {
        expr.manner.map(Manner::word).into_iter().fold(self.form(expr), |track, word| boxed(track, comment(word)))
    }

    fn form(&self, expr: &Expr) -> Track {
        match &expr.kind {
            ExprKind::Token(token) | ExprKind::Recall(token, _) => self.token(&self.file.grammar.tokens[token.index()]),
            ExprKind::Rule(rule) => self.call(rule.index()),
            ExprKind::Sequence(parts) => self.sequence(parts),
            ExprKind::Choice(branches) => choice(branches.iter().map(|it| self.branch(&it.expr, it.yields))),
            ExprKind::Optional(item) => Box::new(Optional::new(self.expr(item))),
            ExprKind::List(list) if list.max == Some(0) => {
                boxed(Box::new(Empty), row(vec![comment("0 times"), self.expr(&list.item)]))
            }
            ExprKind::List(list) => self.list(list),
            ExprKind::Text(inner) => self.expr(inner),
            ExprKind::Longest(inner) => boxed(self.expr(inner), comment("longest")),
            ExprKind::Except(kept, refused) => boxed(self.expr(kept), row(vec![comment("except"), self.expr(refused)])),
            // A lookahead takes no input, so it stands beside the track.
            ExprKind::After(_) => boxed(Box::new(Empty), comment(&visible(self.file.sources.text(expr.location)))),
            ExprKind::NotFollowedBy(inner) if matches!(inner.kind, ExprKind::After(_)) => {
                boxed(Box::new(Empty), comment(&format!("not {}", visible(self.file.sources.text(inner.location)))))
            }
            ExprKind::FollowedBy(inner) => boxed(Box::new(Empty), row(vec![comment("before"), self.expr(inner)])),
            ExprKind::NotFollowedBy(inner) => {
                boxed(Box::new(Empty), row(vec![comment("not before"), self.expr(inner)]))
            }
        }
    }

    fn sequence(&self, parts: &[Part]) -> Track {
        let (mut rows, mut last, mut width) = (Vec::new(), Vec::new(), 0);
        for part in parts {
            let name = part.field.as_ref().filter(|_| part.read_as.is_some());
            let track = name.into_iter().fold(self.expr(&part.expr), |track, name| boxed(track, comment(&name.text)));
            let more = track.compute_geometry().width;
            if width + more > WIDEST && !last.is_empty() {
                rows.push(row(std::mem::take(&mut last)));
                width = 0;
            }
            width += more;
            last.extend(part.glued.then(|| comment("no gap")).into_iter().chain([track]));
        }
        if rows.is_empty() {
            return row(last);
        }
        rows.push(row(last));
        Box::new(Stack::new(rows))
    }

    fn list(&self, List { item, separator, min, max, count }: &List) -> Track {
        let count = count.map(|count| spelling::count(count, &self.file.grammar.fields));
        let way_back = match (separator, *min, *max) {
            (Some(separator), ..) => self.expr(separator),
            (None, 0 | 1, None) => count.map_or(Box::new(Empty) as Track, |count| comment(&format!("{count} times"))),
            (None, min, None) => comment(&format!("{min} or more times")),
            (None, min, Some(max)) if min == max => comment(&format!("{min} times")),
            (None, min, Some(max)) => comment(&format!("{min} to {max} times")),
        };
        let repeat = Repeat::new(self.expr(item), way_back);
        if *min == 0 { Box::new(Optional::new(repeat)) } else { Box::new(repeat) }
    }

    fn call(&self, rule: usize) -> Track {
        let name = &self.file.grammar.rules[rule].name.text;
        link(NonTerminal::new(name.clone()), name, self.linked.is_some_and(|linked| linked[rule]))
    }

    fn token(&self, token: &Token) -> Track {
        if let Pattern::Any(refused) = &token.pattern {
            let any = Box::new(Terminal::new("any".into()));
            let others = choice(refused.iter().map(|other| self.token(&self.file.grammar.tokens[other.index()])));
            return if refused.is_empty() { any } else { boxed(any, row(vec![comment("except"), others])) };
        }
        // As it was written, so that `"a"i` and `r"a"` differ from `"a"`.
        let is_line = matches!(token.pattern, Pattern::Line(_));
        let written = visible(if is_line { &token.name.text } else { self.file.sources.text(token.name.location) });
        // SVG would draw a run of spaces as one.
        let mut terminal = Terminal::new(written.replace("  ", "\u{a0}\u{a0}"));
        let is_named = token.has_item();
        if is_named {
            terminal.attr("data-named".into()).or_default();
        }
        link(terminal, &token.name.text, is_named && self.linked.is_some())
    }
}

fn level_caption(index: usize, associativity: Associativity, levels: usize) -> Option<String> {
    let rank = match index {
        _ if levels == 1 => None,
        0 => Some("level 1, tightest".into()),
        _ => Some(format!("level {}", index + 1)),
    };
    let grouping = match associativity {
        Associativity::Unmarked => None,
        Associativity::Left => Some("groups left".into()),
        Associativity::Right => Some("groups right".into()),
        Associativity::None => Some("does not chain".into()),
    };
    rank.into_iter().chain(grouping).reduce(|rank: String, grouping| format!("{rank}, {grouping}"))
}

fn link(node: impl Node + 'static, name: &str, has_section: bool) -> Track {
    if has_section { Box::new(Link::new(node, format!("#{name}"))) } else { Box::new(node) }
}

fn between_ends(track: Track) -> Track {
    row(vec![Box::new(SimpleStart), track, Box::new(SimpleEnd)])
}

fn choice(tracks: impl Iterator<Item = Track>) -> Track {
    alone_or(tracks.collect(), Choice::new)
}

fn row(tracks: Vec<Track>) -> Track {
    alone_or(tracks, Sequence::new)
}

fn alone_or<N: Node + 'static>(mut tracks: Vec<Track>, join: fn(Vec<Track>) -> N) -> Track {
    if tracks.len() > 1 { Box::new(join(tracks)) } else { tracks.pop().unwrap_or_else(|| Box::new(Empty)) }
}

fn boxed(track: Track, caption: Track) -> Track {
    Box::new(LabeledBox::new(track, caption))
}

fn comment(text: &str) -> Track {
    Box::new(Comment::new(text.into()))
}
