//! The nodes of TS 24.167 clause 5, in V8.3.0 and V14.5.0.

use super::syntax::{self, AddressKind};
use crate::finding::quoted;
use crate::schema::Occurrence::{OneOrMore, ZeroOrMore};
use crate::schema::{Clauses, Problem, Row, Siblings, Values, free, interior, leaf, list};
use crate::{Code, Reading, Spec};

pub(super) const ROOT: &str = "3GPP_IMS";
/// The one value of AppID (5.3).
pub(super) const APP_ID: &str = "ap2001";

const MILLISECONDS: Values = Values::Range(0, u32::MAX as i64);

const fn both(clause: &'static str) -> Clauses {
    [clause, clause]
}

const fn r8(clause: &'static str) -> Clauses {
    [clause, ""]
}

const fn r14(clause: &'static str) -> Clauses {
    ["", clause]
}

pub(super) fn rows() -> Row {
    let account = |row: Row| {
        row.get_only()
            .with(identity())
            .with(services())
            .with(policies())
    };
    list(ROOT, both("4"), both("5.2"), [])
        .get_only()
        .item(account)
}

/// 5.3 to 5.18.
fn identity() -> Vec<Row> {
    vec![
        leaf("AppID", both("5.3"), Values::OneOf(&[APP_ID])).get_only(),
        leaf("Name", both("5.4"), Values::Text)
            .optional()
            .get_only(),
        list(
            "ConRefs",
            both("5.5"),
            both("5.6"),
            [leaf("ConRef", both("5.7"), Values::Text)],
        )
        .get_only()
        .item(Row::get_only),
        leaf("PDP_ContextOperPref", both("5.8"), Values::Bool),
        leaf("P-CSCF_Address", r8("5.9"), syntax::EARLY_PCSCF_R8).optional(),
        leaf("P-CSCF_Address", r14("5.9"), syntax::EARLY_PCSCF_R14).optional(),
        leaf("Timer_T1", both("5.10"), MILLISECONDS),
        leaf("Timer_T2", both("5.11"), MILLISECONDS),
        leaf("Timer_T4", both("5.12"), MILLISECONDS),
        leaf(
            "Private_user_identity",
            both("5.13"),
            syntax::PRIVATE_IDENTITY,
        )
        .get_only(),
        list(
            "Public_user_identity_List",
            both("5.14"),
            both("5.15"),
            [public_identity(both("5.16"))],
        )
        .throughout(Row::get_only),
        leaf("Home_network_domain_name", both("5.17"), syntax::DOMAIN).get_only(),
        free("Ext", both("5.18")),
    ]
}

/// 5.19 to 5.42.
fn services() -> Vec<Row> {
    let service = [
        icsi(both("5.21")),
        leaf("ICSI_Resource_Allocation_Mode", both("5.21A"), Values::Bool).optional(),
    ];
    let pcscf = [
        leaf("Address", r8("5.24"), syntax::ADDRESS_R8),
        leaf("Address", r14("5.24"), syntax::ADDRESS_R14),
        leaf(
            "AddressType",
            both("5.25"),
            Values::OneOf(&["FQDN", "IPv4", "IPv6"]),
        ),
    ];
    let phone_context = [
        leaf("PhoneContext", r14("5.39"), syntax::PHONE_CONTEXT),
        public_identity(r14("5.40"))
            .occurs(OneOrMore)
            .required_by(Reading("ims-repeated-leaf")),
    ];
    vec![
        list("ICSI_List", both("5.19"), both("5.20"), service)
            .get_only()
            .item(any_number),
        list("LBO_P-CSCF_Address", both("5.22"), both("5.23"), pcscf)
            .optional()
            .in_release(Spec::ImsR8, Row::get_only)
            .item(|item| item.get_only().rule(address_is_of_its_type)),
        leaf("Resource_Allocation_Mode", both("5.26"), Values::Bool).optional(),
        leaf("Voice_Domain_Preference", r8("5.27"), Values::Range(1, 4)).optional(),
        leaf(
            "Voice_Domain_Preference_E_UTRAN",
            r14("5.27"),
            Values::Range(1, 4),
        )
        .optional()
        .also_named(&["Voice_Domain_Preference_EUTRAN"]),
        leaf(
            "SMS_Over_IP_Networks_Indication",
            both("5.28"),
            Values::Bool,
        )
        .optional()
        .also_named(&["SMS_over_IP_Networks_Indication"]),
        leaf("Keep_Alive_Enabled", both("5.29"), Values::Bool),
        leaf(
            "Voice_Domain_Preference_UTRAN",
            r14("5.30"),
            Values::Range(1, 3),
        )
        .optional(),
        leaf(
            "Mobility_Management_IMS_Voice_Termination",
            r14("5.31"),
            Values::Bool,
        )
        .optional(),
        retry_time("RegRetryBaseTime", "5.35"),
        retry_time("RegRetryMaxTime", "5.36"),
        list("PhoneContext_List", r14("5.37"), r14("5.38"), phone_context)
            .optional()
            .item(Row::get_only),
        leaf("SS_domain_setting", r14("5.41"), Values::Range(0, 2)).optional(),
        leaf(
            "PS_domain_IMS_SS_control_preference",
            r14("5.42"),
            Values::Bool,
        )
        .optional(),
    ]
}

