//! The P-Access-Network-Info header and the ANDSF server name.

mod advice;
mod coding;
mod grammar;
mod properties;
mod release_18;
mod scan;
mod scan_properties;
mod scan_sender;
mod server_name;

use moconform_reference::Finding;

/// Each finding on a line, after the text that it points at.
fn shown(text: &str, findings: &[Finding]) -> String {
    let line = |finding: &Finding| match finding.span {
        Some(span) => format!("{:?}: {finding}\n", &text[span.range()]),
        None => format!("{finding}\n"),
    };
    findings.iter().map(line).collect()
}
