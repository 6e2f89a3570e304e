//! What commands do to the nodes of a device.

use moconform_reference::{Code, dm};
use rstest::rstest;
use serde_json::Value;

use crate::{RULE, command, message, policy, read};

pub(crate) fn run(commands: &str) -> (Vec<u16>, Value) {
    let applied = dm::apply(
        &read(&policy("<Roaming>0</Roaming>")),
        &message(commands),
        None,
    )
    .unwrap();
    (
        applied
            .statuses
            .into_iter()
            .map(|(_, status)| status)
            .collect(),
        applied.tree,
    )
}

pub(crate) fn unchanged() -> Value {
    run("").1
}

pub(crate) fn set_roaming(value: &str) -> String {
    command("Replace", "./ANDSF/Policy/r/Roaming", "bool", value)
}

#[rstest]
#[case::absent("Replace", "./ANDSF/Policy/r/UpdatePolicy", "", "1", 404)]
#[case::other_case("Replace", "./ANDSF/policy/r/Roaming", "", "1", 404)]
#[case::trailing_slash("Delete", "./ANDSF/Policy/", "", "", 404)]
#[case::dot_segment("Add", "./ANDSF/Policy/./s", "node", "", 404)]
#[case::top("Replace", ".", "", "1", 405)]
#[case::the_object_again("Add", ".", "xml", "<ANDSF><Name>a</Name></ANDSF>", 418)]
#[case::bad_name("Add", "./ANDSF/Policy", "xml", &format!("<_x003F_>{RULE}</_x003F_>"), 415)]
#[case::outside("Add", "./Other/Name", "", "a", 404)]
#[case::read_only("Add", "./ANDSF/Name", "", "a", 405)]
#[case::below_ext("Add", "./ANDSF/Ext/a", "", "a", 405)]
#[case::unknown("Add", "./ANDSF/Policy/s/Vendor", "", "a", 405)]
#[case::required("Delete", "./ANDSF/Policy/r/PLMN", "", "", 405)]
#[case::last_item("Delete", "./ANDSF/Policy/r", "", "", 405)]
#[case::exec("Exec", "./ANDSF", "", "", 406)]
#[case::bad_value("Add", "./ANDSF/Policy/s/PLMN", "", "1", 415)]
#[case::empty_value("Replace", "./ANDSF/Policy/r/Roaming", "", "", 415)]
#[case::other_format("Replace", "./ANDSF/Policy/r/Roaming", "int", "1", 415)]
#[case::value_for_interior("Replace", "./ANDSF/Policy/r", "", "1", 415)]
#[case::incomplete_subtree("Add", "./ANDSF/Policy", "xml", "<s><PLMN>00101</PLMN></s>", 415)]
#[case::inline_but_no_tnds(
    "Replace",
    "./ANDSF/Policy",
    "xml",
    "<MgmtTree><Node><x/></Node></MgmtTree>",
    415
)]
#[case::exists("Add", "./ANDSF/Policy/r/Roaming", "", "1", 418)]
#[case::second_child_exists("Add", "./ANDSF/Policy", "xml", &format!("<s>{RULE}</s><r>{RULE}</r>"), 418)]
fn a_failed_command_changes_nothing(
    #[case] verb: &str,
    #[case] uri: &str,
    #[case] format: &str,
    #[case] data: &str,
    #[case] status: u16,
) {
    assert_eq!(
        run(&command(verb, uri, format, data)),
        (vec![status], unchanged())
    );
}

#[test]
fn a_replaced_item_keeps_its_place_and_a_new_one_goes_last() {
    let rule = |verb, name: &str| command(verb, &format!("./ANDSF/Policy/{name}"), "xml", RULE);
    let add = |name: &str| {
        command(
            "Add",
            "./ANDSF/Policy",
            "xml",
            &format!("<{name}>{RULE}</{name}>"),
        )
    };
    let commands = [
        add("s"),
        add("t"),
        command("Delete", "./ANDSF/Policy/s", "", ""),
        add("s"),
        rule("Replace", "r"),
    ];
    let after = format!("<ANDSF><Policy><r>{RULE}</r><t>{RULE}</t><s>{RULE}</s></Policy></ANDSF>");
    assert_eq!(
        run(&commands.concat()),
        (vec![200; 5], read(&after).to_json())
    );
}

