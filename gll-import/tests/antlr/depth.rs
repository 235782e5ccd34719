//! Whatever the source, there is a sound grammar or an error with a place.

use fastrand::Rng;
use gll_import::Severity;

use crate::script::FILES;
use crate::support::{import, import_some, parser, reports};

const SCRAPS: &str =
    r"' ( ) [ ] { } ; : | ~ . .. * + ? *? # -> < > = += \ \u \p{ /* */ // é 😀 EOF ID expr fragment mode";

#[test]
fn damaged_sources() {
    let scraps: Vec<_> = SCRAPS.split(' ').chain(["\n", "\r", "\0", " "]).collect();
    let mut sound = 0;
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let mut files = FILES;
        let victim = random.usize(..files.len());
        let mut text: Vec<char> = files[victim].1.chars().collect();
        for _ in 0..random.usize(1..3) {
            let [place, other] = [(); 2].map(|()| {
                let start = random.usize(..=text.len());
                start..text.len().min(start + random.choice([0, 0, 1, 3, 20]).unwrap())
            });
            let scrap =
                if random.bool() { text[other].to_vec() } else { random.choice(&scraps).unwrap().chars().collect() };
            text.splice(place, scrap);
        }
        let text = String::from_iter(text);
        files[victim].1 = &text;
        let imported = import_some(&files, 1, None);
        if imported.notation.is_some() {
            parser(&imported).unwrap_or_else(|mistake| panic!("{mistake}\n{text}"));
            sound += 1;
        } else {
            let mut errors = imported.reports.iter().filter(|report| report.severity == Severity::Error).peekable();
            assert!(errors.peek().is_some() && errors.all(|error| error.place.is_some()), "{text}");
        }
    }
    assert!((100..500).contains(&sound), "{sound}");
}

/// Symbols of these `atoms`, in groups and loops.
fn symbols(random: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let element = |random: &mut Rng| {
        let atom = match random.usize(..4) {
            0 if depth > 0 => format!("({})", symbols(random, atoms, depth - 1)),
            _ => random.choice(atoms).unwrap().to_string(),
        };
        atom + random.choice(["", "", "", "", "", "?", "*", "+", "*?", "+?", "??"]).unwrap()
    };
    let alternative = |random: &mut Rng| Vec::from_iter((0..random.usize(..4)).map(|_| element(random))).join(" ");
    Vec::from_iter((0..random.usize(1..4)).map(|_| alternative(random))).join(" | ")
}

/// These are full of what the notation refuses: empty and recursive tokens, `EOF` anywhere, and rules that never end.
#[test]
fn random_rules() {
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let mut rules = |names: [&str; 3], atoms: &[&str]| {
            names.map(|name| format!("{name} : {} ;\n", symbols(random, atoms, 1))).concat()
        };
        let source = rules(["a", "b", "c"], &["a", "x=b", "x+=c", "A", "y=B", "'x'", "~A", ".", "EOF"])
            + &rules(["A", "B", "fragment C"], &["A", "B", "C", "'x'", "'yz'", "'y'", "[x-z]", "~'x'", ".", "EOF"]);
        let imported = import(&source);
        if !reports(&imported).iter().any(|report| report.contains("too large to be rewritten")) {
            parser(&imported).unwrap_or_else(|mistake| panic!("{mistake}\n{source}"));
        }
    }
}

#[test]
fn deep_and_long_sources() {
    const MANY: usize = 5_000;
    let nested = format!("a : {}'x'{} ;", "(".repeat(MANY), ")".repeat(MANY));
    assert!(reports(&import(&nested))[0].ends_with("groups nest more than 20 deep here"));
    assert_eq!(reports(&import(&format!("a : {} ;", "{".repeat(MANY)))), ["2:5: this `{` is never closed"]);

    let chain = |rule: fn(usize, usize) -> String| (0..MANY).map(|at| rule(at, at + 1)).collect::<String>();
    let rules = chain(|at, next| format!("a{at} : a{next} ;")) + &format!("a{MANY} : a0 ;");
    assert!(reports(&import(&rules))[0].ends_with("has no base case, so it matches no text"));
    // Written out, each of these is twice the size of the next.
    let tokens = chain(|at, next| format!("A{at} : A{next} A{next} ;"));
    for last in ["'x'?", "EOF"] {
        let imported = import(&format!("{tokens} A{MANY} : {last} ;"));
        assert!(reports(&imported).iter().any(|report| report.contains("too large to be rewritten")));
    }
    let knot = import(&format!("{tokens} A{MANY} : 'x' A0? 'y' ;"));
    assert!(reports(&knot)[0].ends_with("written out to a depth of 1"));
    let ends = import(&format!("A : {} ;", "('x' | EOF)? ".repeat(400)));
    assert!(reports(&ends)[0].contains("too large to be rewritten"));
}
