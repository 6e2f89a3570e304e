//! The private and the public user identity of TS 23.003.

use super::{Checked, bad, host, sip, tel};
use crate::Reading;

/// 13.3: a network access identifier with both of its parts.
pub(super) fn private(text: &str) -> Checked {
    match text.rsplit_once('@') {
        Some((user, realm)) if is_user_name(user) => host::dotted_domain(realm),
        _ => Err(bad(text, "does not have the form username@realm")),
    }
}

/// RFC 4282 2.1, `username`: words joined by single dots. A backslash escapes any character.
fn is_user_name(user: &str) -> bool {
    let mut characters = user.chars();
    let mut in_word = false;
    while let Some(character) = characters.next() {
        let fits = match character {
            '.' => in_word,
            '\\' => characters.next().is_some(),
            _ => is_word_character(character),
        };
        if !fits {
            return false;
        }
        in_word = character != '.';
    }
    in_word
}

fn is_word_character(c: char) -> bool {
    !(c.is_whitespace() || c.is_control() || "\"(),:;<>@[]".contains(c))
}

/// 13.4.
pub(super) fn public(text: &str) -> Checked {
    let (scheme, rest) = text.split_once(':').unwrap_or_default();
    // The example in TS 24.167 5.16 has this space.
    if let Some(rest) = rest.strip_prefix(' ')
        && by_scheme(text, scheme, rest).is_ok()
    {
        return Err(bad(text, "has a space after its scheme").by(Reading::IMS_SIP_SPACE));
    }
    by_scheme(text, scheme, rest)
}

fn by_scheme(uri: &str, scheme: &str, rest: &str) -> Checked {
    match scheme.to_ascii_lowercase().as_str() {
        "sip" => sip::identity(uri, rest),
        // 13.4 names the SIP URI, which RFC 3261 19.1 tells from the SIPS URI.
        "sips" => sip::identity(uri, rest).map(|_| Some(Reading::IMS_IDENTITY_FORM)),
        "tel" => tel::identity(uri, rest),
        _ => Err(bad(uri, "is not a sip:, sips: or tel: URI")),
    }
}
