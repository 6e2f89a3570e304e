//! The header, and the others that carry values of the same form.

use crate::named_enum::named_enum;

named_enum! {
    /// A header that tells of an access. All but the first are its sisters. Those that no
    /// standard defines are read by the rules of the first.
    HeaderName("header") {
        /// The header of TS 24.229 7.2A.4.
        AccessNetworkInfo = "P-Access-Network-Info",
        /// The last cell of a UE that is now on another access (TS 24.229 V18.4.0 7.2.15).
        CellularNetworkInfo = "Cellular-Network-Info",
        /// Some carriers' name for the same.
        PrivateCellularNetworkInfo = "P-Cellular-Network-Info",
        /// The last access of a UE, with time stamps.
        LastAccessNetworkInfo = "P-Last-Access-Network-Info",
        /// Some carriers' name for the same.
        LastCellId = "P-Last-Cell-ID",
    }
}

impl HeaderName {
    /// Whether this is another header than P-Access-Network-Info.
    pub fn is_sister(self) -> bool {
        self != Self::AccessNetworkInfo
    }
}
