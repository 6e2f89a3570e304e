//! The parts of a tree in canonical JSON that a product needs a feature for, or keeps.

use std::collections::BTreeSet;

use serde_json::{Map, Value};

use super::{Kind, NodeDef, Schema};
use crate::container::json::{ITEMS, NAME};
use crate::{Feature, Features};

/// The nodes of a table that a text names.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct NamedNodes {
    /// The features that those nodes need.
    pub features: Features,
    /// The leaves among them.
    pub leaves: BTreeSet<&'static str>,
}

/// A leaf of a table.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct LeafPath {
    /// The names below the root, joined by `/`. The items of a list have none.
    pub path: String,
    /// The features that it and the nodes above it need.
    pub features: Features,
    /// Whether every object has it.
    pub is_required: bool,
}

/// Whether `pattern`, an entry of `nodes`, names the node at `path`: by its own name, by its path,
/// or as `PATH/**` by a path above it.
///
/// ```
/// use moconform_reference::schema::names_node;
///
/// assert!(names_node("Policy/**", "Policy/PLMN") && names_node("PLMN", "Policy/PLMN"));
/// assert!(!names_node("ISRP/PLMN", "Policy/PLMN"));
/// ```
pub fn names_node(pattern: &str, path: &str) -> bool {
    match pattern
        .strip_suffix("/**")
        .and_then(|above| path.strip_prefix(above))
    {
        Some(below) => below.is_empty() || below.starts_with('/'),
        None => pattern == path || path.rsplit('/').next() == Some(pattern),
    }
}

impl Schema {
    /// Every leaf, in the order of the table.
    pub fn leaf_paths(&self) -> Vec<LeafPath> {
        let rows = self.rows_with_paths().into_iter();
        Vec::from_iter(rows.filter_map(|(row, place)| row.is_leaf().then_some(place)))
    }

    /// The [`LeafPath::path`] of a node whose `address` starts at the root and names each item.
    pub fn path_of(&self, address: &str) -> Option<String> {
        let (mut row, mut names) = (&self.root, Vec::new());
        for name in address.split('/').skip(1) {
            row = row
                .child(name)
                .inspect(|_| names.push(name))
                .or(row.item())?;
        }
        Some(names.join("/"))
    }

    /// The [`LeafPath::path`] of each leaf that `tree` has.
    pub fn leaves_in(&self, tree: &Value) -> BTreeSet<String> {
        let (mut paths, roots) = (BTreeSet::new(), tree.as_object().into_iter());
        (roots.flat_map(Map::values)).for_each(|root| self.root.add_leaves("", root, &mut paths));
        paths
    }

    /// `tree` without the leaf at this [`LeafPath::path`], wherever it stands.
    pub fn without_leaf(&self, tree: &Value, path: &str) -> Value {
        let rows = self.rows_named(&|own| own == path);
        self.filtered(tree, &|_, row| match row {
            Some(row) if rows.contains(&std::ptr::from_ref(row)) => Keep::Nothing,
            Some(row) if matches!(row.kind, Kind::Interior) => Keep::Part,
            _ => Keep::All,
        })
    }

    fn rows_named(&self, is_named: &dyn Fn(&str) -> bool) -> BTreeSet<*const NodeDef> {
        let rows = self.rows_with_paths().into_iter();
        let named = rows.filter(|(row, place)| !row.is_item() && is_named(&place.path));
        named.map(|(row, _)| std::ptr::from_ref(row)).collect()
    }

    fn rows_with_paths(&self) -> Vec<(&NodeDef, LeafPath)> {
        let (mut rows, features) = (Vec::new(), Features::new());
        let root = LeafPath {
            path: String::new(),
            features,
            is_required: true,
        };
        self.root.add_paths(&root, &mut rows);
        rows
    }

    /// The features that the nodes of `tree` need.
    ///
    /// ```
    /// use moconform_reference::{Feature, Spec, schema};
    ///
    /// let tree = serde_json::json!({"ANDSF": {"Policy": [{"TimeOfDay": []}]}});
    /// assert_eq!(schema::of(Spec::AndsfR9).unwrap().features_in(&tree), [Feature::Clock].into());
    /// ```
    pub fn features_in(&self, tree: &Value) -> Features {
        let mut features = Features::new();
        for root in tree.as_object().into_iter().flat_map(Map::values) {
            self.root.add_features(root, &mut features);
            if self.root.item().is_some() && distinct_items(root) > 1 {
                features.insert(Feature::SeveralAccounts);
            }
        }
        features
    }

