//! What the generators promise.

use moconform::generate::{self, GeneratedCase, Unstructured};
use moconform::{Reply, Value, json};
use moconform_reference::{BinSpelling, Document, Encoding, ReadOptions, Spec, schema};
use moconform_vectors::{Answer, Level, Suite, Vector};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// What `make` gives for `count` fixed byte strings, of which the first is empty.
fn samples<T>(count: usize, make: impl Fn(&mut Unstructured<'_>) -> T) -> Vec<T> {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let sample = |index| {
        let mut bytes = vec![0; if index == 0 { 0 } else { 2048 }];
        rng.fill_bytes(&mut bytes);
        make(&mut Unstructured::new(&bytes))
    };
    (0..count).map(sample).collect()
}

fn case(op: &str, spec: Spec, input: Value) -> Option<GeneratedCase> {
    GeneratedCase::new(op, spec, input, Encoding::Json, BinSpelling::B64)
}

/// CP is the only container in which the generators write documents as text. What they make large
/// is hostile input, to which any answer will do.
fn could_be_generated(vector: &Vector) -> bool {
    let is_large = vector.readings.iter().any(|id| id == "capacity");
    !is_large && (!vector.input.contains_key("document") || vector.input["encoding"] == "cp")
}

fn is_accepted(case: &GeneratedCase) -> bool {
    matches!(case.allowed()[0], Answer::Ok(_))
}

#[test]
fn every_operation_gets_inputs_that_hang_on_no_reading() {
    let suite = Suite::embedded().unwrap();
    for (op, spec) in generate::operations() {
        let cases = samples(60, |u| {
            let input =
                generate::input(u, op, spec).unwrap_or_else(|| panic!("{op} has no generator"));
            case(op, spec, input.clone()).unwrap_or_else(|| panic!("not an input of {op}: {input}"))
        });
        // A saved find that names an unknown reading would not load.
        for reading in cases.iter().flat_map(GeneratedCase::readings) {
            assert!(
                suite.reading(reading).is_some(),
                "{op} relies on the unknown reading {reading}"
            );
        }
        let decisive = cases
            .iter()
            .filter(|case| case.readings().is_empty() && is_accepted(case))
            .count();
        assert!(
            decisive >= 3,
            "{op} in {spec}: {decisive} of 60 are valid and need no reading"
        );
    }
}

#[test]
fn trees_are_valid() {
    for &spec in Spec::ALL.iter().filter(|&&spec| schema::of(spec).is_some()) {
        for tree in samples(150, |u| generate::tree(u, spec)) {
            let document =
                Document::read(&tree.to_string(), &ReadOptions::new(Some(spec), None, None))
                    .unwrap();
            let fault = document
                .findings()
                .iter()
                .find(|finding| finding.breaks_conformance());
            assert!(fault.is_none(), "{spec}: {fault:?} in {tree}");
        }
    }
}

#[test]
fn header_entries_are_valid() {
    for spec in [Spec::PaniBase, Spec::Pani5g, Spec::PaniR18] {
        for entries in samples(300, |u| generate::header_entries(u, spec)) {
            assert!(
                is_accepted(&case("pani.encode", spec, json!({"entries": entries})).unwrap()),
                "{entries}"
            );
        }
    }
}

#[test]
fn a_rule_wins_in_many_selections_and_none_in_many() {
    for spec in [Spec::AndsfR9, Spec::AndsfR12] {
        let cases = samples(200, |u| {
            case("andsf.select", spec, generate::policy_with_ue(u, spec)).unwrap()
        });
        let has_winner =
            |case: &&GeneratedCase| json!(case.allowed()[0])["ok"]["active_rule"].is_string();
        let won = cases.iter().filter(has_winner).count();
        assert!((100..=180).contains(&won), "{spec}: {won} of 200");
    }
}

/// The vectors and the reference are written apart, so this finds readings that the reference does
/// not name.
#[test]
fn no_input_is_decisive_that_a_vector_calls_a_reading() {
    let suite = Suite::embedded().unwrap();
    let mut overreach = Vec::new();
    // The fuzzer leaves the layout of a document free.
    let is_generated = |vector: &&Vector| {
        let answer = json!(vector.allowed[0]);
        let pins_layout = ["holds", "lacks"]
            .iter()
            .any(|member| answer["ok"].get(member).is_some());
        could_be_generated(vector) && !pins_layout
    };
    for vector in suite.vectors().iter().filter(is_generated) {
        for (spec, _) in vector
            .specs
            .iter()
            .filter(|(_, citation)| citation.level == Level::Reading)
        {
            let is_decisive = |encoding: &String| {
                let (spec, encoding) = (spec.parse().unwrap(), encoding.parse().unwrap());
                let case = GeneratedCase::new(
                    &vector.op,
                    spec,
                    json!(vector.input),
                    encoding,
                    BinSpelling::B64,
                );
                // Allowing the other answers does as well as naming the reading.
                case.is_some_and(|case| {
                    case.readings().is_empty() && case.allowed().len() <= vector.allowed.len()
                })
            };
            // A vector has one level, even if its reading shows in only one of its encodings.
            if vector
                .encodings
                .clone()
                .unwrap_or(vec!["json".into(), "tnds".into()])
                .iter()
                .all(is_decisive)
            {
                overreach.push(format!(
                    "{} {spec}/{} {:?}",
                    vector.op, vector.id, vector.readings
                ));
            }
        }
    }
    assert!(overreach.is_empty(), "{}", overreach.join("\n"));
}

/// Otherwise `fuzz` would fail an implementation for an answer that `run` passes.
#[test]
fn the_reference_allows_every_choice_that_a_vector_does() {
    let suite = Suite::embedded().unwrap();
    let mut narrower = Vec::new();
    let reply = |answer: &Answer| match answer {
        Answer::Ok(value) => Reply::Ok(value.clone()),
        Answer::Reject(_) => Reply::reject("invalid"),
    };
    let has_choice = |vector: &&Vector| vector.allowed.len() > 1 && could_be_generated(vector);
    for vector in suite.vectors().iter().filter(has_choice) {
        for (spec, _) in vector
            .specs
            .iter()
            .filter(|(_, citation)| citation.level == Level::Must)
        {
            let case = case(&vector.op, spec.parse().unwrap(), json!(vector.input)).unwrap();
            if case.readings().is_empty()
                && !vector
                    .allowed
                    .iter()
                    .all(|answer| case.allowed().contains(answer) || case.allows(&reply(answer)))
            {
                narrower.push(format!("{spec}/{}: {}", vector.id, json!(case.allowed())));
            }
        }
    }
    assert!(narrower.is_empty(), "{}", narrower.join("\n"));
}
