//! OMA DM Representation 1.2.1 6.6.3: an Atomic runs whole or not at all.

use arbitrary::{Result, Unstructured};
use moconform_reference::{Document, dm};
use serde_json::Value;

use super::generated;

const OK: u16 = 200;
const ROLLED_BACK: u16 = 216;
const NOT_FOUND: u16 = 404;
const ATOMIC_FAILED: u16 = 507;

/// Commands that succeed, in an Atomic whose last one fails, leave no trace: not in the tree, and
/// not in what the same commands do afterwards.
pub fn atomic(data: &[u8]) {
    let mut choices = Unstructured::new(data);
    // The generator takes as many bytes as it finds, so the commands get theirs first.
    let script = choices.bytes(data.len().min(48)).unwrap_or_default();
    let Some(document) = generated::document(&mut choices) else {
        return;
    };
    let tree = document.to_json();
    let Ok(commands) = successful_commands(&document, &tree, &mut Unstructured::new(script)) else {
        return;
    };
    let atomic = format!(
        "<Atomic>{ID}{}{}</Atomic>",
        commands.concat(),
        command("Delete", "./Absent", "")
    );

    let failed = apply(&document, &atomic);
    let statuses: Vec<u16> = failed.statuses.iter().map(|(_, status)| *status).collect();
    assert_eq!(
        statuses,
        [
            vec![ATOMIC_FAILED],
            vec![ROLLED_BACK; commands.len()],
            vec![NOT_FOUND]
        ]
        .concat()
    );
    assert_eq!(failed.tree.to_string(), tree.to_string(), "{atomic}");

    let retried = apply(&document, &(atomic + &commands.concat()));
    assert_eq!(
        retried.tree,
        apply(&document, &commands.concat()).tree,
        "{commands:?}"
    );
}

fn successful_commands(
    document: &Document,
    tree: &Value,
    choices: &mut Unstructured,
) -> Result<Vec<String>> {
    let mut commands = Vec::new();
    for _ in 0..8 {
        let uri = descend(".".into(), tree, choices)?;
        let data = format!(
            "<Data>{}</Data>",
            choices.choose(&["1", "0", "3", "00101", "Cafe", "12:00:00"])?
        );
        let interior = r#"<Meta><Format xmlns="syncml:metinf">node</Format></Meta>"#;
        commands.push(match choices.choose_index(4)? {
            0 => command("Delete", &uri, ""),
            1 => command("Replace", &uri, &data),
            2 => command("Add", &uri, &data),
            _ => command(
                "Add",
                &format!("{uri}/{}", choices.choose(&["new", "Ext", "TimeOfDay"])?),
                interior,
            ),
        });
        if apply(document, &commands.concat())
            .statuses
            .iter()
            .any(|(_, status)| *status != OK)
        {
            commands.pop();
        }
    }
    Ok(commands)
}

/// The URI of a node at or below `uri`, by names that need no escaping.
fn descend(uri: String, node: &Value, choices: &mut Unstructured) -> Result<String> {
    let mut children: Vec<(String, &Value)> = match node {
        Value::Object(members) => members
            .iter()
            .map(|(name, child)| (name.clone(), child))
            .collect(),
        Value::Array(items) => items
            .iter()
            .enumerate()
            .map(|(at, item)| (item_name(at, item), item))
            .collect(),
        _ => Vec::new(),
    };
    children.retain(|(name, _)| {
        name.chars()
            .all(|c| c.is_alphanumeric() || "-_".contains(c))
    });
    // One choice in eight stops at an interior node.
    let choice: u8 = choices.arbitrary()?;
    if children.is_empty() || choice >= 224 {
        return Ok(uri);
    }
    let (name, child) = &children[usize::from(choice) % children.len()];
    descend(format!("{uri}/{name}"), child, choices)
}

/// Stands for a command's CmdID until the message is put together.
const ID: &str = "<CmdID/>";

fn command(verb: &str, uri: &str, content: &str) -> String {
    format!("<{verb}>{ID}<Item><Target><LocURI>{uri}</LocURI></Target>{content}</Item></{verb}>")
}

fn apply(document: &Document, commands: &str) -> dm::Applied {
    let body: String = commands
        .split_inclusive(ID)
        .enumerate()
        .map(|(at, part)| part.replace(ID, &format!("<CmdID>{}</CmdID>", at + 1)))
        .collect();
    let message = format!("<SyncML><SyncHdr/><SyncBody>{body}<Final/></SyncBody></SyncML>");
    dm::apply(document, &message, None).unwrap_or_else(|finding| panic!("{finding}\n{message}"))
}

fn item_name(at: usize, item: &Value) -> String {
    item["@name"]
        .as_str()
        .map_or(format!("item-{}", at + 1), String::from)
}
