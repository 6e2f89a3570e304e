//! WBXML through the real binary, and against libwbxml in both directions.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use moconform_reference::wbxml::{self, Style};
use rstest::rstest;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::tree;
use crate::moconform;

/// The file `name` in `folder`, with these bytes.
fn file(folder: &TempDir, name: &str, bytes: impl AsRef<[u8]>) -> String {
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    path.to_str().unwrap().into()
}

/// What a program prints, given a file with `input` as its last argument. `None` if it fails.
fn printed(program: &str, words: &str, input: impl AsRef<[u8]>) -> Option<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(program);
    command.args(words.split_whitespace());
    let output = command.arg(file(&folder, "input", input)).output().unwrap();
    Some(output.stdout).filter(|bytes| !bytes.is_empty())
}

fn converted(words: &str, input: impl AsRef<[u8]>) -> Vec<u8> {
    // The default delivery leaves out what a server can only read.
    let words = format!("convert --delivery whole {words}");
    printed(env!("CARGO_BIN_EXE_moconform"), &words, input).unwrap()
}

fn tree_of(input: impl AsRef<[u8]>) -> Value {
    serde_json::from_slice(&converted("--to json", input)).unwrap()
}

fn example(name: &str) -> Vec<u8> {
    let examples = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../docs/examples");
    fs::read(examples.join(name)).unwrap()
}

/// An object that `container` holds as it is.
fn object_for(container: &str) -> Vec<u8> {
    match container {
        "cp" | "cp-wbxml" => converted("--to cp", example("ims.xml")),
        _ => tree().to_string().into(),
    }
}

#[rstest]
#[case("wbxml", "", b"\x02\xA4\x01\x6A\x00\x6D")]
#[case("wbxml", "--compact --wbxml-version 1.1", b"\x01\xA4\x01\x6A")]
#[case("tnds-wbxml", "--compact", b"\x02\x00\x00\x6A")]
#[case("cp-wbxml", "--wbxml-version 1.3", b"\x03\x0B\x6A\x00\xC5")]
fn there_and_back(#[case] to: &str, #[case] options: &str, #[case] start: &[u8]) {
    let object = object_for(to);
    let bytes = converted(&format!("--to {to} {options}"), &object);
    assert!(bytes.starts_with(start), "{bytes:02X?}");
    assert_eq!(tree_of(bytes), tree_of(object));
}

#[test]
fn a_compact_message_has_raw_octets_and_no_markup() {
    let bytes = converted("--to wbxml --compact", tree().to_string());
    assert!(bytes.windows(4).any(|four| four == b"\xC3\x02\x12\xAB"));
    let text = String::from_utf8_lossy(&bytes);
    assert!(!text.contains("<Node>") && text.contains("dmtnds+wbxml"));
    assert_eq!(text.matches("text/plain").count(), 1);
}

#[test]
fn the_options_of_wbxml_go_with_no_other_encoding() {
    let ran = moconform(&["convert", "policy.xml", "--to", "tnds", "--compact"], "");
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
}

#[test]
fn check_finds_wbxml_in_a_folder_and_gives_the_byte_and_the_node() {
    let bytes = converted("--to tnds-wbxml", example("broken.xml"));
    let offset = bytes.windows(6).position(|six| six == b"Roming").unwrap();
    let folder = tempfile::tempdir().unwrap();
    file(&folder, "policy.WBXML", bytes);
    let folder = folder.path().to_str().unwrap();

    let ran = moconform(&["check", folder], "");
    assert_eq!(ran.status, 1);
    assert!(
        ran.stdout
            .contains(&format!("byte: {offset} (0x{offset:X})")),
        "{}",
        ran.stdout
    );
    let sarif = moconform(&["check", "--format", "sarif", folder], "").json();
    assert!(
        sarif
            .to_string()
            .contains(&format!("\"byteOffset\":{offset}"))
    );
    let report = moconform(&["check", "--format", "json", folder], "").json();
    assert_eq!(report["files"][0]["encoding"], "tnds-wbxml");
    let mut findings = report["files"][0]["findings"].as_array().unwrap().iter();
    let unknown = findings.find(|one| one["code"] == "unknown-node").unwrap();
    assert_eq!(
        [&unknown["offset"], &unknown["line"]],
        [&json!(offset), &Value::Null]
    );
    assert!(unknown["path"].as_str().unwrap().ends_with("/Roming"));
}

