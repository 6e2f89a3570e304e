//! The nodes of the IMS MO: TS 24.167 clause 5.

use super::name;
use super::network::{Network, PLMN, SNPN};
use super::syntax::{self, AddressKind};
use crate::finding::{Problem, quoted};
use crate::table::Occurrence::{OneOrMore, ZeroOrMore};
use crate::table::{Clauses, Object, Row, Siblings, Values, free, interior, leaf, list, since};
use crate::tree::{Node, Role};
use crate::{Code, Feature, Reading, Spec};

/// The one value of AppID (5.3).
pub(super) const THE_APP_ID: &str = "ap2001";

const MILLISECONDS: Values = Values::Range(0, u32::MAX as i64);

pub(crate) const OBJECT: Object = Object {
    id: "urn:oma:mo:ext-3gpp-ims:1.0",
    releases: Spec::ImsR8.onward(),
    rows,
    unknown_nodes: Reading::IMS_UNKNOWN_NODES,
};

/// The clause of a node since Release 8.
fn r8(number: &'static str) -> Clauses {
    since(Spec::ImsR8, number)
}

/// The clause of a node that Release 14 drops, or replaces by another row.
fn before_r14(number: &'static str) -> Clauses {
    r8(number).dropped_in(Spec::ImsR14)
}

/// The clause of a node since Release 14.
fn r14(number: &'static str) -> Clauses {
    since(Spec::ImsR14, number)
}

/// The clause of a node that Release 14 brings in, and Release 18 replaces by another row.
fn only_r14(number: &'static str) -> Clauses {
    r14(number).dropped_in(Spec::ImsR18)
}

/// The clause of a node since Release 18.
fn r18(number: &'static str) -> Clauses {
    since(Spec::ImsR18, number)
}

fn rows() -> Row {
    let root = list(name::ROOT, r8("4"), r8("5.2"), []).get_only();
    root.item(|account| account.get_only().with(settings(&PLMN)).with([snpns()]))
}

/// 5.3 to 5.90.
fn settings(network: &Network) -> Vec<Row> {
    let parts = [identity(), services(), policies(network), later_policies()];
    parts.into_iter().flatten().collect()
}

/// The nodes of an account that an SNPN entry has too: the clause of each, and its clause there.
#[rustfmt::skip]
const IN_AN_SNPN: &[(&str, &str)] = &[
    ("5.10", "5.94"), ("5.11", "5.95"), ("5.12", "5.96"), ("5.13", "5.97"), ("5.14", "5.98"),
    ("5.15", "5.99"), ("5.16", "5.100"), ("5.17", "5.101"), ("5.19", "5.102"), ("5.20", "5.103"),
    ("5.21", "5.104"), ("5.21A", "5.105"), ("5.26", "5.106"), ("5.22", "5.107"), ("5.23", "5.108"),
    ("5.24", "5.109"), ("5.25", "5.110"), ("5.28", "5.111"), ("5.29", "5.112"), ("5.35", "5.113"),
    ("5.36", "5.114"), ("5.37", "5.115"), ("5.38", "5.116"), ("5.39", "5.117"), ("5.40", "5.118"),
    ("5.42", "5.119"), ("5.43", "5.120"), ("5.44", "5.121"), ("5.45", "5.122"), ("5.46", "5.123"),
    ("5.47", "5.124"), ("5.48", "5.125"), ("5.53", "5.126"), ("5.54", "5.127"), ("5.55", "5.128"),
    ("5.56", "5.129"), ("5.60", "5.130"), ("5.61", "5.131"), ("5.62", "5.132"), ("5.63", "5.133"),
    ("5.64", "5.134"), ("5.65", "5.135"), ("5.66", "5.136"), ("5.67", "5.137"), ("5.67a", "5.138"),
    ("5.68", "5.139"), ("5.68a", "5.140"), ("5.69", "5.141"), ("5.69a", "5.142"), ("5.70", "5.143"),
    ("5.70a", "5.144"), ("5.71", "5.145"), ("5.74", "5.146"), ("5.75", "5.147"), ("5.76", "5.148"),
    ("5.77", "5.149"), ("5.73", "5.150"), ("5.79", "5.151"), ("5.80", "5.152"), ("5.81", "5.153"),
    ("5.82", "5.154"), ("5.84", "5.155"), ("5.85", "5.156"), ("5.86", "5.157"), ("5.87", "5.158"),
    ("5.88", "5.159"), ("5.89", "5.160"),
];

