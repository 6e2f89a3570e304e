//! From a header value to its meaning, in one pass.

use std::borrow::Cow;

use super::access::{self, Access, Category};
use super::coding::Coding;
use super::detail::Detail;
use super::identity::{Fields, Identity};
use super::parameter::{Carrier, Known, SAI_OF_RULE_3B};

use super::syntax::{Form, Scanner, repeats, same_name, second_entry};
use super::{
    Entry, Field, Parameter, Remarks, Rules, SPECS, SYNTAX, Sender, practice, sender, time_zone,
};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, Reading, Severity, Span, Spec};

/// What a header value says, as far as it can be read, and all that is wrong with it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The entries. A parameter that cannot be read adds no fields.
    pub entries: Vec<Entry<'a>>,
    /// The findings, in the order of the text.
    pub findings: Vec<Finding>,
    /// The readings that the entries, and the absence of further errors, hang on.
    pub readings: Vec<Reading>,
}

/// Reads a value as a receiver does, whoever sent it. An absent location is only a warning.
pub fn decode(spec: Spec, value: &str) -> Decoded<'_> {
    Rules::of(spec).decode(value)
}

/// Decodes a value, and holds it to what `sender` may and has to send.
///
/// ```
/// use moconform_reference::pani::{Sender, validate};
/// use moconform_reference::{Code, Spec};
///
/// let findings = validate(Spec::PaniBase, "IEEE-802.3;network-provided", Sender::Ue).findings;
/// assert_eq!(findings[0].code, Code::SenderNotAllowed);
/// ```
pub fn validate(spec: Spec, value: &str, sender: Sender) -> Decoded<'_> {
    Rules::of(spec).validate(value, sender)
}

impl Rules {
    /// As [`decode`].
    pub fn decode(self, value: &str) -> Decoded<'_> {
        read(self, value, Task::default())
    }

    /// As [`validate`]. Cellular-Network-Info always comes from a UE.
    pub fn validate(self, value: &str, sender: Sender) -> Decoded<'_> {
        let task = Task {
            sender: Some(if self.is_cellular { Sender::Ue } else { sender }),
            ..Task::default()
        };
        read(self, value, task)
    }
}

/// The oldest spec that explains a value best: it knows most of its accesses, then most of its
/// parameters, and then finds fewest errors.
pub fn oldest_spec(value: &str) -> Spec {
    SPECS
        .iter()
        .copied()
        .min_by_key(|&spec| decode(spec, value).unexplained())
        .unwrap_or(Spec::PaniBase)
}

impl Decoded<'_> {
    /// The numbers of unknown accesses, of parameters that only another release reads, and of errors.
    pub(super) fn unexplained(&self) -> [usize; 3] {
        let extensions = self.entries.iter().flat_map(Entry::extensions);
        let unread = extensions.filter(|parameter| {
            let name = parameter.name;
            Detail::named(Rules::NEWEST, name).is_some() || Known::in_any_release(name).is_some()
        });
        let errors = self.findings.iter().filter(|finding| finding.is_error());
        let unknown = errors
            .clone()
            .filter(|error| error.code == Code::UnknownAccess);
        [unknown.count(), unread.count(), errors.count()]
    }
}

/// What is asked besides decoding.
#[derive(Clone, Copy, Default)]
pub(super) struct Task {
    /// The sender to hold the value to.
    pub(super) sender: Option<Sender>,
    /// Whether to warn of what conforms but is unlikely. No operation asks for it.
    pub(super) advises: bool,
    /// The last-access headers have quoted time stamps where parameters belong.
    pub(super) takes_bare_strings: bool,
}

pub(super) fn read(rules: Rules, value: &str, task: Task) -> Decoded<'_> {
    let mut remarks = Remarks::default();
    let mut scanner = Scanner::new(value, &mut remarks);
    let mut entries = Vec::with_capacity(1);
    while scanner.next_entry() {
        let named = scanner.access(&mut remarks);
        let (name, span) = named.unwrap_or_default();
        if rules.is_cellular && !entries.is_empty() {
            remarks.report(second_entry().at(span));
        }
        let mut reader = EntryReader {
            rules,
            sender: task.sender,
            advises: task.advises,
            access: None,
            entry: Entry::new(name),
            seen: 0,
            seen_details: 0,
            remarks: &mut remarks,
        };
        if named.is_some() {
            reader.access(span);
        }
        let mut whole = true;
        let mut bare_strings = Vec::new();
        while scanner.next_parameter() {
            if task.takes_bare_strings && scanner.is_at_bare_string() {
                bare_strings.extend(scanner.bare_string(practice::BARE_STRING, reader.remarks));
                continue;
            }
            match scanner.parameter(reader.remarks) {
                Some(parameter) => reader.parameter(parameter),
                None => whole = false,
            }
        }
        reader.finish(span, whole);
        // Only now, as they have no names of their own that could repeat.
        reader.entry.extensions.append(&mut bare_strings);
        if named.is_some() {
            entries.push(reader.entry);
        }
    }
    remarks.findings.sort_by_key(|finding| finding.span);
    rules.cite(&mut remarks.findings);
    Decoded {
        entries,
        readings: remarks.readings(),
        findings: remarks.findings,
    }
}

