//! A parser generator in a page, after Tom Ridge: it reads plain BNF, and builds a parser from it.
//!
//! ```sh
//! cargo run --features dynamic --example bnf                  # BNF's own grammar parses itself
//! cargo run --features dynamic --example bnf -- 'E -> E "+" E | ?num?' 1+2+3
//! ```

use std::collections::HashMap;
use std::error::Error;

use gll::Parser;
use gll::dynamic::{Combinator, Piece, Rules, Typed, choice, literal, regex, sequence};

/// BNF in BNF. A symbol is a rule in capitals, a quoted literal, or a `?terminal?` that is built in.
const BNF: &str = r#"RULES -> RULE | RULE ?ws? RULES
RULE -> SYM ?ws? "->" ?ws? ALTS
ALTS -> SYMS | SYMS ?ws? "|" ?ws? ALTS
SYMS -> SYM | SYM ?ws? SYMS
SYM -> ?quoted? | ?capitals? | "?" ?letters? "?""#;

const QUOTED: &str = r#""[^"]*"|'[^']*'"#;
const TERMINALS: [(&str, &str); 5] =
    [("ws", r"\s+"), ("num", "[0-9]+"), ("quoted", QUOTED), ("capitals", "[A-Z]+"), ("letters", "[a-zA-Z]+")];

enum Symbol {
    Rule(String),
    Literal(String),
    Terminal(String),
}

/// A name and its alternatives.
type Production = (String, Vec<Vec<Symbol>>);

/// Nothing ends a rule: only the `->` after a name shows that the next one has begun.
fn productions() -> Piece<Vec<Production>> {
    let (space, name) = (regex(r"\s+").described("a space"), regex("[A-Z]+").described("a name"));
    let symbol = choice([
        name.clone().map(Symbol::Rule),
        regex(QUOTED).described("a literal").map(|text| Symbol::Literal(text[1..text.len() - 1].into())),
        ("?", regex("[a-zA-Z]+"), "?").map(|(_, name, _)| Symbol::Terminal(name)),
    ]);
    let alternatives = symbol.separated1(&space).separated1((&space, "|", &space));
    (name, &space, "->", &space, alternatives).map(|(name, _, _, _, body)| (name, body)).separated1(space)
}

/// A parser for the first rule of `bnf`.
fn generate(bnf: &str) -> Result<Parser<Typed<()>>, Box<dyn Error>> {
    let productions = productions().parser()?.parse(bnf.trim())?;
    let mut rules = Rules::new();
    let mut known = HashMap::new();
    let mut rule = |rules: &mut Rules, name: &String| *known.entry(name.clone()).or_insert_with(|| rules.declare(name));
    for (name, alternatives) in &productions {
        let mut piece = |symbol: &Symbol| match symbol {
            Symbol::Rule(name) => Ok(rule(&mut rules, name).piece()),
            Symbol::Literal(text) if text.is_empty() => Ok(().piece()),
            Symbol::Literal(text) => Ok(literal(text)),
            Symbol::Terminal(name) => match TERMINALS.iter().find(|(known, _)| known == name) {
                Some(&(_, pattern)) => Ok(regex(pattern).named(name).map(drop)),
                None => Err(format!("there is no terminal `?{name}?`")),
            },
        };
        let mut bodies = Vec::new();
        for symbols in alternatives {
            bodies.push(sequence(symbols.iter().map(&mut piece).collect::<Result<Vec<_>, _>>()?).map(drop));
        }
        let head = rule(&mut rules, name);
        rules.define(head, choice(bodies));
    }
    let start = rule(&mut rules, &productions[0].0);
    Ok(rules.parser(start)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let mut next = || arguments.next().unwrap_or_else(|| BNF.into());
    let (bnf, input) = (next(), next());
    let forest = generate(&bnf)?.forest(&input)?;
    println!("trees: {}", forest.count());
    forest.trees().take(10).for_each(|tree| println!("{tree}"));
    Ok(())
}

#[test]
fn accepts_its_own_grammar() {
    let mut parser = generate(BNF).unwrap();
    let forest = parser.forest(BNF).unwrap();
    assert_eq!(forest.count(), gll::Count::Finite(1));
    assert_eq!(forest.to_string().matches(" RULE ").count(), BNF.lines().count());
    assert!(parser.recognize("A -> ").is_err());
}

#[test]
fn generates_parsers_for_ambiguous_and_cyclic_grammars() {
    let count = |bnf, input| generate(bnf).unwrap().forest(input).unwrap().count().to_string();
    assert_eq!(count(r#"E -> E "+" E | ?num?"#, "1+2+3+4"), "5");
    assert_eq!(count(r#"E -> E E E | "1" | """#, "11"), "infinite");
}

#[test]
fn names_a_rule_that_is_missing() {
    let error = generate("A -> B 'x'").unwrap_err().to_string();
    assert!(error.starts_with("the rule `B` is declared but never defined"), "{error}");
}
