//! Tells a cause from where two readings differ.

use gll_compiler::Grammar;
use gll_compiler::grammar::Pattern;
use gll_parser::forest::{Child, Node, Reading, Token};
use gll_parser::input::Input;
use gll_runtime::ids::TokenId;

use super::Cause;
use crate::catalogue::Catalogue;
use crate::written::AlternativeId;

/// The most nodes to open in search of a difference. It keeps the work for each node small, and ends cycles.
const MOST_NODES: usize = 500;

type Pair<'r, 'f, I> = [&'r Reading<'f, I>; 2];

/// The cause, and the alternatives at fault.
pub fn cause<I: Input + ?Sized>(
    readings: Pair<'_, '_, I>,
    grammar: &Grammar,
    catalogue: &Catalogue,
) -> (Cause, [AlternativeId; 2]) {
    let alternatives = readings.map(|reading| catalogue.alternative(reading.alternative()));
    if let Some(cyclic) = readings.iter().position(|reading| goes_round(reading)) {
        return (Cause::Cycle(alternatives[0].rule), [alternatives[cyclic]; 2]);
    }
    let of_tokens = first_difference(readings, catalogue).and_then(|[(one, one_in), (other, other_in)]| {
        Some((token_cause([one, other], grammar, catalogue)?, sorted([one_in, other_in])))
    });
    of_tokens.unwrap_or_else(|| (rule_cause(readings, alternatives, grammar), sorted(alternatives)))
}

/// Whether the reading's rule is met again below it, over the same text.
fn goes_round<I: Input + ?Sized>(reading: &Reading<'_, I>) -> bool {
    let top = reading.alternative().node();
    let is_whole = |node: &Node<'_, I>| node.span().len() == top.span().len();
    let mut pending: Vec<_> = reading.children().filter_map(Child::node).filter(is_whole).collect();
    for _ in 0..MOST_NODES {
        let Some(node) = pending.pop() else { break };
        if node.rule() == top.rule() {
            return true;
        }
        pending.extend(node.children().filter_map(Child::node).filter(is_whole));
    }
    false
}

/// The first tokens in which the readings differ, each with the alternative that holds it.
fn first_difference<'f, I: Input + ?Sized>(
    readings: Pair<'_, 'f, I>,
    catalogue: &Catalogue,
) -> Option<[(Token<'f, I>, AlternativeId); 2]> {
    let backwards = |reading: &Reading<'f, I>| {
        let alternative = catalogue.alternative(reading.alternative());
        reading.children().rev().filter(|child| !child.span().is_empty()).map(move |child| (child, alternative))
    };
    let mut sides = readings.map(|reading| Vec::from_iter(backwards(reading)));
    for _ in 0..MOST_NODES {
        let (&(one, one_in), &(other, other_in)) = (sides[0].last()?, sides[1].last()?);
        let (side, node) = match (one, other) {
            (Child::Token(a), Child::Token(b)) if (a.span(), a.kind(), a.name()) != (b.span(), b.kind(), b.name()) => {
                return Some([(a, one_in), (b, other_in)]);
            }
            (Child::Node(a), Child::Node(b)) if a.id() != b.id() => {
                if a.span().len() >= b.span().len() {
                    (0, a)
                } else {
                    (1, b)
                }
            }
            (Child::Node(node), Child::Token(_)) => (0, node),
            (Child::Token(_), Child::Node(node)) => (1, node),
            _ => {
                sides.iter_mut().for_each(|side| _ = side.pop());
                continue;
            }
        };
        sides[side].pop();
        sides[side].extend(backwards(&node.readings().next()?));
    }
    None
}

/// There is none for a soft keyword, which is meant to be a name too.
fn token_cause<I: Input + ?Sized>(mut tokens: [Token<'_, I>; 2], grammar: &Grammar, ids: &Catalogue) -> Option<Cause> {
    tokens.sort_by_key(|token| token.span().end);
    let is_same_text = tokens[0].span() == tokens[1].span();
    let [shorter, longer] = tokens.map(|token| ids.token(token));
    let literal = |token: TokenId| match &grammar.tokens[token.index()].pattern {
        Pattern::Literal { bytes, .. } => Some(bytes),
        _ => None,
    };
    let is_word = |token| literal(token).is_some_and(|bytes| bytes.iter().all(u8::is_ascii_alphabetic));
    let name = match (literal(shorter), literal(longer)) {
        (Some(_), None) if is_word(shorter) => Some(longer),
        (None, Some(_)) if is_word(longer) && is_same_text => Some(shorter),
        _ => None,
    };
    match name {
        Some(name) if grammar.tokens[name.index()].word.is_some() => None,
        Some(name) if !grammar.competing => Some(Cause::Keyword(name)),
        _ if is_same_text => Some(Cause::SameText(sorted([shorter, longer]))),
        _ => Some(Cause::Boundary([shorter, longer])),
    }
}

fn rule_cause<I: Input + ?Sized>(readings: Pair<'_, '_, I>, ids: [AlternativeId; 2], grammar: &Grammar) -> Cause {
    let rule = &grammar.rules[ids[0].rule.index()];
    let wrapper = rule.wrapper.map(|wrapper| &*grammar.rules[wrapper.index()].name.text);
    let is_operand = |child: Option<&Child<'_, I>>| {
        child.and_then(|it| it.node()).is_some_and(|it| it.rule() == rule.name.text || Some(it.rule()) == wrapper)
    };
    let [one, other] = readings.map(|it| Vec::from_iter(it.children().filter(|child| !child.span().is_empty())));
    let [ours, theirs] = [&one, &other].map(|children| Vec::from_iter(children.iter().map(|child| child.span())));
    let nests = |left: &[_], right: &[_]| is_operand(left.first()) && is_operand(right.last());
    // The last child of one reading goes on past the child that begins there in the other.
    let swallows = |short: &[Child<'_, I>], long: &[Child<'_, I>]| {
        let Some((Child::Node(last), before @ [_, ..])) = short.split_last() else { return false };
        let is_cut = |inner: Node<'_, I>| inner.rule() == last.rule() && inner.span().start == last.span().start;
        is_operand(short.last())
            && long.len() > short.len()
            && long[before.len()].node().is_some_and(is_cut)
            && long[short.len()].token().is_some()
    };

    if ours != theirs && (nests(&one, &other) || nests(&other, &one)) {
        Cause::Operators(ids[0].rule, sorted(ids.map(|id| id.of(grammar).level)))
    } else if swallows(&one, &other) || swallows(&other, &one) {
        Cause::Dangling(sorted(ids))
    } else if ids[0] != ids[1] {
        Cause::Overlap(sorted(ids))
    } else if ours != theirs {
        Cause::Division(ids[0])
    } else {
        Cause::Twice(ids[0])
    }
}

fn sorted<T: Ord>(mut pair: [T; 2]) -> [T; 2] {
    pair.sort();
    pair
}
