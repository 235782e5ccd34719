//! yacc and bison.
//!
//! Their precedence says nothing of trees: it settles the conflicts of an LALR(1) automaton. So this builds the
//! automaton, and looks for levels and lookaheads that make the same choices.

mod automaton;
mod bnf;
mod conflicts;
mod declarations;
mod edges;
mod levels;
mod order;
mod rules;
mod settle;
mod syntax;
mod tidy;
mod tokens;
mod write;

use crate::job::{Failed, Job};
use crate::model::{Grammar, Item};
use crate::token_file::TokenFile;
use crate::verify::verify;
use bnf::Bnf;
use settle::{Loss, Settlement};

pub fn import(job: &mut Job) -> Result<Grammar, Failed> {
    let sources = job.sources();
    let [file] = (0..sources.len()).filter(|&file| sources[file].extension() != "gll").collect::<Vec<_>>()[..] else {
        return Err(job.error(
            None,
            "a yacc grammar is one file",
            "give one `.y` file, and its tokens in `.gll` files",
        ));
    };
    let token_file = TokenFile::read(job)?;
    let mut bnf = rules::read(job, file)?;
    tidy::prune(job, &mut bnf)?;
    tidy::gather_operators(job, &mut bnf);

    let Some(states) = automaton::build(&bnf) else {
        return Err(job.error(bnf.rules[bnf.start].place, "the automaton of this grammar is too large", None));
    };
    let conflicts = conflicts::find(&bnf, &states);
    let edges = edges::Edges::new(&bnf);
    let levels = levels::find(&edges, &states, &conflicts);
    let settlement = settle::settle(&edges, &states, &conflicts, &levels);
    report_losses(job, &bnf, &settlement);

    let mut scope = token_file.names();
    let names: Vec<_> = bnf.rules.iter().map(|rule| scope.rule(&rule.spelling)).collect();
    let (tokens, opening) = tokens::tokens(job, &bnf, &token_file);
    let writer = write::Writer { bnf: &bnf, levels: &levels, settlement: &settlement, names: &names, tokens: &tokens };
    let grammar = Grammar { items: [vec![Item::ordered_rules()], opening, writer.items(), token_file.items].concat() };
    verify(job, &grammar, &names.into_iter().zip(bnf.rules.iter().map(|rule| rule.place)).collect())?;
    Ok(grammar)
}

fn report_losses(job: &mut Job, bnf: &Bnf, settlement: &Settlement) {
    const SHOWN: usize = 4;
    for (&(production, loss), tokens) in &settlement.losses {
        let production = &bnf.productions[production];
        let shown = tokens.iter().take(SHOWN).map(|&token| format!("`{}`", bnf.tokens[token].spelling));
        let more = (tokens.len() > SHOWN).then(|| format!("{} more", tokens.len() - SHOWN));
        let tokens = shown.chain(more).collect::<Vec<_>>().join(" or ");
        let (what, effect) = match loss {
            Loss::OtherGrouping => (
                format!("it groups otherwise than in yacc where {tokens} follows"),
                "a level holds both operands of an alternative alike, and yacc need not",
            ),
            Loss::NarrowOperand => (
                format!("its middle operand cannot have the prefix {tokens}"),
                "yacc takes such an operand, and the output needs parentheses around it",
            ),
            Loss::EndsEarly => (
                format!("in some places, yacc never ends it before {tokens}"),
                "the output keeps those readings, and the one-tree policy chooses",
            ),
            Loss::GoesOn => (
                format!("in some places, yacc always ends it before {tokens}"),
                "the output keeps the readings that go on, and the one-tree policy chooses",
            ),
        };
        let subject = if production.prec.is_some() { "this `%prec`" } else { "yacc's choice for this alternative" };
        job.warn(
            production.prec.unwrap_or(production.place),
            format!("{subject} is not fully carried over: {what}"),
            effect,
        );
    }
}
