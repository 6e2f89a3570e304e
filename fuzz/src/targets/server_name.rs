//! The ANDSF server name.

use moconform_reference::server_name::{SPECS, ServerName, home_plmn};

use super::{checked, checked_all};

/// Reads the bytes as a name, as its label encoding, as that in hex, and as an IMSI.
pub fn server_name(data: &[u8]) {
    let text = &*String::from_utf8_lossy(data);
    for &spec in SPECS {
        let dotted = checked_all(text, ServerName::parse(spec, text));
        assert!(
            dotted
                .iter()
                .all(|name| name.to_string().eq_ignore_ascii_case(text)),
            "{dotted:?}"
        );
        let wire = checked_all("", ServerName::from_wire(spec, data));
        assert!(
            wire.iter()
                .all(|name| name.to_wire().eq_ignore_ascii_case(data)),
            "{wire:?}"
        );
        let hex = checked_all(text, ServerName::from_hex(spec, text));
        for name in [dotted, wire, hex].into_iter().flatten() {
            assert!(
                name.to_wire().len() <= 100,
                "{name} is past the length of TS 23.003 X.2.1"
            );
            let copies = [
                ServerName::parse(spec, &name.to_string()),
                ServerName::from_wire(spec, &name.to_wire()),
                ServerName::from_hex(spec, &name.to_hex()),
                ServerName::build(spec, name.plmn(), name.function()),
            ];
            for copy in copies {
                assert_eq!(copy.map(|copy| copy.to_string()), Ok(name.to_string()));
            }
        }
    }
    for mnc_digits in [2, 3] {
        if let Some(plmn) = checked(text, home_plmn(text, mnc_digits)) {
            assert_eq!(plmn.to_string(), text[..3 + mnc_digits as usize]);
        }
    }
}