    /// The nodes that `text`, such as a DM message, names anywhere.
    pub fn named_in(&self, text: &str) -> NamedNodes {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-');
        let mut named = NamedNodes::default();
        self.root.add_named(&words.collect(), &mut named);
        named
    }

    /// `tree` without the nodes that need one of `lacking`, and without what that leaves empty.
    pub fn without(&self, tree: &Value, lacking: &Features) -> Value {
        self.filtered(tree, &|_, row| match row {
            Some(row) if row.lacks(lacking) => Keep::Nothing,
            Some(row) if matches!(row.kind, Kind::Interior) => Keep::Part,
            _ => Keep::All,
        })
    }

    /// `tree` with only the nodes that these `names` stand for, as in [`names_node`], and what leads to them.
    ///
    /// ```
    /// use moconform_reference::{Spec, schema};
    /// use serde_json::json;
    ///
    /// let tree = json!({"ANDSF": {"Name": "Home", "UE_Location": {"RPLMN": "00101"}}});
    /// let kept = schema::of(Spec::AndsfR9).unwrap().keeping(&tree, &["Name".into()].into());
    /// assert_eq!(kept, json!({"ANDSF": {"Name": "Home"}}));
    /// ```
    pub fn keeping(&self, tree: &Value, names: &BTreeSet<String>) -> Value {
        let paths = Vec::from_iter(names.iter().filter(|name| name.contains('/')));
        let rows = (!paths.is_empty())
            .then(|| self.rows_named(&|own| paths.iter().any(|one| names_node(one, own))));
        let rows = rows.unwrap_or_default();
        self.filtered(tree, &|name, row| match row {
            Some(row) if row.is_item() => Keep::Leaves,
            _ if names.contains(name) => Keep::All,
            Some(row) if rows.contains(&std::ptr::from_ref(row)) => Keep::All,
            _ => Keep::Leaves,
        })
    }

    /// `tree` as a product that lacks these features sees it: their nodes are unknown to it.
    pub fn with_unknown(&self, tree: &Value, lacking: &Features) -> Value {
        let mut tree = tree.clone();
        for root in tree.as_object_mut().into_iter().flat_map(Map::values_mut) {
            self.root.rename_lacking(root, lacking);
        }
        tree
    }

    fn filtered(&self, tree: &Value, keep: &Keeper<'_>) -> Value {
        let roots = tree.as_object().into_iter().flatten().map(|(name, root)| {
            let kept = filter_children(root, Some(&self.root), Keep::Part, keep);
            (name.clone(), kept.unwrap_or_else(|| Map::new().into()))
        });
        Value::Object(roots.collect())
    }
}

