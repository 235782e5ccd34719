//! Makes a failing grammar and input small enough to read.

use crate::grammar::{Branch, Expr, Grammar, Level, Mark, Part, Rule};

/// Simplifies the grammar and the input, step by step, for as long as they still fail.
pub fn shrink(mut grammar: Grammar, mut input: String, fails: impl Fn(&Grammar, &str) -> bool) -> (Grammar, String) {
    loop {
        if let Some(shorter) = shorter_inputs(&input).find(|shorter| fails(&grammar, shorter)) {
            input = shorter;
        } else if let Some(simpler) = grammars(&grammar).into_iter().find(|it| it.is_sound() && fails(it, &input)) {
            grammar = simpler;
        } else {
            return (grammar, input);
        }
    }
}

fn shorter_inputs(input: &str) -> impl Iterator<Item = String> + use<> {
    let chars: Vec<_> = input.chars().collect();
    let length = chars.len();
    let cuts = (1..=length).rev().flat_map(move |cut| (0..=length - cut).map(move |start| (start, start + cut)));
    cuts.map(move |(start, end)| chars[..start].iter().chain(&chars[end..]).collect())
}

fn grammars(grammar: &Grammar) -> Vec<Grammar> {
    let mut simpler = vec![];
    let last = grammar.rules.len() - 1;
    let own_skips = grammar.rules.iter().filter_map(|rule| rule.skip.as_ref()).flatten();
    let mut uses = grammar.exprs().into_iter().chain(&grammar.skip).chain(own_skips);
    if last > 0 && !uses.any(|expr| matches!(expr, Expr::Rule(rule) if *rule == last)) {
        simpler.push(Grammar { rules: grammar.rules[..last].to_vec(), ..grammar.clone() });
    }
    simpler.extend(one_removed(&grammar.skip, 0).map(|skip| Grammar { skip, ..grammar.clone() }));
    simpler.extend(one_changed(&grammar.rules, rules).map(|rules| Grammar { rules, ..grammar.clone() }));
    simpler
}

fn rules(rule: &Rule) -> Vec<Rule> {
    let mut simpler = vec![];
    simpler.extend(rule.skip.is_some().then(|| Rule { skip: None, ..rule.clone() }));
    simpler.extend(rule.labelled.then(|| Rule { labelled: false, ..rule.clone() }));
    simpler.extend(rule.ordered.then(|| Rule { ordered: false, ..rule.clone() }));
    simpler.extend(rule.wrapper.map(|_| Rule { wrapper: None, ..rule.clone() }));
    let fewer = one_removed(&rule.levels, 1).chain(one_changed(&rule.levels, levels));
    simpler.extend(fewer.map(|levels| Rule { levels, ..rule.clone() }));
    simpler
}

fn levels(level: &Level) -> Vec<Level> {
    let unmarked = (level.mark != Mark::Unmarked).then(|| Level { mark: Mark::Unmarked, ..level.clone() });
    branch_lists(&level.branches).map(|branches| Level { mark: level.mark, branches }).chain(unmarked).collect()
}

fn branch_lists(branches: &[Branch]) -> impl Iterator<Item = Vec<Branch>> {
    one_removed(branches, 1).chain(one_changed(branches, |branch| {
        let plain = branch.yields.then(|| branch.expr.clone().into());
        exprs(&branch.expr).into_iter().map(|expr| Branch { expr, yields: branch.yields }).chain(plain).collect()
    }))
}

fn parts(part: &Part) -> Vec<Part> {
    let unglued = part.glued.then(|| Part { glued: false, ..part.clone() });
    exprs(&part.expr).into_iter().map(|expr| Part { expr, glued: part.glued }).chain(unglued).collect()
}

fn exprs(expr: &Expr) -> Vec<Expr> {
    let boxed = |inner: &Expr| exprs(inner).into_iter().map(Box::new);
    let mut simpler: Vec<_> = expr.children().into_iter().cloned().collect();
    match expr {
        Expr::Token(_) | Expr::Line { .. } | Expr::Same(_) | Expr::Take(_) | Expr::After(_) => {
            simpler.push(Expr::EMPTY)
        }
        Expr::Rule(_) => simpler.extend([Expr::EMPTY, Expr::literal("a"), Expr::literal("b")]),
        Expr::Sequence(list) => {
            simpler.extend(one_removed(list, 1).chain(one_changed(list, parts)).map(Expr::Sequence))
        }
        Expr::Choice(branches) => simpler.extend(branch_lists(branches).map(Expr::Choice)),
        Expr::Repeat { item, min, max } => simpler.extend(boxed(item).map(|item| item.repeat(*min, *max))),
        Expr::Separated { item, separator, optional } => {
            let list = |item, separator| Expr::Separated { item, separator, optional: *optional };
            simpler.extend(boxed(item).map(|item| list(item, separator.clone())));
            simpler.extend(boxed(separator).map(|separator| list(item.clone(), separator)));
        }
        Expr::Longest(inner) => simpler.extend(boxed(inner).map(Expr::Longest)),
        Expr::Text(inner) => simpler.extend(boxed(inner).map(Expr::Text)),
        Expr::Enclosed(inner) => simpler.extend(boxed(inner).map(Expr::Enclosed)),
        Expr::Block(inner) => simpler.extend(boxed(inner).map(Expr::Block)),
        Expr::Counted(item, name) => simpler.extend(boxed(item).map(|item| Expr::Counted(item, *name))),
        Expr::Field { name, item, rest, glued } => {
            let field = |item, rest| Expr::Field { name: *name, item, rest, glued: *glued };
            simpler.extend(boxed(item).map(|item| field(item, rest.clone())));
            simpler.extend(boxed(rest).map(|rest| field(item.clone(), rest)));
        }
        Expr::Lazy(_) | Expr::Tighter(_) => {}
        Expr::Except(kept, unless) => {
            simpler.extend(boxed(kept).map(|kept| Expr::Except(kept, unless.clone())));
            simpler.extend(boxed(unless).map(|unless| Expr::Except(kept.clone(), unless)));
        }
        Expr::Lookahead { operand, wanted } => {
            simpler.extend(boxed(operand).map(|operand| Expr::Lookahead { operand, wanted: *wanted }));
        }
    }
    simpler
}

fn one_removed<T: Clone>(items: &[T], fewest: usize) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).filter(move |_| items.len() > fewest).map(|index| [&items[..index], &items[index + 1..]].concat())
}

fn one_changed<T: Clone>(items: &[T], simpler: fn(&T) -> Vec<T>) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).flat_map(move |index| {
        simpler(&items[index]).into_iter().map(move |item| [&items[..index], &[item], &items[index + 1..]].concat())
    })
}
