use crate::named_enum::named_enum;
use crate::{Clause, Finding, Spec, bits};

named_enum! {
    /// The radio technology of a cell identity, by the name of its leaf.
    CellKind("cell identity leaf") {
        /// 2G.
        Geran = "GERAN_CI",
        /// 3G.
        Utran = "UTRAN_CI",
        /// 4G.
        Eutra = "EUTRA_CI",
    }
}

impl CellKind {
    /// The fixed length (TS 24.312 V9.0.0 5.18, 5.18A, 5.18B).
    pub const fn bits(self) -> u16 {
        match self {
            Self::Geran => 16,
            Self::Utran | Self::Eutra => 28,
        }
    }

    const fn clause(self) -> Clause {
        Spec::AndsfR9.clause(match self {
            Self::Geran => "5.18",
            Self::Utran => "5.18A",
            Self::Eutra => "5.18B",
        })
    }
}

/// A cell identity that fits its technology's length.
///
/// ```
/// use moconform_reference::ident::{CellId, CellKind};
///
/// assert_eq!(CellId::from_bits(CellKind::Geran, "0000000100000001").unwrap().value(), 257);
/// assert!(CellId::from_bits(CellKind::Eutra, "0000000100000001").is_err());
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct CellId(u32);

impl CellId {
    /// Reads a string of `0` and `1`, most significant bit first.
    pub fn from_bits(kind: CellKind, text: &str) -> Result<Self, Finding> {
        let value =
            bits::read_binary(text, kind.bits()).map_err(|problem| problem.error(kind.clause()))?;
        Ok(Self(value as u32))
    }

    /// Reads the hex digits of canonical JSON.
    pub fn from_hex(kind: CellKind, text: &str) -> Result<Self, Finding> {
        let value =
            bits::read_hex(text, kind.bits()).map_err(|problem| problem.error(kind.clause()))?;
        Ok(Self(value as u32))
    }

    /// The identity as a number.
    pub fn value(self) -> u32 {
        self.0
    }
}
