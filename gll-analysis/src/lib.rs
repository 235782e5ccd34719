//! The analysis behind `gll-grammar`. Depend on that package, not on this one: nothing here is stable.
//!
//! Each module stands only on those before it.
//!
//! | Module | Job |
//! |---|---|
//! | `written` | Holds the grammar with its text |
//! | `reach` | Tells which rules may stand in the trees of a rule |
//! | `catalogue` | Leads from a forest back to the grammar |
//! | `cause` | Tells why a node of a forest is ambiguous, and the cure |
//! | `sample` | Drafts likely sentences, heedless of precedence and filters |
//! | `judge` | Asks the real parser about a draft |
//! | `subject` | Holds a start rule with its judge |
//! | `generate` | Mends drafts until they parse |
//! | `search` | Looks for ambiguous drafts, and shrinks them to witnesses |
//! | `proof` | Shows that a deterministic parser could do the work |
//! | `report` | Tries the proof and then the search, and words the answer |

mod catalogue;
mod cause;
mod generate;
mod judge;
mod proof;
mod reach;
mod report;
mod sample;
mod search;
mod subject;
mod written;

pub use catalogue::Catalogue;
pub use cause::{Ambiguity, Cause};
pub use generate::{Generator, MOST_TOKENS};
pub use judge::Text;
pub use reach::reachable_alternatives;
pub use report::{Report, Verdict, quoted};
pub use search::{Effort, Witness};
pub use subject::Subject;
pub use written::{AlternativeId, Written};

type HashMap<K, V> = std::collections::HashMap<K, V, rustc_hash::FxBuildHasher>;
type HashSet<T> = std::collections::HashSet<T, rustc_hash::FxBuildHasher>;
type IndexMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
