//! One request, and the ways to get a different answer to it out of the reference.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use moconform::{Implementation, Reference, Reply, Value, json};
use moconform_reference::{Document, Encoding, Finding, ReadOptions, schema, wbxml};

use crate::tree::{items, members, text};

pub(crate) struct Request {
    pub(crate) op: String,
    pub(crate) input: Value,
    document: OnceCell<Option<Document>>,
    tree: OnceCell<Value>,
    reference: OnceCell<Reply>,
    leaves: OnceCell<BTreeSet<String>>,
}

/// What a UE answers where the policy chooses no network.
#[derive(Clone, Copy)]
pub(crate) enum Habit {
    ShowsNone,
    TakesFirst,
    TakesLast,
}

impl Habit {
    /// Where the reference too may choose none, a network could be forbidden, so the reply stays.
    pub(crate) fn apply(self, request: &Request, reply: Reply) -> Reply {
        let last = items(&request.input["ue"]["available"])
            .len()
            .checked_sub(1);
        let is_choice = ["andsf.select", "andsf.route"].contains(&&*request.op);
        let network = match self {
            Self::TakesFirst if is_choice => last.and(Some(0)),
            Self::TakesLast if is_choice => last,
            _ => return reply,
        };
        let is_none =
            |reply: &Reply| !matches!(reply, Reply::Ok(answer) if answer["access"].is_u64());
        match reply {
            _ if !is_none(&reply) => reply,
            _ if is_none(&request.reference()) => request.reference(),
            Reply::Ok(mut answer) => {
                answer["access"] = json!(network);
                Reply::Ok(answer)
            }
            _ => Reply::Ok(json!({"access": network})),
        }
    }
}

/// `{}`, or a rejection.
pub(crate) fn accept_if(valid: bool) -> Reply {
    if valid {
        Reply::Ok(json!({}))
    } else {
        Reply::reject("not valid")
    }
}

/// `reply` with the document that it has written, if any, as WBXML.
pub(crate) fn in_wbxml(mut reply: Reply, style: wbxml::Style) -> Reply {
    if let Reply::Ok(answer) = &mut reply
        && let Some(xml) = answer["document"].as_str()
    {
        answer["document"] = BASE64.encode(wbxml::from_xml(xml, style).unwrap()).into();
    }
    reply
}

impl Request {
    pub(crate) fn new(op: &str, input: &Value) -> Self {
        let (document, tree, reference, leaves) = Default::default();
        Self {
            op: op.into(),
            input: input.clone(),
            document,
            tree,
            reference,
            leaves,
        }
    }

    pub(crate) fn text(&self, member: &str) -> &str {
        text(&self.input[member])
    }

    /// `None` when it cannot be read at all.
    pub(crate) fn document(&self) -> Option<&Document> {
        let read = || {
            let [spec, encoding, bin] = ["spec", "encoding", "bin"].map(|member| self.text(member));
            let options =
                ReadOptions::new(spec.parse().ok(), encoding.parse().ok(), bin.parse().ok());
            Document::read(self.text("document"), &options).ok()
        };
        self.document.get_or_init(read).as_ref()
    }

    /// The object that the request is about, or null.
    pub(crate) fn tree(&self) -> &Value {
        let read = || {
            self.tree
                .get_or_init(|| self.document().map(Document::to_json).unwrap_or_default())
        };
        self.input.get("tree").unwrap_or_else(read)
    }

    /// The paths of the leaves in its object.
    pub(crate) fn leaves(&self) -> &BTreeSet<String> {
        self.leaves.get_or_init(|| {
            let schema = schema::of(self.text("spec").parse().unwrap());
            schema
                .map(|it| it.leaves_in(self.tree()))
                .unwrap_or_default()
        })
    }

    /// Whether the document conforms, apart from the findings that `overlooks` names.
    pub(crate) fn conforms_but_for(&self, overlooks: impl Fn(&Finding) -> bool) -> bool {
        self.document().is_some_and(|document| {
            document
                .findings()
                .iter()
                .all(|found| !found.breaks_conformance() || overlooks(found))
        })
    }

