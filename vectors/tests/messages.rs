//! What `mo.apply` sends to a client is what a conforming server would send.
#![allow(clippy::unwrap_used)]

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use moconform_vectors::{Answer, Suite, Vector};

/// The start of a body in WBXML: the Status with CmdID 9, MsgRef 2, CmdRef 0, Cmd and Data.
const BINARY_STATUS: &[u8] = b"\x6B\x69\x4B\x039\0\x01\x5C\x032\0\x01\x4C\x030\0\x01\
    \x4A\x03SyncHdr\0\x01\x4F\x03200\0\x01\x01";
const BINARY_MESSAGE_ID: &[u8] = b"\x5B\x032\0\x01";

/// The text at the start of each element called `name`.
fn texts<'x>(xml: &'x str, name: &str) -> Vec<&'x str> {
    let tag = format!("<{name}>");
    let starts = xml
        .match_indices(&tag)
        .map(|(at, _)| &xml[at + tag.len()..]);
    starts.filter_map(|rest| rest.split('<').next()).collect()
}

/// Protocol 8.6. The answer to a first package would owe a Status for its Alert too (8.4).
fn is_a_later_package(message: &str) -> bool {
    if let Ok(bytes) = BASE64.decode(message) {
        let has = |part: &[u8]| bytes.windows(part.len()).any(|at| at == part);
        return has(BINARY_MESSAGE_ID) && has(BINARY_STATUS);
    }
    let body = message.split_once("<SyncBody>").unwrap().1.trim_start();
    let status = (body.strip_prefix("<Status>")).and_then(|rest| rest.split_once("</Status>"));
    let ids = texts(message, "CmdID");
    status.is_some_and(|(status, _)| {
        [("MsgRef", "2"), ("CmdRef", "0"), ("Cmd", "SyncHdr")]
            .iter()
            .all(|&(name, value)| texts(status, name) == [value])
            && matches!(texts(status, "Data")[..], ["200" | "212"])
    }) && texts(message, "MsgID") == ["2"]
        && BTreeSet::from_iter(&ids).len() == ids.len()
        && !ids.contains(&"0")
}

fn is_sound_apply(vector: &&Vector) -> bool {
    vector.op == "mo.apply" && (vector.allowed.iter()).any(|one| matches!(one, Answer::Ok(_)))
}

#[test]
fn every_sound_message_answers_the_header_of_the_client() {
    let suite = Suite::embedded().unwrap();
    let sound = Vec::from_iter(suite.vectors().iter().filter(is_sound_apply));
    assert!(sound.len() >= 300);
    let faulty = sound
        .iter()
        .filter(|vector| !is_a_later_package(vector.input["commands"].as_str().unwrap()));
    assert_eq!(Vec::from_iter(faulty.map(|vector| &*vector.id)), [""; 0]);
}
