//! [`Error`] as a `miette` diagnostic.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::Display;

use miette::LabeledSpan;

use super::{Error, ErrorKind};

impl miette::Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(match self.kind() {
            ErrorKind::Syntax => "gll::syntax",
            ErrorKind::Ambiguous => "gll::ambiguous",
            ErrorKind::Action => "gll::action",
            ErrorKind::Limit => "gll::limit",
        }))
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.repair()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let primary = LabeledSpan::new_primary_with_span(Some(self.message().to_string()), self.span().range());
        let related = self.related().map(|(span, message)| LabeledSpan::at(span.range(), message));
        Some(Box::new([primary].into_iter().chain(related)))
    }
}
