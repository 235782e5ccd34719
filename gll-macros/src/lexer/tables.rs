//! The lexer's tables as statics.
//!
//! They are written as text and parsed once, which is many times faster than quoting each number.

use std::fmt::Display;

use gll_runtime::lexer::{
    Classifier, Contest, Dfa, Edge, Encoding, Entrant, Keyword, KeywordTable, Keywords, Matcher, Matchers, Node, Role,
    Run, Skip, Skipped, Slice, Tables, Token, Trie, Winner,
};
use proc_macro2::TokenStream;

/// The statics `TABLES`, `DFAS` and `ENTRANTS`, and those that they borrow.
pub(super) fn emit(tables: &Tables) -> TokenStream {
    let mut statics = Statics::default();
    let Tables { tokens, skips, matchers, classifier, keywords, sure, words, token_lists } = tables;
    let skips: Vec<String> = skips.iter().map(skip).collect();
    let fields = [
        format!("tokens: {}", statics.table("Token", tokens.iter().map(token))),
        format!("skips: {}", statics.table("Skip", skips)),
        format!("matchers: {}", statics.matchers(matchers)),
        format!("classifier: {}", statics.classifier(classifier)),
        format!("keywords: {}", statics.keywords(keywords)),
        format!("sure: {}", statics.table("Slice", sure.iter().copied().map(slice))),
        format!("words: {}", slice(*words)),
        format!("token_lists: {}", statics.table("TokenId", token_lists.iter().map(|id| format!("TokenId({})", id.0)))),
    ];
    let source = format!("{} static TABLES: Tables = Tables {{ {} }};", statics.source, fields.join(","));
    source.parse().expect("the tables are written as valid tokens")
}

#[derive(Default)]
struct Statics {
    source: String,
    count: usize,
}

impl Statics {
    fn matchers(&mut self, Matchers { encoding, all, dfas, lists, texts, folds }: &Matchers) -> String {
        let dfas: Vec<String> = dfas.iter().map(|dfa| self.dfa(dfa)).collect();
        format!(
            "Matchers {{ encoding: Encoding::{}, all: {}, dfas: {}, lists: {}, texts: {}, folds: {} }}",
            if *encoding == Encoding::Utf8 { "Utf8" } else { "Bytes" },
            self.table("Matcher", all.iter().map(matcher)),
            self.named_table("DFAS", "Dfa", dfas),
            self.table("MatcherId", lists.iter().map(|id| format!("MatcherId({})", id.0))),
            bytes(texts),
            self.table("(u32, u32)", folds.iter().map(|(from, to)| format!("({from},{to})"))),
        )
    }

    fn dfa(&mut self, Dfa { narrow, wide_starts, wide_symbols, width, next, states }: &Dfa) -> String {
        let states =
            states.iter().map(|state| format!("State {{ accepts: {}, run: {} }}", state.accepts, run(&state.run)));
        format!(
            "Dfa {{ narrow: {}, wide_starts: {}, wide_symbols: {}, width: {width}, next: {}, states: {} }}",
            bytes(narrow),
            self.table("u32", wide_starts.iter()),
            self.table("u16", wide_symbols.iter()),
            self.table("u16", next.iter()),
            self.table("State", states),
        )
    }

    fn classifier(&mut self, classifier: &Classifier) -> String {
        match classifier {
            Classifier::Trie(trie) => format!("Classifier::Trie({})", self.trie(trie)),
            Classifier::Contest(contest) => format!("Classifier::Contest({})", self.contest(contest)),
        }
    }

    fn contest(&mut self, Contest { decided, entrants }: &Contest) -> String {
        let winner = |Winner { class, may_be_keyword }: &Winner| {
            format!("Winner {{ class: ClassId({}), may_be_keyword: {may_be_keyword} }}", class.0)
        };
        let entrants = entrants.iter().map(|Entrant { matcher, starts, winners }| {
            let (starts, winners) = (bytes(starts), self.table("Winner", winners.iter().map(winner)));
            format!("Entrant {{ matcher: MatcherId({}), starts: {starts}, winners: {winners} }}", matcher.0)
        });
        let entrants: Vec<String> = entrants.collect();
        let decided = self.table("ClassId", decided.iter().map(|class| format!("ClassId({})", class.0)));
        format!("Contest {{ decided: {decided}, entrants: {} }}", self.named_table("ENTRANTS", "Entrant", entrants))
    }

    fn trie(&mut self, Trie { first, root, nodes, edges }: &Trie) -> String {
        let edge = |Edge { low, high, target }: &Edge| format!("Edge {{ low: {low}, high: {high}, target: {target} }}");
        format!(
            "Trie {{ first: {}, root: {root}, nodes: {}, edges: {} }}",
            self.table("u32", first.iter()),
            self.table("Node", nodes.iter().map(node)),
            self.table("Edge", edges.iter().map(edge)),
        )
    }

