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
    /// What a name in lower case means in a file that defines it, or that only holds its place with prose.
    by_file: HashMap<(usize, String), usize>,
    /// The names of the files, as `rfc3986`.
    stems: Vec<String>,
}

impl<'a> Scope<'a> {
    pub fn new(job: &Job, files: &[&'a [syntax::Rule<'a>]]) -> Self {
        let stem = |path: &std::path::Path| squeezed(&path.file_stem().unwrap_or_default().to_string_lossy());
        let stems = job.sources().iter().map(|source| stem(&source.path)).collect();
        let mut scope = Self { entries: Vec::new(), by_name: HashMap::new(), by_file: HashMap::new(), stems };
        let mut names = Names::default();
        let all = files.iter().enumerate().flat_map(|(file, rules)| rules.iter().map(move |rule| (file, rule)));
        let mut rules: Vec<_> = all.filter(|(_, rule)| !rule.adds).collect();
        // `token = <token, see [HTTP]>` only holds the place of another file's rule, so it comes second.
        rules.sort_by_key(|(_, rule)| prose_of(rule).is_some());
        for (file, rule) in rules {
            let spelling = rule.name.value;
            if scope.own(file, spelling).is_none() {
                let place = Place::new(file, rule.name.span.range());
                let held = prose_of(rule).and_then(|prose| scope.held_by(spelling, prose));
                let rule = held.unwrap_or_else(|| scope.add(&mut names, spelling, Some(place)));
                scope.by_file.insert((file, spelling.to_ascii_lowercase()), rule);
            }
        }
        for (spelling, _) in core_rules() {
            scope.add(&mut names, spelling, None);
        }
        scope
    }

    /// What `spelling` means in `file`: its own rule, or else another file's or a core rule. In capitals, it means a
    /// core rule sooner than another file's.
    pub fn find(&self, file: usize, spelling: &str) -> Option<usize> {
        let core =
            self.all(spelling).find(|&rule| self.file_of(rule).is_none() && self.entries[rule].spelling == spelling);
        self.own(file, spelling).or(core).or_else(|| self.all(spelling).next())
    }

    /// The rule that prose such as `<host, see [RFC3986]>` names, if any. If it cites a document, that is not `file`.
    pub fn named_by(&self, prose: &str, file: usize) -> Option<usize> {
        let (spelling, reference) = split(prose);
        let is_elsewhere = reference.contains('[') || reference.contains("RFC");
        let other = || self.all(spelling).find(|&rule| self.file_of(rule) != Some(file));
        self.cited(spelling, reference).or_else(|| if is_elsewhere { other() } else { self.find(file, spelling) })
    }

    /// The rule of the same name whose place `spelling = prose` holds, unless the prose names another.
    fn held_by(&self, spelling: &str, prose: &str) -> Option<usize> {
        let (named, _) = split(prose);
        if !named.eq_ignore_ascii_case(spelling) && self.all(named).next().is_some() {
            return None;
        }
        self.cited(spelling, prose).or_else(|| self.all(spelling).next())
    }

    /// The rule `spelling` of a file that `reference` names.
    fn cited(&self, spelling: &str, reference: &str) -> Option<usize> {
        let words: Vec<_> = reference.split([' ', '[', ']', ',']).map(squeezed).collect();
        // `RFC 3986` is two words.
        let is_cited =
            |file: usize| (1..=2).flat_map(|size| words.windows(size)).any(|it| it.concat() == self.stems[file]);
        self.all(spelling).find(|&rule| self.file_of(rule).is_some_and(is_cited))
    }

    fn own(&self, file: usize, spelling: &str) -> Option<usize> {
        self.by_file.get(&(file, spelling.to_ascii_lowercase())).copied()
    }

    fn add(&mut self, names: &mut Names, spelling: &'a str, place: Option<Place>) -> usize {
        // Spaces make the spelling a new one to `names`, and leave no mark on the name.
        let name = names.rule(&format!("{spelling}{}", " ".repeat(self.all(spelling).count())));
        self.by_name.entry(spelling.to_ascii_lowercase()).or_default().push(self.entries.len());
        self.entries.push(Entry { spelling, name, place });
        self.entries.len() - 1
    }

    fn all(&self, spelling: &str) -> impl Iterator<Item = usize> {
        self.by_name.get(&spelling.to_ascii_lowercase()).into_iter().flatten().copied()
    }

    fn file_of(&self, rule: usize) -> Option<usize> {
        self.entries[rule].place.map(|place| place.file)
    }
}

/// The prose value that is all of `rule`.
pub fn prose_of<'a>(rule: &syntax::Rule<'a>) -> Option<&'a str> {
    let [only] = rule.body.0 else { return None };
    let [syntax::Repetition { count: None, element }] = only.0 else { return None };
    if let Element::Prose(prose) = *element.value { Some(prose) } else { None }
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
