//! Has the compiler check what an importer made, so that a mistake is shown in the source and not in the output.

use std::collections::HashMap;

use gll_compiler::{Diagnostic, Rejected, Sources};

use crate::job::{Failed, Job};
use crate::model::Grammar;
use crate::print;
use crate::report::Place;

/// Reads `text` as a grammar in the notation that includes no file.
#[expect(clippy::result_large_err, reason = "the success holds a grammar too")]
pub fn load(text: &str) -> Result<gll_compiler::Grammar, Rejected> {
    let refuse = &mut |_: &_| Err("its text is copied to the output, so it cannot include another".to_owned());
    gll_compiler::load(&mut Sources::new(text.to_owned(), Some("tokens.gll".into())), refuse)
}

/// Reports what the notation refuses, such as a rule with no base case. `places` has the source of each name.
pub fn verify(job: &mut Job, grammar: &Grammar, places: &HashMap<String, Place>) -> Result<(), Failed> {
    job.check()?;
    let Err(Rejected { diagnostics, salvaged, .. }) = load(&print::grammar(grammar)) else { return Ok(()) };
    let names = salvaged.rules.iter().map(|rule| &rule.name).chain(salvaged.tokens.iter().map(|token| &token.name));
    let mut starts: Vec<_> = names.filter_map(|it| Some((it.location.start, *places.get(&it.text)?))).collect();
    starts.sort();
    for Diagnostic { location, message, help, .. } in diagnostics {
        let before = &starts[..starts.partition_point(|&(start, _)| start <= location.start)];
        job.error(before.last().map(|&(_, place)| place), message, help.as_deref());
    }
    Err(Failed)
}
