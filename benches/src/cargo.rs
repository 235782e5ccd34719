//! Runs cargo on other packages.

use std::path::Path;
use std::process::Command;

use crate::Result;

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is a folder of the checkout")
}

/// Runs cargo in `package`, with its own `target` folder and no build cache.
pub fn run(package: &Path, arguments: &[&str]) -> Result {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments).current_dir(package).env("CARGO_TARGET_DIR", package.join("target")).env("RUSTC_WRAPPER", "");
    let output = cargo.output()?;
    if !output.status.success() {
        let (command, messages) = (arguments.join(" "), String::from_utf8_lossy(&output.stderr));
        return Err(format!("`cargo {command}` failed in {}:\n{messages}", package.display()).into());
    }
    Ok(())
}
