//! The ANDSF management object of TS 24.312: its nodes, and the choices that its rules make.
//!
//! ```
//! use moconform_reference::andsf::{Andsf, Ue, UnknownMembers};
//! use moconform_reference::{Document, ReadOptions};
//!
//! let policy = r#"{"ANDSF": {"Policy": [{"@name": "wlan", "RulePriority": 1, "PLMN": "00101",
//!     "PrioritizedAccess": [{"AccessTechnology": 3, "AccessNetworkPriority": 1}]}]}}"#;
//! let ue = serde_json::json!({"home_plmn": "00101", "available": [{"AccessTechnology": 3}]});
//!
//! let andsf = Andsf::new(&Document::read(policy, &ReadOptions::default())?, &[])?;
//! let ue = Ue::from_json(&ue, UnknownMembers::Refuse)?;
//! let choice = andsf.select(&ue).choice();
//! assert_eq!((choice.active_rule, choice.access), (Some("wlan"), Some(0)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod access;
mod area;
mod clock;
mod decision;
mod explain;
mod fault;
mod flow;
mod members;
mod model;
mod place;
mod ranking;
mod route;
mod rule;
mod select;
mod table;
mod timeline;
mod traffic;
mod truth;
mod ue;
mod window;

pub use access::Network;
pub use decision::{Choice, Decision, Outcome, Verdict};
pub use explain::Reason;
pub use flow::Flow;
pub use members::{InputError, UnknownMembers};
pub use model::Andsf;
pub(crate) use table::OBJECT;
pub use timeline::{Step, Timeline};
pub use ue::Ue;
