//! `include` under rust-analyzer, which does not tell a macro what file it stands in.
//!
//! The package is searched for that file. Where several fit, as when two modules each include their own `grammar.gll`,
//! the editor's name resolution picks one.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};

use gll_runtime::sort::Arrange;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::search::{Candidate, candidates};
use crate::manifest::package_folder;

/// The folders in which each file or folder is a crate of its own.
const TARGET_FOLDERS: [&str; 4] = ["src/bin", "tests", "examples", "benches"];

/// An `include` that fits files in several folders.
pub(crate) struct Undecided {
    /// For when no module's path leads to the call, as in a crate's root or a function's body.
    likeliest: PathBuf,
    /// The paths that the calling module may have, each with the folder that it would mean.
    modules: Vec<(Vec<Ident>, PathBuf)>,
    /// Differs from one call to the next.
    call: u64,
}

/// rustc has a name for every source, even a doctest.
pub(super) fn hides_files() -> bool {
    let span = proc_macro::Span::call_site();
    span.local_file().is_none() && span.file().is_empty()
}

/// The folder for the `path` at `span`, if any fits.
pub(super) fn folder(path: &str, span: Span, chosen: Option<&Path>) -> Result<Option<PathBuf>, Undecided> {
    if let Some(chosen) = chosen.filter(|folder| folder.join(path).is_file()) {
        return Ok(Some(chosen.to_owned()));
    }
    let Some(package) = package_folder() else { return Ok(None) };
    let target = Target { name: std::env::var("CARGO_CRATE_NAME").unwrap_or_default(), package };
    let mut files = candidates(&target.package, path);
    // No file has an `include` that is not saved yet.
    if files.iter().any(|it| !it.mentions.is_empty()) {
        files.retain(|it| !it.mentions.is_empty());
    }
    files.arrange_by_key(|it| (!target.is_named_for(&it.file), target.is_apart(&it.file), !target.is_root(&it.file)));
    let folder_of = |candidate: &Candidate| candidate.file.with_file_name("");
    let Some(likeliest) = files.first().map(folder_of) else { return Ok(None) };
    if chosen.is_some() || files.iter().all(|it| folder_of(it) == likeliest) {
        return Ok(Some(likeliest));
    }
    let mut modules: Vec<(Vec<Ident>, PathBuf)> = Vec::new();
    for candidate in &files {
        for module in target.modules(candidate) {
            if modules.iter().all(|(earlier, _)| *earlier != module) {
                modules.push((module, folder_of(candidate)));
            }
        }
    }
    // The span's `Debug` form has the editor's number for the file.
    let call = BuildHasherDefault::<DefaultHasher>::default().hash_one(format!("{span:?}"));
    Err(Undecided { likeliest, modules, call })
}

impl Undecided {
    /// Calls the macro again on `grammar`, with the right folder after `facade`.
    ///
    /// For each guess, the calling module gets a macro, which is then imported by the guessed path. Only a right guess
    /// resolves, and it hides the likeliest, which comes by a glob. The editor does not report the other imports.
    pub fn call_again(&self, facade: &TokenStream, grammar: &TokenStream) -> TokenStream {
        let define = |name: &Ident, folder: &Path| {
            let folder = folder.to_string_lossy();
            quote! {
                macro_rules! #name { ($($items:tt)*) => { #facade::__private::grammar! { #facade, #folder; $($items)* } } }
            }
        };
        let home = format_ident!("__gll_{:x}", self.call);
        let names: Vec<_> = (0..self.modules.len()).map(|index| format_ident!("{home}_{index}")).collect();
        let guesses = names.iter().zip(&self.modules).map(|(name, (_, folder))| define(name, folder));
        let paths = self.modules.iter().map(|(module, _)| quote!(crate #(::#module)*));
        let likeliest = define(&format_ident!("likeliest"), &self.likeliest);
        quote! {
            mod #home {
                #(#guesses pub(crate) use #names;)*
                mod fallback { #likeliest pub(crate) use likeliest as expand; }
                pub(crate) use self::fallback::*;
                #(pub(crate) use #paths::#home::#names as expand;)*
            }
            #home::expand! { #grammar }
        }
    }
}

/// The crate that the macro is called in.
struct Target {
    name: String,
    package: PathBuf,
}

impl Target {
    /// The parts of the path from the package to `file`, without the `.rs`.
    fn parts(&self, file: &Path) -> Vec<String> {
        let path = file.strip_prefix(&self.package).unwrap_or(file).with_extension("");
        path.iter().map(|part| part.to_string_lossy().replace('-', "_")).collect()
    }

    /// The `name` in `tests/name.rs` or `tests/name/…`, and the like.
    fn own_crate(&self, file: &Path) -> Option<String> {
        let folder = TARGET_FOLDERS.iter().find(|folder| file.starts_with(self.package.join(folder)))?;
        self.parts(file).into_iter().nth(folder.split('/').count())
    }

    fn is_apart(&self, file: &Path) -> bool {
        self.own_crate(file).is_some()
    }

    fn is_named_for(&self, file: &Path) -> bool {
        self.own_crate(file).is_some_and(|name| name == self.name)
    }

    fn is_root(&self, file: &Path) -> bool {
        let is_in = |folder: &&str| file.parent() == Some(&self.package.join(folder));
        file.ends_with("lib.rs") || file.ends_with("main.rs") || TARGET_FOLDERS.iter().any(is_in)
    }

    /// The paths that the modules with a mention may have. Any folder above the file may be the crate's root.
    fn modules(&self, Candidate { file, mentions }: &Candidate) -> Vec<Vec<Ident>> {
        let mut parts = self.parts(file);
        parts.pop_if(|last| last == "mod");
        let mut outer: Vec<&[String]> = (0..parts.len()).map(|start| &parts[start..]).collect();
        if self.is_root(file) {
            outer.push(&[]);
        }
        let unsaved = [Vec::new()];
        let inner = if mentions.is_empty() { &unsaved[..] } else { mentions };
        let paths = outer.iter().flat_map(|outer| inner.iter().map(|inner| outer.iter().chain(inner)));
        paths.filter_map(|path| path.map(|name| module_name(name)).collect()).collect()
    }
}

fn module_name(name: &str) -> Option<Ident> {
    let name = name.trim_start_matches("r#");
    let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_word.then(|| syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok())?
}
