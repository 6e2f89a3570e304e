//! From the characteristics of a document to accounts.

use std::collections::HashSet;

use compact_str::CompactString;

use super::members::{check_members, form_lists, item_of};
use super::{
    ANNEX, ANNEX_LEAVES, APPID, APPLICATION, APPREF, CP_ONLY, PROVIDER_ID, TO_NAPID, is_among,
};
use crate::finding::quoted;
use crate::ims::OBJECT;
use crate::ims::name::{self, ROOT};
use crate::ims::table::THE_APP_ID;
use crate::limits::NodeBudget;
use crate::table::NodeDef;
use crate::tree::{Mark, Node, Trail};
use crate::{Clause, Code, Finding, Reading, Spec};

/// The APPID of annex B, of the object's own leaf, and of later files.
const IMS_IDS: [&str; 3] = [ROOT, THE_APP_ID, OBJECT.id];

/// The nodes that annex B requires besides APPID, each with its parm.
const REQUIRED: [(&str, &str); 3] = [
    (name::CON_REFS, TO_NAPID),
    (name::PDP_CONTEXT_OPER_PREF, "PDP_CONTEXTOPERPREF"),
    (name::KEEP_ALIVE_ENABLED, "KEEP_ALIVE_ENABLED"),
];

/// Makes the object's root from what a CP document holds, and checks CP's own occurrence rules.
pub(crate) fn from_cp(
    nodes: Vec<Node>,
    spec: Option<Spec>,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Node>, Finding> {
    let spec = spec.unwrap_or(OBJECT.releases[0]);
    let Some(def) = OBJECT.schema(spec).and_then(|schema| schema.root().item()) else {
        let message = format!("Client Provisioning holds the IMS object only, not {spec}");
        return Err(Finding::error(
            Code::UnknownMo,
            OBJECT.releases[0].clause(ANNEX),
            message,
        ));
    };
    let clause = spec.clause(ANNEX);
    check_references(&nodes, clause, findings);
    let first_span = nodes.first().map(|node| node.span).unwrap_or_default();
    let mut accounts = Vec::new();
    for node in nodes {
        if is_ims(&node) {
            accounts.push(
                Mapper {
                    def,
                    clause,
                    findings,
                }
                .account(node, accounts.len())?,
            );
        } else {
            findings.push(not_ims(&node, clause));
        }
    }
    let Some(span) = accounts.first().map(|account| account.span) else {
        let message = format!(
            "the document has no APPLICATION whose APPID is one of {}",
            IMS_IDS.join(", ")
        );
        return Err(Finding::error(Code::UnknownMo, clause, message)
            .by(Reading::IMS_CP_APPID)
            .at(first_span));
    };
    Ok(vec![Node::interior(ROOT, span, accounts)])
}

fn is_parm(node: &Node, name: &str) -> bool {
    !node.is_interior() && node.name.eq_ignore_ascii_case(name)
}

/// The parms `name` of `node`, if it is an application.
fn parms<'n>(node: &'n Node, name: &'n str) -> impl Iterator<Item = &'n Node> {
    let is_application = node.name.eq_ignore_ascii_case(APPLICATION);
    node.children
        .iter()
        .filter(move |child| is_application && is_parm(child, name))
}

fn is_ims(node: &Node) -> bool {
    parms(node, APPID).any(|id| is_among(&id.value, &IMS_IDS))
}

fn not_ims(node: &Node, clause: Clause) -> Finding {
    let what = match parms(node, APPID).next() {
        Some(id) => format!("the application {}", quoted(&id.value)),
        None if node.name.eq_ignore_ascii_case(APPLICATION) => {
            "an application without APPID".into()
        }
        None => quoted(&node.name),
    };
    Finding::warning(
        Code::PassedOver,
        clause,
        format!("{what} is not the IMS application, and is left out"),
    )
    .at(node.span)
}

/// B.2: the APPREF of an IMS application is unique in the document.
fn check_references(nodes: &[Node], clause: Clause, findings: &mut Vec<Finding>) {
    let (ims, others): (Vec<_>, Vec<_>) = nodes.iter().partition(|node| is_ims(node));
    let mut taken: HashSet<_> = references(others).map(|parm| &parm.value).collect();
    for parm in references(ims).filter(|parm| !parm.value.is_empty() && !taken.insert(&parm.value))
    {
        let message = format!(
            "another application has the APPREF {} too",
            quoted(&parm.value)
        );
        let finding = Finding::error(Code::RepeatedNode, clause, message).by(Reading::IMS_CP_ANNEX);
        findings.push(
            finding
                .on(format!("{ROOT}/{}", parm.value))
                .at(parm.value_span),
        );
    }
}

struct Mapper<'m> {
    def: &'m NodeDef,
    clause: Clause,
    findings: &'m mut Vec<Finding>,
}

