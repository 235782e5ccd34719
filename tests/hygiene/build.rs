//! Writes a grammar in two files, for `places.rs` to include.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    println!("cargo::rerun-if-changed=../build.rs");
    fs::write(folder.join("letter.gll"), r#"token Letter = "a";"#)?;
    fs::write(folder.join("built.gll"), r#"include "letter.gll"; Built -> usize = all:Letter+ => { all.len() };"#)
}
