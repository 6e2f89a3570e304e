//! The node tables and the requirement catalogue were each drawn from the clauses; they have to
//! agree.

use std::collections::BTreeSet;

use moconform_reference::Spec;
use moconform_reference::schema::{self, NodeDef};
use moconform_vectors::Suite;
use rstest::rstest;

fn rows<'d>(def: &'d NodeDef, path: String, found: &mut Vec<(String, &'d NodeDef)>) {
    for child in def.item().into_iter().chain(def.children()) {
        rows(child, format!("{path}/{}", child.name()), found);
    }
    found.push((path, def));
}

#[rstest]
fn every_node_has_a_requirement_with_its_clause(
    #[values(
        Spec::AndsfR9,
        Spec::AndsfR12,
        Spec::WndsR9,
        Spec::ImsR8,
        Spec::ImsR14,
        Spec::ImsR18
    )]
    spec: Spec,
) {
    let suite = Suite::embedded().unwrap();
    let listed_in = |spec: Spec| {
        let all = suite.requirements().iter();
        let own = all.filter(move |entry| entry.id.starts_with(&format!("{spec}:")));
        own.filter_map(|entry| Some((entry.node.as_deref()?, entry.clause.as_str())))
    };
    // A release keeps the requirements of those before it, as it does their vectors.
    let releases = Spec::ALL.iter().filter(|&&earlier| spec.is_since(earlier));
    let listed: BTreeSet<_> = releases.flat_map(|&release| listed_in(release)).collect();
    let (root, mut nodes) = (schema::of(spec).unwrap().root(), Vec::new());
    rows(root, root.name().into(), &mut nodes);

    // A clause may take over a subtree from elsewhere. Its nodes are then listed under that clause,
    // and under their own where they are defined.
    let taken_over = |path: &str, clause: &str| {
        let mut above = nodes
            .iter()
            .filter(|(outer, _)| path.starts_with(&format!("{outer}/")));
        let name = path.rsplit('/').next();
        above.any(|(_, outer)| listed.contains(&(path, outer.clause().number)))
            && listed
                .iter()
                .any(|(origin, own)| *own == clause && origin.rsplit('/').next() == name)
    };
    let unlisted = (nodes
        .iter()
        .map(|(path, def)| (path.as_str(), def.clause().number)))
    .filter(|&(path, clause)| !listed.contains(&(path, clause)) && !taken_over(path, clause));
    assert_eq!(unlisted.collect::<Vec<_>>(), []);
    let unknown = listed_in(spec).filter(|(node, _)| nodes.iter().all(|(path, _)| path != node));
    assert_eq!(unknown.count(), 0);
}
