use std::io::Write;
use std::process::{Command, Stdio};

use moconform_reference::schema::{self, Kind, NodeDef, Values};
use moconform_reference::{BinSpelling, Document, Encoding, Spec, Written};
use proptest::prelude::*;
use proptest::sample::select;
use rstest::rstest;
use serde_json::{Map, Value, json};

use crate::{account, brief, lines, read, read_account, seeded};

const TEXT: &str = "[ -~é\t\n]{0,6}";

fn write(document: &Document) -> Written {
    document.write(Encoding::Cp, BinSpelling::B64).unwrap()
}

fn leaf(values: Values) -> BoxedStrategy<Value> {
    match values {
        Values::Text => TEXT.prop_map(Value::from).boxed(),
        Values::Syntax(syntax) => select(syntax.examples()).prop_map(Value::from).boxed(),
        Values::OneOf(words) => select(words).prop_map(Value::from).boxed(),
        Values::Range(low, high) => (low..=high).prop_map(Value::from).boxed(),
        Values::Table(ranges) => ranges[0].clone().prop_map(Value::from).boxed(),
        Values::Bool => any::<bool>().prop_map(Value::from).boxed(),
        Values::Null => Just(Value::Null).boxed(),
        other => panic!("the IMS object has no leaf of {other:?}"),
    }
}

fn vendor_nodes() -> BoxedStrategy<Value> {
    let object = |member: BoxedStrategy<Value>| {
        prop::collection::btree_map("APPID|Name|[a-z &<]{1,4}", member, 0..3)
            .prop_map(|members| json!(members))
    };
    object(leaf(Values::Text).prop_recursive(2, 6, 3, object).boxed()).boxed()
}

/// Items with names of their own or none; some are named like members or like parms of CP.
fn items(def: &'static NodeDef) -> BoxedStrategy<Value> {
    let least = usize::from(def.occurrence().is_required());
    let most = if def.occurrence().repeats() { 3 } else { 1 };
    let names = Just(vec![
        "ConRef", "Name", "APPREF", "3GPP_IMS", " a&b ", "NODE",
    ])
    .prop_shuffle();
    let name_them = |(items, names): (Vec<(Value, bool)>, Vec<&str>)| {
        let named = items
            .into_iter()
            .zip(names)
            .map(|((mut item, has_name), name)| {
                if has_name {
                    item["@name"] = name.into();
                }
                item
            });
        named.collect()
    };
    (
        prop::collection::vec((node(def), any::<bool>()), least..=most),
        names,
    )
        .prop_map(name_them)
        .boxed()
}

fn node(def: &'static NodeDef) -> BoxedStrategy<Value> {
    match (def.kind(), def.item()) {
        (_, Some(item)) => items(item),
        (Kind::Leaf(values), _) if def.occurrence().repeats() => {
            prop::collection::vec(leaf(values), 1..3)
                .prop_map(Value::from)
                .boxed()
        }
        (Kind::Leaf(values), _) => leaf(values),
        (Kind::Free, _) => vendor_nodes(),
        _ if def.child("AddressType").is_some() => {
            select(&[("example.com", "FQDN"), ("2001:db8::1", "IPv6")][..])
                .prop_map(|(address, kind)| json!({"Address": address, "AddressType": kind}))
                .boxed()
        }
        _ => {
            let member = |def: &'static NodeDef| {
                (node(def), any::<bool>()).prop_map(move |(value, present)| {
                    (present || def.occurrence().is_required())
                        .then(|| (def.name().to_owned(), value))
                })
            };
            let members: Vec<_> = def.children().iter().map(member).collect();
            members
                .prop_map(|members| members.into_iter().flatten().collect::<Map<_, _>>().into())
                .boxed()
        }
    }
}

fn valid_tree() -> impl Strategy<Value = (Spec, Value)> {
    let of = |spec| {
        node(schema::of(spec).unwrap().root())
            .prop_map(move |root| (spec, json!({"3GPP_IMS": root})))
    };
    prop_oneof![of(Spec::ImsR8), of(Spec::ImsR14), of(Spec::ImsR18)]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_valid_tree_comes_back_the_same((spec, tree) in valid_tree()) {
        let document = read(spec, &tree);
        prop_assert_eq!(document.findings(), []);
        let written = write(&document);
        prop_assert_eq!(written.findings, []);
        let again = read(spec, &written.text);
        prop_assert_eq!(again.findings(), []);
        prop_assert_eq!(again.to_json(), tree);
    }
}

#[test]
fn the_names_of_annex_b_are_used() {
    insta::assert_snapshot!(write(&read_account(Spec::ImsR8, json!({"Name": "<Home>"}))).text);
}

#[rstest]
#[case(json!({"Ext": {"Count": 3}}), "not-written 3GPP_IMS/home/Ext/Count")]
#[case(json!({"Ext": {"List": [{"a": "b"}]}}), "not-written 3GPP_IMS/home/Ext/List")]
#[case(json!({"AppID": "w2"}), "not-written 3GPP_IMS/home/AppID")]
#[case(json!({"AppRef": "other"}), "not-written 3GPP_IMS/home/AppRef")]
#[case(json!({"Name": "\u{1}"}), "not-written 3GPP_IMS/home/Name")]
#[case(json!({"Turbo": "on", "Timer_T1": -1}), "")]
fn what_cp_cannot_hold_is_reported(#[case] changes: Value, #[case] expected: &str) {
    let document = read_account(Spec::ImsR14, changes);
    let written = write(&document);
    assert_eq!(brief(&written.findings), expected);
    assert_eq!(
        read(Spec::ImsR14, written.text).to_json() == document.to_json(),
        expected.is_empty()
    );
}

#[test]
fn other_objects_and_an_empty_one_are_refused() {
    let documents = [
        read(Spec::AndsfR9, json!({"ANDSF": {}})),
        read(Spec::ImsR8, json!({"3GPP_IMS": []})),
    ];
    let refusals =
        documents.map(|document| document.write(Encoding::Cp, BinSpelling::B64).unwrap_err());
    insta::assert_snapshot!(lines(&refusals));
}

fn through(program: &str, input: &[u8]) -> Vec<u8> {
    let mut command = Command::new(program);
    command
        .args(["-o", "-", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .unwrap_or_else(|error| panic!("{program} (libwbxml2-utils): {error}"));
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && !output.stdout.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

#[test]
#[ignore = "needs xml2wbxml and wbxml2xml"]
fn our_cp_reads_the_same_after_wbxml() {
    let rich = json!({
        "Name": "Café <1> & \"2\"", "P-CSCF_Address": "192.0.2.1",
        "ConRefs": [{"@name": "first", "ConRef": "INTERNET"}, {"ConRef": "b"}],
        "Ext": {"Acme": {"Empty": "", "Group": {}}},
        "LBO_P-CSCF_Address": [{"Address": "2001:db8::1", "AddressType": "IPv6"}],
        "PhoneContext_List": [{"PhoneContext": "+1", "Public_user_identity": ["tel:+11", "tel:+12"]}],
        "Media_type_restriction_policy": [{"Media_type": "video", "Roaming": null}],
    });
    let tree = json!({"3GPP_IMS": [account(rich), account(json!({"@name": "NAME-2"}))]});
    let text = write(&read(Spec::ImsR14, &tree)).text;
    let decoded =
        String::from_utf8(through("wbxml2xml", &through("xml2wbxml", text.as_bytes()))).unwrap();
    let again = read(Spec::ImsR14, decoded);
    assert_eq!(again.findings(), []);
    assert_eq!(again.to_json(), tree);
}
