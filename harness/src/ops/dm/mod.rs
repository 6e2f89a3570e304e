//! OMA DM commands and alerts.

mod alert;
mod atomic;
mod wanted;

use std::collections::BTreeMap;

use moconform_reference::dm;
use serde_json::Value;

use super::document::{MO_SPECS, read_sound, same_tree};
use crate::draw::commands;
use crate::ops::declare::*;
use wanted::Wanted;

pub(super) const OPS: &[Op] = &[Op::of::<Apply>(), Op::of::<alert::Alert>()];

struct Apply;

#[derive(Deserialize, JsonSchema)]
struct ApplyInput {
    /// One whole SyncML DM 1.2 message. Its `bin` leaves are spelled as `bin` says.
    commands: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Applied {
    /// The status code of each command by its CmdID: Atomic, Sequence and those inside them too,
    /// but not Status or Results.
    statuses: BTreeMap<String, u16>,
    /// The object afterwards, as canonical JSON.
    tree: Value,
    /// The Results of each Get that succeeded, by its CmdID: the Data of each Item by its Source.
    /// Leave the member out if the product cannot show them: a case that asks for them is then
    /// `unsupported`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    results: Option<BTreeMap<String, Results>>,
}

/// The Data of each Item by its Source.
type Results = BTreeMap<String, String>;

impl Operation for Apply {
    const NAME: &str = "mo.apply";
    const SUMMARY: &str = include_str!("apply.md");
    const SPECS: &[Spec] = MO_SPECS;
    const GENERATOR: Generator = commands::tree_with_commands;
    const PROPERTIES: &[Property] = &[atomic::ATOMIC, HISTORY];
    const CHOICES: Choices = Choices::Open;
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = ApplyInput;
    type Output = Applied;

    fn answer(input: &Input, members: ApplyInput) -> Result<Answers<Applied>, Refusal> {
        let before = read_sound(input)?;
        let applied = dm::apply(&before, &members.commands, input.bin)?;
        let results = applied.results.into_iter();
        let results = results.map(|(id, items)| {
            let items = items.into_iter().map(|item| (item.uri, item.data));
            (id, items.collect())
        });
        let answer = Applied {
            statuses: applied.statuses.into_iter().collect(),
            tree: applied.tree,
            results: Some(results.collect()),
        };
        Ok(Answers::from(answer)
            .relying_on(before.readings())
            .relying_on(applied.readings))
    }

    fn matches(view: View<'_>, expected: &Applied, actual: Applied) -> bool {
        expected.statuses == actual.statuses && same_tree(view, &expected.tree, &actual.tree)
    }

    fn expected(stored: &Value) -> serde_json::Result<Expected> {
        expected::read::<Wanted>(stored)
    }
}
