//! The forms of the `chr` leaves.

use std::fmt::Display;
use std::net::IpAddr;

use compact_str::{ToCompactString, format_compact};
use unicode_normalization::is_nfkc;

use super::iso8601::{TimeOfDay, read_date, reading_on_date, reading_on_time};
use crate::finding::{Problem, quoted};
use crate::ident::{
    Mac, Plmn, check_domain_name, last_label, reading_on_address, reading_on_domain,
};
use crate::table::{ReadValue, Syntax, Values};
use crate::{Code, Reading, bits};

pub(super) const PLMN: Values = Values::Syntax(&Syntax {
    name: "PLMN",
    examples: &["00101", "001001", "310123", "99999"],
    read: |text| Ok(text.parse::<Plmn>().map(|_| ReadValue::Canonical)?),
});

pub(super) const AREA_CODE: Values = Values::Syntax(&Syntax {
    name: "area code",
    examples: &["0001", "0010", "18C2", "FFFF"],
    read: area_code,
});

pub(super) const DISPLAY_NAME: Values = Values::Syntax(&Syntax {
    name: "NFKC text",
    examples: &["Home", "Café <1> & \"2\""],
    read: normalized,
});

pub(super) const ACCESS_ID: Values = Values::Syntax(&Syntax {
    name: "access id",
    examples: &["Cafe", "Café net", "123456"],
    read: |text| not_empty(text).and_then(|_| normalized(text)),
});

pub(super) const SSID: Values = Values::Syntax(&Syntax {
    name: "SSID",
    examples: &["Cafe", "cafe", "Air port & Co"],
    read: ssid,
});

pub(super) const MAC: Values = Values::Syntax(&Syntax {
    name: "MAC address",
    examples: &["00005e005301", "00005e0053ff"],
    read: mac,
});

pub(super) const SID: Values = Values::Syntax(&Syntax {
    name: "SID",
    examples: &["1", "4139", "32767"],
    read: |text| cdma_id(text, 0x7FFF),
});

pub(super) const CDMA_ID: Values = Values::Syntax(&Syntax {
    name: "NID or Base_ID",
    examples: &["0", "17", "65535"],
    read: |text| cdma_id(text, 0xFFFF),
});

pub(super) const OPAQUE_ID: Values = Values::Syntax(&Syntax {
    name: "identifier",
    examples: &["100001", "200002"],
    read: not_empty,
});

pub(super) const TIME: Values = Values::Syntax(&Syntax {
    name: "time of day",
    examples: &["00:00:00", "06:30:00", "22:00:15", "23:59:59"],
    read: |text| Ok(respelled(text.parse::<TimeOfDay>()?, reading_on_time(text))),
});

pub(super) const DATE: Values = Values::Syntax(&Syntax {
    name: "date",
    examples: &["2024-02-29", "2026-03-01", "2026-12-31"],
    read: |text| read_date(text).map(|date| respelled(date, reading_on_date(text, date))),
});

pub(super) const UUID: Values = Values::Syntax(&Syntax {
    name: "UUID",
    examples: &[
        "97a498e3-fc92-5c94-8986-0333d06e4e47",
        "00000000-0000-4000-8000-000000000001",
    ],
    read: uuid,
});

pub(super) const IP_ADDRESS: Values = Values::Syntax(&Syntax {
    name: "IP address",
    examples: &["192.0.2.0", "192.0.2.255", "2001:db8::"],
    read: |text| match text.parse::<IpAddr>() {
        Ok(_) => Ok(ReadValue::Canonical),
        Err(_) => Err(Problem::new(
            Code::BadValue,
            format!("{} is not an IPv4 or IPv6 address", quoted(text)),
        )
        .by(reading_on_address(text))),
    },
});

pub(super) const DOMAIN_NAME: Values = Values::Syntax(&Syntax {
    name: "domain name",
    examples: &["www.example.com", "example.org"],
    read: domain_name,
});

pub(super) const APN: Values = Values::Syntax(&Syntax {
    name: "APN",
    examples: &["ims", "internet", "mms.example.com"],
    read: apn,
});

pub(super) const CAPABILITIES: Values = Values::Syntax(&Syntax {
    name: "capability flags",
    examples: &["1", "0", "10"],
    read: |text| {
        if text.is_empty() || bits::is_binary(text) {
            return Ok(ReadValue::Canonical);
        }
        Err(Problem::new(
            Code::BadValue,
            format!("{} is not a sequence of 0 and 1", quoted(text)),
        ))
    },
});

fn respelled(value: impl Display, reading: Option<Reading>) -> ReadValue {
    let text = value.to_compact_string();
    match reading {
        Some(reading) => ReadValue::ByReading(text, reading),
        None => ReadValue::Respelled(text),
    }
}

/// V12.2.0 5.7.17A cites both RFC 1123 and RFC 2181, which lets a label hold any character.
fn domain_name(text: &str) -> Result<ReadValue, Problem> {
    let name = text.strip_suffix('.').unwrap_or(text);
    // The 255 octets of RFC 1035 leave 253 characters if the root's octet counts.
    let fits = name.len() <= 253 && name.split('.').all(|label| (1..=63).contains(&label.len()));
    check_domain_name(name, 255)
        .map_err(|problem| problem.by(fits.then_some(Reading::DOMAIN_NAME_FORM)))?;
    let reading = reading_on_domain(text).or((!fits).then_some(Reading::DOMAIN_NAME_FORM));
    Ok(ReadValue::unchanged(text, reading))
}

