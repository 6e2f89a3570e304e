//! The nodes of the ANDSF MO. Each row gives its clause in V9.0.0 and in V12.2.0.

mod isrp;
mod location;
mod rules;
mod syntax;

use location::{Site, locations};

use crate::schema::{Clauses, Object, Occurrence, Row, Values, free, interior, leaf, list};
use crate::{Reading, Spec};

const R9: Spec = Spec::AndsfR9;
const R12: Spec = Spec::AndsfR12;

pub(crate) const OBJECT: Object = Object {
    id: "urn:oma:mo:ext-3gpp-andsf:1.0",
    releases: &[R9, R12],
    rows: root,
};

/// 3GPP, WLAN and WiMAX.
const TECHNOLOGIES: Values = Values::Table(&[1..=1, 3..=4]);
/// A rank, restricted or forbidden.
const ACCESS_PRIORITIES: Values = Values::Table(&[1..=250, 254..=255]);

fn root() -> Row {
    let members = [
        leaf("Name", ["5.3", "5.3"], syntax::DISPLAY_NAME)
            .optional()
            .get_only(),
        policy(),
        discovery_information(),
        interior(
            "UE_Location",
            ["5.78", "5.6.1"],
            locations(Site::UeLocation),
        )
        .with([leaf("RPLMN", ["5.102D", "5.6.32"], syntax::PLMN).optional()])
        .optional()
        .throughout(Row::get_only),
        isrp::isrp(),
        list(
            "UE_Profile",
            ["", "5.7A.1"],
            ["", "5.7A.2"],
            [leaf("OSId", ["", "5.7A.3"], syntax::UUID)],
        )
        .item(|item| item.occurs(Occurrence::ZeroOrMore))
        .with([leaf("DevCapability", ["", "5.7A.4"], syntax::CAPABILITIES).optional()])
        .optional()
        .throughout(Row::get_only),
        free("Ext", ["5.103", "5.8"]),
    ];
    interior("ANDSF", ["5.2", "5.2"], members)
        .optional()
        .get_only()
}

fn policy() -> Row {
    let members = [
        rule_priority(["5.6", "5.4.3"]),
        accesses(
            "PrioritizedAccess",
            ["5.7", "5.4.4"],
            technology("AccessTechnology", ["5.9", "5.4.6"]),
        ),
        validity_area(["5.12", "5.4.10"]),
        leaf("Roaming", ["5.37", "5.4.44"], Values::Bool).optional(),
        leaf("PLMN", ["5.37A", "5.4.45"], syntax::PLMN),
        time_of_day(["5.38", "5.4.46"]),
        leaf("UpdatePolicy", ["5.48", "5.4.52"], Values::Bool).optional(),
    ];
    list("Policy", ["5.4", "5.4.1"], ["5.5", "5.4.2"], members).optional()
}

fn discovery_information() -> Row {
    let members = [
        technology("AccessNetworkType", ["5.51", "5.5.3"]),
        interior(
            "AccessNetworkArea",
            ["5.52", "5.5.4"],
            locations(Site::AccessNetworkArea),
        ),
        leaf(
            "AccessNetworkInformationRef",
            ["5.77", "5.5.38"],
            Values::Text,
        )
        .optional(),
        leaf("PLMN", ["", "5.5.39"], syntax::PLMN),
    ];
    list(
        "DiscoveryInformation",
        ["5.49", "5.5.1"],
        ["5.50", "5.5.2"],
        members,
    )
    .optional()
    .also_named(&["Discovery"])
}

fn rule_priority(clauses: Clauses) -> Row {
    leaf("RulePriority", clauses, Values::INT)
}

fn technology(name: &'static str, clauses: Clauses) -> Row {
    let row = leaf(name, clauses, TECHNOLOGIES);
    row.in_release(R9, |row| {
        row.refused_by(|value| (value == "2").then_some(Reading("access-technology-2")))
    })
}

fn accesses(name: &'static str, clauses: Clauses, technology: Row) -> Row {
    let members = [
        technology,
        leaf("AccessId", ["5.10", "5.4.7"], syntax::ACCESS_ID).optional(),
        leaf("SecondaryAccessId", ["5.10A", "5.4.8"], syntax::MAC).optional(),
        leaf(
            "AccessNetworkPriority",
            ["5.11", "5.4.9"],
            ACCESS_PRIORITIES,
        ),
    ];
    list(name, clauses, ["5.8", "5.4.5"], members).item(|item| item.rule(rules::access_ids))
}

fn validity_area(clauses: Clauses) -> Row {
    interior("ValidityArea", clauses, locations(Site::ValidityArea)).optional()
}

fn time_of_day(clauses: Clauses) -> Row {
    let members = [
        leaf("TimeStart", ["5.40", "5.4.48"], syntax::TIME),
        leaf("TimeStop", ["5.41", "5.4.49"], syntax::TIME),
        leaf("DateStart", ["5.42", "5.4.50"], syntax::DATE),
        leaf("DateStop", ["5.43", "5.4.51"], syntax::DATE),
    ];
    list(
        "TimeOfDay",
        clauses,
        ["5.39", "5.4.47"],
        members.map(Row::optional),
    )
    .optional()
    .in_release(R9, |row| row.item(|item| item.rule(rules::date_stop_later)))
    .in_release(R12, |row| {
        row.may_be_empty()
            .item(|item| item.rule(rules::time_combination))
    })
}
