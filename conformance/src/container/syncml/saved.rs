//! A file of SyncML as people save it: one message, the messages of a session, or bare commands.

use std::collections::BTreeSet;

use super::message::read_session;
use super::{Command, clause, describe};
use crate::tree::Node;
use crate::{Code, Finding, Reading};

/// The objects that a DM session carries whatever it is about.
const SESSION_OBJECTS: [&str; 3] = ["DevInfo", "DevDetail", "DMAcc"];

/// The top nodes of the tree that the commands in `text` describe.
pub(crate) fn read(text: &str, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    let before = findings.len();
    match read_nodes(text, findings) {
        Err(fault) if fault.code == Code::XmlMalformed => {
            let joined = without_later_prologs(text).ok_or(fault)?;
            findings.truncate(before);
            read_nodes(&joined, findings)
        }
        read => read,
    }
}

fn read_nodes(text: &str, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    let commands = read_session(text, findings)?;
    let mut names = BTreeSet::new();
    add_names(&commands, &mut names);
    let nodes = describe::tree(commands, findings)?;
    if nodes
        .iter()
        .any(|node| !SESSION_OBJECTS.contains(&node.name.as_str()))
    {
        return Ok(nodes);
    }
    if let Some(fault) = findings.iter().find(|finding| finding.is_error()) {
        return Err(fault.clone());
    }
    let objects = nodes.iter().map(|node| node.name.as_str());
    let parts: Vec<_> = names.into_iter().chain(objects).collect();
    Err(no_object(&parts, findings))
}

fn add_names<'a>(commands: &[Command<'a>], names: &mut BTreeSet<&'a str>) {
    for command in commands {
        names.insert(command.name);
        add_names(&command.commands, names);
    }
}

fn no_object(parts: &[&str], findings: &[Finding]) -> Finding {
    let verdict = if findings.iter().any(Finding::breaks_conformance) {
        ""
    } else {
        "is valid, but "
    };
    let parts = if parts.is_empty() {
        "no command".into()
    } else {
        parts.join(", ")
    };
    let message =
        format!("this SyncML message {verdict}has no management object to read; it holds {parts}");
    Finding::error(Code::UnknownMo, clause("6.2.3"), message).by(Reading::SYNCML_AS_DOCUMENT)
}

/// `text` with spaces for the declaration and DOCTYPE of each message after the first, so that
/// every place stays the same. `None` if it has none.
fn without_later_prologs(text: &str) -> Option<String> {
    let mut messages = text.split_inclusive("</SyncML>");
    let mut joined = messages.next()?.to_owned();
    for message in messages {
        let prolog = &message[..message.find("<SyncML").unwrap_or(0)];
        let start = prolog.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        let is_prolog = start.starts_with("<?xml") || start.starts_with("<!DOCTYPE");
        let blanked = if is_prolog { prolog.len() } else { 0 };
        joined.extend(std::iter::repeat_n(' ', blanked));
        joined.push_str(&message[blanked..]);
    }
    (joined != text).then_some(joined)
}
