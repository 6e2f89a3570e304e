//! OMA DM messages for a tree, and requests for alerts.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::dm::Request;
use moconform_reference::schema::{Kind, Values};
use serde_json::{Value, json};

use super::basics::{Draw, object};
use super::trees::{self, Site};
use super::{damage, leaves};
use crate::input::{COMMANDS, Input};

/// A package 4, which owes the client one Status (Protocol 8.6). No command gets its CmdID.
const START: &str = "<SyncML xmlns=\"SYNCML:SYNCML1.2\"><SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto>\
    <SessionID>1</SessionID><MsgID>2</MsgID><Target><LocURI>IMEI:001010123456789</LocURI></Target>\
    <Source><LocURI>https://dm.example.com/</LocURI></Source></SyncHdr><SyncBody>\
    <Status><CmdID>99</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>";
const TYPE: &str = "<Type xmlns=\"syncml:metinf\">text/plain</Type>";
const END: &str = "<Final/></SyncBody></SyncML>";

/// Each command has its own line, so that a find shrinks line by line.
pub(crate) fn tree_with_commands(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let tree = trees::tree(u, spec);
    let sites = trees::sites(spec, &tree);
    let mut lines = vec![START.to_owned()];
    for _ in 0..u.number(1..=2) {
        // Atomic, Add and Delete are optional, so a message with one is not judged.
        let group = u
            .chance(40)
            .then(|| u.pick(&["Sequence", "Sequence", "Atomic"]));
        lines.extend(group.map(|group| format!("<{group}><CmdID>{}</CmdID>", lines.len())));
        for _ in 0..if group.is_some() { u.number(1..=3) } else { 1 } {
            lines.push(command(u, &sites, lines.len()));
        }
        lines.extend(group.map(|group| format!("</{group}>")));
    }
    lines.push(END.into());
    Input::with_tree(spec, tree, object([(COMMANDS, lines.join("\n").into())]))
}

/// The values of a leaf that a command can set. How to spell `bin` is the adapter's choice, so it
/// is left out.
fn settable(site: &Site) -> Option<Values> {
    let Kind::Leaf(values) = site.def.kind() else {
        return None;
    };
    let is_plain = values.bits().is_none()
        && !matches!(values, Values::Null)
        && !site.def.occurrence().repeats();
    is_plain.then_some(values)
}

fn command(u: &mut Unstructured<'_>, sites: &[Site], id: usize) -> String {
    let verb = if u.chance(12) {
        u.pick(&["Add", "Delete", "Get"])
    } else {
        "Replace"
    };
    let leaves: Vec<_> = sites
        .iter()
        .filter(|site| site.def.is_replaceable() && settable(site).is_some())
        .collect();
    let site = if leaves.is_empty() || u.chance(if verb == "Replace" { 5 } else { 60 }) {
        &sites[u.index(sites.len())]
    } else {
        u.pick(&leaves)
    };
    let uri = match site.uri.rsplit_once('/') {
        Some((parent, _)) if u.chance(10) => format!("{parent}/absent"),
        _ if verb == "Get" && u.chance(40) => {
            let property = u.pick(&["ACL", "Format", "Name", "Size", "Type", "Title"]);
            format!("{}?prop={property}", site.uri)
        }
        _ => site.uri.clone(),
    };
    let payload = match settable(site) {
        _ if matches!(verb, "Delete" | "Get") => String::new(),
        Some(values) => data(u, site.def.name(), values),
        None => "<Meta><Format xmlns=\"syncml:metinf\">node</Format></Meta>".into(),
    };
    format!(
        "<{verb}><CmdID>{id}</CmdID><Item><Target><LocURI>{uri}</LocURI></Target>{payload}</Item></{verb}>"
    )
}

fn data(u: &mut Unstructured<'_>, name: &str, values: Values) -> String {
    let valid = leaves::value(u, name, values);
    let format = match valid {
        Value::Bool(_) => "bool",
        Value::Number(_) => "int",
        _ => "chr",
    };
    let text = match if u.chance(8) {
        damage::near_miss(u, values, &valid)
    } else {
        valid
    } {
        Value::String(text) => text
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;"),
        Value::Bool(flag) => u8::from(flag).to_string(),
        number => number.to_string(),
    };
    let mut meta = format!("<Format xmlns=\"syncml:metinf\">{format}</Format>{TYPE}");
    if u.chance(15) {
        meta = format!("<MetInf xmlns=\"syncml:metinf\">{meta}</MetInf>");
    }
    format!("<Meta>{meta}</Meta><Data>{text}</Data>")
}

pub(crate) fn alert(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let request = u.pick(Request::of_release(spec));
    let members = json!({"request": request.as_str(), "source": u.pick(&["./ANDSF", "./Vendor/ANDSF", "./R&D/ANDSF"])});
    match request.subtree() {
        Some(subtree) => Input::with_tree(spec, trees::tree_of(u, spec, subtree, 2), members),
        None => Input::new(spec, members),
    }
}