impl NodeDef {
    /// The names of the leaves at and below this node, but for those that need one of `lacking`.
    pub fn leaves(&self, lacking: &Features) -> BTreeSet<&'static str> {
        self.leaves_where(&|row| !row.lacks(lacking))
    }

    /// The names of the leaves that are there whenever this node is.
    pub fn required_leaves(&self) -> BTreeSet<&'static str> {
        self.leaves_where(&|row| {
            std::ptr::eq(row, self) || row.is_item() || row.occurrence.is_required()
        })
    }

    /// The features that the rows at and below this one need.
    pub(crate) fn features(&self) -> Features {
        self.rows_below()
            .flat_map(Self::features)
            .chain(self.feature)
            .collect()
    }

    fn leaves_where(&self, counts: &dyn Fn(&NodeDef) -> bool) -> BTreeSet<&'static str> {
        match self.kind {
            _ if !counts(self) => BTreeSet::new(),
            Kind::Leaf(_) => [self.name].into(),
            _ => self
                .rows_below()
                .flat_map(|row| row.leaves_where(counts))
                .collect(),
        }
    }

    fn add_paths<'r>(&'r self, own: &LeafPath, rows: &mut Vec<(&'r Self, LeafPath)>) {
        for row in self.rows_below() {
            let mut place = own.clone();
            place.features.extend(row.feature);
            if !row.is_item() {
                place.path.extend((!own.path.is_empty()).then_some('/'));
                place.path.push_str(row.name);
                place.is_required &= row.occurrence.is_required();
            }
            rows.push((row, place.clone()));
            row.add_paths(&place, rows);
        }
    }

    fn rows_below(&self) -> impl Iterator<Item = &NodeDef> {
        self.children.iter().chain(self.item())
    }

    fn lacks(&self, lacking: &Features) -> bool {
        self.feature
            .is_some_and(|feature| lacking.contains(&feature))
    }

    /// The row of the member `key` of this node's JSON. The items of a list stand for the list.
    fn row_of_member(&self, key: &str) -> Option<&NodeDef> {
        if key == ITEMS {
            Some(self)
        } else {
            self.find(key).map(|(_, row)| row)
        }
    }

    fn add_features(&self, node: &Value, features: &mut Features) {
        features.extend(self.feature);
        match (node, self.item()) {
            (Value::Array(items), Some(row)) => items
                .iter()
                .for_each(|item| row.add_features(item, features)),
            (Value::Object(members), _) => {
                for (key, member) in members {
                    if let Some(row) = self.row_of_member(key) {
                        row.add_features(member, features);
                    }
                }
            }
            _ => {}
        }
    }

    fn add_leaves(&self, path: &str, node: &Value, paths: &mut BTreeSet<String>) {
        match (node, self.item()) {
            _ if self.is_leaf() => _ = paths.insert(path[1..].to_owned()),
            (Value::Array(items), Some(row)) => {
                (items.iter()).for_each(|item| row.add_leaves(path, item, paths))
            }
            (Value::Object(members), _) => {
                for (key, member) in members {
                    match self.row_of_member(key) {
                        Some(row) if key == ITEMS => row.add_leaves(path, member, paths),
                        Some(row) => row.add_leaves(&format!("{path}/{}", row.name), member, paths),
                        None => {}
                    }
                }
            }
            _ => {}
        }
    }

    fn add_named(&self, words: &BTreeSet<&str>, named: &mut NamedNodes) {
        if words.contains(self.name) {
            named.features.extend(self.feature);
            named.leaves.extend(self.is_leaf().then_some(self.name));
        }
        self.rows_below()
            .for_each(|row| row.add_named(words, named));
    }

    fn rename_lacking(&self, node: &mut Value, lacking: &Features) {
        match (node, self.item()) {
            (Value::Array(items), Some(row)) => items
                .iter_mut()
                .for_each(|item| row.rename_lacking(item, lacking)),
            (Value::Object(members), _) => {
                for (mut key, mut member) in std::mem::take(members) {
                    match self.row_of_member(&key) {
                        Some(row) if row.lacks(lacking) => key.insert_str(0, "Unsupported_"),
                        Some(row) => row.rename_lacking(&mut member, lacking),
                        None => {}
                    }
                    members.insert(key, member);
                }
            }
            _ => {}
        }
    }
}

/// Accounts that differ only in their names are one.
fn distinct_items(list: &Value) -> usize {
    let mut distinct = Vec::new();
    for item in list
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_object)
    {
        let mut item = item.clone();
        item.remove(NAME);
        if !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    distinct.len()
}

/// What stays of a node.
#[derive(Clone, Copy, PartialEq)]
enum Keep {
    All,
    /// Its children decide. If it has none, it stays.
    Part,
    /// It stays only for the sake of a child that stays.
    Leaves,
    Nothing,
}

/// Decides by a node's name and, if the table has one, its row.
type Keeper<'k> = dyn Fn(&str, Option<&NodeDef>) -> Keep + 'k;

fn filter(name: &str, node: &Value, row: Option<&NodeDef>, keep: &Keeper<'_>) -> Option<Value> {
    match keep(name, row) {
        Keep::All => Some(node.clone()),
        Keep::Nothing => None,
        rule => filter_children(node, row, rule, keep),
    }
}

fn filter_children(
    node: &Value,
    row: Option<&NodeDef>,
    rule: Keep,
    keep: &Keeper<'_>,
) -> Option<Value> {
    let item_row = row.and_then(NodeDef::item);
    let kept: Value = match node {
        Value::Array(items) => {
            let kept = items
                .iter()
                .filter_map(|item| filter_children(item, item_row, rule, keep));
            kept.collect()
        }
        Value::Object(members) => {
            let mut kept = Map::new();
            for (key, member) in members {
                // A reader without a schema gives the items of a list as members.
                let member_row = row.and_then(|row| row.row_of_member(key)).or(item_row);
                let value = if key == NAME {
                    Some(member.clone())
                } else {
                    filter(key, member, member_row, keep)
                };
                kept.extend(value.map(|value| (key.clone(), value)));
            }
            kept.into()
        }
        _ => node.clone(),
    };
    (has_children(&kept) || (rule == Keep::Part && !has_children(node))).then_some(kept)
}

fn has_children(node: &Value) -> bool {
    match node {
        Value::Array(items) => !items.is_empty(),
        Value::Object(members) => members.keys().any(|key| key != NAME),
        _ => false,
    }
}
