//! Writes other packages, and runs cargo and other tools on them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::Result;

/// The seconds that a command took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub elapsed: f64,
    /// On all cores, with the processes that it started.
    pub cpu: f64,
}

impl Cost {
    /// More than any that is measured.
    pub const UNKNOWN: Self = Self { elapsed: f64::INFINITY, cpu: f64::INFINITY };

    pub fn min(self, other: Self) -> Self {
        Self { elapsed: self.elapsed.min(other.elapsed), cpu: self.cpu.min(other.cpu) }
    }
}

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is a folder of the checkout")
}

/// A folder for what a workload makes.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = repository().join("benches/target").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Writes a package with these `files` in its `src`, and fetches its dependencies.
pub fn new_package(parent: &Path, name: &str, dependencies: &str, files: &[(&str, &str)]) -> Result<PathBuf> {
    let package = parent.join(name);
    for (file, text) in files {
        update(&package.join("src").join(file), text)?;
    }
    let manifest =
        format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependencies}\n");
    update(&package.join("Cargo.toml"), &manifest)?;
    run(&package, &["fetch"])?;
    Ok(package)
}

/// Leaves a file alone that has this text already, since cargo would build it again.
fn update(path: &Path, text: &str) -> Result {
    if !fs::read_to_string(path).is_ok_and(|old| old == text) {
        fs::create_dir_all(path.parent().expect("it lies in a package"))?;
        fs::write(path, text)?;
    }
    Ok(())
}

/// Runs cargo in `package`, with its own `target` folder and no build cache.
pub fn run(package: &Path, arguments: &[&str]) -> Result<Cost> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments).current_dir(package).env("CARGO_TARGET_DIR", package.join("target")).env("RUSTC_WRAPPER", "");
    let (start, cpu) = (Instant::now(), cpu_of_children()?);
    succeed(&mut cargo)?;
    Ok(Cost { elapsed: start.elapsed().as_secs_f64(), cpu: cpu_of_children()? - cpu })
}

/// Runs a command, and returns its standard output. Its messages are shown only if it fails.
pub fn succeed(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The CPU seconds of all the child processes that have ended.
fn cpu_of_children() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}
