//! From a plan to labelled GLL code.
//!
//! The code is written as text and lexed once. That is many times faster than building it token by
//! token in an unoptimised macro, and none of it carries a user's span.

mod function;
mod label;
mod listing;
mod tables;

pub(crate) use self::tables::qualified;
use std::fmt::Write;
use std::ops::Range;

use gll_compiler::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

/// The most labels in one function. Jumps within one are direct, but the optimiser's time grows faster than its size.
const LABELS_PER_FUNCTION: usize = 160;

/// The most slots of a grammar that is all labels. In a larger one, the general mode and the cold slots are interpreted.
const MOST_SLOTS: usize = 1_500;

/// Defines `__PROGRAM`, beside the lexer that it uses. `rt` is the path of the runtime.
pub(crate) fn emit(plan: &Plan, rt: &TokenStream) -> TokenStream {
    let lexer = crate::lexer::emit(&plan.lexicon, rt);
    let groups = groups(plan);
    let mut text = tables::write(plan);
    groups.iter().for_each(|group| function::write(plan, group.clone(), &mut text));
    let is_listed = plan.code.slots.len() > MOST_SLOTS;
    write_dispatcher(&groups, is_listed, &mut text);
    let general = if is_listed {
        text += &listing::write(&plan.listing());
        quote!(interpret::<General, _>(&LISTING, &__Lexer, engine, slot, SlotId(0)))
    } else {
        quote!(run::<General>(engine, slot))
    };
    let items: TokenStream = text.parse().expect("the generator writes whole tokens");
    quote! {
        #lexer

        static __PROGRAM: #rt::parser::Compiled = {
            use ::core::option::Option::{None, Some};
            use #rt::anatomy::{self, Anatomy};
            use #rt::automaton::{
                Automaton, Corner, Cursor, Exits, Gap, Guard, InstanceId, Probe, SetId, SlotFacts, SlotId, Way, Ways,
            };
            use #rt::context::{Count, FieldId, Lines, Numeral, Scope};
            use #rt::engine::{Call, Engine, General, Mode, Plain, Program, Reduce, Shift, Stretch};
            use #rt::engine::listing::{Label, Listing, Outcome, Sought};
            use #rt::interpreter::interpret;
            use #rt::event::{Event, Step};
            use #rt::ids::{AltId, ClassId, RuleId, SkipId, TokenId};
            use #rt::lexer::Run;
            use #rt::names::{AltName, Names, RuleKind, RuleName, TokenKind, TokenName};
            use #rt::order::{Arrow, PlaceId, Takes};
            use #rt::precedence::{Gate, Levels, Lift, Relay};
            use #rt::scouts::{Move, MoveId, Reach, RowId, Scouts};
            use #rt::stretch::Stretches;
            use #rt::{Slice, Table, Text};

            #items

            struct Labels;

            impl Program for Labels {
                fn automaton(&self) -> &Automaton {
                    &AUTOMATON
                }

                fn lexer(&self) -> &dyn #rt::lexer::Lexer {
                    &__Lexer
                }

                fn plain(&self, engine: &mut Engine<'_>, slot: SlotId) {
                    run::<Plain>(engine, slot);
                }

                fn general(&self, engine: &mut Engine<'_>, slot: SlotId) {
                    #general;
                }
            }

            #rt::parser::Compiled { program: &Labels, names: &NAMES }
        };
    }
}

/// Divides the hot slots among functions, between instances where it can.
fn groups(plan: &Plan) -> Vec<Range<usize>> {
    let starts: Vec<_> = plan.code.instances.iter().map(|instance| instance.start.index()).collect();
    let (mut groups, mut from, count) = (Vec::new(), 0, plan.code.hot);
    while from < count {
        let most = from + LABELS_PER_FUNCTION;
        let boundary = starts[starts.partition_point(|&start| start <= most) - 1];
        let to = if most >= count {
            count
        } else if boundary > from {
            boundary
        } else {
            most
        };
        groups.push(from..to);
        from = to;
    }
    groups
}

/// `run` passes each slot to its function, by a table because every call between functions comes through here.
fn write_dispatcher(groups: &[Range<usize>], is_listed: bool, out: &mut String) {
    out.push_str("fn run<M: Mode>(engine: &mut Engine<'_>, mut slot: SlotId) {");
    if let ([_], false) = (groups, is_listed) {
        return out.push_str("labels_0::<M>(engine, slot); }");
    }
    let functions: Vec<_> =
        groups.iter().enumerate().flat_map(|(index, group)| group.clone().map(move |_| index)).collect();
    let _ = write!(out, "static FUNCTIONS: [u16; {}] = {functions:?};", functions.len());
    out.push_str("while slot != SlotId::STOP { slot = match FUNCTIONS.get(slot.0 as usize) {");
    for (index, group) in groups.iter().enumerate() {
        let _ = write!(out, "Some({index}) => labels_{}::<M>(engine, slot),", group.start);
    }
    if is_listed {
        let _ = write!(out, "_ => interpret::<M, _>(&LISTING, &__Lexer, engine, slot, SlotId({})),", functions.len());
    } else {
        out.push_str("_ => return,");
    }
    out.push_str("}; }}");
}
