//! The analysis behind `gll-grammar`. Depend on that package, not on this one: nothing here is stable.
//!
//! | Module | Job |
//! |---|---|
//! | `sample` | Drafts likely sentences, heedless of precedence and filters |
//! | `judge` | Asks the real parser about a draft |
//! | `generate` | Mends drafts until they parse |
//! | `cause` | Tells why a node of a forest is ambiguous, and the cure |
//! | `search` | Looks for ambiguous drafts, and shrinks them to witnesses |
//! | `proof` | Shows that a deterministic parser could do the work |
//! | `corpus` | Sums up the forests of users' own inputs |

mod cause;
mod corpus;
mod generate;
mod judge;
mod proof;
mod report;
mod sample;
mod search;
mod subject;
mod written;

pub use cause::{Ambiguity, Cause};
pub use corpus::{Catalogue, reachable_alternatives};
pub use generate::{Generator, MOST_TOKENS};
pub use judge::Text;
pub use proof::{Obstacle, Proof};
pub use report::{Report, Verdict, quoted};
pub use search::{Effort, Witness};
pub use subject::Subject;
pub use written::{AlternativeId, Written};

type HashMap<K, V> = std::collections::HashMap<K, V, rustc_hash::FxBuildHasher>;
type HashSet<T> = std::collections::HashSet<T, rustc_hash::FxBuildHasher>;
type IndexMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
