//! Writes a source's text so that it stays text: nothing in it can end a literal, a regex or a comment.

use crate::characters::push_escaped;
use crate::model::Case;

pub fn literal(text: &str, case: Case) -> String {
    let escape = |c: char| if c == '\'' { c.to_string() } else { c.escape_debug().to_string() };
    let suffix = match case {
        Case::Exact => "",
        Case::AnyAscii => "ai",
        Case::Any => "i",
    };
    format!("\"{}\"{suffix}", text.chars().map(escape).collect::<String>())
}

pub fn regex(source: &str) -> String {
    let mut text = String::new();
    source.chars().for_each(|c| if is_visible(c) { text.push(c) } else { push_escaped(&mut text, c, "") });
    // One `#` is then always enough.
    let text = text.replace("\"#", r#""\x23"#);
    let fence = if text.contains('"') { "#" } else { "" };
    format!("r{fence}\"{text}\"{fence}")
}

/// The lines of a comment, each with its `//`. The space after that keeps it from being a doc comment, whose indented
/// lines Rust would run as tests.
pub fn comment(text: &str) -> Vec<String> {
    let escape = |c: char| match c {
        '\t' => "    ".to_owned(),
        _ if is_visible(c) => c.to_string(),
        _ if c.is_whitespace() => " ".to_owned(),
        _ => c.escape_unicode().to_string(),
    };
    let line = |line: &str| format!("// {}", line.chars().map(escape).collect::<String>()).trim_end().to_owned();
    text.replace("\r\n", "\n").split(['\n', '\r']).map(line).collect()
}

/// Controls act on a terminal, and Rust refuses the marks that change the direction of text.
fn is_visible(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_break_out() {
        assert_eq!(literal("\"; '\\\n\u{202e}é", Case::Exact), r#""\"; '\\\n\u{202e}é""#);
        assert_eq!(regex("\"##\r\u{202e}"), r##"r#""\x23#\r\u{202E}"#"##);
        assert_eq!(comment("/a\rb\r\n\n\u{1b}*/"), ["// /a", "// b", "//", r"// \u{1b}*/"]);
    }
}
