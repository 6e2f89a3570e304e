//! Cases from a seed: ordinary ones, hostile ones, and the probes of properties.

mod case;
pub(crate) mod hostile;
mod probe;
mod public;
mod seed;
mod stream;

pub use arbitrary::Unstructured;

pub use crate::draw::choices::{Choices, choices};
pub use crate::draw::header::header_entries;
pub use crate::draw::trees::{small_tree, tree};
pub use crate::draw::ue::{policy, ue_near};
pub(crate) use case::{Form, FuzzCase};
pub(crate) use probe::Probe;
pub use public::{GeneratedCase, Trial, input, operations, policy_with_ue, provisioning_input};
pub(crate) use stream::{Batch, Kinds, Stream};
