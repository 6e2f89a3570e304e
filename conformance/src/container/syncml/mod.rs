//! SyncML DM 1.2 messages.

mod chunks;
mod command;
mod data;
mod describe;
mod header;
mod message;
mod saved;
mod subtree;
mod write;

pub(crate) use command::{Command, Verb, is_root};
pub(crate) use data::{Data, Item};
pub(crate) use header::opens_session;
pub(crate) use message::read_commands;
pub(crate) use saved::read;
pub(crate) use subtree::Subtree;
pub(crate) use write::{Change, write, write_alert, write_changes};

use crate::{Clause, Code, Finding, Span};

const TNDS_TYPE: &str = "application/vnd.syncml.dmtnds+xml";

const fn clause(number: &'static str) -> Clause {
    Clause::new("OMA DM Representation 1.2.1", number)
}

const fn protocol(number: &'static str) -> Clause {
    Clause::new("OMA DM Protocol 1.2.1", number)
}

fn invalid(number: &'static str, message: impl Into<String>, span: Span) -> Finding {
    Finding::error(Code::ContainerInvalid, clause(number), message).at(span)
}
