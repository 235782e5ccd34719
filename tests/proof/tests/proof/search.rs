//! What the tests on random cases share: the report of a failure.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use gll_oracle::{Grammar, shrink};
use gll_proof::{Backend, interpreted};

/// A search ends once it has this many failures to show.
const MOST_FAILURES: usize = 8;

/// What is wrong, and how.
pub struct Fault {
    pub subject: &'static str,
    pub details: String,
}

impl Fault {
    pub fn new(subject: &'static str, found: impl Debug, expected: impl Debug) -> Self {
        Self { subject, details: format!("found    {found:?}\nexpected {expected:?}").replace("\\\"", "'") }
    }

    pub fn in_backend(self, name: &str) -> Self {
        Self { details: format!("{}\nin the {name}", self.details), ..self }
    }
}

pub fn same<T: PartialEq + Debug>(subject: &'static str, found: T, expected: T) -> Result<(), Fault> {
    if found == expected { Ok(()) } else { Err(Fault::new(subject, found, expected)) }
}

pub fn without_panic<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| Fault { subject: "a panic", details: "its message is in the test's output".into() })
}

pub fn load(grammar: &Grammar) -> Result<Vec<Backend>, Fault> {
    let loaded = without_panic(|| interpreted(&grammar.to_string(), "R0"))?;
    loaded.map_err(|error| Fault { subject: "loading", details: error.to_string() })
}

/// A property of some parsers of a grammar, on one input.
pub type Property = fn(&Grammar, &mut [Backend], &str) -> Result<(), Fault>;

#[derive(Default)]
pub struct Failures(Vec<String>);

impl Failures {
    /// Shrinks the case if the interpreter shows the fault. Generated code cannot be made anew here.
    pub fn add(&mut self, seed: u64, grammar: Grammar, input: String, fault: Fault, property: Property) {
        let same_fault = |grammar: &Grammar, input: &str| {
            let outcome = load(grammar).and_then(|mut backends| property(grammar, &mut backends, input));
            outcome.err().filter(|it| it.subject == fault.subject)
        };
        let (grammar, input) = shrink(grammar, input, |grammar, input| same_fault(grammar, input).is_some());
        let Fault { subject, details } = same_fault(&grammar, &input).unwrap_or(fault);
        self.0.push(format!("seed {seed}, {subject}:\n{grammar}on {input:?}\n{details}\n"));
        if self.0.len() == MOST_FAILURES {
            self.assert_none();
        }
    }

    pub fn assert_none(&self) {
        assert!(self.0.is_empty(), "\n{}", self.0.join("\n"));
    }
}
