//! `--start`: the first rule of a grammar is the one that `gll parse` starts from.

use crate::job::{Failed, Job};
use crate::model::{Definition, Grammar, Item, Rule};

/// Moves the job's start rule before all other rules, with its comments.
pub fn put_first(grammar: &mut Grammar, job: &mut Job) -> Result<(), Failed> {
    let Some(start) = job.start else { return Ok(()) };
    let rules = || grammar.items.iter().enumerate().filter_map(|(index, item)| Some((index, rule_of(item)?)));
    // ABNF's names have no letter case.
    let found = (rules().find(|(_, rule)| rule.spelling == start))
        .or_else(|| rules().find(|(_, rule)| rule.spelling.eq_ignore_ascii_case(start) || rule.name == start));
    let (Some((first, _)), Some((index, _))) = (rules().next(), found) else {
        let spellings = rules().map(|(_, rule)| rule.spelling.as_str());
        return Err(job.unknown(None, format!("there is no rule `{start}` to start from"), start, spellings));
    };
    grammar.items[first..=index].rotate_right(1);
    Ok(())
}

fn rule_of(item: &Item) -> Option<&Rule> {
    if let Definition::Rule(rule) = &item.definition { Some(rule) } else { None }
}
