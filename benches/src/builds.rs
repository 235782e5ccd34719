//! Build times with default profiles, against a clean debug build of a pest JSON crate.
//! Dependencies are included, and downloads are not.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::Result;
use crate::cargo::{self, Cost};
use crate::race::time;
use crate::report::{Report, Target};

/// Cargo would build gll incrementally, since it comes by path here. From git or a registry it does not, as with pest.
const DEBUG: &[&str] = &["build", "--offline", "--config", "profile.dev.incremental=false"];
const JAVA_DEBUG: &[&str] = &["build", "--offline", "-p", "gll-java"];
const JAVA_RELEASE: &[&str] = &["build", "--offline", "-p", "gll-java", "--release"];

const WITH_SERDE: &str = "#[derive(serde::Serialize, serde::Deserialize)] pub struct Point { x: f64, y: f64 }";
const SERDE: &str = "serde = { version = '1', features = ['derive'] }";

/// How often each build is timed.
pub fn passes() -> Result<usize> {
    let Ok(passes) = env::var("GLL_BUILD_PASSES") else { return Ok(3) };
    Ok(passes.parse().ok().filter(|&passes| passes > 0).ok_or("GLL_BUILD_PASSES must be a number above 0")?)
}

/// Clean debug builds of a JSON crate: alone, and where `serde_derive` is built anyway.
pub fn run_clean(report: &mut Report) -> Result {
    let scratch = cargo::scratch("builds")?;
    let packages = [
        pest_crate(&scratch)?,
        gll_crate(&scratch, "with-gll", "", "")?,
        cargo::new_package(&scratch, "with-serde", SERDE, &[("main.rs", &format!("{WITH_SERDE} fn main() {{}}"))])?,
        gll_crate(&scratch, "with-both", SERDE, WITH_SERDE)?,
    ];
    let mut best = [Cost::UNKNOWN; 4];
    for _ in 0..passes()? {
        for (package, best) in packages.iter().zip(&mut best) {
            *best = best.min(clean_build(package)?);
        }
    }
    fs::remove_dir_all(scratch)?;

    let [pest, gll, serde, both] = best;
    let elapsed: fn(Cost) -> f64 = |cost| cost.elapsed;
    for (clock, seconds, target) in [("", elapsed, Target::AtMost(1.5)), (", CPU time", |cost| cost.cpu, Target::None)]
    {
        let [pest, gll, serde, both] = [pest, gll, serde, both].map(seconds);
        let figures = format!("{gll:.2} against {pest:.2} s");
        report.row(
            &format!("Build: JSON crate, clean debug{clock}, against pest's"),
            &figures,
            gll / pest,
            "x",
            target,
        );
        let figures = format!("adds {:.2} s: {both:.2} against {serde:.2} s", both - serde);
        let what = format!("Build: serde_derive and gll, clean debug{clock}, against serde_derive alone");
        report.row(&what, &figures, both / serde, "x", Target::None);
    }
    Ok(())
}

/// Builds of `gll-java` after an edit to its grammar.
pub fn run_edits(report: &mut Report) -> Result {
    let scratch = cargo::scratch("builds")?;
    let with_pest = pest_crate(&scratch)?;
    let checkout = scratch.join("checkout");
    copy_sources(cargo::repository(), &checkout)?;
    cargo::run(&checkout, &["fetch"])?;
    cargo::run(&checkout, JAVA_DEBUG)?;
    cargo::run(&checkout, JAVA_RELEASE)?;

    let [mut pest, mut debug, mut release, mut load] = [f64::INFINITY; 4];
    for pass in 0..passes()? {
        pest = pest.min(clean_build(&with_pest)?.elapsed);
        // A new kind of statement changes the parser and the types, as a real edit does.
        let edited = format!("{}\nStatement |= \"edit{pass}\" Expr \";\" => Edit{pass};\n", gll_java::GRAMMAR);
        fs::write(checkout.join("examples/java/java.gll"), edited)?;
        debug = debug.min(cargo::run(&checkout, JAVA_DEBUG)?.elapsed);
        release = release.min(cargo::run(&checkout, JAVA_RELEASE)?.elapsed);
        load = load.min(time(|| gll::dynamic::Grammar::new(gll_java::GRAMMAR).unwrap()));
    }
    fs::remove_dir_all(scratch)?;

    for (what, ours, theirs, bound) in [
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
    cargo::new_package(scratch, "with-pest", "pest = '2'\npest_derive = '2'", &files)
}

/// The JSON crate, with some more dependencies and items.
fn gll_crate(scratch: &Path, name: &str, dependencies: &str, items: &str) -> Result<PathBuf> {
    let main = r#"
        gll::grammar! { include "json.gll"; }
        fn main() { println!("{:?}", Value::parse_in(&std::env::args().nth(1).unwrap(), &gll::Arena::new())); }"#;
    let main = format!("{items}{main}");
    let files = [("main.rs", &main[..]), ("json.gll", include_str!("../../examples/grammars/json.gll"))];
    cargo::new_package(scratch, name, &format!("gll-grammar.path = {:?}\n{dependencies}", cargo::repository()), &files)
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

fn clean_build(package: &Path) -> Result<Cost> {
    cargo::run(package, &["clean"])?;
    cargo::run(package, DEBUG)
}
