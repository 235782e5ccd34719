//! Reads the rules of a yacc file as they stand. `gll import` would settle their conflicts.

use std::collections::BTreeSet;

/// The grammar in the notation, with the start first. Each token is its own name, and a space is skipped.
pub fn to_notation(source: &str) -> String {
    let (declarations, rules) = source.split_once("%%").unwrap();
    let words = words(rules.split("\n%%").next().unwrap());
    let heads = Vec::from_iter((1..words.len()).filter(|&at| words[at] == ":").map(|at| at - 1));
    let names = BTreeSet::from_iter(heads.iter().map(|&at| words[at]));
    let start = declarations.split_once("%start").and_then(|(_, rest)| rest.split_whitespace().next());

    let mut bodies = Vec::<(&str, Vec<&[&str]>)>::new();
    for (&head, end) in heads.iter().zip(heads.iter().skip(1).copied().chain([words.len()])) {
        let alternatives = words[head + 2..end].split(|&word| word == "|");
        match bodies.iter_mut().find(|(name, _)| *name == words[head]) {
            Some((_, known)) => known.extend(alternatives),
            None => bodies.push((words[head], alternatives.collect())),
        }
    }
    bodies.sort_by_key(|&(name, _)| Some(name) != start);

    // The notation refuses a rule that derives no text, and such a rule is in no tree.
    let mut productive = BTreeSet::new();
    let derives = |symbols: &[&str], productive: &BTreeSet<&str>| {
        symbols.iter().all(|symbol| !names.contains(symbol) || productive.contains(symbol))
    };
    while let Some((name, _)) =
        bodies.iter().find(|(name, all)| !productive.contains(name) && all.iter().any(|it| derives(it, &productive)))
    {
        productive.insert(name);
    }

    let symbol = |word: &&str| match names.contains(word) {
        true => format!("R{word}"),
        false => format!("{:?}", word.strip_prefix('\'').map_or(*word, |rest| &rest[..rest.len() - 1])),
    };
    let sequence = |words: &&[&str]| format!("({})", Vec::from_iter(words.iter().map(symbol)).join(" "));
    let rules = bodies.iter().filter(|(name, _)| productive.contains(name)).map(|(name, alternatives)| {
        let alternatives = alternatives.iter().filter(|it| derives(it, &productive)).map(sequence);
        format!("R{name} = {};\n", Vec::from_iter(alternatives).join(" | "))
    });
    String::from_iter(rules) + "competing tokens;\nskip = \" \";\n"
}

/// Names, quoted characters, `:` and `|`, without comments and actions.
fn words(mut rest: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = rest.chars().next() {
        let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let is_name = |c: char| c.is_alphanumeric() || c == '_';
        let (length, is_word) = match first {
            '/' if rest.starts_with("/*") => (through("*/"), false),
            '/' => (through("\n"), false),
            '{' => (through("}"), false),
            '\'' => (2 + rest[2..].find('\'').unwrap() + 1, true),
            _ if is_name(first) => (rest.find(|c| !is_name(c)).unwrap_or(rest.len()), true),
            _ => (first.len_utf8(), matches!(first, ':' | '|')),
        };
        words.extend(is_word.then(|| &rest[..length]));
        rest = &rest[length..];
    }
    words
}
