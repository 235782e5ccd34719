//! A document that is edited always has the tree that a fresh parse gives.

use std::fmt::Write;

use gll::dynamic::{Grammar, Untyped};
use gll::syntax::{Document, Leaf, SyntaxTree};
use gll::{Limits, Parser, Rule, Span};
use gll_oracle::{Random, contextual, inputs, published, seeds};

mod json {
    gll::grammar! { include "../../../../examples/grammars/json.gll"; }
}

const JAVA: [&str; 3] = [
    include_str!("../../../../examples/java/tests/valid/Statements.java"),
    include_str!("../../../../examples/java/tests/valid/Expressions.java"),
    include_str!("../../../../examples/java/tests/valid/Declarations.java"),
];

#[test]
fn json_follows_edits() {
    for seed in seeds(8) {
        edit_at_random(json::Value::parser(), &json_text(40), seed, 80);
    }
}

#[test]
fn java_follows_edits() {
    let loaded = first_rule(gll_java::GRAMMAR);
    for seed in seeds(8) {
        let text = JAVA[seed as usize % JAVA.len()];
        match seed % 2 {
            0 => edit_at_random(gll_java::CompilationUnit::parser(), text, seed, 50),
            _ => edit_at_random(loaded.clone(), text, seed, 50),
        };
    }
}

#[test]
fn python_follows_edits() {
    let parser = first_rule(include_str!("../../../../examples/python/python.gll"));
    let forms = include_str!("../../../../examples/python/tests/valid/forms.py");
    let nested: String = forms.lines().map(|line| format!("    {line}\r\n")).collect();
    let text = format!("{forms}\n# More of it\nif x:\n{nested}{forms}");
    assert_eq!(parser.clone().syntax_tree(&text).errors(), []);
    let spared: usize = seeds(8).map(|seed| edit_at_random(parser.clone(), &text, seed, 50)).sum();
    assert!(spared > 0);
}

