//! The coding rules of 7.2A.4.3 as data: which fields stand where in which parameter.

use super::Field::{self, *};
use super::parameter::Carrier;
use super::{Rules, Value};
use crate::{Clause, Reading, Spec};

/// How a field is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum FieldFormat {
    /// Text of three decimal digits.
    CountryCode,
    /// Text of two or three decimal digits; the length of the whole value tells which.
    NetworkCode,
    /// An integer in this many hex digits.
    Number(usize),
    /// Text of this many hex digits.
    Hex(usize),
    /// A MAC address in 12 hex digits.
    Address,
    /// Any text, as the whole value.
    Text,
    /// Takes no room: the field has this value whenever its layout is used.
    Marker(i64),
}

impl FieldFormat {
    /// The least number of characters.
    pub(super) const fn width(self) -> usize {
        match self {
            Self::CountryCode => 3,
            Self::NetworkCode => 2,
            Self::Number(digits) | Self::Hex(digits) => digits,
            Self::Address => 12,
            Self::Text | Self::Marker(_) => 0,
        }
    }

    /// Whether `value` is of the right kind, and a number that the field cannot hold.
    pub(super) fn overflows(self, value: &Value<'_>) -> bool {
        match (self, value) {
            (Self::Number(digits), Value::Integer(number)) => number >> (4 * digits) != 0,
            (Self::Hex(digits), Value::Text(text)) => {
                crate::bits::is_hex(text) && text.trim_start_matches('0').len() > digits
            }
            _ => false,
        }
    }
}

/// One sequence of fields.
pub(super) struct Layout {
    pub(super) parts: &'static [(Field, FieldFormat)],
    pub(super) fields: u64,
    /// The number of digits, with an MNC of two.
    pub(super) digits: usize,
    since: Spec,
}

impl Layout {
    const fn of(parts: &'static [(Field, FieldFormat)]) -> Self {
        let (mut fields, mut digits, mut index) = (0, 0, 0);
        while index < parts.len() {
            fields |= parts[index].0.bit();
            digits += parts[index].1.width();
            index += 1;
        }
        Self {
            parts,
            fields,
            digits,
            since: Spec::PaniBase,
        }
    }

    const fn in_5g(self) -> Self {
        Self {
            since: Spec::Pani5g,
            ..self
        }
    }

    /// Whether it is an NR cell of a non-public network, which not every 5G release has.
    pub(super) fn reading(&self, rules: Rules) -> Option<Reading> {
        const CELL_WITH_NID: u64 = Nci.bit() | Nid.bit();
        (rules.open_in_5g()).filter(|_| self.fields & CELL_WITH_NID == CELL_WITH_NID)
    }

    /// Each number of digits that a value can have.
    pub(super) fn lengths(&self) -> std::ops::RangeInclusive<usize> {
        self.digits..=self.digits + usize::from(self.fields & Mnc.bit() != 0)
    }
}

/// Whether an entry is wrong without the parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Optional,
    /// The rule describes it without demanding it.
    Described,
    /// The rule describes it for a UE.
    FromUe,
    /// The rule describes it for the network.
    FromNetwork,
    /// The rule demands it, from a source that only the P-CSCF can ask.
    DemandedOfProxy,
    Demanded,
}

/// One coding rule.
pub(super) struct Coding {
    pub(super) clause: Clause,
    pub(super) carrier: Carrier,
    /// Shortest first.
    layouts: &'static [Layout],
    pub(super) need: Need,
    pub(super) upper_case: bool,
    /// Commas stand between the fields, and so the value is quoted.
    pub(super) commas: bool,
    pub(super) zero_if_unknown: bool,
}

impl Coding {
    const fn new(rule: &'static str, carrier: Carrier, layouts: &'static [Layout]) -> Self {
        let clause = Spec::PaniBase.clause(rule);
        let upper_case = matches!(carrier, Carrier::Ci3gpp2 | Carrier::Femto);
        Self {
            clause,
            carrier,
            layouts,
            need: Need::Described,
            upper_case,
            commas: false,
            zero_if_unknown: false,
        }
    }

    const fn need(self, need: Need) -> Self {
        Self { need, ..self }
    }

    /// The same coding under a rule of V18.4.0.
    pub(super) const fn under(self, rule: &'static str) -> Self {
        let clause = Spec::PaniR18.clause(rule);
        Self { clause, ..self }
    }

    /// Whether an entry does without it on any reading. Later releases ask for a service area only if one
    /// is available.
    pub(super) fn is_optional(&self, rules: Rules) -> bool {
        self.need == Need::Optional
            || (self.carrier == Carrier::UtranSai && rules.has(Spec::Pani5g))
    }

    pub(super) fn layouts(
        &self,
        rules: Rules,
    ) -> impl DoubleEndedIterator<Item = &'static Layout> + use<> {
        self.layouts
            .iter()
            .filter(move |layout| rules.has(layout.since))
    }

    /// The longest layout that the fields `given` fill.
    pub(super) fn layout_for(&self, rules: Rules, given: u64) -> Option<&'static Layout> {
        self.layouts(rules)
            .rfind(|layout| self.zero_if_unknown || layout.fields & !given == 0)
    }

    pub(super) fn is_text(&self) -> bool {
        self.layouts[0].fields == Location.bit()
    }
}

/// The reading under which a number that fits its field is accepted, if it takes one.
#[inline]
pub(super) fn reading_on_number(field: Field, number: i64) -> Option<Reading> {
    match (field, number) {
        (Lac | Tac, 0 | 0xFFFE) | (Tac, 0xFF_FFFE) => Some(Reading::PANI_RESERVED_AREA_CODE),
        (Sid, 0x8000..) => Some(Reading::PANI_SID_TOP_BIT),
        _ => None,
    }
}

