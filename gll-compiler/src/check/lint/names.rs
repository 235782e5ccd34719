//! The kinds of warning, and the names that `#[allow(gll::…)]` knows them by.

macro_rules! lints {
    ($($(#[$doc:meta])* $lint:ident = $name:literal,)*) => {
        /// A kind of warning. Its name is part of the notation, so it never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
    /// Skipping always takes a token's text first.
    SkippedToken = "skipped_token",
    /// A token always takes the start of the next.
    SwallowedToken = "swallowed_token",
    /// A competing token can never win.
    LosingToken = "losing_token",
    /// A token runs past its closing delimiter.
    GreedyToken = "greedy_token",
    /// Nothing uses a token.
    UnusedToken = "unused_token",
    /// Text can be skipped in spite of a `~`.
    LeakyGlue = "leaky_glue",
    /// The rule of a string or of an escape skips.
    SkipInString = "skip_in_string",
    /// A token spells out a word, and is no keyword.
    MissedKeyword = "missed_keyword",
    /// A literal ends in a word, and another word can touch it.
    NoWordBoundary = "no_word_boundary",
    /// A piece of a token is a keyword.
    AccidentalKeyword = "accidental_keyword",
    /// A name under `soft` is no keyword.
    UnusedSoftKeyword = "unused_soft_keyword",
    /// A rule's levels do not see that its operands are a wrapper.
    WrappedOperands = "wrapped_operands",
    /// An operand in the middle of a chain may be of any level.
    LooseOperand = "loose_operand",
    /// An argument can begin as an operator does.
    AmbiguousJuxtaposition = "ambiguous_juxtaposition",
    /// A level or its mark does nothing.
    IdleLevel = "idle_level",
    /// A filter lets everything through.
    IdleFilter = "idle_filter",
    /// A filter lets nothing through.
    ImpassableFilter = "impassable_filter",
    /// A repetition is not lazy, or is so to no purpose.
    IdleLazy = "idle_lazy",
    /// An earlier alternative is always preferred.
    DeadAlternative = "dead_alternative",
    /// A rule's type hides one that the grammar means.
    ShadowedType = "shadowed_type",
    /// No value has a field.
    UnusedField = "unused_field",
    /// A node does not say which operator it had.
    DroppedOperator = "dropped_operator",
    /// An `#[allow]` names no warning.
    UnknownWarning = "unknown_warning",
    /// Two alternatives are the same.
    DuplicateAlternative = "duplicate_alternative",
    /// A binary operator is in a level with no mark.
    NoAssociativity = "no_associativity",
    /// A rule derives itself over the same text.
    Cycle = "cycle",
    /// The grammar has no rules.
    NoRules = "no_rules",
}

impl Lint {
    /// The kind that has this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|lint| lint.name() == name)
    }

    /// Whether `grammar!` shows it. A program may well want every tree, so ambiguity alone is left to `gll check`.
    pub fn is_shown_by_macro(self) -> bool {
        !matches!(self, Self::DuplicateAlternative | Self::NoAssociativity | Self::Cycle | Self::NoRules)
    }

    /// The sentence that ends each warning of this kind.
    pub fn how_to_allow(self) -> String {
        format!("`#[allow(gll::{})]` allows this", self.name())
    }
}
