//! Puts one grammar together from its files: the parser, its lexer, and what each imports.

use std::cmp::Reverse;
use std::collections::HashSet;

use gll::Span;

use super::parser::parse;
use super::syntax::{File, FileKind, Rule, Setting, Word};
use crate::job::{Failed, Job};
use crate::report::Place;

/// The files of a grammar, in the order in which their rules rank. No two rules have one name.
pub struct Whole {
    pub files: Vec<File>,
    /// Whether the lexer has `caseInsensitive = true`.
    pub ignores_case: bool,
}

impl Whole {
    pub fn parser_rules(&self) -> impl Iterator<Item = (&File, &Rule)> {
        self.rules().filter(|(_, rule)| !rule.is_lexical())
    }

    pub fn lexer_rules(&self) -> impl Iterator<Item = (&File, &Rule)> {
        self.rules().filter(|(_, rule)| rule.is_lexical())
    }

    /// Whether the literals and sets of a lexer rule match in any letter case.
    pub fn ignores_case_in(&self, rule: &Rule) -> bool {
        ignores_case(&rule.options).unwrap_or(self.ignores_case)
    }

    fn rules(&self) -> impl Iterator<Item = (&File, &Rule)> {
        self.files.iter().flat_map(|file| file.rules.iter().map(move |rule| (file, rule)))
    }
}

impl File {
    pub fn place(&self, span: Span) -> Place {
        Place::new(self.source, span.range())
    }
}

pub fn gather(job: &mut Job) -> Result<Whole, Failed> {
    let given: Vec<_> = (0..job.sources().len()).map(|source| parse(source, job)).collect();
    let mut gatherer = Gatherer { spare: given.into_iter().collect::<Result<_, _>>()?, files: Vec::new(), job };

    let root = gatherer.take_root();
    let (kind, source, name) = (root.kind, root.source, root.name.clone());
    let vocabulary = setting(&root.options, "tokenVocab").cloned();
    gatherer.add(root)?;
    let has_tokens = gatherer.files.iter().flat_map(|file| &file.rules).any(Rule::is_lexical);
    let mut lexer = 0;
    match vocabulary {
        Some(vocabulary) if has_tokens => {
            let message = "`tokenVocab` is not carried over, since this grammar has lexer rules of its own";
            gatherer.job.warn(Place::new(source, vocabulary.span.range()), message, None);
        }
        Some(vocabulary) => {
            lexer = gatherer.files.len();
            let file = gatherer.find(&vocabulary, source)?;
            gatherer.add(file)?;
        }
        None if kind == FileKind::Parser => match gatherer.spare.iter().position(|it| it.kind == FileKind::Lexer) {
            Some(index) => {
                lexer = gatherer.files.len();
                let file = gatherer.spare.remove(index);
                gatherer.add(file)?;
            }
            None => {
                let help = "give its file too, or name it in `options { tokenVocab = Name; }`";
                gatherer.job.warn(Place::new(source, name.span.range()), "this parser grammar has no lexer", help);
            }
        },
        None => {}
    }

    let Gatherer { spare, mut files, job } = gatherer;
    for file in &spare {
        let message = format!("`{}` is left out, since `{}` does not use it", file.name.text, name.text);
        job.warn(file.place(file.name.span), message, "import one grammar at a time");
    }
    files.iter().for_each(|file| report(file, job));
    let mut defined = HashSet::new();
    // A rule overrides those of its name in the grammars that its own imports.
    files.iter_mut().for_each(|file| file.rules.retain(|rule| defined.insert(rule.name.text.clone())));
    job.check()?;
    let ignores_case = files.get(lexer).and_then(|file| ignores_case(&file.options)).unwrap_or(false);
    Ok(Whole { files, ignores_case })
}

struct Gatherer<'j, 'a> {
    /// The files that were given and are not yet part of the grammar.
    spare: Vec<File>,
    files: Vec<File>,
    job: &'j mut Job<'a>,
}

