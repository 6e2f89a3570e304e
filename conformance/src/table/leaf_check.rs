//! The check of one leaf: its shape, its stated format, then its value.

use super::{Checker, Dialect, NodeDef, ReadValue, Values};
use crate::finding::Problem;
use crate::tree::{Format, Node, Role, Trail};
use crate::{Code, Finding, Reading, bits};

impl Checker<'_> {
    /// Returns whether the leaf stays in the tree.
    pub(super) fn leaf(
        &mut self,
        node: &mut Node,
        def: &NodeDef,
        values: Values,
        above: &Trail<'_>,
    ) -> bool {
        if let Some(message) = self.shape_fault(node, def, values.format()) {
            let finding = Finding::error(Code::WrongFormat, def.clause, message);
            self.report(node, above, finding.by((def.refused_by)("")));
            return true;
        }
        if def.occurrence.repeats() {
            node.role = Role::Repeated;
        }
        if let Some(stated) = self.misstated_format(node, values.format()) {
            let message = format!(
                "the format is given as {stated}; {} is {}",
                def.name,
                values.format().dm_name()
            );
            self.report(
                node,
                above,
                Finding::liberty(Code::WrongFormat, def.clause, message),
            );
        }
        let xml_form = def
            .xml_form_by
            .filter(|_| matches!(self.dialect, Dialect::Xml(_)));
        let Err(problem) = self.read(node, def, values, above) else {
            node.accepted_by = node.accepted_by.or((def.accepted_by)(node)).or(xml_form);
            return true;
        };
        let finding = match (node.value.is_empty(), def.occurrence.is_required()) {
            (false, _) => {
                let reading = problem
                    .reading
                    .or((def.refused_by)(&node.value))
                    .or(xml_form);
                problem.by(reading).error(def.clause)
            }
            (true, true) => Finding::error(
                Code::BadValue,
                def.clause,
                format!("{} is empty; it needs a value", def.name),
            )
            .by((def.refused_by)("")),
            (true, false) => {
                let message = format!("{} is empty, and is read as absent", def.name);
                Finding::liberty(Code::EmptyLeaf, def.clause, message).by(Reading::EMPTY_NODES)
            }
        };
        let stays = finding.is_error();
        let span = node.value_span;
        self.report(node, above, finding.at(span));
        stays
    }

    /// Leaves in `node` as much as could be understood, so that a wrong value converts as the same
    /// wrong value.
    fn read(
        &mut self,
        node: &mut Node,
        def: &NodeDef,
        values: Values,
        above: &Trail<'_>,
    ) -> Result<(), Problem> {
        let format = values.format();
        if node.format == Some(Format::B64) && format != Format::Bits {
            let octets = bits::decode_base64(&node.value)?;
            let text = String::from_utf8(octets)
                .map_err(|_| Problem::new(Code::BadValue, "the Base64 is not UTF-8"))?;
            (node.value, node.format) = (text.into(), Some(format));
        }
        let read = values.read(&node.value, node.format, self.dialect);
        node.format = match (&read, format, self.dialect) {
            (Err(_), Format::Bits, Dialect::Json) if bits::is_hex(&node.value) => Some(format),
            (Err(_), Format::Bits, _) => node
                .format
                .filter(|&stated| stated == Format::B64)
                .or(Some(Format::Bin)),
            _ => Some(format),
        };
        match read? {
            ReadValue::Canonical => {}
            ReadValue::Respelled(text) => node.value = text,
            ReadValue::ByReading(text, reading) => {
                (node.value, node.accepted_by) = (text, Some(reading))
            }
            ReadValue::Tolerated(text, remark) => {
                node.value = text;
                let finding =
                    Finding::liberty(remark.code, def.clause, remark.message).by(remark.reading);
                let span = node.value_span;
                self.report(node, above, finding.at(span));
            }
        }
        values.check_range(&node.value)
    }

    fn shape_fault(&self, node: &Node, def: &NodeDef, format: Format) -> Option<String> {
        let name = def.name;
        if node.is_interior() {
            return Some(format!(
                "{name} is a leaf of format {}, not an interior node",
                format.dm_name()
            ));
        }
        let Dialect::Json = self.dialect else {
            return None;
        };
        let (wanted, json_type) = match format {
            Format::Int => (format, "an integer"),
            Format::Bool => (format, "true or false"),
            Format::Null => (format, "null"),
            _ => (Format::Chr, "a string"),
        };
        match (node.role == Role::Repeated, def.occurrence.repeats()) {
            (true, false) => Some(format!("{name} takes one value, not an array")),
            (false, true) => Some(format!("{name} takes an array of values")),
            _ => (node.format != Some(wanted)).then(|| format!("{name} takes {json_type} in JSON")),
        }
    }

    /// OMA TNDS 6.3.1.11: a format that is given has to be the node's. Base64 may carry any value.
    fn misstated_format(&self, node: &Node, format: Format) -> Option<&'static str> {
        let stated = node
            .format
            .filter(|&stated| stated != Format::B64)?
            .dm_name();
        (matches!(self.dialect, Dialect::Xml(_)) && stated != format.dm_name()).then_some(stated)
    }
}