const MCC: (Field, FieldFormat) = (Mcc, FieldFormat::CountryCode);
const MNC: (Field, FieldFormat) = (Mnc, FieldFormat::NetworkCode);
const SECTOR: (Field, FieldFormat) = (SectorId, FieldFormat::Hex(32));

const fn bits(field: Field, bits: usize) -> (Field, FieldFormat) {
    (field, FieldFormat::Number(bits / 4))
}

const SAI: &[Layout] = &[Layout::of(&[MCC, MNC, bits(Lac, 16), bits(Sac, 16)])];
const ECGI: &[Layout] = &[
    Layout::of(&[MCC, MNC, bits(Tac, 16), bits(Eci, 28)]),
    Layout::of(&[
        MCC,
        MNC,
        bits(Tac, 24),
        bits(Eci, 28),
        (TacDigits, FieldFormat::Marker(6)),
    ])
    .in_5g(),
];
const TEXT: &[Layout] = &[Layout::of(&[(Location, FieldFormat::Text)])];

pub(super) const GERAN: Coding = Coding::new(
    "7.2A.4.3 rule 2",
    Carrier::Cgi,
    &[Layout::of(&[MCC, MNC, bits(Lac, 16), bits(Ci, 16)])],
);
pub(super) const UTRAN_CELL: Coding = Coding::new(
    "7.2A.4.3 rule 3",
    Carrier::UtranCell,
    &[Layout::of(&[MCC, MNC, bits(Lac, 16), bits(Ci, 28)])],
)
.need(Need::FromUe);
pub(super) const UTRAN_SAI: Coding =
    Coding::new("7.2A.4.3 rule 3A", Carrier::UtranSai, SAI).need(Need::FromNetwork);
pub(super) const UTRAN_CLASS: Coding = Coding::new("7.2A.4.3 rule 3B", Carrier::UtranSai, SAI);
pub(super) const ONE_X: Coding = Coding {
    zero_if_unknown: true,
    ..Coding::new(
        "7.2A.4.3 rule 5",
        Carrier::Ci3gpp2,
        &[Layout::of(&[
            bits(Sid, 16),
            bits(Nid, 16),
            bits(Pzid, 8),
            bits(BaseId, 16),
        ])],
    )
};
pub(super) const HRPD: Coding = Coding::new(
    "7.2A.4.3 rule 6",
    Carrier::Ci3gpp2,
    &[
        Layout::of(&[SECTOR, bits(SubnetLength, 8)]),
        Layout::of(&[SECTOR, bits(SubnetLength, 8), bits(CarrierId, 24)]),
    ],
);
pub(super) const UMB: Coding = Coding::new(
    "7.2A.4.3 rule 7",
    Carrier::Ci3gpp2,
    &[Layout::of(&[SECTOR])],
);
pub(super) const WLAN: Coding = Coding::new(
    "7.2A.4.3 rule 8",
    Carrier::WlanNode,
    &[Layout::of(&[(Mac, FieldFormat::Address)])],
);
pub(super) const FEMTO: Coding = Coding::new(
    "7.2A.4.3 rule 9",
    Carrier::Femto,
    &[Layout::of(&[
        bits(FemtoMscid, 24),
        bits(FemtoCellId, 16),
        (Feid, FieldFormat::Hex(16)),
        bits(MacroMscid, 24),
        bits(MacroCellId, 16),
    ])],
);
pub(super) const DSL: Coding =
    Coding::new("7.2A.4.3 rule 10", Carrier::Dsl, TEXT).need(Need::DemandedOfProxy);
pub(super) const E_UTRAN: Coding = Coding::new("7.2A.4.3 rule 12", Carrier::UtranCell, ECGI);
pub(super) const E_UTRAN_CLASS: Coding = Coding::new("7.2A.4.3 rule 12A", Carrier::UtranCell, ECGI);
pub(super) const ETHERNET: Coding =
    Coding::new("7.2A.4.3 rule 13", Carrier::Ethernet, TEXT).need(Need::Optional);
pub(super) const FIBRE: Coding =
    Coding::new("7.2A.4.3 rule 14", Carrier::Fibre, TEXT).need(Need::Optional);
pub(super) const GSTN: Coding =
    Coding::new("7.2A.4.3 rule 15", Carrier::Gstn, TEXT).need(Need::Optional);
pub(super) const DVB: Coding = Coding {
    commas: true,
    need: Need::Demanded,
    ..Coding::new(
        "7.2A.4.3 rule 16",
        Carrier::DvbNode,
        &[Layout::of(&[
            bits(NccId, 8),
            bits(SatelliteId, 8),
            bits(BeamId, 16),
            bits(SvnMac, 24),
        ])],
    )
};
const NCGI: Layout = Layout::of(&[MCC, MNC, bits(Tac, 24), bits(Nci, 36)]);
pub(super) const NR: Coding = of_cell(
    "7.2A.4.3 rule 22",
    &[
        NCGI,
        Layout::of(&[MCC, MNC, bits(Tac, 24), bits(Nci, 36), bits(Nid, 44)]),
    ],
);
pub(super) const NR_RELAY: Coding = of_cell("7.2A.4.3 rule 26", &[NCGI]);
pub(super) const E_UTRAN_RELAY: Coding = of_cell(
    "7.2A.4.3 rule 12B",
    &[Layout::of(&[MCC, MNC, bits(Eci, 28)])],
);

/// A rule for `utran-cell-id-3gpp` that only V18.4.0 has.
const fn of_cell(rule: &'static str, layouts: &'static [Layout]) -> Coding {
    Coding::new(rule, Carrier::UtranCell, layouts).under(rule)
}