impl Mapper<'_> {
    fn account(&mut self, application: Node, position: usize) -> Result<Node, Finding> {
        let name = account_name(&application, position)?;
        let root = Trail::TOP.to(ROOT);
        let trail = root.to(&name);
        let before = self.findings.len();
        let mut members = self.unwrap_nested(application.children, &trail);
        let id = self.take_once(&mut members, APPID, &trail.to(name::APP_ID));
        let access_point = self.take_once(&mut members, TO_NAPID, &trail.to(name::CON_REFS));
        self.take_once(&mut members, APPREF, &trail);
        let provider = self.take_once(&mut members, PROVIDER_ID, &trail);
        for parm in provider
            .into_iter()
            .chain(members.extract_if(.., |node| is_among(&node.name, &CP_ONLY)))
        {
            self.pass_over(
                &parm,
                "belongs to Client Provisioning, not to the object",
                &trail,
            );
        }
        for member in &mut members {
            if let Some(&leaf) = ANNEX_LEAVES
                .iter()
                .find(|leaf| leaf.to_ascii_uppercase() == member.name)
            {
                member.name = leaf.into();
            }
        }
        let id = id.map(|mut id| {
            id.name = name::APP_ID.into();
            if is_among(&id.value, &IMS_IDS) {
                id.value = THE_APP_ID.into();
            }
            id
        });
        members.splice(..0, id);
        form_lists(&mut members, self.def);
        if let Some(parm) = access_point {
            add_access_point(&mut members, parm);
        }
        let mut account = Node::interior(name.clone(), application.span, members);
        check_members(&account, self.def, &trail, self.findings);
        self.require(&account, &trail);
        if self.findings[before..].iter().any(Finding::is_error) {
            account.mark = Mark::Invalid;
        }
        Ok(account)
    }

    /// Later files keep the object's nodes in a characteristic named after it. Its parms win over
    /// the outer ones.
    fn unwrap_nested(&mut self, mut outer: Vec<Node>, trail: &Trail<'_>) -> Vec<Node> {
        let inner: Vec<_> = outer
            .extract_if(.., is_wrapper)
            .flat_map(|wrapper| wrapper.children)
            .collect();
        for name in [APPID, "NAME"] {
            let restated = inner.iter().find(|node| is_parm(node, name));
            let Some((restated, at)) =
                restated.zip(outer.iter().position(|node| is_parm(node, name)))
            else {
                continue;
            };
            let parm = outer.remove(at);
            if name != APPID && parm.value != restated.value {
                self.pass_over(&parm, "is given again inside 3GPP_IMS", trail);
            }
        }
        outer.extend(inner);
        outer
    }

    /// Takes out the parm `name`, which occurs at most once.
    fn take_once(
        &mut self,
        members: &mut Vec<Node>,
        name: &str,
        place: &Trail<'_>,
    ) -> Option<Node> {
        let mut found = members.extract_if(.., |node| is_parm(node, name));
        let first = found.next();
        for again in found {
            let message = format!("{name} occurs at most once; this further one is left out");
            self.findings.push(
                Finding::error(Code::RepeatedNode, self.clause, message)
                    .on(place.path())
                    .at(again.span),
            );
        }
        first
    }

    fn pass_over(&mut self, node: &Node, why: &str, account: &Trail<'_>) {
        let message = format!("{} {why}, and is left out", quoted(&node.name));
        self.findings.push(
            Finding::warning(Code::PassedOver, self.clause, message)
                .on(account.path())
                .at(node.span),
        );
    }

    fn require(&mut self, account: &Node, trail: &Trail<'_>) {
        for (node, parm) in REQUIRED {
            if !account
                .children
                .iter()
                .any(|child| child.name.eq_ignore_ascii_case(node))
            {
                let message = format!("the application has no {parm}, which is required");
                let finding = Finding::error(Code::MissingNode, self.clause, message);
                self.findings
                    .push(finding.on(trail.to(node).path()).at(account.span));
            }
        }
    }
}

fn account_name(application: &Node, position: usize) -> Result<CompactString, Finding> {
    let Some(reference) = parms(application, APPREF)
        .next()
        .filter(|parm| !parm.value.is_empty())
    else {
        return Ok(Node::item_name(position));
    };
    NodeBudget::default()
        .admit(&reference.value)
        .map_err(|finding| finding.at(reference.value_span))?;
    Ok(reference.value.clone())
}

/// TO-NAPID is the first ConRef, unless a ConRefs characteristic lists it already.
fn add_access_point(members: &mut Vec<Node>, parm: Node) {
    let at = members
        .iter()
        .position(is_list_of_access_points)
        .unwrap_or_else(|| {
            members.push(Node::interior(name::CON_REFS, parm.span, Vec::new()));
            members.len() - 1
        });
    let items = &mut members[at].children;
    if items
        .iter()
        .flat_map(|item| &item.children)
        .any(|leaf: &Node| is_parm(leaf, name::CON_REF) && leaf.value == parm.value)
    {
        return;
    }
    for (position, item) in items
        .iter_mut()
        .enumerate()
        .filter(|(at, item)| item.name == Node::item_name(*at))
    {
        item.name = Node::item_name(position + 1);
    }
    items.insert(
        0,
        item_of(
            Node {
                name: name::CON_REF.into(),
                ..parm
            },
            0,
        ),
    );
}

fn references(applications: Vec<&Node>) -> impl Iterator<Item = &Node> {
    applications
        .into_iter()
        .filter_map(|node| parms(node, APPREF).next())
}

fn is_wrapper(node: &mut Node) -> bool {
    node.is_interior() && node.name.eq_ignore_ascii_case(ROOT)
}

fn is_list_of_access_points(node: &Node) -> bool {
    node.is_interior() && node.name.eq_ignore_ascii_case(name::CON_REFS)
}
