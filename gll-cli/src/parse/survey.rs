//! What all inputs together tell of the grammar, for `--ambiguities` and `--unused`.

use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use gll::{Error, Forest, Parser, Rule};
use gll_analysis::{AlternativeId, Ambiguity, Catalogue, Cause, Written, reachable_alternatives};

use super::content::{Content, Input, lines};
use crate::ambiguity::explained;
use crate::arguments::Parse;
use crate::escape::visible;
use crate::grammar_file::{GrammarFile, render_all};
use crate::message::{Level, Message, counted};

pub struct Surveyor {
    written: Written,
    catalogue: Catalogue,
    wants_ambiguities: bool,
    /// Under `--unused`, all that an input could use.
    alternatives: Option<Vec<AlternativeId>>,
}

/// The sum of some forests.
#[derive(Default)]
pub struct Survey {
    inputs: usize,
    ambiguous_inputs: usize,
    causes: BTreeMap<Cause, Occurrences>,
    used: BTreeSet<AlternativeId>,
}

/// The ambiguous nodes that have one cause.
struct Occurrences {
    nodes: usize,
    inputs: usize,
    shortest: Ambiguity,
    /// The text of the shortest, and its input and line.
    text: Vec<u8>,
    place: String,
}

impl Surveyor {
    pub fn new<R: Rule>(file: &GrammarFile, parser: &Parser<R>, arguments: &Parse) -> Self {
        Self {
            written: file.written(arguments.all_trees),
            catalogue: Catalogue::new(&file.grammar),
            wants_ambiguities: arguments.ambiguities,
            alternatives: arguments.unused.then(|| reachable_alternatives(&file.grammar, parser.origin().0)),
        }
    }

    /// It fails if a limit is passed.
    pub fn survey<R>(&self, input: &Input<'_, R::Input>, forest: &Forest<'_, R>) -> Result<Survey, Error>
    where
        R: Rule<Input: Content>,
    {
        let mut survey = Survey { inputs: 1, ..Survey::default() };
        if self.alternatives.is_some() {
            survey.used.extend(self.catalogue.alternatives(forest)?);
        }
        if self.wants_ambiguities {
            let mut all = Ambiguity::all(forest, &self.written.grammar, &self.catalogue)?;
            all.sort_by_key(|ambiguity| (ambiguity.cause, ambiguity.span.len(), ambiguity.span.start));
            for alike in all.chunk_by(|a, b| a.cause == b.cause) {
                let (shortest, bytes) = (alike[0].clone(), input.content.as_ref());
                let line_in_file = || lines(bytes).take_while(|line| line.start <= shortest.span.start).count().max(1);
                let place = format!("{}:{}", input.name, input.line.unwrap_or_else(line_in_file));
                let text = bytes[shortest.span.clone()].to_vec();
                survey
                    .causes
                    .insert(shortest.cause, Occurrences { nodes: alike.len(), inputs: 1, shortest, text, place });
            }
            survey.ambiguous_inputs = usize::from(!all.is_empty());
        }
        Ok(survey)
    }

    pub fn report(&self, survey: &Survey) -> String {
        let ambiguities = self.wants_ambiguities.then(|| self.ambiguities(survey));
        ambiguities.into_iter().chain(self.alternatives.as_ref().map(|all| self.unused(all, survey))).collect()
    }

    /// The commonest cause first.
    fn ambiguities(&self, survey: &Survey) -> String {
        let mut causes = Vec::from_iter(survey.causes.values());
        causes.sort_by_key(|cause| Reverse(cause.nodes));
        let messages = causes.iter().map(|Occurrences { nodes, inputs, shortest, text, place }| {
            let (nodes, inputs) = (counted(*nodes, "node"), counted(*inputs, "input"));
            let title = format!("{}: {nodes} in {inputs}", shortest.cause.fault(&self.written));
            let message = Message::new(Level::Warning, title).note(Some(format!("the shortest is at {place}")));
            explained(message, &self.written, shortest, text)
        });
        let (inputs, count) = (counted(survey.inputs, "input"), counted(causes.len(), "cause"));
        format!("{}ambiguous: {} of {inputs}, by {count}\n", render_all(messages), survey.ambiguous_inputs)
    }

    fn unused(&self, all: &[AlternativeId], survey: &Survey) -> String {
        let unused = Vec::from_iter(all.iter().filter(|alternative| !survey.used.contains(alternative)));
        let line = |&&it: &&AlternativeId| visible(&format!("{}: {}", self.written.place(it), self.written.show(it)));
        let lines: String = unused.iter().map(|it| line(it) + "\n").collect();
        format!("{lines}unused: {} of {}\n", unused.len(), counted(all.len(), "alternative"))
    }
}

impl Survey {
    /// Of two examples of one length, the one here is kept.
    pub fn add(&mut self, other: Self) {
        self.inputs += other.inputs;
        self.ambiguous_inputs += other.ambiguous_inputs;
        self.used.extend(other.used);
        for (cause, new) in other.causes {
            match self.causes.entry(cause) {
                Entry::Vacant(entry) => _ = entry.insert(new),
                Entry::Occupied(mut entry) => {
                    let known = entry.get_mut();
                    let (nodes, inputs) = (known.nodes + new.nodes, known.inputs + new.inputs);
                    if new.text.len() < known.text.len() {
                        *known = new;
                    }
                    (known.nodes, known.inputs) = (nodes, inputs);
                }
            }
        }
    }
}
