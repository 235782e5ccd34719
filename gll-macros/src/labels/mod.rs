//! From a plan to labelled GLL code.
//!
//! The code is written as text and lexed once. That is many times faster than building it token by
//! token in an unoptimised macro, and none of it carries a user's span.

mod function;
mod functions;
mod label;
mod listing;
mod tables;

use gll_compiler::plan::{Op, Plan};
use proc_macro2::TokenStream;
use quote::quote;

use functions::Functions;

/// A grammar's labels.
pub(crate) struct Emitted {
    /// Defines `PROGRAM` and `Labels`, beside the lexer that they use.
    pub items: TokenStream,
    /// Whether they can take any sentence from its start to its end with no engine: the next token settles each
    /// branch, and each function runs a whole rule.
    pub need_no_engine: bool,
}

/// `rt` is the path of the runtime.
pub(crate) fn emit(plan: &Plan, rt: &TokenStream) -> Emitted {
    let lexer = crate::lexer::emit(plan, rt);
    let functions = Functions::of(plan);
    let mut text = tables::write(plan);
    functions.slots.iter().for_each(|slots| function::write(plan, &functions, slots.clone(), &mut text));
    functions.write_dispatcher(&mut text);
    let need_no_engine = plan.is_deterministic() && !functions.is_listed && !functions.splits_a_rule;
    let direct = need_no_engine.then(|| {
        let has_precedence = plan.code.slots.iter().any(|slot| matches!(slot.op, Op::Admit { .. }));
        quote! {
            impl #rt::value::DirectProgram for Labels {
                type Lexer = __Lexer;
                const LEXER: __Lexer = __Lexer;
                const COMPILED: &'static #rt::generated::Compiled = &PROGRAM;
                const HAS_PRECEDENCE: bool = #has_precedence;

                #[inline]
                fn run<M: Mode>(thread: &mut M::Thread<'_>, entry: SlotId) {
                    dispatch::<M>(thread, entry);
                }
            }
        }
    });
    let general = if functions.is_listed {
        text += &listing::write(&plan.listing());
        quote!(interpret::<General, _>(&LISTING, &__Lexer, engine, slot, SlotId(0)))
    } else {
        quote!(run::<General>(engine, slot))
    };
    let items: TokenStream = text.parse().expect("the generator writes whole tokens");
    let items = quote! {
        #lexer

        use ::core::option::Option::{None, Some};
        use #rt::anatomy::{self, Anatomy};
        use #rt::automaton::{
            Automaton, Corner, Cursor, Exits, Gap, Guard, InstanceId, Probe, SetId, SlotFacts, SlotId, Way, Ways,
        };
        use #rt::context::{Count, FieldId, Lines, Numeral, Scope};
        use #rt::engine::{Call, Engine, General, Mode, Plain, Program, Reduce, Shift, Stretch, Thread};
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

        pub struct Labels;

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

        #direct

        pub static PROGRAM: #rt::generated::Compiled = #rt::generated::Compiled { program: &Labels, names: &NAMES };
    };
    Emitted { items, need_no_engine }
}
