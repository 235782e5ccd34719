//! What an editor needs to know of one file: what it defines, where it uses names, and what each word is.
//!
//! It comes from the syntax alone, so a grammar with mistakes has one too.

use super::scanner::{self, Kind, Lexeme};
use super::syntax::{Attributes, Entry, Form, Item, Level, Number, Symbol, TokenBody};
use crate::collections::IndexMap;
use crate::diagnostic::{Diagnostics, FileId, Location};
use crate::grammar::{Attribute, Code, Label, Name};

/// The names and words of one file.
#[derive(Default)]
pub struct Index {
    /// In the order of the text.
    pub definitions: Vec<Definition>,
    /// The other places where a rule, token, fragment or template is named.
    pub uses: Vec<Name>,
    /// The parameters of its templates.
    pub parameters: Vec<Name>,
    /// The paths in its `include` items.
    pub includes: Vec<Location>,
    /// What is worth a colour, in the order of the text.
    pub pieces: Vec<(Location, Piece)>,
    /// Whether some of the text could not be read, so that names in it may be missing here.
    pub has_mistakes: bool,
}

/// An item that defines a name.
pub struct Definition {
    /// The name.
    pub name: Name,
    /// What it names.
    pub kind: Defined,
    /// From the name to the `;`.
    pub whole: Location,
    /// Its doc comments, a line each.
    pub docs: Vec<String>,
    /// The labels of its alternatives.
    pub labels: Vec<Name>,
}

/// What a name can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Defined {
    Rule,
    Template,
    /// A token or a fragment.
    Token,
}

/// What a piece of the text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Piece {
    /// One that is defined here, or used.
    Name,
    Parameter,
    Field,
    Label,
    Keyword,
    Literal,
    Regex,
    Number,
    Comment,
}

impl Index {
    /// Reads `text`, without the files that it includes.
    pub fn of(text: &str, file: FileId) -> Self {
        let mut diagnostics = Diagnostics::default();
        let lexemes = scanner::scan(text, file, &mut diagnostics);
        let mut reader = Reader::default();
        for entry in super::parser::parse(text, &lexemes, &mut diagnostics) {
            match entry {
                Entry::Item(mut item) => reader.item(&mut item),
                Entry::Include(include) => reader.index.includes.push(include.path.location),
                Entry::Gap => {}
            }
        }
        reader.measure_definitions(&lexemes);
        let pieces = reader.pieces(text, &lexemes);
        Self { pieces, has_mistakes: !diagnostics.finish().is_empty(), ..reader.index }
    }

    /// Whether an item or a template's parameter has this name.
    pub fn binds(&self, name: &str) -> bool {
        self.definitions.iter().map(|it| &it.name).chain(&self.parameters).any(|it| it.text == name)
    }
}

#[derive(Default)]
struct Reader {
    index: Index,
    /// By their starts, the words that are not keywords.
    words: IndexMap<u32, Piece>,
    /// By their starts, where the pieces of Rust end.
    code: IndexMap<u32, u32>,
}

impl Reader {
    fn item(&mut self, item: &mut Item) {
        match item {
            Item::Rule(rule) => {
                self.define(&rule.name, Defined::Rule, &mut rule.attributes);
                rule.wrapper.iter().chain(&rule.variants_of).for_each(|name| self.used(name));
                rule.result.into_iter().for_each(|result| self.rust(result));
                let labels = self.levels(&mut rule.levels);
                self.index.definitions.last_mut().expect("the rule is defined").labels = labels;
            }
            Item::Extension(name, levels) => {
                self.used(name);
                self.levels(levels);
            }
            Item::Template(template) => {
                self.define(&template.name, Defined::Template, &mut Attributes::default());
                self.words.extend(template.parameters.iter().map(|name| (name.location.start, Piece::Parameter)));
                self.index.parameters.append(&mut template.parameters);
                self.symbol(&mut template.body);
            }
            Item::Token(token) => {
                self.define(&token.name, Defined::Token, &mut token.attributes);
                match &mut token.body {
                    TokenBody::Symbol(symbol) => self.symbol(symbol),
                    TokenBody::External(path) => self.rust(*path),
                }
            }
            Item::Skip(_, symbol) => self.symbol(symbol),
            Item::Attributes(attributes) => self.attributes(attributes),
            Item::Input(..) | Item::CompetingTokens | Item::OrderedRules | Item::Allowance(_) => {}
        }
    }

