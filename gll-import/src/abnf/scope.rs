//! Which rule a name means. Each file has names of its own, since two RFCs often use one for different things.

use std::collections::HashMap;

use super::syntax::{self, Element};
use super::terminals::core_rules;
use crate::job::Job;
use crate::names::Names;
use crate::report::Place;

/// A rule that the output may have.
pub struct Entry<'a> {
    pub spelling: &'a str,
    pub name: String,
    /// Where it is defined, unless it is a core rule.
    pub place: Option<Place>,
}

/// The rules of all files, by index. The core rules come last.
pub struct Scope<'a> {
    pub entries: Vec<Entry<'a>>,
    /// For each name in lower case, the rules that have it, in the order of the files.
    by_name: HashMap<String, Vec<usize>>,
    /// The names of the files, as `rfc3986`.
    stems: Vec<String>,
}

impl<'a> Scope<'a> {
    pub fn new(job: &Job, files: &[&'a [syntax::Rule<'a>]]) -> Self {
        let stem = |path: &std::path::Path| squeezed(&path.file_stem().unwrap_or_default().to_string_lossy());
        let stems = job.sources().iter().map(|source| stem(&source.path)).collect();
        let mut scope = Self { entries: Vec::new(), by_name: HashMap::new(), stems };
        let mut names = Names::default();
        let rules = || files.iter().enumerate().flat_map(|(file, rules)| rules.iter().map(move |rule| (file, rule)));
        // `token = <token, see [HTTP]>` only holds the place of another file's rule, so it comes second.
        for is_stand_in in [false, true] {
            for (file, rule) in rules().filter(|(_, rule)| !rule.adds && stands_in(rule) == is_stand_in) {
                let spelling = rule.name.value;
                if scope.own(file, spelling).is_none() && !(is_stand_in && scope.all(spelling).next().is_some()) {
                    scope.add(&mut names, spelling, Some(Place::new(file, rule.name.span.range())));
                }
            }
        }
        for (spelling, _) in core_rules() {
            scope.add(&mut names, spelling, None);
        }
        scope
    }

    /// The rule that `file` itself defines as `spelling`.
    pub fn own(&self, file: usize, spelling: &str) -> Option<usize> {
        self.all(spelling).find(|&rule| self.file_of(rule) == Some(file))
    }

    /// What `spelling` means in `file`: its own rule, or else another file's or a core rule. In capitals, it means a
    /// core rule sooner than another file's.
    pub fn find(&self, file: usize, spelling: &str) -> Option<usize> {
        let core =
            self.all(spelling).find(|&rule| self.file_of(rule).is_none() && self.entries[rule].spelling == spelling);
        self.own(file, spelling).or(core).or_else(|| self.all(spelling).next())
    }

    /// The rule that prose such as `<host, see [RFC3986]>` names, if any: by choice, that of a file which it names.
    pub fn named_by(&self, prose: &str, file: usize, within: usize) -> Option<usize> {
        let (spelling, reference) = split(prose);
        let others = || self.all(spelling).filter(|&rule| rule != within);
        let reference = squeezed(reference);
        let is_cited = |&rule: &usize| self.file_of(rule).is_some_and(|it| reference.contains(&self.stems[it]));
        let usual = || self.find(file, spelling).filter(|&rule| rule != within);
        others().find(is_cited).or_else(usual).or_else(|| others().next())
    }

    fn add(&mut self, names: &mut Names, spelling: &'a str, place: Option<Place>) {
        // Spaces make the spelling a new one to `names`, and leave no mark on the name.
        let name = names.rule(&format!("{spelling}{}", " ".repeat(self.all(spelling).count())));
        self.by_name.entry(spelling.to_ascii_lowercase()).or_default().push(self.entries.len());
        self.entries.push(Entry { spelling, name, place });
    }

    fn all(&self, spelling: &str) -> impl Iterator<Item = usize> {
        self.by_name.get(&spelling.to_ascii_lowercase()).into_iter().flatten().copied()
    }

    fn file_of(&self, rule: usize) -> Option<usize> {
        self.entries[rule].place.map(|place| place.file)
    }
}

/// Whether `rule` is nothing but prose.
pub fn stands_in(rule: &syntax::Rule) -> bool {
    let [only] = rule.body.0 else { return false };
    matches!(only.0, [syntax::Repetition { count: None, element }] if matches!(element.value, Element::Prose(_)))
}

/// The parts of a prose value before and after its first comma.
fn split(prose: &str) -> (&str, &str) {
    let inside = &prose[1..prose.len() - 1];
    let (name, reference) = inside.split_once(',').unwrap_or((inside, ""));
    (name.trim(), reference)
}

/// The letters and digits of `text`, in lower case.
fn squeezed(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase()
}
