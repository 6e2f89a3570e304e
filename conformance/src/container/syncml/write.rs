//! Writes the messages of a server and of a client.

use super::TNDS_TYPE;
use crate::container::tnds::{self, Style};
use crate::container::xml::Writer;
use crate::tree::{Format, Node};

// A file belongs to no session, so the header has stand-ins for both ends.
const DEVICE: &str = "IMEI:000000000000000";
const SERVER: &str = "https://dm.example.com/";

/// Stand-ins for the DevInfo that the example in Protocol 11.1.1 has.
const DEVICE_INFO: [(&str, &str); 5] = [
    ("DevId", DEVICE),
    ("Man", "moconform"),
    ("Mod", "reference"),
    ("DmV", "1.2"),
    ("Lang", "en"),
];

const TEXT_TYPE: &str = "text/plain";

/// A node to send, with the Target of its command.
pub(crate) struct Change<'n> {
    pub(crate) uri: String,
    pub(crate) node: &'n Node,
}

/// A message that carries the whole object in one Replace.
pub(crate) fn write(root: &Node, style: Style) -> String {
    message(SERVER, DEVICE, "1", |xml| {
        command(xml, "Replace", 1, |xml| {
            let uri = format!("./{}", root.name);
            subtree_item(xml, ("Target", &uri), TNDS_TYPE, root, style);
        });
    })
}

/// A server's second message in a session, with the command `name` for each change. Protocol 8.6
/// has it start with the Status for the client's header.
pub(crate) fn write_changes(name: &str, changes: &[Change<'_>], style: Style) -> String {
    message(SERVER, DEVICE, "2", |xml| {
        command(xml, "Status", 1, |xml| {
            for (name, value) in [
                ("MsgRef", "2"),
                ("CmdRef", "0"),
                ("Cmd", "SyncHdr"),
                ("TargetRef", SERVER),
                ("SourceRef", DEVICE),
                ("Data", "200"),
            ] {
                xml.leaf(name, &[], value);
            }
        });
        for (Change { uri, node }, id) in changes.iter().zip(2..) {
            command(xml, name, id, |xml| {
                if node.is_interior() {
                    subtree_item(xml, ("Target", uri), TNDS_TYPE, node, style);
                } else {
                    let (value, format) = node.spelled(style.bin);
                    leaf_item(xml, ("Target", uri), format, &value);
                }
            });
        }
    })
}

/// A device's message that opens a session with a Generic Alert (Protocol 8.3, 8.7).
pub(crate) fn write_alert(kind: &str, source: &str, subtree: Option<(&Node, Style)>) -> String {
    message(DEVICE, SERVER, "1", |xml| {
        command(xml, "Alert", 1, |xml| xml.leaf("Data", &[], "1201"));
        command(xml, "Replace", 2, |xml| {
            for (name, value) in DEVICE_INFO {
                let uri = format!("./DevInfo/{name}");
                leaf_item(xml, ("Source", &uri), Format::Chr, value);
            }
        });
        command(xml, "Alert", 3, |xml| {
            xml.leaf("Data", &[], "1226");
            match subtree {
                Some((node, style)) => subtree_item(xml, ("Source", source), kind, node, style),
                None => item(xml, ("Source", source), Format::Chr, kind, |_| {}),
            }
        });
    })
}

fn message(from: &str, to: &str, id: &str, commands: impl FnOnce(&mut Writer)) -> String {
    let mut xml = Writer::document();
    xml.parent("SyncML", &[("xmlns", "SYNCML:SYNCML1.2")], |xml| {
        xml.parent("SyncHdr", &[], |xml| {
            for (name, value) in [
                ("VerDTD", "1.2"),
                ("VerProto", "DM/1.2"),
                ("SessionID", "1"),
                ("MsgID", id),
            ] {
                xml.leaf(name, &[], value);
            }
            location(xml, "Target", to);
            location(xml, "Source", from);
        });
        xml.parent("SyncBody", &[], |xml| {
            commands(xml);
            xml.markup("<Final/>");
        });
    });
    xml.finish()
}

fn location(xml: &mut Writer, side: &str, uri: &str) {
    xml.parent(side, &[], |xml| xml.leaf("LocURI", &[], uri));
}

fn command(xml: &mut Writer, name: &str, id: usize, content: impl FnOnce(&mut Writer)) {
    xml.parent(name, &[], |xml| {
        xml.leaf("CmdID", &[], &id.to_string());
        content(xml);
    });
}

/// `Target` or `Source`, and the URI.
type Address<'a> = (&'a str, &'a str);

fn leaf_item(xml: &mut Writer, address: Address<'_>, format: Format, value: &str) {
    item(xml, address, format, TEXT_TYPE, |xml| {
        // Representation 6.3.2.
        if format != Format::Null || !value.is_empty() {
            xml.leaf("Data", &[], value);
        }
    });
}

fn subtree_item(xml: &mut Writer, address: Address<'_>, kind: &str, node: &Node, style: Style) {
    item(xml, address, Format::Xml, kind, |xml| {
        xml.embed("Data", |xml| tnds::write_tree(xml, node, style));
    });
}

fn item(
    xml: &mut Writer,
    (side, uri): Address<'_>,
    format: Format,
    kind: &str,
    data: impl FnOnce(&mut Writer),
) {
    let namespace = [("xmlns", "syncml:metinf")];
    xml.parent("Item", &[], |xml| {
        location(xml, side, uri);
        xml.parent("Meta", &[], |xml| {
            xml.leaf("Format", &namespace, format.dm_name());
            xml.leaf("Type", &namespace, kind);
        });
        data(xml);
    });
}
