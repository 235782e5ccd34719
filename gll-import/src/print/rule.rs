//! Lays out a rule: on one line if it is short and plain, or else with a line for each alternative.

use super::quote;
use super::symbols::{Binding, Layout, WIDTH, column, new_line};
use crate::model::{Alternative, Associativity, Rule};

/// After a longer head, the alternatives start on the next line.
const LONGEST_HEAD: usize = 24;
/// Labels line up, but for those of alternatives that end past this column.
const LAST_LABEL_COLUMN: usize = 80;

/// An alternative, with the sign and the word that come before it.
struct Row<'a> {
    opening: String,
    body: Layout,
    alternative: &'a Alternative,
}

/// Writes `rule` with its `;`. The last alternative's comments follow that, so the line may end in a comment.
pub fn write(out: &mut String, rule: &Rule) {
    let ordered = if rule.is_ordered { "ordered " } else { "" };
    let wrapper = rule.wrapper.as_ref().map(|name| format!(" in {name}")).unwrap_or_default();
    let head = format!("{ordered}{}{wrapper}", rule.name);
    out.push_str(&head);

    let rows = rows(rule);
    let is_plain = |Row { opening, alternative, .. }: &Row| {
        matches!(opening.as_str(), "= " | "| ") && alternative.label.is_none() && alternative.comments.is_empty()
    };
    let width = column(out) + rows.iter().map(|row| " | ".len() + row.body.width()).sum::<usize>();
    let is_list = rows.iter().all(|row| matches!(row.body, Layout::Text(_)));
    let is_short = width < WIDTH && (rows.len() <= 2 || is_list || width <= LAST_LABEL_COLUMN);
    if rows.iter().all(is_plain) && (is_short || (is_list && rows.len() > 8)) {
        out.push_str(" = ");
        Layout::Branches(rows.into_iter().map(|row| row.body).collect()).write(out);
        return out.push(';');
    }

    let hangs = column(out) > LONGEST_HEAD || rows.first().is_some_and(|it| !it.alternative.comments.above.is_empty());
    let indent = if hangs { 4 } else { column(out) + 1 };
    let ends = rows.iter().filter(|row| row.alternative.label.is_some());
    let ends = ends.map(|row| indent + row.opening.len() + row.body.width());
    let label_column = ends.filter(|&end| end <= LAST_LABEL_COLUMN).max().unwrap_or(0);
    for (index, Row { opening, body, alternative }) in rows.iter().enumerate() {
        for line in alternative.comments.above.iter().flat_map(|comment| quote::comment(comment)) {
            new_line(out, indent);
            out.push_str(&line);
        }
        if index > 0 || hangs {
            new_line(out, indent)
        } else {
            out.push(' ')
        }
        out.push_str(opening);
        body.write(out);
        if let Some(label) = &alternative.label {
            out.push_str(&format!("{} => {label}", " ".repeat(label_column.saturating_sub(column(out)))));
        }
        if index + 1 == rows.len() {
            out.push(';');
        }
        write_beside(out, &alternative.comments.beside);
    }
}

/// Writes comments at the end of the line, with their further lines under the first.
pub fn write_beside(out: &mut String, comments: &[String]) {
    let indent = column(out) + 1;
    for (index, line) in comments.iter().flat_map(|comment| quote::comment(comment)).enumerate() {
        if index > 0 {
            new_line(out, indent)
        } else {
            out.push(' ')
        }
        out.push_str(&line);
    }
}

fn rows(rule: &Rule) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for level in &rule.levels {
        let word = match level.associativity {
            Some(Associativity::Left) => "left ",
            Some(Associativity::Right) => "right ",
            Some(Associativity::None) => "none ",
            None => "",
        };
        for (index, alternative) in level.alternatives.iter().enumerate() {
            let opening = match index {
                0 => format!("{} {word}", if rows.is_empty() { '=' } else { '>' }),
                _ => format!("{}{} ", " ".repeat(word.len()), if alternative.yields { '/' } else { '|' }),
            };
            rows.push(Row { opening, body: Layout::of(&alternative.body, Binding::Sequence), alternative });
        }
    }
    rows
}
