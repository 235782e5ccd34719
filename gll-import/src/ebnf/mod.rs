//! The EBNF of the W3C. A grammar stays over characters, as XML's is, unless it is meant for a lexer.

mod class;
mod lines;
mod production;
mod symbols;
mod syntax;
mod terminals;

use std::collections::HashMap;

use crate::job::{Failed, Job};
use crate::model::{Alternative, Grammar, Item};
use crate::remarks::{Remarks, unmark_c};
use crate::report::Place;
use crate::token_file::TokenFile;
use crate::unfinished::syntax_error;
use crate::verify::verify;
use lines::Page;
use production::{Production, Role};
use symbols::Symbols;

pub fn import(job: &mut Job) -> Result<Grammar, Failed> {
    let token_file = TokenFile::read(job)?;
    let sources = job.sources();
    let files = (0..sources.len()).filter(|&file| sources[file].extension() != "gll");
    let pages: Vec<_> = files.map(|file| (file, lines::take_apart(job, file))).collect();
    let arena = gll::Arena::new();
    let mut parsed = Vec::new();
    for (file, page) in &pages {
        let forest =
            syntax::File::forest(&page.text).map_err(|error| syntax_error(job, *file, &page.text, &error, "::="))?;
        let all = forest.value_in(&arena).map_err(|error| job.syntax_error(*file, &error))?.0;
        if all.is_empty() {
            return Err(job.error(
                Place::new(*file, 0..0),
                "there is no production here",
                "one is written `name ::= …`",
            ));
        }
        parsed.push((*file, page, all, Remarks::new(&page.text, &forest, unmark_c)));
    }

    let heads = parsed.iter().flat_map(|&(file, _, all, _)| all.iter().map(move |it| (file, it)));
    let names = name_all(job, heads, &token_file);
    let (mut productions, mut last_remarks) = (Vec::new(), Vec::new());
    for (file, page, all, mut remarks) in parsed {
        for note in remarks.spans().filter(|span| page.text[span.clone()].starts_with('[')) {
            job.warn(Place::new(file, note), "a constraint is kept as a comment, and is not checked", None);
        }
        let mut symbols = Symbols { job, file, names: &names, token_file: &token_file };
        productions.extend(read(&mut symbols, page, all, &mut remarks));
        last_remarks.extend(remarks.rest());
    }
    job.check()?;

    let places = productions.iter().map(|production| (production.name.clone(), production.place)).collect();
    let mut items = vec![Item::ordered_rules()];
    items.extend(terminals::make_tokens(job, &mut productions, &token_file));
    items.extend(productions.into_iter().flat_map(Production::into_items).chain(last_remarks).chain(token_file.items));
    let grammar = Grammar { items };
    verify(job, &grammar, &places)?;
    Ok(grammar)
}

/// The name of each production, by its spelling.
fn name_all<'a>(
    job: &mut Job,
    productions: impl Iterator<Item = (usize, &'a syntax::Production<'a>)>,
    token_file: &TokenFile,
) -> HashMap<&'a str, String> {
    let (mut names, mut given) = (token_file.names(), HashMap::new());
    for (file, production) in productions {
        let spelling = production.name.value;
        let name = match token_file.exactly(spelling) {
            Some(name) => name.to_owned(),
            None if terminals::is_in_capitals(spelling) => names.token(spelling),
            None => names.rule(spelling),
        };
        if given.insert(spelling, name).is_some() {
            let place = Place::new(file, production.name.span.range());
            job.error(place, format!("`{spelling}` is defined twice"), "join the two with `|`");
        }
    }
    given
}

/// The productions of one file, but for those that the token file replaces.
fn read(symbols: &mut Symbols, page: &Page, all: &[syntax::Production], remarks: &mut Remarks) -> Vec<Production> {
    let mut productions = Vec::new();
    for (index, syntax::Production { name, body }) in all.iter().enumerate() {
        let place = Place::new(symbols.file, name.span.range());
        if symbols.token_file.exactly(name.value).is_some() {
            symbols.job.warn(place, "this production gives way to the one in the `.gll` file", None);
            continue;
        }
        let (apart, above) = remarks.before_rule(place.start);
        let next_production = all.get(index + 1).map_or(page.text.len(), |next| next.name.span.range().start);
        let nexts = body.0.iter().skip(1).map(|next| next.span.range().start).chain([next_production]);
        let alternatives = body.0.iter().zip(nexts).map(|(sequence, next)| Alternative {
            comments: remarks.around(sequence.span.range(), next, Some(place.start)),
            ..symbols.sequence(sequence, 0).into()
        });
        productions.push(Production {
            alternatives: alternatives.collect(),
            name: symbols.names[name.value].clone(),
            spelling: name.value.to_owned(),
            place,
            number: page.numbers.get(&place.start).cloned(),
            remarks: apart,
            above,
            is_past_divider: page.divider.is_some_and(|divider| divider < place.start),
            role: Role::Rule,
        });
    }
    productions
}
