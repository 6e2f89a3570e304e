//! What a Release 12 UE leaves out because of a node that it does not support (V12.2.0 4.1).

use super::situation::Capability;
use super::{OBJECT, name};
use crate::table::{CheckedTree, NodeDef};
use crate::tree::{Mark, Node, Role, Trail};
use crate::{Clause, Spec, Subject};

/// A node that V12.2.0 lacks, and what a UE that does not support it has to ignore.
///
/// ```
/// use moconform_reference::andsf::Ignored;
/// use moconform_reference::{Document, ReadOptions};
///
/// let text = "<ANDSF><Policy><night><Turbo>1</Turbo></night></Policy></ANDSF>";
/// let ignored = Ignored::all_in(&Document::read(text, &ReadOptions::default())?);
/// assert_eq!(ignored[0].node, "ANDSF/Policy/night/Turbo");
/// assert_eq!(ignored[0].rule.as_deref(), Some("ANDSF/Policy/night"));
/// assert_eq!(ignored[0].clause.number, "4.1.2");
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ignored {
    /// The path of the node, as its `unknown-node` finding has it.
    pub node: String,
    /// The path of the rule that is ignored with it. `None` if the node alone is ignored.
    pub rule: Option<String>,
    /// The clause that says so.
    pub clause: Clause,
}

/// What becomes of an unsupported child of some node.
#[derive(Clone, Copy)]
struct Scope<'t> {
    /// `None` where the text tells a UE nothing.
    clause: Option<&'static str>,
    rule: Option<&'t Trail<'t>>,
}

impl Ignored {
    pub(crate) fn in_tree(tree: &CheckedTree) -> Vec<Self> {
        let mut found = Vec::new();
        let is_andsf = tree.schema.spec().subject() == Subject::Andsf;
        if let Some(schema) = OBJECT.schema(Spec::AndsfR12).filter(|_| is_andsf) {
            let scope = Scope {
                clause: Some("4.1.1"),
                rule: None,
            };
            let trail = Trail::TOP.to(&tree.root.name);
            search(&tree.root, schema.root(), &trail, scope, &mut found);
        }
        found
    }
}

/// `def` is the row of V12.2.0, whichever release the tree was checked against.
fn search(
    node: &Node,
    def: &NodeDef,
    trail: &Trail<'_>,
    scope: Scope<'_>,
    found: &mut Vec<Ignored>,
) {
    for child in &node.children {
        let trail = trail.to(&child.name);
        let row = match child.role {
            Role::Item => def.item(),
            _ => def.find(&child.name).map(|(_, member)| member),
        };
        match (row, child.mark == Mark::Unknown, scope.clause) {
            (Some(row), false, _) => {
                let scope = scope_within(row, def, &trail, scope);
                search(child, row, &trail, scope, found);
            }
            (None, true, Some(clause)) => found.push(Ignored {
                node: trail.path(),
                rule: scope.rule.map(Trail::path),
                clause: Spec::AndsfR12.clause(clause),
            }),
            _ => {}
        }
    }
}

/// The scope inside the node at `trail`, which has the row `def` and stands in the scope `outer`.
fn scope_within<'t>(
    def: &NodeDef,
    parent: &NodeDef,
    trail: &'t Trail<'t>,
    outer: Scope<'t>,
) -> Scope<'t> {
    let is_flow_rule = Capability::of_container(parent.name()).is_some();
    let (clause, rule) = match (parent.name(), def.name()) {
        (name::ROOT, name::DISCOVERY_INFORMATION) => (Some("4.1.3"), None),
        (name::POLICY, _) => (Some("4.1.2"), Some(trail)),
        (name::ISRP, _) if def.is_item() => (Some("4.1.5"), None),
        _ if is_flow_rule => (Some("4.1.5"), Some(trail)),
        // UE_Location and UE_Profile are the server's to read (4.1.4, 4.1.6).
        (name::ROOT, _) => (None, None),
        _ => return outer,
    };
    Scope { clause, rule }
}
