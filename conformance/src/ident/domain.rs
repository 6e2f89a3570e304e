use crate::finding::{Problem, quoted};
use crate::{Code, Reading};

/// RFC 1035 2.3.1 and RFC 1123 2.1: up to 63 letters, digits and inner hyphens.
pub(crate) fn check_label(label: &str) -> Result<(), Problem> {
    let fault = if label.is_empty() {
        "is empty"
    } else if !label
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    {
        "holds other characters than letters, digits and hyphens"
    } else if label.starts_with('-') || label.ends_with('-') {
        "starts or ends with a hyphen"
    } else if label.len() > 63 {
        "is longer than 63 octets"
    } else {
        return Ok(());
    };
    Err(Problem::new(
        Code::BadLabel,
        format!("the label {} {fault}", quoted(label)),
    ))
}

/// Checks dotted labels that take at most `most_octets` with a length octet in front of each.
pub(crate) fn check_domain_name(name: &str, most_octets: usize) -> Result<(), Problem> {
    name.split('.')
        .try_for_each(check_label)
        .map_err(|problem| Problem {
            code: Code::BadValue,
            ..problem
        })?;
    match name.len() + 1 {
        octets if octets > most_octets => {
            let message = format!(
                "{} takes {octets} octets; at most {most_octets} are allowed",
                quoted(name)
            );
            Err(Problem::new(Code::BadLength, message))
        }
        _ => Ok(()),
    }
}

pub(crate) fn last_label(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// The reading on which well-formed labels are an Internet domain name. RFC 1123 2.1 expects
/// letters in the last label, and a name of one label may not count as fully qualified.
pub(crate) fn reading_on_domain(name: &str) -> Option<Reading> {
    let is_plain = name.rsplit_once('.').is_some_and(|(_, last)| {
        last.len() > 1 && last.bytes().all(|byte| byte.is_ascii_alphabetic())
    });
    (!is_plain).then_some(Reading::DOMAIN_NAME_FORM)
}
