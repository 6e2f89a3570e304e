//! Choices drawn from a fuzzer's bytes. When the bytes run out, each choice is the plainest one.

use std::ops::RangeInclusive;

use arbitrary::Unstructured;
use serde_json::Value;

pub(crate) trait Draw {
    fn number(&mut self, range: RangeInclusive<i64>) -> i64;

    fn chance(&mut self, percent: i64) -> bool {
        self.number(0..=99) >= 100 - percent
    }

    fn index(&mut self, length: usize) -> usize {
        self.number(0..=length as i64 - 1) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())]
    }

    /// An item of a JSON array, or null.
    fn item<'v>(&mut self, list: &'v Value) -> &'v Value {
        match items(list) {
            [] => &Value::Null,
            items => &items[self.index(items.len())],
        }
    }

    fn several<T>(
        &mut self,
        count: RangeInclusive<i64>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.number(count)).map(|_| make(self)).collect()
    }

    /// A number that is often at an end of `range`, and as often short as long.
    fn edgy(&mut self, range: RangeInclusive<i64>) -> i64 {
        let (low, high) = range.into_inner();
        let span = (high - low) >> self.number(0..=i64::from((high - low).max(1).ilog2()));
        match self.number(0..=7) {
            0 => low,
            1 => high,
            2 | 3 => self.number(low..=high),
            _ => self.number(low..=low + span),
        }
    }

    /// An unsigned number of at most 62 bits.
    fn field(&mut self, bits: u32) -> i64 {
        self.edgy(0..=(1 << bits) - 1)
    }

    fn text(&mut self, alphabet: &str, length: usize) -> String {
        (0..length)
            .map(|_| char::from(self.pick(alphabet.as_bytes())))
            .collect()
    }

    fn digits(&mut self, length: usize) -> String {
        self.text("0123456789", length)
    }

    fn hex(&mut self, length: usize) -> String {
        self.text("0123456789ABCDEF", length)
    }

    /// `text` with one character lost, doubled, or replaced by one of `strays`.
    fn damaged(&mut self, text: &str, strays: &str) -> String {
        let mut characters: Vec<_> = text.chars().collect();
        if characters.is_empty() {
            return self.text(strays, 1);
        }
        let at = self.index(characters.len());
        match self.number(0..=2) {
            0 => drop(characters.remove(at)),
            1 => characters.insert(at, characters[at]),
            _ => characters[at] = self.pick(strays.as_bytes()).into(),
        }
        characters.into_iter().collect()
    }

    /// Now and then damages `text`.
    fn nearly(&mut self, text: String, strays: &str) -> String {
        if self.chance(8) {
            self.damaged(&text, strays)
        } else {
            text
        }
    }

    /// Now and then changes the letter case of `text`.
    fn any_case(&mut self, text: &str) -> String {
        match self.number(0..=9) {
            8 => text.to_ascii_lowercase(),
            9 => text.to_ascii_uppercase(),
            _ => text.to_owned(),
        }
    }
}

impl Draw for Unstructured<'_> {
    fn number(&mut self, range: RangeInclusive<i64>) -> i64 {
        let plainest = *range.start();
        self.int_in_range(range).unwrap_or(plainest)
    }
}

/// An object of these members. `json!` would copy each, and a tree is large.
pub(super) fn object<const N: usize>(members: [(&str, Value); N]) -> Value {
    members.into_iter().collect()
}

/// The items of a JSON array. Anything else has none.
pub(super) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn hex_value(digits: &Value) -> u128 {
    digits
        .as_str()
        .and_then(|digits| u128::from_str_radix(digits, 16).ok())
        .unwrap_or_default()
}

/// Takes members out of a JSON object.
pub(super) fn remove(object: &mut Value, names: &[&str]) {
    if let Some(members) = object.as_object_mut() {
        members.retain(|name, _| !names.contains(&name.as_str()));
    }
}
