//! Grammars that are meant for a lexer, as SPARQL's and Turtle's are. Their specifications say in prose that the longest
//! terminal wins, that white space and comments may stand between terminals, and which keywords have no letter case.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;
use petgraph::algo::toposort;
use petgraph::graph::DiGraph;

use super::production::{Production, Role};
use super::symbols::{class, set_of};
use crate::job::Job;
use crate::model::{Case, Comments, Definition, Expr, Item};
use crate::token_file::TokenFile;

/// If the grammar is meant for a lexer, makes tokens of its terminals, and gives the items that it then opens with.
pub fn make_tokens(job: &mut Job, productions: &mut [Production], token_file: &TokenFile) -> Vec<Item> {
    let has_divider = productions.iter().any(|production| production.is_past_divider);
    let is_terminal = |it: &Production| if has_divider { it.is_past_divider } else { is_in_capitals(&it.spelling) };
    let (terminals, rules): (Vec<_>, Vec<_>) = (0..productions.len()).partition(|&it| is_terminal(&productions[it]));
    let used: HashSet<_> = rules.iter().flat_map(|&rule| productions[rule].uses().map(str::to_owned)).collect();
    // White space that no rule can reach by itself must be meant for skipping.
    let blank =
        terminals.iter().copied().find(|&it| !used.contains(&productions[it].name) && is_blank(&productions[it]));
    if rules.is_empty() || !(has_divider || blank.is_some() || token_file.has_skip()) {
        return Vec::new();
    }
    let order = match in_order_of_use(productions, &terminals, &used) {
        Ok(order) => order,
        Err((terminal, fault)) => {
            let message = format!("this terminal {fault}, so no terminal is made a token");
            job.warn(productions[terminal].place, message, "define it in a `.gll` file, and import that as well");
            return Vec::new();
        }
    };

    let mut sets = HashMap::new();
    for production in order {
        let production = &mut productions[production];
        production.role = if used.contains(&production.name) { Role::Token } else { Role::Fragment };
        production.rewrite(&mut |symbol| match symbol {
            Expr::Except(..) => set_of(&symbol, &sets).map_or(symbol, |set| class(&set)),
            other => other,
        });
        if production.symbols().any(|symbol| matches!(symbol, Expr::Except(..))) {
            job.warn(production.place, "in a token, `-` tests the longest match and tries no shorter one", None);
        }
        sets.extend(set_of(&production.body(), &sets).map(|set| (production.name.clone(), set)));
    }
    rules.iter().for_each(|&rule| productions[rule].rewrite(&mut keywords));

    let mut items = Vec::new();
    if !token_file.settles_keywords {
        items.push(Item { comments: Comments::above("The longest token wins."), ..Definition::CompetingTokens.into() });
    }
    let mut assumed = "keywords with a capital match in any letter case".to_owned();
    if !token_file.has_skip() {
        let (skip, what) = skip(productions, blank);
        assumed = format!("{what} skipped, and {assumed}");
        items.push(skip);
    }
    let place = productions[terminals.first().copied().unwrap_or(0)].place;
    let help = "the source does not say so: compare it with the prose of the specification";
    job.warn(place, format!("terminals are taken as tokens: {assumed}"), help);
    items
}

pub fn is_in_capitals(spelling: &str) -> bool {
    !spelling.contains(char::is_lowercase)
}

fn is_blank(production: &Production) -> bool {
    production.symbols().all(|symbol| match symbol {
        Expr::Choice(_) | Expr::Sequence(_) | Expr::Repeat { .. } => true,
        _ => set_of(symbol, &HashMap::new())
            .is_some_and(|set| set.iter().all(|range| (range.start()..=range.end()).all(char::is_whitespace))),
    })
}

/// The `skip` item, and what it skips in words.
fn skip(productions: &mut [Production], blank: Option<usize>) -> (Item, &'static str) {
    let space = match blank.map(|blank| &mut productions[blank]) {
        Some(blank) if !may_be_empty(&blank.body(), &HashSet::new()) => {
            blank.role = Role::Token;
            Expr::Name(blank.name.clone())
        }
        _ => Expr::Regex(r"[ \t\r\n]+".to_owned()),
    };
    let mut alternatives = productions.iter().filter(|it| it.role != Role::Fragment).flat_map(|it| &it.alternatives);
    let is_hash = |symbol: &Expr| matches!(symbol, Expr::Literal(text, _) if text.starts_with('#'));
    let opens_token = alternatives.any(|it| is_hash(it.body.children().first().unwrap_or(&&it.body)));
    if opens_token || productions.iter().filter(|it| it.role == Role::Rule).flat_map(Production::symbols).any(is_hash) {
        return (Definition::Skip(vec![space]).into(), "white space is");
    }
    (Definition::Skip(vec![space, Expr::Regex(r"#[^\r\n]*".to_owned())]).into(), "white space and `#` comments are")
}

/// A literal such as `'INSERT DATA'` as its words, in any letter case.
fn keywords(symbol: Expr) -> Expr {
    match symbol {
        Expr::Literal(text, _) if text.contains(|c: char| c.is_ascii_uppercase()) => {
            Expr::sequence(text.split_whitespace().map(|word| Expr::Literal(word.to_owned(), Case::AnyAscii)))
        }
        other => other,
    }
}

/// The `terminals`, each after those that it uses; or one that cannot be a token, and why.
fn in_order_of_use(
    productions: &[Production],
    terminals: &[usize],
    used_by_rules: &HashSet<String>,
) -> Result<Vec<usize>, (usize, &'static str)> {
    let by_name: HashMap<_, _> = productions.iter().map(|production| production.name.as_str()).zip(0..).collect();
    let mut graph = DiGraph::<(), (), usize>::default();
    let nodes: IndexMap<_, _> = terminals.iter().map(|&terminal| (terminal, graph.add_node(()))).collect();
    for (&terminal, &node) in &nodes {
        for used in productions[terminal].uses().filter_map(|name| by_name.get(name)) {
            graph.add_edge(*nodes.get(used).ok_or((terminal, "leads to a rule"))?, node, ());
        }
    }
    let order = toposort(&graph, None).map_err(|cycle| (terminals[cycle.node_id().index()], "goes in a circle"))?;
    let order: Vec<_> = order.iter().map(|node| terminals[node.index()]).collect();

    let mut empty = HashSet::new();
    for &terminal in &order {
        let production = &productions[terminal];
        if may_be_empty(&production.body(), &empty) {
            if used_by_rules.contains(&production.name) {
                return Err((terminal, "can be empty"));
            }
            empty.insert(production.name.as_str());
        }
    }
    Ok(order)
}

fn may_be_empty(symbol: &Expr, empty: &HashSet<&str>) -> bool {
    match symbol {
        Expr::Name(name) => empty.contains(name.as_str()),
        Expr::Sequence(parts) => parts.iter().all(|part| may_be_empty(part, empty)),
        Expr::Choice(branches) => branches.iter().any(|branch| may_be_empty(branch, empty)),
        Expr::Repeat { min: 0, .. } => true,
        Expr::Repeat { item: inner, .. } | Expr::Except(inner, _) => may_be_empty(inner, empty),
        _ => false,
    }
}
