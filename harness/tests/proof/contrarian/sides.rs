//! What the contrarian does about each reading of the catalogue.

use std::collections::BTreeSet;

use moconform::{Implementation, Outcome, Reference, from_fn};
use moconform_vectors::{Level, Suite};

use super::{Temper, answer};
use crate::any_of;
use crate::request::Request;

/// The reading, and the other side that the contrarian takes.
const OPPOSED: &[(&str, &str)] = &[
    // Selection, discovery and routing.
    (
        "rule-plmn-roaming",
        "one compares with the home PLMN only, the other with the registered one only",
    ),
    (
        "location-mixed-radios",
        "in Release 9 every leaf has to match, whatever its radio",
    ),
    ("location-other-radio", "the PLMN alone is compared"),
    (
        "location-wider-leaf",
        "for one a cell, station or access point is enough",
    ),
    (
        "location-leaf-unknown",
        "one compares only the leaves that it knows",
    ),
    (
        "rule-fall-through",
        "stops; one names the rule, the other none",
    ),
    ("ties", "takes the last rule and the last network"),
    ("restricted-access", "takes it"),
    ("capacity", "holds 32 rules, and refuses more"),
    (
        "access-most-specific",
        "the best priority of any entry counts",
    ),
    (
        "access-hessid-unknown",
        "a network that shows no HESSID fits an entry that names one",
    ),
    ("time-stop-instant", "is inside"),
    ("time-equal", "the whole day in Release 9"),
    ("time-partial", "in Release 9 half a pair is no condition"),
    (
        "time-after-date-stop",
        "in Release 9 a night belongs to the day on which it starts",
    ),
    (
        "time-date-stop-day",
        "in Release 9 the rule ends as DateStop begins",
    ),
    ("time-not-allowed", "passes over the lone time"),
    ("time-no-clock", "in Release 9 the rule is valid"),
    ("circle-edge", "measures on a sphere, with the edge outside"),
    ("invalid-rule-left-out", "evaluates the rule as it stands"),
    ("ue-netmask", "in Release 12 the two masks have to be equal"),
    ("area-only-empty-kinds", "such an area matches nowhere"),
    (
        "policy-sets",
        "keeps to a set with no valid rule, knows no equivalents, lists that set alone",
    ),
    ("update-default", "1 in Release 9"),
    ("update-optional", "one never asks for an update"),
    (
        "update-inactive-rule",
        "one asks for an update when any rule ends",
    ),
    (
        "discovery-plmn",
        "only entries of the registered PLMN count",
    ),
    ("discovery-location-unknown", "expects every network"),
    ("discovery-empty-area", "the network is expected nowhere"),
    ("isrp-roaming-at-home", "the rule is valid"),
    (
        "flow-names",
        "keeps a final dot, strips the operator identifier, compares OSAppId without case",
    ),
    // Nodes and values.
    ("access-technology-2", "accepts it in Release 9"),
    ("access-id-3gpp", "accepts it"),
    ("rule-priority-range", "rejects 0"),
    ("time-spelling", "accepts a zone"),
    ("date-does-not-exist", "accepts it"),
    ("date-order", "rejects a stop before the start"),
    ("time-leaves-release-9", "rejects half a pair"),
    (
        "netmask-range",
        "accepts more than 128, and compares all bits",
    ),
    (
        "bin-spelling",
        "asks for bits, b64-left and hex, and ignores the padding bits",
    ),
    ("area-code-spelling", "accepts short codes and 0x"),
    ("area-code-reserved", "accepts 0000 and FFFE"),
    (
        "unknown-nodes",
        "accepts them, and in Release 9 keeps their rule",
    ),
    ("ddf-names", "rejects the names of the annex"),
    ("other-names", "rejects the names of the annexes"),
    ("cdma-id-spelling", "accepts any 16 bits, in hex too"),
    (
        "wimax-id-spelling",
        "takes hex digits only, and compares with case",
    ),
    ("mac-spelling", "rejects colons and hyphens"),
    (
        "radius-metres",
        "one counts steps of 5 m, and both reject a radius beyond that coding",
    ),
    ("bool-spelling", "accepts true and false"),
    (
        "empty-nodes",
        "rejects the empty nodes that we accept, and accepts the empty lists of an area",
    ),
    ("isrp-no-container", "rejects such a rule"),
    ("port-order", "accepts it"),
    ("dev-capability", "accepts any text"),
    ("ue-hessid-access", "answers 405"),
    ("letter-case", "accepts other cases"),
    (
        "coordinates",
        "codes 180 east as the last step, and wraps what is beyond",
    ),
    (
        "domain-name-form",
        "rejects one label, and a digit in the last",
    ),
    ("ip-address-spelling", "accepts leading zeros"),
    ("wnds-range-leaves", "requires both in a document"),
    ("wnds-zero-step", "accepts it, as one channel"),
    ("wnds-range-order", "accepts any order and sign"),
    ("wnds-channel-limit", "has no limit"),
    ("wnds-cell-type", "accepts any word or number"),
    ("wnds-text-field", "accepts any text"),
    // Containers and commands.
    (
        "bad-input",
        "reads any header, name or document that has a tree, and writes what it can",
    ),
    ("padded-values", "rejects a padded TNDS value"),
    (
        "tnds-properties",
        "requires the namespaces, and in validation RTProperties",
    ),
    ("tnds-optional-elements", "rejects them"),
    ("mo-root", "rejects a root that is not the top node"),
    (
        "element-xml",
        "rejects a document that starts below the root",
    ),
    ("repeated-names", "accepts them"),
    ("xml-doctype", "rejects any DOCTYPE outside CP"),
    ("syncml-inline-data", "rejects inline TNDS"),
    ("syncml-as-document", "rejects Results and several Items"),
    ("dm-access-types", "lets Name be replaced"),
    (
        "dm-add-delete",
        "refuses both, one with 403 and the other with 500",
    ),
    (
        "dm-required-nodes",
        "refuses the single Adds that build a subtree",
    ),
    ("dm-failure-codes", "400 for 415, and 500 for 406 and 412"),
    (
        "dm-meta-defaults",
        "refuses a value without Format and Type",
    ),
    ("dm-several-items", "undoes the earlier Items"),
    ("dm-tnds-support", "refuses TNDS outside Release 12"),
    (
        "dm-atomic-codes",
        "one answers 406 for the Atomic alone, the other 500 and 215",
    ),
    ("dm-properties", "lets no Name or ACL be replaced"),
    ("dm-large-objects", "refuses a chunk with 413"),
    ("dm-sequence-failure", "stops at the first failure"),
    // IMS.
    ("ims-ddf-names", "rejects them"),
    ("ims-repeated-leaf", "accepts an entry with no identity"),
    ("ims-sip-space", "accepts it"),
    (
        "ims-identity-form",
        "rejects a SIP URI with a password or without a user",
    ),
    ("ims-urn-form", "takes only 3GPP's services under urn-7"),
    ("ims-unknown-nodes", "accepts them"),
    ("ims-unassigned-values", "accepts 0 to 255"),
    ("ims-retry-range", "accepts any 32 bits, signed or not"),
    ("ims-address-spelling", "accepts any case, and brackets"),
    ("ims-media-types", "takes the five of RFC 4566 only"),
    (
        "ims-match-case",
        "compares with case, and before Release 18 an ICSI covers no subclass",
    ),
    (
        "ims-default-bearer-emergency",
        "emergency calls are restricted too",
    ),
    ("ims-18x-precedence", "the part without an ICSI wins"),
    ("ims-first-entry", "the last counts"),
    ("ims-allocation-fallback", "the UE asks"),
    ("ims-early-pcscf", "never uses P-CSCF_Address"),
    ("ims-identities-of-uicc", "shows those of its UICC"),
    (
        "ddf-ims",
        "accepts a flag for a service that is exempt abroad",
    ),
    ("ims-snpn-fallback", "the account's nodes fill the gaps"),
    ("ims-snpn-required", "accepts an entry with one setting"),
    (
        "ims-registration-parts",
        "accepts two parts, and rejects none",
    ),
    ("ims-deregistration-no-timer", "leaves at once"),
    ("ims-session-interval", "accepts any 16 bits"),
    (
        "ims-default-bearer-roaming",
        "roaming counts only with the policy, and in a PLMN",
    ),
    ("ims-ss-method-alone", "uses the method"),
    (
        "ims-sms-absent-leaves",
        "no policy means policy 0, and no indication means 1",
    ),
    (
        "ims-data-off-absent",
        "everything is exempt, and from Release 18 SMS",
    ),
    ("ims-cp-appid", "reads files with the APPID 3GPP_IMS only"),
    (
        "ims-cp-mapping",
        "gives accounts no name, and fills in the default of NAME",
    ),
    ("ims-cp-beyond-annex", "rejects a file with the identities"),
    ("ims-cp-rcs", "reads files by annex B only"),
    ("ims-cp-merge", "DM wins as a whole"),
    ("ims-account-root", "rejects an account as the top node"),
    ("ims-identity-match", "compares the host without case"),
    ("ims-timer-width", "rejects a timer from 2^31 on"),
    ("ims-no-demand", "shows a setting of its own"),
    (
        "ims-default-bearer-parts",
        "the first part for the media type decides",
    ),
    ("ims-cp-name", "validation takes ap2001 only"),
    // The header and the server name.
    (
        "hex-case",
        "writes the other case wherever it is free, and decodes lower case in ci-3gpp2",
    ),
    (
        "sai-parameter-name",
        "writes and reads only utran-sai-id-3gpp for the classes",
    ),
    (
        "time-zone-spelling",
        "writes one digit of hours, and a minus for zero",
    ),
    (
        "known-parameter-bad-value",
        "parsing refuses one, and validation accepts network-provided with a value",
    ),
    ("pani-5g-practice", "codes no NID, and accepts any port"),
    ("pani-parameter-elsewhere", "rejects it"),
    ("pani-zone-hours", "rejects more than 14"),
    ("pani-address-form", "rejects leading zeros"),
    ("cni-several-values", "reports the first"),
    (
        "pani-absent-parameter",
        "validation accepts the absence, and decoding rejects it for a 3GPP type",
    ),
    ("pani-foreign-parameter", "accepts it"),
    ("pani-unlisted-access", "accepts any token"),
    ("pani-docsis-flag", "rejects it"),
    ("pani-flag-optional", "requires the flag from the network"),
    ("pani-repeated-parameter", "parsing rejects it too"),
    ("pani-outer-space", "rejects it"),
    (
        "pani-fold-in-quotes",
        "replaces the fold with a space, when writing too",
    ),
    ("pani-double-fold", "validation takes two folds for one"),
    ("pani-ipv6-groups", "takes any number of groups"),
    ("pani-reserved-area-code", "refuses 0000 and FFFE"),
    (
        "pani-sid-top-bit",
        "refuses to write it, and masks it when reading",
    ),
    (
        "pani-encode-fields",
        "leaves out a partial cell and a foreign field",
    ),
    ("pani-two-identities", "decoding rejects the entry"),
    ("pani-odd-location", "refuses to write it"),
    (
        "andsf-sn-wire",
        "refuses the encoded form under the published text",
    ),
    ("andsf-sn-trailing-dot", "accepts it"),
    ("andsf-sn-empty-function", "takes it for none"),
    ("andsf-sn-lone-label", "accepts gprs and rejects andsf"),
];

