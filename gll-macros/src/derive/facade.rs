//! The name that the user's crate knows `gll` by. A derive has no `$crate`, so it reads the manifest.

use std::path::Path;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::manifest::{Manifest, package_folder};
use crate::rust::identifier;

const PACKAGE: &str = "gll-grammar";
const LIBRARY: &str = "gll";

/// The path of the library.
pub(super) fn find() -> TokenStream {
    let is_build_script = std::env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
    let name = package_folder().and_then(|folder| {
        let manifest = Manifest::read(&folder)?;
        name_in(&manifest, workspace(&manifest, &folder).as_ref(), is_build_script)
    });
    let name = identifier(name.as_deref().unwrap_or(LIBRARY), Span::call_site());
    quote!(::#name)
}

fn workspace(package: &Manifest, folder: &Path) -> Option<Manifest> {
    if let Some(root) = package.get(&["package", "workspace"]) {
        return Manifest::read(&folder.join(root));
    }
    let is_root = |manifest: &Manifest| manifest.entries().any(|(key, _)| key.first() == Some(&"workspace"));
    folder.ancestors().filter_map(Manifest::read).find(is_root)
}

/// The library's name, if `package` depends on it.
fn name_in(package: &Manifest, workspace: Option<&Manifest>, is_build_script: bool) -> Option<String> {
    let tables: &[_] = if is_build_script { &["build-dependencies"] } else { &["dependencies", "dev-dependencies"] };
    let name_of = |wanted: &str, key: &[&str]| {
        let start = if key.first() == Some(&"target") { 2 } else { 0 };
        let dependency @ [.., table, name] = key.get(..start + 2)? else { return None };
        let option = |option| package.get(&[dependency, &[option]].concat());
        let renames = match option("workspace") {
            _ if table.replace('_', "-") != wanted => return None,
            Some(_) => workspace.and_then(|root| root.get(&["workspace", "dependencies", name, "package"])),
            None => option("package"),
        };
        match renames {
            Some(package) => (package == PACKAGE).then(|| name.replace('-', "_")),
            None => (*name == PACKAGE).then(|| LIBRARY.to_owned()),
        }
    };
    tables.iter().find_map(|table| package.entries().find_map(|(key, _)| name_of(table, &key)))
}

#[cfg(test)]
mod tests {
    use super::{Manifest, name_in};

    const WORKSPACE: &str = "[workspace.dependencies]\ngll-grammar = '1'\nmy-parser.package = \"gll-grammar\"";

    fn name(manifest: &str) -> Option<String> {
        name_in(&Manifest::parse(manifest), Some(&Manifest::parse(WORKSPACE)), false)
    }

    #[test]
    fn finds_each_way_to_rename() {
        for manifest in [
            "[dependencies]\nother = \"1\"\nmy-parser = { version = \"1\", package = \"gll-grammar\" }",
            "[dependencies.my-parser]\nversion = '1'\npackage = 'gll-grammar' # renamed",
            "[dependencies]\nmy-parser.workspace = true",
            "[dependencies]\nmy-parser = { features = [\n\"dynamic\",\n], package = \"gll-grammar\" }",
            "[features]\ngll-grammar = ['dep:my-parser']\n[dependencies]\nmy-parser.package = 'gll-grammar'",
            "[build-dependencies]\ngll-grammar = '1'\n[dev-dependencies]\n'my-parser'.package = 'gll-grammar'",
            "[target.'cfg(any(unix, target_os = \"a.b\"))'.dependencies]\nmy-parser.package = 'gll-grammar'",
            "[patch.crates-io]\ngll-grammar.path = 'gll'\n[dependencies]\nmy_parser.package = 'gll-grammar'",
            "dependencies = { gll-grammar.package = 'other', my-parser.package = 'gll-grammar' }",
        ] {
            assert_eq!(name(manifest).as_deref(), Some("my_parser"), "{manifest}");
        }
    }

    #[test]
    fn a_renamed_dependency_is_called_by_its_key() {
        assert_eq!(name("[dependencies]\n_gll.package = 'gll-grammar'").as_deref(), Some("_gll"));
        assert_eq!(name("[dependencies]\ngll-grammar.package = 'gll-grammar'").as_deref(), Some("gll_grammar"));
    }

    #[test]
    fn a_build_script_has_dependencies_of_its_own() {
        let manifest = "[dependencies]\ngll-grammar = '1'\n[build-dependencies]\nearly.package = 'gll-grammar'";
        assert_eq!(name_in(&Manifest::parse(manifest), None, true).as_deref(), Some("early"));
    }

    #[test]
    fn finds_the_plain_name_and_no_other_package() {
        assert_eq!(name("[dependencies]\ngll-grammar.workspace = true").as_deref(), Some("gll"));
        assert_eq!(name("[dependencies]\nmacros = { package = \"gll-grammar-macros\" }"), None);
        assert_eq!(name("[dependencies]\n# old = { package = \"gll-grammar\" }"), None);
    }
}