/// 5.91 to 5.160.
fn snpns() -> Row {
    let identifier = leaf(name::SNPN_IDENTIFIER, r18("5.93"), syntax::SNPN_IDENTITY).hex();
    let repeated = (settings(&SNPN).into_iter())
        .filter_map(|row| row.repeated(Spec::ImsR18, IN_AN_SNPN))
        .map(|row| row.required_by(Reading::IMS_SNPN_REQUIRED));
    let members = Vec::from_iter([identifier].into_iter().chain(repeated));
    list(name::SNPN_CONFIGURATION, r18("5.91"), r18("5.92"), members)
        .optional()
        .needs(Feature::Snpn)
}

/// 5.3 to 5.18.
fn identity() -> Vec<Row> {
    vec![
        leaf(name::APP_ID, r8("5.3"), Values::OneOf(&[THE_APP_ID])).get_only(),
        leaf(name::NAME, r8("5.4"), Values::Text)
            .optional()
            .get_only(),
        list(
            name::CON_REFS,
            r8("5.5"),
            r8("5.6"),
            [leaf(name::CON_REF, r8("5.7"), Values::Text)],
        )
        .get_only()
        .item(Row::get_only),
        leaf(name::PDP_CONTEXT_OPER_PREF, r8("5.8"), Values::Bool),
        leaf(
            name::P_CSCF_ADDRESS,
            before_r14("5.9"),
            syntax::EARLY_PCSCF_R8,
        )
        .optional(),
        leaf(name::P_CSCF_ADDRESS, r14("5.9"), syntax::EARLY_PCSCF_R14).optional(),
        timer(name::TIMER_T1, "5.10"),
        timer(name::TIMER_T2, "5.11"),
        timer(name::TIMER_T4, "5.12"),
        leaf(
            name::PRIVATE_USER_IDENTITY,
            r8("5.13"),
            syntax::PRIVATE_IDENTITY,
        )
        .get_only(),
        list(
            name::PUBLIC_USER_IDENTITY_LIST,
            r8("5.14"),
            r8("5.15"),
            [public_identity(r8("5.16"))],
        )
        .throughout(Row::get_only),
        leaf(
            name::HOME_NETWORK_DOMAIN_NAME,
            r8("5.17").dropped_in(Spec::ImsR18),
            syntax::DOMAIN,
        )
        .get_only(),
        leaf(
            name::HOME_NETWORK_DOMAIN_NAME,
            r18("5.17"),
            syntax::DOMAIN_R18,
        )
        .get_only(),
        free(r8("5.18")),
    ]
}

