//! What was expected, in few words and in the grammar's own.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gll_runtime::automaton::{Corner, Cursor, SlotId};
use gll_runtime::driver::{Driver, GssId};
use gll_runtime::ids::{Pos, RuleId, TokenId};
use gll_runtime::lexer::Matcher;
use gll_runtime::names::{Names, RuleKind, TokenKind};
use gll_runtime::sort::Arrange;

use crate::collections::{HashSet, sorted_set};
use crate::error::{escaped, quote_text};
use crate::input::Source;

pub(super) const END: &str = "the end of the input";

/// A list of this many is left as it is.
const SHORT: usize = 5;
/// The most that a message lists. [`Error::expected`](crate::error::Error::expected) has them all.
const MOST_LISTED: usize = 8;
/// One word stands in for others only if they are at least this many.
const WORTH_FOLDING: usize = 4;

/// Closing marks, other literals, names, and then the end of the input.
pub(super) fn at(driver: &Driver<'_>, names: &Names, at: Pos) -> Vec<String> {
    let trace = driver.trace();
    let can_end = trace.end_wanted == Some(at);
    let mut starts: Vec<(Option<&str>, String)> = Vec::new();
    for Wanted { word, rule } in wanted(driver, names, at, can_end) {
        let rule = rule.map(|rule| &*names.rules[rule.index()].name);
        match word {
            Word::Description(description) => starts.push((rule, escaped(description))),
            Word::Token(token) => starts.extend(choices(names, token).into_iter().map(|word| (rule, word))),
        }
    }
    for &(_, token) in trace.awaited.iter().filter(|(place, _)| *place == at) {
        starts.extend(choices(names, token).into_iter().map(|word| (None, word)));
    }
    let starts = sorted_set(starts);

    let word = |start: &(_, String)| start.1.clone();
    let mut words = sorted_set(starts.iter().map(word).collect());
    if words.len() > SHORT {
        words.clear();
        for of_one_rule in starts.chunk_by(|a, b| a.0 == b.0) {
            match of_one_rule[0].0 {
                Some(rule) if of_one_rule.len() >= WORTH_FOLDING => words.push(escaped(rule)),
                _ => words.extend(of_one_rule.iter().map(word)),
            }
        }
        words = sorted_set(words);
    }
    if words.len() > MOST_LISTED && words.iter().filter(|word| is_operator(word)).count() >= WORTH_FOLDING {
        // Among so many operators, an opening bracket is a call or an index.
        words.retain(|word| !is_operator(word) && word != "`(`" && word != "`[`");
        words.push("an operator".into());
    }
    let mut words = sorted_set(words);
    words.arrange_by_key(|word| (literal(word).is_none(), !closes(word)));
    words.extend(can_end.then(|| END.into()));
    words
}

/// `a, b or c`. A long list loses the literals that say least about how to go on.
pub(super) fn list(words: &[String]) -> String {
    let mut shown: Vec<&str> = words.iter().map(String::as_str).collect();
    if words.len() > MOST_LISTED {
        let mut ranked: Vec<_> = (0..words.len()).collect();
        ranked.arrange_by_key(|&index| literal(&words[index]).is_some() && !closes(&words[index]));
        ranked.truncate(MOST_LISTED - 2);
        shown = sorted_set(ranked).into_iter().map(|index| shown[index]).collect();
        return format!("{} or one of {} others", shown.join(", "), words.len() - shown.len());
    }
    match &shown[..] {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => shown.concat(),
    }
}

/// What messages call a token.
pub(crate) fn describe(names: &Names, token: TokenId) -> String {
    list(&choices(names, token))
}

/// The one text that `token` matches, but for letter case.
pub(crate) fn spelling(driver: &Driver<'_>, source: Source<'_>, names: &Names, token: TokenId) -> Option<String> {
    let (tables, name) = (driver.tokens(), &names.tokens[token.index()]);
    match tables.matchers.all[tables.tokens[token.index()].matcher.index()] {
        _ if matches!(source, Source::Tokens(_)) => None,
        // A matcher has lost the letter case that the grammar wrote.
        _ if matches!(source, Source::Text(_)) && name.kind == TokenKind::Literal => Some(name.name.as_ref().into()),
        Matcher::Literal(text) | Matcher::AsciiCase(text) | Matcher::AnyCase(text) => {
            String::from_utf8(text.of(&tables.matchers.texts).into()).ok()
        }
        _ => None,
    }
}

