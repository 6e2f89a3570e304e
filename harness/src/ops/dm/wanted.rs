//! What a vector asks of the answer to a message of commands.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::{BinSpelling, schema};
use serde_json::Value;

use super::alert::relative;
use super::{Applied, Results};
use crate::ops::declare::*;
use crate::ops::document::same_tree;

#[derive(Serialize, Deserialize)]
pub(super) struct Wanted {
    statuses: BTreeMap<String, WantedStatus>,
    tree: Value,
    /// By the CmdID of a Get. The texts leave some Results open, so only these are judged.
    #[serde(default)]
    wanted_results: BTreeMap<String, WantedItems>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum WantedStatus {
    Code(u16),
    Class(Class),
    AnyOf(Vec<WantedStatus>),
}

/// The classes of failure. A code of success says what was done, so it is always named.
#[derive(Clone, Copy, Serialize, Deserialize)]
enum Class {
    #[serde(rename = "4xx")]
    Originator = 4,
    #[serde(rename = "5xx")]
    Recipient = 5,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum WantedItems {
    /// The Data of the one Item.
    Value(String),
    /// The names that the one Item lists.
    Names(BTreeSet<String>),
    ByUri(Results),
    /// The one Item has one of these canonical values, in any spelling of its leaf.
    Leaf {
        leaf: Vec<Value>,
    },
}

impl Description for Wanted {
    type Answer = Applied;

    fn fits(&self, view: View<'_>, actual: Applied) -> bool {
        let has_statuses = self.statuses.keys().eq(actual.statuses.keys())
            && (self.statuses.values().zip(actual.statuses.values()))
                .all(|(wanted, &code)| wanted.allows(code));
        let has_results = actual.results.is_none_or(|given| {
            let mut wanted = self.wanted_results.iter();
            wanted.all(|(id, wanted)| {
                given
                    .get(id)
                    .is_some_and(|items| wanted.are_in(view, items))
            })
        });
        has_statuses && has_results && same_tree(view, &self.tree, &actual.tree)
    }

    fn unshown(&self, actual: &Value) -> Option<&'static str> {
        (actual["results"].is_null() && !self.wanted_results.is_empty())
            .then_some("the answer has no `results`")
    }
}

impl WantedStatus {
    fn allows(&self, code: u16) -> bool {
        match self {
            Self::Code(wanted) => code == *wanted,
            Self::Class(class) => code / 100 == *class as u16,
            Self::AnyOf(all) => all.iter().any(|wanted| wanted.allows(code)),
        }
    }
}

impl WantedItems {
    fn are_in(&self, view: View<'_>, items: &Results) -> bool {
        let lone = items.iter().next().filter(|_| items.len() == 1);
        match self {
            Self::Value(value) => lone.is_some_and(|(_, data)| value == data.trim()),
            Self::Names(names) => lone.is_some_and(|(_, data)| lists(view, data, names)),
            Self::ByUri(values) => values.iter().all(|(uri, value)| {
                let mut items = items.iter();
                items
                    .any(|(source, data)| relative(source) == relative(uri) && value == data.trim())
            }),
            Self::Leaf { leaf } => lone.is_some_and(|(source, data)| {
                (leaf.iter()).any(|value| spells(view.input.spec, source, data, value))
            }),
        }
    }
}

/// Representation 6.6.7: a client that has TNDS may return that in place of the names.
fn lists(view: View<'_>, data: &str, names: &BTreeSet<String>) -> bool {
    // A product that keeps few leaves has few children.
    let may_lack_some = view.kept.is_some();
    if data.contains("MgmtTree") {
        return may_lack_some || names.iter().all(|name| data.contains(&format!(">{name}<")));
    }
    let given = data.trim().split_terminator('/').map(String::from);
    let given = BTreeSet::from_iter(given);
    given.is_subset(names) && (may_lack_some || given.len() == names.len())
}

/// Whether `data` means `value` in the leaf at `source`. The protocol does not say how Results
/// spell `bin`, so every spelling counts.
fn spells(spec: Spec, source: &str, data: &str, value: &Value) -> bool {
    schema::of(spec).is_some_and(|schema| {
        // The table ends at an Ext, whose leaves compare as text.
        let row = (relative(source).split('/').skip(1)).fold(schema.root(), |row, name| {
            row.child(name).or(row.item()).unwrap_or(row)
        });
        let data = Value::from(data.trim());
        (BinSpelling::ALL.iter()).any(|&bin| row.same_node(value, &data, Some(bin)))
    })
}

#[cfg(test)]
mod tests {
    use moconform_reference::Encoding;
    use moconform_vectors::{Answer, Level, Suite};
    use rstest::rstest;
    use serde_json::json;

