//! What release 0.1.0 documented and wrote, which every later one has to keep.
//!
//! `documented/` has the code of its README, manual and rustdoc, which runs here as doctests. `stored/` has
//! grammars and inputs with what it printed for them. If a test fails, mend the library and not these files.
//!
//! The example in `performance.txt` is only compiled. It shows a rule that forks, and that release's manual says that
//! statistics depend on the optimisations.

#[cfg(test)]
mod forests;

use serde::Deserialize;

#[cfg(doctest)]
mod documented {
    #[doc = include_str!("../documented/ambiguity.txt")]
    mod ambiguity {}
    #[doc = include_str!("../documented/dynamic.txt")]
    mod dynamic {}
    #[doc = include_str!("../documented/errors.txt")]
    mod errors {}
    #[doc = include_str!("../documented/forests.txt")]
    mod forests {}
    #[doc = include_str!("../documented/migrating.txt")]
    mod migrating {}
    #[doc = include_str!("../documented/notation.txt")]
    mod notation {}
    #[doc = include_str!("../documented/performance.txt")]
    mod performance {}
    #[doc = include_str!("../documented/readme.txt")]
    mod readme {}
    #[doc = include_str!("../documented/rustdoc.txt")]
    mod rustdoc {}
    #[doc = include_str!("../documented/tutorial.txt")]
    mod tutorial {}
    #[doc = include_str!("../documented/values.txt")]
    mod values {}
}

/// A grammar, and what came of parsing with it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// What it is about.
    pub name: String,
    /// The grammar's text.
    pub grammar: String,
    /// The rule to start from.
    pub start: String,
    /// Its inputs.
    #[serde(rename = "input")]
    pub inputs: Vec<Input>,
}

/// An input, and what the release printed for it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Input {
    /// What was parsed.
    pub content: Content,
    /// Whether errors were repaired.
    #[serde(default)]
    pub recover: bool,
    /// The forest's `Display`, if there was a forest.
    pub snapshot: Option<String>,
    /// The forest's `to_json`.
    pub json: Option<String>,
    /// The line that `gll parse --format json` printed, given it on standard input.
    pub record: String,
}

/// The two kinds of input.
#[derive(Debug, Deserialize)]
#[serde(untagged)]
pub enum Content {
    /// For a grammar of text.
    Text(String),
    /// For one with `input [u8];`.
    Bytes(Vec<u8>),
}

impl AsRef<[u8]> for Content {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

/// Every stored case.
pub fn cases() -> Vec<Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Case>,
    }
    let files = [include_str!("../stored/documented.toml"), include_str!("../stored/corners.toml")];
    files.into_iter().flat_map(|text| toml::from_str::<File>(text).expect("the stored cases are valid").case).collect()
}