fn choices(names: &Names, token: TokenId) -> Vec<String> {
    let token = &names.tokens[token.index()];
    alloc::vec![match (&token.description, token.kind) {
        (Some(choices), TokenKind::Regex) => return choices.lines().map(escaped).collect(),
        (Some(description), _) => escaped(description),
        (None, TokenKind::Literal) => name_literal(&token.name),
        (None, TokenKind::Regex) => format!("text matching {}", quote_text(&token.name)),
        (None, _) => escaped(&token.name),
    }]
}

/// The text in backticks, unless it is blank and would not show.
pub(super) fn name_literal(text: &str) -> String {
    match text {
        " " => "a space".into(),
        "\t" => "a tab".into(),
        "\n" | "\r\n" => "a line break".into(),
        _ => quote_text(text),
    }
}

fn literal(word: &str) -> Option<&str> {
    word.strip_prefix('`')?.strip_suffix('`')
}

fn closes(word: &str) -> bool {
    matches!(literal(word), Some("," | ";" | ")" | "]" | "}"))
}

fn is_operator(word: &str) -> bool {
    // A lone `:` ends something, as in `case 1:`.
    literal(word).is_some_and(|text| text != ":" && text.chars().all(|c| "+-*/%<>=!&|^~?.:".contains(c)))
}

/// A token that was wanted, in the two ways that it can be put.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Wanted<'n> {
    word: Word<'n>,
    /// The outermost rule that would start with it.
    rule: Option<RuleId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Word<'n> {
    /// That of the outermost rule which would start with the token, and has one.
    Description(&'n str),
    Token(TokenId),
}

/// A rule that has taken no text: its call, and its place in that call's frame.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Starting {
    /// The only rule of its frame.
    Alone(GssId, RuleId),
    Corner(GssId, Corner),
}

fn starting(driver: &Driver<'_>, call: GssId, slot: SlotId) -> Vec<Starting> {
    let (automaton, facts) = (driver.automaton(), driver.automaton().slot(slot));
    let corners = automaton.corners(facts.corners).map(|corner| Starting::Corner(call, corner));
    corners.chain(facts.corners.is_empty().then_some(Starting::Alone(call, facts.rule))).collect()
}

fn wanted<'n>(driver: &Driver<'_>, names: &'n Names, at: Pos, can_end: bool) -> Vec<Wanted<'n>> {
    // Puts `inner` in the terms of `rule`, which would start with it. It may be the rule that `call` was made for.
    let within = |rule: RuleId, call: Option<GssId>, inner: Wanted<'n>| {
        let name = &names.rules[rule.index()];
        // "Expected Program" says nothing where the program is complete already.
        let is_complete = can_end && call.is_some_and(|call| driver.callers(call).any(|it| it.gss == GssId::ROOT));
        match name.description.as_deref() {
            Some(description) => Wanted { word: Word::Description(description), rule: None },
            None if name.kind == RuleKind::Named && !is_complete => Wanted { rule: Some(rule), ..inner },
            None => inner,
        }
    };
    let (mut found, mut pending) = (Vec::new(), Vec::new());
    for want in driver.trace().wants.iter().filter(|want| want.at == at && !want.matched) {
        let token = Wanted { word: Word::Token(want.token), rule: None };
        match driver.automaton().slot(want.slot).cursor {
            Cursor::AtStart => pending.extend(starting(driver, want.gss, want.slot).into_iter().map(|it| (it, token))),
            _ => found.push(token),
        }
    }
    let mut seen = HashSet::default();
    while let Some((rule, wanted)) = pending.pop() {
        if !seen.insert((rule, wanted)) {
            continue;
        }
        match rule {
            Starting::Alone(call, rule) => {
                pending.push((Starting::Corner(call, Corner::Exit(0)), within(rule, Some(call), wanted)));
            }
            Starting::Corner(call, Corner::Rule(rule, parents)) => {
                let parents = || driver.automaton().corners(parents);
                let is_goal = parents().any(|parent| matches!(parent, Corner::Exit(_)));
                let wanted = within(rule, is_goal.then_some(call), wanted);
                pending.extend(parents().map(|parent| (Starting::Corner(call, parent), wanted)));
            }
            Starting::Corner(call, Corner::Exit(exit)) => {
                for caller in driver.callers(call) {
                    if caller.gss != GssId::ROOT && driver.start_of(caller.gss) == driver.start_of(call) {
                        pending.extend(
                            starting(driver, caller.gss, caller.slot.by(exit)).into_iter().map(|it| (it, wanted)),
                        );
                    } else {
                        found.push(wanted);
                    }
                }
            }
        }
    }
    found
}
