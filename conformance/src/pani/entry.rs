//! What one entry of the header means.

use std::borrow::Cow;

use super::Parameter;
use crate::named_enum::named_enum;

named_enum! {
    /// One item of information in an entry. It is an integer unless said otherwise.
    Field("header field") {
        /// Mobile country code: text, 3 digits.
        Mcc = "mcc",
        /// Mobile network code: text, 2 or 3 digits.
        Mnc = "mnc",
        /// Location area code.
        Lac = "lac",
        /// GERAN or UTRAN cell identity.
        Ci = "ci",
        /// Service area code.
        Sac = "sac",
        /// Tracking area code.
        Tac = "tac",
        /// 6 for E-UTRAN on a 5G core, otherwise absent.
        TacDigits = "tac_digits",
        /// E-UTRAN cell identity.
        Eci = "eci",
        /// NR cell identity.
        Nci = "nci",
        /// cdma2000 system id.
        Sid = "sid",
        /// cdma2000 network id, or the id of a non-public 5G network.
        Nid = "nid",
        /// Packet zone id.
        Pzid = "pzid",
        /// Base station id.
        BaseId = "base_id",
        /// HRPD or UMB sector: text, 32 hex digits.
        SectorId = "sector_id",
        /// HRPD subnet length.
        SubnetLength = "subnet_length",
        /// HRPD carrier id.
        CarrierId = "carrier_id",
        /// The femtocell's MSC id.
        FemtoMscid = "femto_mscid",
        /// The femtocell's cell id.
        FemtoCellId = "femto_cell_id",
        /// Femtocell equipment id: text, 16 hex digits.
        Feid = "feid",
        /// The macro cell's MSC id.
        MacroMscid = "macro_mscid",
        /// The macro cell's cell id.
        MacroCellId = "macro_cell_id",
        /// The access point's address: text such as `00:0c:f1:12:60:28`.
        Mac = "mac",
        /// A DSL, Ethernet, fibre or GSTN location: text.
        Location = "location",
        /// DVB network control centre id.
        NccId = "ncc_id",
        /// DVB satellite id.
        SatelliteId = "satellite_id",
        /// DVB beam id.
        BeamId = "beam_id",
        /// DVB satellite virtual network MAC label.
        SvnMac = "svn_mac",
        /// Local time less UTC, in minutes.
        UtcOffsetMinutes = "utc_offset_minutes",
        /// The hours by which daylight saving time puts the clock forward.
        DaylightSavingHours = "daylight_saving_hours",
        /// 1 if the access is in use after EPS fallback, otherwise 0.
        EpsFallback = "eps_fallback",
        /// An operator's own geographical identifier: text.
        OperatorSpecificGi = "operator_specific_gi",
        /// The UE's end of the tunnel to an ePDG: text, an IP address without brackets.
        UeLocalIpAddress = "ue_local_ip_address",
        /// The UDP port from which the ePDG gets IKEv2 messages.
        UdpSourcePort = "udp_source_port",
        /// The TCP port from which the ePDG gets IKEv2 messages.
        TcpSourcePort = "tcp_source_port",
        /// The ePDG's end of the tunnel: text, an IP address without brackets.
        EpdgIpAddress = "epdg_ip_address",
        /// Seconds since the UE saw the cell, in Cellular-Network-Info.
        CellInfoAge = "cell_info_age",
    }
}

impl Field {
    /// This field's place in a set of fields.
    pub(super) const fn bit(self) -> u64 {
        1 << self as u32
    }

    /// The fields of a location parameter come before the time zone.
    pub(super) fn is_of_identity(self) -> bool {
        self < Self::UtcOffsetMinutes
    }

    pub(super) fn members(set: u64) -> impl Iterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(move |field| set & field.bit() != 0)
    }
}

/// The value of a [`Field`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value<'a> {
    /// A number, whose padding is the encoder's work.
    Integer(i64),
    /// Digits, an address or a location.
    Text(Cow<'a, str>),
}

impl Value<'_> {
    pub(super) fn into_owned(self) -> Value<'static> {
        match self {
            Self::Integer(number) => Value::Integer(number),
            Self::Text(text) => Value::Text(text.into_owned().into()),
        }
    }
}

impl From<i64> for Value<'_> {
    fn from(number: i64) -> Self {
        Self::Integer(number)
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

/// One access with its location. It borrows from the text that it was read from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry<'a> {
    /// The access type or class. Decoding gives a known one in the standard's letter case.
    pub access: &'a str,
    /// Whether the entry has the flag `network-provided`.
    pub network_provided: bool,
    pub(super) fields: Vec<(Field, Value<'a>)>,
    pub(super) extensions: Vec<Parameter<'a>>,
}

impl<'a> Entry<'a> {
    /// An entry with no fields and no flag.
    pub fn new(access: &'a str) -> Self {
        Self {
            access,
            network_provided: false,
            fields: Vec::new(),
            extensions: Vec::new(),
        }
    }

    /// Sets a field, in place of any value that it had.
    #[must_use]
    pub fn with(mut self, field: Field, value: impl Into<Value<'a>>) -> Self {
        self.fields.retain(|(other, _)| *other != field);
        self.fields.push((field, value.into()));
        self
    }

    /// The value of one field.
    pub fn get(&self, field: Field) -> Option<&Value<'a>> {
        self.fields
            .iter()
            .find(|(other, _)| *other == field)
            .map(|(_, value)| value)
    }

    /// The fields, in the order in which they were read or set.
    pub fn fields(&self) -> &[(Field, Value<'a>)] {
        &self.fields
    }

    /// The set of its fields that belong in a location parameter.
    pub(super) fn identity_fields(&self) -> u64 {
        let fields = self.fields.iter().map(|(field, _)| field);
        (fields.filter(|field| field.is_of_identity())).fold(0, |set, field| set | field.bit())
    }

    /// The parameters that were read and have no field. Encoding leaves them out.
    pub fn extensions(&self) -> &[Parameter<'a>] {
        &self.extensions
    }
}
