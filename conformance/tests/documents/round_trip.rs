use moconform_reference::{BinSpelling, Document, Encoding, ReadOptions, Spec, dm};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::generate::trees;
use crate::{command, message};

fn load(spec: Spec, text: &str, bin: Option<BinSpelling>) -> Document {
    Document::read(text, &ReadOptions::new(Some(spec), None, bin)).unwrap()
}

/// The URI of each node, and its text if it is a leaf. Only names that need no escaping are
/// followed.
fn targets(uri: &str, value: &Value, found: &mut Vec<(String, String)>) {
    let text = value
        .as_str()
        .map(String::from)
        .or(value.as_i64().map(|number| number.to_string()));
    found.push((
        uri.into(),
        text.filter(|text| !text.contains(['<', '&', '>', '#']))
            .unwrap_or("1".into()),
    ));
    let members = value
        .as_object()
        .into_iter()
        .flatten()
        .map(|(name, member)| (name.as_str(), member));
    let items = value
        .as_array()
        .into_iter()
        .flatten()
        .map(|item| (item["@name"].as_str().unwrap_or("item-1"), item));
    for (name, child) in members
        .chain(items)
        .filter(|(name, _)| !name.contains(['<', '&', '>', '@']))
    {
        targets(&format!("{uri}/{name}"), child, found);
    }
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(24_312), failure_persistence: None, ..Config::default() })]

    #[test]
    fn conversion_and_back_gives_the_same_tree((spec, tree) in trees(), bin in select(BinSpelling::ALL)) {
        let mut document = load(spec, &tree.to_string(), None);
        let faults = document.findings().len();
        for encoding in [Encoding::Tnds, Encoding::Xml, Encoding::Syncml, Encoding::Json] {
            let written = document.write(encoding, bin).unwrap();
            prop_assert_eq!(written.findings, []);
            document = load(spec, &written.text, Some(bin));
            prop_assert_eq!((document.encoding(), &document.to_json()), (encoding, &tree));
            prop_assert_eq!(document.findings().len(), faults, "{}: {:?}", encoding, document.findings());
        }
    }

    #[test]
    fn a_failed_atomic_changes_nothing((spec, tree) in trees(), picks in prop::collection::vec(any::<(Index, u8)>(), 24)) {
        let document = load(spec, &tree.to_string(), None);
        let (root, value) = tree.as_object().unwrap().iter().next().unwrap();
        let mut found = Vec::new();
        targets(&format!("./{root}"), value, &mut found);
        // Keeps the commands that succeed, so that the Atomic has much to undo.
        let mut commands = String::new();
        for (pick, kind) in picks {
            let (uri, text) = pick.get(&found);
            let next = match kind % 4 {
                0 => command("Delete", uri, "", ""),
                1 => command("Replace", uri, "", "1"),
                2 => command("Add", &format!("{uri}/new"), "node", ""),
                _ => command("Delete", uri, "", "") + &command("Add", uri, "", text),
            };
            let applied = dm::apply(&document, &message(&(commands.clone() + &next)), None).unwrap();
            if applied.statuses.iter().all(|(_, status)| *status == 200) {
                commands += &next;
            }
        }
        let atomic = format!("<Atomic>#{commands}{}</Atomic>", command("Delete", "./Absent", "", ""));
        let applied = dm::apply(&document, &message(&atomic), None).unwrap();
        let statuses: Vec<u16> = applied.statuses.iter().map(|(_, status)| *status).collect();
        prop_assert_eq!(statuses, [vec![507], vec![216; commands.matches('#').count()], vec![404]].concat());
        prop_assert_eq!(applied.tree.to_string(), document.to_json().to_string());
    }
}