#[test]
fn select_explains_a_saved_response_of_wbxml_as_it_does_the_xml() {
    let folder = tempfile::tempdir().unwrap();
    let xml = String::from_utf8(example("broken.xml")).unwrap();
    let xml = xml.replace("Roming", "Roaming");
    let body = converted("--to wbxml", &xml);
    let saved = file(
        &folder,
        "saved",
        [b"HTTP/1.1 200 OK\r\n\r\n", &body[..]].concat(),
    );
    let [ours, plain] = [&saved, &file(&folder, "plain", xml)].map(|name| {
        let ran = moconform(&["select", name, "--ue", "ue.json"], "");
        ran.stdout.replace(name, "FILE")
    });
    assert!(plain.contains("reserved"), "{plain}");
    assert_eq!(ours, plain);
}

#[rstest]
#[ignore = "needs xml2wbxml and wbxml2xml"]
fn libwbxml_reads_what_we_write(
    #[values("wbxml", "tnds-wbxml", "cp-wbxml")] to: &str,
    #[values("1.1", "1.2", "1.3")] version: &str,
    #[values("", "--compact")] form: &str,
) {
    // libwbxml puts raw octets into its XML as they are, so this object has no bin leaf.
    let object = match to {
        "cp-wbxml" => object_for(to),
        _ => example("ims.xml"),
    };
    let bytes = converted(
        &format!("--to {to} --wbxml-version {version} {form}"),
        &object,
    );
    let xml = printed("wbxml2xml", "-m 0 -o -", bytes).unwrap();
    assert_eq!(tree_of(xml), tree_of(object));
}

#[rstest]
#[ignore = "needs xml2wbxml and wbxml2xml"]
fn we_read_what_libwbxml_writes(
    #[values("syncml", "tnds", "cp")] container: &str,
    #[values("-v 1.1", "-v 1.2 -n", "-v 1.3", "-k", "-a")] options: &str,
) {
    let object = match container {
        "cp" => object_for(container),
        _ => example("policy.xml"),
    };
    let xml = String::from_utf8(converted(&format!("--to {container}"), &object)).unwrap();
    // Without the CDATA, libwbxml makes the TNDS in a message WBXML too.
    for xml in [xml.replace("<![CDATA[", "").replace("]]>", ""), xml] {
        let bytes = printed("xml2wbxml", &format!("{options} -o -"), xml).unwrap();
        assert_eq!(tree_of(bytes), tree_of(&object));
    }
}

/// Each document that has one token of a table: a tag, the start of an attribute, or a value.
fn documents_of_one_token() -> Vec<Vec<u8>> {
    let ddf = b"\x03\x00\x00\x6A\x1B-//OMA//DTD-DM-DDF 1.2//EN\0\x00\x02\x60";
    let mut documents = Vec::new();
    for tag in 0x05..=0x3F {
        documents.push([&ddf[..], &[tag, 1]].concat());
        for page in [0, 1] {
            documents.push(vec![3, 0xA4, 1, 0x6A, 0, 0x6D, 0, page, tag, 1]);
            documents.push(vec![3, 0x0B, 0x6A, 0, 0x45, 0, page, tag, 1]);
        }
    }
    for token in (0x05..=0xFF).filter(|token| token & 0x3F > 4) {
        for page in [0, 1] {
            let name: &[u8] = if token < 0x80 { &[] } else { &[0x06] };
            documents.push([&[3, 0x0B, 0x6A, 0, 0x85], name, &[0, page, token, 1]].concat());
        }
    }
    documents
}

#[test]
#[ignore = "needs xml2wbxml and wbxml2xml"]
fn the_token_tables_are_those_of_libwbxml_but_for_its_slips() {
    let (mut agreed, mut differences) = (0, Vec::new());
    for bytes in documents_of_one_token() {
        let theirs = printed("wbxml2xml", "-m 0 -o -", &bytes)
            .map(|xml| String::from_utf8(xml).unwrap())
            .filter(|xml| !xml.contains("unknown"))
            .and_then(|xml| wbxml::from_xml(&xml, Style::default()).ok())
            .map(|again| wbxml::to_xml(&again).unwrap());
        match wbxml::to_xml(&bytes).ok() {
            ours if ours == theirs => agreed += usize::from(ours.is_some()),
            _ => differences.push(format!("{:02X?}", &bytes[bytes.len() - 3..][..2])),
        }
    }
    // It has TRETRA for TETRA, and lacks AAA and HA on page 1.
    assert_eq!(
        differences,
        ["[00, B5]", "[00, B6]", "[01, E0]", "[01, E1]"]
    );
    assert!(agreed > 250, "{agreed}");
}
