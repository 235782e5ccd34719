//! From a grammar's text to a [`Grammar`].

use std::borrow::Cow;
use std::boxed::Box;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;
use std::{fmt, format, io, vec};

use gll_compiler::grammar::{External, InputKind};
use gll_compiler::{Diagnostic, Location, Sources};
use gll_parser::parser::Matcher;

use super::{Grammar, GrammarError};

type Reader = Box<dyn FnMut(&Path) -> io::Result<String>>;

/// Loads a [`Grammar`] that has `extern` tokens, parses bytes, or has its files somewhere special.
///
/// ```
/// let digits = |text: &str, start: usize| Some(start + text[start..].bytes().take_while(u8::is_ascii_digit).count());
/// let grammar = gll::dynamic::Loader::new()
///     .external("Number", digits)
///     .load(r#"token Number = extern(digits); Sum = Number ++ "+";"#)?;
/// grammar.rule("Sum")?.recognize("1+23")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Loader<I: ?Sized = str> {
    input: InputKind,
    externals: BTreeMap<String, Matcher<I>>,
    reader: Option<Reader>,
    all_trees: bool,
}

impl Grammar {
    /// Loads a grammar of text. It reads no files, so `include` is an error.
    ///
    /// # Errors
    ///
    /// With every mistake in the grammar.
    pub fn new(text: &str) -> Result<Self, GrammarError> {
        Loader::new().load(text)
    }

    /// Loads a grammar of text from a UTF-8 file, with the files that it includes.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, and with every mistake in the grammar.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, GrammarError> {
        Loader::new().load_file(path)
    }
}

impl Loader {
    /// For a grammar of text.
    pub fn new() -> Self {
        Self { input: InputKind::Text, externals: BTreeMap::new(), reader: None, all_trees: false }
    }
}

impl Loader<[u8]> {
    /// For a grammar with `input [u8];`.
    pub fn bytes() -> Self {
        Self { input: InputKind::Bytes, externals: BTreeMap::new(), reader: None, all_trees: false }
    }
}

impl<I: ?Sized> Loader<I> {
    /// Supplies the `extern` token `name`: a function from the input and a start to the token's end.
    pub fn external(
        mut self,
        name: &str,
        matcher: impl Fn(&I, usize) -> Option<usize> + Send + Sync + 'static,
    ) -> Self {
        self.externals.insert(name.into(), Arc::new(matcher));
        self
    }

    /// Gets the text of each file from `read`, and not from the file system.
    pub fn reader(self, read: impl FnMut(&Path) -> io::Result<String> + 'static) -> Self {
        Self { reader: Some(Box::new(read)), ..self }
    }

    /// Loads the grammar as if no rule were `ordered`, to see the trees that the policy hides.
    pub fn all_trees(self) -> Self {
        Self { all_trees: true, ..self }
    }

    /// Loads a grammar from its text. Without a [`reader`](Self::reader), `include` is an error.
    ///
    /// # Errors
    ///
    /// With every mistake in the grammar.
    pub fn load(mut self, text: &str) -> Result<Grammar<I>, GrammarError> {
        let refuse = |_: &Path| Err(io::Error::other("a grammar given as text reads no files; load it from a file"));
        let reader = self.reader.take().unwrap_or_else(|| Box::new(refuse));
        self.compile(text.into(), None, reader)
    }

    /// Loads a grammar from a file, with the files that it includes.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, and with every mistake in the grammar.
    pub fn load_file(mut self, path: impl AsRef<Path>) -> Result<Grammar<I>, GrammarError> {
        let path = path.as_ref();
        let mut reader = self.reader.take().unwrap_or_else(|| Box::new(|path| std::fs::read_to_string(path)));
        let unreadable = |error| GrammarError::unplaced(format!("cannot read {}: {error}", path.display()), None);
        self.compile(reader(path).map_err(unreadable)?, Some(path.into()), reader)
    }

    fn compile(self, text: String, path: Option<PathBuf>, mut reader: Reader) -> Result<Grammar<I>, GrammarError> {
        let mut sources = Sources::new(text, path);
        let loaded = gll_compiler::load(&mut sources, &mut |path| reader(path).map_err(|error| error.to_string()));
        let checked = loaded.map_err(|rejected| GrammarError::new(rejected.diagnostics, &sources))?;
        let checked = self.with_policy(Cow::Owned(checked)).into_owned();
        let grammar = self.load_checked(&checked).map_err(|diagnostics| GrammarError::new(diagnostics, &sources))?;
        #[cfg(feature = "analysis")]
        let grammar = grammar.written_as(gll_analysis::Written::new(checked, sources));
        Ok(grammar)
    }

    /// For the `gll` command, which runs the front end itself. Not stable.
    #[doc(hidden)]
    pub fn load_checked(&self, grammar: &gll_compiler::Grammar) -> Result<Grammar<I>, Vec<Diagnostic>> {
        self.check_input(&grammar.input)?;
        let externals = self.matchers(&grammar.externals)?;
        Ok(Grammar::from_plan(gll_compiler::plan(&self.with_policy(Cow::Borrowed(grammar)))?, externals, None))
    }

    fn with_policy<'g>(&self, mut grammar: Cow<'g, gll_compiler::Grammar>) -> Cow<'g, gll_compiler::Grammar> {
        if self.all_trees {
            grammar.to_mut().rules.iter_mut().for_each(|rule| rule.ordered = false);
        }
        grammar
    }

    fn check_input(&self, input: &InputKind) -> Result<(), Vec<Diagnostic>> {
        let (location, message, help) = match input {
            _ if *input == self.input => return Ok(()),
            InputKind::Text => {
                (Location::default(), "this grammar parses text", "add `input [u8];`, or load it for text")
            }
            InputKind::Bytes => (Location::default(), "this grammar parses bytes", "load it with `Loader::bytes()`"),
            InputKind::Tokens(code) => {
                (code.0, "another lexer's tokens need Rust code", "compile it with `gll::grammar!`")
            }
        };
        Err(vec![Diagnostic::new(location, message).help(help)])
    }

    fn matchers(&self, externals: &[External]) -> Result<Vec<Matcher<I>>, Vec<Diagnostic>> {
        let (mut matchers, mut missing) = (Vec::new(), Vec::new());
        for External { token, .. } in externals {
            match self.externals.get(&token.text) {
                Some(matcher) => matchers.push(matcher.clone()),
                None => missing.push(
                    Diagnostic::new(token.location, format!("the `extern` token `{}` has no matcher", token.text))
                        .help("a program supplies one with `Loader::external`"),
                ),
            }
        }
        if missing.is_empty() { Ok(matchers) } else { Err(missing) }
    }
}

impl Default for Loader {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: ?Sized> fmt::Debug for Loader<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").field("externals", &self.externals.keys()).finish_non_exhaustive()
    }
}
