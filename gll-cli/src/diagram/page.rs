//! The diagrams as a page, with an index and links between the rules.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use gll_compiler::grammar::{Attribute, ExprKind, Grammar, Rule, Skip};

use super::track::Tracks;
use super::{STYLE, sized};
use crate::escape::markup;
use crate::grammar_file::GrammarFile;
use crate::html;

/// For each rule and named token, the drawn rules that use it.
type Users<'g> = BTreeMap<&'g str, BTreeSet<&'g str>>;

pub fn page(file: &GrammarFile, drawn: &[bool]) -> String {
    let grammar = &file.grammar;
    let rules: Vec<_> =
        grammar.rules.iter().zip(drawn).filter_map(|(rule, is_drawn)| is_drawn.then_some(rule)).collect();
    let tokens = grammar.tokens.iter().filter(|it| it.has_item()).map(|it| ("token", &it.name, it.definition));
    let tokens: Vec<_> =
        tokens.chain(grammar.fragments.iter().map(|it| ("fragment", &it.name, it.definition))).collect();
    let (tracks, users) = (Tracks { file, linked: Some(drawn) }, users(grammar, &rules));

    // A page may be published, so it leaves out the folders.
    let title = file.name.rsplit(std::path::is_separator).next().unwrap_or_default();
    let mut page = html::opening(title, &[STYLE, include_str!("page.css")].concat());
    _ = write!(page, "<nav><h2>Rules</h2>{}", links(rules.iter().map(|rule| &*rule.name.text), "\n"));
    if !tokens.is_empty() {
        _ = write!(page, "<h2>Tokens</h2>{}", links(tokens.iter().map(|(_, name, _)| &*name.text), "\n"));
    }
    _ = writeln!(page, "</nav>\n<main><h1>{}</h1>", markup(title));
    if grammar.competing {
        page += "<p>The tokens compete: the longest match wins, and then the earlier definition.</p>\n";
    }
    for rule in rules {
        page += &section(&rule.name.text, &rule_body(rule, &tracks), &users);
    }
    if grammar.skips[0] != Skip::default() {
        page += &section(
            "skip",
            &format!("<p>What may stand between tokens.</p>{}", sized(tracks.skip(&grammar.skips[0]))),
            &users,
        );
    }
    for (word, name, definition) in tokens {
        page += &section(&name.text, &format!("<pre>{word} {}</pre>", markup(file.sources.text(definition))), &users);
    }
    page + "</main>\n" + html::CLOSING
}

fn users<'g>(grammar: &'g Grammar, rules: &[&'g Rule]) -> Users<'g> {
    let mut users = Users::new();
    for rule in rules {
        for alternative in &rule.alternatives {
            alternative.body.visit(&mut |expr| {
                let used = match expr.kind {
                    ExprKind::Rule(used) => &grammar.rules[used.index()].name,
                    ExprKind::Token(used) if grammar.tokens[used.index()].has_item() => {
                        &grammar.tokens[used.index()].name
                    }
                    _ => return,
                };
                users.entry(&used.text).or_default().insert(&rule.name.text);
            });
        }
    }
    users
}

fn section(name: &str, body: &str, users: &Users<'_>) -> String {
    let used_by =
        |users: &BTreeSet<&str>| format!("<p class=\"users\">Used by {}</p>", links(users.iter().copied(), ", "));
    let footer = users.get(name).map(used_by).unwrap_or_default();
    format!("<section id=\"{0}\"><h2>{0}</h2>{body}{footer}</section>\n", markup(name))
}

fn rule_body(rule: &Rule, tracks: &Tracks<'_>) -> String {
    let docs =
        rule.attributes.iter().filter_map(|it| if let Attribute::Doc(line) = it { Some(line.trim()) } else { None });
    let docs = docs.collect::<Vec<_>>().join("\n");
    let mut body: String = docs.split_terminator("\n\n").map(paragraph).collect();
    body += &sized(tracks.rule(rule)).to_string();
    let skips = &tracks.file.grammar.skips;
    match &skips[rule.skip.index()] {
        skip if *skip == skips[0] => body,
        skip if *skip == Skip::default() => body + "<p>It skips nothing between its tokens.</p>",
        skip => format!("{body}<p>Between its tokens it skips:</p>{}", sized(tracks.skip(skip))),
    }
}

/// Of Markdown, only `code` is set apart.
fn paragraph(text: &str) -> String {
    let piece = |(index, piece)| if index % 2 == 0 { markup(piece) } else { format!("<code>{}</code>", markup(piece)) };
    format!("<p>{}</p>", text.replace('\n', " ").split('`').enumerate().map(piece).collect::<String>())
}

fn links<'n>(names: impl Iterator<Item = &'n str>, separator: &str) -> String {
    names.map(|name| format!("<a href=\"#{0}\">{0}</a>", markup(name))).collect::<Vec<_>>().join(separator)
}
