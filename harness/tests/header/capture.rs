//! A capture file is answered with the command that reads it.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use rstest::rstest;
use serde_json::{Value, json};

use crate::moconform;

/// The link type of packets that start with their IP header.
const RAW_IP: u32 = 101;
const UDP: u8 = 17;
const ESP: u8 = 50;

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn pcap(packets: &[Vec<u8>]) -> Vec<u8> {
    let mut file = words(&[0xA1B2_C3D4, 0x0004_0002, 0, 0, 65_535, RAW_IP]);
    for packet in packets {
        file.extend(words(&[0, 0, packet.len() as u32, packet.len() as u32]));
        file.extend(packet);
    }
    file
}

fn pcapng(packets: &[Vec<u8>]) -> Vec<u8> {
    let section = [0x0A0D_0D0A, 28, 0x1A2B_3C4D, 1, u32::MAX, u32::MAX, 28];
    let mut file = [words(&section), words(&[1, 20, RAW_IP, 65_535, 20])].concat();
    for packet in packets {
        let (length, padded) = (packet.len() as u32, packet.len().next_multiple_of(4));
        let total = 32 + padded as u32;
        file.extend(words(&[6, total, 0, 0, 0, length, length]));
        file.extend(packet);
        file.extend(vec![0; padded - packet.len()]);
        file.extend(words(&[total]));
    }
    file
}

fn ipv4(protocol: u8, payload: &[u8]) -> Vec<u8> {
    let [high, low] = (20 + payload.len() as u16).to_be_bytes();
    let header = [0x45, 0, high, low, 0, 0, 0, 0, 64, protocol, 0, 0];
    [&header[..], &[192, 0, 2, 7, 192, 0, 2, 1], payload].concat()
}

fn udp(port: u16, payload: &str) -> Vec<u8> {
    let header = [port, port, 8 + payload.len() as u16, 0].map(u16::to_be_bytes);
    [header.as_flattened(), payload.as_bytes()].concat()
}

/// ESP without encryption (RFC 4303 2), with a check value of 12 bytes that nothing checks.
fn esp(datagram: &[u8]) -> Vec<u8> {
    let padding = ((datagram.len() + 2).next_multiple_of(4) - datagram.len() - 2) as u8;
    let trailer: Vec<_> = (1..=padding).chain([padding, UDP]).collect();
    [&[0, 0, 1, 0, 0, 0, 0, 1], datagram, &trailer, &[0xEE; 12]].concat()
}

fn sip(start: &str, headers: &str) -> String {
    format!(
        "{start}\r\nVia: SIP/2.0/UDP 192.0.2.7;branch=z9hG4bK7\r\n\
         From: <sip:a@example.com>;tag=7\r\nTo: <sip:a@example.com>\r\n\
         Call-ID: 7\r\nCSeq: 7 REGISTER\r\n{headers}\r\n\r\n"
    )
}

/// The command that `moconform header` names for the capture, which it saves in `folder`.
fn command_for(capture: &[u8], folder: &Path) -> String {
    let file = folder.join("a UE's $calls");
    fs::write(&file, capture).expect("a written file");
    let (status, said) = moconform(&["header", &file.to_string_lossy()], "");
    assert_eq!(status, Some(2));
    let (_, command) = said.split_once("is a packet capture; run: ").expect(&said);
    command.trim_end().into()
}

#[rstest]
fn a_capture_is_answered_with_a_command(#[values(pcap(&[]), pcapng(&[]))] capture: Vec<u8>) {
    let command = command_for(&capture, tempfile::tempdir().unwrap().path());
    assert!(command.starts_with("tshark -n -r '/"), "{command}");
    assert!(command.contains(r"/a UE'\''s $calls' "), "{command}");
    let (_, said) = moconform(&["header", "-"], capture);
    assert!(said.contains("tshark -n -r FILE "), "{said}");
}

#[rstest]
#[ignore = "needs tshark"]
fn the_command_reads_the_capture(#[values(pcap, pcapng)] write: fn(&[Vec<u8>]) -> Vec<u8>) {
    let register = "REGISTER sip:example.com SIP/2.0";
    let folded = "3GPP-GERAN;\r\n cgi-3gpp=0010100010002";
    // `tshark -V` would cut it short.
    let long = format!("ADSL;dsl-location=\"{}\"", "port 7 ".repeat(50));
    let first = sip(register, &format!("P-Access-Network-Info: {folded}"));
    let second = sip("SIP/2.0 200 OK", &format!("p-access-network-info: {long}"));
    let third = sip(
        register,
        "P-Last-Cell-ID: GPON\r\nP-Access-Network-Info: GSTN",
    );
    let capture = write(&[
        ipv4(UDP, &udp(9, "no SIP")),
        ipv4(UDP, &udp(5060, &first)),
        ipv4(UDP, &udp(5060, &second)),
        ipv4(ESP, &esp(&udp(6100, &third))),
    ]);

    let folder = tempfile::tempdir().unwrap();
    let command = command_for(&capture, folder.path()) + " --format json";
    let binaries = Path::new(env!("CARGO_BIN_EXE_moconform")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-c", &command])
        .env("PATH", path)
        .output()
        .unwrap();

    let objects = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let rows = objects.map(Result::unwrap).map(|found| {
        json!([
            found["line"],
            found["value"],
            found["sender"],
            found["valid"]
        ])
    });
    let expected = json!([
        [2, folded, "ue", true],
        [3, long, null, true],
        [4, "GPON", null, true],
        [4, "GSTN", "ue", false],
    ]);
    assert_eq!(rows.collect::<Value>(), expected, "{output:?}");
    assert_eq!(output.status.code(), Some(1));
}
