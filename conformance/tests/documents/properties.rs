//! What a Get returns, and what the properties of a node do.

use moconform_reference::dm;
use rstest::rstest;

use crate::apply::{run, set_roaming, unchanged};
use crate::{RULE, command, message, policy, read};

const R: &str = "./ANDSF/Policy/r";

/// The Source and Data of each Item that the last Get returned.
fn fetched(commands: &str) -> Vec<(String, String)> {
    let device = read(&policy("<Roaming>0</Roaming>"));
    let mut applied = dm::apply(&device, &message(commands), None).unwrap();
    let items = applied.results.pop().unwrap().1.into_iter();
    items.map(|item| (item.uri, item.data)).collect()
}

fn get(uri: &str) -> String {
    command("Get", uri, "", "")
}

fn set(uri: &str, property: &str, value: &str) -> String {
    command("Replace", &format!("{uri}?prop={property}"), "", value)
}

#[rstest]
#[case(".", "ANDSF")]
#[case(R, "RulePriority/PLMN/PrioritizedAccess/Roaming")]
#[case("./ANDSF/Policy/r/PLMN", "00101")]
#[case("./ANDSF/Policy/r?prop=Name", "r")]
#[case("./ANDSF/Policy/r?prop=ACL", "")]
#[case("./ANDSF/Policy?prop=Format", "node")]
#[case("./ANDSF/Policy/r/Roaming?prop=Format", "bool")]
#[case("./ANDSF/Policy/r/Roaming?prop=Type", "text/plain")]
#[case("./ANDSF?prop=Type", "urn:oma:mo:ext-3gpp-andsf:1.0")]
fn a_get_returns_one_item(#[case] uri: &str, #[case] data: &str) {
    assert_eq!(fetched(&get(uri)), [(uri.into(), data.into())]);
}

#[rstest]
#[case("Struct", "")]
#[case("StructData", "0")]
fn a_list_has_an_item_for_each_node(#[case] kind: &str, #[case] data: &str) {
    let items = fetched(&get(&format!("{R}?list={kind}")));
    assert_eq!((items.len(), items[0].0.as_str()), (9, R));
    assert_eq!(items[8], (format!("{R}/Roaming"), data.into()));
}

#[rstest]
fn a_list_as_tnds_is_the_tree(#[values(".", "./ANDSF")] uri: &str) {
    let items = fetched(&get(&format!("{uri}?list=TNDS")));
    assert_eq!(read(&items[0].1).to_json(), unchanged());
}

#[test]
fn a_list_leaves_out_what_an_acl_hides() {
    let hide = set(&format!("{R}/PrioritizedAccess"), "ACL", "Replace=*");
    assert_eq!(
        fetched(&(hide + &get(&format!("{R}?list=Struct")))).len(),
        4
    );
}

#[test]
fn results_have_a_limit() {
    let device = read(&format!(
        "<ANDSF><Ext><a>{}</a></Ext></ANDSF>",
        "x".repeat(1 << 20)
    ));
    let applied = dm::apply(&device, &message(&get("./ANDSF/Ext/a").repeat(65)), None).unwrap();
    assert_eq!((applied.results.len(), applied.statuses[64].1), (63, 413));
}

#[rstest]
#[case::add("Add", "?prop=ACL", "Get=*", 405)]
#[case::delete("Delete", "?prop=Name", "", 405)]
#[case::type_is_fixed("Replace", "?prop=Type", "a", 405)]
#[case::name_of_a_member("Replace", "/PLMN?prop=Name", "a", 405)]
#[case::optional("Replace", "?prop=Title", "a", 406)]
#[case::size_of_interior("Get", "?prop=Size", "", 406)]
#[case::other_list("Get", "?list=All", "", 406)]
#[case::other_query("Get", "?b", "", 406)]
#[case::absent("Get", "/Absent?prop=ACL", "", 404)]
#[case::illegal_name("Replace", "?prop=Name", "a/b", 415)]
#[case::no_name("Replace", "?prop=Name", "", 415)]
#[case::no_server("Replace", "?prop=ACL", "Get=", 415)]
#[case::no_command("Replace", "?prop=ACL", "Copy=*", 415)]
#[case::star_in_a_server("Replace", "?prop=ACL", "Get=a*", 415)]
fn a_refused_query_changes_nothing(
    #[case] verb: &str,
    #[case] rest: &str,
    #[case] data: &str,
    #[case] status: u16,
) {
    let refused = command(verb, &format!("{R}{rest}"), "", data);
    assert_eq!(run(&refused), (vec![status], unchanged()));
}

#[test]
fn a_renamed_item_keeps_its_place_and_takes_no_name_in_use() {
    let add = command("Add", "./ANDSF/Policy", "xml", &format!("<s>{RULE}</s>"));
    let (statuses, tree) = run(&[add, set(R, "Name", "s"), set(R, "Name", "t"), get(R)].concat());
    assert_eq!(statuses, [200, 418, 200, 404]);
    let rules = &tree["ANDSF"]["Policy"];
    assert_eq!([&rules[0]["@name"], &rules[1]["@name"]], ["t", "s"]);
}

#[rstest]
#[case::replace(set_roaming("1"))]
#[case::add(command("Add", &format!("{R}/UpdatePolicy"), "", "1"))]
#[case::delete(command("Delete", &format!("{R}/Roaming"), "", ""))]
#[case::get(get(&format!("{R}/PLMN")))]
#[case::rename(set(R, "Name", "s"))]
#[case::acl_of_a_leaf(set(&format!("{R}/PLMN"), "ACL", "Get=*"))]
fn an_acl_bars_what_it_does_not_name_until_it_is_emptied(#[case] barred: String) {
    let commands = [
        set(R, "ACL", "Exec=*"),
        barred.clone(),
        set(R, "ACL", ""),
        barred,
    ];
    assert_eq!(run(&commands.concat()).0, [200, 425, 200, 200]);
}

#[test]
fn the_nearest_acl_counts_and_outlasts_a_new_value() {
    let (leaf, acl) = (format!("{R}/Roaming"), "Get=*&amp;Replace=one+other");
    let commands = [
        set(&leaf, "ACL", acl),
        set(R, "ACL", "Get=*"),
        set_roaming("1"),
        get(&format!("{leaf}?prop=ACL")),
    ];
    assert_eq!(run(&commands.concat()).0, [200; 4]);
    assert_eq!(fetched(&commands.concat())[0].1, "Get=*&Replace=one+other");
}

#[test]
fn whoever_adds_an_interior_node_may_fill_it() {
    let start = format!("{R}/TimeOfDay/t/TimeStart");
    let commands = [
        set(R, "ACL", "Add=*"),
        command("Add", &start, "", "08:00:00"),
        command("Replace", &start, "", "09:00:00"),
        set_roaming("1"),
    ];
    assert_eq!(run(&commands.concat()).0, [200, 200, 200, 425]);
}

#[test]
fn a_failed_atomic_takes_back_names_and_acls() {
    let changes = set(&format!("{R}/Roaming"), "ACL", "Get=*") + &set(R, "Name", "s");
    let atomic = format!("<Atomic>#{changes}{}</Atomic>", set_roaming("1"));
    assert_eq!(
        run(&(atomic + &set_roaming("0"))),
        (vec![507, 216, 216, 404, 200], unchanged())
    );
}
