//! A rule to analyse, with all that both the generator and the search need of it.

use std::sync::Arc;

use gll_compiler::lexicon::{self, Lexicon};
use gll_parser::parser::Parser;
use gll_parser::value::Rule;
use gll_runtime::ids::RuleId;

use crate::judge::{Judge, RealParser, Text};
use crate::sample::Sampler;
use crate::written::Written;

/// A start rule, its grammar and its parser.
pub struct Subject {
    pub(crate) written: Arc<Written>,
    pub(crate) start: RuleId,
    pub(crate) judge: Box<dyn Judge>,
    pub(crate) lexicon: Lexicon,
    /// By the index of an `extern` token, texts that it matches.
    examples: Vec<Vec<Vec<u8>>>,
}

impl Subject {
    /// The rule that `parser` starts from. The parser must have been made from `written`.
    pub fn new<R: Rule<Input: Text> + 'static>(written: Arc<Written>, parser: Parser<R>) -> Self {
        let (start, _) = parser.origin();
        let lexicon = lexicon::build(&written.grammar).expect("the grammar has a parser");
        let examples = vec![Vec::new(); written.grammar.externals.len()];
        Self { judge: Box::new(RealParser::new(&written.grammar, parser)), written, start, lexicon, examples }
    }

    /// Tells of a text that the `extern` token `name` matches. It is false if there is no such token.
    pub fn add_example(&mut self, name: &str, text: &[u8]) -> bool {
        let index = self.written.grammar.externals.iter().position(|external| external.token.text == name);
        index.map(|index| self.examples[index].push(text.into())).is_some()
    }

    pub(crate) fn sampler(&self, seed: u64) -> Sampler {
        Sampler::new(self.written.clone(), &self.lexicon.tables, &self.examples, self.start, seed)
    }
}
