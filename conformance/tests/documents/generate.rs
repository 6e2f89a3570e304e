//! Trees made from the node tables. Each leaf is valid in itself; the rules between leaves may be
//! broken.

use moconform_reference::Spec;
use moconform_reference::schema::{self, Kind, NodeDef, Values};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Map, Value, json};

const PIECES: &[&str] = &[
    "a", "Z", "7", " ", "\t", "\n", "\r", "<", ">", "&", "\"", "'", "]]>", "&amp;", "<!--", "é",
    "字", "😀", "_", "_x0041_", "@", "@name", "@items", ":", ".", "-", "\u{85}", "\u{A0}",
    "item-1", "Roaming", "Ext", "Node",
];

fn awkward(least: usize) -> impl Strategy<Value = String> {
    vec(select(PIECES), least..4).prop_map(|pieces| pieces.concat())
}

pub(crate) fn trees() -> impl Strategy<Value = (Spec, Value)> {
    let schemas: Vec<_> = Spec::ALL
        .iter()
        .filter_map(|&spec| schema::of(spec))
        .collect();
    proptest::strategy::Union::new(schemas.into_iter().map(|schema| {
        node(schema.root()).prop_map(|root| (schema.spec(), json!({schema.root().name(): root})))
    }))
}

fn node(def: &'static NodeDef) -> BoxedStrategy<Value> {
    match def.kind() {
        Kind::Leaf(values) if def.occurrence().repeats() => {
            vec(leaf(values), 1..3).prop_map(Value::from).boxed()
        }
        Kind::Leaf(values) => leaf(values),
        Kind::Interior => interior(def),
        _ => vendor_nodes(),
    }
}

fn interior(def: &'static NodeDef) -> BoxedStrategy<Value> {
    let member = |def: &'static NodeDef| {
        let named = node(def).prop_map(|value| (def.name().to_owned(), value));
        if def.occurrence().is_required() {
            named.prop_map(Some).boxed()
        } else {
            proptest::option::of(named).boxed()
        }
    };
    let members = def.children().iter().map(member).collect::<Vec<_>>();
    let members = members.prop_map(|members| members.into_iter().flatten().collect::<Map<_, _>>());
    let Some(item) = def.item() else {
        return members.prop_map(Value::from).boxed();
    };
    let most = if item.occurrence().repeats() { 2 } else { 1 };
    (members, btree_map(awkward(1), node(item), 1..=most))
        .prop_map(|(mut members, items)| {
            let items = items.into_iter().enumerate().map(|(at, (name, mut item))| {
                if name != format!("item-{}", at + 1) {
                    item["@name"] = name.into();
                }
                item
            });
            if members.is_empty() {
                return items.collect();
            }
            members.insert("@items".into(), items.collect());
            members.into()
        })
        .boxed()
}

fn leaf(values: Values) -> BoxedStrategy<Value> {
    let hex = |bits: u16| {
        move |value: u128| format!("{:01$X}", value >> (128 - bits), usize::from(bits / 4)).into()
    };
    match values {
        Values::Text => awkward(1).prop_map(Value::from).boxed(),
        Values::Syntax(syntax) => select(syntax.examples()).prop_map(Value::from).boxed(),
        Values::OneOf(words) => select(words).prop_map(Value::from).boxed(),
        Values::Range(low, high) => (low..=high).prop_map(Value::from).boxed(),
        Values::Table(ranges) => select(ranges)
            .prop_flat_map(|range| range)
            .prop_map(Value::from)
            .boxed(),
        Values::Bool => any::<bool>().prop_map(Value::from).boxed(),
        Values::Null => Just(Value::Null).boxed(),
        Values::Octet(most) => (0..=most)
            .prop_map(|octet| format!("{octet:02X}").into())
            .boxed(),
        _ => any::<u128>().prop_map(hex(values.bits().unwrap())).boxed(),
    }
}

fn vendor_nodes() -> BoxedStrategy<Value> {
    fn object(values: impl Strategy<Value = Value>) -> impl Strategy<Value = Value> {
        let key = awkward(1).prop_map(|name| {
            if name.starts_with('@') {
                format!("@{name}")
            } else {
                name
            }
        });
        btree_map(key, values, 0..3).prop_map(Value::from_iter)
    }
    let scalar = prop_oneof![
        awkward(0).prop_map(Value::from),
        any::<i32>().prop_map(Value::from),
        any::<bool>().prop_map(Value::from),
        Just(Value::Null)
    ];
    object(scalar.prop_recursive(2, 6, 2, object)).boxed()
}
