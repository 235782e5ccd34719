//! PostgreSQL's `gram.y`, imported and compiled, on the statements of its regression tests.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::compiled::{Package, Version};
use super::footprint;
use crate::cargo::{self, Cost};
use crate::memory::MIB;
use crate::peer::{self, Peer};
use crate::race::best_of;
use crate::report::{Report, Target};
use crate::{Result, builds, data};

const SUITE: &str = "postgres/regression";
const START: &str = "ParseToplevel";
const ROUNDS: usize = 10;

pub fn import(suites: &Path) -> Result<String> {
    let files = [suites.join(SUITE).join("gram.y"), cargo::repository().join("examples/sql/tokens.gll")];
    super::import(&files, "parse_toplevel")
}

fn package(suites: &Path) -> Result<Package> {
    Package::racer("postgres", Version::Current, &import(suites)?, &[START])
}

pub fn run(report: &mut Report) -> Result {
    let Some(suites) = data::SUITES.find(report, "PostgreSQL") else { return Ok(()) };
    let package = package(&suites)?;
    let libpg_query = build_libpg_query()?;
    let mut statements = data::accepted_texts(&suites.join(SUITE))?;
    if let Some(program) = &libpg_query {
        // The suite's judge may be another version, which accepts a few more.
        let sifted = cargo::succeed(Command::new(program).arg(peer::share("statements", &statements)?).arg("--sift"))?;
        statements = sifted.split_terminator('\0').map(String::from).collect();
    }
    // A statement may end in a comment, or lack its semicolon.
    let ended = |text: &String| format!("{text}{}", if text.ends_with(';') { "\n" } else { "\n;\n" });
    let script = [statements.iter().map(ended).collect::<String>()];

    match libpg_query {
        Some(libpg_query) => {
            for (name, texts) in [("as one script", &script[..]), ("a statement at a time", &statements)] {
                let file = peer::share("statements", texts)?;
                let mut ours = package.start(START, &file)?;
                let mut theirs = Peer::start(Command::new(&libpg_query).arg(&file))?;
                let seconds = best_of(ROUNDS, [&mut || ours.time(), &mut || theirs.time()])?;
                report.speed(
                    &format!("PostgreSQL, {name}: speed against libpg_query"),
                    texts,
                    seconds,
                    Target::AtLeast(1.0),
                );
            }
        }
        None => report.skipped("PostgreSQL: speed against libpg_query", "install Debian 12's libpg-query-dev"),
    }

    let peak = |texts: &[String]| package.start(START, &peer::share("statements", texts)?)?.peak_memory();
    if let (Some(idle), Some(busy)) = (peak(&[])?, peak(&script)?) {
        let figures = format!("{:.1} MiB for {} bytes", (busy - idle) / MIB, script[0].len());
        let per_byte = (busy - idle) / script[0].len() as f64;
        report.row("PostgreSQL: peak memory per input byte", &figures, per_byte, " B", footprint::TARGET);
    }
    Ok(())
}

/// The release build of the grammar, against that of `gll-java`.
pub fn run_build(report: &mut Report) -> Result {
    let what = "Build: PostgreSQL, release, CPU time against gll-java's";
    let Some(suites) = data::SUITES.find(report, what) else { return Ok(()) };
    let (postgres, java) = (package(&suites)?, Package::java()?);
    let [mut ours, mut theirs] = [Cost::UNKNOWN; 2];
    for _ in 0..builds::passes()? {
        ours = ours.min(postgres.rebuild()?);
        theirs = theirs.min(java.rebuild()?);
    }
    let figures = format!(
        "{:.0} against {:.0} s; elapsed, {:.0} against {:.0} s",
        ours.cpu, theirs.cpu, ours.elapsed, theirs.elapsed
    );
    report.row(what, &figures, ours.cpu / theirs.cpu, "x", Target::AtMost(2.5));
    Ok(())
}

/// The peer's program, if its library is installed.
fn build_libpg_query() -> Result<Option<PathBuf>> {
    if cargo::succeed(Command::new("cc").args(["-include", "pg_query.h", "-E", "-xc", "/dev/null"])).is_err() {
        return Ok(None);
    }
    let program = cargo::scratch("libpg_query")?.join("racer");
    let source = cargo::repository().join("benches/libpg_query/racer.c");
    // Linked statically, its thread-local variables cost the least.
    cargo::succeed(Command::new("cc").arg(source).args(["-O2", "-l:libpg_query.a", "-pthread", "-o"]).arg(&program))?;
    Ok(Some(program))
}
