//! Reads the lines that an adapter writes.

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::{Line, Lines, REPLY_BYTES, Rejection, Reply};

/// A line of an adapter's standard output.
#[derive(Debug, PartialEq)]
pub(crate) enum Incoming {
    /// A line with an id. The error says how the rest of it breaks the protocol.
    Addressed(u64, Result<Reply, String>),
    /// A line that belongs to no request, described so as to follow "the adapter wrote".
    Stray(String),
}

#[derive(Deserialize)]
struct Members {
    id: Option<Value>,
    #[serde(default, deserialize_with = "present")]
    ok: Option<Value>,
    #[serde(default, deserialize_with = "present")]
    reject: Option<Value>,
    #[serde(default, deserialize_with = "present")]
    unsupported: Option<Value>,
    #[serde(default, deserialize_with = "present")]
    error: Option<Value>,
}

/// A member that is `null` is still there.
fn present<'de, D: Deserializer<'de>>(member: D) -> Result<Option<Value>, D::Error> {
    Value::deserialize(member).map(Some)
}

impl Incoming {
    /// `None` for a blank line, and for the scrap that an adapter leaves when it dies while
    /// writing.
    pub(crate) fn from_line(line: &Line<'_>) -> Option<Self> {
        match line {
            Line::Whole(text) => Some(Self::parse(text)),
            Line::Unended(text) => {
                Some(Self::parse(text)).filter(|line| matches!(line, Self::Addressed(..)))
            }
            Line::TooLong => Some(Self::Stray(format!(
                "a line past the limit of {REPLY_BYTES} bytes in a reply"
            ))),
            Line::Blank => None,
        }
    }

    fn stray(line: &[u8], what: &str) -> Self {
        Self::Stray(format!("a line {what}: {}", excerpt(line)))
    }

    fn parse(line: &[u8]) -> Self {
        let Ok(text) = str::from_utf8(line) else {
            return Self::stray(line, "that is not UTF-8");
        };
        if !text.starts_with('{') {
            return Self::stray(
                line,
                "that is not a JSON object (logs belong on standard error)",
            );
        }
        match serde_json::from_str::<Members>(text) {
            Err(error) => Self::stray(line, &format!("that is not a JSON reply ({error})")),
            Ok(members) => match members.id.as_ref().and_then(whole_number) {
                Some(id) => Self::Addressed(id, members.into_reply()),
                None => Self::stray(line, "without the request's number as its `id`"),
            },
        }
    }
}

/// Languages with one type of number may write 7 as `7.0`.
fn whole_number(id: &Value) -> Option<u64> {
    id.as_u64().or_else(|| {
        id.as_f64()
            .filter(|id| id.fract() == 0.0 && *id >= 0.0)
            .map(|id| id as u64)
    })
}

impl Members {
    fn into_reply(self) -> Result<Reply, String> {
        match (self.ok, self.reject, self.unsupported, self.error) {
            (Some(answer @ Value::Object(_)), None, None, None) => Ok(Reply::Ok(answer)),
            (Some(other), None, None, None) => Err(wrong_type("ok", "an object", &other)),
            (None, Some(reason @ Value::Object(_)), None, None) => Rejection::deserialize(reason)
                .map(Reply::Reject)
                .map_err(|error| {
                    format!("`code`, `path` and `message` in `reject` are strings: {error}")
                }),
            (None, Some(other), None, None) => Err(wrong_type("reject", "an object", &other)),
            (None, None, Some(Value::String(why)), None) => Ok(Reply::Unsupported(why)),
            (None, None, Some(other), None) => Err(wrong_type("unsupported", "a string", &other)),
            (None, None, None, Some(Value::String(what))) => Ok(Reply::Error(what)),
            (None, None, None, Some(other)) => Err(wrong_type("error", "a string", &other)),
            (ok, reject, unsupported, error) => Err(format!(
                "a reply has exactly one of `ok`, `reject`, `unsupported` and `error`; \
                 this one has {}",
                [ok, reject, unsupported, error].iter().flatten().count()
            )),
        }
    }
}

/// The start of someone else's text, short enough for a message.
pub(crate) fn excerpt(text: &[u8]) -> String {
    const SHOWN: usize = 200;
    let start = String::from_utf8_lossy(&text[..text.len().min(SHOWN)]);
    format!("{start}{}", if text.len() > SHOWN { "..." } else { "" })
}

fn wrong_type(member: &str, wanted: &str, value: &Value) -> String {
    let found = excerpt(value.to_string().as_bytes());
    format!("`{member}` has to be {wanted}, not {found}")
}

/// Reads `output` as the harness reads an adapter's, for fuzzing: each line's id and reply, or its
/// fault.
pub fn read_replies(output: &[u8]) -> Vec<Result<(u64, Reply), String>> {
    let (mut lines, mut replies) = (Lines::new(output, REPLY_BYTES), Vec::new());
    while let Ok(Some(line)) = lines.read() {
        replies.extend(Incoming::from_line(&line).map(|incoming| match incoming {
            Incoming::Addressed(id, reply) => reply.map(|reply| (id, reply)),
            Incoming::Stray(what) => Err(what),
        }));
    }
    replies
}

#[cfg(test)]
mod tests {
    use rstest::rstest;
    use serde_json::json;

    use super::*;

    #[rstest]
    #[case("\u{FEFF}{\"id\":7,\"ok\":{},\"took\":3}\r\n\n", Reply::Ok(json!({})))]
    #[case(
        r#"{"id":7.0,"reject":{"code":null,"line":4}}"#,
        Reply::Reject(Rejection::default())
    )]
    #[case(r#"{"unsupported":"later","id":7}"#, Reply::Unsupported("later".into()))]
    fn replies_are_read(#[case] output: &str, #[case] reply: Reply) {
        assert_eq!(read_replies(output.as_bytes()), [Ok((7, reply))]);
    }

    #[rstest]
    #[case(br#"{"id":1}"#, "this one has 0")]
    #[case(br#"{"id":1,"ok":{},"error":null}"#, "this one has 2")]
    #[case(br#"{"id":1,"ok":{},"ok":{}}"#, "duplicate field `ok`")]
    #[case(br#"{"id":1,"ok":[]}"#, "`ok` has to be an object, not []")]
    #[case(br#"{"id":1,"reject":"no"}"#, "`reject` has to be an object")]
    #[case(br#"{"id":1,"reject":{"code":4}}"#, "are strings")]
    #[case(br#"{"id":"1","ok":{}}"#, "without the request's number")]
    #[case(br#"{"id":-1,"ok":{}}"#, "without the request's number")]
    #[case(b"[1,{}]", "not a JSON object")]
    #[case(b"{\"id\":1,\"error\":\"\xFF\"}", "not UTF-8")]
    fn faults_are_named(#[case] line: &[u8], #[case] cause: &str) {
        let fault = read_replies(&[line, b"\n"].concat()).remove(0).unwrap_err();
        assert!(fault.contains(cause), "{fault}");
    }
}
