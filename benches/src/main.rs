//! Races gll against other parsers, and prints a table of the results beside their targets.

mod allocations;
mod ambiguous;
mod arithmetic;
mod builds;
mod cargo;
mod data;
mod editing;
mod forests;
mod iguana;
mod imported;
mod input;
mod java;
mod json;
mod linear;
mod lua;
mod memory;
mod peer;
mod plot;
mod python;
mod race;
mod recovery;
mod report;
mod scaling;
mod shapes;
mod small;

use std::process::ExitCode;

use imported::footprint;
use race::time;
use report::Report;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Workload = fn(&mut Report) -> Result;

const WORKLOADS: [(&str, Workload); 22] = [
    ("json", json::run),
    ("json-files", json::files::run),
    ("arithmetic", arithmetic::run),
    ("small", small::run),
    ("scaling", scaling::run),
    ("java", java::run),
    ("lua", lua::run),
    ("python", python::run),
    ("recovery", recovery::run),
    ("walks", editing::run_walks),
    ("typing", editing::run_typing),
    ("ambiguous", ambiguous::run),
    ("shapes", shapes::run),
    ("linear", linear::run),
    ("java20", imported::java20::run),
    ("c", imported::c::run),
    ("antlr", imported::antlr::run),
    ("abnf", imported::abnf::run),
    ("postgres-build", imported::postgres::run_build),
    ("postgres", imported::postgres::run),
    ("builds", builds::run_clean),
    ("rebuilds", builds::run_edits),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [flag, job] if flag == memory::CHILD_FLAG => memory::serve(|text| parse_once(job, text)),
        [flag, grammar] if flag == footprint::CHILD_FLAG => footprint::serve(grammar),
        [flag] if flag == "--help" || flag == "-h" => {
            println!("{}", usage());
            Ok(())
        }
        _ => run(&arguments),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(arguments: &[String]) -> Result {
    let (plots, names): (Vec<_>, Vec<_>) = arguments.iter().map(String::as_str).partition(|&word| word == "--plots");
    if let Some(unknown) = names.iter().find(|&&name| WORKLOADS.iter().all(|workload| workload.0 != name)) {
        return Err(format!("there is no workload `{unknown}`\n{}", usage()).into());
    }
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release these times mean nothing");
    }

    let mut report = Report::default();
    let outcome = WORKLOADS.iter().filter(|(name, _)| names.is_empty() || names.contains(name)).try_for_each(
        |(name, workload)| {
            eprintln!("running {name}");
            workload(&mut report)
        },
    );
    // What was measured before a failure is still worth seeing.
    print!("{report}");
    outcome?;
    if !plots.is_empty() {
        report.write_plots(&cargo::repository().join("docs"))?;
    }
    Ok(())
}

/// The parses that are measured in a process of their own. Returns the seconds that it took.
fn parse_once(job: &str, text: &str) -> Result<f64> {
    Ok(match job {
        json::NAME => time(|| json::parse(text)),
        arithmetic::NAME => time(|| arithmetic::parse(text)),
        java::NAME => time(|| java::parse(text)),
        python::NAME => time(|| python::parse(text)),
        ambiguous::NAME => time(|| ambiguous::parse(text)),
        _ => return Err(format!("there is no parser for {job}").into()),
    })
}

fn usage() -> String {
    let names = WORKLOADS.map(|(name, _)| name).join(", ");
    format!(
        "usage: gll-benches [--plots] [WORKLOAD…]\n\
         The workloads are {names}. The default is all of them.\n\
         --plots writes their SVG plots into docs/."
    )
}
