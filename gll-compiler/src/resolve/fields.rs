//! The fields that a symbol can read: those before it, in its own sequence and in the sequences around that.

use gll_runtime::context::{Count, FieldId};

use crate::diagnostic::{Diagnostics, Reported};
use crate::grammar::{InputKind, Name, Pattern};
use crate::notation::syntax::Number;

#[derive(Default)]
pub struct Fields {
    /// By `FieldId`.
    pub names: Vec<String>,
    /// The innermost comes last.
    visible: Vec<Field>,
}

pub struct Field {
    name: String,
    /// Its number, once something reads it.
    id: Option<FieldId>,
    /// Its pattern, if it is a `#[word]` token.
    word: Option<Pattern>,
}

impl Fields {
    /// Lets the symbols from here on read `name`, until it is closed.
    pub fn open(&mut self, name: &Name, word: Option<Pattern>) {
        self.visible.push(Field { name: name.text.clone(), id: None, word });
    }

    /// Ends the latest field that is open, and gives its number if it was read.
    pub fn close(&mut self) -> Option<FieldId> {
        self.visible.pop()?.id
    }

    /// Takes the open fields out of sight, until they are shown again.
    pub fn hide(&mut self) -> Vec<Field> {
        std::mem::take(&mut self.visible)
    }

    pub fn show(&mut self, hidden: Vec<Field>) {
        self.visible = hidden;
    }

    /// The pattern of `same(name)`.
    pub fn same(&mut self, name: &Name, input: &InputKind, diagnostics: &mut Diagnostics) -> Result<Pattern, Reported> {
        let (id, word) = self.read(name, input, diagnostics)?;
        let same = Pattern::Same(id);
        // A word comes again only as a whole word: as one that is not among the words with another text.
        let except = |word: &Pattern, refused| Pattern::Except(Box::new(word.clone()), Box::new(refused));
        Ok(word.map_or(same.clone(), |word| except(word, except(word, same))))
    }

    pub fn count(
        &mut self,
        number: &Number,
        input: &InputKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<Count, Reported> {
        Ok(Count { field: self.read(&number.field, input, diagnostics)?.0, numeral: number.numeral })
    }

    fn read(
        &mut self,
        name: &Name,
        input: &InputKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<(FieldId, Option<&Pattern>), Reported> {
        let Name { text, location } = name;
        if let InputKind::Tokens(_) = input {
            let message = format!("`{text}` has no text to read, as the input is another lexer's tokens");
            return Err(diagnostics.report(*location, message, "check it in that lexer, or in an action with `=>?`"));
        }
        let Some(field) = self.visible.iter_mut().rfind(|field| field.name == *text) else {
            let help = format!(
                "write `{text}:X` earlier in this sequence, or in one around it; or, if this is an action, put `=>` before it"
            );
            return Err(diagnostics.report(*location, format!("no field `{text}` comes before this"), help));
        };
        let id = *field.id.get_or_insert_with(|| {
            self.names.push(text.clone());
            FieldId::new(self.names.len() - 1)
        });
        Ok((id, field.word.as_ref()))
    }
}
