//! How a hostile request is made: an input with a mark in it, and what takes the mark's place.

use moconform_reference::Encoding;
use serde_json::{Value, json};

use super::places::{is_format, is_in_tree};
use super::{Mutation, nesting};
use crate::cases::encode::{self, Writing};
use crate::generate::case::{Form, FuzzCase};
use crate::input::{DOCUMENT, Input};
use crate::members::ITEM_NAME;

/// Every container can write this as a name or a value, which it could not do with the mutation itself.
pub(super) const MARK: &str = "Zq0mark0qZ";
/// In a unit, this stands for the number of the copy.
pub(super) const COUNTER: &str = "Zq0count0qZ";
/// No request is larger, so that a slow adapter has time for each.
const REQUEST_BYTES: usize = 512 << 10;

#[derive(Clone)]
pub(crate) struct Recipe {
    /// The case before the mutation.
    pub(crate) base: FuzzCase,
    pub(crate) mutation: Mutation,
    /// With any tree still unwritten. A list of an item and the mark stands for `size` such items.
    pub(crate) input: Value,
    /// The JSON pointer of the part that was mutated.
    pub(crate) place: String,
    pub(crate) size: usize,
    /// The mark becomes `size` copies of this. It is empty for a mutation that needs no text.
    pub(super) unit: String,
    /// Whether, in a JSON document, the quotes round the mark go too.
    pub(super) is_bare: bool,
    /// The mutation in words. With a size, the words that follow the number.
    pub(super) what: String,
}

impl Recipe {
    pub(super) fn new(base: &FuzzCase, mutation: Mutation) -> Self {
        Self {
            base: base.clone(),
            mutation,
            input: json!(*base.source),
            place: String::new(),
            size: 1,
            unit: String::new(),
            is_bare: false,
            what: String::new(),
        }
    }

    /// Puts the document in the place of the tree, so that its text can be mutated.
    pub(super) fn write_document(&mut self) {
        if self.base.request.input.text(DOCUMENT).is_some() {
            self.input = json!(*self.base.request.input);
        }
    }

    pub(crate) fn encoding(&self) -> Option<Encoding> {
        self.base.request.input.encoding
    }

    /// The mutation in words, such as "33 rules".
    pub(crate) fn description(&self) -> String {
        match (self.mutation.has_size(), self.size) {
            (false, _) => self.what.clone(),
            (true, 1) => format!("{}: only 1", self.what),
            (true, size) => format!("{size} {}", self.what),
        }
    }

    /// `None` if the mark is lost, or if the request is too large, is beyond the statement or does
    /// not have the shape of its operation.
    pub(crate) fn case(&self) -> Option<FuzzCase> {
        let mut input = self.input.clone();
        if self.mutation == Mutation::LongList && self.unit.is_empty() {
            grow_list(&mut input, self.size)?;
        }
        let (&Form { op, bin, .. }, spec) = (&self.base.form, self.base.source.spec);
        let (input, encoding) = (op.input(spec, input).ok()?, self.base.tree_encoding());
        let mut request = json!(Writing::new(op, encoding, bin).text_form(&input)?);
        if self.mutation == Mutation::DeepNesting {
            let encoding = self.encoding().map(Encoding::text_form);
            nesting::deepen(&mut request, &self.place, encoding, self.size)?;
        } else if !self.unit.is_empty() {
            self.fill(&mut request)?;
        }
        let request = encode::pack_unchecked(op.input(spec, request).ok()?, self.encoding())?;
        if request_bytes(&request) > REQUEST_BYTES {
            return None;
        }
        let case = self.base.form.with_any_answer(request)?;
        // Whatever a document or a header holds, the request keeps its shape.
        let is_inside = is_in_tree(&self.place) || is_format(&self.place);
        (is_inside || case.refusal().is_some()).then_some(case)
    }

    fn fill(&self, request: &mut Value) -> Option<()> {
        let mut filling = self.filling();
        if !is_in_tree(&self.place) || self.encoding() != Some(Encoding::Json) {
            return replace(request, MARK, &filling).then_some(());
        }
        let Some(document) = request.get_mut(DOCUMENT) else {
            return replace(request, MARK, &filling).then_some(());
        };
        if !self.is_bare {
            filling = json!(filling).to_string();
        }
        replace(document, &format!("\"{MARK}\""), &filling).then_some(())
    }

    fn filling(&self) -> String {
        if self.unit.contains(COUNTER) {
            let copies = (0..self.size).map(|copy| self.unit.replace(COUNTER, &copy.to_string()));
            copies.collect()
        } else {
            self.unit.repeat(self.size)
        }
    }
}

/// Whether any string or member's name in `node` held `mark`.
fn replace(node: &mut Value, mark: &str, filling: &str) -> bool {
    match node {
        Value::String(text) if text.contains(mark) => {
            *text = text.replace(mark, filling);
            true
        }
        Value::Array(items) => items.iter_mut().any(|item| replace(item, mark, filling)),
        Value::Object(members) => match members.shift_remove(mark) {
            Some(member) => members.insert(filling.into(), member).is_none(),
            None => members.values_mut().any(|one| replace(one, mark, filling)),
        },
        _ => false,
    }
}

fn grow_list(node: &mut Value, size: usize) -> Option<()> {
    match node {
        Value::Array(items) if items.len() == 2 && items[1] == MARK => {
            if bytes(&items[0]) * size > REQUEST_BYTES {
                return None;
            }
            *items = (1..=size).map(|copy| numbered(&items[0], copy)).collect();
            Some(())
        }
        Value::Array(items) => items.iter_mut().find_map(|item| grow_list(item, size)),
        Value::Object(members) => members.values_mut().find_map(|one| grow_list(one, size)),
        _ => None,
    }
}

/// Items differ in name, to be valid, and rules in priority, since each tie is a further answer.
fn numbered(item: &Value, copy: usize) -> Value {
    let mut item = item.clone();
    for (member, value) in [
        (ITEM_NAME, json!(format!("n{copy}"))),
        ("RulePriority", json!(copy)),
    ] {
        if let Some(own) = item.get_mut(member) {
            *own = value;
        }
    }
    item
}

fn request_bytes(input: &Input) -> usize {
    let document = input.text(DOCUMENT).map_or(0, str::len);
    document + input.tree().map_or(0, bytes) + bytes(&input.members)
}

/// About the size of `node` as JSON.
fn bytes(node: &Value) -> usize {
    match node {
        Value::String(text) => text.len() + 3,
        Value::Array(items) => items.iter().map(bytes).sum(),
        Value::Object(members) => {
            let sizes = members
                .iter()
                .map(|(name, one)| name.len() + 3 + bytes(one));
            sizes.sum()
        }
        _ => 8,
    }
}