impl Gatherer<'_, '_> {
    /// A file that no other uses, with a liking for parsers, for the one with the start rule, and for large ones.
    fn take_root(&mut self) -> File {
        let uses = self.spare.iter().flat_map(|file| file.imports.iter().chain(setting(&file.options, "tokenVocab")));
        let used: HashSet<_> = uses.map(grammar_name).collect();
        let rank = |file: &File| {
            let has_start = file.rules.iter().any(|rule| Some(rule.name.text.as_str()) == self.job.start);
            let size = Reverse(file.rules.len());
            (used.contains(file.name.text.as_str()), file.kind == FileKind::Lexer, !has_start, size)
        };
        let index = (0..self.spare.len()).min_by_key(|&index| rank(&self.spare[index])).unwrap_or(0);
        self.spare.remove(index)
    }

    /// Adds `file`, and after it, depth first, the grammars that it imports.
    fn add(&mut self, file: File) -> Result<(), Failed> {
        let imports_of =
            |file: &File| file.imports.iter().rev().map(|it| (it.clone(), file.source)).collect::<Vec<_>>();
        let mut pending = imports_of(&file);
        self.files.push(file);
        while let Some((name, source)) = pending.pop() {
            if !self.files.iter().any(|file| file.name.text == name.text) {
                let file = self.find(&name, source)?;
                pending.extend(imports_of(&file));
                self.files.push(file);
            }
        }
        Ok(())
    }

    /// The grammar that `source` calls `name`: one that was given, or else the file of that name beside it.
    fn find(&mut self, name: &Word, source: usize) -> Result<File, Failed> {
        let (place, name) = (Place::new(source, name.span.range()), grammar_name(name));
        if let Some(index) = self.spare.iter().position(|file| file.name.text == name) {
            return Ok(self.spare.remove(index));
        }
        let path = self.job.source(source).path.with_file_name(format!("{name}.g4"));
        let found = self.job.bring_in(&path).map_err(|reason| {
            let message = format!("cannot read `{}`: {reason}", path.display());
            self.job.error(place, message, "put it there, or give it as another file")
        })?;
        let file = parse(found, self.job)?;
        if file.name.text != name {
            return Err(self.job.error(
                file.place(file.name.span),
                format!("this grammar should be named `{name}`"),
                None,
            ));
        }
        Ok(file)
    }
}

/// `tokenVocab` may be a path in quotes. Only its last part counts, so no file is read from another folder.
fn grammar_name(word: &Word) -> &str {
    word.text.trim_matches('\'').rsplit(['/', '\\', ':']).next().unwrap_or_default()
}

/// Reports the file's losses, and the rules that it cannot have.
fn report(file: &File, job: &mut Job) {
    for (span, loss) in &file.losses {
        job.warn(file.place(*span), loss.message, loss.help);
    }
    let options = file.options.iter().chain(file.rules.iter().flat_map(|rule| &rule.options));
    for Setting { name, .. } in options.filter(|it| !["tokenVocab", "caseInsensitive"].contains(&&*it.name.text)) {
        job.warn(file.place(name.span), format!("the option `{}` is not carried over", name.text), None);
    }
    let mut defined = HashSet::new();
    for rule in &file.rules {
        let Word { text: name, span } = &rule.name;
        let mistake = match (file.kind, rule.is_lexical()) {
            _ if !defined.insert(name) => "is defined twice",
            _ if name == "EOF" => "is the end of the input, and cannot be defined",
            (FileKind::Lexer, false) => "is a parser rule, in a lexer grammar",
            (FileKind::Parser, true) => "is a lexer rule, in a parser grammar",
            (_, false) if rule.is_fragment => "is a parser rule, and cannot be a fragment",
            _ => continue,
        };
        job.error(file.place(*span), format!("`{name}` {mistake}"), None);
    }
}

pub fn setting<'a>(options: &'a [Setting], name: &str) -> Option<&'a Word> {
    options.iter().find(|it| it.name.text == name).map(|it| &it.value)
}

fn ignores_case(options: &[Setting]) -> Option<bool> {
    setting(options, "caseInsensitive").map(|value| value.text.trim_matches('\'') == "true")
}