    pub(crate) fn reference(&self) -> Reply {
        self.reference
            .get_or_init(|| Reference.answer(&self.op, &self.input))
            .clone()
    }

    /// `None` unless the request is in WBXML.
    pub(crate) fn binary_encoding(&self) -> Option<Encoding> {
        let encoding: Encoding = self.text("encoding").parse().ok()?;
        encoding.is_binary().then_some(encoding)
    }

    /// Each member that holds WBXML, with its bytes.
    pub(crate) fn binary_members(&self) -> impl Iterator<Item = (&'static str, Vec<u8>)> {
        let members = ["document", "commands", "cp"].into_iter();
        members.filter_map(|name| Some((name, BASE64.decode(self.input[name].as_str()?).ok()?)))
    }

    /// The same request in XML. `None` unless it is sound WBXML.
    pub(crate) fn as_xml(&self) -> Option<Self> {
        let mut input = self.input.clone();
        input["encoding"] = self.binary_encoding()?.text_form().as_str().into();
        for (member, bytes) in self.binary_members() {
            input[member] = wbxml::to_xml(&bytes).ok()?.into();
        }
        Some(Self::new(&self.op, &input))
    }

    /// The same request, in XML if it is in WBXML.
    pub(crate) fn in_xml(&self) -> Self {
        self.as_xml()
            .unwrap_or_else(|| Self::new(&self.op, &self.input))
    }

    /// The reply of a product that sees `tree`, valid or not, and the rest of the input after `edit`.
    pub(crate) fn seeing(&self, tree: &Value, edit: impl FnOnce(&mut Value)) -> Reply {
        self.with_input(|input| {
            edit(input);
            (input["encoding"], input["document"]) = (json!("json"), json!(tree.to_string()));
        })
    }

    /// The reply of a product that found nothing in the document.
    pub(crate) fn without_document(&self) -> Reply {
        match members(self.tree()).next() {
            Some((root, _)) if self.input["ue"].is_object() => {
                self.seeing(&json!({root: {}}), |_| {})
            }
            _ => Reply::reject("unreadable"),
        }
    }

    /// The reference's reply to an edited input.
    pub(crate) fn with_input(&self, edit: impl FnOnce(&mut Value)) -> Reply {
        let mut input = self.input.clone();
        edit(&mut input);
        if input == self.input {
            self.reference()
        } else {
            Reference.answer(&self.op, &input)
        }
    }

    /// The reference's reply for an edited object.
    pub(crate) fn with_tree(&self, edit: impl FnOnce(&mut Value)) -> Reply {
        let mut tree = self.tree().clone();
        edit(&mut tree);
        if tree == *self.tree() {
            return self.reference();
        }
        if self.input.get("tree").is_some() {
            return self.with_input(|input| input["tree"] = tree);
        }
        self.with_document(&self.input, &tree)
    }

    /// The reference's reply to `input` with `tree` as its document.
    fn with_document(&self, input: &Value, tree: &Value) -> Reply {
        let mut edited = Self::new(&self.op, input);
        (edited.input["encoding"], edited.input["document"]) =
            (json!("json"), json!(tree.to_string()));
        // An edit that spoils the document would fail a case for the wrong reason, so it is not
        // made.
        if edited.errors() > self.errors() {
            self.reference()
        } else {
            edited.reference()
        }
    }

    fn errors(&self) -> usize {
        self.document().map_or(usize::MAX, |document| {
            document
                .findings()
                .iter()
                .filter(|found| found.is_error())
                .count()
        })
    }

    /// The reference's reply with its answer edited.
    pub(crate) fn with_answer(&self, edit: impl FnOnce(&mut Value)) -> Reply {
        let mut reply = self.reference();
        if let Reply::Ok(answer) = &mut reply {
            edit(answer);
        }
        reply
    }

    /// The reference's reply when the object and the rest of the input get the same edit.
    pub(crate) fn with_tree_and_input(&self, edit: impl Fn(&mut Value)) -> Reply {
        let mut tree = self.tree().clone();
        edit(&mut tree);
        if tree == *self.tree() {
            return self.with_input(edit);
        }
        let mut input = self.input.clone();
        edit(&mut input);
        self.with_document(&input, &tree)
    }
}
