//! The messages of the adapter protocol: one JSON object a line, each way.

mod lines;
mod reply;
mod schemas;

use std::str::FromStr;

use moconform_reference::andsf::MacSpelling;
use moconform_reference::{BinSpelling, Encoding, Spec, UnknownName};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::input::Input;
use crate::names::{has, texts};
use crate::ops::Request;
pub(crate) use lines::{Line, Lines};
pub use reply::read_replies;
pub(crate) use reply::{Incoming, excerpt};
pub(crate) use schemas::schema_files;

pub(crate) const VERSION: u64 = 1;
pub(crate) const HELLO: &str = "hello";

/// The longest reply line that the harness reads, in bytes.
pub const REPLY_BYTES: usize = 16 << 20;
/// The longest request line that [`crate::serve`] reads: room for the largest document, escaped.
pub(crate) const REQUEST_BYTES: usize = 2 * moconform_reference::limits::DOCUMENT_BYTES;

/// A line from the harness to the adapter.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Request")]
pub(crate) struct RequestLine<'a, I> {
    /// The number that the reply repeats.
    pub(crate) id: u64,
    /// `hello` or an operation.
    pub(crate) op: &'a str,
    /// The operation's input.
    #[schemars(with = "serde_json::Map<String, Value>")]
    pub(crate) input: &'a I,
}

impl<'a> RequestLine<'a, Input> {
    pub(crate) fn of(id: u64, Request { op, input }: &'a Request) -> Self {
        let op = op.name;
        Self { id, op, input }
    }
}

impl<I: Serialize> RequestLine<'_, I> {
    pub(crate) fn append_to(&self, bytes: &mut Vec<u8>) {
        serde_json::to_writer(&mut *bytes, self).expect("a request is plain data");
        bytes.push(b'\n');
    }
}

pub(crate) const GREETING: RequestLine<'_, Greeting> = RequestLine {
    id: 0,
    op: HELLO,
    input: &Greeting { protocol: VERSION },
};

/// The input of `hello`.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Greeting {
    /// The version of the protocol that the harness speaks.
    protocol: u64,
}

/// A line from the adapter to the harness.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Reply")]
pub(crate) struct ReplyLine<'a> {
    /// The id of the request.
    #[schemars(with = "u64")]
    pub(crate) id: &'a Value,
    #[serde(flatten)]
    pub(crate) reply: &'a Reply,
}

/// What an implementation says to one request.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reply {
    /// The answer, which is an object.
    Ok(#[schemars(with = "serde_json::Map<String, Value>")] Value),
    /// The input is not valid.
    Reject(Rejection),
    /// This is not implemented, and why.
    Unsupported(String),
    /// The implementation broke. It never counts as a rejection.
    Error(String),
}

impl Reply {
    /// A rejection without a code or a path.
    pub fn reject(message: impl Into<String>) -> Self {
        Self::Reject(Rejection {
            message: Some(message.into()),
            ..Rejection::default()
        })
    }
}

/// Why an input is not valid. A code or path that the case does not expect is reported, and still
/// passes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Rejection {
    /// A finding code, such as `bad-length`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    /// The node at fault: names joined by `/`, from the root.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// Free text, which is never compared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// Who an implementation is and what it claims. Only claimed cases run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Hello {
    /// The version of the protocol: 1.
    pub protocol: u64,
    /// The implementation's name.
    pub name: String,
    /// The implementation's version.
    #[serde(default)]
    pub version: String,
    /// The specs that it implements.
    pub specs: Vec<String>,
    /// The operations that it answers.
    pub ops: Vec<String>,
    /// The encodings in which it takes documents. Those of WBXML travel as Base64.
    #[serde(default)]
    pub encodings: Vec<String>,
    /// How it wants `bin` leaves spelled in XML: `bits`, `hex`, `b64` (the default) or `b64-left`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bin: Option<String>,
    /// How it wants a BSSID or HESSID spelled in XML: `hex` (the default), `colons` or `hyphens`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mac: Option<String>,
    /// The features that it lacks. `moconform profiles` lists them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub without: Vec<String>,
    /// The only leaves that it keeps, by name or by path, such as `Policy/**`. Absent if it keeps all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub nodes: Option<Vec<String>>,
    /// The only access types and classes that it writes or decodes. Absent if it has all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub access_types: Option<Vec<String>>,
    /// The kinds of product that it is. Reports show these alone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub profiles: Vec<String>,
}

