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

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Refused,
    Loaded,
    /// A token's automaton passes its bound, which only compiling can tell. The command then asks to have it mended.
    TooLarge,
}

/// Each seed damages one of the `sound` cases. Every fourth also invents a file called `name`, to reach the later passes.
fn fuzz(quick_rounds: u64, sound: &[Case], name: &'static str, invent: fn(&mut Rng) -> String) {
    let (mut damaged, mut invented) = (Vec::new(), Vec::new());
    for seed in seeds(quick_rounds) {
        let random = &mut Rng::with_seed(seed);
        let mut case = random.choice(sound).unwrap().clone();
        let victim = random.usize(..case.files.len());
        damage::damage(&mut case.files[victim].1, random);
        damaged.push(outcome(seed, case));
        if seed % 4 == 0 {
            invented.push(outcome(seed, Case { files: vec![(name, invent(random))], given: 1 }));
        }
    }
    let share = |all: &[Outcome], wanted| all.iter().filter(|&&it| it == wanted).count() as f64 / all.len() as f64;
    let [of_damaged, of_invented] = [&damaged, &invented].map(|all| share(all, Outcome::Loaded));
    let too_large = damaged.iter().chain(&invented).filter(|&&it| it == Outcome::TooLarge).count();
    println!("{name}: {} damaged sources, and {} invented", damaged.len(), invented.len());
    println!("    of which {of_damaged:.3} and {of_invented:.3} load, and {too_large} are too large");
    assert!((1. / 6.0..5. / 6.).contains(&of_damaged), "the damage is too light or too heavy");
    assert!(of_invented > 0.4, "too few invented grammars are sound");
    assert!(too_large <= damaged.len().saturating_sub(quick_rounds as usize).div_ceil(200), "too many are too large");
}

fn seeds(quick_rounds: u64) -> impl Iterator<Item = u64> {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().expect("a number"));
    let deadline = setting("GLL_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let first = setting("GLL_FUZZ_SEED").unwrap_or(0);
    (first..).take_while(move |seed| deadline.map_or(seed - first < quick_rounds, |it| Instant::now() < it))
}

/// The thread has the seed for a name, since an overflow of the stack tells no more.
fn outcome(seed: u64, case: Case) -> Outcome {
    let (sender, receiver) = mpsc::channel();
    let copy = case.clone();
    thread::Builder::new().name(format!("seed {seed}")).spawn(move || sender.send(examine(&copy))).unwrap();
    receiver.recv_timeout(PATIENCE).unwrap_or_else(|failure| {
        let files: String = case.files.iter().map(|(name, text)| format!("==> {name} <==\n{text}\n")).collect();
        panic!("seed {seed}: {failure:?}\n{files}")
    })
}

fn examine(Case { files, given }: &Case) -> Outcome {
    let sources = files[..*given].iter().map(|(name, text)| Source { path: name.into(), text: text.clone() });
    let mut read = |path: &Path| {
        let found = files.iter().find(|(name, _)| Path::new(name) == path);
        found.map(|(_, text)| text.clone()).ok_or_else(|| "there is no such file".to_owned())
    };
    let imported = gll_import::import(sources.clone().collect(), None, &mut read);
    for report in &imported.reports {
        let quoted = report.place.and_then(|place| imported.sources[place.file].text.get(place.range()));
        assert!(quoted.is_some(), "{report:?}");
    }
    assert_eq!(imported.notation.is_none(), imported.reports.iter().any(|it| it.severity == Severity::Error));
    let outcome = imported.notation.as_deref().map_or(Outcome::Refused, load);
    if outcome == Outcome::Loaded {
        assert_values_are_sound(&gll_import::import_typed(sources.collect(), None, &mut read).notation.unwrap());
    }
    outcome
}

/// As `gll check` would, which also looks at labels and fields.
fn load(notation: &str) -> Outcome {
    if let Err(error) = Grammar::new(notation) {
        let is_too_large = error.mistakes().iter().all(|it| it.message() == "this token's automaton is too large");
        assert!(is_too_large, "{error}\n{notation}");
        return Outcome::TooLarge;
    }
    assert_values_are_sound(notation);
    Outcome::Loaded
}

fn assert_values_are_sound(notation: &str) {
    let mut sources = Sources::new(notation.to_owned(), None);
    let grammar = gll_compiler::load(&mut sources, &mut |_| Err(String::new())).unwrap();
    let mut mistakes = Vec::new();
    gll_compiler::values::analyze(&grammar, &sources, &mut mistakes);
    assert_eq!(mistakes, [], "{notation}");
}
