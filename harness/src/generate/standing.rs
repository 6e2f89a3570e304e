//! Where the reference's answer binds no one else, beyond the readings that it names itself.
//!
//! The reference names a reading where it objects to something. Accepting a spelling or an empty node can be
//! as much our own choice, so these rules mark what no `must` vector would hold.

use moconform_reference::{Code, Encoding, Finding, Spec};
use serde_json::{Value, json};

use super::dice::items;
use crate::ops::document::{ANDSF_SPECS, read_tree};
use crate::ops::{DocumentUse, Op};

const EMPTY_NODES: &str = "empty-nodes";

pub(super) struct Question<'q> {
    pub(super) op: &'q Op,
    pub(super) spec: Spec,
    pub(super) encoding: Option<Encoding>,
    pub(super) tree: Option<&'q Value>,
}

impl Question<'_> {
    /// The readings that a rejection hangs on. One fault that a clause names is enough to need none.
    pub(super) fn rejected_by(&self, findings: &[Finding]) -> Vec<&'static str> {
        if self.op.document != DocumentUse::None && self.op.name != "mo.validate" {
            // Only `mo.validate` has to reject a bad document.
            return vec!["bad-input"];
        }
        let of_tree = self.tree.map(|tree| self.of_tree(tree)).unwrap_or_default();
        let reading = |finding: &Finding| {
            let leaf = finding
                .path
                .as_deref()
                .and_then(|path| path.rsplit('/').next());
            finding
                .reading
                .map(|reading| reading.id())
                .or(match (finding.code, leaf) {
                    _ if self.encoding == Some(Encoding::Cp) => Some("ims-cp-mapping"),
                    (Code::MissingNode, _) => of_tree.contains(&EMPTY_NODES).then_some(EMPTY_NODES),
                    (_, Some("SID" | "NID" | "Base_ID")) => Some("cdma-id-spelling"),
                    (_, Some("DevCapability")) => Some("dev-capability"),
                    (_, Some("CellType")) => Some("wnds-cell-type"),
                    (_, Some("QoS")) if self.encoding != Some(Encoding::Json) => Some("qos-width"),
                    _ if self.op.name.starts_with("geo.") => Some("coordinates"),
                    _ => None,
                })
        };
        findings
            .iter()
            .map(reading)
            .collect::<Option<_>>()
            .unwrap_or_default()
    }

    /// The further readings that `answer` hangs on.
    pub(super) fn answered_by(&self, answer: &Value) -> Vec<&'static str> {
        let mut readings =
            Vec::from_iter((self.encoding == Some(Encoding::Cp)).then_some("ims-cp-mapping"));
        let changed = answer
            .get("tree")
            .filter(|&after| self.op.name == "mo.apply" && Some(after) != self.tree);
        for tree in self.tree.into_iter().chain(changed) {
            readings.extend(self.of_tree(tree));
        }
        if self.op.document == DocumentUse::Writes && self.encoding != Some(Encoding::Json) {
            readings.extend(self.tree.and_then(|tree| hard_to_write("", tree, false)));
        }
        // A device may refuse a command that would break a rule between leaves.
        let after = changed.and_then(|tree| read_tree(self.spec, tree).ok());
        if after.is_some_and(|after| after.findings().iter().any(Finding::breaks_conformance)) {
            readings.push("dm-failure-codes");
        }
        readings
    }

    fn of_tree(&self, tree: &Value) -> Vec<&'static str> {
        let mut readings = Vec::new();
        if ANDSF_SPECS.contains(&self.spec) {
            self.gather("ANDSF", &tree["ANDSF"], &mut readings);
        } else if let Some(Ok(document)) = self.reads_all().then(|| read_tree(self.spec, tree)) {
            readings.extend(document.readings().iter().map(|reading| reading.id()));
        }
        readings
    }

    /// Whether the operation is about the document itself, and not about what it demands.
    fn reads_all(&self) -> bool {
        self.op.name.starts_with("mo.")
    }

    /// A list's items go by the name of the list.
    fn gather(&self, name: &str, node: &Value, readings: &mut Vec<&'static str>) {
        readings.extend(self.of_node(name, node));
        items(node)
            .iter()
            .for_each(|item| self.gather(name, item, readings));
        for (name, child) in node
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(name, _)| *name != "Ext")
        {
            self.gather(name, child, readings);
        }
    }

    fn of_node(&self, name: &str, node: &Value) -> Option<&'static str> {
        let (text, is_r9) = (
            node.as_str().unwrap_or_default(),
            self.spec == Spec::AndsfR9,
        );
        let has = |child: &str| node.get(child).is_some();
        let is_empty = node.as_array().is_some_and(Vec::is_empty)
            || node
                .as_object()
                .is_some_and(|members| members.keys().all(|key| key == "@name"));
        let is_partial = has("TimeStart") != has("TimeStop") || has("DateStart") != has("DateStop");
        Some(match name {
            "ANDSF" | "UE_Profile" => return None,
            "IPFlow" if node.is_array() => return None,
            _ if is_empty && (is_r9 || self.reads_all()) => EMPTY_NODES,
            // Read as hex, these would be too large.
            "SID" if text.parse::<u32>().is_ok_and(|id| id >= 8_000) => "cdma-id-spelling",
            "NID" | "Base_ID" if text.len() > 4 => "cdma-id-spelling",
            "NAP-ID" | "BS-ID" if text.len() != 6 || text.parse::<u32>().is_err() => {
                "wimax-id-spelling"
            }
            "BSSID" | "HESSID" | "SecondaryAccessId" if text.len() != 12 => "mac-spelling",
            "Radius"
                if node
                    .as_i64()
                    .is_some_and(|metres| metres > 65_535 || metres % 5 != 0) =>
            {
                "radius-metres"
            }
            "RulePriority" if node.as_i64().is_some_and(|priority| priority < 1) => {
                "rule-priority-range"
            }
            "QoS" if self.encoding != Some(Encoding::Json) => "qos-width",
            "Geo_Location" if has("AnchorLatitude") => "ddf-names",
            "TimeOfDay" if is_r9 && is_partial && self.reads_all() => "time-leaves-release-9",
            "TimeOfDay" if is_r9 && is_partial => "time-partial",
            "ISRP"
                if node
                    .as_object()
                    .is_some_and(|rule| !rule.keys().any(|key| key.starts_with("For"))) =>
            {
                "isrp-no-container"
            }
            _ => return None,
        })
    }
}

