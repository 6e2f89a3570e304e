//! The words that a fuzzer splices into a target's inputs.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::Spec;
use moconform_reference::schema::{self, Kind, NodeDef, Values};

use super::seeds::Seeds;

/// libFuzzer passes over longer words.
const WORD_BYTES: usize = 64;
const XML: &[&str] = &[
    "<![CDATA[",
    "]]>",
    "<!--",
    "-->",
    "<!DOCTYPE a>",
    "<?a?>",
    "&amp;",
    "&#x20;",
    "&#13;",
    "<a/>",
    "\u{E9}",
];
const JSON: &[&str] = &[
    "\\u0000",
    "\\ud83d\\ude00",
    "null",
    "true",
    "-0",
    "1e9",
    "[]",
    "{}",
    "\"@items\":",
    "\u{E9}",
];
const TEXT: &[&str] = &["\r\n ", "\\\"", "=\"\"", "[::1]", "\u{E9}"];

/// The dictionary in libFuzzer's format: pieces of syntax, the node tables, and the seeds' common
/// words.
pub(super) fn of(format: &str, seeds: &Seeds) -> String {
    let (syntax, has_nodes) = match format {
        "json" => (JSON, true),
        "replies" => (JSON, false),
        "header" | "server-name" | "sip-log" => (TEXT, false),
        _ => (XML, true),
    };
    let mut words = common_words(seeds);
    words.extend(syntax.iter().map(|piece| piece.as_bytes()));
    for table in Spec::ALL
        .iter()
        .filter_map(|&spec| schema::of(spec))
        .filter(|_| has_nodes)
    {
        words.insert(table.id().as_bytes());
        add_nodes(table.root(), &mut words);
    }
    words
        .into_iter()
        .filter(|word| (1..=WORD_BYTES).contains(&word.len()))
        .map(line)
        .collect()
}

fn add_nodes(node: &NodeDef, words: &mut BTreeSet<&[u8]>) {
    let values = match node.kind() {
        Kind::Leaf(Values::Syntax(syntax)) => syntax.examples(),
        Kind::Leaf(Values::OneOf(values)) => values,
        _ => &[],
    };
    words.extend(
        values
            .iter()
            .copied()
            .chain([node.name()])
            .map(str::as_bytes),
    );
    node.children()
        .iter()
        .chain(node.item())
        .for_each(|child| add_nodes(child, words));
}

/// Words in several seeds: a container's element names, a header's accesses and parameters.
fn common_words(seeds: &Seeds) -> BTreeSet<&[u8]> {
    let mut counts = BTreeMap::new();
    for seed in seeds {
        let words = seed.split(|byte| !byte.is_ascii_alphanumeric() && !b"-_".contains(byte));
        for word in words.filter(|word| word.len() > 2).collect::<BTreeSet<_>>() {
            *counts.entry(word).or_insert(0) += 1;
        }
    }
    counts
        .into_iter()
        .filter(|(_, count)| *count > 1)
        .map(|(word, _)| word)
        .collect()
}

fn line(word: &[u8]) -> String {
    format!(
        "\"{}\"\n",
        word.iter().copied().map(escape).collect::<String>()
    )
}

fn escape(byte: u8) -> String {
    match byte {
        b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\x{byte:02X}"),
    }
}
