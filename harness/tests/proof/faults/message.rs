//! Faults in finding the header in a SIP message.

use moconform::{Implementation, Reference, Reply, json};

use super::{Fault, fault, of, refuses};

const NAME: &str = "P-Access-Network-Info";

fn head(message: &str) -> &str {
    message.split("\r\n\r\n").next().unwrap()
}

fn unfolded(text: &str) -> String {
    text.replace("\r\n ", " ").replace("\r\n\t", " ")
}

fn is_the_name(name: &str) -> bool {
    name.trim_end().eq_ignore_ascii_case(NAME)
}

/// The value of each line of `text` whose name `is_wanted`.
fn values(text: &str, is_wanted: fn(&str) -> bool) -> Vec<String> {
    let lines = text.lines().filter_map(|line| line.split_once(':'));
    let wanted = lines.filter(|(name, _)| is_wanted(name));
    wanted.map(|(_, value)| value.trim().into()).collect()
}

fn sound_values(message: &str) -> Vec<String> {
    values(&unfolded(head(message)), is_the_name)
}

/// Parses the values that `find` takes from the message.
fn finds(name: &'static str, find: impl Fn(&str) -> Vec<String> + 'static) -> Fault {
    fault(name, move |request| {
        let message = request.text("message");
        match find(message) {
            found if found == sound_values(message) => request.reference(),
            found if found.is_empty() => Reply::Ok(json!({"entries": []})),
            found => {
                let input = json!({"spec": request.input["spec"], "value": found.join(",")});
                Reference.answer("pani.parse", &input)
            }
        }
    })
}

fn matches_name(name: &'static str, is_wanted: fn(&str) -> bool) -> Fault {
    finds(name, move |message| {
        values(&unfolded(head(message)), is_wanted)
    })
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let faults = [
        matches_name("header name matched with case", |name| {
            name.trim_end() == NAME
        }),
        matches_name("header name matched by its start", |name| {
            name.get(..NAME.len()).is_some_and(is_the_name)
        }),
        matches_name("space before the colon not passed over", |name| {
            name.eq_ignore_ascii_case(NAME)
        }),
        finds("only the first header line read", |message| {
            sound_values(message).into_iter().take(1).collect()
        }),
        finds("last header line wins", |message| {
            Vec::from_iter(sound_values(message).pop())
        }),
        finds("header lines in reverse order", |message| {
            sound_values(message).into_iter().rev().collect()
        }),
        finds("folded lines not joined", |message| {
            values(head(message), is_the_name)
        }),
        finds("a tab does not fold", |message| {
            values(&head(message).replace("\r\n ", " "), is_the_name)
        }),
        finds("header looked for in the body", |message| {
            values(&unfolded(message), is_the_name)
        }),
        refuses("responses refused", "message", |message| {
            message.starts_with("SIP/")
        }),
    ];
    vec![of("pani.message", faults)]
}
