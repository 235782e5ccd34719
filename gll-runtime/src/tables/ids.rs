//! Indices into a grammar's tables.

/// Declares 32-bit index types.
#[macro_export]
macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of the item at `index`. Limits keep every table below 2^32 items.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's place in its table.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A rule. The grammar's own come first, in order, then the hidden ones.
    RuleId;
    /// An alternative, numbered through all rules in order.
    AltId;
    /// A token: named, or a literal or regex written in a rule.
    TokenId;
    /// A set of things to skip between tokens.
    SkipId;
    /// A set of tokens that may match at one position.
    ClassId;
}

impl SkipId {
    /// The grammar's own `skip`.
    pub const GRAMMAR: Self = Self(0);
}

impl ClassId {
    /// The class at the end of the input, and nowhere else. It holds no token.
    pub const END: Self = Self(0);
}

/// An offset into the input: bytes, or tokens of another lexer.
pub type Pos = u32;
