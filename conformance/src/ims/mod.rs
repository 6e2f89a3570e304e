//! The IMS management object of TS 24.167, and what it demands of a UE.
//!
//! ```
//! use moconform_reference::ims::{Account, Media};
//! use moconform_reference::{Document, ReadOptions};
//!
//! let text = r#"<wap-provisioningdoc><characteristic type="APPLICATION">
//!   <parm name="APPID" value="3GPP_IMS"/>
//!   <parm name="TO-NAPID" value="ims"/>
//!   <parm name="PDP_CONTEXTOPERPREF" value="0"/>
//!   <parm name="KEEP_ALIVE_ENABLED" value="1"/>
//!   <characteristic type="Media_type_restriction_policy"><parm name="Media_type" value="video"/></characteristic>
//! </characteristic></wap-provisioningdoc>"#;
//! let document = Document::read(text, &ReadOptions::default()).unwrap();
//! let account = Account::new(&document, None).unwrap();
//!
//! let mut video = Media::new("video");
//! assert!(account.is_media_restricted(&video).value);
//! video.emergency = true;
//! assert!(!account.is_media_restricted(&video).value);
//! ```

mod account;
mod cp;
mod decision;
mod identities;
mod mobility;
pub mod name;
mod network;
mod scope;
mod services;
mod session_timer;
mod sessions;
mod syntax;
mod table;
mod terms;

pub use account::Account;
pub(crate) use cp::{from_cp, has_other_name, is_settled, to_cp};
pub use cp::{has_cp_parameter, same_cp_tree};
pub use decision::Decision;
pub use identities::Identities;
pub(crate) use table::OBJECT;
pub use terms::{
    Access, ApnSource, Domain, Invite, IpCan, LocalNumber, Media, Refresher, Registration,
    SessionExpires, SsControl, SsMethod, Transfer, VoiceDomain, VoiceLoss,
};
