//! Text that counts against a budget.

use alloc::string::String;
use core::fmt::{Arguments, Write};

use crate::forest::budget::{Budget, Limited};

pub(super) struct Page<'b, 'l> {
    pub text: &'b mut String,
    pub budget: &'b mut Budget<'l>,
}

impl Page<'_, '_> {
    /// Lets `write!` add to the page.
    pub fn write_fmt(&mut self, arguments: Arguments<'_>) -> Limited<()> {
        let before = self.text.len();
        // Writing to a `String` does not fail.
        let _ = self.text.write_fmt(arguments);
        // Twice, since `to_string` makes a copy.
        self.budget.store::<[u8; 2]>(self.text.len() - before)
    }
}
