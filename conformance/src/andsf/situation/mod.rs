//! What the rules are asked about: a UE at one moment, and a flow of its traffic.

mod flow;
mod local_time;
mod location;
mod members;
mod network;
mod ue;
mod ue_json;

pub use flow::Flow;
pub use local_time::LocalTime;
pub use location::Location;
pub(crate) use location::{CELL_LEAVES, CdmaId, Cell, Entry, read_entries};
pub use members::{InputError, UnknownMembers};
pub use network::Network;
pub(crate) use network::{WIMAX, WLAN};
pub use ue::{Capability, Ue};

/// Writes ` NAME VALUE` if there is a value.
pub(crate) fn write_leaf(
    f: &mut std::fmt::Formatter<'_>,
    name: &str,
    value: Option<impl std::fmt::Display>,
) -> std::fmt::Result {
    value.map_or(Ok(()), |value| write!(f, " {name} {value}"))
}
