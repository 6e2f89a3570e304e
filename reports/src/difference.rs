//! Finds the leaves in which an answer differs from the nearest allowed one.

use serde_json::{Map, Value};

use crate::Case;
use crate::escape::{brief, printable};

/// The member that names an item of a list in canonical JSON.
pub(crate) const ITEM_NAME: &str = "@name";
/// In an allowed answer: the tree that a written document has to hold.
const READS_AS: &str = "reads_as";
/// Bounds the work on a reply that is wrong throughout.
const MOST: usize = 200;
const VALUE_CHARACTERS: usize = 400;

/// One place where two answers differ. Its text is printable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The place, such as `/tree/ANDSF/Policy/night/PLMN`.
    pub path: String,
    /// The last member on that path.
    pub member: String,
    /// The allowed value as JSON, unless there should be none.
    pub expected: Option<String>,
    /// The actual value as JSON, unless there is none.
    pub actual: Option<String>,
}

/// How the reply `actual` differs from the nearest of the `allowed` answers. Only the members of
/// `ok` are compared, so it is empty where either side is a rejection.
///
/// ```
/// use serde_json::json;
///
/// let allowed = [json!({"ok": {"cell": {"tac": 257, "eci": 1}}})];
/// let actual = json!({"ok": {"cell": {"tac": 1, "eci": 1}}});
/// let [difference] = &moconform_reports::differences(&allowed, &actual)[..] else { panic!() };
/// assert_eq!(difference.path, "/cell/tac");
/// ```
pub fn differences(allowed: &[Value], actual: &Value) -> Vec<Difference> {
    let Some(actual) = actual["ok"].as_object() else {
        return Vec::new();
    };
    let allowed = allowed.iter().filter_map(|answer| answer["ok"].as_object());
    allowed
        .filter(|expected| !expected.contains_key(READS_AS))
        .map(|expected| between_answers(expected, actual))
        .min_by_key(|differences| distance(differences))
        .unwrap_or_default()
}

fn distance(differences: &[Difference]) -> (usize, usize) {
    let values = (differences.iter()).flat_map(|it| it.expected.iter().chain(&it.actual));
    (differences.len(), values.map(String::len).sum())
}

/// As [`differences`]. A written document is compared by the tree that it holds.
pub(crate) fn of_case(case: &Case) -> Vec<Difference> {
    let mut allowed = case.detail.allowed.iter();
    let wanted = allowed.find_map(|answer| answer["ok"].get(READS_AS));
    match (wanted.zip(case.reads_as.as_ref()), &case.detail.actual) {
        (Some((wanted, written)), _) => {
            let mut found = Found::default();
            found.compare("", "", wanted, written);
            found.0
        }
        (None, Some(actual)) => differences(&case.detail.allowed, actual),
        (None, None) => Vec::new(),
    }
}

/// An answer may have members beyond those that are asked for.
fn between_answers(expected: &Map<String, Value>, actual: &Map<String, Value>) -> Vec<Difference> {
    let mut found = Found::default();
    for (member, wanted) in expected {
        let given = actual.get(member).unwrap_or(&Value::Null);
        found.compare(&below("", member), member, wanted, given);
    }
    found.0
}

#[derive(Default)]
struct Found(Vec<Difference>);

/// An item of a list, with its name if it has one.
type Item<'v> = (Option<&'v str>, &'v Value);

impl Found {
    fn compare(&mut self, path: &str, member: &str, expected: &Value, actual: &Value) {
        if self.0.len() >= MOST || expected == actual {
            return;
        }
        match (expected, actual) {
            (Value::Object(expected), Value::Object(actual)) => {
                self.compare_members(path, expected, actual);
            }
            (Value::Array(nodes), Value::Array(_) | Value::Object(_))
                if nodes.iter().any(Value::is_object) =>
            {
                self.compare_items(path, member, &items(expected), &items(actual));
            }
            _ if is_same_text(expected, actual) => {}
            _ => self.add(path, member, Some(expected), Some(actual)),
        }
    }

    fn compare_members(
        &mut self,
        path: &str,
        expected: &Map<String, Value>,
        actual: &Map<String, Value>,
    ) {
        let extra = actual.keys().filter(|name| !expected.contains_key(*name));
        for name in expected.keys().chain(extra) {
            let path = below(path, name);
            match (expected.get(name), actual.get(name)) {
                _ if name == ITEM_NAME => {}
                (Some(expected), Some(actual)) => self.compare(&path, name, expected, actual),
                (Some(Value::Null), None) | (None, Some(Value::Null)) => {}
                (expected, actual) => self.add(&path, name, expected, actual),
            }
        }
    }

    /// Items are paired by name where all have one, and else by position.
    fn compare_items(&mut self, path: &str, list: &str, expected: &[Item], actual: &[Item]) {
        let are_named = expected.iter().chain(actual).all(|item| item.0.is_some());
        let mut is_paired = vec![false; actual.len()];
        for (index, &(name, wanted)) in expected.iter().enumerate() {
            let path = below(path, name.unwrap_or(&index.to_string()));
            let partner = if are_named {
                actual.iter().position(|item| item.0 == name)
            } else {
                Some(index).filter(|&index| index < actual.len())
            };
            match partner {
                Some(partner) => {
                    is_paired[partner] = true;
                    self.compare(&path, list, wanted, actual[partner].1);
                }
                None => self.add(&path, list, Some(wanted), None),
            }
        }
        for (index, &(name, extra)) in actual.iter().enumerate() {
            if !is_paired[index] {
                let path = below(path, name.unwrap_or(&index.to_string()));
                self.add(&path, list, None, Some(extra));
            }
        }
    }

    fn add(&mut self, path: &str, member: &str, expected: Option<&Value>, actual: Option<&Value>) {
        if self.0.len() < MOST {
            self.0.push(Difference {
                path: path.to_owned(),
                member: printable(member),
                expected: expected.map(as_json),
                actual: actual.map(as_json),
            });
        }
    }
}

/// A reader without a schema may give a list as an object with a member for each item.
fn items(list: &Value) -> Vec<Item<'_>> {
    match list {
        Value::Array(items) => {
            Vec::from_iter(items.iter().map(|item| (item[ITEM_NAME].as_str(), item)))
        }
        Value::Object(items) => {
            Vec::from_iter(items.iter().map(|(name, item)| (Some(&**name), item)))
        }
        _ => Vec::new(),
    }
}

/// A reader without a schema may give any leaf as the document's text.
fn is_same_text(expected: &Value, actual: &Value) -> bool {
    match (expected, actual.as_str()) {
        (Value::Number(number), Some(text)) => text.parse().ok().as_ref() == Some(number),
        (Value::Bool(true), Some(text)) => matches!(text, "true" | "1"),
        (Value::Bool(false), Some(text)) => matches!(text, "false" | "0"),
        _ => false,
    }
}

fn below(path: &str, name: &str) -> String {
    format!("{path}/{}", brief(name, 100))
}

fn as_json(value: &Value) -> String {
    brief(&value.to_string(), VALUE_CHARACTERS)
}
