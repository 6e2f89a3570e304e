//! The kinds of hostile input, with their names, sizes and texts.

use arbitrary::Unstructured;

use crate::draw::Draw;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Mutation {
    Truncated,
    Spliced,
    Repeated,
    ControlCharacter,
    FormatCharacter,
    Number,
    LongValue,
    LongName,
    LongList,
    DeepNesting,
}

/// How many sized cases in a hundred may go past the usual sizes.
const PERCENT_LARGE: i64 = 8;

const CONTROL_CHARACTERS: &[&str] = &[
    "\0",
    "a\0b",
    "&#0;",
    "%00",
    "\u{1}",
    "\u{1b}[2J",
    "\u{7f}",
    "\u{85}",
    "\r",
    "\r\n",
    "\u{ffff}",
    "&#xD800;",
    "&#x110000;",
];

/// Those of `printf` and its kin, then Unicode's.
const FORMAT_CHARACTERS: &[&str] = &[
    "%s%s%s%s%n",
    "%n",
    "%99999d%s",
    "%",
    "{0}{}",
    "${x}",
    "\\",
    "\u{202e}",
    "\u{200b}",
    "\u{feff}",
    "\u{e0001}",
];

const ODD_NUMBERS: &[&str] = &["-0", "1e999", "1e-999", "0x7FFFFFFFFFFFFFFFF", "NaN"];

impl Mutation {
    pub(crate) const ALL: [Self; 10] = [
        Self::Truncated,
        Self::Spliced,
        Self::Repeated,
        Self::ControlCharacter,
        Self::FormatCharacter,
        Self::Number,
        Self::LongValue,
        Self::LongName,
        Self::LongList,
        Self::DeepNesting,
    ];

    /// Users list these names in their files, so none may change.
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Truncated => "truncated",
            Self::Spliced => "spliced",
            Self::Repeated => "repeated",
            Self::ControlCharacter => "control-character",
            Self::FormatCharacter => "format-character",
            Self::Number => "number",
            Self::LongValue => "long-value",
            Self::LongName => "long-name",
            Self::LongList => "long-list",
            Self::DeepNesting => "deep-nesting",
        }
    }

    /// The exponents of its largest usual size and of its largest size, if it has a size.
    fn exponents(self) -> Option<(i64, i64)> {
        match self {
            Self::Repeated => Some((7, 12)),
            Self::LongValue => Some((11, 16)),
            Self::LongName => Some((8, 8)),
            Self::LongList => Some((6, 10)),
            Self::DeepNesting => Some((6, 6)),
            _ => None,
        }
    }

    pub(crate) fn has_size(self) -> bool {
        self.exponents().is_some()
    }

    /// A power of two, or one of its neighbours.
    pub(super) fn size(self, u: &mut Unstructured<'_>) -> usize {
        let Some((usual, largest)) = self.exponents() else {
            return 1;
        };
        let exponent = if u.chance(PERCENT_LARGE) {
            u.number(usual..=largest)
        } else {
            u.number(3..=usual)
        };
        ((1 << exponent) + u.number(-1..=1)) as usize
    }

    /// What it puts into a value.
    pub(super) fn text(self, u: &mut Unstructured<'_>) -> String {
        match self {
            Self::ControlCharacter => u.pick(CONTROL_CHARACTERS).into(),
            Self::FormatCharacter => u.pick(FORMAT_CHARACTERS).into(),
            Self::Number => number_past_a_width(u),
            _ => u.pick(&["A", "A", "9", "1", "0", "é"]).into(),
        }
    }
}

fn number_past_a_width(u: &mut Unstructured<'_>) -> String {
    let largest = u128::MAX >> (128 - u.pick(&[7, 8, 15, 16, 31, 32, 53, 63, 64, 127, 128]));
    match (u.number(0..=7), largest.checked_add(1)) {
        (0, _) => u.pick(ODD_NUMBERS).into(),
        (1, _) => largest.to_string(),
        (2, Some(next)) => format!("-{next}"),
        (3, Some(next)) => format!("-{}", next + 1),
        (4, Some(next)) => format!("{next:X}"),
        (_, Some(next)) => next.to_string(),
        (_, None) => format!("{largest}0"),
    }
}
