//! Reading, checking and writing management objects, through the public API.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod apply;
mod bins;
mod ddf;
mod delivery;
mod generate;
mod limits;
mod messages;
mod properties;
mod round_trip;
mod saved;
mod sessions;
mod syncml;
mod updates;
mod vendor_lists;

use moconform_reference::{Code, Document, Finding, ReadOptions};

fn try_read(text: &str) -> Result<Document, Finding> {
    Document::read(text, &ReadOptions::default())
}

fn read(text: &str) -> Document {
    try_read(text).unwrap()
}

fn codes(document: &Document) -> Vec<Code> {
    document
        .findings()
        .iter()
        .map(|finding| finding.code)
        .collect()
}

/// The text that a finding points at.
fn marked<'a>(text: &'a str, finding: &Finding) -> &'a str {
    &text[finding.span.unwrap().range()]
}

/// The members of a valid rule, as element XML.
const RULE: &str = "<RulePriority>1</RulePriority><PLMN>00101</PLMN><PrioritizedAccess><a>\
    <AccessTechnology>3</AccessTechnology><AccessId>Café  Noir</AccessId>\
    <AccessNetworkPriority>10</AccessNetworkPriority></a></PrioritizedAccess>";

/// An ANDSF object whose one rule, `r`, has `further` members.
fn policy(further: &str) -> String {
    format!("<ANDSF><Policy><r>{RULE}{further}</r></Policy></ANDSF>")
}

const HEADER: &str = "<SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto>\
    <SessionID>1</SessionID><MsgID>1</MsgID><Target><LocURI>IMEI:0</LocURI></Target>\
    <Source><LocURI>https://dm.example.com/</LocURI></Source></SyncHdr>";

/// A message with these commands. Each `#` becomes the next CmdID.
fn message(commands: &str) -> String {
    let mut parts = commands.split('#');
    let first = parts.next().unwrap();
    let rest: String = parts
        .zip(1..)
        .map(|(part, id)| format!("<CmdID>{id}</CmdID>{part}"))
        .collect();
    format!("<SyncML>{HEADER}<SyncBody>{first}{rest}<Final/></SyncBody></SyncML>")
}

/// A command with one Item, for [`message`]. An empty `format` is left out.
fn command(verb: &str, uri: &str, format: &str, data: &str) -> String {
    let side = if verb == "Results" {
        "Source"
    } else {
        "Target"
    };
    let meta = if format.is_empty() {
        String::new()
    } else {
        format!("<Meta><Format>{format}</Format></Meta>")
    };
    format!(
        "<{verb}>#<Item><{side}><LocURI>{uri}</LocURI></{side}>{meta}<Data>{data}</Data></Item></{verb}>"
    )
}
