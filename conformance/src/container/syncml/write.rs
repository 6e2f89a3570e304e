use super::TNDS_TYPE;
use crate::container::tnds::{self, Style};
use crate::container::xml::Writer;
use crate::tree::Node;

// A file belongs to no session, so the header has stand-ins for both ends.
const DEVICE: &str = "IMEI:000000000000000";
const SERVER: &str = "https://dm.example.com/";

/// A server's message that replaces the whole object.
pub(crate) fn write(root: &Node, style: Style) -> String {
    message(SERVER, DEVICE, |xml| {
        xml.parent("Replace", &[], |xml| {
            xml.leaf("CmdID", &[], "1");
            xml.parent("Item", &[], |xml| {
                location(xml, "Target", &format!("./{}", root.name));
                content(xml, TNDS_TYPE, Some((root, style)));
            });
        });
    })
}

/// A device's message that opens a session with a Generic Alert (OMA DM Protocol 1.2.1 8.3, 8.7).
pub(crate) fn write_alert(kind: &str, source: &str, subtree: Option<(&Node, Style)>) -> String {
    message(DEVICE, SERVER, |xml| {
        xml.markup("<Alert><CmdID>1</CmdID><Data>1201</Data></Alert>");
        xml.parent("Alert", &[], |xml| {
            xml.leaf("CmdID", &[], "2");
            xml.leaf("Data", &[], "1226");
            xml.parent("Item", &[], |xml| {
                location(xml, "Source", source);
                content(xml, kind, subtree);
            });
        });
    })
}

fn message(from: &str, to: &str, commands: impl FnOnce(&mut Writer)) -> String {
    let mut xml = Writer::document();
    xml.parent("SyncML", &[("xmlns", "SYNCML:SYNCML1.2")], |xml| {
        xml.parent("SyncHdr", &[], |xml| {
            for (name, value) in [
                ("VerDTD", "1.2"),
                ("VerProto", "DM/1.2"),
                ("SessionID", "1"),
                ("MsgID", "1"),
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

fn content(xml: &mut Writer, kind: &str, subtree: Option<(&Node, Style)>) {
    let namespace = [("xmlns", "syncml:metinf")];
    xml.parent("Meta", &[], |xml| {
        xml.leaf(
            "Format",
            &namespace,
            if subtree.is_some() { "xml" } else { "chr" },
        );
        xml.leaf("Type", &namespace, kind);
    });
    if let Some((node, style)) = subtree {
        xml.embed("Data", |xml| tnds::write_tree(xml, node, style));
    }
}
