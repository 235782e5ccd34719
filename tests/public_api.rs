//! The public API, read off the pages that `cargo doc --all-features` writes. It may only grow.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

#[test]
#[ignore = "needs GLL_RUSTDOC, the folder that `cargo doc --all-features` wrote"]
fn the_public_api_is_as_recorded() {
    let folder = std::env::var_os("GLL_RUSTDOC").expect("GLL_RUSTDOC names the folder of the documentation");
    let folder = Path::new(&folder).join("gll");
    let index = fs::read_to_string(folder.join("all.html")).unwrap();
    let pages = between(&index, "<li><a href=\"", "\"").filter(|link| link.ends_with(".html"));
    let items: Vec<_> = pages.map(|page| item(page, &fs::read_to_string(folder.join(page)).unwrap())).collect();
    let api = items.join("\n");
    let (released, present) = (promises(include_str!("release/public_api.txt")), promises(&api));
    assert!(released.len() > 200);
    let broken: Vec<_> = released.difference(&present).collect();
    assert!(broken.is_empty(), "the release had these: {broken:#?}");
    insta::assert_snapshot!(api);
}

/// Each line of a record, with the item that it belongs to.
fn promises(api: &str) -> BTreeSet<(&str, &str)> {
    let items = api.split("\n\n").filter_map(|item| item.split_once('\n'));
    items.flat_map(|(name, lines)| lines.lines().map(move |line| (name, line.trim()))).collect()
}

/// The declaration on a page, and its methods and traits.
fn item(page: &str, html: &str) -> String {
    // Blanket impls follow from the rest. A type alias's page lists another crate's methods.
    let own = html.split("id=\"blanket-implementations\"").next().unwrap();
    let own = own.split("id=\"deref-methods").next().filter(|_| !page.contains("type.")).unwrap_or(own);
    let declaration = between(html, "<pre class=\"rust item-decl\">", "</pre>").take(1).map(plain);
    let headers = between(own, "class=\"code-header\">", "</h").map(plain).filter(|_| !page.contains("type."));
    // The methods of a trait's impl are the trait's, and the other auto traits come and go with Rust's versions.
    let auto = ["Freeze", "Unpin", "UnwindSafe", "Structural", "!Send", "!Sync"];
    let is_ours = |line: &String| {
        line.starts_with("pub ") || line.starts_with("impl") && !auto.iter().any(|it| line.contains(it))
    };
    let lines = declaration.chain(headers.filter(is_ours));
    lines.fold(format!("{}\n", page.trim_end_matches(".html")), |text, line| format!("{text}    {line}\n"))
}

fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

/// HTML as one line of text.
fn plain(html: &str) -> String {
    let spaced = html.replace("<div", " <div");
    let text: String = spaced.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect();
    let text =
        text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&").replace("&#39;", "'").replace('ⓘ', "");
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(", )", ")")
}
