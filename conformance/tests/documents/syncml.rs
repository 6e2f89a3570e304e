//! Messages read as documents, and alerts.

use moconform_reference::dm::{self, Request};
use moconform_reference::{BinSpelling, Code, Spec};
use rstest::rstest;
use serde_json::json;

use crate::{RULE, codes, command, marked, message, policy, read};

fn inline(markup: &str) -> String {
    markup.into()
}

fn escaped(markup: &str) -> String {
    markup
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn cdata(markup: &str) -> String {
    format!("\r\n <![CDATA[{markup}]]>")
}

fn split_cdata(markup: &str) -> String {
    cdata(&markup.replace("><", ">]]><!-- cut --><![CDATA[<"))
}

const NAME_TNDS: &str = "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>RPLMN</NodeName><Value>00101</Value></Node></MgmtTree>";

#[rstest]
fn data_is_read_in_every_form(
    #[values(inline, escaped, cdata, split_cdata)] form: fn(&str) -> String,
    #[values("xml", "")] format: &str,
) {
    let rules = command(
        "Replace",
        "./ANDSF/Policy",
        format,
        &form(&format!("<r>{RULE}</r><s>{RULE}</s>")),
    );
    let location = command("Add", "ANDSF/UE_Location", format, &form(NAME_TNDS));
    let document = read(&message(&(rules + &location)));
    let plain = format!(
        "<ANDSF><Policy><r>{RULE}</r><s>{RULE}</s></Policy><UE_Location><RPLMN>00101</RPLMN></UE_Location></ANDSF>"
    );
    assert_eq!(
        (document.to_json(), codes(&document)),
        (read(&plain).to_json(), vec![])
    );
}

#[rstest]
fn findings_point_into_data(
    #[values(inline, escaped, cdata, split_cdata)] form: fn(&str) -> String,
) {
    let faulty = policy("\r\n\r\n<Vendor>é &amp; è</Vendor>\r\n<Roaming>\r\nmaybe\r\n</Roaming>");
    let text = message(&command("Replace", "./ANDSF", "xml", &form(&faulty)));
    let places: Vec<_> = read(&text)
        .findings()
        .iter()
        .map(|finding| marked(&text, finding))
        .collect();
    assert_eq!(places, ["Vendor", "maybe"]);
}

#[rstest]
#[case::results(
    [("Results", "./ANDSF", "node", "Name/Ext"), ("Results", "./ANDSF/Name", "chr", "a")], json!({"Name": "a"}), &[]
)]
#[case::value_like_markup([("Add", "./ANDSF", "node", ""), ("Add", "./ANDSF/Name", "", "&lt;a")], json!({"Name": "<a"}), &[])]
#[case::later_replace(
    [("Add", "./ANDSF/Name", "", "a"), ("Replace", "./ANDSF/Name", "", "b")], json!({"Name": "b"}), &[Code::PassedOver]
)]
#[case::added_twice(
    [("Add", "./ANDSF/Name", "", "a"), ("Add", "./ANDSF/Name", "", "b")], json!({"Name": ["a", "b"]}), &[Code::RepeatedNode]
)]
#[case::deleted([("Add", "./ANDSF/Name", "", "a"), ("Delete", "./ANDSF/Name", "", "")], json!({}), &[Code::PassedOver])]
#[case::other_object(
    [("Replace", "./DevInfo/Man", "", "x"), ("Add", "./ANDSF/Name", "", "a")], json!({"Name": "a"}), &[Code::PassedOver]
)]
#[case::property(
    [("Add", "./ANDSF/Name", "", "a"), ("Replace", "./ANDSF/Name?prop=ACL", "", "Get=*")],
    json!({"Name": "a"}),
    &[Code::PassedOver]
)]
#[case::one_item_malformed(
    [("Add", "./ANDSF/Name", "", "a"), ("Add", "./ANDSF/Ext", "xml", "&lt;a&gt;")], json!({"Name": "a"}), &[Code::XmlMalformed]
)]
fn items_make_one_tree(
    #[case] commands: [(&str, &str, &str, &str); 2],
    #[case] tree: serde_json::Value,
    #[case] found: &[Code],
) {
    let commands = commands
        .map(|(verb, uri, format, data)| command(verb, uri, format, data))
        .concat();
    let document = read(&message(&format!("<Sequence>#{commands}</Sequence>")));
    assert_eq!(
        (&document.to_json()["ANDSF"], &codes(&document)[..]),
        (&tree, found)
    );
}

#[test]
fn a_location_alert_carries_the_subtree() {
    let document =
        read("<ANDSF><Name>a</Name><UE_Location><RPLMN>00101</RPLMN></UE_Location></ANDSF>");
    let write = |spec, request| {
        dm::write_alert(spec, request, "./ANDSF", Some(&document), BinSpelling::B64)
    };
    let alerts = dm::read_alerts(
        Spec::AndsfR12,
        &write(Spec::AndsfR12, Request::Location).unwrap(),
        None,
    )
    .unwrap();
    assert_eq!(alerts[0].code, "1226");
    assert_eq!(
        alerts[0].alert_type.as_deref(),
        Some("urn:oma:at:ext-3gpp-andsf:1.0:ue_location")
    );
    assert_eq!(
        alerts[0].subtree,
        Some(json!({"UE_Location": {"RPLMN": "00101"}}))
    );
    assert_eq!(
        write(Spec::AndsfR12, Request::Profile).unwrap_err().code,
        Code::MissingNode
    );
    assert_eq!(
        write(Spec::AndsfR9, Request::Location).unwrap_err().code,
        Code::BadValue
    );
}

#[rstest]
#[case::words("UE_Location 00101")]
#[case::element_xml("<UE_Location><RPLMN>00101</RPLMN></UE_Location>")]
#[case::another_top_node(NAME_TNDS)]
fn other_data_is_no_subtree(#[case] data: &str) {
    let alert =
        format!("<Alert><CmdID>1</CmdID><Data>1226</Data><Item><Data>{data}</Data></Item></Alert>");
    let alerts = dm::read_alerts(Spec::AndsfR12, &alert, None).unwrap();
    assert!(alerts[0].has_data && alerts[0].subtree.is_none());
}
