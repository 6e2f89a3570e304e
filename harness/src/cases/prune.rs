//! A case about a document holds many nodes, and a product may lack only some. It then gets the case
//! without those, and without the commands on them.

use std::sync::Arc;

use moconform_reference::Features;
use moconform_reference::schema::{self, Schema};
use moconform_vectors::{Answer, Suite};
use serde_json::Value;

use super::PlannedCase;
use crate::expectation::Expectation;
use crate::input::{COMMANDS, Input, TREE};
use crate::members::visit;
use crate::ops::DocumentUse;
use crate::statement::{Needs, Product};

/// The members of an allowed answer that hold a tree. Any other object is by CmdID.
const TREES: [&str; 2] = [TREE, "reads_as"];
const PRUNED: &str = "The nodes of features that the product lacks are left out.";

pub(super) fn prune(
    case: &mut PlannedCase<'_>,
    suite: &Suite,
    needs: &Needs,
    product: &Product,
) -> Option<()> {
    let (op, lacking) = (case.about.op, &product.without);
    let is_about_tree =
        op.document != DocumentUse::None && !(op.decides || op.validates || op.reports);
    if !is_about_tree || needs.of_document.is_disjoint(lacking) {
        return None;
    }
    let subject = suite.requirement(case.about.citation.requirements.first()?)?;
    let (spec, schema) = (case.about.spec, schema::of(case.about.spec)?);
    let (mut source, whole) = (Input::clone(&case.source), case.source.tree()?);
    let tree = schema.without(whole, lacking);
    // Where the case names no node as its subject, only single leaves may go.
    let keeps_subject = match &subject.node {
        Some(node) => !product.drops(spec, node),
        None => interior_nodes(&tree) == interior_nodes(whole),
    };
    *source.tree_mut().filter(|_| keeps_subject)? = tree;
    let dropped = drop_commands(&mut source, schema, lacking);
    let mut allowed = case.expectation.to_stored();
    for answer in &mut allowed {
        prune_answer(answer, &dropped, schema, lacking)?;
    }
    let (request, expectation) = (
        case.request_of(&source)?,
        Expectation::parse(op, &allowed).ok()?,
    );
    // What is left may be invalid, or hang on a reading.
    let (before, after) = (case.request.answer().ok()?, request.answer().ok()?);
    let is_fair = (before.readings | after.readings) == before.readings;
    (is_fair && expectation.allows(&request.input, &after.choice.to_json())).then_some(())?;
    (case.source, case.request) = (source.into(), request);
    (case.expectation, case.has_own_answers) = (Arc::new(expectation), true);
    case.notes.push(PRUNED);
    Some(())
}

fn interior_nodes(tree: &Value) -> usize {
    let mut count = 0;
    visit("", tree, &mut |_, node| {
        count += usize::from(node.is_object())
    });
    count
}

fn names_lacking(text: &str, schema: &Schema, lacking: &Features) -> bool {
    !schema.named_in(text).features.is_disjoint(lacking)
}

/// Takes out each command that has a line of its own and names a lacking node. Gives their CmdIDs.
fn drop_commands(source: &mut Input, schema: &Schema, lacking: &Features) -> Vec<String> {
    let (mut kept, mut dropped) = (String::new(), Vec::new());
    for line in source
        .text(COMMANDS)
        .unwrap_or_default()
        .split_inclusive('\n')
    {
        let id = line
            .split_once("<CmdID>")
            .and_then(|(_, rest)| rest.split('<').next());
        match id.filter(|_| names_lacking(line, schema, lacking)) {
            Some(id) => dropped.push(id.to_owned()),
            None => kept.push_str(line),
        }
    }
    if !dropped.is_empty() {
        source.set_text(COMMANDS, kept);
    }
    dropped
}

/// `None` for a refusal, whose cause may be gone.
fn prune_answer(
    answer: &mut Answer,
    dropped: &[String],
    schema: &Schema,
    lacking: &Features,
) -> Option<()> {
    let Answer::Ok(answer) = answer else {
        return None;
    };
    for (name, member) in answer.as_object_mut()? {
        if TREES.contains(&name.as_str()) && !member.is_null() {
            *member = schema.without(member, lacking);
        } else if let Some(by_command) = member.as_object_mut() {
            by_command.retain(|id, _| !dropped.contains(id));
            // The Results for an interior node list its children.
            for names in by_command.values_mut().filter_map(Value::as_array_mut) {
                names.retain(|name| {
                    !name
                        .as_str()
                        .is_some_and(|it| names_lacking(it, schema, lacking))
                });
            }
        }
    }
    Some(())
}
