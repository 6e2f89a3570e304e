//! The ANDSF management object of TS 24.312: its nodes, and the choices that its rules make.
//!
//! ```
//! use moconform_reference::andsf::{Andsf, Network, Ue};
//! use moconform_reference::{Document, ReadOptions};
//!
//! let policy = r#"{"ANDSF": {"Policy": [{"@name": "wlan", "RulePriority": 1, "PLMN": "00101",
//!     "PrioritizedAccess": [{"AccessTechnology": 3, "AccessNetworkPriority": 1}]}]}}"#;
//!
//! let andsf = Andsf::new(&Document::read(policy, &ReadOptions::default())?, &[])?;
//! let ue = Ue::at_home("00101".parse()?).reaching([Network::wlan("Cafe", None)]);
//! let choice = andsf.select(&ue).choice();
//! assert_eq!((choice.active_rule, choice.access), (Some("wlan"), Some(0)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod condition;
mod decision;
mod ignored;
mod model;
pub mod name;
mod situation;
mod spelling;
mod table;

pub use decision::{Choice, Decision, Outcome, Reason, RuleResult, Step, Timeline, Verdict};
pub use ignored::Ignored;
pub use model::Andsf;
pub use situation::{
    Capability, Flow, InputError, LocalTime, Location, Network, Ue, UnknownMembers,
};
pub use spelling::{MacSpelling, in_basic_format, without_seconds};
pub(crate) use table::OBJECT;
