//! From postfix order to preorder, by running the grammar's anatomy from right to left.

use alloc::vec::Vec;

use gll_runtime::anatomy::Op;
use gll_runtime::ids::Pos;
use gll_runtime::names::Names;

use super::entries::{Kind, NONE, Part};

const MISMATCH: &str = "the events of a tree fit the anatomy of its grammar";

/// The tree of `items` in preorder, for a text that ends at `end`.
pub(super) fn parts(items: Vec<Part>, names: &Names, end: Pos) -> Vec<Part> {
    let parts = Vec::with_capacity(items.len());
    let mut shaper = Shaper { items, gap: Vec::new(), parts, entries: 0, cursor: end };
    shaper.run(names);
    shaper.parts.reverse();
    shaper.parts
}

struct Shaper {
    items: Vec<Part>,
    /// Trivia that have been passed. They wait for the child before them, so that no node starts with any.
    gap: Vec<Part>,
    /// The result, last first.
    parts: Vec<Part>,
    /// How many entries that stands for, and where it starts.
    entries: u32,
    cursor: Pos,
}

/// Where an [`Op::Return`] leads.
struct Frame {
    next: usize,
    /// The node that it completes, and the count of entries after that.
    node: Option<(Part, u32)>,
}

impl Shaper {
    fn run(&mut self, names: &Names) {
        let (ops, starts) = (&*names.anatomy.ops, &*names.anatomy.starts);
        let (mut frames, mut op, mut next) = (Vec::new(), Op::Child(None), 0);
        loop {
            match op {
                Op::Child(field) => {
                    let child = Part { field: field.unwrap_or(NONE), ..self.take() };
                    self.close_gap();
                    match child.kind {
                        Kind::Node(alt) if !child.is_kept() => {
                            frames.push(Frame { next, node: Some((child, self.entries)) });
                            next = starts[alt.index()] as usize;
                        }
                        _ => self.write(child),
                    }
                }
                Op::Switch => {
                    let item = self.take();
                    let Kind::Mark(mark) = item.kind else { unreachable!("{MISMATCH}") };
                    self.write(item);
                    next += mark as usize;
                }
                Op::Jump(to) => next = to as usize,
                Op::Call(to) => frames.push(Frame { next: core::mem::replace(&mut next, to as usize), node: None }),
                Op::Return => {
                    let frame = frames.pop().expect(MISMATCH);
                    if let Some((node, after)) = frame.node {
                        if frames.is_empty() {
                            return self.finish(node);
                        }
                        self.write_node(node, after);
                    }
                    next = frame.next;
                }
                Op::TextEnd => {
                    let item = self.take();
                    self.write(item);
                }
                Op::TextStart => self.write(Part::new(Kind::TextStart, Pos::MAX)),
            }
            (op, next) = (ops[next], next + 1);
        }
    }

    /// The last item that the anatomy knows of.
    #[inline]
    fn take(&mut self) -> Part {
        loop {
            match self.items.pop().expect(MISMATCH) {
                item if item.kind.is_trivia() => self.gap.push(item),
                item => return item,
            }
        }
    }

    #[inline]
    fn close_gap(&mut self) {
        for index in 0..self.gap.len() {
            self.write(self.gap[index]);
        }
        self.gap.clear();
    }

    #[inline]
    fn write(&mut self, part: Part) {
        self.cursor = self.cursor.min(part.start);
        self.entries += part.size;
        self.parts.push(Part { start: self.cursor, ..part });
    }

    #[inline]
    fn write_node(&mut self, node: Part, after: u32) {
        self.entries += 1;
        self.parts.push(Part { start: self.cursor, size: self.entries - after, ..node });
    }

    /// The root alone holds the trivia before its first child.
    fn finish(&mut self, root: Part) {
        self.gap.extend(self.items.drain(..).rev());
        self.close_gap();
        self.write_node(root, 0);
    }
}
