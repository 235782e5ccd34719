//! Writes each input's result in the chosen format.

use gll::{Error, Forest, Rule, forest};

use super::content::{Content, Input};
use super::fault::{Fault, FaultKind};
use super::outbox::Outbox;
use super::page;
use super::record::Record;
use crate::arguments::{Format, Parse};
use crate::escape::visible;
use crate::json;
use crate::message::{Level, Message, counted};

pub struct Printer {
    /// There is none under `--quiet`.
    format: Option<Format>,
    max_trees: Option<usize>,
    by_line: bool,
    several_sources: bool,
}

impl Printer {
    pub fn new(arguments: &Parse, several_sources: bool) -> Self {
        let format = (!arguments.quiet).then_some(arguments.format);
        Self { format, max_trees: arguments.limits.max_trees, by_line: arguments.lines, several_sources }
    }

    /// What comes before the first input.
    pub fn opening(&self) -> String {
        if self.format == Some(Format::Html) { page::opening() } else { String::new() }
    }

    /// What comes after the last input.
    pub fn closing(&self) -> String {
        if self.format == Some(Format::Html) { page::closing() } else { String::new() }
    }

    /// Prints an input that has a forest. It fails if that passes a limit.
    pub fn forest<R: Rule<Input: Content>>(
        &self,
        input: &Input<'_, R::Input>,
        forest: &Forest<'_, R>,
        faults: &[Fault],
        outbox: &mut Outbox<'_>,
    ) -> Result<(), Error> {
        let text = match self.format {
            None => return Ok(()),
            Some(Format::Trees) => return self.trees(input, forest, outbox),
            Some(Format::Forest) => self.heading(input, "") + &forest.render(forest::Format::Snapshot)?,
            Some(Format::Dot) => self.heading(input, "// ") + forest.render(forest::Format::Dot)?.trim_end(),
            Some(Format::Count) => self.count(input, &forest.try_count()?.to_string()),
            Some(Format::Json) => json::line(&Record::new(input, Some(&forest.to_json()?), faults)),
            Some(Format::Html) => page::entry(input.content, Record::new(input, Some(&forest.to_json()?), faults)),
        };
        outbox.print(&(text + "\n"));
        Ok(())
    }

    /// Prints an input that has none.
    pub fn no_forest<I: Content + ?Sized>(&self, input: &Input<'_, I>, faults: &[Fault], outbox: &mut Outbox<'_>) {
        let is_undecided = faults.iter().any(|fault| matches!(fault.kind(), FaultKind::Limit | FaultKind::Read));
        let text = match self.format {
            None | Some(Format::Forest | Format::Trees | Format::Dot) => return,
            // A file that could not be cut into lines has no line to give a count for.
            Some(Format::Count) if self.by_line && input.line.is_none() => return,
            Some(Format::Count) => self.count(input, if is_undecided { "unknown" } else { "0" }),
            Some(Format::Json) => json::line(&Record::new(input, None, faults)),
            Some(Format::Html) => page::entry(input.content, Record::new(input, None, faults)),
        };
        outbox.print(&(text + "\n"));
    }

    fn trees<R: Rule>(
        &self,
        input: &Input<'_, R::Input>,
        forest: &Forest<'_, R>,
        outbox: &mut Outbox<'_>,
    ) -> Result<(), Error> {
        outbox.print(&self.heading(input, ""));
        for (listed, tree) in forest.try_trees().enumerate() {
            if self.max_trees == Some(listed) {
                let note = format!("`{}` has more than the {} listed", title(input), counted(listed, "tree"));
                outbox.tell(Message::new(Level::Note, note).render());
                break;
            }
            outbox.print(&format!("{}\n", tree?));
            if !outbox.is_open() {
                break;
            }
        }
        Ok(())
    }

    /// A line that names the input, where there may be several.
    fn heading<I: ?Sized>(&self, input: &Input<'_, I>, prefix: &str) -> String {
        if self.several_sources || self.by_line { format!("{prefix}==> {} <==\n", title(input)) } else { String::new() }
    }

    fn count<I: ?Sized>(&self, input: &Input<'_, I>, count: &str) -> String {
        if self.several_sources && !self.by_line { format!("{count}\t{}", title(input)) } else { count.into() }
    }
}

fn title<I: ?Sized>(input: &Input<'_, I>) -> String {
    visible(input.name) + &input.line.map_or(String::new(), |line| format!(":{line}"))
}
