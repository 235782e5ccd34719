//! Summarises a JSON file, or points at its first mistake.
//!
//! `cargo run --release --example json -- FILE`

use std::process::ExitCode;
use std::{env, fmt, fs};

mod json {
    gll::grammar! { include "grammars/json.gll"; }
}
use json::Value;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    let bytes = fs::read(path).map_err(|error| format!("error: cannot read {name}: {error}"));
    match bytes.and_then(|bytes| summarise(&bytes, &name)) {
        Ok(summary) => println!("{name}: {summary}"),
        Err(message) => {
            eprintln!("{}", message.trim_end());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn summarise(bytes: &[u8], name: &str) -> Result<Summary, String> {
    let text = str::from_utf8(bytes).map_err(|error| match bytes {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            format!("error: {name} has the byte-order mark of UTF-16; JSON is UTF-8")
        }
        _ => format!("error: {name} is not UTF-8 at byte {}", error.valid_up_to()),
    })?;
    let arena = gll::Arena::new();
    let value = Value::parse_in(text, &arena).map_err(|error| error.render(text, name))?;
    Ok(Summary::of(&value))
}

#[derive(Debug, Default)]
struct Summary {
    objects: usize,
    arrays: usize,
    strings: usize,
    numbers: usize,
    booleans: usize,
    nulls: usize,
    depth: usize,
}

impl Summary {
    /// Walks with a stack of its own, because a file may nest deeper than calls can.
    fn of(root: &Value) -> Self {
        let mut summary = Self::default();
        let mut pending = vec![(root, 1)];
        while let Some((value, depth)) = pending.pop() {
            summary.depth = summary.depth.max(depth);
            match value {
                Value::Object(members) => {
                    summary.objects += 1;
                    pending.extend(members.iter().map(|member| (member.value, depth + 1)));
                }
                Value::Array(items) => {
                    summary.arrays += 1;
                    pending.extend(items.iter().map(|item| (item, depth + 1)));
                }
                Value::String(_) => summary.strings += 1,
                Value::Number(_) => summary.numbers += 1,
                Value::True | Value::False => summary.booleans += 1,
                Value::Null => summary.nulls += 1,
            }
        }
        summary
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { objects, arrays, strings, numbers, booleans, nulls, depth } = self;
        write!(f, "objects {objects}, arrays {arrays}, strings {strings}, numbers {numbers}, ")?;
        write!(f, "booleans {booleans}, nulls {nulls}, depth {depth}")
    }
}

#[cfg(test)]
mod tests {
    use super::summarise;

    #[test]
    fn counts_each_kind_of_value_after_a_byte_order_mark() {
        let summary = summarise("\u{FEFF}{\"a\": [1, -2.5e3, \"\\u00e9\"], \"b\": [true, null]}".as_bytes(), "f");
        let expected = "objects 1, arrays 2, strings 1, numbers 2, booleans 1, nulls 1, depth 3";
        assert_eq!(summary.unwrap().to_string(), expected);
    }

    #[test]
    fn takes_any_depth() {
        let text = "[".repeat(200_000) + &"]".repeat(200_000);
        assert_eq!(summarise(text.as_bytes(), "f").unwrap().depth, 200_000);
    }

    #[test]
    fn says_what_is_wrong_and_where() {
        let error = |bytes| summarise(bytes, "f").unwrap_err();
        assert!(error(b"[1,\n ]").contains("expected a value, found `]`"));
        assert!(error(b"[1,\n ]").contains("f:2:2"));
        assert_eq!(error(b"[\"\xE9\"]"), "error: f is not UTF-8 at byte 2");
        assert!(error(b"\xFF\xFE1\0").contains("UTF-16"));
    }
}
