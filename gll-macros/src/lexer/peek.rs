//! `peek` as code: a table for the bytes that decide alone, and nested matches for the rest.

use gll_compiler::collections::IndexSet;
use gll_runtime::automaton::Automaton;
use gll_runtime::context::is_break;
use gll_runtime::ids::ClassId;
use gll_runtime::lexer::{Classifier, Edge, MatcherId, Node, Skip, Tables, Trie};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::pieces::{by_target, inline_when_optimised, number, pattern};
use super::{contest, matchers};

/// Past this many nodes of code, the trie is walked in its table.
const MAX_NODES: usize = 640;

/// The items that `peek` and `glance` need, and the methods themselves.
pub(super) fn emit(tables: &Tables, automaton: &Automaton) -> (TokenStream, TokenStream) {
    // No byte has the class of the input's end, so it marks those that do not decide.
    let (classes, mut items) = match &tables.classifier {
        Classifier::Trie(trie) => walk(tables, trie),
        Classifier::Contest(contest) => (contest.decided.to_vec(), contest::emit(tables, contest)),
    };
    let width = if classes.iter().all(|class| class.0 <= u8::MAX.into()) { quote!(u8) } else { quote!(u32) };
    let numbers = classes.iter().map(|class| number(class.0));
    items.extend(quote!(static CLASSES: [#width; 256] = [#(#numbers),*];));
    let at_a_glance = (0..=u8::MAX)
        .zip(&classes)
        .map(|(byte, class)| number(if may_be_skipped(byte, tables, automaton) { ClassId::END.0 } else { class.0 }));
    items.extend(quote!(static AT_A_GLANCE: [#width; 256] = [#(#at_a_glance),*];));
    let further = classes.contains(&ClassId::END).then(|| {
        quote! {
            if class == 0 {
                let (class, hint) = peek_further(input, at, byte);
                return Peek { at, class: ClassId(class), hint };
            }
        }
    });
    let inline = inline_when_optimised();
    let method = quote! {
        #inline
        fn peek(&self, input: &Haystack<'_>, at: Pos) -> Peek {
            let Some(&byte) = input.bytes.get(at as usize) else { return Peek { at, class: ClassId::END, hint: at } };
            let class = CLASSES[byte as usize] as u32;
            #further
            Peek { at, class: ClassId(class), hint: at + 1 }
        }

        #inline
        fn glance(&self, input: &Haystack<'_>, at: Pos) -> Option<Peek> {
            match AT_A_GLANCE[*input.bytes.get(at as usize)? as usize] {
                0 => None,
                class => Some(Peek { at, class: ClassId(class as u32), hint: at + 1 }),
            }
        }
    };
    (items, method)
}

/// Whether some context may pass over `byte`, or give it a class of its own.
fn may_be_skipped(byte: u8, tables: &Tables, automaton: &Automaton) -> bool {
    !automaton.skip_rules.is_empty()
        || automaton.lines.is_some() && is_break(&byte)
        || tables.skips.iter().any(|skip| skip.starts[usize::from(byte)] != Skip::STOP)
}

/// The class of each byte that decides alone, and the function `peek_further` for the others.
fn walk(tables: &Tables, trie: &Trie) -> (Vec<ClassId>, TokenStream) {
    let first = |byte: usize| trie.first.get(byte).copied().unwrap_or(trie.root);
    let decides = |node: &Node| node.edges.is_empty() && node.word.is_none();
    let nodes = (0..256).map(|byte| &trie.nodes[first(byte) as usize]);
    let classes: Vec<ClassId> = nodes.map(|node| if decides(node) { node.class } else { ClassId::END }).collect();
    let undecided = (0..trie.first.len()).filter(|&byte| classes[byte] == ClassId::END);
    let edges: Vec<_> =
        undecided.map(|byte| Edge { low: byte as u32, high: byte as u32, target: first(byte) }).collect();
    (classes, Walk { tables, trie, budget: MAX_NODES, words: IndexSet::default() }.emit(&edges))
}

/// Writes the walk down the trie. Each piece of its code gives a class and a hint.
struct Walk<'a> {
    tables: &'a Tables,
    trie: &'a Trie,
    budget: usize,
    /// The matchers that scan words.
    words: IndexSet<MatcherId>,
}

impl Walk<'_> {
    fn emit(mut self, first_edges: &[Edge]) -> TokenStream {
        let arms = self.arms(first_edges, 1);
        let words = self.words.iter().map(|&matcher| self.word(matcher));
        quote! {
            #[inline(never)]
            fn peek_further(input: &Haystack<'_>, at: Pos, byte: u8) -> (u32, Pos) {
                match byte { #arms _ => peek_in_tables(input, at) }
            }

            #[inline(never)]
            fn peek_in_tables(input: &Haystack<'_>, at: Pos) -> (u32, Pos) {
                let peek = TABLES.peek(input, at);
                (peek.class.0, peek.hint)
            }

            #(#words)*
        }
    }

    /// Arms over a byte, for edges to nodes at `depth`.
    fn arms(&mut self, edges: &[Edge], depth: u32) -> TokenStream {
        let arms = by_target(edges.to_vec()).into_iter().map(|(target, edges)| {
            let (pattern, code) = (pattern(&edges), self.node(target as u32, depth));
            quote!(#pattern => #code,)
        });
        arms.collect()
    }

    fn node(&mut self, index: u32, depth: u32) -> TokenStream {
        let node = self.trie.nodes[index as usize];
        let class = node.class.0;
        let stop = match node.word {
            Some(word) => {
                self.words.insert(word.matcher);
                let (name, word_class) = (format_ident!("word_{}", word.matcher.0), word.class.0);
                quote!(#name(input, at, #word_class, (#class, #depth)))
            }
            None => quote!((#class, at + #depth)),
        };
        let edges = node.edges.of(&self.trie.edges);
        let Some(last) = edges.last() else { return stop };
        let Some(budget) = self.budget.checked_sub(edges.len()) else { return quote!(peek_in_tables(input, at)) };
        self.budget = budget;

        let narrow = self.tables.matchers.encoding.narrow();
        let wide = (last.high >= narrow).then(|| quote!(0x80.. => peek_in_tables(input, at),));
        let edges = edges.iter().filter(|edge| edge.low < narrow);
        let edges: Vec<Edge> = edges.map(|edge| Edge { high: edge.high.min(narrow - 1), ..*edge }).collect();
        let arms = self.arms(&edges, depth + 1);
        quote! {
            match input.bytes.get(at as usize + #depth as usize) {
                Some(&byte) => match byte { #arms #wide _ => #stop },
                None => #stop,
            }
        }
    }

    /// Scans a word. `no_word` holds the class and the trie's depth for where none matches.
    fn word(&self, matcher: MatcherId) -> TokenStream {
        let (name, end) = (format_ident!("word_{}", matcher.0), matchers::end(self.tables, matcher));
        quote! {
            #[inline(never)]
            fn #name(input: &Haystack<'_>, at: Pos, plain_word: u32, no_word: (u32, Pos)) -> (u32, Pos) {
                let Some(end) = (#end) else { return (no_word.0, at + no_word.1) };
                match TABLES.keyword(input.bytes, at, end) {
                    Some(keyword) => (keyword.class.0, end),
                    None => (plain_word, end),
                }
            }
        }
    }
}
