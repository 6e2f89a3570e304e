//! Implementations that live in this process, the reference among them, and the adapter loop around
//! one.

use std::io::{self, BufWriter, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use moconform_reference::{Encoding, Spec};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::ops::{self, Refusal, Request};
use crate::protocol::{HELLO, Hello, Line, Lines, REQUEST_BYTES, Rejection, Reply, ReplyLine};

/// Something that answers the suite's requests. [`from_fn`] makes one from a closure.
pub trait Implementation {
    /// Its name and claims.
    fn hello(&self) -> Hello;

    /// Answers one request. A panic counts as an `error` reply and costs that case alone.
    fn answer(&mut self, op: &str, input: &Value) -> Reply;
}

impl<T: Implementation + ?Sized> Implementation for &mut T {
    fn hello(&self) -> Hello {
        (**self).hello()
    }

    fn answer(&mut self, op: &str, input: &Value) -> Reply {
        (**self).answer(op, input)
    }
}

/// An implementation that claims `hello` and gives each operation's name and input to `answer`.
pub fn from_fn(hello: Hello, answer: impl FnMut(&str, &Value) -> Reply) -> impl Implementation {
    struct Closure<F>(Hello, F);

    impl<F: FnMut(&str, &Value) -> Reply> Implementation for Closure<F> {
        fn hello(&self) -> Hello {
            self.0.clone()
        }

        fn answer(&mut self, op: &str, input: &Value) -> Reply {
            self.1(op, input)
        }
    }

    Closure(hello, answer)
}

/// The reference implementation. It claims everything.
///
/// ```
/// use moconform::{Implementation, Reference, Reply, json};
///
/// let input = json!({"spec": "andsf-r9", "leaf": "GERAN_CI", "bits": "0000000000000101"});
/// assert_eq!(Reference.answer("cell.check", &input), Reply::Ok(json!({"value": 5})));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Reference;

impl Implementation for Reference {
    fn hello(&self) -> Hello {
        Hello::new("moconform-reference", env!("CARGO_PKG_VERSION"))
            .specs(Spec::ALL)
            .ops(ops::all().map(|op| op.name))
            .encodings(Encoding::ALL)
    }

    fn answer(&mut self, op: &str, input: &Value) -> Reply {
        let (op, spec) = match (ops::find(op), input["spec"].as_str()) {
            (Err(unknown), _) => return Reply::Unsupported(unknown),
            (_, None) => return Reply::Error("the input has no string `spec`".into()),
            (Ok(op), Some(spec)) => (op, op.spec(spec)),
        };
        let input = match spec {
            Ok(spec) => op.input(spec, input.clone()).map_err(Refusal::BadRequest),
            Err(other) => return Reply::Unsupported(other),
        };
        match input.and_then(|input| (op.answer)(&input)) {
            Ok(answers) => Reply::Ok(answers.choice.to_json()),
            Err(Refusal::BadRequest(cause)) => {
                Reply::Error(format!("not an input of {}: {cause}", op.name))
            }
            Err(Refusal::Invalid(findings)) => Reply::Reject(findings.first().map_or_else(
                Rejection::default,
                |first| Rejection {
                    code: Some(first.code.to_string()),
                    path: first.path.as_deref().map(str::to_owned),
                    message: Some(first.message.to_string()),
                },
            )),
        }
    }
}

/// Asks `implementation`, and turns a panic into an `error` reply.
pub(crate) fn ask(implementation: &mut impl Implementation, request: &Request) -> Reply {
    ask_json(implementation, request.op.name, &json!(*request.input))
}

fn ask_json(implementation: &mut impl Implementation, op: &str, input: &Value) -> Reply {
    catch_unwind(AssertUnwindSafe(|| implementation.answer(op, input))).unwrap_or_else(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or_else(|| payload.downcast_ref::<&str>().copied());
        Reply::Error(format!("panicked: {}", message.unwrap_or("no message")))
    })
}

/// Makes `implementation` an adapter: answers each line of `input` on `output`, until the input
/// ends.
///
/// ```
/// let mut output = Vec::new();
/// moconform::serve(moconform::Reference, &b"not JSON\n"[..], &mut output)?;
/// assert!(output.starts_with(br#"{"id":null,"error":"#));
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn serve(
    mut implementation: impl Implementation,
    input: impl Read,
    output: impl Write,
) -> io::Result<()> {
    let mut lines = Lines::new(input, REQUEST_BYTES);
    let mut output = BufWriter::with_capacity(16 << 10, output);
    loop {
        if !lines.has_line() {
            output.flush()?;
        }
        let (id, reply) = match lines.read()? {
            None => return output.flush(),
            Some(Line::Blank) => continue,
            Some(Line::Whole(line) | Line::Unended(line)) => answer_line(&mut implementation, line),
            Some(Line::TooLong) => (
                Value::Null,
                Reply::Error(format!(
                    "past the limit of {REQUEST_BYTES} bytes in a request"
                )),
            ),
        };
        serde_json::to_writer(
            &mut output,
            &ReplyLine {
                id: &id,
                reply: &reply,
            },
        )?;
        output.write_all(b"\n")?;
    }
}

/// A request with any members, so that the reply to a faulty one still carries its id.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Received {
    id: Value,
    op: Value,
    input: Value,
}

fn answer_line(implementation: &mut impl Implementation, line: &[u8]) -> (Value, Reply) {
    let malformed = |cause: &str| Reply::Error(format!("malformed request: {cause}"));
    let request: Received = match serde_json::from_slice(line) {
        _ if !line.starts_with(b"{") => {
            return (Value::Null, malformed("the line is not a JSON object"));
        }
        Err(error) => return (Value::Null, malformed(&error.to_string())),
        Ok(request) => request,
    };
    let reply = match request.op.as_str() {
        _ if request.id.is_null() => malformed("it has no `id`"),
        None => malformed("`op` has to be a string"),
        Some(HELLO) => Reply::Ok(json!(implementation.hello())),
        Some(_) if !request.input.is_object() => malformed("`input` has to be an object"),
        Some(op) => ask_json(implementation, op, &request.input),
    };
    (request.id, reply)
}