    fn define(&mut self, name: &Name, kind: Defined, attributes: &mut Attributes) {
        self.attributes(attributes);
        self.words.insert(name.location.start, Piece::Name);
        let docs =
            attributes.rust.iter().filter_map(|it| if let Attribute::Doc(doc) = it { Some(doc.clone()) } else { None });
        let (name, whole) = (name.clone(), name.location);
        self.index.definitions.push(Definition { name, kind, whole, docs: docs.collect(), labels: Vec::new() });
    }

    fn attributes(&mut self, attributes: &mut Attributes) {
        attributes.skip.iter_mut().for_each(|symbol| self.symbol(symbol));
        for attribute in &attributes.rust {
            if let Attribute::Derive(code) | Attribute::Other(code) = attribute {
                self.rust(*code);
            }
        }
    }

    /// Returns their labels.
    fn levels(&mut self, levels: &mut [Level]) -> Vec<Name> {
        let mut labels = Vec::new();
        for alternative in levels.iter_mut().flat_map(|level| &mut level.alternatives) {
            self.symbol(&mut alternative.body);
            alternative.action.iter().for_each(|action| self.rust(action.block));
            if let Label::Named(label) = &alternative.label {
                self.words.insert(label.location.start, Piece::Label);
                labels.push(label.clone());
            }
        }
        labels
    }

    fn symbol(&mut self, symbol: &mut Symbol) {
        symbol.visit(&mut |symbol| match &symbol.form {
            Form::Name(name, _) => self.used(name),
            Form::Parameter(_) => _ = self.words.insert(symbol.location.start, Piece::Parameter),
            Form::Same(field) | Form::Take(Number { field, .. }) | Form::Counted(_, Number { field, .. }) => {
                self.words.insert(field.location.start, Piece::Field);
            }
            Form::Sequence(parts) => {
                let fields = parts.iter().filter_map(|part| part.field.as_ref());
                self.words.extend(fields.map(|field| (field.location.start, Piece::Field)));
            }
            _ => {}
        });
    }

    fn used(&mut self, name: &Name) {
        self.words.insert(name.location.start, Piece::Name);
        self.index.uses.push(name.clone());
    }

    fn rust(&mut self, Code(code): Code) {
        self.code.insert(code.start, code.end);
    }

    /// A definition ends at its `;`, or else before the next one.
    fn measure_definitions(&mut self, lexemes: &[Lexeme]) {
        let mut limit = u32::MAX;
        for Definition { whole, .. } in self.index.definitions.iter_mut().rev() {
            let mut at = lexemes.partition_point(|lexeme| lexeme.location.start < whole.start);
            while let Some(lexeme) = lexemes.get(at).filter(|it| it.kind != Kind::End && it.location.start < limit) {
                whole.end = lexeme.location.end;
                at = if lexeme.kind == Kind::Punct(';') { lexemes.len() } else { lexeme.closer.unwrap_or(at + 1) };
            }
            limit = whole.start;
        }
    }

    fn pieces(&self, text: &str, lexemes: &[Lexeme]) -> Vec<(Location, Piece)> {
        let (mut pieces, mut end, mut code_end) = (Vec::new(), 0, 0);
        for &Lexeme { kind, location, .. } in lexemes {
            // The scanner leaves out only whitespace and comments.
            let gap = &text[end as usize..location.start as usize];
            if let Some(start) = gap.find('/') {
                let comments =
                    Location { start: end + start as u32, end: end + gap.trim_end().len() as u32, ..location };
                pieces.push((comments, Piece::Comment));
            }
            code_end = self.code.get(&location.start).map_or(code_end, |&end| end);
            end = location.end;
            let source = &text[location.range()];
            let is_keyword = location.start >= code_end && source.starts_with(char::is_lowercase);
            let piece = match kind {
                Kind::Word => self.words.get(&location.start).copied().or(is_keyword.then_some(Piece::Keyword)),
                Kind::String if source.trim_start_matches('b').starts_with('r') => Some(Piece::Regex),
                Kind::String | Kind::Char | Kind::UnclosedString => Some(Piece::Literal),
                Kind::Number => Some(Piece::Number),
                Kind::Doc | Kind::UnclosedComment => Some(Piece::Comment),
                Kind::Punct(_) | Kind::End => None,
            };
            pieces.extend(piece.map(|piece| (location, piece)));
        }
        pieces
    }
}
