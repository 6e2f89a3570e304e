//! SyncML DM 1.2 messages.

mod data;
mod describe;
mod message;
mod write;

pub(crate) use data::{Data, Subtree};
pub(crate) use describe::read;
pub(crate) use message::{Command, Item, Verb, read_alerts, read_commands};
pub(crate) use write::{write, write_alert};

use crate::{Clause, Code, Finding, Span};

const TNDS_TYPE: &str = "application/vnd.syncml.dmtnds+xml";

const fn clause(number: &'static str) -> Clause {
    Clause::new("OMA DM Representation 1.2.1", number)
}

fn invalid(number: &'static str, message: impl Into<String>, span: Span) -> Finding {
    Finding::error(Code::ContainerInvalid, clause(number), message).at(span)
}
