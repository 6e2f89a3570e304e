use crate::BinSpelling;
use crate::container::xml::Writer;
use crate::tree::{Format, Node};

pub(crate) fn write(root: &Node, bin: BinSpelling) -> String {
    let mut xml = Writer::document();
    write_tree(&mut xml, root, bin);
    xml.finish()
}

/// Writes a `MgmtTree` element with `root` as its one node.
pub(crate) fn write_tree(xml: &mut Writer, root: &Node, bin: BinSpelling) {
    xml.parent("MgmtTree", &[("xmlns", "syncml:dmddf1.2")], |xml| {
        xml.leaf("VerDTD", &[], "1.2");
        write_node(xml, root, bin);
    });
}

fn write_node(xml: &mut Writer, node: &Node, bin: BinSpelling) {
    xml.parent("Node", &[], |xml| {
        xml.leaf("NodeName", &[], &node.name);
        if node.is_interior() {
            match &node.object_id {
                Some(id) => xml.parent("RTProperties", &[], |xml| {
                    xml.markup("<Format><node/></Format>");
                    xml.parent("Type", &[], |xml| xml.leaf("DDFName", &[], id));
                }),
                None => {
                    xml.markup("<RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>")
                }
            }
            return node.children.iter().for_each(|child| write_node(xml, child, bin));
        }
        let (value, format) = node.spelled(bin);
        let name = format.dm_name();
        // 6.3.1.13: a leaf has to state its MIME type.
        xml.markup(&format!(
            "<RTProperties><Format><{name}/></Format><Type><MIME>text/plain</MIME></Type></RTProperties>"
        ));
        if format != Format::Null || !value.is_empty() {
            xml.leaf("Value", &[], &value);
        }
    });
}
