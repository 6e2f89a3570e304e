//! A DM client with other status codes and spellings, no Add, Delete or chunks, fixed properties,
//! and the least of Atomic and TNDS.

use moconform::{Reply, Value, json};

use super::Temper;
use super::binary::plainly_spelled;
use crate::request::Request;
use crate::tree::{each_text, members};

const OK: u64 = 200;
const NOT_EXECUTED: u64 = 215;
const FORBIDDEN: u64 = 403;
const NOT_FOUND: u64 = 404;
const NOT_ALLOWED: u64 = 405;
const NOT_SUPPORTED: u64 = 406;
const TOO_LARGE: u64 = 413;
const NO_PERMISSION: u64 = 425;
const FAILED: u64 = 500;

const DEVICE_ROOT: &str = "<LocURI>.</LocURI>";

/// The name and content of each element directly in well-formed `xml` that is written as a pair of
/// plain tags.
fn children(mut xml: &str) -> Vec<(&str, &str)> {
    let mut found = Vec::new();
    while let Some((name, rest)) = xml.split_once('<').and_then(|(_, tag)| tag.split_once('>')) {
        let (open, close) = (format!("<{name}>"), format!("</{name}>"));
        let is_own = |&end: &usize| {
            rest[..end].matches(&open).count() == rest[..end].matches(&close).count()
        };
        let end = rest.match_indices(&close).map(|(end, _)| end).find(is_own);
        found.extend(end.map(|end| (name, &rest[..end])));
        xml = &rest[end.map_or(0, |end| end + close.len())..];
    }
    found
}

fn commands(xml: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    children(xml)
        .into_iter()
        .filter(|(name, _)| *name != "Status")
        .filter_map(|(name, content)| {
            let id = children(content)
                .into_iter()
                .find(|(child, _)| *child == "CmdID")?
                .1;
            Some((name, id.trim(), content))
        })
}

/// Whether a command sets a value without both its Format and its Type.
fn lacks_meta(command: &str) -> bool {
    command.contains("<Data>") && !(command.contains("Format>") && command.contains("Type>"))
}

/// An Item of Results without `./`, and with some flags as words.
fn respelled((source, data): (&str, &Value)) -> (String, Value) {
    let is_flag = source.ends_with("/Roaming") || source.ends_with("/Keep_Alive_Enabled");
    let data = match data.as_str() {
        Some(digit @ ("0" | "1")) if is_flag => json!((digit == "1").to_string()),
        _ => data.clone(),
    };
    (source.trim_start_matches("./").into(), data)
}

struct Client<'a> {
    request: &'a Request,
    temper: Temper,
    /// The message before and after the content of SyncBody.
    frame: (&'a str, &'a str),
    tree: Value,
    statuses: Value,
    results: Value,
}

