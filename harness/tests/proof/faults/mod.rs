//! Named faults: each is the reference with one mistake, and has to fail a `must` case under the
//! narrowest statement of a product that can have it.

mod access_types;
mod andsf;
mod areas;
mod binary;
mod cp;
mod dm;
mod documents;
mod extremes;
mod field;
mod header;
mod hunt;
mod identifiers;
mod ims;
mod layouts;
mod message;
mod model;
mod nodes;
mod release_18;
mod xml;

use std::collections::BTreeSet;

use moconform::{Implementation, Reference, Reply, Run, SingleCase, Value, json};
use rstest::rstest;

use crate::request::Request;
use crate::tree::{each_list, remove};
pub(crate) use model::Fault;
use model::{NO_DOCUMENT, fault};

const XML: &[&str] = &["tnds", "syncml", "xml"];
const CONTAINERS: &[&str] = &["ifom", "mapcon", "nswo"];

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
    on_tree("node ignored", move |tree| remove(tree, node)).about(node)
}

/// Stops after the first item of the lists called `list`.
fn first_only(list: &'static str) -> Fault {
    on_tree("only the first item read", move |tree| {
        each_list(tree, list, |all| all.truncate(1))
    })
    .about(list)
}

/// Rejects the requests that `test` picks.
fn refuses_if(name: &'static str, test: impl Fn(&Request) -> bool + 'static) -> Fault {
    fault(name, move |request| {
        if test(request) {
            Reply::reject(name)
        } else {
            request.reference()
        }
    })
}

/// Rejects a `member` of the input that `test` picks.
fn refuses(name: &'static str, member: &'static str, test: fn(&str) -> bool) -> Fault {
    refuses_if(name, move |request| test(request.text(member)))
}

fn of(op: &'static str, faults: impl IntoIterator<Item = Fault>) -> Vec<Fault> {
    let mut faults: Vec<_> = faults.into_iter().collect();
    faults.iter_mut().for_each(|fault| fault.op = op);
    if op == "andsf.route" {
        faults.into_iter().map(in_a_container).collect()
    } else {
        faults
    }
}

/// A UE that routes has a flow container, so a fault that names none is tried in each.
fn in_a_container(fault: Fault) -> Fault {
    if fault.products[0].iter().any(|one| CONTAINERS.contains(one)) {
        fault
    } else {
        fault.with_any(CONTAINERS)
    }
}

/// Every fault, once for each operation and place that it is tried in.
pub(crate) fn all() -> Vec<Fault> {
    let areas = [
        access_types::faults,
        andsf::faults,
        areas::faults,
        binary::faults,
        cp::faults,
        dm::faults,
        documents::faults,
        extremes::faults,
        field::faults,
        header::faults,
        identifiers::faults,
        ims::faults,
        message::faults,
        release_18::faults,
        xml::faults,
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
    let by_reading = faults.iter().filter(|fault| fault.reading.is_some());
    println!("{} of the places fail only a reading", by_reading.count());
    assert!(names.len() >= 80);
}

/// The groups only spread the work over threads. The last one takes whatever the others leave.
const GROUPS: [&str; 7] = [
    "andsf.select",
    "andsf.route",
    "andsf.",
    "mo.apply",
    "mo.",
    "pani.",
    "",
];

#[rstest]
fn every_fault_fails_under_its_narrowest_statements(#[values(0, 1, 2, 3, 4, 5, 6)] group: usize) {
    let cases = hunt::cases();
    let (mut caught, mut excused, mut problems) = (0, 0, Vec::new());
    for fault in all() {
        if GROUPS.iter().position(|start| fault.op.starts_with(start)) != Some(group) {
            continue;
        }
        match hunt::catch(&fault, &cases) {
            Ok(tally) => (caught, excused) = (caught + tally.caught, excused + tally.excused),
            Err(problem) => problems.push(format!("{}: {problem}", fault.title())),
        }
    }
    let start = GROUPS[group];
    println!("{start}*: caught under {caught} statements, excused under {excused}");
    assert!(problems.is_empty(), "\n{}", problems.join("\n"));
}

fn south_lost() -> Fault {
    on_answer("south lost", |answer| {
        answer["latitude"] = json!(answer["latitude"].as_f64().map(f64::abs));
    })
}

#[rstest]
#[case::no_mistake("geo.decode", fault("sound", Request::reference), "passes under")]
#[case::blunt("geo.decode", fault("blunt", |_| Reply::Ok(json!({"latitude": 1000, "longitude": 0}))), "agrees with the reference on no case")]
#[case::broken("geo.decode", fault("broken", |_| Reply::Error("crash".into())), "gives no answer")]
#[case::needless_excuse("geo.decode", south_lost().passes("andsf-r9", "untrue"), "against \"untrue\"")]
#[case::nowhere("geo.decode", south_lost().under("ims"), "fails under no statement")]
#[case::feature_left_out("pani.decode", on_answer("nci", |answer| remove(answer, "nci")).with(&["pani-wlan"]).under("pani-5g"), "passes under")]
fn the_hunt_refuses_what_is_no_subtle_fault(
    #[case] op: &'static str,
    #[case] fault: Fault,
    #[case] complaint: &str,
) {
    let problem = hunt::catch(&of(op, [fault])[0], &hunt::cases()).unwrap_err();
    assert!(problem.contains(complaint), "{problem}");
}

/// The hunt takes cases one at a time, which proves nothing unless a run does the same.
#[test]
fn single_cases_agree_with_a_run() {
    let fault = &of("andsf.discover", [ignores("TAC")])[0];
    let claim = (fault.op, "andsf-r12", "tnds");
    for hello in [
        hunt::narrowest(fault, claim, &fault.products[0]),
        fault.hello().encodings(["json"]),
    ] {
        let run = Run::new().op(fault.op);
        let report = run.against(fault.implementation(hello.clone())).unwrap();
        let of_run = report.cases.into_iter().map(|one| (one.id, one.outcome));
        let singles = SingleCase::all().into_iter();
        let of_singles = singles
            .filter(|one| one.claim().0 == fault.op)
            .filter_map(|single| {
                let (outcome, _) = single.run(fault.implementation(hello.clone()))?;
                Some((single.id().to_owned(), outcome))
            });
        assert_eq!(Vec::from_iter(of_singles), Vec::from_iter(of_run));
    }
}