/// 5.19 to 5.42.
fn services() -> Vec<Row> {
    let service = [
        icsi(r8("5.21")),
        leaf(
            name::ICSI_RESOURCE_ALLOCATION_MODE,
            r8("5.21A"),
            Values::Bool,
        )
        .optional(),
    ];
    let pcscf = [
        leaf(name::ADDRESS, before_r14("5.24"), syntax::ADDRESS_R8),
        leaf(name::ADDRESS, r14("5.24"), syntax::ADDRESS_R14),
        leaf(
            name::ADDRESS_TYPE,
            r8("5.25"),
            Values::OneOf(&["FQDN", "IPv4", "IPv6"]),
        ),
    ];
    let phone_context = [
        leaf(name::PHONE_CONTEXT, r14("5.39"), syntax::PHONE_CONTEXT),
        public_identity(r14("5.40"))
            .occurs(OneOrMore)
            .required_by(Reading::IMS_REPEATED_LEAF),
    ];
    vec![
        list(name::ICSI_LIST, r8("5.19"), r8("5.20"), service)
            .get_only()
            .item(any_number),
        list(name::LBO_P_CSCF_ADDRESS, r8("5.22"), r8("5.23"), pcscf)
            .ordered()
            .optional()
            .before(Spec::ImsR14, Row::get_only)
            .item(|item| item.get_only().rule(address_is_of_its_type)),
        leaf(name::RESOURCE_ALLOCATION_MODE, r8("5.26"), Values::Bool).optional(),
        leaf(
            name::VOICE_DOMAIN_PREFERENCE,
            before_r14("5.27"),
            Values::Range(1, 4),
        )
        .optional(),
        leaf(
            name::VOICE_DOMAIN_PREFERENCE_E_UTRAN,
            r14("5.27"),
            Values::Range(1, 4),
        )
        .optional()
        .also_named(&["Voice_Domain_Preference_EUTRAN"]),
        leaf(
            name::SMS_OVER_IP_NETWORKS_INDICATION,
            r8("5.28"),
            Values::Bool,
        )
        .optional()
        .also_named(&["SMS_over_IP_Networks_Indication"]),
        leaf(name::KEEP_ALIVE_ENABLED, r8("5.29"), Values::Bool),
        leaf(
            name::VOICE_DOMAIN_PREFERENCE_UTRAN,
            r14("5.30"),
            Values::Range(1, 3),
        )
        .optional(),
        leaf(
            name::MOBILITY_MANAGEMENT_IMS_VOICE_TERMINATION,
            r14("5.31"),
            Values::Bool,
        )
        .optional(),
        retry_time(name::REG_RETRY_BASE_TIME, "5.35"),
        retry_time(name::REG_RETRY_MAX_TIME, "5.36"),
        list(
            name::PHONE_CONTEXT_LIST,
            r14("5.37"),
            r14("5.38"),
            phone_context,
        )
        .optional()
        .item(|item| item.get_only().accepted_by(several_identities)),
        leaf(name::SS_DOMAIN_SETTING, r14("5.41"), Values::Range(0, 2)).optional(),
        leaf(
            name::PS_DOMAIN_IMS_SS_CONTROL_PREFERENCE,
            r14("5.42"),
            Values::Bool,
        )
        .optional(),
    ]
}

/// 5.43 to 5.73.
fn policies(network: &Network) -> Vec<Row> {
    let media_part = [
        media_type(r14("5.45")),
        ip_can(only_r14("5.46"), Values::Table(&[1..=3])),
        ip_can(r18("5.46"), network.ip_can_values),
        icsi(r14("5.47")).optional(),
        leaf(network.when_away, r14("5.48"), Values::Null).optional(),
    ];
    let bearer_part = [media_type(r14("5.51")), icsi(r14("5.52")).optional()];
    let reliable_part = [
        icsi(r14("5.55")).optional(),
        leaf(name::SEND_18X_RELIABLY, r14("5.56"), Values::Bool),
    ];
    let number_part = [
        icsi(r14("5.64")),
        leaf(
            name::LOCAL_NUMBER_TYPE,
            r14("5.65"),
            Values::Table(&[1..=2]),
        )
        .refused_by(unassigned),
    ];
    let access_point = [leaf(name::CON_REF, r14("5.59"), Values::Text)];
    vec![
        list(
            name::MEDIA_TYPE_RESTRICTION_POLICY,
            r14("5.43"),
            r14("5.44"),
            media_part,
        )
        .optional()
        .item(any_number),
        list(
            name::DEFAULT_EPS_BEARER_CONTEXT_USAGE_RESTRICTION_POLICY,
            r14("5.49"),
            r14("5.50"),
            bearer_part,
        )
        .optional()
        .item(any_number),
        list(
            name::RELIABLE_18X_POLICY,
            r14("5.53"),
            r14("5.54"),
            reliable_part,
        )
        .optional(),
        list(
            name::EPS_INITIAL_ATTACH_CON_REFS,
            r14("5.57"),
            r14("5.58"),
            access_point,
        )
        .optional()
        .item(Row::get_only),
        leaf(
            name::PRECONDITION_DISABLING_POLICY,
            r14("5.60"),
            Values::Bool,
        )
        .optional(),
        leaf(
            name::TIMER_EMERG_REG,
            only_r14("5.61"),
            Values::Range(2, 15),
        )
        .optional(),
        leaf(name::TIMER_EMERG_REG, r18("5.61"), Values::Range(8, 20)).optional(),
        list(
            name::POLICY_ON_LOCAL_NUMBERS,
            r14("5.62"),
            r14("5.63"),
            number_part,
        )
        .optional()
        .item(any_number),
        data_off(network),
        leaf(name::SMSOIP_USAGE_POLICY, r14("5.71"), Values::Range(0, 2)).optional(),
        leaf(name::TIMER_EMERG_REQUEST, r14("5.73"), Values::Range(5, 15)).optional(),
    ]
}

