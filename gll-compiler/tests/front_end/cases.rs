//! Runs the cases in `cases/*.txt`: grammar in, checked grammar or diagnostics out.
//!
//! A case is `=== title`, the grammar, any included files as `+++ path` and their text, and then
//! `---` and what is expected. With `GLL_BLESS=1`, the expectations are rewritten; read the diff.

use std::fmt::Write;
use std::path::Path;

use gll_compiler::{Diagnostic, Sources};

use crate::print;

pub struct Case<'a> {
    title: &'a str,
    /// The grammar and its included files.
    input: &'a str,
    expected: &'a str,
}

impl<'a> Case<'a> {
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> {
        text.strip_prefix("=== ").expect("a title").split("\n=== ").map(|case| {
            let (title, rest) = case.split_once('\n').expect("a grammar");
            let (input, expected) = rest.split_once("\n---\n").unwrap_or((rest.trim_end(), ""));
            Self { title, input, expected }
        })
    }

    pub fn grammar(&self) -> &'a str {
        self.input.split("\n+++ ").next().unwrap_or_default()
    }

    fn load(&self) -> crate::Loaded {
        crate::load_with(self.grammar(), &|wanted| {
            let mut files = self.input.split("\n+++ ").skip(1).filter_map(|file| file.split_once('\n'));
            files.find(|(path, _)| Path::new(path) == wanted).map(|(_, text)| text.to_owned())
        })
    }
}

pub fn read(file: &str) -> (String, String) {
    let path = format!("{}/tests/front_end/cases/{file}.txt", env!("CARGO_MANIFEST_DIR"));
    (std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n"), path)
}

fn check(file: &str, run: fn(crate::Loaded) -> String) {
    let (text, path) = read(file);
    let bless = std::env::var_os("GLL_BLESS").is_some();
    let mut blessed = Vec::new();
    for case in Case::all(&text) {
        let actual = run(case.load());
        assert!(bless || actual == case.expected, "{}:\n{actual}\nbut expected:\n{}", case.title, case.expected);
        blessed.push(format!("=== {}\n{}\n---\n{actual}", case.title, case.input));
    }
    if bless {
        std::fs::write(path, blessed.join("\n")).unwrap();
    }
}

fn show(sources: &Sources, diagnostics: &[Diagnostic]) -> String {
    let mut text = String::new();
    for Diagnostic { location, message, help } in diagnostics {
        let (line, column) = sources.line_column(*location);
        let file = sources.file(location.file);
        if let (Some(path), Some(_)) = (&file.path, file.included_at) {
            write!(text, "{}:", path.to_string_lossy().replace('\\', "/")).unwrap();
        }
        writeln!(text, "{line}:{column} «{}» {message}", sources.text(*location)).unwrap();
        writeln!(text, "    {}", help.as_ref().expect("every mistake says how to mend it")).unwrap();
    }
    text
}

#[test]
fn sound_grammars_are_read() {
    check("sound", |loaded| print::grammar(&loaded.sources.clone(), &loaded.grammar()));
}

fn mistakes(loaded: crate::Loaded) -> String {
    match &loaded.outcome {
        Ok(grammar) => panic!("this has no mistake:\n{}", print::grammar(&loaded.sources, grammar)),
        Err(rejected) => show(&loaded.sources, &rejected.diagnostics),
    }
}

#[test]
fn mistakes_of_syntax_are_told_once() {
    check("syntax", mistakes);
}

#[test]
fn mistakes_of_meaning_are_told_once() {
    check("meaning", mistakes);
}

#[test]
fn doubtful_grammars_get_warnings() {
    check("warnings", |loaded| show(&loaded.sources, &loaded.warnings()));
}

#[test]
fn every_rule_with_a_name_is_salvaged() {
    let text = "#[derive(Debug)] A = $;  B \"b\";  C -> u8 = ( ;  D ::= A  E = \"e\"; E = \"f\"; token T = ;";
    let grammar = crate::load(text).outcome.unwrap_err().salvaged;
    let names: Vec<_> = grammar.rules.iter().map(|rule| rule.name.text.as_str()).collect();
    assert_eq!(names, ["A", "B", "C", "D", "E"]);
    assert_eq!(grammar.rules[0].attributes.len(), 1);
    assert!(grammar.rules[2].result.is_some());
    assert_eq!(gll_compiler::check::validate(&grammar), []);
}
