//! Outside data, which environment variables point to.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::report::Report;

pub const ANTLR_JAR: Data = Data("GLL_ANTLR_JAR", "the jar in npm's antlr4ng-cli");
pub const C_SOURCE: Data = Data("GLL_C_SOURCE", "a folder of preprocessed C files");
pub const GRAMMARS_V4: Data = Data("GLL_GRAMMARS_V4", "a checkout of antlr/grammars-v4");
pub const JDK_SOURCE: Data = Data("GLL_JDK_SOURCE", "the unzipped src.zip of JDK 17");
pub const JSON_FILES: Data = Data("GLL_JSON_FILES", "a folder of large JSON files");
pub const PYTHON_LIB: Data = Data("GLL_PYTHON_LIB", "the `Lib` folder of CPython 3.13");
pub const RFCS: Data = Data("GLL_RFCS", "a folder with RFCs 3986 and 5322, and texts for them");
pub const SHAPES: Data = Data("GLL_SHAPES", "a TOML file of shapes");
pub const SUITES: Data = Data("GLL_SUITES", "the folder of the importers' suites");

/// A variable, and what it should name.
pub struct Data(&'static str, &'static str);

impl Data {
    /// The path, or else a row which says that `what` is skipped for want of it.
    pub fn find(&self, report: &mut Report, what: &str) -> Option<PathBuf> {
        let Self(variable, meaning) = self;
        let path = env::var_os(variable).and_then(|path| fs::canonicalize(path).ok());
        if path.is_none() {
            report.skipped(what, &format!("set {variable} to {meaning}"));
        }
        path
    }
}

/// A file as UTF-8, or failing that, as Latin-1.
pub fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| at(path, &error))?;
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| error.into_bytes().into_iter().map(char::from).collect()))
}

/// What a folder holds, sorted.
pub fn list(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|error| at(folder, &error))?;
    paths.sort();
    Ok(paths)
}

/// The valid texts of a suite that one of the importers' judges wrote.
pub fn accepted_texts(suite: &Path) -> crate::Result<Vec<String>> {
    let suite: serde_json::Value = serde_json::from_str(&read(&suite.join("suite.json"))?)?;
    let cases = suite["cases"].as_array().ok_or("a suite has no cases")?;
    Ok(cases
        .iter()
        .filter(|case| case["accepted"] == true)
        .filter_map(|case| case["text"].as_str())
        .map(String::from)
        .collect())
}

/// A text, and the name of its file.
pub struct File {
    pub name: String,
    pub text: String,
}

/// Reads files, and puts the largest first.
pub fn read_largest_first(paths: &[PathBuf]) -> Result<Vec<File>, String> {
    let mut files = Vec::new();
    for path in paths {
        files.push(File { name: path.file_name().unwrap_or_default().display().to_string(), text: read(path)? });
    }
    files.sort_by_key(|file| std::cmp::Reverse(file.text.len()));
    Ok(files)
}

fn at(path: &Path, error: &io::Error) -> String {
    format!("{}: {error}", path.display())
}
