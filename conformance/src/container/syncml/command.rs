//! A command and its Items, as they stand in a message.

use compact_str::CompactString;

use super::data::Item;
use crate::Span;

/// Whether a file that starts with this element is SyncML: a message, or a part of one.
pub(crate) fn is_root(name: &str) -> bool {
    matches!(name, "SyncML" | "SyncBody") || Verb::of(name).is_some_and(|verb| verb != Verb::Other)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verb {
    Add,
    Replace,
    Delete,
    Get,
    Atomic,
    Sequence,
    Alert,
    Results,
    Status,
    Other,
}

impl Verb {
    pub(super) fn of(name: &str) -> Option<Self> {
        Some(match name {
            "Add" => Self::Add,
            "Replace" => Self::Replace,
            "Delete" => Self::Delete,
            "Get" => Self::Get,
            "Atomic" => Self::Atomic,
            "Sequence" => Self::Sequence,
            "Alert" => Self::Alert,
            "Results" => Self::Results,
            "Status" => Self::Status,
            "Copy" | "Exec" | "Map" | "Move" | "Put" | "Search" | "Sync" => Self::Other,
            _ => return None,
        })
    }
}

pub(crate) struct Command<'a> {
    pub(crate) verb: Verb,
    pub(crate) name: &'a str,
    pub(crate) span: Span,
    pub(crate) id: CompactString,
    /// The command's own Data: the code of an Alert or Status.
    pub(crate) code: CompactString,
    pub(crate) items: Vec<Item>,
    /// What an Atomic or Sequence holds.
    pub(crate) commands: Vec<Command<'a>>,
}
