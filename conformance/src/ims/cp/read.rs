//! From the characteristics of a document to accounts.

use compact_str::CompactString;

use super::applications::{self, IMS_IDS};
use super::members::{check_members, form_lists, item_of};
use super::{
    ANNEX, ANNEX_LEAVES, APPID, APPREF, CP_ONLY, PROVIDER_ID, TO_NAPID, is_among, is_parm, parms,
    rcs,
};
use crate::finding::quoted;
use crate::ims::OBJECT;
use crate::ims::name::{self, ROOT};
use crate::ims::table::THE_APP_ID;
use crate::limits::NodeBudget;
use crate::table::NodeDef;
use crate::tree::{Mark, Node, Trail};
use crate::{Clause, Code, Finding, Reading, Spec};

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
        let message = format!(
            "Client Provisioning holds the IMS object only, not {spec}; {}",
            applications::contents(&nodes)
        );
        return Err(Finding::error(
            Code::UnknownMo,
            OBJECT.releases[0].clause(ANNEX),
            message,
        ));
    };
    let clause = spec.clause(ANNEX);
    let is_ims = applications::ims_test(&nodes);
    let Some(span) = nodes.iter().find(|node| is_ims(node)).map(|node| node.span) else {
        return Err(applications::no_ims(&nodes, clause));
    };
    applications::check_references(&nodes, clause, findings);
    let mut mapper = Mapper {
        def,
        clause,
        is_rcs: rcs::is_autoconfiguration(&nodes),
        findings,
    };
    let mut accounts = Vec::new();
    for node in nodes {
        if is_ims(&node) {
            accounts.push(mapper.account(node, accounts.len())?);
        } else {
            mapper.findings.push(applications::not_ims(&node, clause));
        }
    }
    Ok(vec![Node::interior(ROOT, span, accounts)])
}

struct Mapper<'m> {
    def: &'m NodeDef,
    clause: Clause,
    /// Whether the document is RCS autoconfiguration.
    is_rcs: bool,
    findings: &'m mut Vec<Finding>,
}

impl Mapper<'_> {
    fn account(&mut self, mut application: Node, position: usize) -> Result<Node, Finding> {
        let name = account_name(&application, position)?;
        let root = Trail::TOP.to(ROOT);
        let trail = root.to(&name);
        let before = self.findings.len();
        if self.is_rcs {
            for node in rcs::take_rcs_settings(&mut application) {
                self.pass_over(&node, "is no part of the IMS object", &trail);
            }
        }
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
        members.splice(..0, id.map(|id| self.app_id(id, &trail)));
        self.form_lists(&mut members, &trail);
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

    /// The leaf AppID, from the parm APPID.
    fn app_id(&mut self, mut id: Node, account: &Trail<'_>) -> Node {
        if rcs::is_rcs_id(&id) {
            let message = format!(
                "{} is the APPID of RCS; its IMS settings are read as those of {THE_APP_ID}",
                quoted(&id.value)
            );
            let finding = Finding::liberty(Code::BadValue, self.clause, message);
            let finding = finding.by(Reading::IMS_CP_RCS).at(id.value_span);
            self.findings
                .push(finding.on(account.to(name::APP_ID).path()));
        }
        if rcs::is_rcs_id(&id) || is_among(&id.value, &IMS_IDS) {
            id.value = THE_APP_ID.into();
        }
        id.name = name::APP_ID.into();
        id
    }

    fn form_lists(&mut self, members: &mut Vec<Node>, account: &Trail<'_>) {
        if self.is_rcs {
            self.findings
                .extend(rcs::rename_group(members, account, self.def));
        }
        form_lists(members, self.def, account, self.findings);
        if self.is_rcs {
            self.findings
                .extend(rcs::join_lists(members, account, self.def));
        }
    }

    /// Lifts the nodes out of a nested 3GPP_IMS. Its parms win over the outer ones.
    fn unwrap_nested(&mut self, mut outer: Vec<Node>, trail: &Trail<'_>) -> Vec<Node> {
        let inner: Vec<_> = outer
            .extract_if(.., |node| rcs::is_wrapper(node))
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
                let finding = self.missing(parm);
                self.findings
                    .push(finding.on(trail.to(node).path()).at(account.span));
            }
        }
    }

    fn missing(&self, parm: &str) -> Finding {
        if self.is_rcs {
            let message =
                format!("the application has no {parm}; annex B requires it, RCS files do without");
            Finding::liberty(Code::MissingNode, self.clause, message).by(Reading::IMS_CP_RCS)
        } else {
            let message = format!("the application has no {parm}, which is required");
            Finding::error(Code::MissingNode, self.clause, message)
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

fn is_list_of_access_points(node: &Node) -> bool {
    node.is_interior() && node.name.eq_ignore_ascii_case(name::CON_REFS)
}
