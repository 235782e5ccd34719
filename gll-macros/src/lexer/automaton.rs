//! An automaton as structured code, in which the state is the place in the code.

use gll_compiler::lexicon::narrow_edges;
use gll_runtime::lexer::{Dfa, Edge};
use gll_runtime::sort::Arrange;
use proc_macro2::TokenStream;
use quote::quote;

use super::flow::{Flow, Jump};
use super::pieces::{by_target, number, pattern, ranges};

/// What the function of an automaton tells of the longest match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Answer {
    /// An `Option<usize>`: its end.
    End,
    /// An `Option<(usize, usize)>`: its end, and the state there.
    EndAndState,
}

/// A larger automaton runs from its table. That of all competing tokens is worth more code than that of one.
const MAX_STATES: usize = 96;
const MAX_CONTEST_STATES: usize = 512;
/// A state with more ranges than this looks up the byte's symbol rather than compare with each.
const MAX_COMPARISONS: usize = 4;

/// The body of a function that scans `bytes`, which are all or the first part of `input`, from `start`.
pub(super) fn emit(dfa: &Dfa, index: u32, answer: Answer) -> TokenStream {
    let (most, from_scan) = match answer {
        Answer::End => (MAX_STATES, quote!(.end())),
        Answer::EndAndState => (MAX_CONTEST_STATES, quote!(.last.map(|it| (it.at as usize, it.state as usize)))),
    };
    let from_table = quote!(TABLES.matchers.scan(#index, input, bytes, start) #from_scan);
    if dfa.states.len() > most {
        return from_table;
    }
    let exits: Vec<Exits> = (0..dfa.states.len()).map(|state| Exits::new(dfa, state)).collect();
    let targets = exits.iter().map(|exits| exits.targets().collect()).collect();
    let Some(flow) = Flow::new(targets, Dfa::START, most) else { return from_table };
    let scan = Writer { dfa, table: quote!(DFAS[#index as usize]), answer, exits, flow }.tree(Dfa::START);
    quote! {
        if input.memo.is_on() {
            return TABLES.matchers.scan_in_memo(#index, input, bytes, start) #from_scan;
        }
        let (mut at, mut end) = (start, None);
        'scan: { #scan }
        input.memo.scanned(start, at);
        end
    }
}

/// The ways out of a state, past its run.
struct Exits {
    /// By target, the ranges of one-byte characters.
    narrow: Vec<(usize, Vec<Edge>)>,
    /// The targets of wide characters.
    wide: Vec<usize>,
}

impl Exits {
    fn new(dfa: &Dfa, state: usize) -> Self {
        let run = passed_ranges(dfa, state);
        let in_run =
            |byte: u32| run.iter().any(|&(low, high)| (byte as u8).wrapping_sub(low) <= high.wrapping_sub(low));
        let narrow = by_target(narrow_edges(dfa, state).into_iter().filter(|edge| !in_run(edge.low)).collect());
        let mut on_wide = vec![false; dfa.width];
        if !in_run(0xFF) {
            dfa.wide_symbols.iter().for_each(|&symbol| on_wide[usize::from(symbol)] = true);
        }
        let symbols = (0..dfa.width).filter(|&symbol| on_wide[symbol]);
        let mut wide: Vec<usize> = symbols.map(|symbol| dfa.next[state * dfa.width + symbol].into()).collect();
        wide.retain(|&target| target != Dfa::DEAD);
        wide.arrange();
        wide.dedup();
        Self { narrow, wide }
    }

    /// A target for each jump in the code.
    fn targets(&self) -> impl Iterator<Item = usize> {
        self.narrow.iter().map(|(target, _)| target).chain(&self.wide).copied()
    }
}

/// The run of `state`, unless it is one byte, which seldom repeats often enough for a vector scan.
fn passed_ranges(dfa: &Dfa, state: usize) -> &[(u8, u8)] {
    match dfa.states[state].run.ranges() {
        [(low, high)] if low == high => &[],
        ranges => ranges,
    }
}

/// Writes the code of each node of `flow`, which is a state or a copy of one.
struct Writer<'a> {
    dfa: &'a Dfa,
    table: TokenStream,
    answer: Answer,
    exits: Vec<Exits>,
    flow: Flow,
}

impl Writer<'_> {
    /// The code of `node` and of all that it dominates. It never falls off its end.
    fn tree(&self, node: usize) -> TokenStream {
        let mut code = self.step(node);
        for join in self.flow.joins(node) {
            let (label, rest) = (label("to", join), self.tree(join));
            code = quote!(#label: { #code } #rest);
        }
        if self.flow.heads_loop(node) {
            let label = label("again", node);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn step(&self, node: usize) -> TokenStream {
        let state = self.flow.originals[node];
        let (exits, table) = (&self.exits[state], &self.table);
        let mut code = TokenStream::new();
        if !passed_ranges(self.dfa, state).is_empty() {
            let ranges = ranges(&self.dfa.states[state].run);
            code.extend(quote!(at = pass(bytes, at, #ranges);));
        }
        if self.dfa.states[state].accepts {
            let found = if self.answer == Answer::End { quote!(at) } else { quote!((at, #state)) };
            code.extend(quote!(end = Some(#found);));
        }
        if exits.targets().next().is_none() {
            return quote!(#code break 'scan;);
        }

        let by_symbol = exits.narrow.iter().map(|(_, edges)| edges.len()).sum::<usize>() > MAX_COMPARISONS;
        let (narrow_nodes, wide_nodes) = self.flow.targets[node].split_at(exits.narrow.len());
        let arms = exits.narrow.iter().zip(narrow_nodes).map(|(&(target, ref edges), &next)| {
            let pattern = if by_symbol { self.symbols(state, target) } else { pattern(edges) };
            let jump = self.jump(node, next);
            quote!(#pattern => { at += 1; #jump })
        });
        let key = if by_symbol { self.symbol_of_byte() } else { quote!(byte) };
        let wide = (!exits.wide.is_empty()).then(|| {
            let (targets, jumps) = (exits.wide.iter(), wide_nodes.iter().map(|&next| self.jump(node, next)));
            quote! {
                _ if byte >= 0x80 => match #table.step_wide(#state, bytes, at) {
                    #((#targets, after) => { at = after; #jumps })*
                    _ => break 'scan,
                },
            }
        });
        quote! {
            #code
            let Some(&byte) = bytes.get(at) else { break 'scan };
            match #key { #(#arms)* #wide _ => break 'scan }
        }
    }

    /// The symbol of `byte`. In text, the bytes of wide characters get one that no arm names.
    fn symbol_of_byte(&self) -> TokenStream {
        let mut symbols = self.dfa.narrow.to_vec();
        symbols.resize(256, u8::MAX);
        let symbols = proc_macro2::Literal::byte_string(&symbols);
        quote!(#symbols[byte as usize])
    }

    /// A pattern for the symbols of one-byte characters that lead from `state` to `target`.
    fn symbols(&self, state: usize, target: usize) -> TokenStream {
        let count = self.dfa.narrow.iter().max().map_or(0, |&last| usize::from(last) + 1);
        let symbols = (0..count).filter(|symbol| usize::from(self.dfa.next[state * self.dfa.width + symbol]) == target);
        let symbols = symbols.map(number);
        quote!(#(#symbols)|*)
    }

    fn jump(&self, node: usize, next: usize) -> TokenStream {
        let (again, to) = (label("again", next), label("to", next));
        match self.flow.jump(node, next) {
            Jump::Continue => quote!(continue #again;),
            Jump::Break => quote!(break #to;),
            Jump::InPlace => self.tree(next),
        }
    }
}

fn label(kind: &str, node: usize) -> TokenStream {
    format!("'{kind}_{node}").parse().expect("a label is a valid token")
}
