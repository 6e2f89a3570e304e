//! Messages read as documents, and alerts.

use moconform_reference::dm::{self, Request};
use moconform_reference::{BinSpelling, Code, Encoding, Spec};
use rstest::rstest;
use serde_json::json;

use crate::{RULE, codes, command, marked, message, policy, read, try_read};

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

/// [`NAME_TNDS`].
const RPLMN_IN_BASE64: &str = "PE1nbXRUcmVlPjxWZXJEVEQ+MS4yPC9WZXJEVEQ+PE5vZGU+PE5vZGVOYW1lPlJQTE1O\
    PC9Ob2RlTmFtZT48VmFsdWU+MDAxMDE8L1ZhbHVlPjwvTm9kZT48L01nbXRUcmVlPg==";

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
    assert_eq!(alerts.len(), 1, "only the Generic Alert has an Item");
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
#[case::at_the_children("xml", NAME_TNDS.into())]
#[case::as_text("chr", escaped(NAME_TNDS))]
#[case::base64("b64", RPLMN_IN_BASE64.into())]
#[case::by_path("xml", NAME_TNDS.replace("<Value>", "<Path>./a/ANDSF/UE_Location</Path><Value>"))]
fn a_report_is_read_in_every_spelling(#[case] format: &str, #[case] data: String) {
    let alert = format!(
        "<Alert><CmdID>1</CmdID><Data>1226</Data><Item><Meta><MetInf><Format>{format}</Format>\
         <Type>urn:oma:at:ext-3gpp-andsf:1.0:ue_location</Type></MetInf></Meta>\
         <Data>{data}</Data></Item></Alert>"
    );
    let alerts = dm::read_alerts(Spec::AndsfR12, &alert, None).unwrap();
    let location = json!({"UE_Location": {"RPLMN": "00101"}});
    assert_eq!(alerts[0].subtree, Some(location));
}

#[test]
fn our_first_package_reads_as_the_location_that_it_reports() {
    let document = read("<ANDSF><UE_Location><RPLMN>00101</RPLMN></UE_Location></ANDSF>");
    let (spec, bin) = (Spec::AndsfR12, BinSpelling::B64);
    let sent = dm::write_alert(spec, Request::Location, "./ANDSF", Some(&document), bin).unwrap();
    assert_eq!(dm::check_message(&sent), Ok(()));
    let received = read(&sent);
    assert_eq!(received.to_json(), document.to_json());
    let [remark] = received.findings() else {
        panic!("{:?}", received.findings())
    };
    assert!(remark.code == Code::PassedOver && remark.message.contains("DevInfo"));
}

#[rstest]
#[case::below_ext("./ANDSF/Ext/a", "<p>one</p>")]
#[case::mixed("./ANDSF/Ext/a", r#"<p id="7">one <i>two</i></p>"#)]
#[case::about_tnds("./ANDSF/Ext/a", "<p>MgmtTree</p>")]
fn a_vendors_leaf_of_xml_keeps_its_text(#[case] uri: &str, #[case] text: &str) {
    let document = read(&message(&command("Add", uri, "xml", &cdata(text))));
    assert_eq!(codes(&document), []);
    let as_tnds = document
        .write(Encoding::Tnds, BinSpelling::B64)
        .unwrap()
        .text;
    assert!(as_tnds.contains("<xml/>"));
    assert_eq!(
        read(&as_tnds).to_json(),
        json!({"ANDSF": {"Ext": {"a": text}}})
    );
}

#[rstest]
#[case::trailing_slash("./ANDSF/Ext/b/", "end in a slash")]
#[case::dot("./ANDSF/./Ext/b", "only at its start")]
#[case::parent("./ANDSF/Ext/../b", "cannot hold")]
#[case::empty_name("./ANDSF//Ext/b", "empty name")]
#[case::empty("?prop=ACL", "names no node")]
fn an_illegal_uri_is_an_error(
    #[values("Add", "Get", "Delete", "Results")] verb: &str,
    #[case] uri: &str,
    #[case] cause: &str,
) {
    let text = message(&(command("Add", "./ANDSF/Name", "", "a") + &command(verb, uri, "", "b")));
    let document = read(&text);
    let fault = document
        .findings()
        .iter()
        .find(|found| found.is_error())
        .unwrap();
    assert_eq!((marked(&text, fault), fault.clause.number), (uri, "5"));
    assert!(fault.message.contains(cause), "{fault}");
}

#[rstest]
fn an_illegal_name_is_an_error(
    #[values("a/b", "a?b", ".", "..")] name: &str,
    #[values(Encoding::Json, Encoding::Tnds, Encoding::Syncml, Encoding::Xml)] encoding: Encoding,
) {
    let mut tree = read(&policy("")).to_json();
    tree["ANDSF"]["Policy"][0]["@name"] = name.into();
    tree["ANDSF"]["Ext"] = json!({"a": {name: "1"}});
    let written = read(&tree.to_string())
        .write(encoding, BinSpelling::B64)
        .unwrap();
    assert_eq!(codes(&read(&written.text)), [Code::BadName; 2]);
}

#[rstest]
#[case("./ANDSF/UE_Location", true)]
#[case("/ANDSF/UE_Location/", true)]
#[case("ANDSF/./UE_Location", false)]
#[case("Vendor/../ANDSF/UE_Location", false)]
fn a_path_is_a_uri(#[case] path: &str, #[case] is_legal: bool) {
    let text = NAME_TNDS.replace("<Value>", &format!("<Path>{path}</Path><Value>"));
    assert_eq!(try_read(&text).is_ok(), is_legal);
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
