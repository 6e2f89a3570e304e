use rstest::rstest;

use crate::moconform;

#[test]
fn a_written_ddf_is_checked_against_its_own_spec() {
    let ours = moconform(&["ddf", "wnds-r9"], "").stdout;
    assert_eq!(moconform(&["ddf", "--spec", "wnds-r9"], "").stdout, ours);
    let clean = moconform(&["ddf", "-"], &ours);
    assert_eq!(
        (clean.status, clean.stdout.as_str()),
        (0, "<stdin>: ok (DDF, wnds-r9, 0 further nodes)\n")
    );
    let faulty = moconform(
        &["ddf", "-", "--format", "json"],
        &ours.replace("DuplexMode", "Duplex"),
    );
    assert_eq!(
        (faulty.status, faulty.json()["further_nodes"].as_u64()),
        (1, Some(1))
    );
    assert_eq!(
        faulty.json()["findings"][0]["path"],
        "WNDS/NetworkList/<X>/FrequencyInfo/<X>/DuplexMode"
    );
}

#[rstest]
#[case(&["ddf"])]
#[case(&["ddf", "pani-base"])]
#[case(&["ddf", "ims-r8", "--spec", "ims-r14"])]
#[case(&["ddf", "broken.xml"])]
fn a_wrong_call_is_2(#[case] args: &[&str]) {
    assert_eq!(moconform(args, "").status, 2);
}