/// The readings by which the rest of an input is taken, where it strays from the contract's shapes.
pub(super) fn taken_by(spec: Spec, input: &Value) -> Vec<&'static str> {
    let has_hyphens = |entry: &Value| {
        entry["fields"]["mac"]
            .as_str()
            .is_some_and(|mac| mac.contains('-'))
    };
    let mut readings = Vec::from_iter(
        items(&input["entries"])
            .iter()
            .any(has_hyphens)
            .then_some("pani-encode-fields"),
    );
    let ues = items(&input["states"]).iter().chain(input.get("ue"));
    for location in ues.filter_map(|ue| ue.get("location").filter(|location| location.is_object()))
    {
        let Ok(document) = read_tree(spec, &json!({"ANDSF": {"UE_Location": location}})) else {
            continue;
        };
        readings.extend(
            document
                .findings()
                .iter()
                .filter_map(|finding| match finding.code {
                    Code::MissingNode if finding.path.as_deref()?.ends_with("/Netmask") => {
                        Some("ue-netmask")
                    }
                    _ => finding.reading.map(|reading| reading.id()),
                }),
        );
    }
    readings
}

/// The reading on a name or value that XML holds only by our own conventions.
fn hard_to_write(name: &str, node: &Value, is_vendors: bool) -> Option<&'static str> {
    let is_vendors = is_vendors || name == "Ext";
    let is_odd_name = |text: &str| name == "@name" && text.starts_with(['-', '_']);
    match node {
        Value::Object(members) => members
            .iter()
            .find_map(|(name, node)| hard_to_write(name, node, is_vendors)),
        Value::Array(items) => items
            .iter()
            .find_map(|item| hard_to_write(name, item, is_vendors)),
        Value::String(text) => {
            (text.trim_ascii() != text || is_odd_name(text)).then_some("xml-written-text")
        }
        _ => is_vendors.then_some("vendor-leaf-types"),
    }
}
