//! The faulty products that a statement can have.

use moconform::{Reply, json};
use moconform_reports::ProfileClaim;
use moconform_vectors::spellings;

use super::statements::Statement;
use super::{Case, Faulty, header, leaves};
use crate::tree::{each_text, members};

/// How many of the reference's answers are each tried as a constant one.
const CONSTANTS: usize = 4;

pub(super) fn of<'f>(
    statement: &'f Statement,
    claim: &ProfileClaim,
    cases: &'f [Case],
) -> Vec<Faulty<'f>> {
    let is_untested = |op: &str| claim.untested.iter().any(|line| line.contains(op));
    let needed = statement.needed_ops();
    let ops = claim
        .ops
        .iter()
        .filter(|op| needed.contains(&op.as_str()) || !is_untested(op));
    let ops = ops.filter(|_| !header::has_one_value(statement));
    let mut all = Vec::from_iter(ops.flat_map(|op| constant_answers(op, cases)));
    all.extend(unread_spellings(statement));
    all.extend(unknown_commands(statement));
    all.extend(leaves::faults(statement, cases));
    all.extend(header::faults(statement));
    all
}

fn constant_answers(op: &str, cases: &[Case]) -> Vec<Faulty<'static>> {
    let own = Vec::from_iter(cases.iter().filter(|case| case.request.op == op));
    let some = own.iter().step_by(own.len().div_ceil(CONSTANTS).max(1));
    let mut replies = Vec::from_iter(some.map(|case| case.request.reference()));
    replies.push(Reply::reject("no"));
    // The emptiest answer of the operation's shape.
    if let Some(Reply::Ok(answer)) = replies.first() {
        let empty = members(answer).map(|(name, value)| (name, value.is_string().then_some("")));
        replies.push(Reply::Ok(
            empty.map(|(name, value)| (name, json!(value))).collect(),
        ));
    }
    replies.dedup();
    Vec::from_iter(replies.into_iter().map(|reply| {
        let (op, name) = (
            op.to_owned(),
            format!("{op} is always {:.60}", json!(reply).to_string()),
        );
        Faulty::new(name, move |case| {
            (case.request.op == op).then(|| reply.clone())
        })
    }))
}

/// It finds nothing in a document that is spelled in this way, and acts as it does without one.
fn unread_spellings(statement: &Statement) -> Vec<Faulty<'static>> {
    let only_writes = statement.needed_ops() == ["mo.write"];
    let rows = spellings().iter().filter(|row| {
        let mut features = row.feature.iter().map(|name| name.parse().unwrap());
        row.spec
            .as_ref()
            .is_none_or(|spec| spec == statement.spec.as_str())
            && features.all(|one| statement.has(&[one].into()))
            && !only_writes
    });
    let mut all = Vec::new();
    for row in rows {
        for encoding in statement
            .hello
            .encodings
            .iter()
            .filter(|it| row.encodings.contains(it))
        {
            let ending = format!("/{}@{encoding}", row.name);
            all.push(Faulty::new(format!("cannot read {ending}"), move |case| {
                case.id
                    .ends_with(&ending)
                    .then(|| case.request.without_document())
            }));
        }
    }
    all
}

/// It answers as it does to a command or a property that a client need not have.
fn unknown_commands(statement: &Statement) -> Vec<Faulty<'static>> {
    let profile = statement.profile;
    let commands = (profile.commands.iter()).map(|name| (format!("{name}>"), "Copy>"));
    let properties = (profile.properties.iter()).map(|name| (format!("={name}<"), "=Title<"));
    Vec::from_iter(commands.chain(properties).map(|(known, optional)| {
        Faulty::new(format!("has no {known}"), move |case| {
            let xml = case.request.in_xml();
            let edit =
                |input: &mut _| each_text(input, "commands", |it| it.replace(&known, optional));
            xml.text("commands")
                .contains(&known)
                .then(|| xml.with_input(edit))
        })
    }))
}