struct EntryReader<'a, 'n> {
    rules: Rules,
    sender: Option<Sender>,
    advises: bool,
    access: Option<Access>,
    entry: Entry<'a>,
    /// The set of [`Known`] parameters so far.
    seen: u16,
    /// The set of the fields of the details so far.
    seen_details: u64,
    remarks: &'n mut Remarks,
}

impl<'a> EntryReader<'a, '_> {
    fn access(&mut self, span: Span) {
        self.access = Access::named(self.rules, self.entry.access);
        let Some(access) = self.access else {
            return self
                .remarks
                .report(access::unknown(self.rules, self.entry.access).at(span));
        };
        self.entry.access = access.name;

        if let Some(sender) = self.sender {
            sender.check_access(self.rules, access, span, self.remarks);
        }
    }

    fn parameter(&mut self, parameter: Parameter<'a>) {
        let Some(known) = Known::named(self.rules, parameter.name) else {
            return self.extension(parameter);
        };
        if self.seen & known.bit() != 0 {
            return self.remarks.report(repeated(&parameter, self.sender));
        }
        self.seen |= known.bit();
        if let Some(sender) = self.sender {
            sender.check_parameter(known, &parameter, self.remarks);
        }
        match known {
            Known::Location(carrier) => self.location(carrier, parameter),
            Known::NetworkProvided if parameter.value.is_none() => {
                self.entry.network_provided = true
            }
            Known::NetworkProvided => {
                let finding = Finding::error(
                    Code::BadValue,
                    SYNTAX,
                    "network-provided is a flag, and takes no value",
                );
                self.remarks.report(
                    finding
                        .at(parameter.value_span)
                        .by(Reading::KNOWN_PARAMETER_BAD_VALUE),
                );
            }
            Known::TimeZone => {
                let span = parameter.value_span;
                let offset = self
                    .value_of(parameter)
                    .and_then(|text| time_zone::read(self.rules, &text, span, self.remarks));
                self.entry
                    .fields
                    .extend(offset.map(|offset| (Field::UtcOffsetMinutes, offset.into())));
            }
        }
    }

    fn extension(&mut self, parameter: Parameter<'a>) {
        if let Some(detail) = Detail::named(self.rules, parameter.name) {
            return self.detail(detail, parameter);
        }
        // A later receiver may still know the old name.
        let is_old_name = same_name(parameter.name, SAI_OF_RULE_3B) && !self.rules.is_cellular;
        self.remarks
            .rely_on(Reading::SAI_PARAMETER_NAME.when(is_old_name));
        if self.advises
            && let Some(doubt) = practice::doubt(&parameter)
        {
            self.remarks.report(doubt);
        }
        self.entry.extensions.push(parameter);
    }

    fn detail(&mut self, detail: &Detail, parameter: Parameter<'a>) {
        if self.seen_details & detail.field.bit() != 0 {
            return self.remarks.report(repeated(&parameter, self.sender));
        }
        self.seen_details |= detail.field.bit();
        let open = self.rules.open_in_5g();
        let misuse = self.sender.and_then(|sender| sender.misuse_of(detail));
        if let Some(finding) = misuse {
            self.remarks
                .report(finding.at(parameter.name_span).by(open));
        }
        self.remarks
            .rely_on(detail.reading_in(self.entry.access, self.sender == Some(Sender::Ue)));
        match detail.read(&parameter, self.remarks) {
            Ok(value) if self.rules.has_field(detail.field) => {
                return self.entry.fields.push((detail.field, value));
            }
            Ok(_) => {}
            Err(finding) => {
                let reading = open.or(finding.reading);
                self.remarks.report(finding.by(reading));
            }
        }
        if !self.rules.has_field(detail.field) {
            self.entry.extensions.push(parameter);
        }
    }

    fn location(&mut self, carrier: Carrier, parameter: Parameter<'a>) {
        let Some(access) = self.access else {
            return self.entry.extensions.push(parameter);
        };
        let Some(coding) = access
            .family
            .codings
            .iter()
            .find(|coding| coding.carrier == carrier)
        else {
            return self
                .remarks
                .report(foreign(access, carrier, self.sender).at(parameter.name_span));
        };
        if carrier == Carrier::UtranSai && parameter.name.len() == SAI_OF_RULE_3B.len() {
            self.remarks
                .report(other_name(access, coding).at(parameter.name_span));
        } else if carrier == Carrier::UtranSai
            && access.family.category == Category::Class
            && !self.rules.has(Spec::Pani5g)
        {
            self.remarks.rely_on(Reading::SAI_PARAMETER_NAME);
        }
        let span = parameter.value_span;
        if coding.commas && parameter.form == Form::Token {
            let message = format!("{} takes a quoted string", carrier.name());
            return self
                .remarks
                .report(Finding::error(Code::BadValue, SYNTAX, message).at(span));
        }
        let Some(value) = self.value_of(parameter) else {
            return;
        };
        let identity = Identity {
            rules: self.rules,
            access,
            coding,
            span,
            validating: self.sender.is_some(),
            advises: self.advises,
        };
        if self.entry.fields.is_empty() {
            identity.read(value, &mut self.entry.fields, self.remarks);
        } else {
            let mut fields = Vec::new();
            identity.read(value, &mut fields, self.remarks);
            self.merge(fields, &identity);
        }
    }

    /// A UTRAN entry can hold a cell and a service area, which share the PLMN and the LAC.
    fn merge(&mut self, fields: Fields<'a>, identity: &Identity) {
        for (field, value) in fields {
            match self.entry.get(field) {
                None => self.entry.fields.push((field, value)),
                Some(earlier) if *earlier == value => {
                    self.remarks.rely_on(Reading::PANI_TWO_IDENTITIES)
                }
                Some(_) => {
                    let message = format!("the cell and the service area differ in their {field}");
                    let finding =
                        Finding::error(Code::AmbiguousValue, identity.coding.clause, message);
                    self.remarks
                        .report(finding.at(identity.span).by(Reading::PANI_TWO_IDENTITIES));
                }
            }
        }
    }

    /// The value of a parameter that takes a token or a quoted string.
    #[inline]
    fn value_of(&mut self, parameter: Parameter<'a>) -> Option<Cow<'a, str>> {
        let found = match parameter.form {
            Form::Token | Form::Quoted => return parameter.value,
            Form::Flag => "no value",
            Form::Ipv6 => "an IPv6 address",
        };
        let message = format!(
            "{} takes a token or a quoted string, and has {found}",
            parameter.name
        );
        self.remarks
            .report(Finding::error(Code::BadValue, SYNTAX, message).at(parameter.value_span));
        None
    }

    /// `whole` is false after a syntax error, which may have hidden the location.
    fn finish(&mut self, span: Span, whole: bool) {
        for again in repeats(&self.entry.extensions) {
            self.remarks.report(repeated(again, self.sender));
        }
        let Some(access) = self.access.filter(|_| whole) else {
            return;
        };
        sender::check_presence(
            self.rules,
            self.sender,
            access,
            span,
            self.seen,
            self.remarks,
        );
        // V18.4.0 5.2.1 has a P-CSCF add the flag to DOCSIS.
        let settled = if self.rules.has(Spec::PaniR18) {
            Known::NetworkProvided.bit()
        } else {
            0
        };
        if access.family.category == Category::BareType
            && (self.seen & !settled != 0
                || self.seen_details != 0
                || !self.entry.extensions.is_empty())
        {
            self.remarks.rely_on(Reading::PANI_DOCSIS_FLAG);
        }
        if self.sender.is_some_and(|sender| sender != Sender::Ue) && !self.entry.network_provided {
            self.remarks.rely_on(Reading::PANI_FLAG_OPTIONAL);
        }
    }
}