const NO_VERDICT: &str = "it concerns documents that no `must` case holds";
const ONLY_DDF: &str = "it concerns DDF files, which no operation reads or writes";

/// The reading, and why the suite leaves an implementation no other side to take.
const ONE_SIDED: &[(&str, &str)] = &[
    (
        "rule-conditions",
        "Release 12 spells it out, and the suite requires it of Release 9 too",
    ),
    (
        "netmask-length",
        "TS 24.229 names the same octet the subnet length, and the suite requires it",
    ),
    ("bssid-occurrence", "each release is held to its own text"),
    (
        "qos-width",
        "the contract fixes the spelling of canonical JSON",
    ),
    (
        "mnc-length",
        "with no table of MCCs, only the length can tell",
    ),
    (
        "geran-type-and-class",
        "the grammar lists it as a type, which any sender may use",
    ),
    (
        "andsf-sn-two-specs",
        "an implementation chooses by the spec that it claims",
    ),
    (
        "ims-cp-annex",
        "an implementation chooses by what it claims",
    ),
    (
        "dm-tnds-target",
        "the text on Replace is plain, and the contrarian refuses every Add",
    ),
    ("container-structure", NO_VERDICT),
    ("document-limits", NO_VERDICT),
    ("int-spelling", NO_VERDICT),
    ("vendor-leaf-types", NO_VERDICT),
    ("xml-written-text", NO_VERDICT),
    ("wbxml-string-tail", NO_VERDICT),
    ("ddf-other-names", ONLY_DDF),
    ("ddf-geo-formats", ONLY_DDF),
    ("ddf-time-formats", ONLY_DDF),
    ("ddf-node-formats", ONLY_DDF),
    ("ddf-flow-formats", ONLY_DDF),
    ("ddf-hessid-access", ONLY_DDF),
    ("ddf-wnds", ONLY_DDF),
    ("ddf-wnds-range", ONLY_DDF),
];

