//! From entries to a header value. No text of the caller's is written without being checked or
//! quoted.

use super::access::{self, Access, Category};
use super::coding::{Coding, FieldFormat, Layout, reading_on_number};
use super::detail::{Detail, Shape};
use super::parameter::{self, is_decimal};
use super::syntax::{is_token, needs_escape, second_entry};
use super::{Entry, Field, RULES, Remarks, Rules, SYNTAX, Value, listed, time_zone};
use crate::finding::quoted;
use crate::ident::Mac;
use crate::{Code, Finding, Reading, Spec, bits, limits};

/// A header value that was written.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// The value, on one line and without the header's name.
    pub value: String,
    /// The readings that it hangs on.
    pub readings: Vec<Reading>,
}

/// Writes entries as a header value, or fails with every fault in them.
///
/// ```
/// use moconform_reference::Spec;
/// use moconform_reference::pani::{Entry, Field, encode};
///
/// let entry = Entry::new("ADSL").with(Field::Location, r#"port "7"; rack 2"#);
/// let encoded = encode(Spec::PaniBase, &[entry]).unwrap();
/// assert_eq!(encoded.value, r#"ADSL;dsl-location="port \"7\"; rack 2""#);
/// ```
pub fn encode(spec: Spec, entries: &[Entry<'_>]) -> Result<Encoded, Vec<Finding>> {
    Rules::of(spec).encode(entries)
}

impl Rules {
    /// As [`encode`].
    pub fn encode(self, entries: &[Entry<'_>]) -> Result<Encoded, Vec<Finding>> {
        write(self, entries).map_err(|mut findings| {
            self.cite(&mut findings);
            findings
        })
    }
}

fn write(rules: Rules, entries: &[Entry<'_>]) -> Result<Encoded, Vec<Finding>> {
    let mut writer = Writer {
        rules,
        out: Vec::with_capacity(112),
        remarks: Remarks::default(),
    };
    if entries.is_empty() {
        return Err(vec![
            Finding::error(
                Code::HeaderSyntax,
                SYNTAX,
                "a header value has at least one entry",
            )
            .by(Reading::BAD_INPUT),
        ]);
    }
    if rules.is_cellular && entries.len() > 1 {
        return Err(vec![second_entry()]);
    }
    for (index, entry) in entries.iter().enumerate() {
        if index > 0 {
            writer.out.push(b',');
        }
        writer.entry(entry);
        if writer.out.len() > limits::HEADER_BYTES {
            return Err(vec![limits::exceeded(
                limits::HEADER_BYTES,
                "bytes in a header value",
            )]);
        }
    }
    if !writer.remarks.findings.is_empty() {
        return Err(writer.remarks.findings);
    }
    let readings = writer.remarks.readings();
    let value = String::from_utf8(writer.out).expect("only ASCII is added to the caller's text");
    Ok(Encoded { value, readings })
}

struct Writer {
    rules: Rules,
    out: Vec<u8>,
    remarks: Remarks,
}

impl Writer {
    fn entry(&mut self, entry: &Entry<'_>) {
        let Some(access) = Access::named(self.rules, entry.access) else {
            return self.remarks.report(bad_access(self.rules, entry.access));
        };

        self.text(access.name);
        self.location(access, entry);
        self.refuse_strangers(entry);
        if let Some(offset) = entry.get(Field::UtcOffsetMinutes) {
            self.name(parameter::TIME_ZONE);
            match offset {
                Value::Integer(minutes) => {
                    time_zone::write(self.rules, *minutes, &mut self.out, &mut self.remarks)
                }
                Value::Text(_) => {
                    self.remarks.report(Finding::error(
                        Code::BadValue,
                        RULES,
                        "utc_offset_minutes is not an integer",
                    ));
                }
            }
        }
        for detail in self.rules.details() {
            if let Some(value) = entry.get(detail.field) {
                self.remarks.rely_on(detail.reading_in(access.name, false));
                self.detail(detail, value);
            }
        }
        if entry.network_provided {
            self.out.push(b';');
            self.text(parameter::NETWORK_PROVIDED);
        }
        if access.family.category == Category::BareType
            && (entry.network_provided && !self.rules.has(Spec::PaniR18)
                || !entry.fields.is_empty())
        {
            self.remarks.rely_on(Reading::PANI_DOCSIS_FLAG);
        }
    }

    /// Reports what the header has no parameter for, in any access.
    fn refuse_strangers(&mut self, entry: &Entry<'_>) {
        let rules = self.rules;
        let fields = (entry.fields.iter()).filter(|(field, _)| !rules.has_field(*field));
        let flag =
            (entry.network_provided && rules.is_cellular).then_some(parameter::NETWORK_PROVIDED);
        for name in fields.map(|(field, _)| field.as_str()).chain(flag) {
            let message = format!(
                "{} has no place for {name} in {}",
                rules.header(),
                rules.spec
            );
            let finding = Finding::error(Code::UnexpectedParameter, SYNTAX, message);
            self.remarks.report(finding.by(Reading::PANI_ENCODE_FIELDS));
        }
    }

    fn detail(&mut self, detail: &Detail, value: &Value<'_>) {
        self.name(detail.name);
        match (detail.shape, value) {
            _ if !detail.holds(value) => self.remarks.report(bad_detail(detail, value)),
            (Shape::Hours, Value::Integer(hours)) => self.text(&format!("\"{hours:02}\"")),
            (_, Value::Integer(number)) => self.text(&number.to_string()),
            (Shape::Address, Value::Text(v6)) if v6.contains(':') => {
                self.text(&format!("\"[{v6}]\""))
            }
            (_, Value::Text(text)) => self.quoted_string(text),
        }
    }

    /// Writes each parameter for which the entry has all the fields, in the longest layout that
    /// they fill.
    fn location(&mut self, access: Access, entry: &Entry<'_>) {
        let given = entry.identity_fields();
        let mut written = 0;
        for coding in access.family.codings {
            if let Some(layout) = coding.layout_for(self.rules, given) {
                if written != 0 {
                    self.remarks.rely_on(Reading::PANI_TWO_IDENTITIES);
                }
                self.parameter(coding, layout, entry);
                written |= layout.fields;
            }
        }
        if given & !written != 0 {
            self.remarks
                .report(left_over(self.rules, access, given, given & !written));
        } else if given == 0
            && access
                .family
                .codings
                .iter()
                .any(|coding| !coding.is_optional(self.rules))
        {
            self.remarks.rely_on(Reading::PANI_ABSENT_PARAMETER);
        }
    }

    fn parameter(&mut self, coding: &Coding, layout: &Layout, entry: &Entry<'_>) {
        self.remarks.rely_on(layout.reading(self.rules));
        self.name(coding.carrier.name());
        for (index, &(field, format)) in layout.parts.iter().enumerate() {
            if coding.commas {
                self.out.push(if index == 0 { b'"' } else { b',' });
            }
            let value = entry.get(field).unwrap_or(&Value::Integer(0));
            if !self.part(field, format, value) {
                let finding = bad_field(coding, field, format, value);
                let reading = finding.reading.or(layout.reading(self.rules));
                self.remarks.report(finding.by(reading));
            }
        }
        if coding.commas {
            self.out.push(b'"');
        }
    }

    /// Writes one field, if its value fits.
    #[inline]
    fn part(&mut self, field: Field, format: FieldFormat, value: &Value<'_>) -> bool {
        match (format, value) {
            (FieldFormat::CountryCode | FieldFormat::NetworkCode, Value::Text(text))
                if (format.width()..=3).contains(&text.len()) && is_decimal(text) =>
            {
                self.text(text);
            }
            (FieldFormat::Number(digits), &Value::Integer(number))
                if number >> (4 * digits) == 0 =>
            {
                self.remarks.rely_on(reading_on_number(field, number));
                self.out
                    .extend((0..digits).rev().map(|place| hex_digit(number, place)));
            }
            (FieldFormat::Hex(digits), Value::Text(text))
                if text.len() == digits && bits::is_hex(text) =>
            {
                self.out
                    .extend(text.bytes().map(|digit| digit.to_ascii_uppercase()));
            }
            (FieldFormat::Address, Value::Text(text)) if is_address(text) => {
                // The protocol writes a MAC address with colons.
                self.remarks
                    .rely_on(Reading::PANI_ENCODE_FIELDS.when(text.contains('-')));
                self.out.extend(
                    text.bytes()
                        .filter(u8::is_ascii_hexdigit)
                        .map(|digit| digit.to_ascii_lowercase()),
                );
            }
            (FieldFormat::Text, Value::Text(text)) if !text.contains(['\r', '\n']) => {
                self.quoted_string(text)
            }
            (FieldFormat::Marker(only), &Value::Integer(number)) if number == only => {}
            _ => return false,
        }
        true
    }

    fn quoted_string(&mut self, text: &str) {
        if text.is_empty() || text.bytes().any(|byte| byte.is_ascii_control()) {
            self.remarks.rely_on(Reading::PANI_ODD_LOCATION);
        }
        self.out.push(b'"');
        for byte in text.bytes() {
            if needs_escape(byte) {
                self.out.push(b'\\');
            }
            self.out.push(byte);
        }
        self.out.push(b'"');
    }

    fn name(&mut self, name: &str) {
        self.out.push(b';');
        self.text(name);
        self.out.push(b'=');
    }

    fn text(&mut self, text: &str) {
        self.out.extend_from_slice(text.as_bytes());
    }
}

/// The form with colons is by far the commonest, and needs no allocation.
fn is_address(text: &str) -> bool {
    (text.len() == 17 && text.bytes().enumerate().all(fits_the_colon_form))
        || text.parse::<Mac>().is_ok()
}

#[cold]
fn bad_access(rules: Rules, name: &str) -> Finding {
    if is_token(name) {
        return access::unknown(rules, name);
    }
    Finding::error(
        Code::HeaderSyntax,
        SYNTAX,
        format!("the access {} is not a token", quoted(name)),
    )
}

#[cold]
fn bad_field(coding: &Coding, field: Field, format: FieldFormat, value: &Value<'_>) -> Finding {
    let (found, text) = match value {
        Value::Integer(number) => (number.to_string(), None),
        Value::Text(text) => (quoted(text), Some(&**text)),
    };
    let range = if text.is_none() {
        Code::OutOfRange
    } else {
        Code::BadValue
    };
    let (code, expected) = match format {
        FieldFormat::CountryCode => (
            length_or_value(text, is_decimal),
            "a string of 3 decimal digits".into(),
        ),
        FieldFormat::NetworkCode => (
            length_or_value(text, is_decimal),
            "a string of 2 or 3 decimal digits".into(),
        ),
        FieldFormat::Number(digits) => (
            range,
            format!("an integer from 0 to {}", (1u64 << (4 * digits)) - 1),
        ),
        FieldFormat::Hex(digits) => (
            length_or_value(text, bits::is_hex),
            format!("a string of {digits} hex digits"),
        ),
        FieldFormat::Address => (Code::BadValue, "a MAC address of six octets".into()),
        FieldFormat::Text => (Code::BadValue, "text without CR or LF".into()),
        FieldFormat::Marker(only) => (range, only.to_string()),
    };
    Finding::error(
        code,
        coding.clause,
        format!("{field} is {found}; it has to be {expected}"),
    )
    .by(reading_on_refusal(format, value))
}

#[cold]
fn bad_detail(detail: &Detail, value: &Value<'_>) -> Finding {
    let expected = match (detail.shape, detail.shape.most()) {
        (_, Some(most)) => format!("an integer from 0 to {most}"),
        (Shape::Address, _) => "an IP address without brackets".into(),
        _ => "text without CR or LF".into(),
    };
    let (code, found, reading) = match value {
        Value::Integer(number) => {
            let is_high_port = detail.shape == Shape::Port && *number > 0;
            (
                Code::OutOfRange,
                number.to_string(),
                is_high_port.then_some(Reading::PANI_ADDRESS_FORM),
            )
        }
        Value::Text(text) => {
            let is_folded = detail.shape == Shape::Text && is_foldable(text);
            (
                Code::BadValue,
                quoted(text),
                is_folded.then_some(Reading::PANI_FOLD_IN_QUOTES),
            )
        }
    };
    let message = format!("{} is {found}; it has to be {expected}", detail.field);
    let bad_input = (!detail.is_of_its_kind(value)).then_some(Reading::BAD_INPUT);
    Finding::error(code, detail.clause, message).by(bad_input.or(reading))
}

/// Nothing obliges a writer to notice a field that is not even of its kind.
fn reading_on_refusal(format: FieldFormat, value: &Value<'_>) -> Option<Reading> {
    match (format, value) {
        // A quoted string can hold a line break as a fold.
        (FieldFormat::Text, Value::Text(text)) => {
            is_foldable(text).then_some(Reading::PANI_FOLD_IN_QUOTES)
        }
        _ => (!format.overflows(value)).then_some(Reading::BAD_INPUT),
    }
}

/// For fields that no parameter took: either their identity is not whole, or the access has no such
/// field.
#[cold]
fn left_over(rules: Rules, access: Access, given: u64, left: u64) -> Finding {
    let foreign = layouts(rules, access).fold(left, |set, layout| set & !layout.fields);
    let (code, message) = match layouts(rules, access)
        .find(|layout| left & layout.fields != 0 && given & !layout.fields == 0)
    {
        _ if foreign != 0 => {
            let fields = listed(Field::members(foreign), "or");
            (
                Code::UnexpectedParameter,
                format!("{} has no place for {fields}", access.name),
            )
        }
        nearest => {
            let wanted = nearest.map_or_else(
                || layouts(rules, access).fold(0, |set, layout| set | layout.fields),
                |layout| layout.fields,
            );
            (
                Code::MissingParameter,
                format!(
                    "{} also needs {}",
                    access.name,
                    listed(Field::members(wanted & !given), "and")
                ),
            )
        }
    };
    Finding::error(code, access.clause(), message).by(Reading::PANI_ENCODE_FIELDS)
}

fn hex_digit(number: i64, place: usize) -> u8 {
    b"0123456789ABCDEF"[(number >> (4 * place) & 15) as usize]
}

fn fits_the_colon_form((at, byte): (usize, u8)) -> bool {
    if at % 3 == 2 {
        byte == b':'
    } else {
        byte.is_ascii_hexdigit()
    }
}

/// Text of the right digits can only be wrong in its length.
fn length_or_value(text: Option<&str>, right_digits: fn(&str) -> bool) -> Code {
    if text.is_some_and(right_digits) {
        Code::BadLength
    } else {
        Code::BadValue
    }
}

fn is_foldable(text: &str) -> bool {
    !text
        .replace("\r\n ", "")
        .replace("\r\n\t", "")
        .contains(['\r', '\n'])
}

fn layouts(rules: Rules, access: Access) -> impl Iterator<Item = &'static Layout> {
    access
        .family
        .codings
        .iter()
        .flat_map(move |coding| coding.layouts(rules))
}
