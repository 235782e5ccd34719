//! A grammar, with the places where its parts were written.

use std::path::Path;

use gll_compiler::grammar::Alternative;
use gll_compiler::{FileId, Grammar, Location, Sources};
use gll_parser::generated::Notation;
use gll_runtime::ids::{RuleId, TokenId};
use gll_runtime::names::TokenKind;

/// One of a rule's alternatives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AlternativeId {
    /// The rule.
    pub rule: RuleId,
    /// Its place in the rule, from 0.
    pub index: usize,
}

impl AlternativeId {
    /// The alternative itself.
    pub fn of(self, grammar: &Grammar) -> &Alternative {
        &grammar.rules[self.rule.index()].alternatives[self.index]
    }
}

/// A checked grammar and its text.
pub struct Written {
    /// The grammar.
    pub grammar: Grammar,
    /// Its text.
    pub sources: Sources,
    /// For a `grammar!`, whose text has lost its lines.
    notation: Option<&'static Notation>,
}

impl Written {
    /// A grammar that was read from `sources`.
    pub fn new(grammar: Grammar, sources: Sources) -> Self {
        Self { grammar, sources, notation: None }
    }

    /// Reads the grammar of a `grammar!` again.
    ///
    /// # Errors
    /// If an `include` names an environment variable that has changed since the macro ran.
    pub fn of_macro(notation: &'static Notation) -> Result<Self, String> {
        let mut sources = Sources::new(notation.text.into(), None);
        for &(start, end, folder) in notation.folders {
            sources.set_folder(Location { file: FileId(0), start, end }, folder.into());
        }
        let mut read = |wanted: &Path| {
            let file = notation.included.iter().find(|(path, _)| *path == wanted.to_string_lossy());
            file.map(|&(_, text)| text.into()).ok_or_else(|| "it is not the file that was compiled".into())
        };
        let grammar = gll_compiler::load(&mut sources, &mut read).map_err(|it| it.diagnostics[0].message.clone())?;
        Ok(Self { grammar, sources, notation: Some(notation) })
    }

    /// Where an alternative is, as `file:line:column`.
    pub fn place(&self, alternative: AlternativeId) -> String {
        let location = alternative.of(&self.grammar).location;
        if let Some(notation) = self.notation.filter(|_| location.file == FileId(0))
            && let Some((_, line, column)) = notation.places.iter().find(|place| place.0 == location.start)
        {
            return format!("{}:{line}:{column}", notation.file);
        }
        let (line, column) = self.sources.line_column(location);
        let path = self.sources.file(location.file).path.as_ref().map(|path| format!("{}:", path.display()));
        format!("{}{line}:{column}", path.unwrap_or_default())
    }

    /// An alternative on one line, after the name of its rule.
    pub fn show(&self, alternative: AlternativeId) -> String {
        let symbols = self.sources.text(alternative.of(&self.grammar).location);
        let lines: Vec<_> = symbols.lines().map(str::trim).collect();
        format!("{} = {}", self.rule(alternative.rule), lines.join(" "))
    }

    /// A rule's name.
    pub fn rule(&self, rule: RuleId) -> &str {
        &self.grammar.rules[rule.index()].name.text
    }

    /// A token as a rule would have it.
    pub(crate) fn token(&self, token: TokenId) -> &str {
        let token = &self.grammar.tokens[token.index()];
        if token.kind == TokenKind::Named { &token.name.text } else { self.sources.text(token.definition) }
    }
}