/// 5.43 to 5.73.
fn policies() -> Vec<Row> {
    let media_part = [
        leaf("Media_type", r14("5.45"), syntax::MEDIA_TYPE),
        leaf("IP-CAN", r14("5.46"), Values::Table(&[1..=3]))
            .optional()
            .refused_by(unassigned),
        icsi(r14("5.47")).optional(),
        leaf("Roaming", r14("5.48"), Values::Null).optional(),
    ];
    let bearer_part = [
        leaf("Media_type", r14("5.51"), syntax::MEDIA_TYPE),
        icsi(r14("5.52")).optional(),
    ];
    let reliable_part = [
        icsi(r14("5.55")).optional(),
        leaf("Send_18x_Reliably", r14("5.56"), Values::Bool),
    ];
    let number_part = [
        icsi(r14("5.64")),
        leaf("Local_number_type", r14("5.65"), Values::Table(&[1..=2])).refused_by(unassigned),
    ];
    let exempt_service = [leaf("non_3GPP_ICSI_exempt", r14("5.70"), syntax::ICSI)];
    let data_off = [
        leaf("SMSoIP_exempt", r14("5.67"), Values::Bool),
        list(
            "non_3GPP_ICSIs_exempt",
            r14("5.68"),
            r14("5.69"),
            exempt_service,
        )
        .item(any_number),
    ];
    let access_point = [leaf("ConRef", r14("5.59"), Values::Text)];
    vec![
        list(
            "Media_type_restriction_policy",
            r14("5.43"),
            r14("5.44"),
            media_part,
        )
        .optional()
        .item(any_number),
        list(
            "Default_EPS_bearer_context_usage_restriction_policy",
            r14("5.49"),
            r14("5.50"),
            bearer_part,
        )
        .optional()
        .item(any_number),
        list(
            "Reliable_18x_policy",
            r14("5.53"),
            r14("5.54"),
            reliable_part,
        )
        .optional(),
        list(
            "EPS_initial_attach_ConRefs",
            r14("5.57"),
            r14("5.58"),
            access_point,
        )
        .optional()
        .item(Row::get_only),
        leaf("Precondition_disabling_policy", r14("5.60"), Values::Bool).optional(),
        leaf("Timer_Emerg-reg", r14("5.61"), Values::Range(2, 15)).optional(),
        list(
            "Policy_on_local_numbers",
            r14("5.62"),
            r14("5.63"),
            number_part,
        )
        .optional()
        .item(any_number),
        interior("3GPP_PS_data_off", r14("5.66"), data_off).optional(),
        leaf("SMSoIP_usage_policy", r14("5.71"), Values::Range(0, 2)).optional(),
        leaf("Timer_Emerg-request", r14("5.73"), Values::Range(5, 15)).optional(),
    ]
}

fn any_number(item: Row) -> Row {
    item.occurs(ZeroOrMore)
}

fn icsi(clauses: Clauses) -> Row {
    leaf("ICSI", clauses, syntax::ICSI)
}

fn public_identity(clauses: Clauses) -> Row {
    leaf("Public_user_identity", clauses, syntax::PUBLIC_IDENTITY)
}

fn retry_time(name: &'static str, clause: &'static str) -> Row {
    // A number that fits 32 bits neither with a sign nor without is wrong on any reading.
    let reading = |text: &str| {
        (text.parse::<i32>().is_ok() || text.parse::<u32>().is_ok())
            .then_some(Reading("ims-retry-range"))
    };
    leaf(name, r14(clause), Values::Range(0, i32::MAX as i64))
        .optional()
        .refused_by(reading)
}

fn unassigned(text: &str) -> Option<Reading> {
    text.parse::<u8>()
        .is_ok()
        .then_some(Reading("ims-unassigned-values"))
}

/// 5.25: AddressType says what Address holds.
fn address_is_of_its_type(entry: &mut Siblings<'_>) {
    let (Some(address), Some(stated)) =
        (entry.node.text("Address"), entry.node.text("AddressType"))
    else {
        return;
    };
    let actual = AddressKind::of(address).name();
    if actual != stated {
        let message = format!(
            "{} is of type {actual}, but AddressType is {stated}",
            quoted(address)
        );
        entry.refuse("Address", Problem::new(Code::LeafConflict, message));
    }
}
