//! Grammars over single characters, imported from ABNF and compiled, against a release of gll on the same rules.

use std::path::Path;

use super::compiled::{Package, RELEASE, Version};
use crate::race::best_of;
use crate::report::{Report, Target};
use crate::{Result, data, peer};

const ROUNDS: usize = 10;

/// Texts for one rule of a grammar.
struct Sample {
    name: &'static str,
    rule: &'static str,
    texts: Vec<String>,
}

pub fn import_rfc(rfcs: &Path, number: u32, start: &str) -> Result<String> {
    super::import(&[rfcs.join(format!("rfc{number}.txt"))], start)
}

pub fn import_toml(suites: &Path) -> Result<String> {
    super::import(&[suites.join("toml/toml.abnf")], "toml")
}

pub fn run(report: &mut Report) -> Result {
    if let Some(suites) = data::SUITES.find(report, "toml.abnf") {
        let files = Sample { name: "toml.abnf", rule: "Toml", texts: data::accepted_texts(&suites.join("toml"))? };
        compare(report, "toml", &import_toml(&suites)?, &[files], 4.0)?;
    }
    if let Some(rfcs) = data::RFCS.find(report, "RFC 3986 and RFC 5322") {
        let lines = |file| data::read(&rfcs.join(file)).map(|text| text.lines().map(String::from).collect());
        let uris = Sample { name: "RFC 3986", rule: "URI", texts: lines("uris.txt")? };
        compare(report, "rfc3986", &import_rfc(&rfcs, 3986, "URI")?, &[uris], 4.0)?;

        let samples = [
            Sample { name: "RFC 5322, mailboxes", rule: "Mailbox", texts: lines("mailboxes.txt")? },
            Sample {
                name: "RFC 5322, a message",
                rule: "Message",
                texts: vec![data::read(&rfcs.join("message.eml"))?],
            },
        ];
        compare(report, "rfc5322", &import_rfc(&rfcs, 5322, "message")?, &samples, 10.0)?;
    }
    Ok(())
}

fn compare(report: &mut Report, package: &str, notation: &str, samples: &[Sample], bound: f64) -> Result {
    let starts: Vec<_> = samples.iter().map(|sample| sample.rule).collect();
    let current = Package::racer(package, Version::Current, notation, &starts)?;
    let release = Package::racer(package, Version::Release, notation, &starts)?;
    for Sample { name, rule, texts } in samples {
        let file = peer::share(rule, texts)?;
        let (mut current, mut release) = (current.start(rule, &file)?, release.start(rule, &file)?);
        let what = format!("{name}: speed against release {RELEASE}");
        match best_of(ROUNDS, [&mut || current.time(), &mut || release.time()]) {
            Ok(seconds) => report.speed(&what, texts, seconds, Target::AtLeast(bound)),
            Err(error) => report.failed(&what, &error),
        }
    }
    Ok(())
}
