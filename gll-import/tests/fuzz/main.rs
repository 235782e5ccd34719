//! Whatever the source, an import ends with a grammar that loads, or with an error at a place in the source.
//!
//! `GLL_FUZZ_SECONDS` makes each format's test run for that long, and `GLL_FUZZ_SEED` sets its first seed.

mod damage;
mod invent;

use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use fastrand::Rng;
use gll::dynamic::Grammar;
use gll_compiler::Sources;
use gll_import::{Severity, Source};

/// Far more than any import needs, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(300);

/// The names and texts of a grammar's files. The first `given` are imported, and the others are there to be found.
#[derive(Clone, Debug)]
struct Case {
    files: Vec<(&'static str, String)>,
    given: usize,
}

macro_rules! case {
    ($folder:literal, $given:literal of $($name:literal),*) => {
        Case {
            files: vec![$(($name, include_str!(concat!("../", $folder, "/sources/", $name)).to_owned())),*],
            given: $given,
        }
    };
}

#[test]
fn antlr() {
    let script = case!("antlr", 1 of "ScriptParser.g4", "ScriptLexer.g4", "Types.g4");
    fuzz(600, &[script], "G.g4", invent::antlr);
}

#[test]
fn abnf() {
    let sound = [case!("specs", 2 of "parcel.abnf", "places.abnf"), case!("specs", 1 of "ticket.txt")];
    fuzz(400, &sound, "a.abnf", invent::abnf);
}

#[test]
fn ebnf() {
    fuzz(400, &[case!("specs", 1 of "markup.ebnf"), case!("specs", 1 of "search.ebnf")], "a.ebnf", invent::ebnf);
}

#[test]
fn yacc() {
    fuzz(400, &[case!("specs", 2 of "script.y", "script.gll"), case!("specs", 1 of "script.y")], "a.y", invent::yacc);
}

/// Each seed damages one of the `sound` cases. Every fourth also invents a file called `name`, to reach the later passes.
fn fuzz(quick_rounds: u64, sound: &[Case], name: &'static str, invent: fn(&mut Rng) -> String) {
    let (mut rounds, mut imported, mut invented) = (0, 0, 0);
    for seed in seeds(quick_rounds) {
        let random = &mut Rng::with_seed(seed);
        let mut case = random.choice(sound).unwrap().clone();
        let victim = random.usize(..case.files.len());
        damage::damage(&mut case.files[victim].1, random);
        imported += u64::from(survives(seed, case));
        rounds += 1;
        if seed % 4 == 0 {
            invented += u64::from(survives(seed, Case { files: vec![(name, invent(random))], given: 1 }));
        }
    }
    println!("{name}: {imported} of {rounds} damaged sources are imported, and {invented} of {} invented", rounds / 4);
    assert!(imported > rounds / 6 && imported < rounds - rounds / 6, "the damage is too light or too heavy");
    assert!(invented > rounds / 20, "too few invented grammars are sound");
}

fn seeds(quick_rounds: u64) -> impl Iterator<Item = u64> {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().expect("a number"));
    let deadline = setting("GLL_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let first = setting("GLL_FUZZ_SEED").unwrap_or(0);
    (first..).take_while(move |seed| deadline.map_or(seed - first < quick_rounds, |it| Instant::now() < it))
}

/// Whether a grammar came of it. The thread has the seed for a name, since an overflow of the stack tells no more.
fn survives(seed: u64, case: Case) -> bool {
    let (sender, receiver) = mpsc::channel();
    let copy = case.clone();
    thread::Builder::new().name(format!("seed {seed}")).spawn(move || sender.send(examine(&copy))).unwrap();
    receiver.recv_timeout(PATIENCE).unwrap_or_else(|failure| {
        let files: String = case.files.iter().map(|(name, text)| format!("==> {name} <==\n{text}\n")).collect();
        panic!("seed {seed}: {failure:?}\n{files}")
    })
}

fn examine(Case { files, given }: &Case) -> bool {
    let sources = files[..*given].iter().map(|(name, text)| Source { path: name.into(), text: text.clone() });
    let imported = gll_import::import(sources.collect(), None, &mut |path| {
        let found = files.iter().find(|(name, _)| Path::new(name) == path);
        found.map(|(_, text)| text.clone()).ok_or_else(|| "there is no such file".to_owned())
    });
    for report in &imported.reports {
        let quoted = report.place.and_then(|place| imported.sources[place.file].text.get(place.range()));
        assert!(quoted.is_some(), "{report:?}");
    }
    assert_eq!(imported.notation.is_none(), imported.reports.iter().any(|it| it.severity == Severity::Error));
    let Some(notation) = &imported.notation else { return false };
    // Such a grammar is printed so that it can be mended.
    if !imported.reports.iter().any(|report| report.message.contains("too large to be rewritten")) {
        assert_loads(notation);
    }
    true
}

/// As `gll check` would, which also looks at labels and fields.
fn assert_loads(notation: &str) {
    Grammar::new(notation).unwrap_or_else(|error| panic!("{error}\n{notation}"));
    let mut sources = Sources::new(notation.to_owned(), None);
    let grammar = gll_compiler::load(&mut sources, &mut |_| Err(String::new())).unwrap();
    let mut mistakes = Vec::new();
    gll_compiler::values::analyze(&grammar, &sources, &mut mistakes);
    assert_eq!(mistakes, [], "{notation}");
}
