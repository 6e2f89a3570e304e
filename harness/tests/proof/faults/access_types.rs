//! A wrong access type, tried in every node of every object.

use moconform::json;

use super::nodes::{ITEM, NODES, Node};
use super::{Fault, fault, of};

/// The CmdID of each command called `verb` whose target is `node`.
fn commands_on<'m>(message: &'m str, verb: &str, node: &Node) -> Vec<&'m str> {
    let tag = format!("<{verb}>");
    let commands = message.split(&tag).skip(1);
    commands
        .filter(|command| content(command, "<LocURI>").is_some_and(|uri| is_address(uri, node)))
        .filter_map(|command| content(command, "<CmdID>"))
        .collect()
}

fn content<'m>(xml: &'m str, tag: &str) -> Option<&'m str> {
    xml.split_once(tag)?.1.split('<').next()
}

fn is_address(uri: &str, node: &Node) -> bool {
    let names: Vec<_> = uri.trim_start_matches("./").split('/').skip(1).collect();
    let mut pairs = node.path.iter().zip(&names);
    names.len() == node.path.len() && pairs.all(|(step, name)| *step == ITEM || step == name)
}

/// Only the status changes, which leaves the least to see.
fn answers(name: &'static str, node: &'static Node, verb: &'static str, status: u16) -> Fault {
    fault(name, move |request| {
        request.with_answer(|answer| {
            for id in commands_on(request.text("commands"), verb, node) {
                if matches!(answer["statuses"][id].as_u64(), Some(200 | 405)) {
                    answer["statuses"][id] = json!(status);
                }
            }
        })
    })
}

fn in_replace(node: &'static Node) -> Fault {
    if !node.row.is_replaceable() {
        // The DDFs are minimal, so a vendor may offer more.
        return answers("Replace taken on a read-only leaf", node, "Replace", 200)
            .only_by("dm-access-types");
    }
    let refused = answers("Replace refused on a writable leaf", node, "Replace", 405);
    if node.path[0] == "UE_Location" {
        refused.only_by("ue-hessid-access")
    } else {
        refused
    }
}

/// The derived faults have a wrong Get of each leaf.
fn fault_of(node: &'static Node) -> Fault {
    node.place(if node.is_leaf() {
        in_replace(node)
    } else {
        answers("Get refused", node, "Get", 405)
    })
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    vec![of("mo.apply", NODES.iter().map(fault_of))]
}
