//! The containers of a management object, and DDF files.

use std::sync::LazyLock;

use arbitrary::Unstructured;
use moconform_reference::{
    BinSpelling, Code, Document, Encoding, Finding, ReadOptions, Saved, Spec, decode, dm, wbxml,
};

use super::{check_findings, checked, generated};

/// Reads a TNDS file.
pub fn tnds(data: &[u8]) {
    read(Encoding::Tnds, data);
}

/// Reads a SyncML message as a document, as commands and as Generic Alerts.
pub fn syncml(data: &[u8]) {
    static DEVICE: LazyLock<Document> = LazyLock::new(|| {
        let text = include_str!("../../../docs/examples/policy.xml");
        Document::read(text, &ReadOptions::default()).expect("the example is a document")
    });
    let Some(text) = read(Encoding::Syncml, data) else {
        return;
    };
    checked(&text, dm::check_message(&text));
    checked(&text, dm::read_alerts(Spec::AndsfR12, &text, None));
    if let Some(applied) = checked(&text, dm::apply(&DEVICE, &text, None))
        && applied.statuses.is_empty()
    {
        assert_eq!(
            applied.tree,
            DEVICE.to_json(),
            "the tree changed with no command"
        );
    }
}

/// Reads element XML.
pub fn element_xml(data: &[u8]) {
    read(Encoding::Xml, data);
}

/// Reads a Client Provisioning file.
pub fn cp(data: &[u8]) {
    read(Encoding::Cp, data);
}

/// Reads canonical JSON. What it accepts, a general JSON parser accepts too.
pub fn json(data: &[u8]) {
    read(Encoding::Json, data);
}

/// Reads WBXML. Its findings have a byte inside the input, and no span.
pub fn wbxml(data: &[u8]) {
    let read = Document::read_wbxml(data, &ReadOptions::default());
    let findings = read
        .as_ref()
        .map_or_else(std::slice::from_ref, Document::findings);
    for Finding { span, offset, .. } in findings {
        let is_inside = offset.is_none_or(|offset| offset as usize <= data.len());
        assert!(span.is_none() && is_inside, "{findings:?}");
    }
    if let Ok(document) = read {
        write_and_read(&document, document.encoding(), BinSpelling::B64);
    }
}

/// Reads a file as the commands do, which may be a saved HTTP message.
pub fn http(data: &[u8]) {
    if let Some(saved) = checked("", Saved::new(data.to_vec()))
        && let Some(document) = checked(saved.text(), saved.read(&ReadOptions::default()))
    {
        check_findings(saved.text(), document.findings());
    }
}

/// Checks a DDF file. Naming the release that was found changes nothing.
pub fn ddf(data: &[u8]) {
    use moconform_reference::ddf::check;

    let Some(text) = checked("", decode(data.to_vec())) else {
        return;
    };
    let Some(found) = checked(&text, check(&text, None)) else {
        return;
    };
    check_findings(&text, &found.findings);
    let named = check(&text, Some(found.spec)).expect("the release that was found fits");
    assert_eq!(
        (named.findings, named.further_nodes),
        (found.findings, found.further_nodes)
    );
}

/// A generated tree comes back from a container as it went in.
pub fn round_trip(data: &[u8]) {
    let mut choices = Unstructured::new(data);
    if let Ok(&bin) = choices.choose(BinSpelling::ALL)
        && let Ok(&encoding) = choices.choose(Encoding::ALL)
        && let Some(document) = generated::document(&mut choices)
    {
        write_and_read(&document, encoding, bin);
    }
}

/// Returns the text of the file.
fn read(encoding: Encoding, data: &[u8]) -> Option<String> {
    let text = checked("", decode(data.to_vec()))?;
    // Taken from the length, so that every input is a plain file and one more space tries the next.
    let bin = BinSpelling::ALL
        .get(data.len() % (BinSpelling::ALL.len() + 1))
        .copied();
    if let Some(document) = checked(
        &text,
        Document::read(&text, &ReadOptions::new(None, Some(encoding), bin)),
    ) {
        check_findings(&text, document.findings());
        if encoding == Encoding::Json {
            let general =
                serde_json::from_str::<serde::de::IgnoredAny>(text.trim_start_matches('\u{FEFF}'));
            general.expect("what was read is JSON");
        }
        let is_clean = document.findings().is_empty();
        for &container in Encoding::ALL.iter().filter(|one| !one.is_binary()) {
            if is_clean || container == encoding {
                write_and_read(&document, container, bin.unwrap_or(BinSpelling::B64));
            }
        }
    }
    Some(text)
}

/// Whatever is written can be read. Unless there was a finding on the way, it gives the same tree.
fn write_and_read(document: &Document, encoding: Encoding, bin: BinSpelling) {
    let written = match document.write(encoding.text_form(), bin) {
        Ok(written) => written,
        Err(finding) => {
            return assert_eq!(encoding.text_form(), Encoding::Cp, "not written: {finding}");
        }
    };
    let text = &written.text;
    let options = ReadOptions::new(Some(document.spec()), Some(encoding), Some(bin));
    let read = if encoding.is_binary() {
        let style = wbxml::Style::new(wbxml::Style::default().version, text.len() % 2 == 1);
        wbxml::from_xml(text, style).and_then(|bytes| Document::read_wbxml(&bytes, &options))
    } else {
        Document::read(text, &options)
    };
    let again = match read {
        Ok(again) => again,
        // A container's own elements count toward the limits.
        Err(finding) if finding.code == Code::LimitExceeded => return,
        Err(finding) => panic!("what was written as {encoding} cannot be read: {finding}\n{text}"),
    };
    check_findings(text, again.findings());
    if document.findings().is_empty() && written.findings.is_empty() {
        let (before, after) = (document.to_json(), again.to_json());
        assert!(
            before == after,
            "{encoding} changed the tree\nfrom {before}\n  to {after}\n{text}"
        );
    }
}
