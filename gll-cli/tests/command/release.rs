//! The command's JSON is what the first release printed.

use serde_json::Value;

use crate::{Folder, records};

#[test]
fn records_are_as_stored() {
    for case in gll_release::cases() {
        let folder = Folder::new().with("stored.gll", &case.grammar);
        for input in case.inputs {
            let recover = if input.recover { "--recover" } else { "" };
            let run = folder
                .feed(&format!("parse stored.gll --start {} --format json {recover}", case.start), &input.content);
            let (stored, mut printed) = (records(&input.record), records(&run.out));
            printed.iter_mut().zip(&stored).for_each(|(printed, stored)| drop_added_keys(printed, stored));
            assert_eq!(printed, stored, "{} on {:?}", case.name, input.content);
        }
    }
}

/// The format lets an error gain keys. Nothing else may change.
fn drop_added_keys(printed: &mut Value, stored: &Value) {
    let errors = printed["errors"].as_array_mut().unwrap().iter_mut();
    for (error, stored) in errors.zip(stored["errors"].as_array().unwrap()) {
        error.as_object_mut().unwrap().retain(|key, _| stored.get(key).is_some());
    }
}
