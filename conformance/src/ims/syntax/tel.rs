//! A tel URI as a public user identity. The rules are those of RFC 3966 3.

use super::host::check_host_name;
use super::{
    Checked, bad, cut, is_parameter_text, is_uri_text, made_of, reading_on_identity, require,
};
use crate::finding::Problem;

/// The longest number of E.164, which TS 23.003 13.4 cites.
const MOST_DIGITS: usize = 15;

/// `rest` follows the scheme of `uri`.
pub(super) fn identity(uri: &str, rest: &str) -> Checked {
    let mut parts = rest.split(';');
    let written = parts.next().unwrap_or(rest);
    let number = &with_plain_digits(written);
    let parameters: Vec<_> = parts.map(|part| cut(part, '=')).collect();
    let is_global = is_global_number(number);
    require(
        is_global || has_digits(number, |c| c.is_ascii_hexdigit() || matches!(c, '*' | '#')),
        uri,
        "does not hold a telephone number",
    )?;
    require(
        parameters.iter().copied().all(is_parameter),
        uri,
        "has a parameter that is neither name nor name=value",
    )?;
    check_order(uri, &parameters)?;
    if is_global {
        return Ok(reading_on_identity(
            parameters.is_empty() && number == written && fits_e164(number),
        ));
    }
    let context = parameters
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case("phone-context"))
        .and_then(|&(_, value)| value)
        .ok_or_else(|| bad(uri, "is a local number without a phone-context"))?;
    phone_context(context)?;
    Ok(reading_on_identity(
        parameters.len() == 1 && number == written,
    ))
}

/// An escaped digit is equal to the digit, though the grammar has none.
fn with_plain_digits(number: &str) -> String {
    ('0'..='9').fold(number.into(), |number: String, digit| {
        number.replace(&format!("%3{digit}"), &digit.to_string())
    })
}

/// Each name stands once: an extension or a subaddress first, then the context, then the others in
/// the order of their names.
fn check_order(uri: &str, parameters: &[(&str, Option<&str>)]) -> Result<(), Problem> {
    let mut places = Vec::from_iter(parameters.iter().map(|(name, _)| {
        let name = name.to_ascii_lowercase();
        let rank = match &*name {
            "ext" | "isub" => 0,
            "phone-context" => 1,
            _ => 2,
        };
        (rank, name)
    }));
    let is_in_order = places.is_sorted_by_key(|(rank, name)| (*rank, (*rank > 0).then_some(name)));
    places.sort_unstable();
    places.dedup();
    require(
        places.len() == parameters.len(),
        uri,
        "has a parameter twice",
    )?;
    require(
        is_in_order,
        uri,
        "does not have its parameters in the order ext or isub, phone-context, others by name",
    )
}

/// `descriptor`.
pub(super) fn phone_context(text: &str) -> Checked {
    if text.starts_with('+') {
        require(
            is_global_number(text),
            text,
            "is not the start of a global number",
        )?;
    } else {
        check_host_name(text)?;
    }
    Ok(None)
}

/// `par`. A subaddress takes more characters than the other parameters do.
fn is_parameter((name, value): (&str, Option<&str>)) -> bool {
    made_of(name, "-")
        && value.is_none_or(|value| {
            is_parameter_text(value)
                || name.eq_ignore_ascii_case("isub") && is_uri_text(value, "/?:@&=+$,")
        })
}

/// At least one digit, and otherwise only visual separators.
fn has_digits(number: &str, is_digit: fn(char) -> bool) -> bool {
    number.contains(is_digit) && number.chars().all(|c| is_digit(c) || "-.()".contains(c))
}

fn is_global_number(text: &str) -> bool {
    text.strip_prefix('+')
        .is_some_and(|digits| has_digits(digits, |c| c.is_ascii_digit()))
}

fn fits_e164(number: &str) -> bool {
    !number.starts_with("+0") && number.bytes().filter(u8::is_ascii_digit).count() <= MOST_DIGITS
}
