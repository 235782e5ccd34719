//! The `.gll` files among the sources, in which the user gives the tokens that a grammar leaves to its lexer.

use gll::forest::TokenKind;
use gll_compiler::grammar::{Case, InputKind, Pattern};

use crate::job::{Failed, Job};
use crate::model::{Definition, Item};
use crate::names::Names;
use crate::report::Place;
use crate::verify::load;

gll::grammar! {
    skip = r"//[^\n]*" | r"(?s)/\*.*?\*/" | r#"b?"([^"\\]|\\(?s:.))*""# | r#"b?r"[^"]*""# | r##"(?s)b?r#".*?"#"## | r"\W";

    /// The words of a file in the notation, outside its comments, literals and regexes.
    Words -> Vec<&str> = r"\w+"*;
}

/// What the token files hold, taken together.
#[derive(Default)]
pub struct TokenFile {
    /// Their text, to go at the end of the output. There is none without a file.
    pub items: Vec<Item>,
    /// The tokens and rules that they define.
    defined: Vec<String>,
    /// Those of them that they skip.
    skipped: Vec<String>,
    /// Those that they define, and also the names of fragments and templates.
    taken: Vec<String>,
    /// Whether they say `competing tokens;`.
    pub competes: bool,
    /// Whether they say how a keyword is told from a name: by `competing tokens;` or `#[word]`, or by having no text.
    pub settles_keywords: bool,
    /// Whether one of their tokens is a word in any letter case.
    pub folds_case: bool,
}

impl TokenFile {
    /// Reads and checks the job's `.gll` files.
    pub fn read(job: &mut Job) -> Result<Self, Failed> {
        let mut all = Self::default();
        for (file, source) in job.sources().iter().enumerate().filter(|(_, source)| source.extension() == "gll") {
            match load(&source.text) {
                Ok(grammar) => all.add(&source.text, &grammar),
                Err(rejected) => rejected.diagnostics.into_iter().for_each(|it| {
                    job.error(Place::new(file, it.location.range()), it.message, it.help.as_deref());
                }),
            }
            let name = source.path.file_name().unwrap_or_default().to_string_lossy();
            let text = source.text.trim_start_matches('\u{feff}').to_owned();
            all.items.push(Item::remark(vec![format!("From {name}:")]));
            all.items.push(Definition::Verbatim(text).into());
        }
        job.check().map(|()| all)
    }

    fn add(&mut self, text: &str, grammar: &gll_compiler::Grammar) {
        let arena = gll::Arena::new();
        let words = Words::parse_in(text, &arena).unwrap_or_default();
        let named = || grammar.tokens.iter().filter(|token| token.kind == TokenKind::Named);
        let is_keyword = |pattern: &Pattern| match pattern {
            Pattern::Literal { bytes, case: Case::Unicode | Case::Ascii } => bytes.iter().all(u8::is_ascii_alphabetic),
            _ => false,
        };
        let names = named().map(|token| &token.name).chain(grammar.rules.iter().map(|rule| &rule.name));
        self.defined.extend(names.map(|name| name.text.clone()));
        self.taken.extend(words.iter().filter(|word| word.starts_with(char::is_uppercase)).map(|&it| it.to_owned()));
        if let Some(skip) = grammar.skips.first() {
            let tokens = skip.tokens.iter().map(|&token| &grammar.tokens[token.index()].name);
            let names = tokens.chain(skip.rules.iter().map(|&rule| &grammar.rules[rule.index()].name));
            self.skipped.extend(names.map(|name| name.text.clone()));
        }
        self.competes |= grammar.competing;
        self.settles_keywords |=
            self.competes || named().any(|token| token.word.is_some()) || grammar.input != InputKind::Text;
        self.folds_case |= named().any(|token| is_keyword(&token.pattern));
    }

    pub fn has_skip(&self) -> bool {
        !self.skipped.is_empty()
    }

    /// Names that avoid the files' own.
    pub fn names(&self) -> Names {
        let mut names = Names::default();
        for name in &self.taken {
            if !names.is_taken(name) {
                names.fresh(name);
            }
        }
        names
    }

    /// What the files define as exactly `spelling`, but for a first letter that the notation needs as a capital.
    pub fn exactly(&self, spelling: &str) -> Option<&str> {
        let mut rest = spelling.chars();
        let name: String = rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).collect();
        self.defined.iter().find(|&it| *it == name).map(String::as_str)
    }

    /// What the files define as `spelling`, or else with other capitals and underscores, as `LeftParen`. A skipped
    /// `Comment` is not the keyword `COMMENT`.
    pub fn find(&self, spelling: &str) -> Option<&str> {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
        }
        let is_similar = |name: &&String| letters(name).eq(letters(spelling)) && !self.skipped.contains(name);
        self.exactly(spelling).or_else(|| self.defined.iter().find(is_similar).map(String::as_str))
    }
}
