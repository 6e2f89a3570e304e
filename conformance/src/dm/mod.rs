//! OMA DM 1.2 on a management object: a server's commands, and a device's Generic Alert.
//!
//! ```
//! use moconform_reference::{Document, ReadOptions, dm};
//!
//! let before = Document::read("<ANDSF><Name>Home</Name></ANDSF>", &ReadOptions::default()).unwrap();
//! let message = "<SyncML><SyncHdr/><SyncBody><Replace><CmdID>1</CmdID><Item>
//!     <Target><LocURI>./ANDSF/Name</LocURI></Target><Data>Work</Data>
//!     </Item></Replace></SyncBody></SyncML>";
//! let applied = dm::apply(&before, message, None).unwrap();
//! assert_eq!(applied.statuses, [("1".to_owned(), 405)]); // Name can only be read
//! assert_eq!(applied.tree, before.to_json());
//! ```

mod alert;
mod apply;
mod arrival;
mod change;
mod deliver;
mod device;
mod get;
mod outbox;
mod properties;
mod received;
mod status;

pub use alert::{Request, write_alert};
pub use apply::{Applied, apply};
pub use deliver::{Delivery, write_commands};
pub use outbox::Fetched;
pub use received::{Alert, Package, check_message, package_of, read_alerts};
