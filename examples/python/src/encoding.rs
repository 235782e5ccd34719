//! Source files that declare another encoding than UTF-8 (§2.1.4).

use encoding_rs::{Encoding, UTF_8};

/// A source file in UTF-8, given its bytes.
///
/// # Errors
///
/// When a comment in its first two lines names an encoding that is unknown, or that the file is not in. After
/// a byte order mark it can only name `utf-8`.
pub fn to_utf8(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    let after_mark = bytes.strip_prefix("\u{feff}".as_bytes());
    let Some(name) = declared(after_mark.unwrap_or(&bytes)) else { return Ok(bytes) };
    if after_mark.is_some() {
        let is_utf8 = format!("{}-", name.to_lowercase().replace('_', "-")).starts_with("utf-8-");
        return if is_utf8 { Ok(bytes) } else { Err(format!("it has a byte order mark, but declares `{name}`")) };
    }
    // Python is freer with hyphens than the web is.
    let spellings = [name.clone(), name.replace('_', "-"), name.replace(['_', '-'], "")];
    let encoding = spellings.iter().find_map(|label| Encoding::for_label(label.as_bytes()));
    match encoding.ok_or_else(|| format!("it declares the unknown encoding `{name}`"))? {
        encoding if encoding == UTF_8 => Ok(bytes),
        encoding => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            text.map(|text| text.as_bytes().to_vec()).ok_or_else(|| format!("it is not in `{name}`, as it declares"))
        }
    }
}

fn declared(bytes: &[u8]) -> Option<String> {
    let ending = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = bytes.split(|&byte| byte == ending).take(2).map(<[u8]>::trim_ascii_start);
    lines.take_while(|line| line.first().is_none_or(|&first| first == b'#')).find_map(|line| {
        let line = String::from_utf8_lossy(line);
        let rest = line.split("coding").skip(1).find_map(|rest| rest.strip_prefix([':', '=']))?.trim_start();
        let name = rest.split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c)).next()?;
        (!name.is_empty()).then(|| name.to_owned())
    })
}
