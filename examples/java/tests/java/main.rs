//! Tests of the Java grammar and program. Those that need a JDK are ignored by default.

mod javac;
mod jdk;
mod program;
mod refused;
mod trees;
mod valid;

use std::fs;
use std::path::{Path, PathBuf};

/// Writes a file into the folder that cargo keeps for tests.
fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path
}
