//! A SIP URI as a public user identity. The rules are those of RFC 3261 25.1.

use super::host::{AddressKind, check_host_name, in_brackets, without_port};
use super::{
    Checked, bad, cut, is_parameter_text, is_uri_text, made_of, reading_on_identity, require, tel,
};
use crate::Reading;
use crate::finding::Problem;
use crate::ident::{fits_sip_ipv4, fits_sip_ipv6};

/// `rest` follows the scheme of `uri`.
pub(super) fn identity(uri: &str, rest: &str) -> Checked {
    // Only `userinfo` ends in an @, and it may hold the marks that part the rest.
    let (user_info, rest) = rest
        .split_once('@')
        .map_or((None, rest), |(user_info, rest)| (Some(user_info), rest));
    let (rest, headers) = cut(rest, '?');
    let (place, parameters) = cut(rest, ';');
    let host = without_port(place);

    user_info.map_or(Ok(()), |text| check_user_info(uri, text))?;
    parameters.map_or(Ok(()), |text| check_parameters(uri, text))?;
    headers.map_or(Ok(()), |text| check_headers(uri, text))?;
    check_host(uri, host)?;

    let is_plain = host == place
        && headers.is_none()
        && user_info.is_some_and(|user| is_plain_user(user, parameters));
    Ok(reading_on_identity(is_plain))
}

/// TS 23.003 13.4: a user name alone, or a telephone number with `user=phone`.
fn is_plain_user(user: &str, parameters: Option<&str>) -> bool {
    match parameters {
        None => !user.starts_with('+') && !user.contains(':'),
        Some(parameters) => {
            parameters.eq_ignore_ascii_case("user=phone")
                && matches!(tel::identity(user, user), Ok(None))
        }
    }
}

fn check_user_info(uri: &str, user_info: &str) -> Result<(), Problem> {
    let (user, password) = cut(user_info, ':');
    require(!user.is_empty(), uri, "has no user before its @")?;
    require(
        is_uri_text(user, "&=+$,;?/")
            && password.is_none_or(|text| text.is_empty() || is_uri_text(text, "&=+$,")),
        uri,
        "holds a character that a URI has to escape",
    )
}

fn check_host(uri: &str, host: &str) -> Result<(), Problem> {
    require(!host.is_empty(), uri, "has no host")?;
    let (is_address, in_grammar) = match in_brackets(host) {
        Some(inner) => (
            AddressKind::of(inner) == AddressKind::Ipv6,
            fits_sip_ipv6(inner),
        ),
        None => (
            AddressKind::of(host) == AddressKind::Ipv4,
            fits_sip_ipv4(host),
        ),
    };
    if is_address {
        Ok(())
    } else if in_grammar {
        Err(bad(host, "is not an IP address").by(Reading::IP_ADDRESS_SPELLING))
    } else {
        check_host_name(host)
    }
}

fn check_parameters(uri: &str, parameters: &str) -> Result<(), Problem> {
    require(
        parameters.split(';').all(is_parameter),
        uri,
        "has a parameter that is neither name nor name=value",
    )?;
    // 19.1.1
    let mut names: Vec<_> = parameters
        .split(';')
        .map(|parameter| cut(parameter, '=').0.to_ascii_lowercase())
        .collect();
    names.sort_unstable();
    require(
        names.windows(2).all(|pair| pair[0] != pair[1]),
        uri,
        "has a parameter twice",
    )
}

/// `other-param` covers the named parameters, except that three of them take any `token`.
fn is_parameter(parameter: &str) -> bool {
    let (name, value) = cut(parameter, '=');
    let takes_token = ["transport", "user", "method"]
        .iter()
        .any(|known| name.eq_ignore_ascii_case(known));
    is_parameter_text(name)
        && value.is_none_or(|value| {
            is_parameter_text(value) || takes_token && made_of(value, "-.!%*_+`'~")
        })
}

fn check_headers(uri: &str, headers: &str) -> Result<(), Problem> {
    const MARKS: &str = "[]/?:+$";
    let is_header = |header: &str| {
        header.split_once('=').is_some_and(|(name, value)| {
            is_uri_text(name, MARKS) && (value.is_empty() || is_uri_text(value, MARKS))
        })
    };
    require(
        headers.split('&').all(is_header),
        uri,
        "has a header that is not name=value",
    )
}
