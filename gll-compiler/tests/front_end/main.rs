//! Tests of `load`, `validate` and `lint`.

mod bounds;
mod cases;
mod fuzz;
mod print;
mod text;

use std::path::Path;

use gll_compiler::lint::{self, Warning};
use gll_compiler::{Diagnostic, Grammar, Rejected, Sources};

/// A grammar's files, and what came of loading them.
struct Loaded {
    sources: Sources,
    outcome: Result<Grammar, Rejected>,
}

/// Loads `text` as `main.gll`. `files` gives the text of an included file.
fn load_with(text: &str, files: &dyn Fn(&Path) -> Option<String>) -> Loaded {
    let mut sources = Sources::new(text.to_owned(), Some("main.gll".into()));
    let outcome = gll_compiler::load(&mut sources, &mut |path| files(path).ok_or("no such file".to_owned()));
    Loaded { sources, outcome }
}

fn load(text: &str) -> Loaded {
    load_with(text, &|_| None)
}

impl Loaded {
    #[track_caller]
    fn grammar(self) -> Grammar {
        self.outcome.unwrap_or_else(|rejected| panic!("{:#?}", rejected.diagnostics))
    }

    /// Each with its name before its message. There are none if a token is too large to compile.
    fn warnings(&self) -> Vec<Diagnostic> {
        let grammar = self.outcome.as_ref().unwrap_or_else(|rejected| panic!("{:#?}", rejected.diagnostics));
        let Ok(lexicon) = gll_compiler::lexicon::build(grammar) else { return Vec::new() };
        let named = |Warning { lint, diagnostic }| Diagnostic {
            message: format!("{}: {}", lint.name(), diagnostic.message),
            ..diagnostic
        };
        lint::warnings(grammar, &self.sources, &lexicon).into_iter().map(named).collect()
    }

    fn messages(&self) -> Vec<&str> {
        let diagnostics = self.outcome.as_ref().err().into_iter().flat_map(|rejected| &rejected.diagnostics);
        diagnostics.map(|diagnostic| diagnostic.message.as_str()).collect()
    }
}
