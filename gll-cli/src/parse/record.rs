//! An input's result in the JSON format.

use serde::Serialize;
use serde_json::value::RawValue;

use super::content::Input;
use super::fault::Fault;

/// A change to the format that could break a reader takes a new version.
const VERSION: u32 = 1;

#[derive(Serialize)]
pub struct Record<'a> {
    version: u32,
    input: &'a str,
    line: Option<usize>,
    errors: &'a [Fault],
    forest: Option<Box<RawValue>>,
}

impl<'a> Record<'a> {
    /// `forest` is the library's JSON, whose line breaks are only layout.
    pub fn new<I: ?Sized>(input: &Input<'a, I>, forest: Option<&str>, errors: &'a [Fault]) -> Self {
        let forest = forest.map(|json| RawValue::from_string(json.replace('\n', "")).expect("the library writes JSON"));
        Self { version: VERSION, input: input.name, line: input.line, errors, forest }
    }
}
