//! Finds a token's definition in the grammar's text. The checked grammar has only its pattern, with
//! the tokens that it names and its Unicode classes written out.

/// The start of `text`, up to and with the `;` that ends an item.
pub fn item(text: &str) -> &str {
    let (mut at, mut depth) = (0, 0usize);
    while let Some(first) = text[at..].chars().next() {
        match first {
            ';' if depth == 0 => return &text[..=at],
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += opaque_length(&text[at..]).unwrap_or(first.len_utf8());
    }
    text
}

/// The length of the string, character or comment that `text` starts with.
fn opaque_length(text: &str) -> Option<usize> {
    let through = |from: usize, closer: &str| Some(from + text[from..].find(closer)? + closer.len());
    match text.as_bytes() {
        [b'/', b'/', ..] => through(2, "\n"),
        [b'/', b'*', ..] => through(2, "*/"),
        [b'\'', b'\\', _, b'\'', ..] => Some(4),
        [b'\'', _, b'\'', ..] => Some(3),
        [b'r', rest @ ..] => {
            let hashes = rest.iter().take_while(|&&byte| byte == b'#').count();
            rest.get(hashes).filter(|&&byte| byte == b'"')?;
            through(hashes + 2, &format!("\"{}", "#".repeat(hashes)))
        }
        [b'"', rest @ ..] => {
            let mut length = 0;
            while *rest.get(length)? != b'"' {
                length += if rest[length] == b'\\' { 2 } else { 1 };
            }
            Some(length + 2)
        }
        _ => None,
    }
}
