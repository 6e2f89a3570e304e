//! What a message owes to its session: the header, and the DevInfo of a client's first package.

use super::{Command, Item, Verb, protocol};
use crate::container::xml::{Content, Element, Reader};
use crate::finding::quoted;
use crate::tree::Uri;
use crate::{Code, Finding, Severity};

/// Protocol 8.3 to 8.6: the elements of every header, some with their one value.
const REQUIRED: [(&str, Option<&str>); 6] = [
    ("VerDTD", Some("1.2")),
    ("VerProto", Some("DM/1.2")),
    ("SessionID", None),
    ("MsgID", None),
    ("Target", None),
    ("Source", None),
];

/// The codes of the Alert that opens a session.
const OPENING: [&str; 2] = ["1200", "1201"];

/// Reads the SyncHdr that `xml` has just opened. No fault in it changes what the commands mean.
pub(super) fn read(
    xml: &mut Reader<'_>,
    header: Element<'_>,
    findings: &mut Vec<Finding>,
) -> Result<(), Finding> {
    let depth = xml.depth();
    match check(xml, header, findings) {
        // People who quote a message put dots in place of its header.
        Err(fault) if fault.code == Code::ContainerInvalid => {
            let severity = Severity::Liberty;
            findings.push(Finding { severity, ..fault });
            xml.close(depth)
        }
        checked => checked,
    }
}

fn check(
    xml: &mut Reader<'_>,
    header: Element<'_>,
    findings: &mut Vec<Finding>,
) -> Result<(), Finding> {
    let mut absent = REQUIRED.to_vec();
    while let Some(element) = xml.child()? {
        let Some(at) = absent.iter().position(|(name, _)| *name == element.name) else {
            xml.skip()?;
            continue;
        };
        let depth = xml.depth();
        let text = match xml.content()? {
            Content::End(text) if text.value.is_empty() => continue,
            Content::End(text) => text.value,
            Content::Child(_) => xml.close(depth).map(|()| Default::default())?,
        };
        if let (name, Some(wanted)) = absent.remove(at)
            && text != wanted
        {
            let message = format!("{name} is {}, not {wanted}", quoted(&text));
            findings.push(liberty("8.4", message).at(element.span));
        }
    }
    if !absent.is_empty() {
        let names: Vec<_> = absent.into_iter().map(|(name, _)| name).collect();
        let message = format!("the SyncHdr has no {}", names.join(", "));
        findings.push(liberty("8.4", message).at(header.span));
    }
    Ok(())
}

pub(crate) fn opens_session(command: &Command<'_>) -> bool {
    command.verb == Verb::Alert && OPENING.contains(&&*command.code)
}

/// Protocol 8.3: the message that opens a session has the DevInfo.
pub(super) fn check_opening(commands: &[Command<'_>]) -> Option<Finding> {
    let opening = commands.iter().find(|command| opens_session(command))?;
    let has_device_info = commands
        .iter()
        .any(|command| command.verb == Verb::Replace && command.items.iter().any(is_device_info));
    let message = "this Alert opens a session, but no Replace has a Source in ./DevInfo";
    (!has_device_info).then(|| liberty("8.3", message.into()).at(opening.span))
}

/// Whether this is an Item of the one Replace that a client sends.
pub(super) fn is_device_info(item: &Item) -> bool {
    let source = item.source.as_ref().map(|source| Uri::new(&source.value));
    source.is_some_and(|uri| uri.path.first() == Some(&"DevInfo"))
}

fn liberty(number: &'static str, message: String) -> Finding {
    Finding::liberty(Code::ContainerInvalid, protocol(number), message)
}
