//! Random grammars with the forms that depend on a context: lines, inherited skips, fields and look-behinds.

use std::iter::repeat_with;

use crate::generate;
use crate::grammar::{Branch, Expr, Grammar, Part, Rule};
use crate::random::Random;
use crate::token::{BLANKS, DIGIT, RECALLING, Token};

const NEWLINE: Expr = Expr::Line { deeper: false };
const INDENT: Expr = Expr::Line { deeper: true };

/// The sound grammar with this seed: another generator's with those forms put in, or one that is built on blocks.
pub fn contextual(seed: u64) -> Grammar {
    let random = Random::new(seed.rotate_left(17) ^ 0xB10C);
    let plain = if random.percent(35) { blocks(&random) } else { generate::grammar(seed) };
    repeat_with(|| dressed(plain.clone(), &random)).find(Grammar::is_sound).expect("the plain one is among them")
}

/// Statements with blocks after them, and brackets around them.
fn blocks(random: &Random) -> Grammar {
    let (lines, item) = (|| Expr::Rule(0), || Expr::Rule(1));
    let block = || Expr::Block(Box::new(lines()));
    let word = || Expr::literal(random.pick(&["a", "a", "b"]));
    let body = || match random.below(9) {
        0..=2 => Expr::sequence([word(), INDENT, block()]),
        3 => Expr::sequence([word(), block()]),
        4 => Expr::sequence([word(), block(), word()]),
        5 => {
            Expr::sequence([word(), INDENT, block(), Expr::sequence([NEWLINE, Expr::literal("c")]).repeat(0, Some(1))])
        }
        6 => Expr::sequence([item(), word()]),
        _ => Expr::Rule(2),
    };
    let items = [Expr::literal("a")].into_iter().chain(repeat_with(body).take(random.within(1..=3)));
    let brackets = Expr::sequence([
        Expr::literal("("),
        random.pick(&[item, || Expr::Rule(1).repeat(1, None)])(),
        Expr::literal(")"),
    ]);
    let rules = vec![
        Rule::plain(vec![
            Expr::Separated { item: Box::new(item()), separator: Box::new(NEWLINE), optional: false }.into(),
        ]),
        Rule::plain(items.map(Branch::from).collect()),
        Rule { skip: Some(any_skip(random)), inherited: true, ..Rule::plain(vec![brackets.into()]) },
    ];
    let skip = [Expr::literal(" "), INDENT].into_iter().filter(|_| random.percent(50)).collect();
    Grammar { rules, skip, word: None, competing: false }
}

fn any_skip(random: &Random) -> Vec<Expr> {
    let all = [Expr::literal(" "), Expr::literal("\n"), Expr::Token(Token::Pattern(&BLANKS[1])), INDENT];
    all.into_iter().zip([60, 50, 25, 10]).filter(|(_, chance)| random.percent(*chance)).map(|(it, _)| it).collect()
}

fn dressed(mut grammar: Grammar, random: &Random) -> Grammar {
    // One or two kinds of form at a time, or hardly any input would be a sentence.
    let [lines, skips, fields] = [35, 35, 45].map(|chance| if random.percent(chance) { 14 } else { 0 });
    let dresser = Dresser { random, lines, fields };
    grammar.competing = false;
    for rule in &mut grammar.rules {
        rule.ordered |= random.percent(8);
        if random.percent(3 * skips) {
            (rule.skip, rule.inherited) = (Some(any_skip(random)), true);
        }
        for Branch { expr, .. } in rule.levels.iter_mut().flat_map(|level| &mut level.branches) {
            dresser.dress(expr, 0);
        }
    }
    grammar
}

struct Dresser<'r> {
    random: &'r Random,
    /// The chance of each kind of form, at each symbol.
    lines: usize,
    fields: usize,
}

impl Dresser<'_> {
    /// `fields` counts those that `expr` can read.
    fn dress(&self, expr: &mut Expr, fields: usize) {
        let random = self.random;
        if fields < 2 && random.percent(self.fields) {
            self.dress(expr, fields + 1);
            return *expr = self.with_field(expr.clone(), fields);
        }
        match expr {
            Expr::Sequence(parts) => parts.iter_mut().for_each(|part| self.dress(&mut part.expr, fields)),
            Expr::Choice(branches) => branches.iter_mut().for_each(|branch| self.dress(&mut branch.expr, fields)),
            Expr::Repeat { item, .. } | Expr::Text(item) | Expr::Longest(item) => self.dress(item, fields),
            Expr::Lookahead { operand, .. } => self.dress(operand, fields),
            Expr::Separated { separator, .. } if random.percent(3 * self.lines) => **separator = NEWLINE,
            Expr::Token(_) if fields > 0 && random.percent(25) => *expr = Expr::Same(random.below(fields)),
            Expr::Token(_) if random.percent(self.fields / 3) => {
                *expr = Expr::Token(Token::Pattern(&RECALLING[random.below(RECALLING.len())]));
            }
            Expr::Token(_) if random.percent(self.lines) => *expr = if random.percent(60) { NEWLINE } else { INDENT },
            _ => {}
        }
        if random.percent(self.lines) {
            *expr = Expr::Block(Box::new(expr.clone()));
        } else if random.percent(self.fields / 3) {
            let after = Expr::After(random.pick(&["a", "b", " ", "ab", "\n"]));
            let test =
                if random.percent(70) { Expr::Lookahead { operand: Box::new(after), wanted: false } } else { after };
            *expr = Expr::sequence([test, expr.clone()]);
        }
    }

    /// `middle`, after a field that it or a later symbol reads.
    fn with_field(&self, middle: Expr, name: usize) -> Expr {
        let (random, digit) = (self.random, Expr::Token(Token::Pattern(&DIGIT)));
        let letters = || Expr::choice(["a", "b"].map(Expr::literal));
        let same = || Expr::Same(name);
        let (item, rest) = match random.below(8) {
            0 => (digit, vec![middle, Expr::Take(name)]),
            1 => (digit, vec![Expr::Counted(Box::new(middle), name)]),
            2 => (letters().repeat(0, Some(2)), vec![middle, same()]),
            3 => (letters(), vec![Expr::Lookahead { operand: Box::new(same()), wanted: false }, middle]),
            4 => (Expr::Rule(0), vec![middle, same().repeat(0, Some(1))]),
            _ => (letters(), vec![middle, same()]),
        };
        let rest = rest.into_iter().map(|expr| Part { expr, glued: random.percent(15) }).collect();
        Expr::Field { name, item: Box::new(item), rest: Box::new(Expr::Sequence(rest)), glued: random.percent(15) }
    }
}
