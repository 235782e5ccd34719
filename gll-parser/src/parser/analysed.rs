//! What the analysis of a grammar needs from its parser. Nothing here is stable.

use alloc::sync::Arc;
use core::any::Any;

use gll_runtime::driver::Goal;
use gll_runtime::ids::RuleId;

use super::{Grammar, Parser};
use crate::forest::Forest;
use crate::generated::Notation;
use crate::limits::Limits;
use crate::value::Rule;

/// What a parser was made from.
pub enum Origin {
    /// A `grammar!`.
    Macro(&'static Notation),
    /// What [`Loaded::origin`](super::Loaded::origin) holds.
    Loaded(Arc<dyn Any + Send + Sync>),
}

/// Why an input has no forest.
#[derive(Clone, Copy, Debug)]
pub enum Miss {
    /// It is no sentence. The parser came as far as this offset.
    Rejected(usize),
    /// A limit was passed, or an `extern` token misbehaved.
    Abandoned,
}

impl<R: Rule> Parser<R> {
    /// The rule that it starts from, and its grammar, if that was kept.
    #[doc(hidden)]
    pub fn origin(&self) -> (RuleId, Option<Origin>) {
        let origin = match &self.grammar {
            Grammar::Compiled(_) => R::NOTATION.map(Origin::Macro),
            Grammar::Loaded(loaded) => loaded.origin.clone().map(Origin::Loaded),
        };
        (self.rule, origin)
    }

    /// As [`forest`](Self::forest), from any rule and without the cost of describing an error.
    ///
    /// The parser keeps the rule and the limits, so it is unfit to make values afterwards.
    #[doc(hidden)]
    pub fn attempt<'a>(&mut self, rule: RuleId, input: &'a R::Input, limits: Limits) -> Result<Forest<'a, R>, Miss> {
        (self.rule, self.limits) = (rule, limits);
        let root = self.session(input, |session| {
            session.run(Goal::Whole, session.first_offset())?;
            Ok(match session.driver.accepted().len() {
                0 => Err(Miss::Rejected(session.driver.furthest() as usize)),
                accepted => Ok(session.driver.root(0..accepted)),
            })
        });
        let root = root.unwrap_or(Err(Miss::Abandoned))?;
        Ok(Forest::new(self.take_parsed(root), input))
    }
}
