//! OMA DM commands and alerts.

mod alert;
mod atomic;

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::dm;
use serde_json::Value;

use super::document::{MO_SPECS, read_sound, same_tree};
use crate::draw::commands;
use crate::ops::declare::*;
use alert::relative;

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
    /// Leave the member out if the product cannot show them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    results: Option<BTreeMap<String, Results>>,
}

/// The Data of each Item by its Source.
type Results = BTreeMap<String, String>;

/// What a vector asks of an answer.
#[derive(Serialize, Deserialize)]
struct Wanted {
    statuses: BTreeMap<String, u16>,
    tree: Value,
    /// Products spell many values in their own ways, so Results are judged only where this says how.
    #[serde(default)]
    wanted_results: BTreeMap<String, WantedItems>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum WantedItems {
    /// The value of the one Item.
    Value(String),
    /// The names that the one Item lists.
    Names(BTreeSet<String>),
    ByUri(Results),
}

impl Description for Wanted {
    type Answer = Applied;

    fn fits(&self, view: View<'_>, actual: Applied) -> bool {
        let has_results = actual.results.is_none_or(|given| {
            let mut wanted = self.wanted_results.iter();
            wanted.all(|(id, wanted)| given.get(id).is_some_and(|items| wanted.are_in(items)))
        });
        has_results && self.statuses == actual.statuses && same_tree(view, &self.tree, &actual.tree)
    }
}

impl WantedItems {
    fn are_in(&self, items: &Results) -> bool {
        let lone = items.values().next().filter(|_| items.len() == 1);
        match self {
            Self::Value(value) => lone.is_some_and(|data| value == data.trim()),
            Self::Names(names) => lone.is_some_and(|data| lists(data, names)),
            Self::ByUri(values) => values.iter().all(|(uri, value)| {
                let mut items = items.iter();
                items
                    .any(|(source, data)| relative(source) == relative(uri) && value == data.trim())
            }),
        }
    }
}

/// Representation 6.6.7: a client that has TNDS may return that in place of the names.
fn lists(data: &str, names: &BTreeSet<String>) -> bool {
    if data.contains("MgmtTree") {
        return names.iter().all(|name| data.contains(name));
    }
    BTreeSet::from_iter(data.trim().split('/').map(String::from)) == *names
}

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

#[cfg(test)]
mod tests {
    use rstest::rstest;
    use serde_json::json;

    use super::*;

    #[rstest]
    #[case::value(json!("7"), &[("./A/b", " 7\n")], true)]
    #[case::other_value(json!("7"), &[("./A/b", "8")], false)]
    #[case::no_item(json!("7"), &[], false)]
    #[case::names_in_any_order(json!(["b", "c"]), &[("./A", "c/b")], true)]
    #[case::a_name_short(json!(["b", "c"]), &[("./A", "b")], false)]
    #[case::tnds(json!(["b"]), &[("./A", "<MgmtTree><NodeName>b</NodeName></MgmtTree>")], true)]
    #[case::by_uri(json!({"./A/b": "7"}), &[("A", ""), ("A/b", "7")], true)]
    #[case::other_uri(json!({"./A/b": "7"}), &[("A/c", "7")], false)]
    fn results_are_judged_by_their_meaning(
        #[case] wanted: Value,
        #[case] items: &[(&str, &str)],
        #[case] passes: bool,
    ) {
        let items = items.iter().map(|&(uri, data)| (uri.into(), data.into()));
        let wanted = WantedItems::deserialize(wanted).unwrap();
        assert_eq!(wanted.are_in(&items.collect()), passes);
    }
}
