//! What can be true of a case's input, such as "the document has a Geo_Location".
//!
//! Facts come from the shape of JSON alone. No node, operation or fault is known here by name.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::Question;
use crate::difference::ITEM_NAME;

/// The member of an input that holds its document.
const TREE: &str = "tree";
/// Where a number outgrows one digit, or the bits that a faulty field may have.
const THRESHOLDS: [u64; 7] = [10, 1 << 8, 1 << 16, 1 << 20, 1 << 24, 1 << 31, 1 << 32];
/// A longer text is unlikely to recur whole, or to be told by its length.
const SHORT_TEXT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fact<'a> {
    /// Something about the members of this name in one part of the question.
    Member(Part, &'a str, Property<'a>),
    /// The input has to be rejected, or has to be accepted.
    IsValid(bool),
    /// A rejection may give this code.
    BreaksWith(&'a str),
    /// A rejection may name a node of this name.
    BreaksAt(&'a str),
    /// The case cites this requirement.
    Tests(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Document,
    /// The input apart from its document.
    Input,
    /// The first allowed answer.
    Answer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Property<'a> {
    Present,
    Absent,
    Empty,
    /// A list of more than one item.
    Several,
    /// Two members of this name have different values.
    Varies,
    /// The end of a range lies before its start.
    Reversed,
    Equals(&'a Value),
    Negative,
    AtLeast(u64),
    Length(usize),
    HasWord(&'a str),
    HasCharacter(char),
    BeyondAscii,
}

impl Fact<'_> {
    /// The bits that it takes to name this fact. The more facts of its kind there are, the more
    /// easily one fits by chance. A usual value is mostly filler that the vectors share.
    pub(super) fn cost(self, is_usual: bool) -> f64 {
        use Property::{Absent, Empty, Equals, Present, Reversed, Several, Varies};
        match self {
            Self::IsValid(_) | Self::BreaksWith(_) | Self::BreaksAt(_) => 6.0,
            Self::Tests(_) => 7.5,
            Self::Member(part, _, property) => {
                let of_answer = if part == Part::Answer { 1.0 } else { 0.0 };
                of_answer
                    + match property {
                        Present | Empty | Several | Varies | Reversed => 7.0,
                        Absent => 9.0,
                        Equals(_) if is_usual => 24.0,
                        _ => 8.0,
                    }
            }
        }
    }
}

/// A step on the way to a value: a member's name, or an item of a list with its position.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Member(&'a str),
    Item(usize, &'a Value),
}

/// Calls `visit` with each fact of `question`, and with the place and value that make it true.
pub(super) fn visit_facts<'a>(
    question: &'a Question,
    visit: &mut impl FnMut(Fact<'a>, &[Step<'a>], &'a Value),
) {
    for (name, value) in members(&question.input) {
        if name == TREE {
            Walk::new(Part::Document, visit).inside(name, value);
        } else {
            Walk::new(Part::Input, visit).member(name, value);
        }
    }
    let (answer, rejection) = (&question.answer["ok"], &question.answer["reject"]);
    visit(Fact::IsValid(!answer.is_null()), &[], answer);
    // An answer that holds a document only repeats the input.
    for (name, value) in members(answer).filter(|(name, _)| ![TREE, "reads_as"].contains(name)) {
        Walk::new(Part::Answer, visit).member(name, value);
    }
    for code in texts(&rejection["codes"]) {
        visit(Fact::BreaksWith(code), &[], rejection);
    }
    for path in texts(&rejection["paths"]) {
        let node = path.rsplit('/').next().unwrap_or(path);
        visit(Fact::BreaksAt(node), &[], rejection);
    }
}

fn members(object: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let members = object.as_object().into_iter().flatten();
    members.map(|(name, value)| (name.as_str(), value))
}

pub(super) fn texts(list: &Value) -> impl Iterator<Item = &str> {
    let items = list.as_array().into_iter().flatten();
    items.filter_map(Value::as_str)
}

struct Walk<'a, 'v, V> {
    part: Part,
    path: Vec<Step<'a>>,
    first_values: HashMap<&'a str, &'a Value>,
    visit: &'v mut V,
}

impl<'a, 'v, V: FnMut(Fact<'a>, &[Step<'a>], &'a Value)> Walk<'a, 'v, V> {
    fn new(part: Part, visit: &'v mut V) -> Self {
        Self {
            part,
            path: Vec::new(),
            first_values: HashMap::new(),
            visit,
        }
    }

    fn note(&mut self, name: &'a str, property: Property<'a>, value: &'a Value) {
        (self.visit)(Fact::Member(self.part, name, property), &self.path, value);
    }

    fn member(&mut self, name: &'a str, value: &'a Value) {
        self.path.push(Step::Member(name));
        // In a document, null is the value of a leaf that only has to be there.
        if !value.is_null() || self.part == Part::Document {
            self.note(name, Property::Present, value);
        }
        self.inside(name, value);
        self.path.pop();
    }

    fn inside(&mut self, name: &'a str, value: &'a Value) {
        match value {
            Value::Object(members) => self.object(members),
            Value::Array(items) => {
                match items.len() {
                    0 => self.note(name, Property::Empty, value),
                    1 => {}
                    _ => self.note(name, Property::Several, value),
                }
                for (index, item) in items.iter().enumerate() {
                    self.path.push(Step::Item(index, item));
                    self.inside(name, item);
                    self.path.pop();
                }
            }
            _ => self.leaf(name, value),
        }
    }

    fn object(&mut self, members: &'a Map<String, Value>) {
        for (name, value) in members.iter().filter(|(name, _)| *name != ITEM_NAME) {
            self.member(name, value);
            if let Some((end, to)) = reversed_end(members, name, value) {
                for (member, value) in [(name.as_str(), value), (end, to)] {
                    self.path.push(Step::Member(member));
                    self.note(end, Property::Reversed, value);
                    self.path.pop();
                }
            }
        }
    }

    fn leaf(&mut self, name: &'a str, value: &'a Value) {
        if *self.first_values.entry(name).or_insert(value) != value {
            self.note(name, Property::Varies, value);
        }
        if value.as_str().is_none_or(|text| text.len() <= SHORT_TEXT) {
            self.note(name, Property::Equals(value), value);
        }
        if let Some(text) = value.as_str() {
            self.text(name, text, value);
        } else if let Some(number) = value.as_f64() {
            if number < 0.0 {
                self.note(name, Property::Negative, value);
            }
            for least in THRESHOLDS {
                if number >= least as f64 {
                    self.note(name, Property::AtLeast(least), value);
                }
            }
        }
    }

    fn text(&mut self, name: &'a str, text: &'a str, value: &'a Value) {
        if text.len() <= SHORT_TEXT {
            self.note(name, Property::Length(text.chars().count()), value);
        }
        if !text.is_ascii() {
            self.note(name, Property::BeyondAscii, value);
        }
        let mut marks = Vec::from_iter(text.chars().filter(is_mark));
        marks.sort_unstable();
        marks.dedup();
        for mark in marks {
            self.note(name, Property::HasCharacter(mark), value);
        }
        if self.part != Part::Document {
            for word in words(text) {
                self.note(name, Property::HasWord(word), value);
            }
        }
    }
}

fn is_mark(character: &char) -> bool {
    character.is_ascii() && !character.is_ascii_alphanumeric()
}

/// The names in a header value or a message, each once. Numbers are left out.
fn words(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !"_-".contains(c));
    let mut words = Vec::from_iter(words.filter(|word| is_name(word)));
    words.sort_unstable();
    words.dedup();
    words
}

fn is_name(word: &str) -> bool {
    word.len() > 1
        && !word
            .bytes()
            .all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
}

/// The member that ends the range which `start` begins, if its value is the lower one.
fn reversed_end<'a>(
    members: &'a Map<String, Value>,
    start: &str,
    from: &Value,
) -> Option<(&'a str, &'a Value)> {
    let (before, after) = start.split_once("Start")?;
    let (end, to) = ["Stop", "End"]
        .iter()
        .find_map(|word| members.get_key_value(&format!("{before}{word}{after}")))?;
    let is_lower = match (from, to) {
        (Value::String(from), Value::String(to)) => to < from,
        _ => to.as_f64()? < from.as_f64()?,
    };
    is_lower.then_some((end, to))
}
