//! The frame of a page that needs no other file.

use crate::escape::markup;

/// Everything up to the content of `<body>`. The policy forbids the page to fetch anything.
pub fn opening(title: &str, style: &str) -> String {
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>
{}{style}</style>
</head>
<body>
"#,
        markup(title),
        include_str!("theme.css"),
    )
}

pub const CLOSING: &str = "</body>\n</html>\n";
