//! Writes the parts of a document as tokens, behind a header and a string table.

use std::collections::{HashMap, HashSet};

use super::header::{DDF_1_2, IN_TABLE, PROV_1_0, SYNCML_1_2};
use super::markup::Part;
use super::tokens::{
    END, HAS_ATTRIBUTES, HAS_CONTENT, LITERAL, Language, OPAQUE, STR_I, STR_T, SWITCH_PAGE,
};
use super::{Style, Version, cp_tokens};

/// The MIBenum of UTF-8.
const UTF_8: u8 = 106;
/// A reference to anything shorter saves nothing.
const SHORTEST_SHARED: usize = 4;

pub(super) fn document(language: Language, parts: &[Part], style: Style) -> Vec<u8> {
    let mut writer = Writer {
        language,
        shared: shared_texts(parts, style),
        body: Vec::new(),
        table: Vec::new(),
        indexes: HashMap::new(),
        tag_page: 0,
        attribute_page: 0,
    };
    let mut bytes = vec![version_byte(style.version)];
    writer.public_identifier(&mut bytes);
    writer.parts(parts);
    bytes.push(UTF_8);
    push_counted(&mut bytes, &writer.table);
    bytes.append(&mut writer.body);
    bytes
}

fn version_byte(version: Version) -> u8 {
    match version {
        Version::V1_1 => 1,
        Version::V1_2 => 2,
        Version::V1_3 => 3,
    }
}

/// The texts and attribute values that go in the string table.
fn shared_texts(parts: &[Part], style: Style) -> HashSet<&str> {
    if !style.is_compact && !style.has_all_text_in_table {
        return HashSet::new();
    }
    let mut texts = Vec::new();
    for part in parts {
        match part {
            Part::Text(text) => texts.push(text.as_str()),
            Part::Start(_, attributes) => texts.extend(attributes.iter().map(|one| &*one.1)),
            Part::Opaque(_) | Part::End => {}
        }
    }
    let mut seen = HashSet::new();
    texts.retain(|&text| {
        text.len() >= SHORTEST_SHARED && (style.has_all_text_in_table || !seen.insert(text))
    });
    HashSet::from_iter(texts)
}

struct Writer<'p> {
    language: Language,
    shared: HashSet<&'p str>,
    body: Vec<u8>,
    table: Vec<u8>,
    indexes: HashMap<&'p str, usize>,
    tag_page: u8,
    attribute_page: u8,
}

impl<'p> Writer<'p> {
    fn public_identifier(&mut self, header: &mut Vec<u8>) {
        match self.language {
            Language::Syncml => push_integer(header, SYNCML_1_2 as usize),
            Language::Cp => push_integer(header, PROV_1_0 as usize),
            Language::Tnds => {
                push_integer(header, IN_TABLE as usize);
                push_integer(header, self.index(DDF_1_2));
            }
        }
    }

    fn parts(&mut self, parts: &'p [Part]) {
        let mut parts = parts.iter().peekable();
        while let Some(part) = parts.next() {
            match part {
                Part::Start(name, attributes) => {
                    let is_empty = parts.next_if(|next| matches!(next, Part::End)).is_some();
                    self.start(name, attributes, is_empty);
                }
                Part::Text(text) => self.string(text),
                Part::Opaque(bytes) => {
                    self.body.push(OPAQUE);
                    push_counted(&mut self.body, bytes);
                }
                Part::End => self.body.push(END),
            }
        }
    }

    fn start(&mut self, name: &'p str, attributes: &'p [(String, String)], is_empty: bool) {
        let mut flags = if is_empty { 0 } else { HAS_CONTENT };
        if !attributes.is_empty() {
            flags |= HAS_ATTRIBUTES;
        }
        let mut pages = self.language.pages().iter();
        match pages.find_map(|page| Some((page.number, page.identity(name)?))) {
            Some((page, identity)) => {
                switch(&mut self.body, &mut self.tag_page, page);
                self.body.push(identity | flags);
            }
            None => self.reference(LITERAL | flags, name),
        }
        for (name, value) in attributes {
            self.attribute(name, value);
        }
        if !attributes.is_empty() {
            self.body.push(END);
        }
    }

    fn attribute(&mut self, name: &'p str, value: &'p str) {
        if let Some(whole) = self.start_token(name, value) {
            return self.attribute_token(whole);
        }
        match self.start_token(name, "") {
            Some(bare) => self.attribute_token(bare),
            None => self.reference(LITERAL, name),
        }
        let known = cp_tokens::values().find(|&(_, known)| known == value);
        // WAP-183-ProvCont 8.3 has these tokens for the value of a parm only.
        match known.filter(|_| self.language == Language::Cp && name == "value") {
            Some((token, _)) => self.attribute_token(token),
            None => self.string(value),
        }
    }

    fn start_token(&self, name: &str, value: &str) -> Option<cp_tokens::Token> {
        let mut starts = cp_tokens::starts().filter(|_| self.language == Language::Cp);
        let found = starts.find(|known| (known.1, known.2) == (name, value));
        found.map(|(token, ..)| token)
    }

    fn attribute_token(&mut self, (page, token): cp_tokens::Token) {
        switch(&mut self.body, &mut self.attribute_page, page);
        self.body.push(token);
    }

    fn string(&mut self, text: &'p str) {
        if self.shared.contains(text) {
            return self.reference(STR_T, text);
        }
        self.body.push(STR_I);
        push_terminated(&mut self.body, text);
    }

    fn reference(&mut self, token: u8, text: &'p str) {
        let index = self.index(text);
        self.body.push(token);
        push_integer(&mut self.body, index);
    }

    fn index(&mut self, text: &'p str) -> usize {
        *self.indexes.entry(text).or_insert_with(|| {
            let index = self.table.len();
            push_terminated(&mut self.table, text);
            index
        })
    }
}

fn switch(out: &mut Vec<u8>, current: &mut u8, page: u8) {
    if std::mem::replace(current, page) != page {
        out.extend([SWITCH_PAGE, page]);
    }
}

/// WBXML 1.3 5.1.
fn push_integer(out: &mut Vec<u8>, value: usize) {
    for group in (1..=value.max(1).ilog2() / 7).rev() {
        out.push(0x80 | (value >> (7 * group)) as u8);
    }
    out.push(value as u8 & 0x7F);
}

fn push_counted(out: &mut Vec<u8>, bytes: &[u8]) {
    push_integer(out, bytes.len());
    out.extend(bytes);
}

fn push_terminated(out: &mut Vec<u8>, text: &str) {
    out.extend(text.as_bytes());
    out.push(0);
}
