use moconform_reference::{Code, dm};
use rstest::rstest;
use serde_json::Value;

use crate::{RULE, command, message, policy, read};

fn run(commands: &str) -> (Vec<u16>, Value) {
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

fn unchanged() -> Value {
    run("").1
}

fn set_roaming(value: &str) -> String {
    command("Replace", "./ANDSF/Policy/r/Roaming", "bool", value)
}

#[rstest]
#[case::absent("Replace", "./ANDSF/Policy/r/UpdatePolicy", "", "1", 404)]
#[case::other_case("Replace", "./ANDSF/policy/r/Roaming", "", "1", 404)]
#[case::trailing_slash("Delete", "./ANDSF/Policy/", "", "", 404)]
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
