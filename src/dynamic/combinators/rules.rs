//! Named rules, which make recursion possible.
//!
//! A piece holds only a [`Handle`] on a rule, and [`Rules`] owns the definitions, so nothing is a cycle of `Arc`s.

use std::fmt;
use std::marker::PhantomData;
use std::string::String;
use std::sync::atomic::{AtomicUsize, Ordering};

use gll_compiler::grammar::Associativity;
use gll_parser::parser::Parser;

use super::combinator::{Combinator, node};
use super::declarations::{Declarations, Declared};
use super::evaluate::Typed;
use super::lower::parser;
use super::node::{Form, Handle, Node};
use super::piece::Piece;
use crate::dynamic::GrammarError;

/// The rules of a grammar of combinators, and what it skips.
///
/// A rule is [declared](Self::declare) before it is [defined](Self::define), so rules can use themselves and
/// one another in any way, left recursion included. Mistakes are reported by [`parser`](Self::parser).
///
/// ```
/// use gll::dynamic::{Combinator, Rules, regex};
///
/// let mut rules = Rules::new();
/// rules.skip(regex(r"\s+"));
/// let expr = rules.declare::<i64>("Expr");
/// let number = regex("[0-9]+").try_map(|digits| digits.parse());
/// rules
///     .define(expr, number.or(("(", expr, ")").map(|(_, inner, _)| inner)))
///     .level(("-", expr).map(|(_, a)| -a))
///     .left((expr, "*", expr).map(|(a, _, b)| a * b))
///     .left((expr, "+", expr).map(|(a, _, b)| a + b));
///
/// assert_eq!(rules.parser(expr)?.parse("1 + 2 * -(3 + 4)")?, -13);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Rules {
    declared: Declarations,
}

/// Stands for a rule of [`Rules`] whose value is a `T`. It is a [`Combinator`], and is `Copy`.
pub struct Nonterminal<T> {
    handle: Handle,
    value: PhantomData<fn() -> T>,
}

/// A rule that is being defined. Each of its methods for a level adds one that is looser than all before it.
pub struct Definition<'r, T> {
    rule: &'r mut Declared,
    value: PhantomData<fn() -> T>,
}

impl Rules {
    /// No rules, and nothing skipped.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets `piece` stand before, between and after tokens. Each call adds to what is skipped.
    pub fn skip(&mut self, piece: impl Combinator) -> &mut Self {
        self.declared.skip.push(node(piece));
        self
    }

    /// A new rule, to be [defined](Self::define) later. Forests and messages call it `name`.
    pub fn declare<T: 'static>(&mut self, name: impl Into<String>) -> Nonterminal<T> {
        static SERIAL: AtomicUsize = AtomicUsize::new(0);
        let handle = Handle { index: self.declared.rules.len(), serial: SERIAL.fetch_add(1, Ordering::Relaxed) };
        self.declared.rules.push(Declared::new(handle, name.into()));
        Nonterminal { handle, value: PhantomData }
    }

    /// Says what `rule` matches. If looser precedence levels follow, `body` is the tightest.
    pub fn define<T: 'static>(&mut self, rule: Nonterminal<T>, body: impl Combinator<Value = T>) -> Definition<'_, T> {
        let rule = if self.declared.has(rule.handle) {
            &mut self.declared.rules[rule.handle.index]
        } else {
            self.declared.strays.push(Declared::new(rule.handle, std::any::type_name::<T>().into()));
            self.declared.strays.last_mut().expect("one was just pushed")
        };
        rule.definitions += 1;
        let mut definition = Definition { rule, value: PhantomData };
        definition.level(body);
        definition
    }

    /// Declares and defines a rule that does not use itself.
    pub fn rule<C: Combinator>(&mut self, name: impl Into<String>, body: C) -> Nonterminal<C::Value> {
        let rule = self.declare(name);
        self.define(rule, body);
        rule
    }

    /// A parser for `start`, which is one of these rules or any other piece. Forests call such a piece `Start`.
    ///
    /// Each call compiles all of the rules, so keep the parser, and clone it for another thread.
    ///
    /// # Errors
    ///
    /// With every mistake in the rules and in `start`.
    pub fn parser<C: Combinator>(&self, start: C) -> Result<Parser<Typed<C::Value>>, GrammarError> {
        parser(&self.declared, &start.piece().node)
    }
}

impl<T: 'static> Definition<'_, T> {
    /// Adds a level whose operators group to the left: `a - b - c` is `(a - b) - c`.
    pub fn left(&mut self, body: impl Combinator<Value = T>) -> &mut Self {
        self.add(Associativity::Left, node(body))
    }

    /// Adds a level whose operators group to the right: `a ^ b ^ c` is `a ^ (b ^ c)`.
    pub fn right(&mut self, body: impl Combinator<Value = T>) -> &mut Self {
        self.add(Associativity::Right, node(body))
    }

    /// Adds a level whose operators do not group: `a < b < c` is rejected.
    pub fn none(&mut self, body: impl Combinator<Value = T>) -> &mut Self {
        self.add(Associativity::None, node(body))
    }

    /// Adds a level that keeps both groupings. It suits prefix and postfix operators, which have only one.
    pub fn level(&mut self, body: impl Combinator<Value = T>) -> &mut Self {
        self.add(Associativity::Unmarked, node(body))
    }

    /// Skips `piece` between this rule's tokens, in place of what the grammar skips. Each call adds to it,
    /// and `skip(())` alone skips nothing.
    pub fn skip(&mut self, piece: impl Combinator) -> &mut Self {
        self.rule.skip.get_or_insert_default().push(node(piece));
        self
    }

    /// As [`skip`](Self::skip), and for all that the rule uses too. It is the notation's `#[skip(…, inherited)]`.
    pub fn skip_inherited(&mut self, piece: impl Combinator) -> &mut Self {
        self.rule.is_skip_inherited = true;
        self.skip(piece)
    }

    /// Sets what messages call the rule, such as "an expression". It is the notation's `#[name]`.
    pub fn described(&mut self, description: impl Into<String>) -> &mut Self {
        self.rule.description = Some(description.into());
        self
    }

    fn add(&mut self, associativity: Associativity, body: Node) -> &mut Self {
        self.rule.levels.push((associativity, body));
        self
    }
}

impl<T: 'static> Combinator for Nonterminal<T> {
    type Value = T;

    fn piece(self) -> Piece<T> {
        Piece::new(Form::Rule(self.handle))
    }
}

impl<T> Clone for Nonterminal<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Nonterminal<T> {}

impl<T> fmt::Debug for Nonterminal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Nonterminal").field(&self.handle.index).finish()
    }
}

impl<T> fmt::Debug for Definition<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Definition").field("rule", &self.rule.name).finish_non_exhaustive()
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.declared.rules.iter().map(|rule| &rule.name)).finish()
    }
}
