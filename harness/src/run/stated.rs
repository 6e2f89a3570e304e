//! Puts in a report what the implementation states, and the requirements that its cases cite.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reports::{self as reports, Report};
use moconform_vectors::{Level, Requirement, Suite};

use crate::cases::Plan;
use crate::protocol::Hello;
use crate::statement::{self, Product};

pub(super) fn add_statement(report: &mut Report, suite: &Suite, hello: &Hello, plan: &Plan<'_>) {
    let (shown, claims): (Vec<_>, _) = plan.profiles.iter().cloned().unzip();
    report.profile_claims = claims;
    report.statement.profiles.clone_from(&hello.profiles);
    report
        .statement
        .access_types
        .clone_from(&hello.access_types);
    report.statement.without.clone_from(&hello.without);
    report.statement.mac.clone_from(&hello.mac);
    report.statement.nodes.clone_from(&hello.nodes);
    report.statement.items = statement::items(hello, &shown, &plan.features, |op| {
        main_clause(suite, hello, op)
    });
}

/// The clause that the `must` vectors of `op` cite most often, in the claimed specs.
fn main_clause(suite: &Suite, hello: &Hello, op: &str) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for vector in suite.vectors().iter().filter(|vector| vector.op == op) {
        let claimed = hello.specs.iter().filter_map(|spec| vector.specs.get(spec));
        let must = claimed.filter(|citation| citation.level == Level::Must);
        for cited in must.filter_map(|citation| suite.requirement(citation.requirements.first()?)) {
            *counts.entry((&cited.document, &cited.clause)).or_default() += 1;
        }
    }
    let others = if counts.len() > 1 { " and others" } else { "" };
    let most = counts.into_iter().max_by_key(|&(_, count)| count);
    most.map(|((document, clause), _)| format!("{document} {clause}{others}"))
        .unwrap_or_default()
}

/// A case says nothing of a node that the product does not have, so it does not cite that,
/// unless that is all it cites.
pub(super) fn add_requirements(report: &mut Report, suite: &Suite, product: &Product) {
    if !product.lacks_nothing() {
        for case in &mut report.cases {
            let spec = &case.spec;
            let mut own = case.requirements.clone();
            own.retain(|id| !is_of_dropped_leaf(suite.requirement(id), spec, product));
            if !own.is_empty() {
                case.requirements = own;
            }
        }
    }
    let cited = report.cases.iter().flat_map(|case| &case.requirements);
    for id in BTreeSet::from_iter(cited)
        .into_iter()
        .cloned()
        .collect::<Vec<_>>()
    {
        add_requirement(report, suite, &id);
    }
}

/// Keeps the requirements in the order of their ids.
pub(super) fn add_requirement(report: &mut Report, suite: &Suite, id: &str) {
    let place = report
        .requirements
        .binary_search_by(|one| one.id.as_str().cmp(id));
    let (Err(place), Some(entry)) = (place, suite.requirement(id).cloned()) else {
        return;
    };
    if let Some(basis) = entry.basis {
        report.bases.insert(entry.id.clone(), basis.as_str().into());
    }
    let Requirement {
        id,
        document,
        clause,
        text,
        ..
    } = entry;
    report.requirements.insert(
        place,
        reports::Requirement {
            id,
            document,
            clause,
            text,
        },
    );
}

fn is_of_dropped_leaf(requirement: Option<&Requirement>, spec: &str, product: &Product) -> bool {
    let node = requirement.and_then(|requirement| requirement.node.as_deref());
    node.zip(spec.parse().ok())
        .is_some_and(|(node, spec)| product.drops(spec, node))
}