#[rstest]
#[case("./ANDSF/Policy", "r")]
#[case("./ANDSF", "Policy/r")]
#[case(".", "ANDSF/Policy/r")]
#[case("./ANDSF/Policy", "./ANDSF/Policy/r")]
fn a_path_leads_from_the_target_through_nodes_that_exist(#[case] target: &str, #[case] path: &str) {
    let tnds = format!(
        "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>UpdatePolicy</NodeName>\
         <Path>{path}</Path><Value>1</Value></Node></MgmtTree>"
    );
    let add = command("Add", target, "xml", &tnds);
    let after = read(&policy(
        "<Roaming>0</Roaming><UpdatePolicy>1</UpdatePolicy>",
    ))
    .to_json();
    assert_eq!(run(&add.repeat(2)), (vec![200, 418], after.clone()));
    let before = command("Add", "./ANDSF", "xml", &policy("<Roaming>0</Roaming>"));
    let described = read(&message(&(before + &add)));
    assert_eq!(
        (described.to_json(), described.findings()),
        (after, &[][..])
    );
}

#[rstest]
#[case::first("<Size>2</Size>", 213)]
#[case::without_size("", 412)]
fn a_chunk_stores_nothing(#[case] size: &str, #[case] status: u16) {
    let chunk = set_roaming("1").replace("</Meta>", &format!("{size}</Meta>"));
    let chunk = chunk.replace("</Item>", "<MoreData/></Item>");
    assert_eq!(run(&chunk), (vec![status], unchanged()));
}

#[rstest]
#[case::next_message(1222, &[200])]
#[case::abort(1223, &[])]
#[case::display(1100, &[406])]
fn alerts_steer_only_the_session(#[case] code: u16, #[case] statuses: &[u16]) {
    assert_eq!(
        run(&format!("<Alert>#<Data>{code}</Data></Alert>")).0,
        statuses
    );
}

#[test]
fn a_sequence_runs_on_after_a_failure() {
    let (statuses, tree) = run(&format!(
        "<Sequence>#{}{}</Sequence>",
        set_roaming("2"),
        set_roaming("1")
    ));
    assert_eq!(
        (statuses, tree),
        (
            vec![200, 415, 200],
            read(&policy("<Roaming>1</Roaming>")).to_json()
        )
    );
}

#[rstest]
#[case::bad_value(set_roaming("2"), &[507, 216, 415, 215])]
#[case::get(command("Get", "./ANDSF", "", ""), &[507, 216, 500, 215])]
#[case::nested(format!("<Atomic>#{}</Atomic>", set_roaming("1")), &[507, 216, 500, 215, 215])]
#[case::in_a_sequence(format!("<Sequence>#{}</Sequence>", set_roaming("2")), &[507, 216, 216, 415, 215])]
fn a_failure_undoes_its_atomic(#[case] failing: String, #[case] statuses: &[u16]) {
    let good = set_roaming("1");
    assert_eq!(
        run(&format!("<Atomic>#{good}{failing}{good}</Atomic>")),
        (statuses.to_vec(), unchanged())
    );
}

#[rstest]
#[case::no_id("<Get/>")]
#[case::id_twice("<Get>#</Get><Get><CmdID>1</CmdID></Get>")]
fn commands_need_ids_of_their_own(#[case] commands: &str) {
    assert_eq!(
        dm::apply(&read("<ANDSF/>"), &message(commands), None)
            .unwrap_err()
            .code,
        Code::ContainerInvalid
    );
}
