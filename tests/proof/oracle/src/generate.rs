//! Random grammars. Each draws a few features and leaves out the rest, so that every pair of
//! features meets often, and often with nothing else in the way.

use std::cell::{Cell, RefCell};

use crate::grammar::{Branch, Expr, Grammar, Level, Mark, Part, Rule};
use crate::random::Random;
use crate::token::{BLANKS, PATTERNS, Token};

const LETTERS: [&str; 7] = ["a", "b", "c", "d", "e", "f", "g"];
const OPERATORS: [&str; 7] = ["+", "*", "-", "!", "^", "?", ":"];

/// The sound grammar with this seed.
pub fn grammar(seed: u64) -> Grammar {
    first_sound(&Generator::new(seed))
}

/// One in the style of an RFC: lists of lists over a few characters, with no skipping and little left recursion.
pub(crate) fn over_characters(seed: u64) -> Grammar {
    let usual = Generator::new(seed);
    let (rules, letters) = (usual.random.within(2..=5), usual.random.within(2..=4));
    let (filters, overlapping) = (usual.filters / 3, usual.overlapping / 3);
    let bare = Generator { skipping: false, words: false, glue: 0, operators: 0, preference: 0, ..usual };
    first_sound(&Generator { rules, letters, filters, overlapping, groups: 45, downwards: 90, ..bare })
}

fn first_sound(generator: &Generator) -> Grammar {
    let worth_trying = |grammar: &Grammar| grammar.exprs().len() > 4 && reaches_all(grammar, generator.rules);
    let mut grammars = std::iter::repeat_with(|| generator.grammar());
    grammars.find(|grammar| worth_trying(grammar) && grammar.is_sound()).expect("the search has no end")
}

/// Whether each of the first `count` rules but the start is named by an earlier one.
fn reaches_all(grammar: &Grammar, count: usize) -> bool {
    (1..count).all(|rule| {
        let mut earlier = grammar.rules[..rule].iter().flat_map(Rule::bodies).flat_map(Expr::descendants);
        earlier.any(|expr| matches!(expr, Expr::Rule(named) if *named == rule))
    })
}

