//! Random grammars with filters, precedence and overlapping tokens, against the brute-force oracle.

use gll::analysis::Verdict;
use gll_oracle::{Cycles, Grammar, Oracle, inputs, seeds};

use crate::{analysis, parser, superlinear};

fn grammars(count: u64) -> impl Iterator<Item = (u64, Grammar)> {
    let plain = seeds(count).flat_map(|seed| [(seed, gll_oracle::grammar(seed)), (seed, gll_oracle::published(seed))]);
    plain.chain(seeds(count / 2).map(|seed| (seed, gll_oracle::contextual(seed))))
}

/// Whether the oracle finds several trees, if it can tell.
fn is_ambiguous(grammar: &Grammar, input: &str) -> Option<bool> {
    let Some(verdict) = Oracle::new(grammar, input).whole().ok()? else { return Some(false) };
    (verdict.cycles != Cycles::Contested).then_some(verdict.trees.len() > 1 || verdict.cycles == Cycles::Present)
}

#[test]
fn the_oracle_refutes_no_proof_and_no_witness() {
    let (mut all, mut proofs, mut witnesses, mut missed) = (0, 0, 0, 0);
    for (seed, grammar) in grammars(100) {
        let text = grammar.to_string();
        let report = analysis(&text).seed(seed).effort(2000).check();
        all += 1;
        if report.verdict() == Verdict::Ambiguous {
            for witness in report.witnesses() {
                let verdict = is_ambiguous(&grammar, witness);
                assert_ne!(verdict, Some(false), "seed {seed}\n{text}\n{report}");
                witnesses += usize::from(verdict.is_some());
            }
            continue;
        }
        let generated = analysis(&text).seed(seed).sentences(3).take(10).filter(|sentence| sentence.len() <= 10);
        let mut tried = inputs(&grammar, seed, 30, 0..=7).into_iter().chain(generated);
        let counterexample = tried.find(|input| is_ambiguous(&grammar, input) == Some(true));
        if report.verdict() == Verdict::Proved {
            assert_eq!(counterexample, None, "seed {seed}\n{text}");
            proofs += 1;
        }
        missed += usize::from(counterexample.is_some());
    }
    println!("{all} grammars: {proofs} proofs, {witnesses} witnesses confirmed, {missed} ambiguous and missed");
    assert!(proofs * 10 > all && witnesses * 4 > all && missed * 50 < all);
}

#[test]
fn the_oracle_accepts_every_sentence() {
    let (mut all, mut judged) = (0, 0);
    for (seed, grammar) in grammars(40) {
        for sentence in analysis(&grammar.to_string()).seed(seed).sentences(4).take(8) {
            let verdict = Oracle::new(&grammar, &sentence).whole();
            assert!(!matches!(verdict, Ok(None)), "seed {seed}: {sentence:?}\n{grammar}");
            (all, judged) = (all + 1, judged + usize::from(verdict.is_ok()));
        }
    }
    assert!(judged * 2 > all && judged > 0);
}

/// The oracle's inputs are short and few. The parser can try many more, and the search picks them well.
#[test]
fn a_proved_grammar_has_no_ambiguous_sentence() {
    for (seed, grammar) in grammars(50) {
        let text = grammar.to_string();
        if analysis(&text).effort(0).check().verdict() == Verdict::Proved {
            let mut parser = parser(&text);
            let generated = [3, 12].into_iter().flat_map(|size| analysis(&text).seed(seed).sentences(size).take(30));
            for input in generated.flat_map(|it| [it.replace(' ', ""), it]).chain(inputs(&grammar, seed, 100, 0..=14)) {
                assert!(!parser.forest(&input).is_ok_and(|it| it.is_ambiguous()), "seed {seed}: {input:?}\n{text}");
            }
        }
    }
}

/// A grammar of a few rules over three tokens, with no filter and no precedence.
fn plain_grammar(seed: u64) -> String {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let rules = rng.usize(2..=5);
    let rule = |index: usize| {
        let count = rng.usize(1..=3);
        let alternatives = (0..count).map(|alternative| {
            // The first alternative uses only later rules, so that each has a base case.
            let usable = if alternative == 0 { index + 1..rules } else { 0..rules };
            let symbols = (0..rng.usize(..=3)).map(|_| match rng.choice(usable.clone()).filter(|_| rng.bool()) {
                Some(rule) => format!("R{rule}"),
                None => format!("\"{}\"", rng.char('a'..='c')),
            });
            format!("({})", Vec::from_iter(symbols).join(" "))
        });
        format!("R{index} = {};\n", Vec::from_iter(alternatives).join(" | "))
    };
    (0..rules).map(rule).collect()
}

#[test]
fn grammars_that_are_proved_lr_parse_in_linear_steps() {
    let grammars = seeds(150).map(plain_grammar);
    let proved = Vec::from_iter(grammars.filter(|text| analysis(text).effort(0).check().verdict() == Verdict::Proved));
    assert!(proved.len() * 4 > seeds(150).count());
    let faults = Vec::from_iter(proved.iter().filter_map(|text| Some(format!("{text}{}", superlinear(text)?))));
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
