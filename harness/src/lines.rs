//! An implementation behind a function from a request line to a reply line.

use serde::Serialize;
use serde_json::Value;

use crate::error::Error;
use crate::implementation::Implementation;
use crate::protocol::{GREETING, Hello, Reply, RequestLine, read_replies};

struct ByLines<F> {
    answer_line: F,
    hello: Hello,
    last_id: u64,
}

/// The implementation that `answer_line` is the adapter of. It gets one request line, without its
/// line break, and returns the reply line. It is asked for its `hello` at once.
///
/// ```
/// use moconform::{Implementation, Value, from_lines, json};
///
/// let hello = json!({"protocol": 1, "name": "acme-ue", "specs": [], "ops": []});
/// let product = from_lines(|line| {
///     let request: Value = serde_json::from_str(line).unwrap();
///     json!({"id": request["id"], "ok": hello}).to_string()
/// })?;
/// assert_eq!(product.hello().name, "acme-ue");
/// # Ok::<(), moconform::Error>(())
/// ```
pub fn from_lines<R: AsRef<[u8]>>(
    mut answer_line: impl FnMut(&str) -> R,
) -> Result<impl Implementation, Error> {
    let reply = exchange(&mut answer_line, &GREETING);
    let hello = Hello::from_reply(&reply)
        .map_err(|cause| Error(format!("the handshake failed: {cause}")))?;
    Ok(ByLines {
        answer_line,
        hello,
        last_id: 0,
    })
}

impl<F: FnMut(&str) -> R, R: AsRef<[u8]>> Implementation for ByLines<F> {
    fn hello(&self) -> Hello {
        self.hello.clone()
    }

    fn answer(&mut self, op: &str, input: &Value) -> Reply {
        self.last_id += 1;
        let id = self.last_id;
        exchange(&mut self.answer_line, &RequestLine { id, op, input })
    }
}

/// A reply that breaks the protocol becomes an `error`.
fn exchange<R: AsRef<[u8]>>(
    answer_line: &mut impl FnMut(&str) -> R,
    line: &RequestLine<'_, impl Serialize>,
) -> Reply {
    let (id, request) = (line.id, serde_json::to_string(line));
    let output = answer_line(&request.expect("a request is plain data"));
    let mut replies = read_replies(&[output.as_ref(), b"\n"].concat());
    let count = replies.len();
    match replies.pop().filter(|_| count == 1) {
        Some(Ok((own, reply))) if own == id => reply,
        Some(Ok((own, _))) => Reply::Error(format!("the reply has the id {own}, not {id}")),
        Some(Err(fault)) => Reply::Error(format!("the reply breaks the protocol: {fault}")),
        None => Reply::Error(format!("the reply has {count} lines, not 1")),
    }
}
