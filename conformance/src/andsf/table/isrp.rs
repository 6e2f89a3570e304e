//! The inter-system routing policy, which V12.2.0 has and V9.0.0 lacks.

use super::{
    ACCESS_PRIORITIES, R12, accesses, r12, readings, rule_priority, rules, syntax, technology,
    time_of_day, validity_area,
};
use crate::andsf::name;
use crate::table::{Clauses, Row, Values, leaf, list};
use crate::{Feature, Reading};

pub(super) fn isrp() -> Row {
    let members = [
        for_flow_based().optional().needs(Feature::Ifom),
        for_service_based().optional().needs(Feature::Mapcon),
        for_non_seamless_offload().optional().needs(Feature::Nswo),
        leaf(name::ROAMING, r12("5.7.60"), Values::Bool).optional(),
        leaf(name::PLMN, r12("5.7.61"), syntax::PLMN),
        leaf(name::UPDATE_POLICY, r12("5.7.62"), Values::Bool).optional(),
    ];
    list(name::ISRP, r12("5.7.1"), r12("5.7.2"), members)
        .optional()
        .item(|item| item.accepted_by(readings::no_container))
}

fn for_flow_based() -> Row {
    let without_wimax = leaf(
        name::ACCESS_TECHNOLOGY,
        r12("5.7.23A"),
        Values::Table(&[1..=1, 3..=3]),
    );
    let members = [
        ip_flow(|flow_based, _| r12(flow_based)),
        routing_criteria(["5.7.18", "5.7.19", "5.7.20", "5.7.21"]),
        accesses(name::ROUTING_RULE, r12("5.7.23"), without_wimax),
        rule_priority(r12("5.7.24")),
    ];
    list(name::FOR_FLOW_BASED, r12("5.7.3"), r12("5.7.4"), members)
}

fn for_service_based() -> Row {
    let members = [
        leaf(name::APN, r12("5.7.27"), syntax::APN).optional(),
        routing_criteria(["5.7.28", "5.7.29", "5.7.30", "5.7.31"]),
        accesses(
            name::ROUTING_RULE,
            r12("5.7.32"),
            technology(name::ACCESS_TECHNOLOGY, r12("5.4.6")),
        ),
        rule_priority(r12("5.7.33")),
    ];
    list(
        name::FOR_SERVICE_BASED,
        r12("5.7.25"),
        r12("5.7.26"),
        members,
    )
}

fn for_non_seamless_offload() -> Row {
    let wlan = [
        leaf(name::ACCESS_ID, r12("5.7.56"), syntax::SSID).optional(),
        leaf(name::SECONDARY_ACCESS_ID, r12("5.7.57"), syntax::MAC).optional(),
        leaf(
            name::ACCESS_NETWORK_PRIORITY,
            r12("5.7.58"),
            ACCESS_PRIORITIES,
        ),
    ];
    let members = [
        ip_flow(|_, offload| r12(offload)),
        routing_criteria(["5.7.49", "5.7.50", "5.7.51", "5.7.52"]),
        list(name::ROUTING_RULE, r12("5.7.54"), r12("5.7.55"), wlan)
            .item(|item| item.rule(rules::secondary_id_needs_id)),
        rule_priority(r12("5.7.59")),
    ];
    list(
        name::FOR_NON_SEAMLESS_OFFLOAD,
        r12("5.7.34"),
        r12("5.7.35"),
        members,
    )
}

fn routing_criteria(clauses: [&'static str; 4]) -> Row {
    let [criteria, item, area, time] = clauses.map(r12);
    list(
        name::ROUTING_CRITERIA,
        criteria,
        item,
        [validity_area(area), time_of_day(time)],
    )
    .optional()
}

/// `at` picks between a row's clauses under ForFlowBased and under ForNonSeamlessOffload.
fn ip_flow(at: fn(&'static str, &'static str) -> Clauses) -> Row {
    const PORT: Values = Values::Range(1, 65_535);
    let application = [leaf(
        name::OS_APP_ID,
        at("5.7.6G", "5.7.37G"),
        syntax::OPAQUE_ID,
    )];
    let system = [
        leaf(name::OS_ID, at("5.7.6D", "5.7.37D"), syntax::UUID).hex(),
        list(
            name::OS_APPS,
            at("5.7.6E", "5.7.37E"),
            at("5.7.6F", "5.7.37F"),
            application,
        ),
    ];
    let members = [
        list(
            name::APP_ID,
            at("5.7.6A", "5.7.37A"),
            at("5.7.6B", "5.7.37B"),
            system,
        )
        .needs(Feature::Dida),
        leaf(
            name::ADDRESS_TYPE,
            at("5.7.7", "5.7.38"),
            Values::OneOf(&["IPv4", "IPv6"]),
        ),
        leaf(
            name::START_SOURCE_IP_ADDRESS,
            at("5.7.8", "5.7.39"),
            syntax::IP_ADDRESS,
        ),
        leaf(
            name::END_SOURCE_IP_ADDRESS,
            at("5.7.9", "5.7.40"),
            syntax::IP_ADDRESS,
        ),
        leaf(
            name::START_DEST_IP_ADDRESS,
            at("5.7.10", "5.7.41"),
            syntax::IP_ADDRESS,
        ),
        leaf(
            name::END_DEST_IP_ADDRESS,
            at("5.7.11", "5.7.42"),
            syntax::IP_ADDRESS,
        ),
        leaf(
            name::PROTOCOL_TYPE,
            at("5.7.12", "5.7.43"),
            Values::Range(0, 255),
        ),
        leaf(name::START_SOURCE_PORT_NUMBER, at("5.7.13", "5.7.44"), PORT),
        leaf(name::END_SOURCE_PORT_NUMBER, at("5.7.14", "5.7.45"), PORT),
        leaf(name::START_DEST_PORT_NUMBER, at("5.7.15", "5.7.46"), PORT),
        leaf(name::END_DEST_PORT_NUMBER, at("5.7.16", "5.7.47"), PORT),
        leaf(name::QOS, at("5.7.17", "5.7.48"), Values::Octet(63)).xml_form_by(Reading::QOS_WIDTH),
        leaf(
            name::DOMAIN_NAME,
            at("5.7.17A", "5.7.48A"),
            syntax::DOMAIN_NAME,
        ),
        leaf(name::APN, at("5.7.17B", "5.7.48B"), syntax::APN),
    ];
    list(
        name::IP_FLOW,
        at("5.7.5", "5.7.36"),
        at("5.7.6", "5.7.37"),
        members.map(Row::optional),
    )
    .may_be_empty()
    // 5.7.5 says outright what an empty list means.
    .since(R12, |row| row.empty_by(None))
    .item(|item| item.rule(rules::address_ranges).rule(rules::port_ranges))
}