impl Client<'_> {
    fn mark_all(&mut self, xml: &str, status: u64) {
        for (_, id, content) in commands(xml) {
            self.statuses[id] = json!(status);
            self.mark_all(content, status);
        }
    }

    /// Runs the commands up to the first that fails, whose status it gives.
    fn run_group(&mut self, xml: &str, is_atomic: bool) -> u64 {
        self.mark_all(xml, NOT_EXECUTED);
        let mut statuses = commands(xml).map(|(name, id, content)| {
            let is_banned = is_atomic && matches!(name, "Atomic" | "Get");
            let status = if is_banned {
                FAILED
            } else {
                self.run(name, content)
            };
            self.statuses[id] = json!(status);
            status
        });
        statuses.find(|status| *status != OK).unwrap_or(OK)
    }

    fn run_atomic(&mut self, xml: &str) -> u64 {
        if self.temper == Temper::Idle {
            return NOT_SUPPORTED;
        }
        let before = self.tree.clone();
        if self.run_group(xml, true) == OK {
            return OK;
        }
        self.tree = before;
        for (_, id, _) in commands(xml) {
            if self.statuses[id] == OK {
                self.statuses[id] = json!(NOT_EXECUTED);
            }
        }
        FAILED
    }

    /// Has the reference run one command. If any Item fails, none stays.
    fn run_single(&mut self, name: &str, content: &str) -> u64 {
        let reply = self.request.with_input(|input| {
            input["commands"] = json!(format!(
                "{}<SyncBody><{name}>{content}</{name}></SyncBody>{}",
                self.frame.0, self.frame.1
            ));
            (input["encoding"], input["document"]) = (json!("json"), json!(self.tree.to_string()));
        });
        let Reply::Ok(answer) = reply else {
            return FAILED;
        };
        match members(&answer["statuses"])
            .find_map(|(_, status)| status.as_u64())
            .unwrap()
        {
            OK => {
                self.tree = answer["tree"].clone();
                for (id, items) in members(&answer["results"]) {
                    self.results[id] = members(items).map(respelled).collect();
                }
                OK
            }
            NOT_FOUND if name == "Get" => FAILED,
            415 => 400,
            NOT_SUPPORTED if name == "Get" => NOT_SUPPORTED,
            412 | NOT_SUPPORTED => FAILED,
            status => status,
        }
    }

    /// A vendor may offer more than Get on the object's Name.
    fn rename(&mut self, content: &str) -> Option<u64> {
        let (root, object) = self.tree.as_object_mut()?.iter_mut().next()?;
        let data = content
            .split_once(&format!("{root}/Name</LocURI>"))?
            .1
            .split_once("<Data>")?
            .1;
        *object.get_mut("Name")? = json!(data.split_once("</Data>")?.0);
        Some(OK)
    }

    fn run(&mut self, name: &str, content: &str) -> u64 {
        match name {
            "Delete" if content.contains(DEVICE_ROOT) => NOT_ALLOWED,
            "Add" | "Delete" if content.contains("?prop=") => NOT_ALLOWED,
            "Replace" if content.contains("?prop=ACL") || content.contains("?prop=Name") => {
                match self.temper {
                    Temper::Idle => NO_PERMISSION,
                    Temper::Eager => NOT_ALLOWED,
                }
            }
            "Replace" if content.contains("<MoreData/>") => TOO_LARGE,
            "Get" if content.contains("?list=") => NOT_SUPPORTED,
            // It answers an abort, and shows what it is asked to.
            "Alert" => OK,
            "Add" if self.temper == Temper::Idle => NOT_SUPPORTED,
            "Delete" if self.temper == Temper::Idle => FORBIDDEN,
            "Add" | "Delete" => FAILED,
            "Get" if content.contains(DEVICE_ROOT) => NO_PERMISSION,
            "Replace" if content.contains("/UE_Location/") && content.contains("/HESSID<") => {
                NOT_ALLOWED
            }
            "Replace" if lacks_meta(content) => 400,
            "Atomic" => self.run_atomic(content),
            "Sequence" => {
                self.run_group(content, false);
                OK
            }
            _ if content.contains("MgmtTree") && self.request.text("spec") != "andsf-r12" => 415,
            _ => self
                .rename(content)
                .unwrap_or_else(|| self.run_single(name, content)),
        }
    }
}

pub(super) fn apply(request: &Request, temper: Temper) -> Reply {
    // The reference says whether the message can be read at all.
    request.with_answer(|answer| {
        let message = plainly_spelled(request.text("commands"));
        let (head, rest) = message.split_once("<SyncBody>").unwrap();
        let (body, tail) = rest.split_once("</SyncBody>").unwrap();
        let mut client = Client {
            request,
            temper,
            frame: (head, tail),
            tree: request.tree().clone(),
            statuses: json!({}),
            results: json!({}),
        };
        let mut commands = Vec::from_iter(commands(body));
        // Protocol 8: the order is free outside Sequence and Atomic.
        if temper == Temper::Eager {
            commands.sort_by_key(|(name, ..)| *name == "Get");
        }
        for (name, id, content) in commands {
            client.statuses[id] = json!(client.run(name, content));
        }
        *answer = json!({
            "statuses": client.statuses, "results": client.results, "tree": client.tree
        });
    })
}

/// A bare Alert, whose source has no `./` and whose Meta has a MetInf. Only the request for all
/// comes in a whole package, since a case has to see one.
pub(super) fn alert(request: &Request) -> Reply {
    if request.text("request") == "all" {
        return request.reference();
    }
    request.with_answer(|answer| {
        each_text(answer, "message", |message| {
            let mut alerts = message
                .split("<Alert>")
                .filter_map(|rest| Some(rest.split_once("</Alert>")?.0));
            let generic = alerts.find(|alert| alert.contains(">1226<")).unwrap();
            format!(
                "<Alert>{}</Alert>",
                generic
                    .replace("<LocURI>./", "<LocURI>")
                    .replace("<Meta>", "<Meta><MetInf xmlns=\"syncml:metinf\">")
                    .replace("</Meta>", "</MetInf></Meta>")
            )
        });
    })
}
