//! `--format html`. The page holds each input's JSON record, and its scripts draw only what is unfolded.
//! So the file grows as the JSON does, and neither depth nor cycles reach the browser's layout.

use std::borrow::Cow;

use serde::Serialize;

use super::content::Content;
use super::record::Record;
use crate::{html, json};

const SCRIPTS: [&str; 4] =
    [include_str!("forest.js"), include_str!("input.js"), include_str!("outline.js"), include_str!("main.js")];

pub fn opening() -> String {
    html::opening("gll parse", include_str!("page.css")) + include_str!("body.html")
}

/// What the scripts know of one input.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    /// Bytes become the characters up to U+00FF.
    text: Cow<'a, str>,
    is_bytes: bool,
    record: Record<'a>,
}

pub fn entry<I: Content + ?Sized>(content: &I, record: Record<'_>) -> String {
    let text = content.as_text().map_or_else(|| content.as_ref().iter().copied().map(char::from).collect(), Cow::from);
    let entry = Entry { text, is_bytes: content.as_text().is_none(), record };
    format!(r#"<script type="application/json">{}</script>"#, json::line(&entry))
}

pub fn closing() -> String {
    format!("<script>\n\"use strict\";\n{}</script>\n{}", SCRIPTS.concat(), html::CLOSING)
}
