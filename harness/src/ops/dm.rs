//! OMA DM commands and alerts.

mod alert;

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::{Spec, dm};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::document::{DocumentInput, MO_SPECS, same_tree};
use super::{Answers, DocumentUse, Op, Operation, Refusal};

pub(super) const OPS: &[Op] = &[Op::of::<Apply>(), Op::of::<alert::Alert>()];

struct Apply;

#[derive(Deserialize, JsonSchema)]
struct ApplyInput {
    #[serde(flatten)]
    before: DocumentInput,
    /// One whole SyncML DM 1.2 message. Its `bin` leaves are spelled as `bin` says.
    commands: String,
}

#[derive(PartialEq, Serialize, Deserialize, JsonSchema)]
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

fn results_of(items: Vec<dm::Fetched>) -> Results {
    items
        .into_iter()
        .map(|item| (item.uri, item.data))
        .collect()
}

/// Whether `given` holds the `wanted_results` of a vector. Products spell many values in their own
/// ways, so Results are judged only where a vector says how.
fn has_results(wanted: &Value, given: &BTreeMap<String, Results>) -> bool {
    let mut wanted = wanted.as_object().into_iter().flatten();
    wanted.all(|(id, wanted)| given.get(id).is_some_and(|items| has_items(wanted, items)))
}

/// `wanted` is the value of the one Item, the names that it lists, or values by URI.
fn has_items(wanted: &Value, items: &Results) -> bool {
    let lone = items.values().next().filter(|_| items.len() == 1);
    match wanted {
        Value::Object(values) => values.iter().all(|(uri, value)| {
            let mut items = items.iter();
            items.any(|(source, data)| relative(source) == relative(uri) && value == data.trim())
        }),
        Value::Array(names) => lone.is_some_and(|data| lists(data, names)),
        value => lone.is_some_and(|data| value == data.trim()),
    }
}

/// Representation 6.6.7: a client that has TNDS may return that in place of the names.
fn lists(data: &str, names: &[Value]) -> bool {
    let mut names = names.iter().filter_map(Value::as_str);
    if data.contains("MgmtTree") {
        return names.all(|name| data.contains(name));
    }
    data.trim().split('/').collect::<BTreeSet<_>>() == names.collect()
}

fn relative(uri: &str) -> &str {
    uri.strip_prefix("./").unwrap_or(uri)
}

impl Operation for Apply {
    const NAME: &str = "mo.apply";
    const SUMMARY: &str = include_str!("dm-apply.md");
    const SPECS: &[Spec] = MO_SPECS;
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Input = ApplyInput;
    type Output = Applied;

    fn answer(spec: Spec, input: ApplyInput) -> Result<Answers<Applied>, Refusal> {
        let before = input.before.read_sound(spec)?;
        let applied = dm::apply(&before, &input.commands, input.before.bin()?)?;
        let results = applied.results.into_iter();
        let results = results.map(|(id, items)| (id, results_of(items)));
        let answer = Applied {
            statuses: applied.statuses.into_iter().collect(),
            tree: applied.tree,
            results: Some(results.collect()),
        };
        Ok(Answers::from(answer)
            .relying_on(before.readings())
            .relying_on(applied.readings))
    }

    fn matches(input: &Value, expected: &Value, actual: Applied) -> bool {
        let wanted = &expected["wanted_results"];
        actual
            .results
            .is_none_or(|given| has_results(wanted, &given))
            && Applied::deserialize(expected).is_ok_and(|expected| {
                expected.statuses == actual.statuses
                    && same_tree(input, &expected.tree, &actual.tree)
            })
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
        let given = [("1".to_owned(), items.collect())].into();
        assert_eq!(has_results(&json!({"1": wanted}), &given), passes);
    }
}