    use super::*;
    use crate::generate::GeneratedCase;

    const ROAMING: &str = "./ANDSF/Policy/a/Roaming";
    const PRIORITY: &str = "ANDSF/Policy/a/RulePriority";
    const PLMN: &str = "./ANDSF/Policy/a/PLMN";
    const CELL: &str = "./ANDSF/Policy/a/ValidityArea/3GPP_Location/b/GERAN_CI";

    #[rstest]
    #[case::value(json!("7"), &[("./A/b", " 7\n")], true)]
    #[case::other_value(json!("7"), &[("./A/b", "8")], false)]
    #[case::no_item(json!("7"), &[], false)]
    #[case::names_in_any_order(json!(["b", "c"]), &[("./A", "c/b")], true)]
    #[case::a_name_short(json!(["b", "c"]), &[("./A", "b")], false)]
    #[case::a_name_more(json!(["b"]), &[("./A", "b/c")], false)]
    #[case::no_children(json!([]), &[("./A", "")], true)]
    #[case::tnds(json!(["b"]), &[("./A", "<MgmtTree><NodeName>b</NodeName></MgmtTree>")], true)]
    #[case::tnds_of_others(json!(["Node"]), &[("./A", "<MgmtTree><Node/></MgmtTree>")], false)]
    #[case::by_uri(json!({"./A/b": "7"}), &[("A", ""), ("A/b", "7")], true)]
    #[case::other_uri(json!({"./A/b": "7"}), &[("A/c", "7")], false)]
    #[case::flag_as_word(json!({"leaf": [true]}), &[(ROAMING, "true")], true)]
    #[case::flag_as_digit(json!({"leaf": [true]}), &[(ROAMING, "1")], true)]
    #[case::other_flag(json!({"leaf": [true]}), &[(ROAMING, "0")], false)]
    #[case::padded_number(json!({"leaf": [7]}), &[(PRIORITY, "+07")], true)]
    #[case::second_value(json!({"leaf": [7, 8]}), &[(PRIORITY, "8")], true)]
    #[case::no_value(json!({"leaf": [7]}), &[(PRIORITY, "")], false)]
    #[case::text_as_number(json!({"leaf": ["00101"]}), &[(PLMN, "101")], false)]
    #[case::base64(json!({"leaf": ["1234"]}), &[(CELL, "EjQ=")], true)]
    #[case::bits(json!({"leaf": ["1234"]}), &[(CELL, "0001001000110100")], true)]
    #[case::other_octets(json!({"leaf": ["1234"]}), &[(CELL, "NBI=")], false)]
    fn results_are_judged_by_their_meaning(
        #[case] wanted: Value,
        #[case] items: &[(&str, &str)],
        #[case] passes: bool,
    ) {
        let input = Input::new(Spec::AndsfR9, json!({}));
        let items = items.iter().map(|&(uri, data)| (uri.into(), data.into()));
        let wanted = WantedItems::deserialize(wanted).unwrap();
        assert_eq!(wanted.are_in(View::whole(&input), &items.collect()), passes);
    }

    #[rstest]
    #[case(json!(404), 404, true)]
    #[case(json!(404), 405, false)]
    #[case(json!("4xx"), 406, true)]
    #[case(json!("4xx"), 500, false)]
    #[case(json!([215, "5xx"]), 510, true)]
    #[case(json!([215, "5xx"]), 200, false)]
    fn a_status_may_be_a_class(#[case] wanted: Value, #[case] code: u16, #[case] passes: bool) {
        let wanted = WantedStatus::deserialize(wanted).unwrap();
        assert_eq!(wanted.allows(code), passes);
    }

    /// The reference names one code, so without a reading `fuzz` would blame the others.
    #[test]
    fn the_reference_names_a_reading_where_a_vector_leaves_a_status_open() {
        let is_open = |answer: &Answer| {
            matches!(answer, Answer::Ok(ok) if ok["statuses"].as_object()
                .is_some_and(|all| !all.values().all(Value::is_number)))
        };
        for vector in Suite::embedded().unwrap().vectors() {
            for (spec, citation) in &vector.specs {
                if citation.level == Level::Must && vector.allowed.iter().any(is_open) {
                    let input = json!(vector.input);
                    let case = GeneratedCase::new(
                        &vector.op,
                        spec.parse().unwrap(),
                        input,
                        Encoding::Json,
                        BinSpelling::B64,
                    )
                    .unwrap();
                    assert!(!case.readings().is_empty(), "{spec}/{}", vector.id);
                }
            }
        }
    }
}
