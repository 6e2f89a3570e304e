//! Whether a written document is right.

use moconform_reference::{Document, Encoding, schema};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::binary::as_xml;
use super::document::{read_back, same_tree};
use super::{Description, View};

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Written {
    /// The whole document.
    pub(super) document: String,
}

/// What a vector asks of a document.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Wanted {
    /// The tree of the input, unless this is given.
    reads_as: Option<Value>,
    /// Pieces of text.
    holds: Vec<String>,
    lacks: Vec<String>,
}

impl Description for Wanted {
    type Answer = Written;

    fn fits(&self, View { input, .. }: View<'_>, actual: Written) -> bool {
        let tree = self.reads_as.as_ref().or(input.tree()).unwrap_or_default();
        let Ok(document) = read_back(input, &actual.document) else {
            return false;
        };
        // What only a reading objects to is the writer's choice.
        let mut findings = document.findings().iter();
        let text = as_xml(&actual.document);
        !findings.any(|found| found.breaks_conformance() && found.reading.is_none())
            && same_tree(View::whole(input), tree, &document.to_json())
            && fits_container(&document, &text, tree)
            && self.holds.iter().all(|piece| text.contains(piece))
            && !self.lacks.iter().any(|piece| text.contains(piece))
    }

    /// A character has to be spelled as `&...;`, or must not be.
    fn needs_xml(&self) -> bool {
        (self.holds.iter().chain(&self.lacks)).any(|piece| piece.contains('&'))
    }
}

/// Whether `text` states what its `tree` no longer shows once it is read back as `document`.
fn fits_container(document: &Document, text: &str, tree: &Value) -> bool {
    schema::of(document.spec()).is_some_and(|schema| match document.encoding().text_form() {
        // TNDS 6.3.1.13: an interior node's Type is empty, or identifies the object rooted there.
        Encoding::Tnds | Encoding::Syncml => {
            (ddf_names(text).iter()).all(|name| name.eq_ignore_ascii_case(schema.id()))
        }
        // TS 24.167 B.2: every application has a TO-NAPID. The reader refuses a second in one.
        Encoding::Cp => {
            access_points(text) >= tree[schema.root().name()].as_array().map_or(0, Vec::len)
        }
        _ => true,
    })
}

/// The document has been read back, so it is well-formed.
fn events(xml: &str) -> impl Iterator<Item = Event<'_>> {
    let mut reader = Reader::from_str(xml);
    std::iter::from_fn(move || {
        reader
            .read_event()
            .ok()
            .filter(|event| *event != Event::Eof)
    })
}

/// Every DDFName that is not empty, those in the markup that a SyncML Data holds as text too.
fn ddf_names(xml: &str) -> Vec<String> {
    let (mut names, mut text) = (Vec::new(), String::new());
    for event in events(xml) {
        match event {
            Event::Start(_) => text.clear(),
            Event::Text(run) => text.push_str(&run),
            Event::CData(run) => text.push_str(&run),
            Event::GeneralRef(name) => {
                text.push_str(&unescape(&format!("&{};", &*name)).unwrap_or_default())
            }
            Event::End(tag) => {
                match (tag.name().0.rsplit(':').next(), text.trim()) {
                    (_, "") => {}
                    (Some("DDFName"), name) => names.push(name.to_owned()),
                    (Some("Data"), markup) if markup.contains("MgmtTree") => {
                        names.extend(ddf_names(markup))
                    }
                    _ => {}
                }
                text.clear();
            }
            _ => {}
        }
    }
    names
}

fn is_access_point(tag: &BytesStart<'_>) -> bool {
    let name = tag.try_get_attribute("name").ok().flatten();
    let name = name.and_then(|name| name.normalized_value(XmlVersion::Implicit1_0).ok());
    name.is_some_and(|name| name.trim().eq_ignore_ascii_case("TO-NAPID"))
}

fn access_points(xml: &str) -> usize {
    events(xml)
        .filter(
            |event| matches!(event, Event::Start(tag) | Event::Empty(tag) if is_access_point(tag)),
        )
        .count()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;
    use serde_json::json;

    use super::*;

    const ANDSF: &str = "urn:oma:mo:ext-3gpp-andsf:1.0";
    const IMS: &str = "urn:oma:mo:ext-3gpp-ims:1.0";

    /// Whether the reference's document still passes with `from` replaced by `to`.
    fn passes(spec: &str, encoding: &str, (from, to): (&str, &str), mut expected: Value) -> bool {
        let tree = match spec {
            "ims-r8" => json!({"3GPP_IMS": [{
                "AppID": "ap2001", "ConRefs": [{"@name": "a", "ConRef": "nap"}], "PDP_ContextOperPref": false,
                "Timer_T1": 500, "Timer_T2": 16000, "Timer_T4": 17000, "Private_user_identity": "one@example.com",
                "Public_user_identity_List": [{"Public_user_identity": "sip:one@example.com"}],
                "Home_network_domain_name": "example.com", "ICSI_List": [], "Keep_Alive_Enabled": true,
            }]}),
            _ => json!({"ANDSF": {"Name": "Home"}}),
        };
        let op = crate::ops::find("mo.write").unwrap();
        let input = json!({"encoding": encoding, "tree": tree});
        let input = op.input(spec.parse().unwrap(), input).unwrap();
        let written = (op.answer)(&input).unwrap().choice.to_json();
        let document = written["document"].as_str().unwrap();
        assert!(document.contains(from), "{document}");
        expected["reads_as"] = tree;
        let actual = json!({"document": document.replace(from, to)});
        let expected = (op.expected)(&expected).unwrap();
        expected.is_met_by(View::whole(&input), &actual).unwrap()
    }

    #[rstest]
    #[case("andsf-r9", "tnds", (ANDSF, ""), true)]
    #[case("andsf-r9", "tnds", (ANDSF, " urn&#58;oma:mo:ext-3gpp-andsf:1.0\n"), true)]
    #[case("andsf-r9", "tnds", (ANDSF, "urn:oma:mo:ext-3gpp-andsf:2.0"), false)]
    #[case("andsf-r9", "syncml", (ANDSF, ANDSF), true)]
    #[case("andsf-r9", "syncml", ("1.0</DDFName>", "1.1</DDFName>"), false)]
    #[case("ims-r8", "tnds", (IMS, IMS), true)]
    #[case("ims-r8", "tnds", (IMS, ANDSF), false)]
    #[case("ims-r8", "cp", ("TO-NAPID", "TO-NAPID"), true)]
    #[case("ims-r8", "cp", (r#"<parm name="TO-NAPID" value="nap"/>"#, ""), false)]
    fn the_identifier_and_the_access_point_count(
        #[case] spec: &str,
        #[case] encoding: &str,
        #[case] change: (&str, &str),
        #[case] is_right: bool,
    ) {
        assert_eq!(passes(spec, encoding, change, json!({})), is_right);
    }

    #[rstest]
    #[case(json!({"holds": [">Home<"]}), false)]
    #[case(json!({"holds": ["&#72;"], "lacks": ["Home"]}), true)]
    #[case(json!({"lacks": ["&#"]}), false)]
    fn a_vector_may_fix_a_spelling(#[case] expected: Value, #[case] is_right: bool) {
        assert_eq!(
            passes("andsf-r9", "xml", ("Home", "&#72;ome"), expected),
            is_right
        );
    }
}
