//! Identifiers that cannot hold a wrong value, shared by the objects, the header and the server
//! name.

mod cell;
mod domain;
mod hrpd;
mod imsi;
mod mac;
mod plmn;

pub use cell::{CellId, CellKind};
pub(crate) use domain::{check_domain_name, check_label};
pub use hrpd::{SectorId, Subnet};
pub use imsi::home_plmn;
pub use mac::Mac;
pub use plmn::Plmn;
