//! The Generic Alerts of a UE.

use moconform_reference::dm::{self, Package, Request};
use moconform_reference::{BinSpelling, schema};
use serde_json::Value;

use crate::draw::commands;
use crate::input::Object;
use crate::ops::binary::{as_xml, packed};
use crate::ops::declare::*;
use crate::ops::document::{ANDSF_SPECS, read_sound, tree_in};

pub(super) struct Alert;

#[derive(Deserialize, JsonSchema)]
pub(super) struct AlertInput {
    /// `all`; in Release 12 also `ismp`, `discovery`, `isrp`, `location` or `profile`.
    request: String,
    /// The address of the object, such as `./ANDSF`.
    source: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Message {
    /// A whole SyncML message, or a bare `Alert` element.
    message: String,
}

/// What a vector asks of a message.
#[derive(Serialize, Deserialize)]
struct Wanted {
    alert: u16,
    #[serde(rename = "type")]
    alert_type: String,
    source: Option<String>,
    data: Option<bool>,
    #[serde(default)]
    data_holds: Vec<String>,
    /// Whether it has to be a sound first package.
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

    fn is_like(&self, alert: &dm::Alert) -> bool {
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

pub(super) fn relative(uri: &str) -> &str {
    uri.strip_prefix("./").unwrap_or(uri)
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
        The others have no Data. A case with `sound_message` wants the first package of a \
        session: a complete header, the Alert 1200 or 1201, and the DevInfo. A bare `Alert` or a \
        later package does not show that, and makes the case `unsupported`.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = commands::alert;
    const PROPERTIES: &[Property] = &[HISTORY];
    const CHOICES: Choices = Choices::Open;
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = AlertInput;
    type Output = Message;

    fn needs(_: Spec, members: &AlertInput) -> Features {
        members
            .request
            .parse()
            .into_iter()
            .map(Request::feature)
            .collect()
    }

    fn answer(input: &Input, members: AlertInput) -> Result<Answers<Message>, Refusal> {
        let has_document = matches!(input.object, Object::Document(_));
        let document = has_document.then(|| read_sound(input)).transpose()?;
        let (request, bin) = (
            members.request.parse()?,
            input.bin.unwrap_or(BinSpelling::B64),
        );
        let xml = dm::write_alert(input.spec, request, &members.source, document.as_ref(), bin)?;
        let binary = input.is_binary().then(|| packed(&xml)).flatten();
        let message = binary.unwrap_or(xml);
        let readings = document.map(|document| document.readings());
        Ok(Answers::from(Message { message }).relying_on(readings.unwrap_or_default()))
    }

    fn matches(view: View<'_>, expected: &Message, actual: Message) -> bool {
        let alerts = dm::read_alerts(view.input.spec, &as_xml(&expected.message), view.input.bin);
        let wanted = alerts.ok().and_then(|mut all| Wanted::like(all.pop()?));
        wanted.is_some_and(|wanted| wanted.fits(view, actual))
    }

    fn expected(stored: &Value) -> serde_json::Result<Expected> {
        expected::read::<Like<Self>>(stored).or_else(|_| expected::read::<Wanted>(stored))
    }
}

impl Description for Wanted {
    type Answer = Message;

    /// A device may write XML or WBXML, whatever it was sent.
    fn fits(&self, view: View<'_>, actual: Message) -> bool {
        has_the_alert(view.input, self, &as_xml(&actual.message)).unwrap_or(false)
    }

    fn unshown(&self, actual: &Value) -> Option<&'static str> {
        let message = actual["message"].as_str().filter(|_| self.sound_message)?;
        (dm::package_of(&as_xml(message)) != Some(Package::First))
            .then_some("the message is not the whole first package of a session")
    }
}

fn has_the_alert(input: &Input, wanted: &Wanted, message: &str) -> Option<bool> {
    let mut alerts = dm::read_alerts(input.spec, message, input.bin).ok()?;
    alerts.retain(|alert| wanted.is_like(alert));
    if let Some(name) = input.text("request")?.parse::<Request>().ok()?.subtree() {
        let (tree, root) = (tree_in(input)?, schema::of(input.spec)?.root());
        let (row, reported) = (root.child(name)?, &tree[root.name()][name]);
        alerts.retain(|alert| {
            let sent = alert.subtree.as_ref();
            sent.is_some_and(|sent| row.same_node(reported, &sent[name], None))
        });
    }
    let is_sound = || dm::check_message(message).is_ok() && dm::package_of(message).is_some();
    Some(!alerts.is_empty() && (!wanted.sound_message || is_sound()))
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
            "request": "location", "source": "./ANDSF",
            "encoding": "xml", "document": document
        });
        let op = crate::ops::Op::of::<Alert>();
        let input = op.input(Spec::AndsfR12, input).unwrap();
        let ours = (op.answer)(&input).unwrap().choice.to_json();
        let actual = json!({"message": ours["message"].as_str().unwrap().replace(from, to)});
        let of_vector = json!({
            "alert": 1226, "type": "urn:oma:at:ext-3gpp-andsf:1.0:ue_location", "source": "./ANDSF"
        });
        for expected in [of_vector, ours] {
            let expected = Alert::expected(&expected).unwrap();
            let is_met = expected.is_met_by(View::whole(&input), &actual);
            assert_eq!(is_met.unwrap(), passes);
        }
    }

    #[test]
    fn only_a_first_package_shows_one() {
        let input = json!({"request": "all", "source": "./ANDSF"});
        let input = Input::new(Spec::AndsfR9, input);
        let wanted = json!({
            "alert": 1226, "type": "urn:oma:at:ext-3gpp-andsf:1.0:provision", "sound_message": true
        });
        let wanted = Alert::expected(&wanted).unwrap();
        let judge = |message: &str| {
            let actual = json!({"message": message});
            let fits = wanted.is_met_by(View::whole(&input), &actual).unwrap();
            fits.then(|| wanted.unshown_in(&actual).is_none())
        };
        let first = dm::write_alert(input.spec, Request::All, "./ANDSF", None, BinSpelling::B64);
        let first = first.unwrap();
        let bare = &first[first.rfind("<Alert>").unwrap()..first.find("<Final").unwrap()];
        let unopened = first.replace("1201", "1224");
        let status = "<SyncBody><Status><CmdID>9</CmdID><MsgRef>1</MsgRef><CmdRef>0</CmdRef>\
            <Cmd>SyncHdr</Cmd><Data>200</Data></Status>";
        assert_eq!(judge(&first), Some(true));
        assert_eq!(judge(bare), Some(false));
        assert_eq!(judge(&unopened.replace("<SyncBody>", status)), Some(false));
        assert_eq!(judge(&unopened), None);
    }
}
