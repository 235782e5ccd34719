//! Tests a grammar for ambiguity, and generates its sentences. It needs the feature `analysis`.
//!
//! One line in a test keeps a grammar free of ambiguity:
//!
//! ```
//! gll::grammar! {
//!     Expr = r"[0-9]+" > left Expr "*" Expr > left Expr "+" Expr;
//! }
//!
//! gll::analysis::assert_unambiguous(Expr::parser());
//! ```
//!
//! An [`Analysis`] has the settings, and gives sentences for property tests and fuzzers:
//!
//! ```
//! # gll::grammar! { Expr = r"[0-9]+" > left Expr "*" Expr > left Expr "+" Expr; }
//! for sentence in gll::analysis::Analysis::new(Expr::parser()).seed(7).sentences(20).take(100) {
//!     assert!(Expr::forest(&sentence).is_ok());
//! }
//! ```
//!
//! The package's `docs/analysis.md` tells what can be proved, and how well the search does.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use gll_analysis::{Effort, Generator, Subject, Text, Written};
use gll_parser::parser::Origin;

use crate::{Parser, Rule};
pub use gll_analysis::Verdict;

/// Fails if the default [check](Analysis::check) finds an input to which `parser` gives several trees.
///
/// # Panics
///
/// With the [`Report`] of the witnesses, and as [`Analysis::new`].
#[track_caller]
pub fn assert_unambiguous<R: Rule<Input: Text> + 'static>(parser: Parser<R>) {
    let report = Analysis::new(parser).check();
    assert!(report.verdict() != Verdict::Ambiguous, "{report}");
}

/// The analysis of a rule that parses `str` or `[u8]`. Actions play no part in it.
///
/// With one version of this library, equal settings give equal results.
#[must_use]
pub struct Analysis<I: ?Sized = str> {
    subject: Subject,
    effort: Effort,
    input: PhantomData<fn(&I)>,
}

impl<I: Text + ?Sized> Analysis<I> {
    /// For the rule that `parser` starts from, which may be of a `grammar!` or of a grammar loaded at run time.
    ///
    /// # Panics
    ///
    /// If the grammar was put together from combinators, and so has no text. Also if it includes a file by an
    /// environment variable that has changed since the macro ran.
    #[track_caller]
    pub fn new<R: Rule<Input = I> + 'static>(parser: Parser<R>) -> Self {
        let written = match parser.origin().1 {
            Some(Origin::Macro(notation)) => match Written::of_macro(notation) {
                Ok(written) => Arc::new(written),
                Err(reason) => panic!("cannot read the grammar again: {reason}"),
            },
            Some(Origin::Loaded(written)) => written.downcast().expect("the loader keeps this type"),
            None => panic!("only a grammar in the notation can be analysed"),
        };
        Self { subject: Subject::new(written, parser), effort: Effort::default(), input: PhantomData }
    }

    /// Sets the seed of all random choices. It is 0 otherwise.
    pub fn seed(mut self, seed: u64) -> Self {
        self.effort.seed = seed;
        self
    }

    /// Sets how long [`check`](Self::check) may search. A step is about one token of one input.
    /// The default grows with the grammar.
    pub fn effort(mut self, steps: u64) -> Self {
        self.effort.steps = Some(steps);
        self
    }

    /// Gives a text that the `extern` token `name` matches. A token with no example is in no sentence.
    ///
    /// # Panics
    ///
    /// If the grammar has no such token.
    #[track_caller]
    pub fn example(mut self, name: &str, text: &I) -> Self {
        assert!(self.subject.add_example(name, text.as_ref()), "the grammar has no `extern` token `{name}`");
        self
    }

    /// Tries to prove that no input has several trees, and failing that searches for one that has.
    pub fn check(mut self) -> Report<I> {
        Report(gll_analysis::Report::check(&mut self.subject, self.effort, &mut |_, _| {}), PhantomData)
    }

    /// Sentences of about `size` tokens, each of which the parser has accepted.
    ///
    /// They cover the grammar first: each uses an alternative that none before it has, until all are used that
    /// can be. They go on for ever, unless filters leave no sentence to be found.
    pub fn sentences(self, size: usize) -> Sentences<I> {
        Sentences(Generator::new(self.subject, self.effort.seed, size), PhantomData)
    }
}

/// The answer of [`Analysis::check`]. It displays each witness with its readings, the alternatives at fault
/// and the cure; or else what was proved, and how hard it looked.
#[must_use]
pub struct Report<I: ?Sized = str>(gll_analysis::Report, PhantomData<fn(&I)>);

impl<I: Text + ?Sized> Report<I> {
    /// Which of the three answers it is.
    pub fn verdict(&self) -> Verdict {
        self.0.verdict()
    }

    /// An ambiguous sentence for each cause that was found, shortest first.
    pub fn witnesses(&self) -> impl ExactSizeIterator<Item = &I> {
        self.0.witnesses().iter().map(|witness| parsed(&witness.text))
    }
}

/// The iterator of [`Analysis::sentences`].
#[must_use = "iterators are lazy"]
pub struct Sentences<I: ?Sized = str>(Generator, PhantomData<fn(&I)>);

impl<I: Text + ?Sized> Iterator for Sentences<I> {
    type Item = I::Owned;

    fn next(&mut self) -> Option<I::Owned> {
        self.0.next().map(|text| parsed::<I>(&text).to_owned())
    }
}

fn parsed<I: Text + ?Sized>(text: &[u8]) -> &I {
    I::from_bytes(text).expect("the parser took it")
}

impl<I: ?Sized> fmt::Display for Report<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<I: ?Sized> fmt::Debug for Report<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<I: ?Sized> fmt::Debug for Analysis<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analysis").field("effort", &self.effort).finish_non_exhaustive()
    }
}

impl<I: ?Sized> fmt::Debug for Sentences<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").finish_non_exhaustive()
    }
}
