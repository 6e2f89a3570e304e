//! What a wrong answer is about. It tells one fault of an operation from another.

use std::collections::BTreeSet;

use moconform_reference::schema::{self, NodeDef};
use moconform_reference::{Features, Spec};
use serde_json::Value;

use crate::generate::FuzzCase;
use crate::input::Input;
use crate::members::{visit, visit_mut};

/// In front of a list's name, this stands for a second item in that list.
const SEVERAL: &str = "several-";

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Subject {
    /// The node that is faulty, or the leaf that is asked for.
    named: Option<String>,
    /// The innermost nodes that the tree need not have. In a shrunk case the failure needs them.
    needed: BTreeSet<String>,
}

impl Subject {
    pub(crate) fn of(case: &FuzzCase) -> Self {
        let mut subject = Self {
            named: named_node(case),
            needed: BTreeSet::new(),
        };
        // A tree with a fault is about that fault, whatever else it holds.
        let tree = case.source.tree().filter(|_| case.fault.is_none());
        if let Some((tree, schema)) = tree.zip(schema::of(case.source.spec)) {
            let root = schema.root();
            add_needed(root, &tree[root.name()], &mut subject.needed);
            // These are what the operation is asked about, so every failure needs them.
            let lists = root.children().iter().filter(|_| case.form.op.decides);
            lists.for_each(|list| _ = subject.needed.remove(list.name()));
        }
        subject
    }

    /// The leaves among its nodes.
    pub(crate) fn leaves(&self, spec: Spec) -> Vec<String> {
        let all = schema::of(spec).map(|schema| schema.root().leaves(&Features::new()));
        let own = self
            .needed
            .iter()
            .filter(|name| all.as_ref().is_some_and(|all| all.contains(name.as_str())));
        own.cloned().collect()
    }

    /// Its leaves, and those that `input` has inside its other nodes.
    pub(crate) fn leaves_in(&self, input: &Input) -> Vec<String> {
        let mut leaves = self.leaves(input.spec);
        let mut add_inner = |name: &str, node: &Value| {
            if self.needed.contains(name) {
                visit("", node, &mut |inner, value| {
                    let is_leaf = !value.is_array() && !value.is_object() && !inner.is_empty();
                    leaves.extend(is_leaf.then(|| inner.to_owned()));
                });
            }
        };
        (input.tree().into_iter()).for_each(|tree| visit("", tree, &mut add_inner));
        leaves
    }

    /// What may be taken out of it, the most telling first: its second items, all, and each node.
    pub(crate) fn parts(&self) -> Vec<Self> {
        let part = |needed| Self {
            needed,
            named: self.named.clone(),
        };
        let second_items = self.needed.iter().filter(|name| name.starts_with(SEVERAL));
        let mut parts = vec![part(second_items.cloned().collect()), self.clone()];
        parts.extend(self.needed.iter().map(|name| part([name.clone()].into())));
        parts.dedup();
        parts
    }

    pub(crate) fn in_words(&self) -> String {
        let each = self
            .needed
            .iter()
            .map(|name| match name.strip_prefix(SEVERAL) {
                Some(list) => format!("a second item of {list}"),
                None => name.clone(),
            });
        Vec::from_iter(each).join(" with ")
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.named.is_none() && self.needed.is_empty()
    }

    /// `name` with the subject as a further part, such as `TimeStart+TimeStop`.
    pub(crate) fn appended_to(&self, name: &str) -> String {
        let parts = Vec::from_iter(self.named.iter().chain(&self.needed).map(String::as_str));
        match parts.join("+") {
            subject if subject.is_empty() => name.to_owned(),
            subject => format!("{name}/{subject}"),
        }
    }

    /// Whether it is the named node alone, and `case` names the same.
    pub(crate) fn is_all_of(&self, case: &FuzzCase) -> bool {
        self.needed.is_empty() && self.named.is_some() && self.named == named_node(case)
    }

    /// Takes the needed nodes out of `input`, which is that of `case` or what is left of it. Says
    /// whether it had all of them; if not, it stays as it is.
    pub(crate) fn take_out_of(&self, case: &FuzzCase, input: &mut Input) -> bool {
        let Some(tree) = input.tree_mut() else {
            return false;
        };
        let (mut rest, mut taken) = (tree.clone(), BTreeSet::new());
        for name in &self.needed {
            if take_out(&mut rest, name) {
                taken.insert(name.clone());
            }
        }
        let had_all = !taken.is_empty() && taken == self.needed && self.named == named_node(case);
        if had_all {
            *tree = rest;
        }
        had_all
    }
}

/// The name is a part of a failure's name, so it is kept to what a list can hold.
fn named_node(case: &FuzzCase) -> Option<String> {
    let faulty = case.fault.as_ref().and_then(|fault| fault.path.as_deref());
    let path = faulty.or_else(|| case.source.text("leaf"))?;
    let name = path.rsplit('/').next()?;
    Some(name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', "_"))
}

/// Returns whether anything was added.
fn add_needed(def: &NodeDef, node: &Value, needed: &mut BTreeSet<String>) -> bool {
    let mut has_any = false;
    let items = node.as_array().or_else(|| node["@items"].as_array());
    if let Some((item_def, items)) = def.item().zip(items) {
        if items.len() > 1 {
            needed.insert(format!("{SEVERAL}{}", def.name()));
            has_any = true;
        }
        (items.iter()).for_each(|item| has_any |= add_needed(item_def, item, needed));
    }
    for child_def in def.children() {
        let Some(child) = node.get(child_def.name()) else {
            continue;
        };
        if add_needed(child_def, child, needed) {
            has_any = true;
        } else if !child_def.occurrence().is_required() {
            needed.insert(child_def.name().to_owned());
            has_any = true;
        }
    }
    has_any
}

/// Returns whether `tree` had it.
fn take_out(tree: &mut Value, needed: &str) -> bool {
    let Some(list) = needed.strip_prefix(SEVERAL) else {
        return remove_throughout(tree, needed);
    };
    let mut had_several = false;
    visit_mut("", tree, &mut |member, node| {
        if let Some(items) = node.as_array_mut().filter(|_| member == list) {
            had_several |= items.len() > 1;
            items.truncate(1);
        }
    });
    had_several
}

/// A node that this leaves empty goes too, since an empty node means something of its own.
fn remove_throughout(node: &mut Value, name: &str) -> bool {
    let mut has_removed = false;
    match node {
        Value::Array(items) => items.retain_mut(|item| survives(item, name, &mut has_removed)),
        Value::Object(members) => {
            has_removed = members.shift_remove(name).is_some();
            members.retain(|_, member| survives(member, name, &mut has_removed));
        }
        _ => {}
    }
    has_removed
}

fn survives(node: &mut Value, name: &str, has_removed: &mut bool) -> bool {
    if !remove_throughout(node, name) {
        return true;
    }
    *has_removed = true;
    match node {
        Value::Array(items) => !items.is_empty(),
        Value::Object(members) => members.keys().any(|member| !member.starts_with('@')),
        _ => true,
    }
}
