//! Random grammars that are well formed, and full of what the notation refuses: empty and recursive tokens, rules that
//! never end, and precedence that makes no sense.

use fastrand::Rng;

/// How a format writes the right side of a rule.
struct Style<'a> {
    atoms: &'a [&'a str],
    /// What may stand around an atom or a group, which is the `@`.
    forms: &'a [&'a str],
    or: &'a str,
    least_symbols: usize,
    depth: usize,
}

impl Style<'_> {
    /// A line for each of the `heads`.
    fn rules(&self, random: &mut Rng, heads: &[&str], end: &str) -> String {
        heads.iter().map(|head| format!("{head} {}{end}\n", self.choice(random, self.depth))).collect()
    }

    fn choice(&self, random: &mut Rng, depth: usize) -> String {
        let alternative = |random: &mut Rng| {
            Vec::from_iter((0..random.usize(self.least_symbols..4)).map(|_| self.symbol(random, depth))).join(" ")
        };
        Vec::from_iter((0..random.usize(1..4)).map(|_| alternative(random))).join(self.or)
    }

    fn symbol(&self, random: &mut Rng, depth: usize) -> String {
        let atom = match random.usize(..4) {
            0 if depth > 0 => format!("({})", self.choice(random, depth - 1)),
            _ => random.choice(self.atoms).unwrap().to_string(),
        };
        if random.bool() { atom } else { random.choice(self.forms).unwrap().replace('@', &atom) }
    }
}

pub fn antlr(random: &mut Rng) -> String {
    let rules = Style {
        atoms: &["a", "x=b", "x+=c", "A", "y=B", "'x'", "~A", ".", "EOF"],
        forms: &["@?", "@*", "@+", "@*?", "@+?", "@??"],
        or: " | ",
        least_symbols: 0,
        depth: 1,
    };
    let tokens = Style { atoms: &["A", "B", "C", "'x'", "'yz'", "'y'", "[x-z]", "~'x'", ".", "EOF"], ..rules };
    let operators = random.choice(["", "", " | a 'x' a", " | 'x' a | a 'y' | <assoc=right> a A a"]).unwrap();
    let rules = rules.rules(random, &["a :"], &format!("{operators} ;")) + &rules.rules(random, &["b :", "c :"], " ;");
    format!("grammar G;\n{rules}{}", tokens.rules(random, &["A :", "B :", "fragment C :"], " ;"))
}

pub fn abnf(random: &mut Rng) -> String {
    let style = Style {
        atoms: &[
            "a", "B", "c", "ALPHA", "LWSP", "\"x\"", "\"\"", "%s\"Y\"", "%x30-39", "%d13.10", "%x80-FF", "<b>", "<?>",
        ],
        forms: &["[@]", "*@", "1*@", "0@", "2@", "*0@", "2*3@", "*2000@"],
        or: " / ",
        least_symbols: 1,
        depth: 2,
    };
    style.rules(random, &["a =", "b =", "c =", "a =/"], "")
}

pub fn ebnf(random: &mut Rng) -> String {
    let rules = Style {
        atoms: &["a", "b", "A", "B", "'x'", "'If'", "\"\"", "[x-z]", "[^x]", "#x20"],
        forms: &["@?", "@*", "@+", "(@ - 'x')", "(@ - A)"],
        or: " | ",
        least_symbols: 1,
        depth: 1,
    };
    let terminals = Style { atoms: &["B", "'x'", "'yz'", "'y'", "''", "[x-z]", "[^x]", "#x20"], ..rules };
    let heading = random.choice(["", "@terminals\n"]).unwrap();
    rules.rules(random, &["a ::=", "b ::="], "") + heading + &terminals.rules(random, &["A ::=", "B ::="], "")
}

pub fn yacc(random: &mut Rng) -> String {
    let mut operators = ["'+'", "'-'", "A", "B"];
    random.shuffle(&mut operators);
    let levels = operators.map(|operator| {
        format!("%{} {operator}\n", random.choice(["left", "right", "nonassoc", "precedence", "token"]).unwrap())
    });
    let style = Style {
        atoms: &["a", "a", "a", "a", "b", "c", "'+'", "'-'", "A", "B", "'x'", "error"],
        forms: &["@", "@", "@", "@", "@", "@[x]", "@ {}"],
        or: random.choice([" | ", " | ", " %prec A | "]).unwrap(),
        least_symbols: 0,
        depth: 0,
    };
    format!("{}%%\n{}", levels.concat(), style.rules(random, &["a :", "a : 'x' |", "b :", "c :"], " ;"))
}
