//! A DDF against a node table. The table is a minimal set, so more nodes and access types are no
//! fault.

use super::annex::{self, Aspect};
use super::read::{Choice, Described, LAYOUT, read};
use super::{access_types, format_name, occurrence_name};
use crate::finding::quoted;
use crate::schema;
use crate::table::{NodeDef, Schema};
use crate::tree::{EXT, NAME, Trail};
use crate::{Code, Finding, Reading, Span, Spec};

/// How a DDF stands to the standard.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Checked {
    /// The release that it was compared with.
    pub spec: Spec,
    /// Every difference, in the order of the text.
    pub findings: Vec<Finding>,
    /// The number of its nodes that the release does not have.
    pub further_nodes: usize,
}

/// Checks a DDF against `spec`, or else against the release that it differs from least.
pub fn check(text: &str, spec: Option<Spec>) -> Result<Checked, Finding> {
    let mut remarks = Vec::new();
    let nodes = read(text, &mut remarks)?;
    let best = schemas(spec)
        .filter_map(|schema| Comparison::of(&nodes, schema))
        .min_by_key(|comparison| comparison.distance);
    let Some(Comparison { mut checked, .. }) = best else {
        let mut known: Vec<_> = schemas(spec).map(|schema| schema.root().name()).collect();
        known.dedup();
        let message = format!(
            "the DDF describes {}; expected one of {}",
            quoted(&nodes[0].name),
            known.join(", ")
        );
        return Err(Finding::error(Code::UnknownMo, LAYOUT, message).at(nodes[0].span));
    };
    checked.findings.extend(remarks);
    checked.findings.sort_by_key(|finding| finding.span);
    Ok(checked)
}

struct Comparison {
    checked: Checked,
    /// The nodes that only one side has, and the properties that differ.
    distance: usize,
}

impl Comparison {
    fn of(nodes: &[Described<'_>], schema: &Schema) -> Option<Self> {
        let root = schema.root();
        let node = find_root(nodes, schema)?;
        let mut this = Self {
            checked: Checked {
                spec: schema.spec(),
                findings: Vec::new(),
                further_nodes: 0,
            },
            distance: 0,
        };
        let trail = Trail::TOP.to(root.name());
        // Where the root stands, its name and how often it occurs are the vendor's to choose.
        match root
            .item()
            .filter(|_| !node.children.iter().any(|child| child.name.is_empty()))
        {
            Some(account) => this.node(node, account, &trail.to(account.name()), false),
            None => this.node(node, root, &trail, false),
        }
        Some(this)
    }

    fn node(&mut self, node: &Described<'_>, def: &NodeDef, trail: &Trail<'_>, counts: bool) {
        let missing: Vec<_> = access_types(def)
            .iter()
            .copied()
            .filter(|name| !node.access.names.contains(name))
            .collect();
        if !missing.is_empty() {
            let message = format!("the access types lack {}", missing.join(" and "));
            self.differ(
                def,
                trail,
                Aspect::Lacks(&missing.join(" ")),
                node.access.span.unwrap_or(node.span),
                message,
            );
        }
        let format = stated(&node.format, "not given");
        if format != format_name(def) && (format.as_str(), format_name(def)) != ("b64", "bin") {
            let message = format!(
                "the format is {format}; the clause has {}",
                format_name(def)
            );
            self.differ(
                def,
                trail,
                Aspect::Format(&format),
                node.format.span.unwrap_or(node.span),
                message,
            );
        }
        let occurrence = stated(&node.occurrence, "One");
        // A device may state how many it can hold.
        if counts && occurrence.replace("OrN", "OrMore") != occurrence_name(def) {
            let message = format!(
                "the occurrence is {occurrence}; the standard has {}",
                occurrence_name(def)
            );
            self.differ(
                def,
                trail,
                Aspect::Occurrence(&occurrence),
                node.occurrence.span.unwrap_or(node.span),
                message,
            );
        }
        self.children(node, def, trail);
    }

    fn children(&mut self, node: &Described<'_>, def: &NodeDef, trail: &Trail<'_>) {
        let mut absent: Vec<&NodeDef> = def.item().into_iter().chain(def.children()).collect();
        for child in &node.children {
            let member = if child.name.is_empty() {
                def.item()
            } else {
                def.find(&child.name).map(|(_, member)| member)
            };
            let Some(member) = member else {
                self.checked.further_nodes += child.size();
                self.distance += child.size();
                continue;
            };
            let trail = trail.to(member.name());
            if !child.name.is_empty() && child.name != member.name() {
                let message = format!(
                    "{} is named {} in the clause",
                    quoted(&child.name),
                    member.name()
                );
                self.differ(
                    member,
                    &trail,
                    Aspect::Name(&child.name),
                    child.span,
                    message,
                );
            }
            match absent.iter().position(|&other| std::ptr::eq(other, member)) {
                Some(at) => _ = absent.remove(at),
                None => self.differ(
                    member,
                    &trail,
                    Aspect::Repeated,
                    child.span,
                    format!("{} is described twice", member.name()),
                ),
            }
            self.node(child, member, &trail, true);
        }
        for member in absent {
            self.distance += size(member) - 1;
            self.differ(
                member,
                &trail.to(member.name()),
                Aspect::Absent,
                node.span,
                format!("the DDF lacks {}", member.name()),
            );
        }
    }

    fn differ(
        &mut self,
        def: &NodeDef,
        trail: &Trail<'_>,
        aspect: Aspect<'_>,
        span: Span,
        message: String,
    ) {
        self.distance += 1;
        let path = trail.path();
        let excuse = match aspect {
            Aspect::Name(name) if def.other_names.contains(&name) => Some(Reading::DDF_OTHER_NAMES),
            _ => annex::excuse(self.checked.spec, &path, aspect),
        };
        let finding = match excuse {
            Some(reading) => {
                let message = format!("{message}; the standard's own texts differ here");
                Finding::warning(Code::DdfMismatch, def.clause(), message).by(reading)
            }
            None => Finding::error(Code::DdfMismatch, def.clause(), message),
        };
        self.checked.findings.push(finding.on(path).at(span));
    }
}

fn stated(choice: &Choice<'_>, default: &str) -> String {
    match choice.names[..] {
        [] => default.into(),
        [only] if only.len() <= "ZeroOrMore".len() => only.into(),
        _ => quoted(&choice.names.join(" ")),
    }
}

fn size(def: &NodeDef) -> usize {
    1 + def
        .item()
        .into_iter()
        .chain(def.children())
        .map(size)
        .sum::<usize>()
}

/// The node with the object's name or identifier, or with several of the nodes that only this
/// object has.
fn find_root<'n, 'a>(nodes: &'n [Described<'a>], schema: &Schema) -> Option<&'n Described<'a>> {
    nodes.iter().find(|node| is_root(node, schema)).or_else(|| {
        nodes
            .iter()
            .find_map(|node| find_root(&node.children, schema))
    })
}

/// The table of `spec`, or every table.
fn schemas(spec: Option<Spec>) -> impl Iterator<Item = &'static Schema> {
    Spec::ALL
        .iter()
        .filter(move |&&known| spec.is_none_or(|spec| spec == known))
        .filter_map(|&spec| schema::of(spec))
}

fn is_root(node: &Described<'_>, schema: &Schema) -> bool {
    let root = schema.root();
    let members = root.item().unwrap_or(root);
    let telling = node.children.iter().filter(|child| {
        !matches!(&*child.name, NAME | EXT) && members.child(&child.name).is_some()
    });
    node.object_id == schema.id()
        || root.answers_to(&node.name)
        || (node.object_id.is_empty() && telling.count() >= 3)
}
