//! The default limits at full size. These take gigabytes, so they run only on request, one at a time:
//!
//! ```sh
//! cargo test --release -p gll-tests --all-features --test errors --no-run
//! (ulimit -v 4000000; cargo test --release -p gll-tests --all-features --test errors -- --ignored --test-threads 1)
//! ```

use gll::{Arena, ErrorKind};

use crate::{GAMMA3, json, parser};

#[test]
#[ignore = "takes gigabytes"]
fn a_cubic_forest_ends_in_an_error() {
    let mut parser = parser(GAMMA3);
    let input = "b".repeat(100_000);
    assert_eq!(parser.forest(&input).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(parser.recognize("bbb"), Ok(()));
}

#[test]
#[ignore = "takes gigabytes"]
fn a_hundred_megabytes_of_json_parse() {
    let record = r#"{"id": 12345, "name": "a name", "tags": ["x", "y"], "at": [1.5, -2.25], "ok": true}"#;
    let records = 100_000_000 / record.len();
    let input = format!("[{}]", vec![record; records].join(","));
    let arena = Arena::new();
    let value = json::Value::parse_in(&input, &arena).unwrap();
    assert!(matches!(value, json::Value::Array(items) if items.len() == records));
}

#[test]
#[ignore = "takes gigabytes"]
fn a_hundred_megabytes_of_the_densest_json_are_recognized() {
    let input = format!("[{}0]", "0,".repeat(50_000_000));
    assert_eq!(json::Value::parser().recognize(&input), Ok(()));
}
