//! The manual's links lead somewhere, and each of its pages is listed and run.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// As paths from the root.
fn pages() -> Vec<String> {
    let names =
        fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".md")).map(|name| format!("docs/{name}")).collect()
}

/// The text outside blocks of code.
fn prose(file: &Path) -> String {
    fs::read_to_string(file).unwrap().split("\n```").step_by(2).collect()
}

fn anchors(file: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    prose(file).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn each_link_has_its_file_and_heading() {
    for page in pages().into_iter().chain(["README.md".to_owned()]) {
        let file = root().join(&page);
        let text = prose(&file);
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://") && !link.contains(['…', ' '])) {
            let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if path.is_empty() { file.clone() } else { file.parent().unwrap().join(path) };
            assert!(target.exists(), "{page}: {link}");
            assert!(anchor.is_empty() || anchors(&target).iter().any(|it| it == anchor), "{page}: {link}");
        }
    }
}

#[test]
fn each_page_is_in_the_readme_and_among_the_doctests() {
    for page in pages() {
        assert!(include_str!("../README.md").contains(&format!("]({page})")), "{page}");
        assert!(include_str!("manual.rs").contains(&page), "{page}");
    }
}
