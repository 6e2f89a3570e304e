//! The Generic Alerts of a UE.

use moconform_reference::dm::{self, Request};
use moconform_reference::{BinSpelling, Features, Spec, schema};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::relative;
use crate::ops::document::{ANDSF_SPECS, DocumentInput};
use crate::ops::{Answers, DocumentUse, Operation, Refusal, spec_of};

pub(super) struct Alert;

#[derive(Deserialize, JsonSchema)]
pub(super) struct AlertInput {
    /// `all`; in Release 12 also `ismp`, `discovery`, `isrp`, `location` or `profile`.
    request: String,
    /// The address of the object, such as `./ANDSF`.
    source: String,
    /// Only for `location` and `profile`.
    #[serde(flatten)]
    object: Option<DocumentInput>,
}

#[derive(PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Message {
    /// A whole SyncML message, or a bare `Alert` element.
    message: String,
}

/// What a vector asks of a message.
#[derive(Deserialize)]
struct Wanted {
    alert: u16,
    #[serde(rename = "type")]
    alert_type: String,
    source: Option<String>,
    data: Option<bool>,
    #[serde(default)]
    data_holds: Vec<String>,
    /// Whether the rest of a whole message counts too.
    #[serde(default)]
    sound_message: bool,
}

impl Wanted {
    /// What the reference's own message asks of another.
    fn like(alert: dm::Alert) -> Option<Self> {
        let (alert_type, data) = (alert.alert_type?, Some(alert.has_data));
        Some(Self {
            alert: alert.code.parse().ok()?,
            alert_type,
            source: alert.source,
            data,
            data_holds: Vec::new(),
            sound_message: false,
        })
    }

    fn fits(&self, alert: &dm::Alert) -> bool {
        let data = alert
            .subtree
            .as_ref()
            .map(Value::to_string)
            .unwrap_or_default();
        alert.code == self.alert.to_string()
            && alert.alert_type.as_ref() == Some(&self.alert_type)
            && self
                .source
                .as_deref()
                .is_none_or(|uri| alert.source.as_deref().map(relative) == Some(relative(uri)))
            && self.data.is_none_or(|wanted| wanted == alert.has_data)
            // Protocol 8.7.1.7.
            && (alert.has_format || !alert.has_data)
            && self.data_holds.iter().all(|text| data.contains(text))
    }
}

impl Operation for Alert {
    const NAME: &str = "andsf.alert";
    const REPORTS: bool = true;
    const SUMMARY: &str = "Writes the Generic Alert for a request. It passes when the message has \
        an `Alert` with a CmdID, Data `1226` and an Item whose Source/LocURI is `source` (`./` in \
        front is free) and whose Meta/Type is `urn:oma:at:ext-3gpp-andsf:1.0:` followed by \
        `provision` (for `all`), `provision-single-if` (`ismp`), `provision-disc-info` \
        (`discovery`), `provision-multiple-if` (`isrp`), `ue_location` (`location`) or \
        `ue_profile` (`profile`). For the last two the Item has a Format, and its Data is the \
        TNDS of the document's UE_Location or UE_Profile: inline, escaped, in CDATA or in Base64, \
        starting at that node, above it or at its children. It has to read as the same subtree. \
        The others have no Data. A case with `sound_message` also wants a whole message to have \
        a complete header, and the DevInfo if it opens a session.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Input = AlertInput;
    type Output = Message;

    fn needs(_: Spec, input: &AlertInput) -> Features {
        input
            .request
            .parse()
            .into_iter()
            .map(Request::feature)
            .collect()
    }

    fn answer(spec: Spec, input: AlertInput) -> Result<Answers<Message>, Refusal> {
        let document = input
            .object
            .as_ref()
            .map(|object| object.read_sound(spec))
            .transpose()?;
        let bin = input.bin()?.unwrap_or(BinSpelling::B64);
        let message = dm::write_alert(
            spec,
            input.request.parse()?,
            &input.source,
            document.as_ref(),
            bin,
        )?;
        let readings = document.map(|document| document.readings());
        Ok(Answers::from(Message { message }).relying_on(readings.unwrap_or_default()))
    }

    fn matches(input: &Value, expected: &Value, actual: Message) -> bool {
        has_the_alert(input, expected, &actual.message).unwrap_or(false)
    }
}

fn has_the_alert(input: &Value, expected: &Value, message: &str) -> Option<bool> {
    let spec = spec_of(input)?;
    let input = AlertInput::deserialize(input).ok()?;
    let bin = input.bin().ok()?;
    let wanted = match expected["message"].as_str() {
        Some(ours) => Wanted::like(dm::read_alerts(spec, ours, bin).ok()?.pop()?)?,
        None => Wanted::deserialize(expected).ok()?,
    };
    let mut alerts = dm::read_alerts(spec, message, bin).ok()?;
    alerts.retain(|alert| wanted.fits(alert));
    if let Some(name) = input.request.parse::<Request>().ok()?.subtree() {
        let tree = input.object.as_ref()?.read(spec).ok()?.to_json();
        let root = schema::of(spec)?.root();
        let (row, reported) = (root.child(name)?, &tree[root.name()][name]);
        alerts.retain(|alert| {
            alert
                .subtree
                .as_ref()
                .is_some_and(|sent| row.same_node(reported, &sent[name], None))
        });
    }
    Some(!alerts.is_empty() && (!wanted.sound_message || dm::check_message(message).is_ok()))
}

impl AlertInput {
    fn bin(&self) -> Result<Option<BinSpelling>, Refusal> {
        self.object.as_ref().map_or(Ok(None), DocumentInput::bin)
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;
    use serde_json::json;

    use super::*;

    #[rstest]
    #[case::unchanged("1226", "1226", true)]
    #[case::without_dot("./ANDSF", "ANDSF", true)]
    #[case::other_code("1226", "1224", false)]
    #[case::other_type("ue_location", "ue_profile", false)]
    #[case::other_source("./ANDSF", "./WNDS", false)]
    #[case::other_value("00101", "001011", false)]
    #[case::no_tnds("MgmtTree", "Tree", false)]
    #[case::no_command_id("<CmdID>3</CmdID>", "", false)]
    #[case::no_format(r#"<Format xmlns="syncml:metinf">xml</Format>"#, "", false)]
    #[case::as_text(">xml<", ">chr<", true)]
    #[case::unnamed("<NodeName>UE_Location</NodeName>", "<NodeName/>", true)]
    #[case::with_path(
        "UE_Location</NodeName>",
        "UE_Location</NodeName><Path>./ANDSF</Path>",
        true
    )]
    #[case::other_node(">UE_Location<", ">UE_Profile<", false)]
    fn an_alert_is_judged_by_its_meaning(
        #[case] from: &str,
        #[case] to: &str,
        #[case] passes: bool,
    ) {
        let document = "<ANDSF><UE_Location><RPLMN>00101</RPLMN></UE_Location></ANDSF>";
        let input = json!({
            "spec": "andsf-r12", "request": "location", "source": "./ANDSF",
            "encoding": "xml", "document": document
        });
        let ours = Alert::answer(Spec::AndsfR12, AlertInput::deserialize(&input).unwrap())
            .unwrap()
            .choice
            .message;
        let of_vector = json!({
            "alert": 1226, "type": "urn:oma:at:ext-3gpp-andsf:1.0:ue_location", "source": "./ANDSF"
        });
        for expected in [of_vector, json!({"message": ours})] {
            assert_eq!(
                Alert::matches(
                    &input,
                    &expected,
                    Message {
                        message: ours.replace(from, to)
                    }
                ),
                passes
            );
        }
    }
}