    fn keywords(&mut self, Keywords { exact, ascii, unicode }: &Keywords) -> String {
        let [exact, ascii, unicode] = [exact, ascii, unicode].map(|table| self.keyword_table(table));
        format!("Keywords {{ exact: {exact}, ascii: {ascii}, unicode: {unicode} }}")
    }

    fn keyword_table(&mut self, KeywordTable { slots, keywords, texts }: &KeywordTable) -> String {
        let keywords = keywords.iter().map(|&Keyword { key, is_told_by_key, text, class, refused_by }| {
            let (text, class, refused_by) = (slice(text), class.0, slice(refused_by));
            format!(
                "Keyword {{ key: {key}, is_told_by_key: {is_told_by_key}, text: {text}, \
                class: ClassId({class}), refused_by: {refused_by} }}"
            )
        });
        let (slots, keywords) = (self.table("u32", slots.iter()), self.table("Keyword", keywords));
        format!("KeywordTable {{ slots: {slots}, keywords: {keywords}, texts: {} }}", bytes(texts))
    }

    /// A `Table` of `items`, which borrows a new static.
    fn table(&mut self, kind: &str, items: impl IntoIterator<Item: Display>) -> String {
        self.count += 1;
        self.named_table(&format!("TABLE_{}", self.count), kind, items)
    }

    fn named_table(&mut self, name: &str, kind: &str, items: impl IntoIterator<Item: Display>) -> String {
        let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
        self.source += &format!("static {name}: [{kind}; {}] = [{}];", items.len(), items.join(","));
        format!("borrowed(&{name})")
    }
}

fn token(&Token { matcher, role, settled, length }: &Token) -> String {
    let role = match role {
        Role::Plain => "Plain".into(),
        Role::Word => "Word".into(),
        Role::Keyword(guards) => format!("Keyword({})", slice(guards)),
    };
    let (matcher, length) = (matcher.0, option(length));
    format!(
        "Token {{ matcher: MatcherId({matcher}), role: Role::{role}, settled: Settled::{settled:?}, length: {length} }}"
    )
}

fn skip(Skip { tokens, starts, blanks }: &Skip) -> String {
    let tokens = match *tokens {
        Skipped::Longest(matcher) => format!("Longest(MatcherId({}))", matcher.0),
        Skipped::Winners(tokens) => format!("Winners({})", slice(tokens)),
    };
    format!("Skip {{ tokens: Skipped::{tokens}, starts: {}, blanks: {} }}", bytes(starts), run(blanks))
}

fn matcher(matcher: &Matcher) -> String {
    match *matcher {
        Matcher::Literal(text) => format!("Matcher::Literal({})", slice(text)),
        Matcher::AsciiCase(text) => format!("Matcher::AsciiCase({})", slice(text)),
        Matcher::AnyCase(text) => format!("Matcher::AnyCase({})", slice(text)),
        Matcher::Dfa(index) => format!("Matcher::Dfa({index})"),
        Matcher::External(index) => format!("Matcher::External({index})"),
        Matcher::Foreign(index) => format!("Matcher::Foreign({index})"),
        Matcher::Sequence(parts) => format!("Matcher::Sequence({})", slice(parts)),
        Matcher::Choice(choices) => format!("Matcher::Choice({})", slice(choices)),
        Matcher::Repeat { item, min, max, run: items } => {
            format!("Matcher::Repeat {{ item: MatcherId({}), min: {min}, max: {max}, run: {} }}", item.0, run(&items))
        }
        Matcher::Except(item, refused) => format!("Matcher::Except(MatcherId({}), MatcherId({}))", item.0, refused.0),
        Matcher::FollowedBy(item) => format!("Matcher::FollowedBy(MatcherId({}))", item.0),
        Matcher::NotFollowedBy(item) => format!("Matcher::NotFollowedBy(MatcherId({}))", item.0),
        Matcher::Field(..) | Matcher::Same(_) | Matcher::Take(_) | Matcher::Counted(..) | Matcher::After(..) => {
            crate::debug::qualified(&format!("Matcher::{matcher:?}"))
        }
    }
}

fn node(&Node { edges, class, word }: &Node) -> String {
    let word = word
        .map(|word| format!("WordScan {{ matcher: MatcherId({}), class: ClassId({}) }}", word.matcher.0, word.class.0));
    format!("Node {{ edges: {}, class: ClassId({}), word: {} }}", slice(edges), class.0, option(word))
}

pub(crate) fn run(run: &Run) -> String {
    if run.count == 0 {
        return "Run::EMPTY".into();
    }
    let ranges = run.ranges.map(|(low, high)| format!("({low},{high})"));
    format!("Run {{ count: {}, ranges: [{}] }}", run.count, ranges.join(","))
}

fn bytes(bytes: &[u8]) -> String {
    format!("borrowed(b\"{}\")", bytes.escape_ascii())
}

fn slice(Slice(start, end): Slice) -> String {
    format!("Slice({start},{end})")
}

fn option(value: Option<impl Display>) -> String {
    value.map_or("None".into(), |value| format!("Some({value})"))
}
