//! The ICSI, which is a URN (TS 24.229 7.2A.8.2).

use super::{Checked, bad, cut, is_uri_text, made_of};
use crate::Reading;

/// Accepts what RFC 2141 or RFC 8141 does.
pub(super) fn icsi(text: &str) -> Checked {
    match text.splitn(3, ':').collect::<Vec<_>>()[..] {
        [scheme, namespace, name]
            if scheme.eq_ignore_ascii_case("urn")
                && is_namespace(namespace)
                && (is_of_rfc_2141(name) || is_of_rfc_8141(namespace, name)) =>
        {
            Ok((!is_plain(namespace, name)).then_some(Reading::IMS_URN_FORM))
        }
        _ => Err(bad(
            text,
            "is not a URN such as urn:urn-7:3gpp-service.ims.icsi.mmtel",
        )),
    }
}

/// RFC 2141 2.2. It has no `&` and no `~`, and reserves `/`, `?` and `#` without forbidding them.
fn is_of_rfc_2141(name: &str) -> bool {
    is_uri_text(name, "+,:=@;$/?#") && !name.contains('~')
}

/// RFC 8141 2. Each of the components that may follow the name starts with a mark of its own.
fn is_of_rfc_8141(namespace: &str, name: &str) -> bool {
    const MARKS: &str = "$&+,;=:@/?";
    let (rest, fragment) = cut(name, '#');
    let (own, components) = cut(rest, '?');
    let is_component = |text: &str| is_uri_text(text, MARKS) && !text.starts_with(['/', '?']);
    namespace.len() > 1
        && !namespace.ends_with('-')
        && is_component(own)
        && components.is_none_or(|text| text.strip_prefix(['+', '=']).is_some_and(is_component))
        && fragment.is_none_or(|text| text.is_empty() || is_uri_text(text, MARKS))
}

fn is_namespace(text: &str) -> bool {
    made_of(text, "-") && !text.starts_with('-') && text.len() <= 32
}

/// Whether both RFCs allow it, and so do the rules of 3GPP's own namespace.
fn is_plain(namespace: &str, name: &str) -> bool {
    let namespace = namespace.to_ascii_lowercase();
    // The RFCs reserve `urn`, and `urn-` with anything but a number that was assigned.
    if namespace == "urn" || namespace.starts_with("urn-") {
        return namespace == "urn-7" && is_3gpp_service(name);
    }
    namespace.len() > 1 && !namespace.ends_with('-') && !name.contains(['/', '?', '#', '&', '~'])
}

fn is_3gpp_service(name: &str) -> bool {
    name.strip_prefix("3gpp-service.ims.icsi.")
        .is_some_and(|labels| labels.split('.').all(|label| made_of(label, "-")))
}