/// 5.66 to 5.70a.
fn data_off(network: &Network) -> Row {
    let service = leaf(name::NON_3GPP_ICSI_EXEMPT, r14("5.70"), syntax::ICSI);
    let service_away = leaf(network.service_exempt_away, r18("5.70a"), syntax::ICSI)
        .optional()
        // Annex A makes it a flag.
        .refused_by(|text| {
            matches!(text, "0" | "1" | "true" | "false").then_some(Reading::DDF_IMS)
        });
    let members = [
        leaf(name::SMSOIP_EXEMPT, r14("5.67"), Values::Bool),
        leaf(network.sms_exempt_away, r18("5.67a"), Values::Bool).optional(),
        list(
            name::NON_3GPP_ICSIS_EXEMPT,
            r14("5.68"),
            r14("5.69"),
            [service],
        )
        .item(any_number),
        list(
            network.services_exempt_away,
            r18("5.68a"),
            r18("5.69a"),
            [service_away],
        )
        .optional()
        .item(any_number),
    ];
    interior(name::PS_DATA_OFF, r14("5.66"), members).optional()
}

/// 5.74 to 5.90.
fn later_policies() -> Vec<Row> {
    let flow_part = [media_type(r18("5.81")), icsi(r18("5.82")).optional()];
    vec![
        registration(),
        number(
            name::ALLOW_HANDOVER_PDN_CONNECTION_WLAN_AND_EPS,
            "5.78",
            0,
            2,
        ),
        list(
            name::DEFAULT_QOS_FLOW_USAGE_RESTRICTION_POLICY,
            r18("5.79"),
            r18("5.80"),
            flow_part,
        )
        .optional()
        .item(any_number),
        number(name::TIMER_EMERG_NON3GPP, "5.83", 5, 20),
        session_timer(),
        number(name::ACCESS_POINT_NAME_PARAMETER_READING_RULE, "5.88", 0, 2)
            .also_named(&["Access_Point_Name_Pameter_Reading_Rule"]),
        number(
            name::ALLOW_HANDOVER_PDU_SESSION_NON_3GPP_AND_NG_RAN,
            "5.89",
            0,
            5,
        ),
        number(
            name::ALLOW_HANDOVER_PDN_CONNECTION_NON_3GPP_AND_NG_RAN,
            "5.90",
            0,
            5,
        ),
    ]
}

/// 5.74 to 5.77. Annex A has one part or more, and in an SNPN no level for it.
fn registration() -> Row {
    let part = [
        leaf(
            name::STAY_REGISTERED_WHEN_VOPS_NOT_SUPPORTED,
            r18("5.76"),
            Values::Bool,
        ),
        number(name::DEREGISTRATION_TIMER, "5.77", 0, u16::MAX),
    ];
    list(
        name::IMS_REGISTRATION_POLICY,
        r18("5.74"),
        r18("5.75"),
        part,
    )
    .optional()
    .empty_by(Reading::IMS_REGISTRATION_PARTS)
    .item(|part| {
        part.optional()
            .refused_by(|_| Some(Reading::IMS_REGISTRATION_PARTS))
    })
}

