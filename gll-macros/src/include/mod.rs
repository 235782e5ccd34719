//! The folder that each `include` in the macro's input is relative to.

mod editor;
mod search;

use std::path::{Path, PathBuf};

use gll_compiler::{FileId, Location};
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::Lit;

use crate::manifest::package_folder;
use crate::origin::Origin;
use crate::printed::Printed;
pub(crate) use editor::Undecided;

/// An `include "path";`.
struct Include {
    path: String,
    location: Location,
    /// Of the path, of the keyword, and of the grammar's first token. A `macro_rules` can take each from another file.
    spans: [Span; 3],
}

/// Tells the sources of `origin` where to look. `chosen` is the answer to an earlier [`Undecided`].
pub(crate) fn place(origin: &mut Origin, chosen: Option<&Path>) -> Result<(), Undecided> {
    for include in includes(&origin.tokens) {
        let folder = if Path::new(&include.path).is_absolute() || !editor::hides_files() {
            include.folder()
        } else {
            editor::folder(&include.path, include.spans[0], chosen)?
        };
        // A doctest has no file.
        let folder = folder.or_else(|| Some(package_folder()?.join("src")));
        origin.sources.set_folder(include.location, folder.unwrap_or_default());
    }
    Ok(())
}

impl Include {
    /// The first of its tokens' folders that has the file.
    fn folder(&self) -> Option<PathBuf> {
        let files = self.spans.iter().filter_map(|span| span.unwrap().local_file());
        let folders: Vec<_> = files.filter_map(|file| file.parent().map(Path::to_owned)).collect();
        folders.iter().find(|folder| folder.join(&self.path).exists()).or(folders.first()).cloned()
    }
}

fn includes(tokens: &[Printed]) -> Vec<Include> {
    let tokens = ungrouped(tokens);
    let include = |pair: &[&Printed]| {
        let (TokenTree::Ident(keyword), TokenTree::Literal(path)) = (&pair[0].tree, &pair[1].tree) else { return None };
        let Lit::Str(path) = (keyword == "include").then(|| Lit::new(path.clone()))? else { return None };
        let location = Location { file: FileId(0), start: pair[1].bytes.start, end: pair[1].bytes.end };
        Some(Include { path: path.value(), location, spans: [path.span(), keyword.span(), tokens[0].tree.span()] })
    };
    tokens.windows(2).filter_map(include).collect()
}

/// The tokens, without the invisible groups that a `macro_rules` puts around its fragments.
fn ungrouped(tokens: &[Printed]) -> Vec<&Printed> {
    let open = |token| match token {
        &Printed { tree: TokenTree::Group(ref group), ref inside, .. } if group.delimiter() == Delimiter::None => {
            ungrouped(inside)
        }
        _ => vec![token],
    };
    tokens.iter().flat_map(open).collect()
}
