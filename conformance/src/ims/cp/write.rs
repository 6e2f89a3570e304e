//! From accounts to the characteristics of a document.

use super::{ANNEX, ANNEX_LEAVES, APPID, APPLICATION, APPREF, CP_ONLY, TO_NAPID, is_among};
use crate::finding::quoted;
use crate::ims::OBJECT;
use crate::ims::name::{self, ROOT};
use crate::ims::table::THE_APP_ID;
use crate::table::CheckedTree;
use crate::tree::{Format, Mark, Node, Role, Trail};
use crate::{Clause, Code, Finding};

/// One APPLICATION for each account. `findings` gets whatever would not read back as it is.
pub(crate) fn to_cp(tree: &CheckedTree, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    if !OBJECT.releases.contains(&tree.schema.spec()) {
        let message = format!(
            "Client Provisioning holds the IMS object only; write {} as json, tnds, syncml or xml",
            tree.root.name
        );
        return Err(Finding::error(
            Code::NotWritten,
            OBJECT.releases[0].clause(ANNEX),
            message,
        ));
    }
    let mut losses = Losses {
        clause: tree.schema.spec().clause(ANNEX),
        findings,
    };
    let root = Trail::TOP.to(ROOT);
    let mut applications = Vec::new();
    for account in &tree.root.children {
        if account.value.is_empty() {
            applications.push(application(
                account,
                applications.len(),
                &root.to(&account.name),
                &mut losses,
            ));
        } else {
            losses.error(account, &root, "a leaf in place of an account is left out");
        }
    }
    if applications.is_empty() {
        let message = "the object has no account, so there is no application to write";
        return Err(Finding::error(Code::NotWritten, losses.clause, message).on(ROOT));
    }
    Ok(applications)
}

fn parm(name: &str, value: &str) -> Node {
    Node {
        name: name.into(),
        value: value.into(),
        ..Node::default()
    }
}

fn application(
    account: &Node,
    position: usize,
    trail: &Trail<'_>,
    losses: &mut Losses<'_>,
) -> Node {
    let mut members = vec![parm(APPID, ROOT)];
    if account.name != Node::item_name(position) {
        members.push(parm(APPREF, &account.name));
    }
    for member in &account.children {
        let name = member.name.as_str();
        if name == name::APP_ID {
            if member.value != THE_APP_ID {
                losses.error(
                    member,
                    trail,
                    "APPID names the application, so this is written as 3GPP_IMS",
                );
            }
        } else if is_among(name, &CP_ONLY) || is_among(name, &[APPREF, TO_NAPID, ROOT]) {
            losses.error(
                member,
                trail,
                &format!(
                    "{} has another meaning in CP, and is left out",
                    quoted(name)
                ),
            );
        } else {
            losses.note_types(member, trail, name == name::EXT);
            members.extend(as_annex_has_it(member));
        }
    }
    Node::interior(APPLICATION, account.span, members)
}

fn as_annex_has_it(member: &Node) -> Vec<Node> {
    if ANNEX_LEAVES.contains(&member.name.as_str()) {
        return vec![Node {
            name: member.name.to_ascii_uppercase(),
            ..member.clone()
        }];
    }
    let first = member
        .items()
        .next()
        .filter(|_| member.name == name::CON_REFS);
    let Some((item, reference)) = first.and_then(|item| Some((item, item.text(name::CON_REF)?)))
    else {
        return vec![member.clone()];
    };
    // TO-NAPID holds one reference and no item name; for more, the whole list stands beside it.
    let says_more =
        member.children.len() > 1 || item.children.len() > 1 || item.name != Node::item_name(0);
    [parm(TO_NAPID, reference)]
        .into_iter()
        .chain(says_more.then(|| member.clone()))
        .collect()
}

struct Losses<'f> {
    clause: Clause,
    findings: &'f mut Vec<Finding>,
}

impl Losses<'_> {
    fn error(&mut self, node: &Node, above: &Trail<'_>, message: &str) {
        let finding = Finding::error(Code::NotWritten, self.clause, message);
        self.findings
            .push(finding.on(above.to(&node.name).path()).at(node.span));
    }

    /// CP states no formats, so where the node table knows none, all is text and plain interior
    /// nodes.
    fn note_types(&mut self, node: &Node, above: &Trail<'_>, undescribed: bool) {
        let undescribed = undescribed || node.mark == Mark::Unknown;
        let trail = above.to(&node.name);
        let has_items = node.format == Some(Format::List) || node.items().next().is_some();
        let lost = match node.format {
            _ if !undescribed => None,
            _ if has_items || node.role == Role::Repeated => {
                Some("CP cannot mark this as a list; it is written as plain nodes".to_owned())
            }
            None | Some(Format::Chr | Format::Node) => None,
            Some(format) => Some(format!(
                "CP cannot state the format {}; the value is written as text",
                format.dm_name()
            )),
        };
        let finding = lost.map(|message| Finding::warning(Code::NotWritten, self.clause, message));
        self.findings
            .extend(finding.map(|finding| finding.on(trail.path()).at(node.span)));
        node.children
            .iter()
            .for_each(|child| self.note_types(child, &trail, undescribed));
    }
}