/// 5.84 to 5.87. Only a note names the least interval.
fn session_timer() -> Row {
    let members = [
        leaf(name::SESSION_TIMER_SUPPORT, r18("5.85"), Values::Bool),
        number(name::SESSION_TIMER_INITIAL_INTERVAL, "5.86", 90, u16::MAX).refused_by(|text| {
            text.parse::<u16>()
                .is_ok()
                .then_some(Reading::IMS_SESSION_INTERVAL)
        }),
        leaf(
            name::SESSION_TIMER_INITIAL_MT_REFRESHER,
            r18("5.87"),
            Values::OneOf(&["uac", "uas"]),
        )
        .optional(),
    ];
    interior(name::SESSION_TIMER_POLICY, r18("5.84"), members).optional()
}

/// An optional `int` leaf since Release 18.
fn number(name: &'static str, clause: &'static str, least: u16, most: u16) -> Row {
    leaf(name, r18(clause), Values::Range(least.into(), most.into())).optional()
}

fn ip_can(clauses: Clauses, values: Values) -> Row {
    leaf(name::IP_CAN, clauses, values)
        .optional()
        .refused_by(unassigned)
}

fn any_number(item: Row) -> Row {
    item.occurs(ZeroOrMore)
}

fn icsi(clauses: Clauses) -> Row {
    leaf(name::ICSI, clauses, syntax::ICSI)
}

fn public_identity(clauses: Clauses) -> Row {
    leaf(name::PUBLIC_USER_IDENTITY, clauses, syntax::PUBLIC_IDENTITY)
}

fn media_type(clauses: Clauses) -> Row {
    leaf(name::MEDIA_TYPE, clauses, syntax::MEDIA_TYPE).accepted_by(unregistered_media)
}

/// RFC 4566 8.2.1 registers five media types, and lets more be registered.
fn unregistered_media(leaf: &Node) -> Option<Reading> {
    const REGISTERED: [&str; 5] = ["audio", "video", "text", "application", "message"];
    (!REGISTERED.contains(&leaf.value.as_str())).then_some(Reading::IMS_MEDIA_TYPES)
}

/// A DM tree has no two siblings of one name.
fn several_identities(entry: &Node) -> Option<Reading> {
    let identities = entry
        .children
        .iter()
        .filter(|leaf| leaf.role == Role::Repeated);
    (identities.count() > 1).then_some(Reading::IMS_REPEATED_LEAF)
}

/// The clauses make the SIP timers unsigned, and OMA DM makes their format signed.
fn timer(name: &'static str, clause: &'static str) -> Row {
    leaf(name, r8(clause), MILLISECONDS).accepted_by(|leaf| {
        leaf.value
            .parse::<i32>()
            .is_err()
            .then_some(Reading::IMS_TIMER_WIDTH)
    })
}

fn retry_time(name: &'static str, clause: &'static str) -> Row {
    leaf(name, r14(clause), Values::Range(0, i32::MAX as i64))
        .optional()
        .accepted_by(|leaf| (leaf.value == "0").then_some(Reading::IMS_RETRY_RANGE))
        .refused_by(fits_32_bits)
}

/// A number that fits 32 bits neither with a sign nor without is wrong on any reading.
fn fits_32_bits(text: &str) -> Option<Reading> {
    let fits = text.parse::<i32>().is_ok() || text.parse::<u32>().is_ok();
    fits.then_some(Reading::IMS_RETRY_RANGE)
}

fn unassigned(text: &str) -> Option<Reading> {
    text.parse::<u8>()
        .is_ok()
        .then_some(Reading::IMS_UNASSIGNED_VALUES)
}

/// 5.25: AddressType says what Address holds.
fn address_is_of_its_type(entry: &mut Siblings<'_>) {
    let (Some(address), Some(stated)) = (
        entry.node.text(name::ADDRESS),
        entry.node.text(name::ADDRESS_TYPE),
    ) else {
        return;
    };
    let actual = AddressKind::of(address).name();
    if actual != stated {
        let message = format!(
            "{} is of type {actual}, but AddressType is {stated}",
            quoted(address)
        );
        entry.refuse(name::ADDRESS, Problem::new(Code::LeafConflict, message));
    }
}