#[test]
fn random_grammars_follow_edits() {
    let (mut edits, mut spared) = (0, 0);
    for seed in seeds(120) {
        let grammar = [published, contextual, gll_oracle::grammar, gll_oracle::grammar][seed as usize % 4](seed);
        let switch = if seed % 5 == 0 { "#![unoptimized]" } else { "" };
        let (newline, end) = if grammar.to_string().contains("newline") { ("newline?", "§\n") } else { ("", "§") };
        let all = format!(r#"{switch} {grammar} All = (R0 "§" {newline} | "«" All "»" {newline})*;"#);
        let Ok(loaded) = Grammar::new(&all) else { continue };
        let mut parser = loaded.rule("All").unwrap();
        let mut items: Vec<_> = inputs(&grammar, seed, 12, 0..=16).into_iter().map(|it| it + end).collect();
        items.retain(|item| parser.syntax_tree(item).errors().is_empty());
        let (random, mut text) = (Random::new(seed), String::new());
        while !items.is_empty() && text.len() < 2000 {
            let group: String = (0..random.below(40)).map(|_| &*items[random.below(items.len())]).collect();
            text += &if end == "§" && random.percent(50) { format!("«{group}»") } else { group };
        }
        // A grammar that takes more than linear time would only make the test slow.
        let limits = Limits::new().steps(20 * text.len() as u64);
        if parser.clone().with_limits(limits).syntax_tree(&text).errors().is_empty() {
            spared += edit_at_random(parser, &text, seed, 24);
            edits += 24;
        }
    }
    assert!(10 * spared > edits, "only {spared} of {edits} edits were spared much work");
}

/// Each grammar reads far ahead in its own way, so that the last character decides how the first one is read.
#[test]
fn an_edit_reaches_back_as_far_as_anything_has_looked() {
    let (words, spaced) = (" ab".repeat(500), format!("{:30}ab", "").repeat(20));
    for (grammar, middle) in [
        (r#"S = (Word | Long | !Long "<" | "!")*; token Long = r"<[a-z ]*!";"#, &words),
        (r#"S = (Word | Long | !Long "<" | "!")*; token Long = "<" (" " | Word - "x")* "!";"#, &words),
        (r#"S = (Word | Long | !Long "<" | "!")*; token Long = "<" &r"[a-z ]*!";"#, &words),
        (r#"S = "<" !(Word* "!") Word* "!"? => No | "<" &(Word* "!") Word* "!" => Yes;"#, &words),
        (r#"S = A Word{20} "!" | B Word{20}; A = "<"; B = "<";"#, &spaced),
        (r#"S = "<" (Words - (Word* "!")) => Open | "<" Word* "!" => Shut; Words = Word* "!"?;"#, &words),
        (r#"S = Start Word*; #[skip(" " | Note)] Start = "<" "("?; Note = "(" r"[a-z ]"* "!";"#, &format!("({words}")),
    ] {
        let grammar = format!(r#"{grammar} skip = " "; #[word] token Word = r"[a-z]+";"#);
        let mut session = Session::new(first_rule(&grammar), &format!("<{middle}"), grammar.clone());
        let end = 1 + middle.len();
        session.edit(end..end, "!");
        session.edit(end..end + 1, "");
    }
}

/// In each, the `x` decides how text a long way after it is read.
#[test]
fn an_edit_reaches_on_as_far_as_a_context_does() {
    let words = "ab ".repeat(400);
    for (grammar, text) in [
        (r#"S = tag:r"[xy]" Word* "<" same(tag);"#, format!("x {words}< x")),
        (
            r#"S = "x" Loose | "y" Tight; #[skip(" " | "!", inherited)] Loose = Tight; Tight = Word*;"#,
            format!("x {words}!a"),
        ),
        (r#"S = Word* ":" block(Word ++ newline);"#, format!("x {words}: a\n{:1204}b", "")),
        (r#"S = (Word | after(r"x[ab ]{0,250}") "!")*;"#, format!("{}x {}!", &words[..120], &words[..240])),
    ] {
        let grammar = format!(r#"{grammar} skip = " "; token Word = r"[a-z]+";"#);
        let mut session = Session::new(first_rule(&grammar), &text, grammar.clone());
        assert_eq!(session.document.tree().errors(), [], "{grammar}");
        let x = text.find('x').unwrap();
        session.edit(x..x + 1, if grammar.contains("block") { "yy" } else { "y" });
        assert_ne!(session.document.tree().errors(), [], "{grammar}");
    }
}

#[test]
fn an_extern_token_may_read_anywhere() {
    let is_last_letter =
        |text: &str, start: usize| (text[start..].get(..1)? == &text[text.len() - 1..]).then_some(start + 1);
    let loader = gll::dynamic::Loader::new().external("Last", is_last_letter);
    let grammar = loader.load(r#"S = (Last | !Last r"[ab]")*; token Last = extern(last);"#).unwrap();
    let mut session = Session::new(grammar.rule("S").unwrap(), &"ab".repeat(1000), "extern".into());
    session.edit(2000..2000, "a");
}

#[test]
fn work_and_memory_do_not_grow_with_the_text_or_the_edits() {
    let text = json_text(2000);
    let place = text.len() / 2 + text[text.len() / 2..].find('\n').unwrap();
    let mut document = Document::new(json::Value::parser(), text);
    let whole = document.stats().unwrap().steps();
    let rounds = [(); 4].map(|()| {
        let typed = r#" {"new": [1, 2]},"#;
        for at in 0..typed.len() {
            let changes = document.edit(place + at..place + at, &typed[at..=at]).unwrap();
            assert!(at + 1 < typed.len() || changes.iter().map(|span| span.len()).sum::<usize>() < 100, "{changes:?}");
        }
        document.edit(place..place + typed.len(), "").unwrap();
        let stats = document.stats().unwrap();
        assert!(100 * stats.steps() < whole, "{} of {whole} steps", stats.steps());
        (stats.nodes(), stats.gss_nodes())
    });
    assert_eq!(rounds[1], rounds[3]);
}

#[test]
fn an_error_at_the_end_of_a_block_costs_no_more_after_many_others() {
    let steps = [20, 2000].map(|methods| {
        let text = format!("class A {{\n{}}}", "    void f() {\n        g(1);\n    }\n".repeat(methods));
        let place = text.rfind(';').unwrap() + 1;
        let mut document = Document::new(gll_java::CompilationUnit::parser(), text);
        document.edit(place..place, " h()").unwrap();
        assert_eq!(document.tree().errors().len(), 1);
        document.stats().unwrap().steps()
    });
    assert!(steps[1] < 2 * steps[0], "{steps:?}");
}

#[test]
fn java_follows_typing_between_brackets() {
    let text = format!("class A {{\n{}}}", "    void f() {\n        g(1);\n    }\n".repeat(60));
    let mut place = text.len() / 2 + text[text.len() / 2..].find(';').unwrap() + 1;
    let mut session = Session::new(gll_java::CompilationUnit::parser(), &text, "typing".into());
    session.edit(place..place, " for ()");
    place += " for (".len();
    for (at, key) in (place..).zip("int i = a.b; i < c ? d : e; i++".chars()) {
        session.edit(at..at, &key.to_string());
    }
}

#[test]
fn a_range_outside_the_text_changes_nothing() {
    let mut document = Document::new(json::Value::parser(), "\"é\"");
    for (start, end) in [(2, 2), (0, 5), (3, 1)] {
        assert!(document.edit(Span { start, end }, "x").is_err());
    }
    assert_eq!(document.tree().text(), "\"é\"");
}

fn first_rule(grammar: &str) -> Parser<Untyped> {
    let grammar = Grammar::new(grammar).unwrap();
    grammar.rule(grammar.rules().next().unwrap()).unwrap()
}

fn json_text(records: usize) -> String {
    let record = |n: usize| {
        format!("  {{\"id\": {n}, \"name\": \"é😀{}\", \"tags\": [true, [{{}}], -1.5e3]}}", "x".repeat(n % 50))
    };
    format!("[\n{}\n]", (0..records).map(record).collect::<Vec<_>>().join(",\n"))
}

/// Types, pastes, deletes and undoes, mostly near the last edit. It counts the edits that took half the steps or fewer.
fn edit_at_random<R: Rule<Input = str>>(parser: Parser<R>, original: &str, seed: u64, count: usize) -> usize {
    let (mut session, random) = (Session::new(parser, original, format!("seed {seed}")), Random::new(seed));
    let boundary = |text: &str, at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let (mut cursor, mut undoing, mut typing, mut spared) = (original.len() / 2, Vec::new(), "".chars(), 0);
    for _ in 0..count {
        let text = session.document.tree().text();
        let from = boundary(original, random.below(original.len() + 1));
        let piece = &original[from..boundary(original, from + random.pick(&[1, 8, 30, 600]))];
        cursor = boundary(text, if random.percent(15) { random.below(text.len() + 1) } else { cursor });
        let undo = if random.percent(20 * undoing.len().min(3)) { undoing.pop() } else { None };
        let is_new = undo.is_none();
        let (range, new) = undo.unwrap_or_else(|| match random.below(8) {
            0 => (cursor..cursor, piece.to_owned()),
            1 => (cursor..boundary(text, cursor + piece.len()), String::new()),
            2 => (boundary(text, cursor.saturating_sub(1))..cursor, String::new()),
            3 => (cursor..cursor, random.pick(&["\"", "/*", "*/", "(", "}", "\n", "\r", " ", "#", "😀"]).into()),
            _ => {
                typing = if typing.as_str().is_empty() { piece.chars() } else { typing.clone() };
                (cursor..cursor, typing.next().into_iter().collect())
            }
        });
        cursor = range.start + new.len();
        undoing.extend(is_new.then(|| (range.start..cursor, text[range.clone()].to_owned())));
        spared += usize::from(session.edit(range, &new));
    }
    spared
}

struct Session<R: Rule> {
    document: Document<R>,
    fresh: Parser<R>,
    /// All that has happened, for the message of a failure.
    log: String,
}

impl<R: Rule<Input = str>> Session<R> {
    fn new(mut fresh: Parser<R>, text: &str, log: String) -> Self {
        let document = Document::new(fresh.clone(), text);
        assert!(*document.tree() == fresh.syntax_tree(text), "{log}: the first tree differs");
        Self { document, fresh, log }
    }

    /// Tells whether it took at most half the steps of a fresh parse.
    fn edit(&mut self, range: std::ops::Range<usize>, new: &str) -> bool {
        write!(self.log, "\n{range:?} {new:?}").unwrap();
        let before = self.document.tree().clone();
        let changes = self.document.edit(range.clone(), new).unwrap();
        let (tree, log) = (self.document.tree(), &self.log);
        let fresh = self.fresh.syntax_tree(tree.text());
        assert_eq!(tree.errors(), fresh.errors(), "{log}");
        if *tree != fresh {
            let (ours, theirs) = (tree.to_string(), fresh.to_string());
            panic!("{log}\nthe trees differ at {:?}", ours.lines().zip(theirs.lines()).find(|(a, b)| a != b));
        }

        let end = range.start + new.len();
        assert!(changes.is_sorted_by(|a, b| a.end < b.start), "{log}\n{changes:?}");
        assert!(changes.iter().any(|it| it.start <= range.start && end <= it.end), "{log}\n{changes:?}");
        for leaf in tree.root().tokens().filter(|leaf| !leaf.span().is_empty()) {
            let start = leaf.span().start;
            if !changes.iter().any(|it| it.range().contains(&start)) {
                let was = if start < end { start } else { start - end + range.end };
                assert!(are_alike(&before, was, leaf), "{log}\n{leaf:?} has changed, outside {changes:?}");
            }
        }
        2 * self.document.stats().unwrap().steps() <= self.fresh.stats().unwrap().steps()
    }
}

fn are_alike(before: &SyntaxTree, offset: usize, leaf: Leaf<'_>) -> bool {
    fn path(leaf: Leaf<'_>) -> impl Iterator<Item = (&str, Option<&str>, Option<&str>)> {
        let nodes = leaf.ancestors().map(|node| (node.rule(), node.label(), node.field_name()));
        [(leaf.text(), leaf.name(), leaf.field_name())].into_iter().chain(nodes)
    }
    before.token_at_offset(offset).is_some_and(|old| path(old).eq(path(leaf)))
}
