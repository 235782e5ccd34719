//! Tests of the Python grammar and program. Those that need CPython are ignored by default.

mod cpython;
mod damage;
mod nodes;
mod refused;
mod valid;

use std::fs;
use std::path::{Path, PathBuf};

/// Writes a file into the folder that cargo keeps for tests.
fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("python").join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path
}
