//! The Rust files of a package that an `include` may stand in.

use std::fs;
use std::path::{Path, PathBuf};

use gll_runtime::sort::Arrange;
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use crate::manifest::Manifest;

/// A package may hold any amount of data, and the search is repeated as the user types.
const MAX_ENTRIES: usize = 50_000;

/// A file that has the included one beside it.
pub(super) struct Candidate {
    pub file: PathBuf,
    /// For each string in it that is the included path, the names of the `mod name { … }` around that.
    pub mentions: Vec<Vec<String>>,
}

/// The candidates for `include "path";`, shallowest first.
pub(super) fn candidates(package: &Path, path: &str) -> Vec<Candidate> {
    let candidate = |file: PathBuf| {
        let (mut mentions, text) = (Vec::new(), fs::read_to_string(&file).unwrap_or_default());
        if text.contains(path) {
            find_mentions(text.parse().unwrap_or_default(), path, &mut Vec::new(), &mut mentions);
        }
        Candidate { file, mentions }
    };
    let is_beside = |file: &PathBuf| file.parent().is_some_and(|folder| folder.join(path).is_file());
    rust_files(roots(package)).into_iter().filter(is_beside).map(candidate).collect()
}

/// The package's folder, and those of the targets that its manifest puts outside it.
fn roots(package: &Path) -> Vec<PathBuf> {
    let mut roots = vec![package.to_owned()];
    for (key, value) in Manifest::read(package).iter().flat_map(Manifest::entries) {
        if let ["lib" | "bin" | "test" | "example" | "bench", "path"] = key[..]
            && (value.starts_with("..") || Path::new(value).is_absolute())
        {
            roots.extend(package.join(value).parent().map(Path::to_owned));
        }
    }
    roots
}

fn rust_files(mut folders: Vec<PathBuf>) -> Vec<PathBuf> {
    let (mut files, mut next, mut seen) = (Vec::new(), 0, 0);
    while let Some(folder) = folders.get(next).filter(|_| seen < MAX_ENTRIES) {
        let mut entries: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()).collect();
        entries.arrange();
        (next, seen) = (next + 1, seen + entries.len());
        for entry in entries {
            if entry.extension().is_some_and(|extension| extension == "rs") && entry.is_file() {
                files.push(entry);
            } else if entry.is_dir() && !is_foreign(&entry) {
                folders.push(entry);
            }
        }
    }
    files
}

/// Whether `folder` is hidden, another package, or Cargo's output.
fn is_foreign(folder: &Path) -> bool {
    folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        || ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|mark| folder.join(mark).exists())
}

fn find_mentions(tokens: TokenStream, path: &str, modules: &mut Vec<String>, mentions: &mut Vec<Vec<String>>) {
    let trees: Vec<_> = tokens.into_iter().collect();
    for (index, tree) in trees.iter().enumerate() {
        match (&trees[..index], tree) {
            ([.., TokenTree::Ident(keyword), TokenTree::Ident(name)], TokenTree::Group(body)) if keyword == "mod" => {
                modules.push(name.to_string());
                find_mentions(body.stream(), path, modules, mentions);
                modules.pop();
            }
            (_, TokenTree::Group(group)) => find_mentions(group.stream(), path, modules, mentions),
            (_, TokenTree::Literal(text)) if matches!(Lit::new(text.clone()), Lit::Str(it) if it.value() == path) => {
                mentions.push(modules.clone());
            }
            _ => {}
        }
    }
}