fn mac(text: &str) -> Result<ReadValue, Problem> {
    let canonical = text.parse::<Mac>()?.to_compact_string();
    if text.len() == canonical.len() {
        Ok(ReadValue::Respelled(canonical))
    } else {
        Ok(ReadValue::ByReading(canonical, Reading::MAC_SPELLING))
    }
}

fn not_empty(text: &str) -> Result<ReadValue, Problem> {
    if text.is_empty() {
        Err(Problem::new(Code::BadValue, "the value is empty"))
    } else {
        Ok(ReadValue::Canonical)
    }
}

fn normalized(text: &str) -> Result<ReadValue, Problem> {
    if text.is_ascii() || is_nfkc(text) {
        return Ok(ReadValue::Canonical);
    }
    Err(Problem::new(
        Code::NotNormalized,
        format!("{} is not in Unicode Normalization Form KC", quoted(text)),
    ))
}

/// IEEE 802.11-2007 7.3.2.1: at most 32 octets.
pub(super) fn ssid(text: &str) -> Result<ReadValue, Problem> {
    match text.len() {
        ..=32 => not_empty(text),
        octets => Err(Problem::new(
            Code::BadLength,
            format!(
                "{} has {octets} octets; an SSID has at most 32",
                quoted(text)
            ),
        )),
    }
}

/// TS 23.003 4.1 and 19.4.2.3: two octets in hex, of which 0000 and FFFE are reserved.
fn area_code(text: &str) -> Result<ReadValue, Problem> {
    let digits = text
        .strip_prefix("0x")
        .or(text.strip_prefix("0X"))
        .unwrap_or(text);
    let code = match digits.len() {
        1..=4 => bits::read_hex(digits, 4 * digits.len() as u16).map_err(|_| {
            Problem::new(
                Code::BadValue,
                format!("{} is not 4 hex digits", quoted(text)),
            )
        })?,
        // More digits could be a decimal number that fits, or hex with leading zeros.
        _ => bits::read_hex(digits, 16).map_err(|problem| {
            let fits = [10, 16]
                .into_iter()
                .any(|base| u16::from_str_radix(digits, base).is_ok());
            problem.by(fits.then_some(Reading::AREA_CODE_SPELLING))
        })?,
    };
    let canonical = format_compact!("{code:04X}");
    if matches!(code, 0 | 0xFFFE) {
        let message = format!("{canonical} is reserved for a UE without a valid area");
        return Err(Problem::new(Code::ReservedValue, message).by(Reading::AREA_CODE_RESERVED));
    }
    if digits.len() == 4 && digits.len() == text.len() {
        return Ok(ReadValue::Respelled(canonical));
    }
    let message = format!(
        "{} is read as hex {canonical}; write exactly 4 hex digits",
        quoted(text)
    );
    Ok(ReadValue::Tolerated(
        canonical,
        Problem::new(Code::ValueSpelling, message).by(Reading::AREA_CODE_SPELLING),
    ))
}

fn cdma_id(text: &str, most: u32) -> Result<ReadValue, Problem> {
    let is_decimal = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if is_decimal && text.parse::<u32>().is_ok_and(|number| number <= most) {
        return Ok(ReadValue::Canonical);
    }
    let code = if is_decimal {
        Code::OutOfRange
    } else {
        Code::BadValue
    };
    let message = format!("{} is not a decimal number from 0 to {most}", quoted(text));
    Err(Problem::new(code, message))
}

/// TS 23.003 9.1: a network identifier of at most 63 octets (9.1.1), then perhaps an operator
/// identifier (9.1.2).
fn apn(text: &str) -> Result<ReadValue, Problem> {
    check_domain_name(text, 100)?;
    let lower = text.to_ascii_lowercase();
    let network = match lower.rsplitn(4, '.').collect::<Vec<_>>()[..] {
        ["gprs", _, _, network] => network,
        _ => &lower,
    };
    check_domain_name(network, 63)?;
    if ["rac", "lac", "sgsn", "rnc"]
        .iter()
        .any(|start| network.starts_with(start))
        || last_label(network) == "gprs"
    {
        let message = format!(
            "{} starts with rac, lac, sgsn or rnc, or ends in the label gprs; an APN may not",
            quoted(network)
        );
        return Err(Problem::new(Code::BadValue, message));
    }
    // 9.1.1: several labels are an Internet domain name.
    let reading = reading_on_domain(network).filter(|_| network.contains('.'));
    Ok(ReadValue::unchanged(text, reading))
}

/// RFC 4122 3.
fn uuid(text: &str) -> Result<ReadValue, Problem> {
    if text.split('-').map(str::len).eq([8, 4, 4, 4, 12]) && text.split('-').all(bits::is_hex) {
        return Ok(ReadValue::Canonical);
    }
    Err(Problem::new(
        Code::BadValue,
        format!(
            "{} is not a UUID: hex digits in groups of 8-4-4-4-12",
            quoted(text)
        ),
    ))
}
