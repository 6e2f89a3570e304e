//! What a conforming writer or parser may do where ours does otherwise.

use super::access::Access;
use super::coding::Need;
use super::detail::Shape;
use super::syntax::Form;
use super::{Entry, Field, Parameter, Rules, Value, other_zone_spellings, time_zone};
use crate::{Code, Finding, Reading, Readings, Spec};

/// What a writer may give for entries that [`encode`](super::encode) refuses.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substitutes {
    /// The values that it may write.
    pub values: Vec<String>,
    /// Whether any well-formed value for these accesses will do.
    pub any_well_formed: bool,
    /// The readings that they hang on.
    pub readings: Readings,
}

/// The rules seldom oblige a sender to know its place or its time zone, so a writer may leave out
/// what does not fit.
///
/// ```
/// use moconform_reference::Spec;
/// use moconform_reference::pani::{Entry, Field, substitutes};
///
/// let entry = Entry::new("3GPP2-1X").with(Field::Sid, 1).with(Field::Pzid, 256);
/// let values = substitutes(Spec::PaniBase, &[entry]).values;
/// assert_eq!(values, ["3GPP2-1X;ci-3gpp2=00010000000000"]);
/// ```
pub fn substitutes(spec: Spec, entries: &[Entry<'_>]) -> Substitutes {
    Rules::of(spec).substitutes(entries)
}

impl Rules {
    /// As [`other_zone_spellings`], but only those that these rules allow.
    pub fn other_zone_spellings(self, value: &str) -> Vec<String> {
        let mut others = other_zone_spellings(value);
        others.retain(|other| !self.decode(other).findings.iter().any(Finding::is_error));
        others
    }

    /// As [`substitutes`].
    pub fn substitutes(self, entries: &[Entry<'_>]) -> Substitutes {
        let mut found = Substitutes::default();
        if self.is_cellular && entries.len() > 1 {
            // The header has room for one of them.
            let written = entries.chunks(1).filter_map(|one| self.encode(one).ok());
            found.values.extend(written.map(|encoded| encoded.value));
        }
        for mend in [
            Mend::DropFields,
            Mend::DropIdentity,
            Mend::WidenTac,
            Mend::CapAge,
        ] {
            let mended: Vec<_> = entries
                .iter()
                .map(|entry| mend.apply(self, entry))
                .collect();
            let Ok(encoded) = self.encode(&mended) else {
                continue;
            };
            found.any_well_formed = entries.iter().any(has_line_break);
            found.readings |=
                Readings::from(encoded.readings).without(Reading::PANI_ABSENT_PARAMETER);
            if !found.any_well_formed && !found.values.contains(&encoded.value) {
                found
                    .values
                    .extend(self.other_zone_spellings(&encoded.value));
                found.values.push(encoded.value);
            }
        }
        found
    }
}

/// A way to deal with the fields of an identity that overflow.
#[derive(Clone, Copy)]
enum Mend {
    /// This leaves a value only where they are optional, or zeros stand for them (rule 5).
    DropFields,
    DropIdentity,
    /// Takes the 5GC layout of an E-UTRAN cell.
    WidenTac,
    /// Holds the age of a cell at the nearest that can be written.
    CapAge,
}

impl Mend {
    fn apply<'a>(self, rules: Rules, entry: &Entry<'a>) -> Entry<'a> {
        let mut mended = entry.clone();
        let age = entry.get(Field::CellInfoAge).zip(Shape::Seconds.most());
        if let (Self::CapAge, Some((&Value::Integer(age), most))) = (self, age) {
            mended = mended.with(Field::CellInfoAge, age.clamp(0, most));
        }
        mended.fields.retain(|(field, value)| match (field, value) {
            (Field::UtcOffsetMinutes, Value::Integer(offset)) => time_zone::fits(rules, *offset),
            (Field::Location, _) => !is_broken(value),
            _ => (rules.details().filter(|detail| detail.field == *field))
                .all(|detail| detail.holds(value) || !detail.is_of_its_kind(value)),
        });
        let Some(access) = Access::named(rules, entry.access) else {
            return mended;
        };
        let overflowing = overflowing(rules, access, entry);
        let dropped = match self {
            _ if overflowing == 0 => 0,
            Self::WidenTac => return mended.with(Field::TacDigits, 6),
            Self::DropIdentity if may_lack_identity(access) => entry.identity_fields(),
            _ => overflowing,
        };
        mended
            .fields
            .retain(|(field, _)| field.bit() & dropped == 0);
        mended
    }
}

