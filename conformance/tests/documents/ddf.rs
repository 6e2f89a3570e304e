use moconform_reference::{Code, Spec, ddf, schema};
use rstest::rstest;

fn ours(spec: Spec) -> String {
    ddf::write(schema::of(spec).unwrap())
}

/// Our DDF with the first `from` after the name of `node` changed.
fn changed(spec: Spec, node: &str, from: &str, to: &str) -> String {
    let text = ours(spec);
    let (before, after) = text.split_at(text.find(&format!("<NodeName>{node}<")).unwrap());
    assert!(after.contains(from));
    before.to_owned() + &after.replacen(from, to, 1)
}

#[rstest]
fn our_own_is_recognised_and_has_no_difference(
    #[values(
        Spec::AndsfR9,
        Spec::AndsfR12,
        Spec::WndsR9,
        Spec::ImsR8,
        Spec::ImsR14,
        Spec::ImsR18
    )]
    spec: Spec,
) {
    let checked = ddf::check(&ours(spec), None).unwrap();
    assert_eq!(
        (checked.spec, checked.findings, checked.further_nodes),
        (spec, vec![], 0)
    );
}

#[rstest]
#[case::more_access("Policy", "<Get/>", "<Add/><Delete/><Get/>")]
#[case::more_nodes(
    "Policy",
    "</DFProperties>",
    "</DFProperties><Node><NodeName>Own</NodeName></Node>"
)]
#[case::bounded_list("Policy", "<OneOrMore/>", "<OneOrN>8</OneOrN>")]
#[case::default_occurrence("RulePriority", "<Occurrence><One/></Occurrence>", "")]
#[case::own_root_name("ANDSF", "ANDSF", "Offload")]
fn a_vendor_may_offer_more(#[case] node: &str, #[case] from: &str, #[case] to: &str) {
    assert_eq!(
        ddf::check(&changed(Spec::AndsfR12, node, from, to), None)
            .unwrap()
            .findings,
        []
    );
}

#[rstest]
#[case("RulePriority", "<Replace/>", "", "the access types lack Replace")]
#[case(
    "RulePriority",
    "<int/>",
    "<chr/>",
    "the format is chr; the clause has int"
)]
#[case(
    "RulePriority",
    "<One/>",
    "<ZeroOrOne/>",
    "the occurrence is ZeroOrOne; the standard has One"
)]
#[case(
    "RulePriority",
    "RulePriority",
    "rulepriority",
    "\"rulepriority\" is named RulePriority in the clause"
)]
#[case("ISRP", "ISRP", "Routing", "the DDF lacks ISRP")]
#[case(
    "TimeStart",
    "<chr/>",
    "<bool/>",
    "the format is bool; the clause has chr"
)]
fn less_or_other_is_an_error(
    #[case] node: &str,
    #[case] from: &str,
    #[case] to: &str,
    #[case] message: &str,
) {
    let findings = ddf::check(
        &changed(Spec::AndsfR12, node, from, to),
        Some(Spec::AndsfR12),
    )
    .unwrap()
    .findings;
    let found: Vec<_> = findings
        .iter()
        .map(|finding| (finding.is_error(), finding.message.as_str()))
        .collect();
    assert_eq!(found, [(true, message)]);
}

#[rstest]
#[case(Spec::AndsfR12, "TimeStart", "<chr/>", "<int/>", "ddf-time-formats")]
#[case(Spec::AndsfR12, "3GPP_Location", "3GPP", "_3GPP", "ddf-other-names")]
#[case(Spec::WndsR9, "FrequencyInfo", "<Replace/>", "", "ddf-wnds")]
#[case(
    Spec::ImsR18,
    "non_3GPP_ICSI_roaming_exempt",
    "<chr/>",
    "<bool/>",
    "ddf-ims"
)]
#[case(Spec::ImsR18, "ICSI_List", "<ZeroOrMore/>", "<OneOrMore/>", "ddf-ims")]
fn following_the_annex_is_a_warning(
    #[case] spec: Spec,
    #[case] node: &str,
    #[case] from: &str,
    #[case] to: &str,
    #[case] reading: &str,
) {
    let findings = ddf::check(&changed(spec, node, from, to), None)
        .unwrap()
        .findings;
    let found: Vec<_> = findings
        .iter()
        .map(|finding| (finding.is_error(), finding.reading.unwrap().id()))
        .collect();
    assert_eq!(found, [(false, reading)]);
}

#[test]
fn a_path_places_a_node() {
    let name = "<Node><NodeName>Name</NodeName><Path>./WNDS</Path><DFProperties><AccessType><Get/></AccessType>\
        <DFFormat><chr/></DFFormat><Occurrence><ZeroOrOne/></Occurrence></DFProperties></Node></MgmtTree>";
    let text = changed(Spec::WndsR9, "Name", ">Name<", ">Own<").replace("</MgmtTree>", name);
    assert_eq!(ddf::check(&text, None).unwrap().findings, []);
}

#[rstest]
#[case::other_object(
    "<Node><NodeName>DevInfo</NodeName><DFProperties/></Node>",
    Code::UnknownMo
)]
#[case::tnds("<Node><NodeName>ANDSF</NodeName></Node>", Code::ContainerInvalid)]
#[case::empty("", Code::ContainerInvalid)]
fn other_files_are_refused(#[case] nodes: &str, #[case] code: Code) {
    assert_eq!(
        ddf::check(&format!("<MgmtTree>{nodes}</MgmtTree>"), None)
            .unwrap_err()
            .code,
        code
    );
}
