//! A product with several faults: the common ones must not hide the rare one.

use std::fs;

use moconform::{Fuzz, Implementation, Reference, Value, from_fn};
use tempfile::tempdir;

use crate::command::finds;
use crate::planted;

/// Each spoils many more cases than the mistake in overnight windows does.
const COMMON: [&str; 3] = ["highest-priority", "no-roaming", "no-3gpp2-areas"];

fn client(faults: &[&str]) -> impl Implementation {
    let hello = Reference.hello().ops(["andsf.select"]).encodings(["json"]);
    from_fn(hello, |op, input| {
        let mut input = input.clone();
        (faults.iter()).for_each(|fault| planted::misread_throughout(fault, &mut input));
        Reference.answer(op, &input)
    })
}

/// The names of the finds, without the operation.
fn names(fuzz: Fuzz, faults: &[&str], seed: u64) -> (bool, Vec<String>) {
    let report = fuzz.against(client(faults), seed, 900).unwrap();
    let summary: Value = report.to_json();
    let names = finds(&summary).iter().map(|find| find["name"].as_str());
    let names = names.map(|name| name.unwrap().replace("andsf.select/", ""));
    (report.passed(), names.collect())
}

#[test]
fn each_fault_has_a_find_that_names_its_nodes() {
    let (_, names) = names(Fuzz::new(), &[&COMMON[..], &["no-overnight"]].concat(), 1);
    for subject in ["several-Policy", "Roaming", "HRPD", "TimeStart+TimeStop"] {
        let name = format!("fail/wrong-answer/{subject}");
        assert!(names.contains(&name), "{name} is not in {names:?}");
    }
}

#[test]
fn a_known_failure_excuses_its_own_subject_alone() {
    let folder = tempdir().unwrap();
    let list = folder.path().join("known.txt");
    let known = "andsf.select/fail/invalid-rule\nandsf.select/fail/wrong-answer";
    fs::write(&list, format!("{known}/*Roaming*")).unwrap();
    let fuzz = Fuzz::new().known_failures(&list);
    assert_eq!(names(fuzz.clone(), &["no-roaming"], 2), (true, vec![]));

    let both = ["no-roaming", "no-overnight"];
    let (passed, found) = names(fuzz.clone(), &both, 2);
    assert!(!passed && found.iter().all(|name| name.contains("Time")));

    fs::write(&list, known).unwrap();
    assert_eq!(names(fuzz, &both, 2), (true, vec![]));
}
