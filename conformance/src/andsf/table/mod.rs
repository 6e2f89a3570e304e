//! The nodes of the ANDSF MO. A row gives its clause in V9.0.0, then in V12.2.0.

pub(super) mod iso8601;
mod isrp;
mod location;
mod readings;
mod rules;
mod syntax;

use super::name;
use location::{Site, locations};

use crate::table::{Clauses, Object, Occurrence, Row, Values, free, interior, leaf, list, since};
use crate::{Feature, Reading, Spec};

const R9: Spec = Spec::AndsfR9;
const R12: Spec = Spec::AndsfR12;

pub(crate) const OBJECT: Object = Object {
    id: "urn:oma:mo:ext-3gpp-andsf:1.0",
    releases: R9.onward(),
    rows: root,
    unknown_nodes: Reading::UNKNOWN_NODES,
};

/// A node's clause in Release 9, and from Release 12 on.
fn both(in_r9: &'static str, in_r12: &'static str) -> Clauses {
    since(R9, in_r9).renumbered_in(R12, in_r12)
}

/// The clause of a node that Release 12 brings in.
fn r12(number: &'static str) -> Clauses {
    since(R12, number)
}

/// 3GPP, WLAN and WiMAX.
const TECHNOLOGIES: Values = Values::Table(&[1..=1, 3..=4]);
/// A rank, restricted or forbidden.
const ACCESS_PRIORITIES: Values = Values::Table(&[1..=250, 254..=255]);

fn root() -> Row {
    // The texts do not say whether a node whose children are all optional may be empty.
    let members = [
        leaf(name::NAME, both("5.3", "5.3"), syntax::DISPLAY_NAME)
            .optional()
            .get_only(),
        policy().throughout(empty_by_reading),
        discovery_information().throughout(empty_by_reading),
        interior(
            name::UE_LOCATION,
            both("5.78", "5.6.1"),
            locations(Site::UeLocation),
        )
        .with([leaf(name::RPLMN, both("5.102D", "5.6.32"), syntax::PLMN).optional()])
        .optional()
        .throughout(Row::get_only)
        .throughout(empty_by_reading),
        isrp::isrp().throughout(empty_by_reading),
        list(
            name::UE_PROFILE,
            r12("5.7A.1"),
            r12("5.7A.2"),
            [leaf(name::OS_ID, r12("5.7A.3"), syntax::UUID).hex()],
        )
        .item(|item| item.occurs(Occurrence::ZeroOrMore))
        .with([
            leaf(name::DEV_CAPABILITY, r12("5.7A.4"), syntax::CAPABILITIES)
                .optional()
                .refused_by(|_| Some(Reading::DEV_CAPABILITY)),
        ])
        .optional()
        .throughout(Row::get_only),
        free(both("5.103", "5.8")),
    ];
    interior(name::ROOT, both("5.2", "5.2"), members)
        .optional()
        .get_only()
}

fn empty_by_reading(row: Row) -> Row {
    row.empty_by(Reading::EMPTY_NODES)
}

fn policy() -> Row {
    let members = [
        rule_priority(both("5.6", "5.4.3")),
        accesses(
            name::PRIORITIZED_ACCESS,
            both("5.7", "5.4.4"),
            technology(name::ACCESS_TECHNOLOGY, both("5.9", "5.4.6")),
        ),
        validity_area(both("5.12", "5.4.10")),
        leaf(name::ROAMING, both("5.37", "5.4.44"), Values::Bool).optional(),
        leaf(name::PLMN, both("5.37A", "5.4.45"), syntax::PLMN),
        time_of_day(both("5.38", "5.4.46")),
        leaf(name::UPDATE_POLICY, both("5.48", "5.4.52"), Values::Bool).optional(),
    ];
    list(
        name::POLICY,
        both("5.4", "5.4.1"),
        both("5.5", "5.4.2"),
        members,
    )
    .optional()
}

fn discovery_information() -> Row {
    let members = [
        technology(name::ACCESS_NETWORK_TYPE, both("5.51", "5.5.3")),
        interior(
            name::ACCESS_NETWORK_AREA,
            both("5.52", "5.5.4"),
            locations(Site::AccessNetworkArea),
        ),
        leaf(
            name::ACCESS_NETWORK_INFORMATION_REF,
            both("5.77", "5.5.38"),
            Values::Text,
        )
        .optional(),
        leaf(name::PLMN, r12("5.5.39"), syntax::PLMN),
    ];
    list(
        name::DISCOVERY_INFORMATION,
        both("5.49", "5.5.1"),
        both("5.50", "5.5.2"),
        members,
    )
    .optional()
    .also_named(&["Discovery"])
}

fn rule_priority(clauses: Clauses) -> Row {
    leaf(name::RULE_PRIORITY, clauses, Values::INT).accepted_by(readings::priority_below_one)
}

fn technology(name: &'static str, clauses: Clauses) -> Row {
    let row = leaf(name, clauses, TECHNOLOGIES);
    row.before(R12, |row| {
        row.refused_by(|value| (value == "2").then_some(Reading::ACCESS_TECHNOLOGY_2))
    })
}

fn accesses(name: &'static str, clauses: Clauses, technology: Row) -> Row {
    let members = [
        technology,
        leaf(name::ACCESS_ID, both("5.10", "5.4.7"), syntax::ACCESS_ID).optional(),
        leaf(
            name::SECONDARY_ACCESS_ID,
            both("5.10A", "5.4.8"),
            syntax::MAC,
        )
        .optional(),
        leaf(
            name::ACCESS_NETWORK_PRIORITY,
            both("5.11", "5.4.9"),
            ACCESS_PRIORITIES,
        ),
    ];
    list(name, clauses, both("5.8", "5.4.5"), members).item(|item| item.rule(rules::access_ids))
}

fn validity_area(clauses: Clauses) -> Row {
    interior(name::VALIDITY_AREA, clauses, locations(Site::ValidityArea)).optional()
}

fn time_of_day(clauses: Clauses) -> Row {
    let members = [
        leaf(name::TIME_START, both("5.40", "5.4.48"), syntax::TIME)
            .accepted_by(readings::start_at_end_of_day),
        leaf(name::TIME_STOP, both("5.41", "5.4.49"), syntax::TIME),
        leaf(name::DATE_START, both("5.42", "5.4.50"), syntax::DATE),
        leaf(name::DATE_STOP, both("5.43", "5.4.51"), syntax::DATE),
    ];
    list(
        name::TIME_OF_DAY,
        clauses,
        both("5.39", "5.4.47"),
        members.map(Row::optional),
    )
    .optional()
    .needs(Feature::Clock)
    .before(R12, |row| {
        row.item(|item| {
            item.rule(rules::date_stop_later)
                .accepted_by(readings::half_a_pair)
        })
    })
    .since(R12, |row| {
        row.may_be_empty()
            .item(|item| item.rule(rules::time_combination))
    })
}
