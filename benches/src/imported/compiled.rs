//! Imported grammars, compiled by the macro. Each is a package of its own, built on demand and run as a child process.
//! So a release of gll can be a peer, a build can be timed, and no other workload waits for one.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::cargo::{self, Cost};
use crate::peer::Peer;

/// The commit of the release that serves as a peer.
pub const RELEASE: &str = "95f273f";

/// Which gll compiles a grammar.
#[derive(Clone, Copy)]
pub enum Version {
    /// This checkout. It is timed to a forest that is known to have one tree.
    Current,
    /// [`RELEASE`]. It has no one-tree policy, so it is timed to the forest alone.
    Release,
}

/// A package with a library, which is built with default release settings.
pub struct Package {
    name: String,
    folder: PathBuf,
}

impl Package {
    /// Writes a package with the grammar as its library, and a program that can start from any rule of `starts`.
    pub fn racer(name: &str, version: Version, notation: &str, starts: &[&str]) -> Result<Self> {
        let (name, gll, grammar, work) = match version {
            Version::Current => (
                format!("racer-{name}"),
                cargo::repository().into(),
                notation.into(),
                "assert!(!forest.is_ambiguous())",
            ),
            Version::Release => {
                // It has only Unicode's folding of case.
                let grammar = super::without_policy(notation).replace("\"ai", "\"i");
                (format!("racer-{name}-{RELEASE}"), release()?, grammar, "std::hint::black_box(forest)")
            }
        };
        let library = name.replace('-', "_");
        let arms = starts.iter().map(|start| {
            format!(
                "{start:?} => {{
                    let mut parser = {library}::{start}::parser();
                    racer::serve(|text| {{ let forest = parser.forest(text).unwrap(); {work}; }});
                }}"
            )
        });
        let arms: String = arms.collect();
        let main =
            format!("mod racer; fn main() {{ match &*std::env::args().nth(1).unwrap() {{ {arms} _ => panic!() }} }}");
        let files = [
            ("lib.rs", r#"gll::grammar! { include "grammar.gll"; }"#),
            ("grammar.gll", &grammar),
            ("main.rs", &main),
            ("racer.rs", include_str!("../../compiled/racer.rs")),
        ];
        let dependencies = format!("gll-grammar.path = {gll:?}\nnix = {{ version = '0.30', features = ['time'] }}");
        Ok(Self { folder: cargo::new_package(&cargo::scratch("compiled")?, &name, &dependencies, &files)?, name })
    }

    /// `gll-java`, without its program.
    pub fn java() -> Result<Self> {
        let path = cargo::repository().join("examples/java");
        let dependencies = format!("gll-java = {{ path = {path:?}, default-features = false }}");
        let folder = cargo::new_package(&cargo::scratch("compiled")?, "with-java", &dependencies, &[("lib.rs", "")])?;
        Ok(Self { name: "gll-java".into(), folder })
    }

    /// What it costs to build the library from nothing, once gll is built.
    pub fn rebuild(&self) -> Result<Cost> {
        self.cargo(&["build", "-p", "gll-grammar"])?;
        self.cargo(&["clean", "-p", &self.name])?;
        self.cargo(&["build", "-p", &self.name, "--lib"])
    }

    /// Builds the program, and starts it on a file of [shared](crate::peer::share) texts.
    pub fn start(&self, rule: &str, texts: &Path) -> Result<Peer> {
        self.cargo(&["build"])?;
        Peer::start(Command::new(target()?.join("release").join(&self.name)).arg(rule).arg(texts))
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        let target = target()?.display().to_string();
        cargo::run(&self.folder, &[arguments, &["--release", "--target-dir", &target]].concat())
    }
}

/// The packages share a folder, so that gll is built once.
fn target() -> Result<PathBuf> {
    cargo::scratch("compiled/target")
}

/// The sources of the release, from this repository's history.
fn release() -> Result<PathBuf> {
    let folder = cargo::scratch(RELEASE)?;
    if !folder.join("Cargo.toml").exists() {
        let archive = folder.with_extension("tar");
        cargo::succeed(
            Command::new("git").args(["archive", RELEASE, "-o"]).arg(&archive).current_dir(cargo::repository()),
        )?;
        cargo::succeed(Command::new("tar").arg("-xf").arg(archive).current_dir(&folder))?;
    }
    Ok(folder)
}
