//! The forms of the `chr` leaves.

mod host;
mod identity;
mod sip;
mod tel;
mod urn;

pub(super) use host::AddressKind;
use host::{address, domain, dotted_domain, early_pcscf, sip_fqdn};

use crate::finding::{Problem, quoted};
use crate::table::{ReadValue, Syntax, Values};
use crate::{Code, Reading};

/// A valid value gives the reading on which it is valid, if it needs one.
type Checked = Result<Option<Reading>, Problem>;

/// A syntax whose valid values are canonical as they stand.
macro_rules! syntax {
    ($name:literal, $examples:expr, $check:expr) => {
        Values::Syntax(&Syntax {
            name: $name,
            examples: &$examples,
            read: |text| $check(text).map(|reading| ReadValue::unchanged(text, reading)),
        })
    };
}

const EARLY_PCSCFS: [&str; 2] = ["pcscf.example.com", "192.0.2.1"];
const HOME_DOMAINS: [&str; 2] = ["ims.example.com", "ims.mnc001.mcc001.3gppnetwork.org"];
const ADDRESSES: [&str; 3] = ["pcscf.example.com", "192.0.2.1", "2001:db8::1"];

pub(super) const EARLY_PCSCF_R8: Values =
    syntax!("host name or IPv4 address", EARLY_PCSCFS, |text| {
        early_pcscf(text, domain)
    });
pub(super) const EARLY_PCSCF_R14: Values =
    syntax!("host name or IPv4 address", EARLY_PCSCFS, |text| {
        early_pcscf(text, sip_fqdn)
    });
pub(super) const ADDRESS_R8: Values =
    syntax!("host name or IP address", ADDRESSES, |text| address(
        text, domain
    ));
pub(super) const ADDRESS_R14: Values =
    syntax!("host name or IP address", ADDRESSES, |text| address(
        text, sip_fqdn
    ));
pub(super) const DOMAIN: Values = syntax!("domain name", HOME_DOMAINS, domain);
pub(super) const DOMAIN_R18: Values = syntax!("domain name", HOME_DOMAINS, dotted_domain);
pub(super) const PRIVATE_IDENTITY: Values = syntax!(
    "private user identity",
    ["001010123456789@ims.example.com", "user@example.com"],
    identity::private
);
pub(super) const PUBLIC_IDENTITY: Values = syntax!(
    "SIP or tel URI",
    [
        "sip:user@example.com",
        "tel:+15555550100",
        "sip:+15555550100@example.com;user=phone"
    ],
    identity::public
);
pub(super) const ICSI: Values = syntax!(
    "ICSI",
    [
        "urn:urn-7:3gpp-service.ims.icsi.mmtel",
        "urn:example:chat",
        "urn:example:game"
    ],
    urn::icsi
);
pub(super) const MEDIA_TYPE: Values =
    syntax!("SDP media type", ["audio", "video", "text"], media_type);
pub(super) const PHONE_CONTEXT: Values = syntax!(
    "phone context",
    ["example.com", "+1555"],
    tel::phone_context
);

pub(super) const SNPN_IDENTITY: Values = syntax!(
    "PLMN and NID",
    ["0010100007ED9001", "00100110000000ABC", "9999920000000001"],
    snpn_identity
);

/// TS 23.003 12.7.1.
pub(super) const NID_DIGITS: usize = 11;

/// 5.93. The length tells that of the MNC.
pub(super) fn snpn_identity(text: &str) -> Checked {
    const FORM: &str = "is not an MCC, an MNC and the 11 hex digits of a NID";
    require(crate::bits::is_hex(text), text, FORM)?;
    if !(5 + NID_DIGITS..=6 + NID_DIGITS).contains(&text.len()) {
        return Err(Problem::new(
            Code::BadLength,
            format!("{} {FORM}", quoted(text)),
        ));
    }
    require(is_number(&text[..text.len() - NID_DIGITS]), text, FORM)?;
    Ok(None)
}

/// RFC 4566 9, `token`.
fn media_type(text: &str) -> Checked {
    require(
        made_of(text, "!#$%&'*+-.^_`{|}~"),
        text,
        "is not one SDP media type, such as audio or video",
    )?;
    Ok(None)
}

/// A URI is plain if it has one of the forms that TS 23.003 13.4 describes.
fn reading_on_identity(is_plain: bool) -> Option<Reading> {
    (!is_plain).then_some(Reading::IMS_IDENTITY_FORM)
}

fn bad(text: &str, fault: &str) -> Problem {
    Problem::new(Code::BadValue, format!("{} {fault}", quoted(text)))
}

fn require(holds: bool, text: &str, fault: &str) -> Result<(), Problem> {
    if holds { Ok(()) } else { Err(bad(text, fault)) }
}

fn made_of(text: &str, marks: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// What stands before the first `mark`, and what follows it if there is one.
fn cut(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark)
        .map_or((text, None), |(before, after)| (before, Some(after)))
}

/// RFC 3261 25.1: one or more of `unreserved`, `escaped` and `marks`.
fn is_uri_text(text: &str, marks: &str) -> bool {
    let is_allowed =
        |c: char| c.is_ascii_alphanumeric() || "-_.!~*'()%".contains(c) || marks.contains(c);
    !text.is_empty()
        && text.chars().all(is_allowed)
        && text.split('%').skip(1).all(starts_with_two_hex_digits)
}

/// One or more of `paramchar`, which SIP and tel URIs share.
fn is_parameter_text(text: &str) -> bool {
    is_uri_text(text, "[]/:&+$")
}

fn starts_with_two_hex_digits(after: &str) -> bool {
    after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2
}
