//! The scanner that picks header values out of messages, logs and lists.

use moconform_reference::pani::scan::{Layout, Scanner};

use super::check_findings;

/// Values come in the order of their lines, and each finding lies in its value and in the input.
pub fn sip_log(data: &[u8]) {
    // Taken from the length, so that every input is a plain file. Past the end, it is detected.
    let layout = Layout::ALL.get(data.len() % (Layout::ALL.len() + 1));
    let (mut scanner, mut values) = (Scanner::new(layout.copied()), Vec::new());
    if scanner.feed(data, &mut values).is_ok() {
        let _ = scanner.finish(&mut values);
    }
    assert!(values.is_sorted_by_key(|value| value.line));
    let lines = 1 + data.iter().filter(|byte| b"\r\n".contains(byte)).count();
    for value in &values {
        let findings = value.inspect(None).decoded.findings;
        check_findings(value.text(), &findings);
        for span in findings.iter().filter_map(|finding| finding.span) {
            let line = value.place(span.range().start).line;
            assert!(
                (value.line..=lines).contains(&line),
                "line {line} of {lines}"
            );
        }
    }
}
