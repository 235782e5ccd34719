//! The fields that a symbol can read: those before it, in its own sequence and in the sequences around that.

use gll_runtime::context::{Count, FieldId};

use crate::diagnostic::{Diagnostics, Reported};
use crate::grammar::{InputKind, Name};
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
    /// The index of its token, if that is a `#[word]`.
    word: Option<usize>,
}

impl Fields {
    /// Lets the symbols from here on read `name`, until it is closed.
    pub fn open(&mut self, name: &Name, word: Option<usize>) {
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

    pub fn count(
        &mut self,
        number: &Number,
        input: &InputKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<Count, Reported> {
        Ok(Count { field: self.read(&number.field, input, diagnostics)?.0, numeral: number.numeral })
    }

    /// The number of the field `name`, and the index of its token if that is a `#[word]`.
    pub fn read(
        &mut self,
        name: &Name,
        input: &InputKind,
        diagnostics: &mut Diagnostics,
    ) -> Result<(FieldId, Option<usize>), Reported> {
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
        Ok((id, field.word))
    }
}
