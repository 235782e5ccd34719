//! `--format html`. The page holds each input's JSON record, and its scripts draw only what is unfolded.
//! So the file grows as the JSON does, and neither depth nor cycles reach the browser's layout.

use super::content::Content;
use crate::escape::json;
use crate::html;

const SCRIPTS: [&str; 4] =
    [include_str!("forest.js"), include_str!("input.js"), include_str!("outline.js"), include_str!("main.js")];

pub fn opening() -> String {
    html::opening("gll parse", include_str!("page.css")) + include_str!("body.html")
}

/// One input. Bytes become the characters up to U+00FF.
pub fn entry<I: Content + ?Sized>(content: &I, record: &str) -> String {
    let (text, is_bytes) = match content.as_text() {
        Some(text) => (json(text), false),
        None => (json(&content.as_ref().iter().copied().map(char::from).collect::<String>()), true),
    };
    format!(r#"<script type="application/json">{{"text":{text},"isBytes":{is_bytes},"record":{record}}}</script>"#)
}

pub fn closing() -> String {
    format!("<script>\n\"use strict\";\n{}</script>\n{}", SCRIPTS.concat(), html::CLOSING)
}
