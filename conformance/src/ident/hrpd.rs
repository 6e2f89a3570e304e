use std::fmt;
use std::str::FromStr;

use crate::{Code, Finding, Reading, Spec, bits};

/// The 128 bits that name an HRPD sector, written as 32 hex digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SectorId(pub u128);

impl FromStr for SectorId {
    type Err = Finding;

    fn from_str(hex: &str) -> Result<Self, Finding> {
        bits::read_hex(hex, 128)
            .map(Self)
            .map_err(|problem| problem.error(Spec::AndsfR9.clause("5.27")))
    }
}

impl fmt::Display for SectorId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032X}", self.0)
    }
}

/// The sectors that share their leading bits with one sector.
///
/// ```
/// use moconform_reference::ident::{SectorId, Subnet};
///
/// let subnet = Subnet::new(SectorId(0xFF << 120), 4).unwrap();
/// assert!(subnet.contains(SectorId(0xF0 << 120)));
/// assert!(!subnet.contains(SectorId(0xEF << 120)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Subnet {
    sector: SectorId,
    netmask: u32,
}

impl Subnet {
    /// `netmask` is the number of leading bits compared, 0 to 128.
    pub fn new(sector: SectorId, netmask: i64) -> Result<Self, Finding> {
        if let Ok(netmask @ ..=128) = u32::try_from(netmask) {
            return Ok(Self { sector, netmask });
        }
        let message = format!("netmask {netmask} is not a number of bits from 0 to 128");
        let fits_the_octet = u8::try_from(netmask).is_ok();
        Err(
            Finding::error(Code::OutOfRange, Spec::AndsfR9.clause("5.27A"), message)
                .by(fits_the_octet.then_some(Reading::NETMASK_RANGE)),
        )
    }

    /// Whether `observed` agrees in the leading bits (TS 24.312 V9.0.0 5.27A).
    pub fn contains(self, observed: SectorId) -> bool {
        (self.sector.0 ^ observed.0).leading_zeros() >= self.netmask
    }
}
