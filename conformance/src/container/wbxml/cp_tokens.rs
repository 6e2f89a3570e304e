//! The attribute tokens of Client Provisioning. SyncML and TNDS have none.
//!
//! WAP-183-ProvCont 8 has most of page 0. Its other tokens and page 1 are of ProvCont 1.1, whose
//! text was not at hand.

/// A code page, and a token on it.
pub(super) type Token = (u8, u8);

/// Each token that starts an attribute, with the attribute's name and the start of its value.
pub(super) fn starts() -> impl Iterator<Item = (Token, &'static str, &'static str)> {
    STARTS.iter().flat_map(|&(page, first, name, values)| {
        let numbered = values.iter().zip(first..);
        numbered.map(move |(&value, token)| ((page, token), name, value))
    })
}

/// Each token that stands for a piece of a value.
pub(super) fn values() -> impl Iterator<Item = (Token, &'static str)> {
    VALUES.iter().flat_map(|&(page, first, values)| {
        let numbered = values.iter().zip(first..);
        numbered.map(move |(&value, token)| ((page, token), value))
    })
}

/// Runs of tokens that follow each other: the page, the first token, the name and the values.
#[rustfmt::skip]
const STARTS: &[(u8, u8, &str, &[&str])] = &[
    (0, 0x05, "name", &[""]),
    (0, 0x06, "value", &[""]),
    (0, 0x07, "name", &[
        "NAME", "NAP-ADDRESS", "NAP-ADDRTYPE", "CALLTYPE", "VALIDUNTIL", "AUTHTYPE", "AUTHNAME",
        "AUTHSECRET", "LINGER", "BEARER", "NAPID", "COUNTRY", "NETWORK", "INTERNET", "PROXY-ID",
        "PROXY-PROVIDER-ID", "DOMAIN", "PROVURL", "PXAUTH-TYPE", "PXAUTH-ID", "PXAUTH-PW",
        "STARTPAGE", "BASAUTH-ID", "BASAUTH-PW", "PUSHENABLED", "PXADDR", "PXADDRTYPE",
        "TO-NAPID", "PORTNBR", "SERVICE", "LINKSPEED", "DNLINKSPEED", "LOCAL-ADDR",
        "LOCAL-ADDRTYPE", "CONTEXT-ALLOW", "TRUST", "MASTER", "SID", "SOC", "WSP-VERSION",
        "PHYSICAL-PROXY-ID", "CLIENT-ID", "DELIVERY-ERR-SDU", "DELIVERY-ORDER", "TRAFFIC-CLASS",
        "MAX-SDU-SIZE", "MAX-BITRATE-UPLINK", "MAX-BITRATE-DNLINK", "RESIDUAL-BER",
        "SDU-ERROR-RATIO", "TRAFFIC-HANDL-PRIO", "TRANSFER-DELAY", "GUARANTEED-BITRATE-UPLINK",
        "GUARANTEED-BITRATE-DNLINK", "PXADDR-FQDN", "PROXY-PW", "PPGAUTH-TYPE",
    ]),
    (0, 0x45, "version", &["", "1.0"]),
    (0, 0x47, "name", &[
        "PULLENABLED", "DNS-ADDR", "MAX-NUM-RETRY", "FIRST-RETRY-TIMEOUT", "REREG-THRESHOLD",
        "T-BIT",
    ]),
    (0, 0x4E, "name", &["AUTH-ENTITY", "SPI"]),
    (0, 0x50, "type", &[
        "", "PXLOGICAL", "PXPHYSICAL", "PORT", "VALIDITY", "NAPDEF", "BOOTSTRAP", "VENDORCONFIG",
        "CLIENTIDENTITY", "PXAUTHINFO", "NAPAUTHINFO", "ACCESS",
    ]),
    (1, 0x05, "name", &[""]),
    (1, 0x06, "value", &[""]),
    (1, 0x07, "name", &["NAME"]),
    (1, 0x14, "name", &["INTERNET"]),
    (1, 0x1C, "name", &["STARTPAGE"]),
    (1, 0x22, "name", &["TO-NAPID", "PORTNBR", "SERVICE"]),
    (1, 0x2E, "name", &[
        "AACCEPT", "AAUTHDATA", "AAUTHLEVEL", "AAUTHNAME", "AAUTHSECRET", "AAUTHTYPE", "ADDR",
        "ADDRTYPE", "APPID", "APROTOCOL", "PROVIDER-ID", "TO-PROXY", "URI", "RULE",
    ]),
    (1, 0x50, "type", &[""]),
    (1, 0x53, "type", &["PORT"]),
    (1, 0x55, "type", &["APPLICATION", "APPADDR", "APPAUTH", "CLIENTIDENTITY", "RESOURCE"]),
];

/// As `STARTS`, without a name.
#[rustfmt::skip]
const VALUES: &[(u8, u8, &[&str])] = &[
    (0, 0x85, &["IPV4", "IPV6", "E164", "ALPHA", "APN", "SCODE", "TETRA-ITSI", "MAN"]),
    (0, 0x90, &[
        "ANALOG-MODEM", "V.120", "V.110", "X.31", "BIT-TRANSPARENT",
        "DIRECT-ASYNCHRONOUS-DATA-SERVICE",
    ]),
    (0, 0x9A, &["PAP", "CHAP", "HTTP-BASIC", "HTTP-DIGEST", "WTLS-SS", "MD5"]),
    (0, 0xA2, &[
        "GSM-USSD", "GSM-SMS", "ANSI-136-GUTS", "IS-95-CDMA-SMS", "IS-95-CDMA-CSD",
        "IS-95-CDMA-PACKET", "ANSI-136-CSD", "ANSI-136-GPRS", "GSM-CSD", "GSM-GPRS", "AMPS-CDPD",
        "PDC-CSD", "PDC-PACKET", "IDEN-SMS", "IDEN-CSD", "IDEN-PACKET", "FLEX/REFLEX", "PHS-SMS",
        "PHS-CSD", "TETRA-SDS", "TETRA-PACKET", "ANSI-136-GHOST", "MOBITEX-MPAK",
        "CDMA2000-1X-SIMPLE-IP", "CDMA2000-1X-MOBILE-IP",
    ]),
    (0, 0xC5, &["AUTOBAUDING"]),
    (0, 0xCA, &[
        "CL-WSP", "CO-WSP", "CL-SEC-WSP", "CO-SEC-WSP", "CL-SEC-WTA", "CO-SEC-WTA", "OTA-HTTP-TO",
        "OTA-HTTP-TLS-TO", "OTA-HTTP-PO", "OTA-HTTP-TLS-PO",
    ]),
    (0, 0xE0, &["AAA", "HA"]),
    (1, 0x86, &["IPV6", "E164", "ALPHA"]),
    (1, 0x8D, &["APPSRV", "OBEX"]),
    (1, 0x90, &[",", "HTTP-", "BASIC", "DIGEST"]),
    (1, 0xE0, &["AAA", "HA"]),
];
