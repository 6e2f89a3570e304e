use super::{access_types, format_name, occurrence_name};
use crate::container::xml::Writer;
use crate::table::{NodeDef, Schema};

/// The DDF of one release, with the names and properties that its clauses give.
pub fn write(schema: &Schema) -> String {
    let mut xml = Writer::document();
    xml.parent("MgmtTree", &[], |xml| {
        xml.leaf("VerDTD", &[], "1.2");
        write_node(xml, schema.root(), schema);
    });
    xml.finish()
}

fn write_node(xml: &mut Writer, def: &NodeDef, schema: &Schema) {
    // Where the root is a list, each of its items is one instance of the object.
    let typed = std::ptr::eq(def, schema.root().item().unwrap_or(schema.root()));
    xml.parent("Node", &[], |xml| {
        xml.leaf("NodeName", &[], if def.is_item() { "" } else { def.name() });
        xml.parent("DFProperties", &[], |xml| {
            let access: String = access_types(def)
                .iter()
                .map(|name| format!("<{name}/>"))
                .collect();
            xml.markup(&format!("<AccessType>{access}</AccessType>"));
            xml.leaf("Description", &[], &def.clause().to_string());
            xml.markup(&format!("<DFFormat><{}/></DFFormat>", format_name(def)));
            xml.markup(&format!(
                "<Occurrence><{}/></Occurrence>",
                occurrence_name(def)
            ));
            xml.markup(&match (def.is_leaf(), typed) {
                (true, _) => "<DFType><MIME>text/plain</MIME></DFType>".into(),
                (false, true) => format!("<DFType><DDFName>{}</DDFName></DFType>", schema.id()),
                (false, false) => "<DFType><DDFName/></DFType>".into(),
            });
        });
        def.item()
            .into_iter()
            .chain(def.children())
            .for_each(|child| write_node(xml, child, schema));
    });
}
