//! Drafts of sentences. A draft heeds no precedence and no filter, so only the parser can tell if it is one.

mod context;
mod draft;
mod expand;
mod meet;
mod paths;
mod patterns;
mod shapes;
mod spellings;

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;
use gll_runtime::ids::{RuleId, TokenId};
use gll_runtime::lexer::Tables;

use crate::reach::{reachable_alternatives, reachable_rules};
use crate::written::{AlternativeId, Written};
pub use draft::Draft;
use draft::Word;
use expand::Expansion;
pub use meet::{Branches, Meeting};
use paths::Contexts;
pub use paths::Path;
use shapes::{Form, Shapes};
pub use spellings::Spelling;
use spellings::Spellings;

/// Which gaps between words are filled.
#[derive(Clone, Copy)]
pub enum Spacing {
    Wide,
    /// Only those between letters or digits.
    Compact,
    Mixed,
    None,
}

/// How a draft is spelt.
#[derive(Clone, Copy)]
pub struct Style {
    pub spacing: Spacing,
    /// The percentage of words that may have any text of their token, and not just its plainest.
    pub variety: u8,
    /// Whether each part that stays at its smallest takes the tokens that the grammar uses most, such as names.
    pub is_typical: bool,
}

impl Style {
    pub const PLAIN: Self = Self { spacing: Spacing::Wide, variety: 0, is_typical: false };
}

pub struct Sampler {
    written: Arc<Written>,
    shapes: Shapes,
    contexts: Contexts,
    spellings: Spellings,
    pub rng: Rng,
    /// The alternatives that a draft of the start rule can hold.
    pub targets: Vec<AlternativeId>,
}

impl Sampler {
    pub fn new(written: Arc<Written>, tables: &Tables, examples: &[Vec<Vec<u8>>], start: RuleId, seed: u64) -> Self {
        let (grammar, mut rng) = (&written.grammar, Rng::with_seed(seed));
        let spellings = Spellings::new(grammar, tables, examples, &mut rng);
        let shapes = Shapes::new(grammar, &|token| spellings.plain(token).is_some());
        let contexts = Contexts::new(&shapes, grammar.rules.len(), start);
        let mut targets = reachable_alternatives(grammar, start);
        targets.retain(|it| contexts.around(shapes.all[it.rule.index()].children[it.index]).is_some());

        let mut sampler = Self { written: written.clone(), shapes, contexts, spellings, rng, targets };
        for (index, skip) in grammar.skips.iter().enumerate() {
            if sampler.spellings.blanks[index].is_none() {
                let style = Style { spacing: Spacing::None, ..Style::PLAIN };
                let rule = skip.rules.iter().find(|&&rule| sampler.least(rule).is_some());
                let draft = rule.map(|&rule| sampler.draft(&[rule.index()], 0, style, None));
                sampler.spellings.blanks[index] = draft.map(|draft| sampler.text(&draft).0.into());
            }
        }
        sampler
    }

    /// The fewest tokens in a draft of `rule`, if it has one.
    pub fn least(&self, rule: RuleId) -> Option<usize> {
        self.shapes.all[rule.index()].least
    }

    /// The fewest tokens around `rule` in a draft of the start, if it can stand in one.
    pub fn around(&self, rule: RuleId) -> Option<usize> {
        self.contexts.around(rule.index())
    }

    /// The fewest tokens in a draft along `path`.
    pub fn least_along(&self, path: &[usize]) -> usize {
        let beside = path.windows(2).filter_map(|pair| self.shapes.beside(pair[1], pair[0]));
        beside.chain(self.shapes.all[path[0]].least).sum()
    }

    /// A path from one of the `targets` to its rule, and up through `levels` more at random.
    pub fn path_from(&mut self, target: AlternativeId, levels: usize) -> Path {
        let shape = self.shapes.all[target.rule.index()].children[target.index];
        self.contexts.climb(&self.shapes, shape, levels, &mut self.rng)
    }

    /// The same from a rule.
    pub fn path_from_rule(&mut self, rule: RuleId, levels: usize) -> Path {
        self.contexts.climb(&self.shapes, rule.index(), levels, &mut self.rng)
    }

    /// Up to `count` paths that pass through one random use of a rule, and end among the `breadth` shapes nearest to it.
    pub fn paths_through_a_use(&mut self, breadth: usize, count: usize) -> Vec<Path> {
        let Some(call) = self.contexts.any_use(&mut self.rng) else { return Vec::new() };
        let mut paths = paths::descents(&self.shapes, call, breadth, count, &mut self.rng);
        for path in &mut paths {
            path.extend(self.contexts.climb(&self.shapes, call, self.rng.usize(..=2), &mut self.rng));
        }
        paths
    }

    /// Two branches of a random choice that the start leads to, and the path up from that choice to its rule.
    pub fn any_branches(&mut self) -> Option<(Branches, Path)> {
        let choice = self.contexts.any_choice(&mut self.rng)?;
        let children = &self.shapes.all[choice].children;
        let [one, other] = [(); 2].map(|()| children[self.rng.usize(..children.len())]);
        (one < other).then(|| ([one, other], self.contexts.climb(&self.shapes, choice, 0, &mut self.rng)))
    }

    /// Looks for tokens that both branches derive, and uses up `steps` as it goes.
    pub fn meet(&self, branches: Branches, steps: &mut usize) -> Meeting {
        meet::meet(&self.shapes, branches, steps)
    }

    /// The plainest texts of `tokens`, spaced as they are in `rule`.
    pub fn spell(&self, tokens: &[TokenId], rule: RuleId) -> Spelling {
        let gap = Some(self.written.grammar.rules[rule.index()].skip);
        let texts = tokens.iter().filter_map(|&token| self.plain(token).cloned());
        let words =
            texts.enumerate().map(|(index, text)| Word { text, mark: None, gap, is_spaced: index > 0 }).collect();
        self.text(&Draft { words, nodes: Vec::new() }).0.into()
    }

    /// `path`, taken on to the start by the shortest way.
    pub fn completed(&self, mut path: Path) -> Path {
        self.contexts.complete(&mut path);
        path
    }

    /// A draft of the rule at the top of `path`, with about `surplus` more tokens than it needs.
    /// With a `filling`, the path's target is that text.
    pub fn draft(&mut self, path: &[usize], surplus: usize, style: Style, filling: Option<&Spelling>) -> Draft {
        let Self { written, shapes, spellings, rng, .. } = self;
        Expansion { grammar: &written.grammar, shapes, spellings, rng, style, path, filling }.run(surplus)
    }

    /// A draft's text, and where each of its words ends.
    pub fn text(&self, draft: &Draft) -> (Vec<u8>, Vec<usize>) {
        draft.text(&self.spellings.blanks)
    }

    /// A token's shortest text, if it has any.
    pub fn plain(&self, token: TokenId) -> Option<&Spelling> {
        self.spellings.plain(token)
    }

    /// The tokens in trees of `start` for which no text is known, sorted.
    pub fn unspelt(&self, start: RuleId) -> Vec<TokenId> {
        let rules = reachable_rules(&self.written.grammar, start, |_| true);
        let tokens = self.shapes.all.iter().filter_map(|shape| match shape.form {
            Form::Token(token) if shape.least.is_none() && rules.binary_search(&shape.rule).is_ok() => Some(token),
            _ => None,
        });
        Vec::from_iter(BTreeSet::from_iter(tokens))
    }
}

/// The rule at the top of `path`.
pub fn top(path: &[usize]) -> RuleId {
    RuleId::new(path[path.len() - 1])
}
