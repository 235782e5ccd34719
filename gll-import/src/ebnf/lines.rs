//! What a specification prints around its productions: their numbers, headings, and where the terminals begin.

use std::collections::{HashMap, HashSet};

use crate::job::Job;
use crate::report::Place;

gll::grammar! {
    token Space = r"\s+";

    /// The start of a production, with its number if it has one.
    #[derive()]
    Head = (number:r"\[[0-9]+[a-z]*\]" gap:Space?)? name:r"[\p{L}_]\w*([-.]\w+)*" Space? "::=";
    /// What comes before the terminals.
    Divider = "@terminals" | "<?TOKENS?>" | "Productions for terminals"i ":"?;
    Heading = r"[\p{L}0-9][\p{L}0-9 .,:-]*";
}

/// A source, taken apart.
#[derive(Default)]
pub struct Page {
    /// Its text with spaces for all that is not EBNF, so that offsets stay as they are.
    pub text: String,
    /// The productions' numbers, by the offset of the name.
    pub numbers: HashMap<usize, String>,
    /// The offset of the line that says that terminals follow.
    pub divider: Option<usize>,
}

/// A line that is not blank, without the white space around it.
struct Line<'a> {
    start: usize,
    text: &'a str,
    is_indented: bool,
    /// The number and the name of the production that it opens, and the offset of the name.
    head: Option<(Option<&'a str>, &'a str, usize)>,
}

pub fn take_apart(job: &mut Job, file: usize) -> Page {
    let source = job.source(file);
    let arena = gll::Arena::new();
    let lines = lines(&source.text, &arena);
    let defined: HashSet<_> = lines.iter().filter_map(|line| Some(line.head?.1)).collect();
    let mut page = Page { text: source.text.clone(), ..Page::default() };
    for (index, line) in lines.iter().enumerate() {
        let precedes_number = lines.get(index + 1).is_some_and(|next| matches!(next.head, Some((Some(_), ..))));
        let has_rule = || line.text.split(' ').all(|word| defined.contains(word));
        let length = if let Some((Some(number), _, name)) = line.head {
            page.numbers.insert(name, number.to_owned());
            number.len()
        } else if Divider::parser().recognize(line.text).is_ok() {
            page.divider = page.divider.or(Some(line.start));
            line.text.len()
        } else if precedes_number && !line.is_indented && Heading::parser().recognize(line.text).is_ok() && !has_rule()
        {
            job.warn(Place::new(file, line.start..line.start + line.text.len()), "this heading is left out", None);
            line.text.len()
        } else {
            continue;
        };
        page.text.replace_range(line.start..line.start + length, &" ".repeat(length));
    }
    page
}

fn lines<'a>(text: &'a str, arena: &'a gll::Arena) -> Vec<Line<'a>> {
    let (mut lines, mut end) = (Vec::new(), 0);
    let mut parser = Head::parser();
    for whole in text.split_inclusive(['\n', '\r']) {
        end += whole.len();
        let unmarked = whole.trim_start_matches('\u{feff}');
        let (start, line) = (end - unmarked.trim_start().len(), unmarked.trim());
        if line.is_empty() {
            continue;
        }
        let is_indented = unmarked.starts_with(char::is_whitespace);
        let head = parser.prefixes(&text[start..]).next().and_then(|forest| forest.ok()?.value_in(arena).ok());
        let head = head.and_then(|Head { number, gap, name }| {
            let (number_length, gap) = (number.map_or(0, str::len), gap.flatten().unwrap_or_default());
            // An indented `[01]` on a line of its own is a class, at the end of the production before.
            let is_class = is_indented && gap.contains(['\n', '\r']);
            (!is_class).then_some((number, name, start + number_length + gap.len()))
        });
        lines.push(Line { start, text: line, is_indented, head });
    }
    lines
}
