//! The operations that take the header apart by its grammar alone.

use moconform_reference::pani::{self, Rules, Spelling};
use moconform_reference::{Reading, Readings};

use super::HeaderValue;
use crate::draw::header;
use crate::ops::declare::*;

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct ParsedHeader {
    /// The items of the comma-separated list, in order.
    entries: Vec<ParsedEntry>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct ParsedEntry {
    /// The access type or class: any token.
    access: String,
    /// Every parameter, in any order, repeated ones too.
    params: Vec<ParsedParameter>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
struct ParsedParameter {
    /// The name.
    name: String,
    /// The value without its quotes and escapes; an IPv6 address keeps its brackets. Null for a
    /// flag.
    #[serde(deserialize_with = "nullable")]
    value: Option<String>,
}

impl ParsedHeader {
    fn of(parsed: &[pani::ParsedEntry<'_>], spelling: Spelling) -> Self {
        let entries = parsed.iter().map(|entry| ParsedEntry {
            access: entry.access.into(),
            params: (entry.parameters.iter())
                .map(|found| ParsedParameter {
                    name: found.name.into(),
                    value: spelling.of(found),
                })
                .collect(),
        });
        Self {
            entries: entries.collect(),
        }
    }
}

fn distinct<T: PartialEq>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for one in all {
        if !kept.contains(&one) {
            kept.push(one);
        }
    }
    kept
}

/// The entries of all `values`, and the readings on which they parse.
fn parse_all(
    rules: Rules,
    values: &[String],
) -> Result<(Vec<pani::ParsedEntry<'_>>, Readings), Refusal> {
    let (mut entries, mut readings) = (Vec::new(), Readings::NONE);
    for value in values {
        let parsed = rules.parse(value).map_err(Refusal::from_faults)?;
        readings |= Readings::from(parsed.readings) | rules.reading_on_known_parameters(value);
        entries.extend(parsed.entries);
    }
    Ok((entries, readings))
}

fn parsed_headers(rules: Rules, values: &[String]) -> Result<Answers<ParsedHeader>, Refusal> {
    let (entries, readings) = parse_all(rules, values)?;
    let allowed = Spelling::all().map(|spelling| ParsedHeader::of(&entries, spelling));
    Ok(Answers::any_of(distinct(allowed)).relying_on(readings))
}

pub(super) struct Parse;

impl Operation for Parse {
    const NAME: &str = "pani.parse";
    const SUMMARY: &str = "Takes a header value apart by the grammar alone: no access or parameter \
        is held to its coding rule. Names compare without case; values compare exactly, or all \
        unquoted ones in lower case, and parameters in any order. A quoted value may keep its \
        escapes, or its quotes and escapes.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::value;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = HeaderValue;
    type Output = ParsedHeader;

    fn answer(input: &Input, members: HeaderValue) -> Result<Answers<ParsedHeader>, Refusal> {
        parsed_headers(Rules::of(input.spec), &[members.value])
    }

    fn normalize(header: &mut ParsedHeader) {
        for entry in &mut header.entries {
            entry.access.make_ascii_lowercase();
            entry
                .params
                .iter_mut()
                .for_each(|parameter| parameter.name.make_ascii_lowercase());
            entry.params.sort_unstable();
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct InMessage {
    /// A whole SIP request or response, with CRLF.
    message: String,
}

impl InMessage {
    pub(super) fn parsed(&self, rules: Rules) -> Result<Answers<ParsedHeader>, Refusal> {
        let values = rules.values_in(&self.message)?;
        // RFC 3261 7.3.1 lets a header repeat only if its value is a list.
        let is_repeated = rules == Rules::CELLULAR && values.len() > 1;
        Ok(parsed_headers(rules, &values)?
            .relying_on(is_repeated.then_some(Reading::CNI_SEVERAL_VALUES)))
    }
}

impl Operation for InMessage {
    const NAME: &str = "pani.message";
    const SUMMARY: &str = "Finds every P-Access-Network-Info line of a SIP message, whatever the \
        letter case of its name and however it is folded, and takes the values apart as \
        `pani.parse` does. Without such a line there is no entry.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::message;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = ParsedHeader;

    fn answer(input: &Input, members: Self) -> Result<Answers<ParsedHeader>, Refusal> {
        members.parsed(Rules::of(input.spec))
    }

    fn normalize(header: &mut ParsedHeader) {
        Parse::normalize(header);
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Lookup {
    /// The access type or class of the first entry.
    access: String,
    /// That entry's `utran-cell-id-3gpp`, without quotes, or null.
    #[serde(deserialize_with = "nullable")]
    utran_cell_id: Option<String>,
}

impl Operation for Lookup {
    const NAME: &str = "pani.lookup";
    const SUMMARY: &str = "Finds the access and the cell id of the first entry, by the grammar \
        alone. It is for tools that expose just these two. The access compares without case, the \
        cell id as in `pani.parse`.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::value;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = HeaderValue;
    type Output = Self;

    fn answer(input: &Input, members: HeaderValue) -> Result<Answers<Self>, Refusal> {
        let values = [members.value];
        let (entries, readings) = parse_all(Rules::of(input.spec), &values)?;
        let entry = &entries[0];
        let parameters = entry.parameters.iter();
        let cells =
            parameters.filter(|found| found.name.eq_ignore_ascii_case("utran-cell-id-3gpp"));
        // Nothing says which of a repeated parameter counts.
        let mut cells =
            distinct(cells.flat_map(|cell| Spelling::all().map(move |spelling| spelling.of(cell))));
        if cells.is_empty() {
            cells.push(None);
        }
        let answers = Answers::any_of(cells).map(|cell| Self {
            access: entry.access.into(),
            utran_cell_id: cell,
        });
        Ok(answers.relying_on(readings))
    }

    fn normalize(lookup: &mut Self) {
        lookup.access.make_ascii_lowercase();
    }
}
