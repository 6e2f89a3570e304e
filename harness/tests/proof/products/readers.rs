//! Readers of TNDS and CP that know no node table. Only well-formedness is left to the reference.

use moconform::{Implementation, Reference, Reply, Value, json};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::tree::text;

#[derive(Default)]
struct Element {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<Element>,
}

impl Element {
    fn of(tag: &BytesStart<'_>) -> Self {
        let attributes = tag.attributes().flatten().map(|attribute| {
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .unwrap_or_default();
            (attribute.key.0.to_owned(), value.into_owned())
        });
        let name = tag.name().0.rsplit(':').next().unwrap().into();
        Self {
            name,
            attributes: attributes.collect(),
            ..Self::default()
        }
    }

    fn all<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    fn text_of(&self, name: &str) -> Option<&str> {
        self.children
            .iter()
            .find(|child| child.name == name)
            .map(|child| child.text.as_str())
    }

    fn attribute(&self, name: &str) -> &str {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map_or("", |(_, value)| value)
    }
}

fn root_element(input: &Value) -> Option<Element> {
    if matches!(Reference.answer("mo.parse", input), Reply::Reject(why) if why.path.is_none()) {
        return None;
    }
    let mut reader = Reader::from_str(text(&input["document"]));
    let mut open = vec![Element::default()];
    loop {
        let (innermost, event) = (open.last_mut()?, reader.read_event().ok()?);
        match event {
            Event::Start(tag) => open.push(Element::of(&tag)),
            Event::Empty(tag) => innermost.children.push(Element::of(&tag)),
            Event::Text(run) => innermost.text += &run,
            Event::CData(run) => innermost.text += &run,
            Event::GeneralRef(name) => {
                innermost.text += &unescape(&format!("&{};", &*name)).ok()?
            }
            Event::End(_) => {
                let closed = open.pop()?;
                open.last_mut()?.children.push(closed);
            }
            Event::Eof => return open.pop()?.children.pop(),
            _ => {}
        }
    }
}

/// Every interior node becomes an object, and every leaf the text that the document has.
pub(super) fn tnds(input: &Value) -> Reply {
    let Some(root) = root_element(input) else {
        return Reply::reject("not well-formed");
    };
    let mut tree = json!({});
    root.all("Node")
        .for_each(|node| add_node(&mut tree, &[], node));
    Reply::Ok(json!({"tree": tree}))
}

fn add_node(tree: &mut Value, above: &[&str], node: &Element) {
    let mut path = match node.text_of("Path") {
        Some(path) => path
            .split('/')
            .filter(|name| !matches!(*name, "" | "."))
            .collect(),
        None => above.to_vec(),
    };
    path.push(node.text_of("NodeName").unwrap_or_default());
    let mut place = &mut *tree;
    for name in &path {
        if !place.is_object() {
            *place = json!({});
        }
        place = &mut place[name];
    }
    if let Some(value) = node.text_of("Value") {
        *place = value.into();
    }
    node.all("Node")
        .for_each(|child| add_node(tree, &path, child));
}

/// It knows one of the annex's two APPIDs, fills in a default, and gives no AppID or name.
pub(super) fn cp(input: &Value, appid: &str) -> Reply {
    const LEAVES: [&str; 7] = [
        "Name",
        "PDP_ContextOperPref",
        "P-CSCF_Address",
        "Timer_T1",
        "Timer_T2",
        "Timer_T4",
        "Keep_Alive_Enabled",
    ];
    let Some(root) = root_element(input) else {
        return Reply::reject("not well-formed");
    };
    let mut accounts = Vec::new();
    for application in root
        .all("characteristic")
        .filter(|found| parm(found, "APPID") == Some(appid))
    {
        let mut account =
            json!({"Timer_T1": 2000, "ConRefs": [{"ConRef": parm(application, "TO-NAPID")}]});
        for leaf in LEAVES {
            if let Some(value) = parm(application, &leaf.to_ascii_uppercase()) {
                account[leaf] = value.into();
            }
        }
        accounts.push(account);
    }
    Reply::Ok(json!({"tree": {"3GPP_IMS": accounts}}))
}

fn parm<'e>(characteristic: &'e Element, name: &str) -> Option<&'e str> {
    let mut parms = characteristic.all("parm");
    Some(
        parms
            .find(|parm| parm.attribute("name") == name)?
            .attribute("value"),
    )
}
