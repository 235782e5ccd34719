//! Values that wait for the rule around them.

use alloc::vec::Vec;

use super::Arena;

/// A stack in the parser's scratch memory. It drops what is left on it.
pub struct Stack<'t, T>(bumpalo::collections::Vec<'t, T>);

impl<'t, T> Stack<'t, T> {
    /// An empty stack, which takes no memory yet.
    #[inline]
    pub fn new(scratch: &'t Arena) -> Self {
        Self(bumpalo::collections::Vec::new_in(scratch))
    }

    /// Puts a value on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        // After a loop the optimiser knows that there is room, and drops the vector's own test.
        while self.0.len() == self.0.capacity() {
            self.grow();
        }
        self.0.push(value);
    }

    /// Starts with room for most inputs' needs, where a `Vec` would double its way up from one.
    #[cold]
    fn grow(&mut self) {
        const FIRST_CAPACITY: usize = 16;
        match self.0.capacity() {
            0 => self.0 = bumpalo::collections::Vec::with_capacity_in(FIRST_CAPACITY, self.0.bump()),
            _ => self.0.reserve(1),
        }
    }

    /// Takes the top value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        self.0.pop().expect("an alternative's symbols come before its end")
    }

    /// Moves the top `count` values to `arena`, lowest first.
    #[inline]
    pub fn pop_slice<'a>(&mut self, count: usize, arena: &'a Arena) -> &'a [T] {
        if count == 0 { &[] } else { self.move_to(arena, count) }
    }

    fn move_to<'a>(&mut self, arena: &'a Arena, count: usize) -> &'a [T] {
        let mut values = self.0.drain(self.0.len() - count..);
        arena.alloc_slice_fill_with(count, |_| values.next().expect("there are so many"))
    }

    /// Takes the top `count` values, lowest first.
    #[inline]
    pub fn pop_vec(&mut self, count: usize) -> Vec<T> {
        self.0.drain(self.0.len() - count..).collect()
    }

    /// Moves every value to `arena`, top first.
    #[inline]
    pub fn into_slice(mut self, arena: &Arena) -> &[T] {
        if self.0.is_empty() { &[] } else { arena.alloc_slice_fill_with(self.0.len(), |_| self.pop()) }
    }

    /// Takes every value, top first.
    #[inline]
    pub fn into_vec(mut self) -> Vec<T> {
        self.0.drain(..).rev().collect()
    }
}
