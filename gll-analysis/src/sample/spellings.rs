//! Texts for each token, among them those on which tokens collide.

use std::sync::Arc;

use fastrand::Rng;
use gll_compiler::Grammar;
use gll_compiler::grammar::{Case, Pattern};
use gll_runtime::bounds::Bounds;
use gll_runtime::ids::{SkipId, TokenId};
use gll_runtime::lexer::{Haystack, Lexer, Memo, Notes, Tables};

use super::patterns::{PLAIN, Scribe};

/// How many texts to draw for a token: plain ones, any, and ones made of two tokens.
const DRAWS: (usize, usize, usize) = (24, 200, 200);
/// The most texts of other tokens to try on one.
const MOST_LOANS: usize = 2000;

pub type Spelling = Arc<[u8]>;

/// The texts of one token.
#[derive(Default)]
struct Stock {
    /// The shortest that reads well is first.
    own: Vec<Spelling>,
    /// Those that are also other tokens.
    borrowed: Vec<Spelling>,
    /// Those that are two tokens with no space between.
    joined: Vec<Spelling>,
}

pub struct Spellings {
    stocks: Vec<Stock>,
    /// By `SkipId`, a text that it skips.
    pub blanks: Vec<Option<Spelling>>,
}

impl Spellings {
    pub fn new(grammar: &Grammar, tables: &Tables, examples: &[Vec<Vec<u8>>], rng: &mut Rng) -> Self {
        let ids = || (0..grammar.tokens.len()).map(TokenId::new);
        let own = ids().map(|token| Stock { own: own_texts(grammar, tables, token, examples, rng), ..<_>::default() });
        let mut stocks: Vec<_> = own.collect();

        let mut loans: Vec<_> = stocks.iter().flat_map(|stock| stock.own.iter().take(4).cloned()).collect();
        rng.shuffle(&mut loans);
        loans.truncate(MOST_LOANS);
        for token in ids().filter(|token| !is_one_text(&grammar.tokens[token.index()].pattern)) {
            let stock = &mut stocks[token.index()];
            let is_new = |text: &Spelling| takes(tables, token, text) && !stock.own.contains(text);
            let pairs =
                (0..DRAWS.2).filter_map(|_| Some([&**rng.choice(&loans)?, rng.choice(&loans)?].concat().into()));
            stock.joined = pairs.filter(is_new).collect();
            stock.borrowed = loans.iter().filter(|&loan| is_new(loan)).cloned().collect();
            if stock.own.is_empty() {
                stock.own = in_order(stock.borrowed.clone());
            }
        }

        let blanks = grammar.skips.iter().zip(0..).map(|(skip, id)| {
            let usual = [b" ", b"\n", b"\t"].map(|text| Spelling::from(&text[..]));
            let drawn = skip.tokens.iter().flat_map(|token| stocks[token.index()].own.iter().cloned());
            let is_skipped =
                |text: &Spelling| lex(text, |input| tables.skip(SkipId(id), input, 0)) as usize == text.len();
            usual.into_iter().chain(drawn).find(is_skipped)
        });
        Self { blanks: blanks.collect(), stocks }
    }

    /// The token's shortest text, if it has any.
    pub fn plain(&self, token: TokenId) -> Option<&Spelling> {
        self.stocks[token.index()].own.first()
    }

    /// Any text of a token that has one. Short ones are likelier, since they collide more often.
    pub fn any(&self, token: TokenId, rng: &mut Rng) -> &Spelling {
        let Stock { own, borrowed, joined } = &self.stocks[token.index()];
        let rare = match rng.u8(..8) {
            0..3 => rng.choice(borrowed),
            3 => rng.choice(joined),
            _ => None,
        };
        let bound = rng.usize(..own.len());
        rare.unwrap_or_else(|| &own[rng.usize(..=bound)])
    }
}

fn is_one_text(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Literal { case: Case::Exact, .. })
}

fn own_texts(
    grammar: &Grammar,
    tables: &Tables,
    token: TokenId,
    examples: &[Vec<Vec<u8>>],
    rng: &mut Rng,
) -> Vec<Spelling> {
    let pattern = &grammar.tokens[token.index()].pattern;
    let draws = if is_one_text(pattern) { 1 } else { DRAWS.0 + DRAWS.1 };
    let texts = (0..draws)
        .filter_map(|draw| Scribe { rng, examples, is_plain: draw < DRAWS.0, context: <_>::default() }.text(pattern));
    let texts = in_order(texts.map(Spelling::from).collect());
    // Whether these match is not up to the lexer and their text alone.
    let is_external = pattern.any(&|part| matches!(part, Pattern::External(_)));
    let looks_around =
        pattern.any(&|part| matches!(part, Pattern::FollowedBy(_) | Pattern::After(_) | Pattern::Line(_)));
    let is_example = |text: &[u8]| is_external && examples.iter().flatten().any(|it| text.ends_with(it));
    let taken: Vec<_> = texts.iter().filter(|text| takes(tables, token, text) || is_example(text)).cloned().collect();
    if taken.is_empty() && (is_external || looks_around) { texts } else { taken }
}

/// Each text once, from the short and plain to the long and odd.
fn in_order(mut texts: Vec<Spelling>) -> Vec<Spelling> {
    let rank = |byte: &u8| match PLAIN.iter().position(|plain| plain == byte) {
        Some(index) => index,
        None if byte.is_ascii_alphanumeric() => PLAIN.len(),
        None => PLAIN.len() + 1,
    };
    texts.sort_by_cached_key(|text| (text.len(), text.iter().map(rank).sum::<usize>(), text.clone()));
    texts.dedup();
    texts
}

/// Whether `token` matches all of `text`.
fn takes(tables: &Tables, token: TokenId, text: &[u8]) -> bool {
    lex(text, |input| tables.token_at(token, input, 0)) == Some(text.len() as u32)
}

/// Runs the lexer on `text`, where no `extern` token matches.
fn lex<T>(text: &[u8], scan: impl FnOnce(&Haystack<'_>) -> T) -> T {
    let memo = Memo::new(Notes::new(text.len()), Bounds { steps: u64::MAX, memory: usize::MAX, cancel: None });
    scan(&Haystack { bytes: text, external: &|_, _| None, memo: &memo, captured: None })
}