/// Fields that are not counts are chances, in percent.
struct Generator {
    random: Random,
    rules: usize,
    /// Few letters make a grammar ambiguous. Many make it nearly deterministic, which optimisations look for.
    letters: usize,
    /// That a simple symbol is a rule.
    calls: usize,
    /// That an alternative opens with a token.
    guarded: usize,
    empty: usize,
    groups: usize,
    filters: usize,
    /// That a filter tests a few tokens, which a lookahead set can nearly stand in for.
    phrases: usize,
    /// That an alternative opens as an earlier one does, in this rule or another.
    shared: usize,
    preference: usize,
    overlapping: usize,
    operators: usize,
    glue: usize,
    /// That a call is of a later rule, or else a token.
    downwards: usize,
    skipping: bool,
    words: bool,
    /// The rule in hand.
    current: Cell<usize>,
    /// The alternatives of the grammar in hand.
    written: RefCell<Vec<Vec<Expr>>>,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let random = Random::new(seed);
        let sometimes = |how_often, chance| if random.percent(how_often) { chance } else { 0 };
        let skipping = random.percent(35);
        Self {
            rules: random.pick(&[1, 2, 2, 3, 3, 4, 4, 5]),
            letters: random.pick(&[1, 2, 2, 3, 3, 5, 7]),
            calls: random.pick(&[25, 40, 55]),
            guarded: sometimes(35, 75),
            empty: sometimes(50, 15),
            groups: sometimes(60, 25),
            filters: sometimes(40, 20),
            phrases: sometimes(60, 65),
            shared: sometimes(40, 50),
            preference: sometimes(25, 45),
            overlapping: sometimes(35, 45),
            operators: sometimes(40, 70),
            glue: if skipping { sometimes(50, 25) } else { 0 },
            words: random.percent(if skipping { 25 } else { 4 }),
            downwards: 0,
            current: Cell::new(0),
            skipping,
            random,
            written: RefCell::default(),
        }
    }

    fn grammar(&self) -> Grammar {
        self.written.take();
        let mut rules: Vec<_> = (0..self.rules).map(|index| self.rule(index)).collect();
        let mut skip = vec![];
        if self.skipping {
            let comment = self.random.percent(25).then_some(rules.len());
            skip = self.skip(comment);
            for rule in &mut rules {
                rule.skip = self.random.percent(30).then(|| self.skip(comment));
            }
            rules.extend(comment.map(comment_rule));
        }
        let mut grammar = Grammar { rules, skip, word: None, competing: !self.words && self.random.percent(15) };
        if self.words {
            let has_keyword = grammar.tokens().iter().any(|token| matches!(token, Token::Literal("a")));
            grammar.word = Some(if has_keyword && self.random.percent(40) { vec!["a"] } else { vec![] });
        }
        grammar
    }

    fn skip(&self, comment: Option<usize>) -> Vec<Expr> {
        let blank = |index: usize| Expr::Token(Token::Pattern(&BLANKS[index]));
        let mut skip = match self.random.below(8) {
            0 => vec![],
            1 => vec![Expr::literal("_")],
            2 => vec![Expr::literal(" "), blank(1)],
            3 | 4 => vec![blank(0)],
            _ => vec![Expr::literal(" ")],
        };
        skip.extend(comment.filter(|_| self.random.percent(70)).map(Expr::Rule));
        skip
    }

    fn rule(&self, index: usize) -> Rule {
        self.current.set(index);
        let rule = if index > 0 && index + 1 == self.rules && self.random.percent(self.phrases / 2) {
            Rule::plain(self.branches(1, 3, || self.phrase()))
        } else if self.random.percent(if index == 0 { self.operators } else { self.operators / 2 }) {
            self.operator_rule(index)
        } else if index > 0 && self.random.percent(self.operators) {
            // Part of another rule's operators, so that precedence has to reach through this one.
            Rule::plain(self.branches(1, 2, || self.operator(self.random.below(index))))
        } else {
            Rule::plain(self.branches(1, 4, || self.alternative()))
        };
        Rule { labelled: self.random.percent(60), ..rule }
    }

    fn operator_rule(&self, index: usize) -> Rule {
        let marks = [Mark::Left, Mark::Left, Mark::Left, Mark::Right, Mark::Right, Mark::None, Mark::Unmarked];
        let level =
            |_| Level { mark: self.random.pick(&marks), branches: self.branches(1, 2, || self.operator(index)) };
        let mut levels: Vec<_> = (0..self.random.within(1..=3)).map(level).collect();
        let atoms = self.branches(1, 2, || if self.random.percent(80) { self.token() } else { self.alternative() });
        if self.random.percent(80) {
            levels.insert(0, Level { mark: Mark::Unmarked, branches: atoms });
        } else {
            let level = self.random.below(levels.len());
            levels[level].branches.extend(atoms);
        }
        Rule { levels, ..Rule::default() }
    }

    /// An operator of `rule`, now and then with something optional or a filter at an edge.
    fn operator(&self, rule: usize) -> Expr {
        let operand = || match self.random.below(100) {
            0..8 => self.call(),
            8..30 if self.random.percent(self.groups * 2) => self.compound(Expr::Rule(rule), 1),
            30..50 if self.random.percent(self.filters * 2) => self.filter(Expr::Rule(rule), 1),
            _ => Expr::Rule(rule),
        };
        let sign = || match self.random.below(100) {
            0..5 => self.symbol(1),
            _ => Expr::literal(self.random.pick(&OPERATORS[..self.letters.max(2)])),
        };
        let mut symbols = match self.random.below(20) {
            0..7 => vec![operand(), sign(), operand()],
            7..10 => vec![sign(), operand()],
            10..13 => vec![operand(), sign()],
            13 => vec![operand(), operand()],
            14 => vec![operand(), sign(), operand(), sign(), operand()],
            15 => vec![sign(), operand(), sign(), operand()],
            16 => vec![operand(), sign(), operand(), sign()],
            17 => vec![Expr::literal("("), operand(), Expr::literal(")")],
            _ => vec![self.call()],
        };
        for at_start in [true, false] {
            if self.random.percent((self.empty + self.filters) / 2) {
                let edge = match self.random.below(3) {
                    0 => self.call(),
                    1 if self.filters > 0 => Expr::Lookahead { operand: self.test(sign()), wanted: false },
                    _ => sign().repeat(0, Some(1)),
                };
                symbols.insert(if at_start { 0 } else { symbols.len() }, edge);
            }
        }
        self.sequence(symbols)
    }

    fn alternative(&self) -> Expr {
        if self.random.percent(self.empty) {
            return Expr::EMPTY;
        }
        let length = self.random.pick(&[1, 1, 1, 2, 2, 2, 3, 3, 4]);
        let mut symbols = self.shared_prefix();
        for index in symbols.len()..length.max(symbols.len() + self.random.below(2)) {
            symbols.push(if index == 0 && self.random.percent(self.guarded) { self.token() } else { self.symbol(2) });
        }
        self.written.borrow_mut().push(symbols.clone());
        self.sequence(symbols)
    }

    fn shared_prefix(&self) -> Vec<Expr> {
        let written = self.written.borrow();
        if written.is_empty() || !self.random.percent(self.shared) {
            return vec![];
        }
        let earlier = &written[self.random.below(written.len())];
        earlier[..self.random.within(1..=earlier.len().min(3))].to_vec()
    }

    /// One to three tokens, of which a later one may be optional.
    fn phrase(&self) -> Expr {
        let token = |index| match self.token() {
            token if index > 0 && self.random.percent(15) => token.repeat(0, Some(1)),
            token => token,
        };
        self.sequence((0..self.random.pick(&[1, 2, 2, 3])).map(token).collect())
    }

    /// What a filter tests in place of `otherwise`. The last rule is often made of phrases.
    fn test(&self, otherwise: Expr) -> Box<Expr> {
        Box::new(match self.random.below(6) {
            _ if !self.random.percent(self.phrases) => otherwise,
            0 => self.phrase(),
            1 => Expr::choice([self.phrase(), self.phrase()]),
            // A lookahead for one token becomes part of the choice at a branch.
            2 | 3 => self.pattern(),
            _ => Expr::Rule(self.rules - 1),
        })
    }

    fn symbol(&self, depth: usize) -> Expr {
        if depth > 0 && self.random.percent(self.groups) {
            self.compound(self.inner(depth - 1), depth - 1)
        } else if depth > 0 && self.random.percent(self.filters) {
            self.filter(self.inner(depth - 1), depth - 1)
        } else if self.random.percent(self.calls) {
            self.call()
        } else {
            self.token()
        }
    }

    fn inner(&self, depth: usize) -> Expr {
        if self.random.percent(25) {
            self.sequence(vec![self.symbol(depth), self.symbol(depth)])
        } else {
            self.symbol(depth)
        }
    }

    /// A repetition or a choice, made of `first`.
    fn compound(&self, first: Expr, depth: usize) -> Expr {
        match self.random.below(16) {
            0..3 => first.repeat(0, Some(1)),
            3..6 => first.repeat(0, None),
            6..8 => first.repeat(1, None),
            8 => {
                let (min, max) = self.random.pick(&[(0, 2), (1, 2), (2, 2), (2, 3), (1, 3)]);
                first.repeat(min, Some(max))
            }
            9..11 => {
                let separator = Box::new(self.symbol(depth));
                Expr::Separated { item: Box::new(first), separator, optional: self.random.percent(50) }
            }
            11 if self.random.percent(30) => Expr::Text(Box::new(first)),
            _ => {
                let other = || if self.random.percent(self.empty) { Expr::EMPTY } else { self.inner(depth) };
                let mut branches = self.branches(2, 3, other);
                let index = self.random.below(branches.len());
                branches[index].expr = first;
                Expr::Choice(branches)
            }
        }
    }

    fn filter(&self, operand: Expr, depth: usize) -> Expr {
        match self.random.below(10) {
            0..4 => Expr::Lookahead { operand: self.test(operand), wanted: self.random.percent(35) },
            4..7 => Expr::Except(Box::new(operand), self.test(self.inner(depth))),
            7 => Expr::Longest(Box::new(operand.repeat(self.random.below(2), None))),
            _ => Expr::Longest(Box::new(operand)),
        }
    }

    fn call(&self) -> Expr {
        match self.current.get() + 1 {
            _ if self.downwards == 0 || !self.random.percent(self.downwards) => {
                Expr::Rule(self.random.below(self.rules))
            }
            later if later < self.rules => Expr::Rule(self.random.within(later..=self.rules - 1)),
            _ => self.token(),
        }
    }

    fn token(&self) -> Expr {
        if self.words && self.random.percent(35) {
            Expr::Token(Token::Word)
        } else if !self.random.percent(self.overlapping) {
            Expr::literal(self.random.pick(&LETTERS[..self.letters]))
        } else if self.random.percent(55) {
            self.pattern()
        } else if self.random.percent(12) {
            Expr::Token(Token::AnyCase(self.random.pick(&["b", "aB", "Ab"])))
        } else {
            Expr::literal(self.random.pick(&["aa", "ab", "ab", "ba", "abc", "a ", " ", "é"]))
        }
    }

    fn pattern(&self) -> Expr {
        Expr::Token(Token::Pattern(&PATTERNS[self.random.below(PATTERNS.len())]))
    }

    fn sequence(&self, mut symbols: Vec<Expr>) -> Expr {
        if symbols.len() == 1 {
            return symbols.remove(0);
        }
        let part = |(index, expr)| Part { expr, glued: index > 0 && self.random.percent(self.glue) };
        Expr::Sequence(symbols.into_iter().enumerate().map(part).collect())
    }

    fn branches(&self, fewest: usize, most: usize, expr: impl Fn() -> Expr) -> Vec<Branch> {
        let branch = |index| Branch { expr: expr(), yields: index > 0 && self.random.percent(self.preference) };
        (0..self.random.within(fewest..=most)).map(branch).collect()
    }
}

/// A comment that nests.
fn comment_rule(index: usize) -> Rule {
    let body = Expr::choice([Expr::Rule(index), Expr::literal("x")]).repeat(0, None);
    Rule::plain(vec![Expr::sequence([Expr::literal("<"), body, Expr::literal(">")]).into()])
}
