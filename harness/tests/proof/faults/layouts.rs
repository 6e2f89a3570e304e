//! The location parameters of the header, field by field.

use moconform::Value;

use super::Fault;
use crate::tree::{each_item, text};

/// The families that any sender codes. A fault that is in none of them is tried with each.
pub(super) const FAMILIES: &[&str] = &[
    "pani-geran",
    "pani-utran",
    "pani-eutran",
    "pani-nr",
    "pani-3gpp2",
    "pani-wlan",
    "pani-fixed",
    "pani-dvb",
];

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The start of the access.
    pub(super) access: &'static str,
    pub(super) features: &'static [&'static str],
    /// Each with its hex digits, or 0 if it is text.
    pub(super) fields: &'static [(&'static str, usize)],
}

pub(super) const NR: Layout = Layout {
    access: "3GPP-NR",
    features: &["pani-nr"],
    fields: &[("mcc", 0), ("mnc", 0), ("tac", 6), ("nci", 9)],
};

pub(super) const LAYOUTS: [Layout; 12] = [
    Layout {
        access: "3GPP-GERAN",
        features: &["pani-geran"],
        fields: &[("mcc", 0), ("mnc", 0), ("lac", 4), ("ci", 4)],
    },
    Layout {
        access: "3GPP-UTRAN",
        features: &["pani-utran"],
        fields: &[("mcc", 0), ("mnc", 0), ("lac", 4), ("ci", 7)],
    },
    Layout {
        access: "3GPP-UTRAN",
        features: &["pani-utran", "network-provided"],
        fields: &[("mcc", 0), ("mnc", 0), ("lac", 4), ("sac", 4)],
    },
    Layout {
        access: "3GPP-E-UTRAN",
        features: &["pani-eutran"],
        fields: &[("mcc", 0), ("mnc", 0), ("tac", 4), ("eci", 7)],
    },
    Layout {
        access: "3GPP-E-UTRAN",
        features: &["pani-eutran", "pani-eutran-5gc"],
        fields: &[("mcc", 0), ("mnc", 0), ("tac", 6), ("eci", 7)],
    },
    NR,
    Layout {
        access: "3GPP2-1X",
        features: &["pani-3gpp2"],
        fields: &[("sid", 4), ("nid", 4), ("pzid", 2), ("base_id", 4)],
    },
    Layout {
        access: "3GPP2-1X-HRPD",
        features: &["pani-3gpp2"],
        fields: &[("sector_id", 0), ("subnet_length", 2)],
    },
    Layout {
        access: "3GPP2-1X-HRPD",
        features: &["pani-3gpp2"],
        fields: &[("sector_id", 0), ("subnet_length", 0), ("carrier_id", 6)],
    },
    Layout {
        access: "3GPP2-UMB",
        features: &["pani-3gpp2"],
        fields: &[("sector_id", 0)],
    },
    Layout {
        access: "3GPP2-1X-Femto",
        features: &["pani-3gpp2"],
        fields: &[
            ("femto_mscid", 6),
            ("femto_cell_id", 4),
            ("feid", 0),
            ("macro_mscid", 6),
            ("macro_cell_id", 4),
        ],
    },
    Layout {
        access: "DVB-RCS2",
        features: &["pani-dvb"],
        fields: &[
            ("ncc_id", 2),
            ("satellite_id", 2),
            ("beam_id", 4),
            ("svn_mac", 6),
        ],
    },
];

impl Layout {
    pub(super) fn fits(self, entry: &Value) -> bool {
        let fields = &entry["fields"];
        text(&entry["access"]).starts_with(self.access)
            && self.fields.iter().all(|(name, _)| !fields[name].is_null())
            && (fields["tac_digits"] == 6) == self.features.contains(&"pani-eutran-5gc")
    }

    /// Its fields, but for those that it only repeats from the layout without a Carrier-ID.
    pub(super) fn own_fields(self) -> &'static [(&'static str, usize)] {
        match self.fields {
            [.., carrier @ ("carrier_id", _)] => std::slice::from_ref(carrier),
            all => all,
        }
    }

    /// An edit of the fields of its entries.
    pub(super) fn edit(self, edit: impl Fn(&mut Value)) -> impl Fn(&mut Value) {
        move |holder| {
            each_item(holder, "entries", |entry| {
                if self.fits(entry) {
                    edit(&mut entry["fields"]);
                }
            });
        }
    }

    pub(super) fn place(self, field: &str, fault: Fault) -> Fault {
        let (last, _) = self.fields[self.fields.len() - 1];
        let features = self.features.join(", ");
        let place = format!("{field} (with {last}; {features}) of {}", self.access);
        fault.at(place).with(self.features)
    }
}
