//! Identifiers that cannot hold a wrong value, shared by the objects, the header and the server
//! name.

mod cell;
mod domain;
mod hrpd;
mod imsi;
mod ip;
mod mac;
mod plmn;

pub use cell::{CellId, CellKind};
pub(crate) use domain::{check_domain_name, check_label, last_label, reading_on_domain};
pub use hrpd::{SectorId, Subnet};
pub use imsi::home_plmn;
pub(crate) use ip::{fits_sip_ipv4, fits_sip_ipv6, reading_on_address, without_leading_zeros};
pub use mac::Mac;
pub use plmn::Plmn;
