//! Build times with default profiles, against a clean debug build of a pest JSON crate.
//! Dependencies are included, and downloads are not.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::race::time;
use crate::report::{Report, Target};
use crate::{Result, cargo};

const PASSES: usize = 3;

/// Cargo would build gll incrementally, since it comes by path here. From git or a registry it does not, as with pest.
const DEBUG: &[&str] = &["build", "--offline", "--config", "profile.dev.incremental=false"];
const JAVA_DEBUG: &[&str] = &["build", "--offline", "-p", "gll-java"];
const JAVA_RELEASE: &[&str] = &["build", "--offline", "-p", "gll-java", "--release"];

pub fn run(report: &mut Report) -> Result {
    let scratch = cargo::repository().join("benches/target/builds");
    let (with_pest, with_gll) = (pest_crate(&scratch)?, gll_crate(&scratch)?);
    let checkout = scratch.join("checkout");
    copy_sources(cargo::repository(), &checkout)?;
    cargo::run(&checkout, &["fetch"])?;
    cargo::run(&checkout, JAVA_DEBUG)?;
    cargo::run(&checkout, JAVA_RELEASE)?;

    let [mut pest, mut gll, mut debug, mut release, mut load] = [f64::INFINITY; 5];
    for pass in 0..PASSES {
        pest = pest.min(clean_build(&with_pest)?);
        gll = gll.min(clean_build(&with_gll)?);
        // A new kind of statement changes the parser and the types, as a real edit does.
        let edited = format!("{}\nStatement |= \"edit{pass}\" Expr \";\" => Edit{pass};\n", gll_java::GRAMMAR);
        fs::write(checkout.join("examples/java/java.gll"), edited)?;
        debug = debug.min(build(&checkout, JAVA_DEBUG)?);
        release = release.min(build(&checkout, JAVA_RELEASE)?);
        load = load.min(time(|| gll::dynamic::Grammar::new(gll_java::GRAMMAR).unwrap()));
    }
    fs::remove_dir_all(scratch)?;

    for (what, ours, theirs, bound) in [
        ("JSON crate, clean debug, against pest's", gll, pest, 1.0),
        ("gll-java after an edit, debug, against pest's", debug, pest, 1.0),
        ("gll-java after an edit, release, against pest's", release, pest, 4.0),
        ("loading java.gll against its debug build", load, debug, 0.1),
    ] {
        let figures = format!("{ours:.2} against {theirs:.2} s");
        report.row(&format!("Build: {what}"), &figures, ours / theirs, "x", Target::AtMost(bound));
    }
    Ok(())
}

fn pest_crate(scratch: &Path) -> Result<PathBuf> {
    let main = r#"
        #[path = "json/tree.rs"] mod tree;
        #[path = "json/with_pest.rs"] mod with_pest;
        fn main() { println!("{:?}", with_pest::parse(&std::env::args().nth(1).unwrap())); }"#;
    let files = [
        ("main.rs", main),
        ("json/tree.rs", include_str!("json/tree.rs")),
        ("json/with_pest.rs", include_str!("json/with_pest.rs")),
        ("json/json.pest", include_str!("json/json.pest")),
    ];
    new_crate(scratch, "with-pest", "pest = '2'\npest_derive = '2'", &files)
}

fn gll_crate(scratch: &Path) -> Result<PathBuf> {
    let main = r#"
        gll::grammar! { include "json.gll"; }
        fn main() { println!("{:?}", Value::parse_in(&std::env::args().nth(1).unwrap(), &gll::Arena::new())); }"#;
    let files = [("main.rs", main), ("json.gll", include_str!("../../examples/grammars/json.gll"))];
    new_crate(scratch, "with-gll", &format!("gll-grammar.path = {:?}", cargo::repository()), &files)
}

fn new_crate(scratch: &Path, name: &str, dependencies: &str, files: &[(&str, &str)]) -> Result<PathBuf> {
    let package = scratch.join(name);
    for (file, text) in files {
        let path = package.join("src").join(file);
        fs::create_dir_all(path.parent().expect("it lies in src"))?;
        fs::write(path, text)?;
    }
    let manifest =
        format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependencies}\n");
    fs::write(package.join("Cargo.toml"), manifest)?;
    cargo::run(&package, &["fetch"])?;
    Ok(package)
}

/// Copies the checkout, so that the grammar is edited in the copy.
fn copy_sources(from: &Path, to: &Path) -> Result {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let name = entry.file_name();
        if entry.file_type()?.is_file() {
            fs::copy(entry.path(), to.join(name))?;
        } else if entry.file_type()?.is_dir() && name != "target" && name != ".git" {
            copy_sources(&entry.path(), &to.join(name))?;
        }
    }
    Ok(())
}

fn clean_build(package: &Path) -> Result<f64> {
    cargo::run(package, &["clean"])?;
    build(package, DEBUG)
}

fn build(package: &Path, arguments: &[&str]) -> Result<f64> {
    let start = Instant::now();
    cargo::run(package, arguments)?;
    Ok(start.elapsed().as_secs_f64())
}
