//! Which rule and access win, at one moment and over time.

use rstest::rstest;

use super::*;

fn ranked(name: &str, priority: i32, entries: &[(u8, u8)]) -> Value {
    rule(
        name,
        priority,
        json!({"PrioritizedAccess": accesses(entries)}),
    )
}

#[rstest]
#[case::lowest_numbers(vec![ranked("a", 2, &[(1, 1)]), ranked("b", 1, &[(1, 9), (3, 2)])], "b:1")]
#[case::ties(vec![ranked("a", 1, &[(3, 1), (1, 1)]), ranked("b", 1, &[(1, 5)])], "a:1 a:0 b:0")]
#[case::peers_are_tried(vec![ranked("a", 1, &[(4, 1)]), ranked("b", 1, &[(1, 1)])], "b:0")]
#[case::going_on_is_free(vec![ranked("a", 1, &[(1, 255)]), ranked("b", 2, &[(3, 1)])], "b:1 -:- a:-")]
#[case::restricted(vec![ranked("a", 1, &[(3, 254)])], "-:- a:1 a:-")]
#[case::restricted_beside_a_rank(vec![ranked("a", 1, &[(3, 254), (1, 250)])], "a:0")]
fn answers(#[case] rules: Vec<Value>, #[case] expected: &str) {
    let (andsf, ue) = (andsf(R9, json!({"Policy": rules})), ue(json!({})));
    let decision = andsf.select(&ue);
    assert_eq!(
        (allowed(&decision).join(" "), readings(&decision)),
        (expected.into(), String::new())
    );
}

#[rstest]
#[case::decides(1, 255, "r:0", "access-most-specific")]
#[case::wins_either_way(1, 2, "r:1", "")]
#[case::loses_either_way(9, 255, "r:0", "")]
fn a_network_in_two_entries(
    #[case] any: u8,
    #[case] named: u8,
    #[case] answer: &str,
    #[case] reading: &str,
) {
    let mut entries = accesses(&[(1, 5), (3, any), (3, named)]);
    entries[2]["AccessId"] = "Cafe".into();
    let (andsf, ue) = (
        andsf(
            R9,
            json!({"Policy": [rule("r", 1, json!({"PrioritizedAccess": entries}))]}),
        ),
        ue(json!({})),
    );
    let decision = andsf.select(&ue);
    assert_eq!(
        (allowed(&decision).join(" "), readings(&decision)),
        (answer.into(), reading.into())
    );
}

#[rstest]
#[case(true, "visited:0", "")]
#[case(false, "home:0", "policy-sets")]
fn release_12_prefers_the_visited_set(
    #[case] roaming: bool,
    #[case] answer: &str,
    #[case] reading: &str,
) {
    let rules = [
        rule("home", 1, json!({})),
        rule("visited", 2, json!({"PLMN": "00102", "Roaming": roaming})),
    ];
    let (andsf, ue) = (
        andsf(R12, json!({"Policy": rules})),
        ue(json!({"registered_plmn": "00102", "roaming": true})),
    );
    let decision = andsf.select(&ue);
    assert_eq!(
        (allowed(&decision).join(" "), readings(&decision)),
        (answer.into(), reading.into())
    );
}

#[test]
fn a_valid_rule_may_stay_and_an_ended_one_asks_for_an_update() {
    let night =
        json!({"TimeOfDay": [{"TimeStart": "22:00", "TimeStop": "06:00"}], "UpdatePolicy": true});
    let andsf = andsf(
        R9,
        json!({"Policy": [rule("night", 1, night), rule("day", 2, json!({}))]}),
    );
    let states =
        ["21", "23", "07"].map(|hour| ue(json!({"time": format!("2026-03-01T{hour}:00:00")})));
    let timeline = andsf.timeline(&states);
    let sequences: Vec<Vec<_>> = (timeline.allowed.iter())
        .map(|steps| {
            steps
                .iter()
                .map(|step| (step.active_rule.unwrap(), step.update))
                .collect()
        })
        .collect();
    let day = ("day", false);
    assert_eq!(
        sequences,
        [
            [day, ("night", false), ("day", true)],
            [day; 3],
            [day, ("night", false), day]
        ]
    );
    // In the second sequence `night` ends without having been active.
    assert_eq!(
        timeline
            .readings
            .iter()
            .map(|reading| reading.id())
            .collect::<Vec<_>>(),
        ["update-inactive-rule"]
    );
}

#[rstest]
#[case(0, 1, false)]
#[case(10, 1024, false)]
#[case(11, 1024, true)]
#[case(4096, 32, true)]
fn the_list_of_sequences_is_bounded(
    #[case] states: usize,
    #[case] listed: usize,
    #[case] is_cut: bool,
) {
    let andsf = andsf(
        R9,
        json!({"Policy": [rule("a", 1, json!({})), rule("b", 1, json!({}))]}),
    );
    let states = vec![ue(json!({})); states];
    let timeline = andsf.timeline(&states);
    assert_eq!(timeline.allowed.len(), listed);
    assert!(
        timeline
            .allowed
            .iter()
            .all(|steps| steps.len() == states.len())
    );
    assert_eq!(
        timeline
            .readings
            .iter()
            .any(|reading| reading.id() == "ties"),
        is_cut
    );
}

#[test]
fn the_list_of_tied_answers_is_bounded() {
    let rules: Vec<_> = (0..1025)
        .map(|at| rule(&format!("r{at}"), 1, json!({})))
        .collect();
    let (andsf, ue) = (andsf(R9, json!({"Policy": rules})), ue(json!({})));
    let decision = andsf.select(&ue);
    assert_eq!(
        (decision.allowed().len(), readings(&decision)),
        (1024, "ties".into())
    );
}
