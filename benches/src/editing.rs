//! Trees to walk, and reparsing while somebody types.

use std::hint::black_box;

use gll::forest::Child;
use gll::syntax::{Document, Element, SyntaxTree, Unit};
use gll_java::CompilationUnit;
use tree_sitter::{InputEdit, Point};

use crate::data::{self, File};
use crate::race::{best_of, cpu_time};
use crate::report::{Report, Target};
use crate::{Result, allocations, java};

const PASSES: usize = 3;

/// The size of the file that is typed into.
const BYTES: usize = 250_000;

const METHOD: &str = r#"

    /** Joins the names that are long enough. */
    public static String describe(List<String> names, int least) throws IOException {
        StringBuilder text = new StringBuilder("names: ");
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).length() >= least && !names.get(i).isBlank()) {
                text.append(names.get(i)).append(", "); // keeps the order
            } else {
                skipped[i % 8] += 1;
            }
        }
        return text.length() > 7 ? text.toString() : null;
    }"#;

pub fn run_walks(report: &mut Report) -> Result {
    let Some(jdk) = data::JDK_SOURCE.find(report, "trees to walk") else { return Ok(()) };
    let texts: Vec<_> = java::read_files(&jdk)?.into_iter().map(|file| file.text).collect();
    let (mut to_syntax, mut to_forest, mut sitter) = (CompilationUnit::parser(), CompilationUnit::parser(), sitter()?);
    let over_all = |work: &mut dyn FnMut(&str) -> Result<usize>| {
        Ok(cpu_time(|| texts.iter().map(|text| work(text)).sum::<Result<usize>>())?.0)
    };
    let [syntax, forest, theirs] = best_of(
        PASSES,
        [
            &mut || over_all(&mut |text| Ok(walk_syntax(to_syntax.syntax_tree(text).root()))),
            &mut || over_all(&mut |text| Ok(walk_forest(to_forest.forest(text)?.root()))),
            &mut || over_all(&mut |text| Ok(usize::from(sitter.parse(text, None).is_some()))),
        ],
    )?;
    for (what, ours) in [("a syntax tree", syntax), ("a forest", forest)] {
        let what = format!("java.base: making and walking {what}, against tree-sitter's parse");
        report.speed(&what, &texts, [ours, theirs], Target::AtLeast(3.0));
    }
    Ok(())
}

/// Both walks go from each node to its children, and read every name and text.
fn walk_syntax(node: gll::syntax::Node<'_>) -> usize {
    let children = node.children_with_tokens().map(|child| match child {
        Element::Node(node) => walk_syntax(node),
        Element::Leaf(leaf) => leaf.text().len(),
    });
    node.rule().len() + children.sum::<usize>()
}

fn walk_forest(node: gll::forest::Node<'_>) -> usize {
    let children = node.children().map(|child| match child {
        Child::Node(node) => walk_forest(node),
        Child::Token(token) => token.text().len(),
    });
    node.rule().len() + children.sum::<usize>()
}

pub fn run_typing(report: &mut Report) -> Result {
    let Some(jdk) = data::JDK_SOURCE.find(report, "typing") else { return Ok(()) };
    let files = java::read_files(&jdk)?;
    let File { name, text } = files.iter().min_by_key(|file| file.text.len().abs_diff(BYTES)).ok_or("no files")?;
    let place = middle_method_end(&CompilationUnit::parser().syntax_tree(text)).ok_or("the file has no method")?;
    for (how, closes) in [("brackets closed by the editor", true), ("brackets left open", false)] {
        let keys = keystrokes(place, closes);
        let (mut ours, mut theirs) = (vec![f64::INFINITY; keys.len()], vec![f64::INFINITY; keys.len()]);
        for _ in 0..PASSES {
            type_with_gll(text, &keys, &mut ours)?;
            type_with_tree_sitter(text, &keys, &mut theirs)?;
        }
        for (measure, share) in [("median", 0.5), ("99th percentile", 0.99)] {
            let [ours, theirs] = [&ours, &theirs].map(|times| 1e6 * percentile(times, share));
            let figures = format!("{ours:.0} against {theirs:.0} µs, over {} keys in {name}", keys.len());
            let what = format!("typing, {how}: {measure} against tree-sitter's");
            report.row(&what, &figures, ours / theirs, "x", Target::AtMost(1.0));
        }
    }
    measure_growth(report, text, place)
}

