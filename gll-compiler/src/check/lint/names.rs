//! The kinds of warning, and the names that `#[allow(gll::…)]` knows them by.

macro_rules! lints {
    ($($(#[$doc:meta])* $lint:ident = $name:literal,)*) => {
        /// A kind of warning. Its name is part of the notation, so it never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Lint {
            $($(#[$doc])* $lint,)*
        }

        impl Lint {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$lint),*];

            /// What follows `gll::`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$lint => $name,)*
                }
            }
        }
    };
}

lints! {
    /// The grammar has no rules.
    NoRules = "no_rules",
    /// Nothing uses a token.
    UnusedToken = "unused_token",
    /// A rule derives itself over the same text.
    Cycle = "cycle",
    /// A binary operator is in a level with no mark.
    NoAssociativity = "no_associativity",
}

impl Lint {
    /// Whether `grammar!` shows it. A program may well want every tree, so ambiguity alone is left to `gll check`.
    pub fn is_shown_by_macro(self) -> bool {
        !matches!(self, Self::NoRules | Self::Cycle | Self::NoAssociativity)
    }

    /// The sentence that ends each warning of this kind.
    pub fn how_to_allow(self) -> String {
        format!("`#[allow(gll::{})]` allows this", self.name())
    }
}
