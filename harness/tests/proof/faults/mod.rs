//! Named faults: each is the reference with one mistake, and has to fail a `must` case.

mod andsf;
mod dm;
mod documents;
mod field;
mod header;
mod hunt;
mod identifiers;
mod ims;

use std::collections::BTreeSet;

use moconform::{Implementation, Reference, Reply, Value, json};
use rstest::rstest;

use crate::request::Request;
use crate::tree::remove;

/// Stands for the encoding of a case that has no document.
const NO_DOCUMENT: &str = "none";
const XML: &[&str] = &["tnds", "syncml", "xml"];

struct Fault {
    op: &'static str,
    name: &'static str,
    /// The field or node, where one mistake is tried in several.
    place: String,
    /// The start of the name of each spec in which it is a mistake.
    specs: &'static str,
    /// The encodings in which it is a mistake. CP holds few nodes, so a fault has to name it.
    encodings: &'static [&'static str],
    reply: Box<dyn Fn(&Request) -> Reply>,
}

impl Fault {
    fn at(self, place: impl Into<String>) -> Self {
        Self {
            place: place.into(),
            ..self
        }
    }

    fn under(self, specs: &'static str) -> Self {
        Self { specs, ..self }
    }

    fn only_in(self, encodings: &'static [&'static str]) -> Self {
        Self { encodings, ..self }
    }
}

fn fault(name: &'static str, reply: impl Fn(&Request) -> Reply + 'static) -> Fault {
    let encodings = &[NO_DOCUMENT, "json", "tnds", "syncml", "xml"];
    Fault {
        op: "",
        name,
        place: String::new(),
        specs: "",
        encodings,
        reply: Box::new(reply),
    }
}

fn on_input(name: &'static str, edit: impl Fn(&mut Value) + 'static) -> Fault {
    fault(name, move |request| request.with_input(&edit))
}

fn on_tree(name: &'static str, edit: impl Fn(&mut Value) + 'static) -> Fault {
    fault(name, move |request| request.with_tree(&edit))
}

fn on_answer(name: &'static str, edit: impl Fn(&mut Value) + 'static) -> Fault {
    fault(name, move |request| request.with_answer(&edit))
}

/// Never looks at the nodes called `node`.
fn ignores(node: &'static str) -> Fault {
    on_tree("node ignored", move |tree| remove(tree, node)).at(node)
}

/// Stops after the first item of the lists called `list`.
fn first_only(list: &'static str) -> Fault {
    on_tree("only the first item read", move |tree| {
        crate::tree::each_list(tree, list, |all| all.truncate(1))
    })
    .at(list)
}

/// Rejects a `member` of the input that `test` picks.
fn refuses(name: &'static str, member: &'static str, test: fn(&str) -> bool) -> Fault {
    fault(name, move |request| {
        if test(request.text(member)) {
            Reply::reject(name)
        } else {
            request.reference()
        }
    })
}

fn of(op: &'static str, faults: impl IntoIterator<Item = Fault>) -> Vec<Fault> {
    faults
        .into_iter()
        .map(|fault| Fault { op, ..fault })
        .collect()
}

fn all() -> Vec<Fault> {
    let areas = [
        andsf::faults,
        dm::faults,
        documents::faults,
        field::faults,
        header::faults,
        identifiers::faults,
        ims::faults,
    ];
    areas
        .into_iter()
        .flat_map(|faults| faults())
        .flatten()
        .collect()
}

#[test]
fn every_operation_has_a_fault() {
    let faults = all();
    let covered: BTreeSet<_> = faults.iter().map(|fault| fault.op.to_owned()).collect();
    assert_eq!(covered, Reference.hello().ops.into_iter().collect());

    let names: BTreeSet<_> = faults.iter().map(|fault| fault.name).collect();
    println!(
        "{} named faults, tried in {} places, in {} operations",
        names.len(),
        faults.len(),
        covered.len()
    );
    assert!(names.len() >= 80);
}

/// The groups only spread the work over threads. The last one takes whatever the others leave.
#[rstest]
fn every_fault_fails_a_must_case(
    #[values("andsf.select", "andsf.", "mo.", "ims.", "pani.", "")] group: &str,
) {
    let group_of = |op: &str| {
        ["andsf.select", "andsf.", "mo.", "ims.", "pani."]
            .into_iter()
            .find(|start| op.starts_with(start))
    };
    let faults = all();
    let ops = Reference
        .hello()
        .ops
        .into_iter()
        .filter(|op| group_of(op).unwrap_or_default() == group);
    let problems: Vec<_> = ops
        .flat_map(|op| {
            let cases = hunt::must_cases(&op);
            let faults = faults.iter().filter(|fault| fault.op == op);
            faults
                .filter_map(|fault| hunt::catch(fault, &cases).err())
                .collect::<Vec<_>>()
        })
        .collect();
    assert!(problems.is_empty(), "\n{}", problems.join("\n"));
}

#[rstest]
#[case::no_mistake(fault("sound", Request::reference), "passes under")]
#[case::blunt(fault("blunt", |_| Reply::Ok(json!({"latitude": 1000, "longitude": 0}))), "agrees with the reference on no case")]
#[case::broken(fault("broken", |_| Reply::Error("crash".into())), "gives no answer")]
fn the_hunt_refuses_what_is_no_subtle_fault(#[case] fault: Fault, #[case] complaint: &str) {
    let problem = hunt::catch(
        &of("geo.decode", [fault])[0],
        &hunt::must_cases("geo.decode"),
    )
    .unwrap_err();
    assert!(problem.contains(complaint), "{problem}");
}
