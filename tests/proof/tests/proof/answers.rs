//! All that a parser says about one input, and whether the oracle agrees.

use gll::forest::{Child, Node};
use gll::{Count, Error, ErrorKind};
use gll_oracle::{Cycles, Grammar, MOST_TREES, Oracle, Verdict};
use gll_proof::{AnyForest, Subject};

use crate::search::{Fault, same};

/// Equal snapshots mean equal trees, so where the oracle is not asked, a few trees are enough to show their order.
const SAMPLE: usize = 3;

/// Equal for every back end, with optimisations and without.
#[derive(Debug)]
pub struct Answers {
    whole: Result<Found, Error>,
    recognized: Result<(), Error>,
    prefixes: Result<Vec<Found>, Error>,
    matches: Result<Vec<Found>, Error>,
}

#[derive(Debug)]
struct Found {
    count: Count,
    ambiguous: bool,
    sample: Vec<String>,
    snapshot: String,
    /// As the oracle writes them. Only one back end lists them.
    trees: Vec<String>,
}

impl PartialEq for Found {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|it| (it.count, it.ambiguous, &it.sample, &it.snapshot));
        ours == theirs
    }
}

/// What the oracle says about one input.
pub struct Expected {
    pub whole: Option<Verdict>,
    error_offset: Option<usize>,
    prefixes: Vec<Verdict>,
    matches: Vec<Verdict>,
}

impl Expected {
    pub fn new(grammar: &Grammar, input: &str) -> Option<Self> {
        let (oracle, in_part) = (Oracle::new(grammar, input), Oracle::new(grammar, short(input)));
        let error_is_plain = !grammar.has_precedence() && !grammar.has_filters();
        Some(Self {
            whole: oracle.whole().ok()?,
            error_offset: Some(oracle.error_offset().ok()?).filter(|_| error_is_plain),
            prefixes: in_part.prefixes().ok()?,
            matches: in_part.matches().ok()?,
        })
    }

    pub fn check(&self, answers: &Answers) -> Result<(), Fault> {
        match (&answers.whole, &self.whole) {
            (Ok(found), Some(verdict)) => self.check_forest(found, verdict)?,
            (Err(error), None) => {
                same("the kind of error", error.kind(), ErrorKind::Syntax)?;
                self.error_offset.map_or(Ok(()), |offset| same("the error's offset", error.span().start, offset))?;
            }
            (found, verdict) => return Err(Fault::new("acceptance", found, verdict)),
        }
        self.check_forests("prefixes", &answers.prefixes, &self.prefixes)?;
        self.check_forests("find_iter", &answers.matches, &self.matches)
    }

    fn check_forests(
        &self,
        subject: &'static str,
        found: &Result<Vec<Found>, Error>,
        verdicts: &[Verdict],
    ) -> Result<(), Fault> {
        match found {
            Ok(forests) if forests.len() == verdicts.len() => {
                forests.iter().zip(verdicts).try_for_each(|(found, verdict)| self.check_forest(found, verdict)).map_err(
                    |Fault { subject: inner, details }| Fault { subject, details: format!("{inner}: {details}") },
                )
            }
            _ => Err(Fault::new(subject, found, verdicts)),
        }
    }

    fn check_forest(&self, found: &Found, verdict: &Verdict) -> Result<(), Fault> {
        let mut trees = found.trees.clone();
        trees.sort();
        if verdict.cycles == Cycles::Contested {
            let sound = !trees.is_empty() && trees.iter().all(|tree| verdict.before_preference.contains(tree));
            return if sound {
                Ok(())
            } else {
                Err(Fault::new("trees of a cycle with `/`", trees, &verdict.before_preference))
            };
        }
        same("trees", &trees, &verdict.trees)?;
        same("ambiguities", found.ambiguous, found.count != Count::Finite(1))?;
        match verdict.cycles {
            Cycles::Absent => same("the count", found.count, Count::Finite(trees.len() as u128)),
            _ => same("the count of a cycle", found.count, Count::Infinite),
        }
    }
}

impl Answers {
    /// With `every_tree`, they are fit for [`Expected::check`].
    pub fn new(parser: &mut dyn Subject, input: &str, every_tree: bool) -> Self {
        let found = |forest: &AnyForest<'_>| Found::new(forest, every_tree);
        let all = |forests: Vec<AnyForest<'_>>| forests.iter().map(found).collect();
        Self {
            whole: parser.forest(input).map(|forest| found(&forest)),
            recognized: parser.recognize(input),
            prefixes: parser.prefixes(short(input)).map(all),
            matches: parser.matches(short(input)).map(all),
        }
    }

    /// Compares these answers with another back end's.
    pub fn check(&self, other: &Self) -> Result<(), Fault> {
        same("recognize and forest", self.recognized.as_ref().err(), self.whole.as_ref().err())?;
        let lists_no_tree = self.whole.as_ref().is_ok_and(|found| found.sample.is_empty());
        same("a forest that lists no tree", lists_no_tree, false)?;
        // Where several brackets may be the unclosed one, the note on it names whichever was found first.
        let gist = |error: &Error| (error.span(), error.message().to_owned(), error.expected().to_vec());
        let [ours, theirs] = [self, other].map(|it| it.whole.as_ref().err().map(gist));
        same("the errors of two back ends", ours, theirs)?;
        same("the forests of two back ends", self.whole.as_ref().ok(), other.whole.as_ref().ok())?;
        same("the prefixes of two back ends", &self.prefixes, &other.prefixes)?;
        same("the matches of two back ends", &self.matches, &other.matches)
    }
}

impl Found {
    fn new(forest: &AnyForest<'_>, every_tree: bool) -> Self {
        Self {
            count: forest.count(),
            ambiguous: forest.has_ambiguities(),
            sample: forest.trees(SAMPLE, |_, tree| tree.to_string()),
            trees: forest.trees(if every_tree { MOST_TREES + 1 } else { 0 }, |root, _| show(root)),
            snapshot: forest.to_string(),
        }
    }
}

/// The text for `prefixes` and `find_iter`. They multiply the work, so they get the first few characters.
fn short(input: &str) -> &str {
    input.char_indices().nth(4).map_or(input, |(end, _)| &input[..end])
}

fn show(node: Node<'_>) -> String {
    let label = node.label().map_or(String::new(), |label| format!(".{label}"));
    let children = node.children().map(|child| match child {
        Child::Node(node) => format!(" {}", show(node)),
        Child::Token(token) => format!(" {:?} {}", token.text(), token.span()),
    });
    format!("({}{label} {}{})", node.rule(), node.span(), children.collect::<String>())
}
