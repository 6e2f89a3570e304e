//! The legal spellings of a document. None changes its meaning.

mod markup;

use moconform_reference::Properties;
use moconform_reference::wbxml::{Style, Version};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::members::visit_mut;
use markup::{Element, Layout};

/// Case ids hold these names, so none may change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Spelling {
    /// `220000` and `20200101`.
    BasicFormat,
    /// `22:00`.
    NoSeconds,
    /// RTProperties on every node.
    Properties,
    /// Every node at the top, with its Path.
    Path,
    Prefix,
    Cdata,
    CharacterReferences,
    Comments,
    /// White space in tags, and single quotes.
    Tags,
    /// No declaration and no white space.
    OneLine,
    /// The markup in a SyncML Data is escaped, and not in CDATA.
    EscapedData,
    #[serde(rename = "wbxml-1-1")]
    Wbxml11,
    #[serde(rename = "wbxml-1-3")]
    Wbxml13,
    StringTable,
}

impl Spelling {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::deserialize(Value::from(name)).ok()
    }

    pub(crate) fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().into()
    }

    /// `tree` with its values in this spelling, if it is one of values.
    pub(super) fn of_tree(self, tree: &Value) -> Option<Value> {
        let respell = match self {
            Self::BasicFormat => moconform_reference::andsf::in_basic_format,
            Self::NoSeconds => moconform_reference::andsf::without_seconds,
            _ => return None,
        };
        let mut tree = tree.clone();
        visit_mut("", &mut tree, &mut |leaf, value| {
            if let Some(text) = value.as_str().and_then(|text| respell(leaf, text)) {
                *value = text.into();
            }
        });
        Some(tree)
    }

    pub(super) fn properties(self) -> Option<Properties> {
        (self == Self::Properties).then_some(Properties::FormatAndType)
    }

    /// `text` in this spelling, if it is one of markup.
    pub(super) fn of_text(self, text: &str) -> Option<String> {
        let layout = match self {
            Self::Path | Self::Prefix => Layout::Plain,
            Self::Cdata => Layout::Cdata,
            Self::CharacterReferences => Layout::References,
            Self::Comments => Layout::Comments,
            Self::Tags => Layout::LooseTags,
            Self::OneLine => Layout::OneLine,
            Self::EscapedData => Layout::Escaped,
            _ => return None,
        };
        let mut root = Element::read(text)?;
        root.edit_each("MgmtTree", &|tnds| match self {
            Self::Path => flatten(tnds),
            Self::Prefix => tnds.add_prefix("d"),
            _ => {}
        });
        Some(root.write(layout))
    }

    pub(super) fn style(self) -> Option<Style> {
        match self {
            Self::Wbxml11 => Some(Style::new(Version::V1_1, false)),
            Self::Wbxml13 => Some(Style::new(Version::V1_3, false)),
            Self::StringTable => Some(Style::default().with_string_table()),
            _ => None,
        }
    }
}

/// TNDS 6.3.1.7: a Path names the parent of its node.
fn flatten(tnds: &mut Element) {
    for node in tnds.take_children("Node") {
        hoist(node, "", &mut tnds.children);
    }
}

fn hoist(mut node: Element, parent: &str, top: &mut Vec<Element>) {
    let below = node.take_children("Node");
    let name = node.children.first().map_or("", |name| &name.text);
    let path = [parent, name].join(if parent.is_empty() { "" } else { "/" });
    if !parent.is_empty() {
        node.children.insert(1, Element::leaf("Path", parent));
    }
    top.push(node);
    (below.into_iter()).for_each(|child| hoist(child, &path, top));
}

#[cfg(test)]
mod tests {
    use arbitrary::Unstructured;
    use moconform_reference::{BinSpelling, Spec};
    use serde_json::json;

    use super::*;
    use crate::cases::encode::Writing;
    use crate::draw::{choices::choices, trees};
    use crate::input::Input;
    use crate::ops::{self, View, document};

    /// Each spelling changes some request, and the reference reads it as the plain one.
    #[test]
    fn no_spelling_changes_the_meaning() {
        let op = ops::find("mo.parse").unwrap();
        for row in moconform_vectors::spellings() {
            let spelling = Spelling::named(&row.name).unwrap();
            for encoding in row.encodings.iter().map(|name| name.parse().unwrap()) {
                let mut changed = 0;
                let specs = row.spec.as_ref().map_or(Spec::OBJECTS.to_vec(), |_| {
                    vec![Spec::AndsfR9, Spec::AndsfR12]
                });
                for (seed, &spec) in (0..20).zip(specs.iter().cycle()) {
                    let tree = trees::tree(&mut Unstructured::new(&choices(seed, &[])), spec);
                    let source = Input::with_tree(spec, tree, json!({}));
                    let [plain, spelled] = [None, Some(spelling)].map(|spelling| {
                        let plain = Writing::new(op, Some(encoding), BinSpelling::B64);
                        Writing { spelling, ..plain }.input(&source)
                    });
                    let Some(plain) = plain else { continue };
                    let spelled = spelled.unwrap();
                    let [before, after] = [&plain, &spelled].map(|it| document::read(it).unwrap());
                    let (view, place) = (View::whole(&plain), format!("{spelling:?} {spelled:?}"));
                    let trees = [&before, &after].map(|document| document.to_json());
                    assert!(document::same_tree(view, &trees[0], &trees[1]), "{place}");
                    assert_eq!(before.findings().len(), after.findings().len(), "{place}");
                    changed += usize::from(plain != spelled);
                }
                assert!(changed > 0, "{spelling:?} changes nothing in {encoding}");
            }
        }
    }
}