fn sitter() -> Result<tree_sitter::Parser> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_java::LANGUAGE.into())?;
    Ok(parser)
}

fn middle_method_end(tree: &SyntaxTree) -> Option<usize> {
    let ends = tree.root().descendants().filter(|node| node.rule() == "Method").map(|method| method.span().end);
    ends.min_by_key(|end| end.abs_diff(tree.text().len() / 2))
}

/// Where each key puts which text. An editor that `closes` brackets and quotes puts in each closer with its opener, a
/// brace on a line of its own, and lets it be typed over.
fn keystrokes(place: usize, closes: bool) -> Vec<(usize, String)> {
    let (mut keys, mut open) = (Vec::<(usize, String)>::new(), Vec::<(char, usize)>::new());
    for (at, key) in METHOD.char_indices() {
        if let Some((_, opener)) = open.pop_if(|(closer, _)| *closer == key) {
            let start = if key == '}' { METHOD[..at].rfind('\n').unwrap_or(at) } else { at };
            keys.truncate(keys.len() - (at - start));
            keys[opener].1 += &METHOD[start..=at];
        } else {
            let closer = "([{\"".find(key).filter(|_| closes).map(|index| char::from(b")]}\""[index]));
            open.extend(closer.map(|closer| (closer, keys.len())));
            keys.push((place + at, key.into()));
        }
    }
    keys
}

/// Lowers each of `best` to the seconds that its key takes. Those include the errors, repairs and changed ranges.
fn type_with_gll(text: &str, keys: &[(usize, String)], best: &mut [f64]) -> Result {
    let mut document = Document::new(CompilationUnit::parser(), text);
    for ((at, key), best) in keys.iter().zip(best) {
        *best = best.min(cpu_time(|| Ok(document.edit(*at..*at, key)?))?.0);
    }
    let is_right = *document.tree() == CompilationUnit::parser().syntax_tree(document.tree().text());
    if is_right && document.tree().errors().is_empty() { Ok(()) } else { Err("the typed method is misread".into()) }
}

/// The same for the edit of the old tree and the parse. Changing the text and finding its lines are not timed.
fn type_with_tree_sitter(text: &str, keys: &[(usize, String)], best: &mut [f64]) -> Result {
    let (mut parser, mut text) = (sitter()?, text.to_owned());
    let mut tree = parser.parse(&text, None).ok_or("tree-sitter gave no tree")?;
    for (&(at, ref key), best) in keys.iter().zip(best) {
        text.insert_str(at, key);
        let lines = gll::syntax::LineIndex::new(&text);
        let [start, end] = [at, at + key.len()].map(|offset| lines.position(offset, Unit::Utf8));
        let [start, end] = [start, end].map(|position| Point::new(position.line, position.column));
        let edit = InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + key.len(),
            start_position: start,
            old_end_position: start,
            new_end_position: end,
        };
        let (seconds, ()) = cpu_time(|| {
            tree.edit(&edit);
            tree = parser.parse(&text, Some(&tree)).ok_or("tree-sitter gave no tree")?;
            Ok(())
        })?;
        *best = best.min(seconds);
    }
    Ok(())
}

fn percentile(times: &[f64], share: f64) -> f64 {
    let mut times = times.to_vec();
    times.sort_by(f64::total_cmp);
    times[((times.len() - 1) as f64 * share).round() as usize]
}

/// The method is typed and deleted, again and again.
fn measure_growth(report: &mut Report, text: &str, place: usize) -> Result {
    let keys = keystrokes(place, false);
    let megabytes = |rounds| -> Result<f64> {
        let (peak, outcome) = allocations::peak(|| -> Result {
            let mut document = Document::new(CompilationUnit::parser(), text);
            for _ in 0..rounds {
                keys.iter().try_for_each(|(at, key)| document.edit(*at..*at, key).map(drop))?;
                black_box(document.edit(place..place + METHOD.len(), "")?);
            }
            Ok(())
        });
        outcome.map(|()| peak as f64 / 1e6)
    };
    let (once, often) = (megabytes(1)?, megabytes(20)?);
    let figures = format!("{often:.1} MB after {} edits, {once:.1} MB after {}", 20 * keys.len(), keys.len());
    report.row("typing: growth of the peak heap", &figures, often / once, "x", Target::AtMost(1.05));
    Ok(())
}
