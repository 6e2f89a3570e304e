//! The access control list of a node (OMA DM Tree 1.2.1 7.7.1).

use compact_str::CompactString;

/// A command that an ACL can grant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Right {
    Add,
    Delete,
    Exec,
    Get,
    Replace,
}

/// An ACL that has a value.
pub(crate) struct Acl {
    pub(crate) text: CompactString,
    /// One bit for each [`Right`] that some server has.
    rights: u8,
}

impl Acl {
    /// Reads the syntax of 7.7.1.5, such as `Get=*&Replace=one+other`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut rights = 0;
        for entry in text.split('&') {
            let (command, servers) = entry.split_once('=')?;
            let right = match command {
                "Add" => Right::Add,
                "Delete" => Right::Delete,
                "Exec" => Right::Exec,
                "Get" => Right::Get,
                "Replace" => Right::Replace,
                _ => return None,
            };
            if !servers.split('+').all(is_server) {
                return None;
            }
            rights |= 1 << right as u8;
        }
        Some(Self {
            text: text.into(),
            rights,
        })
    }

    /// Whether any server has `right`. Which one sent a message, only authentication tells.
    pub(crate) fn grants(&self, right: Right) -> bool {
        self.rights & (1 << right as u8) != 0
    }
}

fn is_server(identifier: &str) -> bool {
    identifier == "*" || !(identifier.is_empty() || identifier.contains(is_barred))
}

fn is_barred(c: char) -> bool {
    matches!(c, '=' | '*') || c.is_whitespace() || c.is_control()
}
