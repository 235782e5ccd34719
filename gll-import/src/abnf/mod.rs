//! ABNF. Each rule stays a rule over characters, since its repetitions give text back and a token's would not.

mod elements;
mod lines;
mod scope;
mod syntax;
mod terminals;

use std::collections::HashMap;

use crate::columns::line_before;
use crate::job::{Failed, Job};
use crate::model::{Alternative, Comments, Definition, Expr, Grammar, Item, Rule};
use crate::remarks::Remarks;
use crate::report::Place;
use crate::unfinished::syntax_error;
use crate::verify::verify;
use elements::{Elements, HighValues};
use scope::Scope;

pub fn import(job: &mut Job) -> Result<Grammar, Failed> {
    let texts: Vec<_> = (0..job.sources().len()).map(|file| lines::keep_rules(job, file)).collect();
    let texts = texts.into_iter().collect::<Result<Vec<_>, _>>()?;
    let arena = gll::Arena::new();
    let (mut files, mut remarks) = (Vec::new(), Vec::new());
    for (file, text) in texts.iter().enumerate() {
        let forest = syntax::File::forest(text).map_err(|error| syntax_error(job, file, text, &error, "="))?;
        files.push(forest.value_in(&arena).map_err(|error| job.syntax_error(file, &error))?.0);
        remarks.push(Remarks::new(text, &forest, unmark));
    }
    if files.iter().all(|rules| rules.is_empty()) {
        return Err(job.error(Place::new(0, 0..0), "there is no rule here", "a rule is written `name = elements`"));
    }

    let scope = Scope::new(job, &files);
    let mut output = Output::new(&scope);
    for (file, remarks) in remarks.into_iter().enumerate() {
        output.read(job, file, &texts[file], files[file], remarks);
    }
    let grammar = output.finish();
    let places = scope.entries.iter().filter_map(|entry| Some((entry.name.clone(), entry.place?)));
    verify(job, &grammar, &places.collect())?;
    Ok(grammar)
}

fn unmark(comment: &str) -> String {
    let text = comment.trim_start_matches(';');
    text.strip_prefix(' ').unwrap_or(text).trim_end().to_owned()
}

/// The grammar so far. Rules are known by their index in the scope.
struct Output<'a> {
    scope: &'a Scope<'a>,
    /// Each with the rule that it defines, whose alternatives are filled in at the end.
    items: Vec<(Item, Option<usize>)>,
    defined: HashMap<usize, Vec<Alternative>>,
    /// What `=/` adds.
    added: HashMap<usize, Vec<Alternative>>,
    is_used: Vec<bool>,
    high: HighValues,
}

impl<'a> Output<'a> {
    fn new(scope: &'a Scope<'a>) -> Self {
        let (items, is_used) = (vec![(Item::ordered_rules(), None)], vec![false; scope.entries.len()]);
        Self { scope, items, defined: HashMap::new(), added: HashMap::new(), is_used, high: HighValues::default() }
    }

    fn read(&mut self, job: &mut Job, file: usize, text: &str, rules: &[syntax::Rule], mut remarks: Remarks) {
        for (index, rule) in rules.iter().enumerate() {
            let place = Place::new(file, rule.name.span.range());
            if !line_before(text, place.start).trim_start_matches('\u{feff}').trim().is_empty() {
                job.error(place, "a rule must begin its line", "if `=` is to be matched here, put it in quotes");
                return;
            }
            let (apart, above) = remarks.before_rule(place.start);
            self.items.extend(apart.into_iter().map(|item| (item, None)));
            let next_rule = rules.get(index + 1).map_or(text.len(), |next| next.name.span.range().start);
            let nexts = rule.body.0.iter().skip(1).map(|next| next.span.range().start).chain([next_rule]);
            let comments = rule
                .body
                .0
                .iter()
                .zip(nexts)
                .map(|(it, next)| remarks.around(it.span.range(), next, Some(place.start)));
            self.define(job, place, rule, above, comments.collect());
        }
        std::mem::take(&mut self.high).report(job);
        self.items.extend(remarks.rest().into_iter().map(|item| (item, None)));
    }

    /// Takes in a `=` or `=/`, with the comments above it and those of each alternative.
    fn define(
        &mut self,
        job: &mut Job,
        place: Place,
        rule: &syntax::Rule,
        above: Vec<String>,
        comments: Vec<Comments>,
    ) {
        let (scope, spelling) = (self.scope, rule.name.value);
        let Some(within) = scope.find(place.file, spelling) else {
            let help = "write `=`, or import the file that defines it along with this one";
            job.error(place, format!("`=/` adds to `{spelling}`, which is not defined"), help);
            return;
        };
        let is_first = scope.entries[within].place == Some(place);
        if !rule.adds && !is_first && scope::prose_of(rule).is_some() {
            job.warn(
                place,
                format!("this prose is taken to mean the rule `{spelling}` that is defined elsewhere"),
                None,
            );
            let above = above.into_iter().chain(comments.into_iter().flat_map(|it| it.beside)).collect();
            return self.items.push((Item::remark(above), None));
        }
        let mut elements =
            Elements { job, scope, file: place.file, within, is_used: &mut self.is_used, high: &mut self.high };
        let bodies = rule.body.0.iter().zip(comments);
        let mut alternatives: Vec<_> = bodies.map(|(body, comments)| elements.alternative(body, comments)).collect();
        if rule.adds {
            alternatives[0].comments.above.splice(..0, above);
            self.is_used[within] = true;
            self.added.entry(within).or_default().extend(alternatives);
        } else if is_first {
            self.items.push((Item::remark(above), Some(within)));
            self.defined.insert(within, alternatives);
        } else {
            // An RFC gives a rule where it explains it, and again in its collected grammar.
            let bodies = |all: &[Alternative]| all.iter().map(|it| it.body.clone()).collect::<Vec<Expr>>();
            if self.defined.get(&within).is_some_and(|first| bodies(first) != bodies(&alternatives)) {
                let help = "names have no letter case; to add alternatives, write `=/`";
                job.error(place, format!("`{spelling}` is defined twice"), help);
            }
        }
    }

    fn finish(mut self) -> Grammar {
        let core = terminals::core_rules();
        let first_core = self.scope.entries.len() - core.len();
        let mut heading = vec!["The core rules of ABNF.".to_owned()];
        for (rule, (_, body)) in (first_core..).zip(core).filter(|&(rule, _)| self.is_used[rule]) {
            self.items.push((Item::remark(std::mem::take(&mut heading)), None));
            self.items.push((Definition::Remark.into(), Some(rule)));
            self.defined.insert(rule, vec![body.into()]);
        }
        let items = self.items.into_iter().map(|(item, rule)| {
            let Some(rule) = rule else { return item };
            let alternatives = [self.defined.remove(&rule), self.added.remove(&rule)].into_iter().flatten().flatten();
            let entry = &self.scope.entries[rule];
            let rule = Rule::new(entry.name.clone(), entry.spelling, alternatives.collect());
            Item { definition: Definition::Rule(rule), ..item }
        });
        Grammar { items: items.collect() }
    }
}
