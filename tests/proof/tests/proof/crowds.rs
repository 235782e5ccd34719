//! Long runs of one phrase, on which crowds are thinned and ordered grammars backtrack far. No oracle can follow.

use gll_oracle::{inputs, seeds};

use crate::answers::Answers;
use crate::search::load;

#[test]
fn a_crowd_that_lives_keeps_every_reading() {
    let grammar = r#"S = (D | F)*; F = "x" D* "{"; D = "x" ";" | "x" "x" ";";"#;
    for (name, mut parser) in gll_proof::interpreted(grammar, "S").unwrap() {
        // The function may start at any of the forty declarations before the second body.
        let input = "xx;".repeat(40) + "x{" + &"xx;".repeat(40) + "{" + &"xx;".repeat(40);
        assert_eq!(parser.forest(&input).unwrap().count(), gll::Count::Finite(40), "{name}");
    }
}

#[test]
fn pumped_sentences_have_the_same_forests_without_optimisations() {
    let mut compared = 0;
    for seed in seeds(250) {
        let grammar = gll_oracle::published(seed);
        let mut backends = load(&grammar).map_err(|it| it.details).unwrap();
        for (index, sentence) in inputs(&grammar, seed, 4, 2..=6).iter().enumerate() {
            let letters: Vec<_> = sentence.chars().collect();
            let (head, rest) = letters.split_at((index / 2).min(letters.len()));
            let (phrase, tail) = rest.split_at((1 + index % 2).min(rest.len()));
            let input: String = [head, &phrase.repeat(16), tail].concat().into_iter().collect();
            if backends[0].1.forest(&input).is_ok_and(|forest| forest.steps() > 20_000) {
                continue;
            }
            let [slow, fast] = [0, 1].map(|index| Answers::new(&mut *backends[index].1, &input, false));
            if let Err(fault) = fast.check(&slow) {
                panic!("seed {seed}, {}:\n{grammar}on {input:?}\n{}", fault.subject, fault.details);
            }
            compared += 1;
        }
    }
    assert!(compared > 0);
}

#[test]
fn a_leap_over_a_tail_loses_no_reading() {
    let tails = [
        r#"T = I T?;"#,
        r#"T = I U?; U = I T?;"#,
        r#"T = I T? | "x" T;"#,
        r#"T = I T? | "x" T !"!";"#,
        r#"T = I > right I T > left T "x" T;"#,
        r#"T = I (T - "x")?;"#,
    ];
    let starts = [r#"S = T I "!";"#, r#"S = T I{1,3} "!";"#, r#"S = T "x"? T "!";"#, r#"ordered S = T I+ "!";"#];
    let run = |length| "(())".repeat(length);
    let inputs = [run(90) + "!", run(45) + "x" + &run(45) + "!", format!("{0}({0}(())!){0}!", run(70)), run(80) + "(!"];
    for (tail, start) in tails.into_iter().flat_map(|tail| starts.map(|start| (tail, start))) {
        let grammar = format!(r#"{start} {tail} I = "(" (I | S)? ")";"#);
        let mut backends = gll_proof::interpreted(&grammar, "S").unwrap();
        for input in &inputs {
            let [slow, fast] = [0, 1].map(|index| Answers::new(&mut *backends[index].1, input, false));
            if let Err(fault) = fast.check(&slow) {
                panic!("{}:\n{grammar}\non {input:?}\n{}", fault.subject, fault.details);
            }
        }
    }
}

/// Each item is parsed in five ways to its end, where four of them die.
#[test]
fn what_dead_threads_leave_does_not_count_against_the_memory() {
    let ways = (1..=5).map(|way| format!(r#"W{way} = "(" W{way}? ")";"#)).collect::<String>();
    let grammar = format!(r#"S = ("x"? W1 "a" | "x"* W2 "b" | W3 "c" | "y"? W4 "d" | "y"* W5 "e")*; {ways}"#);
    let input = ["a", "c", "e"].map(|last| "(".repeat(30) + &")".repeat(30) + last).concat().repeat(500);
    let [mut textbook, mut parser] = ["#![unoptimized]", ""]
        .map(|mode| gll::dynamic::Grammar::new(&format!("{mode} {grammar}")).unwrap().rule("S").unwrap());
    parser = parser.with_limits(gll::Limits::new().memory(120 * input.len()));
    let forest = parser.forest(&input).unwrap();
    assert!(forest.stats().plain_share() < 0.1, "it has to fork to test anything");
    let tree = |forest: gll::Forest<'_, _>| forest.trees().map(|tree| tree.to_string()).collect::<Vec<_>>();
    assert!(tree(forest) == tree(textbook.forest(&input).unwrap()));
}

#[test]
fn a_thinned_crowd_still_knows_its_open_brackets() {
    let grammar = r#"skip = r"\s+"; S = X* G; X = "(" | "a"; G = "(" X* ")";"#;
    let input = "( ".repeat(20) + "a a";
    let backends = gll_proof::interpreted(grammar, "S").unwrap().into_iter();
    let errors: Vec<_> = backends.map(|(_, mut parser)| parser.forest(&input).err().unwrap().to_string()).collect();
    assert!(errors[0].contains("is not closed"), "{}", errors[0]);
    assert_eq!(errors[0], errors[1]);
}

/// Three rules for brackets, of which the first is wanted. The others leave litter, which moves the stack's nodes.
const LITTER: &str = r#"L = L1 "1" | "y"? L2 "2" | "y"* L3 "3"; L1 = "(" L1? ")"; L2 = "(" L2? ")"; L3 = "(" L3? ")";"#;

fn litter(depth: usize) -> String {
    "(".repeat(depth) + &")".repeat(depth) + "1"
}

#[test]
fn crowds_are_told_apart_after_their_nodes_have_moved() {
    let rules = r#"S = (D | F)*; F = "a" L W "A" | "b" L W "B" | "c" L W "C"; W = D+; D = ("a" | "b" | "c") L;"#;
    let (_, mut parser) = gll_proof::interpreted(&format!("{rules} {LITTER}"), "S").unwrap().remove(1);
    for odd_one in 0..60 {
        let kind = |index| if index == odd_one { "c" } else { ["a", "b"][index % 2] };
        let items: String = (0..64).map(|index| kind(index).to_owned() + &litter(1 + index % 7)).collect();
        assert_eq!(parser.forest(&(items + "C")).map(|forest| forest.count()), Ok(gll::Count::Finite(1)), "{odd_one}");
    }
}

#[test]
fn tails_are_leapt_after_their_nodes_have_moved() {
    let grammar = format!(r#"S = (T L "]" | U L ">")*; T = L T?; U = L U?; {LITTER}"#);
    let (_, mut parser) = gll_proof::interpreted(&grammar, "S").unwrap().remove(1);
    for length in 40..70 {
        let list = String::from_iter((0..length).map(|index| litter(14 + index % 5)));
        let count = parser.forest(&format!("{list}]{list}>")).map(|forest| forest.count());
        assert_eq!(count, Ok(gll::Count::Finite(1)), "{length}");
    }
}
