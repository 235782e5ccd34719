//! Random grammars against the oracle, and the back ends against each other.

use std::collections::BTreeMap;

use gll_oracle::{Cycles, Grammar, inputs, seeds};
use gll_proof::{Backend, CONTEXTUAL, PUBLISHED, RANDOM, Subject};

use crate::answers::{Answers, Expected};
use crate::search::{Failures, Fault, load, without_panic};

#[test]
fn the_interpreter_agrees_with_the_oracle() {
    let mut run = Run::default();
    for seed in seeds(2000) {
        run.grammar(seed, gll_oracle::grammar(seed), vec![]);
    }
    run.finish(&QUALITIES);
}

#[test]
fn generated_code_agrees_with_the_oracle_and_the_interpreter() {
    let mut run = Run::default();
    for (seed, generated) in RANDOM {
        run.grammar(*seed, gll_oracle::grammar(*seed), generated.backends());
    }
    for (seed, generated) in PUBLISHED {
        run.grammar(*seed, gll_oracle::published(*seed), generated.backends());
    }
    for (seed, generated) in CONTEXTUAL {
        run.grammar(*seed, gll_oracle::contextual(*seed), generated.backends());
    }
    run.finish(&QUALITIES);
}

#[test]
fn the_forms_of_published_grammars_agree_with_the_oracle() {
    let mut run = Run::default();
    for seed in seeds(700) {
        run.grammar(seed, gll_oracle::published(seed), vec![]);
    }
    run.finish(&PUBLISHED_QUALITIES);
}

#[test]
fn the_forms_that_depend_on_a_context_agree_with_the_oracle() {
    let mut run = Run::default();
    for seed in seeds(1200) {
        run.grammar(seed, gll_oracle::contextual(seed), vec![]);
    }
    run.finish(&QUALITIES[..4]);
}

#[test]
fn a_tangle_of_cycles_and_preferences_keeps_a_tree() {
    let mut failures = Failures::default();
    for seed in seeds(400) {
        for grammar in [gll_oracle::tangle(seed), gll_oracle::partly_ordered_tangle(seed)] {
            let mut backends = load(&grammar).map_err(|it| it.details).unwrap();
            for input in ["a", "a!"] {
                if let Err(fault) = agrees(&grammar, &mut backends, input) {
                    failures.add(seed, grammar.clone(), input.into(), fault, agrees);
                }
            }
        }
    }
    failures.assert_none();
}

#[derive(Default)]
struct Run {
    inputs: usize,
    /// How many inputs had each of the `QUALITIES`.
    tally: BTreeMap<&'static str, usize>,
    failures: Failures,
}

/// A kind of input, the least share of all inputs that must be of it in percent, and its test.
type Quality = (&'static str, f64, fn(&Expected) -> bool);

/// A generator that stopped making these would leave the tests passing and proving little.
const QUALITIES: [Quality; 7] = [
    ("judged by the oracle", 80.0, |_| true),
    ("rejected", 20.0, |it| it.whole.is_none()),
    ("one tree", 20.0, |it| it.whole.as_ref().is_some_and(|it| it.trees.len() == 1 && it.cycles == Cycles::Absent)),
    ("ambiguous", 6.0, |it| it.whole.as_ref().is_some_and(|it| it.trees.len() > 1)),
    ("cyclic", 2.0, |it| it.whole.as_ref().is_some_and(|it| it.cycles == Cycles::Present)),
    ("thinned by precedence", 2.0, |it| it.whole.as_ref().is_some_and(|it| it.against_precedence > 0)),
    ("thinned by `/`", 0.5, |it| it.whole.as_ref().is_some_and(|it| it.trees.len() < it.before_preference.len())),
];

const PUBLISHED_QUALITIES: [Quality; 3] = [
    ("judged in full", 75.0, |_| true),
    ("thinned by the policy", 4.0, |it| it.whole.as_ref().is_some_and(|it| it.against_policy > 0)),
    ("thinned by their operands", 4.0, |it| it.whole.as_ref().is_some_and(|it| it.against_precedence > 0)),
];

impl Run {
    fn grammar(&mut self, seed: u64, grammar: Grammar, generated: Vec<Backend>) {
        let mut backends = match load(&grammar) {
            Ok(backends) => backends,
            Err(fault) => return self.failures.add(seed, grammar, String::new(), fault, agrees),
        };
        // A grammar that went through the macro was costly to build, so it gets more inputs.
        let (short, long) = if generated.is_empty() { (9, 2) } else { (18, 10) };
        backends.extend(generated);
        // The longer inputs are often too hard for the oracle, but the back ends must still agree.
        for input in [inputs(&grammar, seed, short, 0..=7), inputs(&grammar, seed, long, 8..=14)].concat() {
            let expected = Expected::new(&grammar, &input);
            self.count(expected.as_ref());
            if expected.is_none() && is_costly(&mut *backends[0].1, &input) {
                continue;
            }
            if let Err(fault) = check(&mut backends, &input, expected.as_ref()) {
                return self.failures.add(seed, grammar, input, fault, agrees);
            }
        }
    }

    fn count(&mut self, expected: Option<&Expected>) {
        self.inputs += 1;
        for (name, _, test) in QUALITIES.into_iter().chain(PUBLISHED_QUALITIES) {
            *self.tally.entry(name).or_default() += usize::from(expected.is_some_and(test));
        }
    }

    fn finish(self, qualities: &[Quality]) {
        self.failures.assert_none();
        println!("{} inputs: {:?}", self.inputs, self.tally);
        // A short run of chosen seeds need not be a fair sample.
        for (name, least, _) in qualities.iter().filter(|_| self.inputs >= 1000) {
            let share = 100.0 * self.tally[name] as f64 / self.inputs as f64;
            assert!(share >= *least, "{name}: only {share:.1}% of the inputs");
        }
    }
}

/// A few huge forests would take most of the time of a run.
fn is_costly(parser: &mut dyn Subject, input: &str) -> bool {
    without_panic(|| parser.forest(input).is_ok_and(|forest| forest.steps() > 3000)).unwrap_or(false)
}

fn agrees(grammar: &Grammar, backends: &mut [Backend], input: &str) -> Result<(), Fault> {
    check(backends, input, Expected::new(grammar, input).as_ref())
}

fn check(backends: &mut [Backend], input: &str, expected: Option<&Expected>) -> Result<(), Fault> {
    let mut first = None;
    for (name, parser) in backends {
        let named = |fault: Fault| fault.in_backend(name);
        // The first back end answers to the oracle, and the others to the first.
        let expected = expected.filter(|_| first.is_none());
        let answers = without_panic(|| Answers::new(&mut **parser, input, expected.is_some())).map_err(named)?;
        expected.map_or(Ok(()), |expected| expected.check(&answers)).map_err(named)?;
        answers.check(first.as_ref().unwrap_or(&answers)).map_err(named)?;
        first.get_or_insert(answers);
    }
    Ok(())
}
