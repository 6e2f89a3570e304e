//! The inputs that a target for each format starts from.

use std::collections::{BTreeMap, BTreeSet};

use base64::prelude::{BASE64_STANDARD, Engine};
use moconform_reference::wbxml::{self, Style, Version};
use moconform_reference::{
    BinSpelling, Document, Encoding, ReadOptions, Spec, ddf, schema, server_name,
};
use moconform_vectors::{Answer, Suite, Vector};
use serde_json::{Value, json};

pub(super) type Seeds = BTreeSet<Vec<u8>>;

#[derive(Default)]
struct Corpora {
    seeds: BTreeMap<&'static str, Seeds>,
    /// What the seeds show so far. Thousands of vectors differ in one value, which mutation finds
    /// by itself.
    traits: BTreeSet<String>,
}

/// The seeds of every format, by its name.
pub(super) fn of(suite: &Suite) -> BTreeMap<&'static str, Seeds> {
    let mut corpora = Corpora::default();
    for vector in suite.vectors() {
        corpora.add_texts(vector);
        corpora.add_replies(vector);
        for spec in vector.specs.keys().filter_map(|spec| spec.parse().ok()) {
            corpora.add_tree(spec, vector);
        }
    }
    for table in Spec::ALL.iter().filter_map(|&spec| schema::of(spec)) {
        corpora.add("ddf", unindented(&ddf::write(table)));
    }
    corpora.seeds
}

impl Corpora {
    fn add(&mut self, format: &'static str, seed: impl Into<Vec<u8>>) {
        self.seeds.entry(format).or_default().insert(seed.into());
    }

    /// A vector holds a binary document as Base64.
    fn add_document(&mut self, encoding: Encoding, document: &str) {
        if !encoding.is_binary() {
            self.add(encoding.as_str(), document);
        } else if let Ok(bytes) = BASE64_STANDARD.decode(document) {
            self.add("wbxml", bytes);
        }
    }

    /// Some documents go into WBXML and HTTP too, in the form that `number` chooses.
    fn add_wrapped(&mut self, text: &str, number: usize) {
        let style = Style::new(Version::ALL[number % Version::ALL.len()], number % 2 == 1);
        if let Ok(bytes) = wbxml::from_xml(text, style) {
            self.add("wbxml", bytes);
        }
        let body = unindented(text);
        let (start, length) = (
            "HTTP/1.1 200 OK\r\nContent-Type: text/xml; charset=utf-8",
            body.len(),
        );
        let response = match number % 8 {
            0 => format!("{start}\r\nContent-Length: {length}\r\n\r\n{body}"),
            1 => format!(
                "{start}\r\nTransfer-Encoding: chunked\r\n\r\n\
                 {length:X}\r\n{body}\r\n0\r\n\r\n"
            ),
            2 => format!("POST /dm HTTP/1.1\r\nHost: dm.example.com\r\n\r\n{body}"),
            _ => return,
        };
        self.add("http", response);
    }

    /// Wire-level documents, header values and names, as the vector has them.
    fn add_texts(&mut self, vector: &Vector) {
        let encoding = text_of(vector, "encoding").and_then(|name| name.parse::<Encoding>().ok());
        if let Some((encoding, document)) = encoding.zip(text_of(vector, "document")) {
            self.add_document(encoding, document);
        }
        let members = [
            ("commands", "syncml"),
            ("cp", "cp"),
            ("value", "header"),
            ("message", "sip-log"),
            ("name", "server-name"),
            ("wire", "server-name"),
            ("imsi", "server-name"),
        ];
        let is_binary = encoding.is_some_and(Encoding::is_binary);
        for (member, format) in members {
            if let Some(text) = text_of(vector, member).filter(|_| !is_binary) {
                self.add(format, text);
            }
        }
        if let Some(message) = text_of(vector, "message") {
            let logged = message
                .lines()
                .map(|line| format!("12:00:00 \x1b[1msip\x1b[0m: {line}\n"));
            self.add("sip-log", String::from_iter(logged));
            self.add("sip-log", json!({"sip": message}).to_string());
        }
        if let Some(name) = text_of(vector, "name")
            && let Ok(name) = server_name::ServerName::parse(Spec::AndsfSnDraft, name)
        {
            self.add("server-name", name.to_wire());
        }
    }

    /// For each operation, one answer and one rejection.
    fn add_replies(&mut self, vector: &Vector) {
        for answer in &vector.allowed {
            let (kind, content) = match answer {
                Answer::Ok(content) => ("ok", content.clone()),
                Answer::Reject(why) => (
                    "reject",
                    json!({"code": why.codes.first(), "path": why.paths.first()}),
                ),
            };
            if self.traits.insert(format!("{} {kind}", vector.op)) {
                let other = if kind == "ok" { "unsupported" } else { "error" };
                let lines = [
                    json!({"id": 1, kind: content}),
                    json!({"id": 2, other: vector.id}),
                ];
                self.add("replies", lines.map(|line| format!("{line}\n")).concat());
            }
        }
    }

    /// The vector's tree in every container, if it has a node or a finding that no earlier one had.
    fn add_tree(&mut self, spec: Spec, vector: &Vector) {
        let Some(tree) = vector.input.get("tree") else {
            return;
        };
        let options = ReadOptions::new(Some(spec), Some(Encoding::Json), None);
        let Ok(document) = Document::read(&tree.to_string(), &options) else {
            return;
        };
        let known = self.traits.len();
        note_paths(spec.as_str(), tree, &mut self.traits);
        for finding in document.findings() {
            let node = finding
                .path
                .as_deref()
                .and_then(|path| path.rsplit('/').next());
            self.traits.insert(format!("{} {node:?}", finding.code));
        }
        if self.traits.len() == known {
            return;
        }
        let bin = BinSpelling::ALL[known % BinSpelling::ALL.len()];
        for &encoding in Encoding::ALL.iter().filter(|one| !one.is_binary()) {
            if let Ok(written) = document.write(encoding, bin) {
                self.add(encoding.as_str(), unindented(&written.text));
                self.add_wrapped(&written.text, known);
            }
        }
    }
}

fn note_paths(path: &str, node: &Value, paths: &mut BTreeSet<String>) {
    match node {
        Value::Object(members) => {
            members
                .iter()
                .for_each(|(name, child)| note_paths(&format!("{path}/{name}"), child, paths));
        }
        Value::Array(items) => items.iter().for_each(|item| note_paths(path, item, paths)),
        _ => _ = paths.insert(path.to_owned()),
    }
}

/// A mutation in white space is wasted.
fn unindented(text: &str) -> String {
    text.lines().map(str::trim_start).collect()
}

fn text_of<'v>(vector: &'v Vector, member: &str) -> Option<&'v str> {
    vector.input.get(member).and_then(Value::as_str)
}
