//! Finds the header's values in a whole SIP message (RFC 3261 7).

use super::{NAME, Rules};
use crate::{Clause, Code, Finding, limits};

/// The value of each P-Access-Network-Info line of `message`, in order and unfolded.
///
/// ```
/// let message = "OPTIONS sip:example.com SIP/2.0\r\n\
///     p-access-network-info : ADSL;\r\n dsl-location=7\r\n\r\nP-Access-Network-Info: in the body";
/// assert_eq!(moconform_reference::pani::values_in(message)?, ["ADSL; dsl-location=7"]);
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
pub fn values_in(message: &str) -> Result<Vec<String>, Finding> {
    values_named(NAME, message)
}

impl Rules {
    /// As [`values_in`], for the lines of this header.
    pub fn values_in(self, message: &str) -> Result<Vec<String>, Finding> {
        values_named(self.header().as_str(), message)
    }
}

fn values_named(header: &str, message: &str) -> Result<Vec<String>, Finding> {
    limits::check_document_size(message.len())?;
    let mut values = Vec::new();
    for field in header_fields(message) {
        let Some((name, value)) = field.split_once(':') else {
            let message = format!(
                "the header line {} has no colon",
                crate::finding::quoted(&field)
            );
            return Err(Finding::error(
                Code::HeaderSyntax,
                Clause::new("RFC 3261", "7.3.1"),
                message,
            ));
        };
        // 7.3.1: a name is compared without case, and white space may stand round the colon.
        if name.trim_end_matches(BLANKS).eq_ignore_ascii_case(header) {
            values.push(value.trim_matches(BLANKS).to_owned());
        }
    }
    Ok(values)
}

const BLANKS: [char; 2] = [' ', '\t'];

/// The fields between the start line and the empty line, each on one line.
fn header_fields(message: &str) -> Vec<String> {
    // 7.5: line ends in front of the start line mean nothing.
    let lines = message.lines().skip_while(|line| line.is_empty()).skip(1);
    let mut fields: Vec<String> = Vec::new();
    for line in lines.take_while(|line| !line.is_empty()) {
        match fields.last_mut() {
            // 7.3.1: a line that starts with white space goes on, and the fold counts as one space.
            Some(field) if line.starts_with(BLANKS) => {
                field.extend([" ", line.trim_start_matches(BLANKS)])
            }
            _ => fields.push(line.to_owned()),
        }
    }
    fields
}
