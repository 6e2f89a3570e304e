//! Selection, discovery, the timeline and routing.
#![allow(
    clippy::unwrap_used,
    reason = "a helper that fails should fail its test"
)]

mod conditions;
mod input;
mod properties;
mod ranking;
mod routing;
mod syntax;

use moconform_reference::andsf::{Andsf, Decision, Ue, UnknownMembers};
use moconform_reference::{Document, ReadOptions, Spec};
use serde_json::{Value, json};

const R9: Spec = Spec::AndsfR9;
const R12: Spec = Spec::AndsfR12;

fn merged(mut base: Value, more: Value) -> Value {
    base.as_object_mut()
        .unwrap()
        .extend(more.as_object().unwrap().clone());
    base
}

fn andsf(spec: Spec, root: Value) -> Andsf {
    let text = json!({"ANDSF": root}).to_string();
    Andsf::new(
        &Document::read(&text, &ReadOptions::new(Some(spec), None, None)).unwrap(),
        &[],
    )
    .unwrap()
}

/// A UE at home at noon that reaches 3GPP and one WLAN, with `more` on top.
fn ue(more: Value) -> Ue {
    let base = json!({"home_plmn": "00101", "time": "2026-03-01T12:00:00",
        "available": [{"AccessTechnology": 1}, {"AccessTechnology": 3, "AccessId": "Cafe"}]});
    Ue::from_json(&merged(base, more), UnknownMembers::Refuse).unwrap()
}

/// Entries from pairs of technology and priority.
fn accesses(entries: &[(u8, u8)]) -> Value {
    let entry = |(technology, rank): &(u8, u8)| json!({"AccessTechnology": technology, "AccessNetworkPriority": rank});
    entries.iter().map(entry).collect()
}

/// A rule of the home network that ranks 3GPP, with `more` on top.
fn rule(name: &str, priority: i32, more: Value) -> Value {
    let base = json!({"@name": name, "RulePriority": priority, "PLMN": "00101", "PrioritizedAccess": accesses(&[(1, 1)])});
    merged(base, more)
}

fn readings(decision: &Decision<'_>) -> String {
    decision
        .readings()
        .iter()
        .map(|reading| reading.id())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Each allowed answer as `rule:access`, with `-` for none.
fn allowed(decision: &Decision<'_>) -> Vec<String> {
    let answers = decision.allowed().iter().map(|choice| {
        let rule = choice
            .active_rule
            .into_iter()
            .chain(choice.flow_rule.map(|(_, name)| name));
        let rule = rule
            .map(String::from)
            .reduce(|isrp, flow| format!("{isrp}/{flow}"))
            .unwrap_or("-".into());
        format!(
            "{rule}:{}",
            choice.access.map_or("-".into(), |at| at.to_string())
        )
    });
    answers.collect()
}

fn explained(decision: &Decision<'_>) -> String {
    let lines = decision.rules().iter().flat_map(|result| {
        let reasons = result
            .reasons()
            .into_iter()
            .map(|reason| format!("  {reason}\n"));
        [format!("{}: {}\n", result.name(), result.outcome())]
            .into_iter()
            .chain(reasons)
    });
    lines.collect()
}