/// Rule 16 demands its parameter, and rule 5 has zeros for what is not known.
fn may_lack_identity(access: Access) -> bool {
    let mut codings = access.family.codings.iter();
    codings.all(|coding| coding.need != Need::Demanded && !coding.zero_if_unknown)
}

/// The set of the fields that are too large for their place.
fn overflowing(rules: Rules, access: Access, entry: &Entry<'_>) -> u64 {
    let codings = access.family.codings.iter();
    codings
        .filter_map(|coding| coding.layout_for(rules, entry.identity_fields()))
        .flat_map(|layout| layout.parts)
        .filter(|(field, format)| {
            entry
                .get(*field)
                .is_some_and(|value| format.overflows(value))
        })
        .fold(0, |set, (field, _)| set | field.bit())
}

fn has_line_break(entry: &Entry<'_>) -> bool {
    let texts = [Field::Location, Field::OperatorSpecificGi].into_iter();
    texts.filter_map(|field| entry.get(field)).any(is_broken)
}

fn is_broken(value: &Value<'_>) -> bool {
    matches!(value, Value::Text(text) if text.contains(['\r', '\n']))
}

/// A way in which a parser may give the values of parameters.
#[derive(Debug, Clone, Copy)]
pub struct Spelling {
    quoted: Quoted,
    /// Only a quoted string has to keep its case (RFC 3261 7.3.1).
    folds_case: bool,
}

/// What becomes of a quoted string.
#[derive(Debug, Clone, Copy)]
enum Quoted {
    Unescaped,
    Unquoted,
    Kept,
}

impl Spelling {
    /// Every way, that of [`Parameter::value`] first.
    pub fn all() -> impl Iterator<Item = Self> {
        let ways = [Quoted::Unescaped, Quoted::Unquoted, Quoted::Kept].into_iter();
        ways.flat_map(|quoted| [false, true].map(|folds_case| Self { quoted, folds_case }))
    }

    /// The value of `parameter` in this spelling. A flag has none.
    pub fn of(self, parameter: &Parameter<'_>) -> Option<String> {
        let value = parameter.value.as_deref()?;
        Some(match (parameter.form, self.quoted) {
            (Form::Quoted, Quoted::Kept) => format!("\"{}\"", parameter.written),
            (Form::Quoted, Quoted::Unquoted) => parameter.written.into(),
            (Form::Token | Form::Ipv6, _) if self.folds_case => value.to_ascii_lowercase(),
            _ => value.into(),
        })
    }
}

/// The reading on which `value` parses although a known parameter in it breaks its own rule.
pub fn reading_on_known_parameters(spec: Spec, value: &str) -> Option<Reading> {
    Rules::of(spec).reading_on_known_parameters(value)
}

impl Rules {
    /// As [`reading_on_known_parameters`].
    pub fn reading_on_known_parameters(self, value: &str) -> Option<Reading> {
        const OF_A_VALUE: [Code; 4] = [
            Code::BadValue,
            Code::BadLength,
            Code::OutOfRange,
            Code::LetterCase,
        ];
        let findings = self.decode(value).findings;
        let is_broken = findings
            .iter()
            .any(|finding| OF_A_VALUE.contains(&finding.code));
        is_broken.then_some(Reading::KNOWN_PARAMETER_BAD_VALUE)
    }
}