impl Hello {
    /// An implementation that claims nothing yet.
    pub fn new(name: impl Into<String>, version: impl Into<String>) -> Self {
        let (name, version) = (name.into(), version.into());
        Self {
            protocol: VERSION,
            name,
            version,
            specs: vec![],
            ops: vec![],
            encodings: vec![],
            bin: None,
            mac: None,
            without: vec![],
            nodes: None,
            access_types: None,
            profiles: vec![],
        }
    }

    /// Claims these specs and no others.
    pub fn specs(mut self, specs: impl IntoIterator<Item: ToString>) -> Self {
        self.specs = texts(specs);
        self
    }

    /// Claims these operations and no others.
    pub fn ops(mut self, ops: impl IntoIterator<Item: ToString>) -> Self {
        self.ops = texts(ops);
        self
    }

    /// Claims these encodings and no others.
    pub fn encodings(mut self, encodings: impl IntoIterator<Item: ToString>) -> Self {
        self.encodings = texts(encodings);
        self
    }

    /// Asks for this spelling of `bin` leaves.
    pub fn bin(mut self, spelling: impl ToString) -> Self {
        self.bin = Some(spelling.to_string());
        self
    }

    /// Asks for this spelling of a BSSID or HESSID.
    pub fn mac(mut self, spelling: impl ToString) -> Self {
        self.mac = Some(spelling.to_string());
        self
    }

    /// States that it lacks these features, so that no case needs them.
    pub fn without(mut self, features: impl IntoIterator<Item: ToString>) -> Self {
        self.without = texts(features);
        self
    }

    /// States that it keeps only the leaves of these names or paths.
    pub fn nodes(mut self, leaves: impl IntoIterator<Item: ToString>) -> Self {
        self.nodes = Some(texts(leaves));
        self
    }

    /// States that it writes or decodes only these access types and classes.
    pub fn access_types(mut self, accesses: impl IntoIterator<Item: ToString>) -> Self {
        self.access_types = Some(texts(accesses));
        self
    }

    /// States which kinds of product it is.
    pub fn profiles(mut self, profiles: impl IntoIterator<Item: ToString>) -> Self {
        self.profiles = texts(profiles);
        self
    }

    /// Reads the reply to `hello`.
    pub(crate) fn from_reply(reply: &Reply) -> Result<Self, String> {
        let Reply::Ok(answer) = reply else {
            let reply = serde_json::json!(reply).to_string();
            return Err(format!(
                "it has to answer hello with `ok`, but said {}",
                excerpt(reply.as_bytes())
            ));
        };
        // Another version may have other members, so this comes before the shape.
        if let Some(version) = answer
            .get("protocol")
            .filter(|version| **version != VERSION)
        {
            let version = excerpt(version.to_string().as_bytes());
            return Err(format!(
                "it speaks protocol {version}, and this harness speaks protocol {VERSION}"
            ));
        }
        let hello = Self::deserialize(answer)
            .map_err(|error| format!("its hello has the wrong shape: {error}"))?;
        hello.check_spellings()?;
        Ok(hello)
    }

    /// The claimed encodings that can hold a document of `spec`.
    pub(crate) fn encodings_of(&self, spec: Spec) -> Vec<Encoding> {
        let all = Encoding::ALL.iter().copied();
        Vec::from_iter(all.filter(|one| has(&self.encodings, one.as_str()) && one.holds(spec)))
    }

    pub(crate) fn bin_spelling(&self) -> BinSpelling {
        spelling(&self.bin)
            .ok()
            .flatten()
            .unwrap_or(BinSpelling::B64)
    }

    /// `None` for that of canonical JSON.
    pub(crate) fn mac_spelling(&self) -> Option<MacSpelling> {
        spelling(&self.mac)
            .ok()?
            .filter(|&one| one != MacSpelling::Hex)
    }

    pub(crate) fn check_spellings(&self) -> Result<(), String> {
        spelling::<BinSpelling>(&self.bin)?;
        spelling::<MacSpelling>(&self.mac).map(drop)
    }
}

fn spelling<S: FromStr<Err = UnknownName>>(name: &Option<String>) -> Result<Option<S>, String> {
    let parsed = name.as_deref().map(str::parse).transpose();
    parsed.map_err(|error| format!("its hello has an {error}"))
}
