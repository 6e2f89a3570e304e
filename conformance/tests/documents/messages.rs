//! The wording and the place of findings.

use crate::{command, marked, message, policy, try_read};

fn shown(texts: &[&str]) -> String {
    let findings = |text: &&str| {
        let findings = try_read(text).map_or_else(
            |finding| vec![finding],
            |document| document.findings().to_vec(),
        );
        let line = |finding: &moconform_reference::Finding| match finding.span {
            Some(_) => format!("`{}` {finding}\n", marked(text, finding)),
            None => format!("{finding}\n"),
        };
        findings.iter().map(line).collect::<String>()
    };
    texts.iter().map(findings).collect()
}

#[test]
fn faults_in_nodes() {
    insta::assert_snapshot!(shown(&[
        &policy(
            "<Roamin>1</Roamin><Vendor/><Name>x</Name><PLMN>00102</PLMN><TimeOfDay>1</TimeOfDay>"
        ),
        &policy("")
            .replace(">10<", ">0<")
            .replace("<PLMN>00101</PLMN>", ""),
        "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>ANDSF</NodeName>\
         <RTProperties><ACL>Get=*</ACL><Title>a</Title></RTProperties></Node></MgmtTree>",
        r#"{"ANDSF": {"Name": 7, "Policy": {}}}"#,
    ]));
}

#[test]
fn documents_without_a_tree() {
    insta::assert_snapshot!(shown(&[
        "",
        "ANDSF></ANDSF>",
        "<ANDSF><Name></ANDSF>",
        "<ANDSF>",
        "<ANDSF/><ANDSF/>",
        r#"{"ANDSF": {},}"#,
        "// Policy\n{}",
        "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>Hotspot</NodeName></Node></MgmtTree>",
        "<MgmtTree><Node><NodeName>ANDSF</NodeName><DFProperties/></Node></MgmtTree>",
        "<SyncML><SyncHdr/></SyncML>",
        &message(&format!(
            "<Status>#</Status><Alert>#</Alert>{}",
            command("Replace", "./DevInfo/Man", "", "x")
        )),
        &message(&command("Add", "./ANDSF", "xml", "&lt;a&gt;&lt;/b&gt;")),
        &message(&command("Add", "./ANDSF/Name", "text", "x")),
    ]));
}
