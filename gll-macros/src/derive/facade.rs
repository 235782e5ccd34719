//! The name that the user's crate knows `gll` by. A derive has no `$crate`, so it reads the manifest.

use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const PACKAGE: &str = "gll-grammar";

/// The path of the library.
pub(super) fn find() -> TokenStream {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    // A workspace's manifest, further up, may do the renaming.
    let mut manifests =
        package.ancestors().filter_map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).ok());
    let name = manifests.find_map(|manifest| name_in(&manifest)).unwrap_or_else(|| "gll".to_owned());
    let name = Ident::new(&name, Span::call_site());
    quote!(::#name)
}

/// The library's name, if this manifest depends on the package.
fn name_in(manifest: &str) -> Option<String> {
    let renaming = format!("package={PACKAGE}");
    // The key of the table that a line may be part of: `[dependencies.key]`, or `key = {`.
    let mut table = String::new();
    for line in manifest.lines() {
        let line: String =
            line.chars().take_while(|&c| c != '#').filter(|c| !c.is_whitespace() && !"\"'".contains(*c)).collect();
        let key = match line.strip_prefix('[') {
            Some(header) => header.trim_end_matches(']').rsplit('.').next(),
            None => line.split(['=', '.']).next(),
        }?;
        if line.starts_with('[') || line.contains("={") {
            key.clone_into(&mut table);
        }
        if key == PACKAGE {
            return Some("gll".to_owned());
        }
        if line.split(['{', '}', ',', '.']).any(|entry| entry == renaming) {
            let name = if line.starts_with(&format!("{key}.package=")) { key } else { &table }.replace('-', "_");
            let is_identifier =
                name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
            return is_identifier.then_some(name);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::name_in;

    #[test]
    fn finds_each_way_to_rename() {
        for manifest in [
            "[dependencies]\nother = \"1\"\nmy-parser = { version = \"1\", package = \"gll-grammar\" }",
            "[dependencies.my-parser]\nversion = '1'\npackage = 'gll-grammar' # renamed",
            "[workspace.dependencies]\nmy-parser.package = \"gll-grammar\"",
            "[dependencies]\nmy-parser = { features = [\n\"dynamic\",\n], package = \"gll-grammar\" }",
        ] {
            assert_eq!(name_in(manifest).as_deref(), Some("my_parser"), "{manifest}");
        }
    }

    #[test]
    fn finds_the_plain_name_and_no_other_package() {
        assert_eq!(name_in("[dependencies]\ngll-grammar.workspace = true").as_deref(), Some("gll"));
        assert_eq!(name_in("[dependencies]\nmacros = { package = \"gll-grammar-macros\" }"), None);
        assert_eq!(name_in("# old = { package = \"gll-grammar\" }"), None);
    }
}
