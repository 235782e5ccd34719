//! Importing from text, and parsing with what comes of it.

use std::path::Path;

use gll::dynamic::Grammar;
use gll_import::{Imported, Source};

/// Files, as their names and texts.
pub type Files<'a> = &'a [(&'a str, &'a str)];

pub fn import(files: Files, start: Option<&str>) -> Imported {
    let sources = files.iter().map(|&(name, text)| Source { path: name.into(), text: text.to_owned() });
    gll_import::import(sources.collect(), start, &mut |_: &Path| Err("there is no such file".to_owned()))
}

/// A line for each report.
pub fn reports(imported: &Imported) -> String {
    let lines = imported.reports.iter().map(|report| {
        let path = report.place.map(|place| imported.sources[place.file].path.display());
        let place = path.map(|path| format!("{path}:{}:{}: ", report.line, report.column));
        format!("{}{:?}: {}\n", place.unwrap_or_default(), report.severity, report.message)
    });
    lines.collect()
}

pub fn notation(imported: &Imported) -> &str {
    imported.notation.as_deref().unwrap_or_else(|| panic!("{}", reports(imported)))
}

/// The reports on each of some broken sources, of which none may give a grammar.
pub fn refusals(name: &str, sources: &[&str]) -> String {
    let refusal = |source: &&str| {
        let imported = import(&[(name, source)], None);
        assert_eq!(imported.notation, None, "{source}");
        format!("{:?}\n{}\n", source.chars().take(60).collect::<String>(), reports(&imported))
    };
    sources.iter().map(refusal).collect()
}

/// An imported grammar, loaded.
pub struct Loaded(Grammar);

impl Loaded {
    pub fn new(files: Files) -> Self {
        Self::from_notation(notation(&import(files, None)))
    }

    pub fn from_notation(text: &str) -> Self {
        Self(Grammar::new(text).unwrap())
    }

    pub fn accepts(&self, rule: &str, text: &str) -> bool {
        self.grouped(rule, text).is_some()
    }

    /// The tokens of the one tree of `text`, with parentheses around each node that has several children.
    pub fn grouped(&self, rule: &str, text: &str) -> Option<String> {
        fn show(child: gll::forest::Child) -> String {
            let Some(node) = child.node() else { return child.text().to_owned() };
            let parts: Vec<_> = node.children().map(show).filter(|part| !part.is_empty()).collect();
            if parts.len() > 1 { format!("({})", parts.join(" ")) } else { parts.concat() }
        }
        let forest = self.0.rule(rule).unwrap().forest(text).ok()?;
        assert!(!forest.is_ambiguous(), "{text}");
        Some(show(gll::forest::Child::Node(forest.root())))
    }
}
