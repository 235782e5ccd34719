//! The contexts of a parse. Each is made once, and a call carries its number, as it does its precedence limit.

use alloc::vec::Vec;

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::{Engine, Refusal};
use crate::context::{Column, Depth, FieldId, Scope};
use crate::ids::{Pos, SkipId, TokenId};
use crate::lexer::{Captured, Haystack, Lexer};

crate::ids! {
    /// A context. Matches of one rule from one place are shared only if they have the same.
    ContextId;
}

impl ContextId {
    /// That of the start rule, and the only one of most grammars.
    pub const ROOT: Self = Self(0);
    /// That of a rule that is being skipped, in which line breaks are plain text.
    pub const SKIPPED: Self = Self(1);
}

/// What a match inherits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Context {
    /// What stands for the grammar's own skip.
    pub skip: SkipId,
    /// That of the innermost block.
    pub column: Option<Column>,
    /// The latest field that is read again.
    field: Option<Field>,
    /// The items that the innermost counted list still needs.
    remaining: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Field {
    id: FieldId,
    start: Pos,
    end: Pos,
    /// The context that holds the field before it.
    earlier: ContextId,
}

#[derive(Default)]
pub(crate) struct Contexts {
    /// Each with what it became when a rule last gave it another skip. That happens at every bracket.
    all: Vec<(Context, ContextId)>,
    ids: HashMap<Context, ContextId, FxBuildHasher>,
    /// Whether the next reset is to leave them all.
    pub are_kept: bool,
}

impl Context {
    #[cfg(feature = "reparse")]
    pub fn has_field(&self) -> bool {
        self.field.is_some()
    }
}

impl Contexts {
    /// Leaves only those that have names.
    pub fn reset(&mut self) {
        if core::mem::take(&mut self.are_kept) {
            return;
        }
        self.ids.shrink_to(4 * self.ids.len());
        self.ids.clear();
        self.all.clear();
        let skipped = Context { skip: SkipId::GRAMMAR, column: None, field: None, remaining: 0 };
        self.number(Context { column: Some(Column::default()), ..skipped });
        self.number(skipped);
    }

    #[inline]
    pub fn get(&self, id: ContextId) -> &Context {
        &self.all[id.index()].0
    }

    /// Where `field` lies, as seen from the context `id`.
    pub fn span(&self, id: ContextId, field: FieldId) -> (Pos, Pos) {
        let mut fields = core::iter::successors(self.get(id).field, |it| self.get(it.earlier).field);
        fields.find(|it| it.id == field).map_or((0, 0), |it| (it.start, it.end))
    }

    #[cfg(feature = "reparse")]
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.all[..]) + self.ids.allocation_size()
    }

    fn number(&mut self, context: Context) -> ContextId {
        *self.ids.entry(context).or_insert_with(|| {
            let id = ContextId::new(self.all.len());
            self.all.push((context, id));
            id
        })
    }

    #[inline]
    fn with_skip(&mut self, id: ContextId, skip: SkipId) -> ContextId {
        let (context, last) = &self.all[id.index()];
        if self.get(*last).skip != skip {
            self.all[id.index()].1 = self.number(Context { skip, ..*context });
        }
        self.all[id.index()].1
    }
}

impl Engine<'_> {
    /// Changes the running thread's context at the start of a match, and tells whether it goes on.
    #[inline]
    pub(super) fn change_context(&mut self, scope: Scope) -> bool {
        let Scope::Skip(skip) = scope else { return self.make_context(scope) };
        self.thread.context = self.store.contexts.with_skip(self.thread.context, skip);
        true
    }

    fn make_context(&mut self, scope: Scope) -> bool {
        let (id, start, end) = (self.thread.context, self.thread.start, self.thread.end);
        let mut context = *self.store.contexts.get(id);
        match scope {
            Scope::Skip(skip) => context.skip = skip,
            Scope::Block => {
                let column = self
                    .column_of_block()
                    .filter(|column| context.column.is_some_and(|outer| column.depth_in(outer) != Depth::Other));
                if column.is_none() && !self.refuse(Refusal::Block { at: start }) {
                    return false;
                }
                context.column = column.or(context.column);
            }
            Scope::Field { field, is_nested } => {
                let earlier = if is_nested { id } else { ContextId::ROOT };
                context.field = Some(Field { id: field, start, end: start, earlier });
            }
            // A field that is empty may start after the last token's end.
            Scope::AfterField => context.field = context.field.map(|it| Field { end: end.max(it.start), ..it }),
            Scope::Count(count) => {
                let (start, end) = self.store.contexts.span(id, count.field);
                let number = count.numeral.read(&self.input.bytes[start as usize..end as usize]);
                self.work.steps += u64::from(end - start);
                if number.is_none() && !self.refuse(Refusal::Count { start, end }) {
                    return false;
                }
                context.remaining = number.unwrap_or(0);
            }
            Scope::AfterItem => context.remaining = context.remaining.saturating_sub(1),
        }
        self.thread.context = self.store.contexts.number(context);
        true
    }

    /// Puts the cursor at the next token, after a callee whose context may have put it elsewhere.
    #[inline]
    pub fn leave<L: Lexer>(&mut self, lexer: &L, advance: bool) -> bool {
        if advance {
            let end = self.thread.end;
            self.thread.cursor = lexer.glance(&self.input, end).unwrap_or_else(|| self.next_in_context(lexer, end));
        }
        true
    }

    /// Whether the innermost counted list needs another item.
    pub(super) fn has_remaining(&self) -> bool {
        self.store.contexts.get(self.thread.context).remaining > 0
    }

    /// The end of the text, unless it is empty, that a token which reads `field` takes from `at`.
    pub fn recall(&mut self, token: TokenId, field: FieldId, at: Pos) -> Option<Pos> {
        if self.run.careful {
            self.store.trace.recalled.push((at, token, self.store.contexts.span(self.thread.context, field)));
        }
        self.match_in_context(token, Some(field), at).filter(|&end| end > at)
    }

    /// The end of a match of `token`'s pattern, which may be empty, and may read `field`.
    pub(super) fn match_in_context(&mut self, token: TokenId, field: Option<FieldId>, at: Pos) -> Option<Pos> {
        let captured = field.map(|field| {
            let (start, end) = self.store.contexts.span(self.thread.context, field);
            Captured { field, text: &self.input.bytes[start as usize..end as usize], earlier: None }
        });
        let (tables, input) = (self.lexer.tables(), Haystack { captured: captured.as_ref(), ..self.input });
        let end = tables.matchers.within(tables.tokens[token.index()].matcher, &input, at as usize, input.bytes.len());
        end.map(|end| end as Pos)
    }
}
