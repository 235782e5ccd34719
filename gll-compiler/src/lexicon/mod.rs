//! A grammar's tokens, compiled.
//!
//! Each pattern becomes a matcher: a literal, an automaton, or a tree of filters over those.
//! Positions are then sorted into *classes*, which tell a parser what tokens are worth trying: by
//! the token that wins a contest, or else by the first characters of tokens that may overlap.

mod any_case;
pub(crate) mod automaton;
mod characters;
mod classes;
mod contest;
mod differences;
mod envelope;
mod keyword_tables;
mod keywords;
mod lines;
mod literal;
mod matchers;
mod openings;
mod overlap;
mod probe;
pub(crate) mod shape;
mod skips;
mod trie;
mod vocabulary;

use gll_runtime::context::Lines;
use gll_runtime::ids::ClassId;
use gll_runtime::lexer::{Settled, Tables};

use self::automaton::TooLarge;
pub(crate) use self::automaton::run_of;
pub use self::characters::narrow_edges;
pub use self::classes::Class;
pub use self::envelope::envelope;
use self::literal::Literal;
use self::matchers::MatcherBuilder;
pub use self::openings::Opening;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// A grammar's lexer, and what its classes mean.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// The lexer.
    pub tables: Tables,
    /// By `ClassId`.
    pub classes: Vec<Class>,
    /// The classes of line breaks, if it tells them apart.
    pub lines: Option<Lines>,
}

impl Lexicon {
    /// By `TokenId`, the classes that hold it.
    pub fn classes_by_token(&self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.tables.tokens.len()];
        for (index, class) in self.classes.iter().enumerate() {
            class.maybe.items().into_iter().for_each(|token| classes[token].push(index));
        }
        classes
    }

    /// Spares most tokens the search through a class's list.
    fn name_only_classes(&mut self) {
        let classes = self.classes_by_token();
        for (token, classes) in self.tables.tokens.to_mut().iter_mut().zip(classes) {
            if let (Settled::Always, &[only]) = (token.settled, &classes[..]) {
                token.settled = Settled::OnlyIn(ClassId::new(only));
            }
        }
    }
}

/// Compiles the tokens of `grammar`. It fails only where an automaton would be too large.
pub fn build(grammar: &Grammar) -> Result<Lexicon, Vec<Diagnostic>> {
    let mut builder = MatcherBuilder::new(&grammar.input);
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for token in &grammar.tokens {
        let spelt_out = grammar.competing.then(|| Literal::of_pattern(&token.pattern, builder.encoding())).flatten();
        match spelt_out.map(|literal| Ok(builder.literal(literal))).unwrap_or_else(|| builder.pattern(&token.pattern)) {
            Ok(matcher) => tokens.push(matcher),
            Err(TooLarge) => errors.push(
                Diagnostic::new(token.name.location, "this token's automaton is too large")
                    .help("lower the counts of its repetitions, or make it a rule of smaller tokens joined by `~`"),
            ),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let build = if grammar.competing { contest::build } else { overlap::build };
    // Only a single branch can be too large to share out, and then its token would have been.
    let (mut tables, mut classes) = build(grammar, builder, &tokens).map_err(|TooLarge| {
        vec![Diagnostic::new(grammar.tokens[0].name.location, "the automaton of this grammar's tokens is too large")]
    })?;
    let lines = lines::add(grammar, &mut tables, &mut classes);
    let mut lexicon = Lexicon { tables, lines, classes: classes.as_sets(grammar.tokens.len()) };
    lexicon.name_only_classes();
    Ok(lexicon)
}