#[test]
fn every_reading_has_its_row() {
    let suite = Suite::embedded().unwrap();
    let catalogue: BTreeSet<_> = suite
        .readings()
        .iter()
        .map(|reading| reading.id.as_str())
        .collect();
    let rows: BTreeSet<_> = OPPOSED.iter().chain(ONE_SIDED).map(|(id, _)| *id).collect();
    let unmatched: Vec<_> = catalogue.symmetric_difference(&rows).collect();
    assert!(
        unmatched.is_empty(),
        "in the catalogue or in the table, but not in both: {unmatched:?}"
    );
    assert_eq!(
        rows.len(),
        OPPOSED.len() + ONE_SIDED.len(),
        "a reading has two rows"
    );
    println!(
        "{} readings opposed, {} with one side",
        OPPOSED.len(),
        ONE_SIDED.len()
    );
}

/// Keeps the table true: where a reading has cases of its own, a contrarian fails one.
#[test]
fn every_opposed_reading_shows_in_a_case() {
    let suite = Suite::embedded().unwrap();
    let ids = suite.vectors().iter().flat_map(|vector| {
        let specs = vector
            .specs
            .iter()
            .filter(|(_, citation)| citation.level == Level::Reading);
        specs.map(|(spec, _)| format!("{spec}/{}", vector.id))
    });
    let run = any_of(ids);
    let cases = [Temper::Idle, Temper::Eager]
        .into_iter()
        .flat_map(|temper| {
            run.against(from_fn(Reference.hello().bin("b64-left"), |op, input| {
                answer(&Request::new(op, input), temper)
            }))
            .unwrap()
            .cases
        });
    let (failed, passed): (Vec<_>, Vec<_>) = cases.partition(|case| case.outcome == Outcome::Fail);
    let [opposed, met] = [failed, passed].map(|cases| {
        cases
            .into_iter()
            .flat_map(|case| case.readings)
            .collect::<BTreeSet<_>>()
    });
    let idle: Vec<_> = OPPOSED
        .iter()
        .filter(|(id, _)| met.contains(*id) && !opposed.contains(*id))
        .collect();
    assert!(idle.is_empty(), "no case shows the other side of {idle:?}");
}