#[cold]
fn repeated(parameter: &Parameter<'_>, sender: Option<Sender>) -> Finding {
    let message = format!(
        "the entry already has the parameter {}",
        quoted(parameter.name)
    );
    Finding::error(
        Code::RepeatedParameter,
        Clause::new("RFC 3261", "7.3.1"),
        message,
    )
    .at(parameter.name_span)
    .by(sender.is_none().then_some(Reading::PANI_REPEATED_PARAMETER))
}

#[cold]
fn foreign(access: Access, carrier: Carrier, sender: Option<Sender>) -> Finding {
    let message = format!(
        "{} carries {}, not {}",
        access.name,
        access.carriers(),
        carrier.name()
    );
    let forbidden = access.family.category == Category::BareType && sender.is_some();
    Finding::error(Code::UnexpectedParameter, access.clause(), message)
        .by((!forbidden).then_some(Reading::PANI_FOREIGN_PARAMETER))
}

/// Only the classes have a rule that spells the name so.
#[cold]
fn other_name(access: Access, coding: &Coding) -> Finding {
    let severity = if access.family.category == Category::Class {
        Severity::Warning
    } else {
        Severity::Liberty
    };
    let message = format!(
        "{SAI_OF_RULE_3B} is read as {}, the name in the grammar",
        coding.carrier.name()
    );
    Finding::new(severity, Code::OtherName, coding.clause, message).by(Reading::SAI_PARAMETER_NAME)
}
