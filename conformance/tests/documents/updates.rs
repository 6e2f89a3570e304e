//! A message that sets a part of an object is checked for what it sets.

use moconform_reference::andsf::Andsf;
use moconform_reference::ims::Account;
use moconform_reference::{BinSpelling, Code, Encoding};
use rstest::rstest;

use crate::{codes, command, message, policy, read};

/// A Replace for each `path=value` below `above`.
fn replacing(above: &str, leaves: &[&str]) -> String {
    let leaves = leaves.iter().filter_map(|leaf| leaf.split_once('='));
    leaves
        .map(|(path, value)| command("Replace", &format!("./{above}/{path}"), "", value))
        .collect()
}

const ACCESS: &str = "ANDSF/Policy/r/PrioritizedAccess/a";

#[rstest]
#[case::ims("3GPP_IMS/volte", &["Timer_T2=16000", "Keep_Alive_Enabled=1"], &[])]
#[case::wnds("WNDS/NetworkList/n/FrequencyInfo/f", &["LastFreq=2500000"], &[])]
#[case::partner_on_the_device(ACCESS, &["SecondaryAccessId=0011223344ff"], &[])]
#[case::out_of_range("3GPP_IMS/volte", &["Timer_T2=-1"], &[Code::OutOfRange])]
#[case::unknown("ANDSF/Policy/r", &["Colour=1"], &[Code::UnknownNode])]
#[case::conflict(ACCESS, &["AccessTechnology=1", "AccessId=Cafe"], &[Code::LeafConflict])]
fn leaves_are_checked_alone_and_against_each_other(
    #[case] above: &str,
    #[case] leaves: &[&str],
    #[case] found: &[Code],
) {
    assert_eq!(codes(&read(&message(&replacing(above, leaves)))), found);
}

const BY_PATH: &str = "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>RulePriority</NodeName>\
    <Path>s</Path><Value>1</Value></Node></MgmtTree>";

#[rstest]
#[case::added_leaf(command("Add", "./ANDSF/Policy/s/RulePriority", "", "1"), 0)]
#[case::added_by_path(command("Add", "./ANDSF/Policy", "xml", BY_PATH), 0)]
#[case::listed(command("Results", "./ANDSF/Policy/s", "node", "RulePriority/PLMN"), 0)]
#[case::new_rule(command("Add", "./ANDSF/Policy/s", "node", ""), 3)]
#[case::replaced_by_path(command("Replace", "./ANDSF/Policy", "xml", BY_PATH), 2)]
#[case::subtree(command("Replace", "./ANDSF/Policy/s", "xml", "<PLMN>00101</PLMN>"), 2)]
#[case::below_a_whole_list(
    command("Replace", "./ANDSF", "xml", &policy(""))
        + &command("Add", "./ANDSF/Policy/s/RulePriority", "", "1"),
    2
)]
fn only_a_node_that_is_given_whole_needs_its_children(
    #[case] commands: String,
    #[case] missing: usize,
) {
    let document = read(&message(&commands));
    assert_eq!(codes(&document), vec![Code::MissingNode; missing]);
}

#[test]
fn tnds_by_itself_is_no_update() {
    let text = BY_PATH.replace(">s<", ">ANDSF/Policy/s<");
    assert_eq!(codes(&read(&text)), [Code::MissingNode; 2]);
}

#[test]
fn results_without_data_name_a_leaf_but_do_not_empty_it() {
    let leaf = command("Results", "./ANDSF/Policy/r/PLMN", "chr", "");
    let rule = command("Results", "./ANDSF/Policy/r", "node", "");
    let text = message(&(rule + &leaf));
    assert_eq!(codes(&read(&text.replace("<Data></Data>", ""))), []);
    assert!(read(&text).findings()[0].is_error());
}

#[test]
fn an_update_is_not_taken_for_the_whole_object() {
    let rule = read(&message(&replacing("ANDSF/Policy/r", &["RulePriority=1"])));
    let account = read(&message(&replacing("3GPP_IMS/a", &["Timer_T1=500"])));
    for refusal in [
        Andsf::new(&rule, &[]).err(),
        Account::new(&account, None).err(),
    ] {
        assert!(refusal.unwrap().message.contains("is an update"));
    }
    let written = rule.write(Encoding::Tnds, BinSpelling::B64).unwrap();
    assert_eq!(written.findings[0].code, Code::NotWritten);
}
