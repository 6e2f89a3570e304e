//! A change that makes a failing request pass. The same change is then tried on other failures.

use moconform_reference::{BinSpelling, Encoding};
use serde_json::Value;

use super::lab::{Experiment, Variant};
use super::subject::Subject;
use crate::cases::encode::Writing;
use crate::input::{DOCUMENT, Input, Object};
use crate::members::{ITEM_NAME, visit, visit_mut};
use crate::ops::document::tree_in;

/// The spellings of a document that its text shows, named as in case ids.
const SIGNS: [(&str, &str); 8] = [
    ("doctype", "<!DOCTYPE"),
    ("comments", "<!--"),
    ("character-references", "&#"),
    ("path", "<Path>"),
    ("prefix", "xmlns:"),
    ("cdata", "<![CDATA["),
    ("properties", "RTProperties"),
    ("tags", "='"),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Change {
    /// The document is written plainly. It names the spelling that goes, if that is known.
    Spelling(Option<String>),
    Encoding {
        from: Encoding,
        to: Encoding,
    },
    Bin(BinSpelling),
    /// These go from every text.
    Characters(Characters),
    /// These optional nodes go.
    Nodes(Subject),
    /// Each member of this name gets the value, or goes.
    Member(String, Option<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Characters {
    BeyondAscii,
    Mark(char),
    Upper,
    Lower,
}

impl Characters {
    /// The kinds that `text` has, the rarest first.
    pub(super) fn of(text: &str) -> Vec<Self> {
        let marks = text
            .chars()
            .filter(|c| c.is_ascii() && !c.is_ascii_alphanumeric());
        let mut kinds =
            Vec::from_iter([Self::BeyondAscii].into_iter().chain(marks.map(Self::Mark)));
        kinds.extend([Self::Upper, Self::Lower]);
        kinds.retain(|kind| kind.without(text) != text);
        kinds
    }

    pub(super) fn without(self, text: &str) -> String {
        match self {
            Self::BeyondAscii => text.replace(|c: char| !c.is_ascii(), "x"),
            Self::Mark(mark) => text.replace(mark, ""),
            Self::Upper => text.to_ascii_lowercase(),
            Self::Lower => text.to_ascii_uppercase(),
        }
    }

    pub(super) fn in_words(self) -> String {
        match self {
            Self::BeyondAscii => "a character beyond ASCII".into(),
            Self::Mark(' ') => "a space".into(),
            Self::Mark(mark) => format!("the character {mark:?}"),
            Self::Upper => "an upper-case letter".into(),
            Self::Lower => "a lower-case letter".into(),
        }
    }
}

impl Change {
    /// Whether it is about how the input is written. A reader that trips over that may then go
    /// wrong in any way.
    pub(super) fn is_of_writing(&self) -> bool {
        matches!(
            self,
            Self::Spelling(Some(_)) | Self::Encoding { .. } | Self::Characters(_)
        )
    }

    /// `None` if the failure has nothing that this changes.
    pub(super) fn apply(&self, failure: &Experiment) -> Option<Variant> {
        let (variant, own) = (&failure.variant, failure.variant.writing);
        let written = |writing| {
            Some(Variant {
                writing,
                ..variant.clone()
            })
        };
        let mut source = Input::clone(&variant.source);
        match self {
            Self::Spelling(name) => {
                return plainly_written(variant).filter(|_| spelling_of(failure) == *name);
            }
            &Self::Encoding { from, to } => {
                let is_plain = own.spelling.is_none() && source.tree().is_some();
                let encoding = Some(to);
                return written(Writing { encoding, ..own })
                    .filter(|_| is_plain && own.encoding == Some(from));
            }
            &Self::Bin(bin) => return written(Writing { bin, ..own }),
            Self::Characters(kind) => edit_leaves(&mut source, &mut |_, leaf| {
                if let Value::String(text) = leaf {
                    *text = kind.without(text);
                }
            }),
            Self::Nodes(subject) => _ = subject.take_out_of(&failure.case, &mut source),
            Self::Member(name, Some(value)) => set_throughout(&mut source, name, value),
            Self::Member(name, None) => visit_mut("", &mut source.members, &mut |_, node| {
                node.as_object_mut()
                    .map(|members| members.shift_remove(name));
            }),
        }
        (source != *variant.source).then(|| variant.with_source(source))
    }
}

/// The same tree as the harness writes it. `None` if that is what `variant` is.
pub(super) fn plainly_written(variant: &Variant) -> Option<Variant> {
    let writing = Writing {
        spelling: None,
        ..variant.writing
    };
    if variant.writing.spelling.is_some() {
        return Some(Variant {
            writing,
            ..variant.clone()
        });
    }
    let own = &*variant.source;
    let object = Object::Tree(own.text(DOCUMENT).and_then(|_| tree_in(own))?);
    let source = Input {
        encoding: None,
        bin: None,
        object,
        ..own.clone()
    };
    Some(Variant {
        writing,
        source: source.into(),
    })
}

pub(super) fn spelling_of(failure: &Experiment) -> Option<String> {
    let Variant { writing, source } = &failure.variant;
    if let Some(spelling) = writing.spelling {
        return Some(spelling.name());
    }
    // A message holds its TNDS in CDATA anyway.
    let text = source.text(DOCUMENT)?.replacen("<Data><![CDATA[", "", 1);
    let mut signs = SIGNS.iter();
    signs
        .find(|(_, sign)| text.contains(sign))
        .map(|(name, _)| (*name).into())
}

/// Calls `each` with every leaf of the tree and of the other members.
pub(super) fn visit_leaves(input: &Input, each: &mut impl FnMut(&str, &Value)) {
    for part in input.tree().into_iter().chain([&input.members]) {
        visit("", part, &mut |name, value| {
            if !value.is_array() && !value.is_object() {
                each(name, value);
            }
        });
    }
}

pub(super) fn edit_leaves(input: &mut Input, edit: &mut impl FnMut(&str, &mut Value)) {
    let mut each = |name: &str, value: &mut Value| {
        if !value.is_array() && !value.is_object() {
            edit(name, value);
        }
    };
    (input.tree_mut().into_iter()).for_each(|tree| visit_mut("", tree, &mut each));
    visit_mut("", &mut input.members, &mut each);
}

/// The same text elsewhere changes with it, as the PLMN of a rule does with that of the UE.
fn set_throughout(input: &mut Input, leaf: &str, new: &Value) {
    let mut old = Vec::new();
    visit_leaves(input, &mut |name, value| {
        old.extend((name == leaf).then(|| value.clone()))
    });
    edit_leaves(input, &mut |name, value| {
        if name == leaf || name != ITEM_NAME && value.is_string() && old.contains(value) {
            value.clone_from(new);
        }
    });
}
