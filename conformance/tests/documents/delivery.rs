//! The message that brings a document to a client, applied to our own device.

use moconform_reference::dm::{self, Delivery};
use moconform_reference::{BinSpelling, Code, Document, Finding, Spec, Written, schema};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::generate::trees;
use crate::{command, message, policy, read};

fn write(document: &Document, delivery: Delivery) -> Result<Written, Finding> {
    dm::write_commands(document, delivery, BinSpelling::B64)
}

/// The tree of `device` after `written`, all of whose commands have to succeed.
#[track_caller]
fn accepted(device: &Document, written: &Written) -> Value {
    assert_eq!(dm::check_message(&written.text), Ok(()));
    let applied = dm::apply(device, &written.text, Some(BinSpelling::B64)).unwrap();
    let mut statuses = applied.statuses.iter();
    assert!(
        statuses.len() > 0 && statuses.all(|(_, status)| *status == 200),
        "{:?}\n{}",
        applied.statuses,
        written.text
    );
    applied.tree
}

/// `node` with other values in the leaves that a server sets most.
fn outdated(node: &Value) -> Value {
    match node {
        Value::Array(items) => items.iter().map(outdated).collect(),
        Value::Object(members) => {
            let members = members.iter().map(|(name, member)| match name.as_str() {
                "Ext" => (name.clone(), member.clone()),
                "RulePriority" | "Timer_T1" | "NAP-ID" if member.is_number() => {
                    (name.clone(), json!(if *member == 1 { 2 } else { 1 }))
                }
                _ => (name.clone(), outdated(member)),
            });
            Value::Object(members.collect())
        }
        leaf => leaf.clone(),
    }
}

#[test]
fn a_device_of_every_spec_accepts_the_message_and_then_holds_the_document() {
    let (trees, mut runner) = (trees(), TestRunner::deterministic());
    let mut untried = Spec::OBJECTS.to_vec();
    for _ in 0..120 * untried.len() {
        let (spec, tree) = trees.new_tree(&mut runner).unwrap().current();
        let (document, old) = (Document::from_json(&tree, spec).unwrap(), outdated(&tree));
        // The generator's names may hold line ends, which no URI can.
        let mut accounts = tree["3GPP_IMS"].as_array().into_iter().flatten();
        let has_odd_name = accounts.any(|account| {
            account["@name"]
                .as_str()
                .unwrap_or_default()
                .contains(char::is_control)
        });
        if old == tree || has_odd_name || document.findings().iter().any(Finding::is_error) {
            continue;
        }
        let written = write(&document, Delivery::Replace).unwrap();
        let after = accepted(&Document::from_json(&old, spec).unwrap(), &written);
        assert!(
            schema::of(spec).unwrap().same_tree(&tree, &after, None),
            "{tree}\n{after}"
        );
        untried.retain(|other| *other != spec);
    }
    assert_eq!(untried, []);
}

#[test]
fn a_device_without_the_nodes_accepts_them_by_add() {
    let document = read(&policy(""));
    let written = write(&document, Delivery::Add).unwrap();
    assert_eq!(accepted(&read("<ANDSF/>"), &written), document.to_json());
}

#[test]
fn the_message_starts_with_the_status_for_the_header() {
    let text = write(&read(&policy("")), Delivery::Replace).unwrap().text;
    let body: String = text
        .split_once("<SyncBody>")
        .unwrap()
        .1
        .split_whitespace()
        .collect();
    let start = "<Status><CmdID>1</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd>";
    assert!(body.starts_with(start), "{text}");
}

#[test]
fn each_node_that_is_left_out_is_named() {
    let fixed = "<Name>a</Name><UE_Location><RPLMN>00101</RPLMN></UE_Location><Ext><b>1</b></Ext>";
    let document = read(&policy("").replace("<Policy>", &format!("{fixed}<Policy>")));
    let written = write(&document, Delivery::Replace).unwrap();
    let paths = written
        .findings
        .iter()
        .filter_map(|found| found.path.as_deref());
    assert_eq!(
        Vec::from_iter(paths),
        ["ANDSF/Name", "ANDSF/UE_Location", "ANDSF/Ext"]
    );
    assert_eq!(read(&written.text).to_json(), read(&policy("")).to_json());
    let whole = write(&document, Delivery::Whole).unwrap();
    assert_eq!(read(&whole.text).to_json(), document.to_json());

    let nothing = write(&read(&format!("<ANDSF>{fixed}</ANDSF>")), Delivery::Replace);
    assert_eq!(nothing.unwrap_err().code, Code::NotWritten);
}

#[test]
fn an_update_stays_an_update() {
    let update = read(&message(&command(
        "Replace",
        "./ANDSF/Policy/r/Roaming",
        "",
        "1",
    )));
    let written = write(&update, Delivery::Replace).unwrap();
    let after = accepted(&read(&policy("<Roaming>0</Roaming>")), &written);
    assert_eq!(after, read(&policy("<Roaming>1</Roaming>")).to_json());
}

#[test]
fn no_command_goes_to_a_name_that_is_no_segment() {
    let accounts = json!({"3GPP_IMS": [{"@name": "a/b", "Timer_T1": 1}, {"Timer_T1": 2}]});
    let written = write(&read(&accounts.to_string()), Delivery::Replace).unwrap();
    assert!(written.findings[0].is_error() && !written.text.contains("a/b"));
}
