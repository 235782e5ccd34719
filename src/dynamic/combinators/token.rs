//! Tokens whose text varies.

use std::string::String;
use std::sync::Arc;

use super::combinator::Combinator;
use super::node::Form;
use super::piece::Piece;
use super::spec::{Function, Matches, Spec};

/// A [`regex`] or a [`matcher`]. Its value is the matched text.
#[derive(Clone, Debug)]
#[must_use = "a token does nothing until it is part of a parser"]
pub struct Token(pub(super) Spec);

/// A token that takes the longest match of a regex, in the syntax of the `regex` crate.
///
/// It may not match the empty text, or have anchors. A mistake in it is reported when a parser is made.
pub fn regex(pattern: impl Into<String>) -> Token {
    Token::new(Matches::Regex(pattern.into()))
}

/// A token called `name` that `function` matches. That gets the whole input and the token's start, and gives its end.
///
/// ```
/// use gll::dynamic::{Combinator, matcher};
///
/// // A digit, and that many bytes.
/// let counted = matcher("Counted", |input, start| {
///     let end = start + 1 + input[start..].chars().next()?.to_digit(10)? as usize;
///     input.is_char_boundary(end).then_some(end)
/// });
/// assert_eq!(counted.many().parser()?.parse("2ab11")?, ["2ab", "11"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn matcher(
    name: impl Into<String>,
    function: impl Fn(&str, usize) -> Option<usize> + Send + Sync + 'static,
) -> Token {
    Token::new(Matches::Function(Function(Arc::new(function)))).named(name)
}

impl Token {
    fn new(definition: Matches) -> Self {
        Self(Spec { definition, name: None, description: None, word: None })
    }

    /// Gives it a name in forests and messages, as the notation's `token Name = …` does.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self(Spec { name: Some(name.into()), ..self.0 })
    }

    /// Sets what messages call it, such as "a number". It is the notation's `#[name]`.
    pub fn described(self, description: impl Into<String>) -> Self {
        Self(Spec { description: Some(description.into()), ..self.0 })
    }

    /// Makes a keyword of every literal in the grammar that this matches whole. It is the notation's `#[word]`.
    ///
    /// A keyword is not found inside a longer word, and this token does not match one.
    pub fn word(mut self) -> Self {
        self.0.word.get_or_insert_default();
        self
    }

    /// As [`word`](Self::word), but this token still matches these keywords.
    pub fn soft_keywords(mut self, keywords: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.word.get_or_insert_default().extend(keywords.into_iter().map(Into::into));
        self
    }
}

impl Combinator for Token {
    type Value = String;

    fn piece(self) -> Piece<String> {
        Piece::new(Form::Token(self.0))
    }
}
