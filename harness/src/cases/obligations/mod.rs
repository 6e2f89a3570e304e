//! What a product has to act on for a profile, and whether its `must` cases show that it does.
//!
//! A statement takes cases away. So a profile is met only if, for each obligation, a case is left
//! that a product which ignores it would fail.

mod evidence;
mod header;
mod list;

use std::collections::{BTreeMap, BTreeSet};

use moconform_vectors::Profile;

use super::PlannedCase;
use crate::names::listed;
use crate::protocol::Hello;
use crate::statement::Claimant;
use evidence::Evidence;
use list::{Standing, obligations};

/// What the cases leave open for one profile, in words.
#[derive(Default)]
pub(crate) struct Gaps {
    /// With any, the profile is not met.
    pub(crate) not_shown: Vec<String>,
    /// What the product has and no case tests, with the reason.
    pub(crate) untested: Vec<String>,
}

pub(crate) fn gaps(profile: &Profile, hello: &Hello, cases: &[PlannedCase<'_>]) -> Gaps {
    let (claimant, mut gaps) = (Claimant::new(profile, hello), Gaps::default());
    for &spec in &claimant.specs {
        let evidence = Evidence::new(profile, spec, &claimant.product, cases);
        let mut not_shown = BTreeMap::<_, BTreeSet<_>>::new();
        let mut untested = BTreeMap::<_, Vec<_>>::new();
        for (obligation, standing) in obligations(&claimant, spec) {
            let (kind, name) = obligation.in_words();
            match standing {
                Standing::Unshowable(why) => untested.entry(why).or_default().push(name),
                _ if evidence.shows(&obligation) => {}
                Standing::Optional(why) => untested.entry(why).or_default().push(name),
                Standing::Mandatory => _ = not_shown.entry(kind).or_default().insert(name),
            }
        }
        for what in (not_shown.into_iter()).filter_map(|(kind, names)| listed(kind, names)) {
            (gaps.not_shown).push(format!("a must case of {spec} that shows {what}"));
        }
        for (why, names) in untested {
            (gaps.untested).push(format!("{spec}: {}. {why}", names.join(", ")));
        }
    }
    gaps
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::cases::{Claims, built_in_suite, candidates, render};
    use crate::statement::find_profile;

    /// With the built-in vectors nothing is missing, so the cases that hold `sign` are taken away.
    #[rstest]
    #[case("andsf-r9-ue", "andsf.select", "TimeStop", "Policy/TimeOfDay/TimeStop")]
    #[case("andsf-r9-ue", "andsf.select", "<Path>", "the spellings path@tnds")]
    #[case("dm-client", "mo.apply", "Sequence>", "the commands Sequence")]
    #[case("dm-client", "mo.apply", "prop=ACL", "the properties ACL")]
    #[case("dm-client", "mo.apply", "/Roaming<", "the Results for Policy/")]
    #[case("validator", "mo.validate", "Netmask", "HRPD/Netmask")]
    #[case("pani-ue", "pani.encode", "\"eci\"", "eci of pani-eutran")]
    #[case("pani-receiver", "pani.decode", "GPON", "the access types GPON")]
    #[case(
        "andsf-sn-ue",
        "andsf_sn.build",
        "spec",
        "depends on the input in andsf_sn.build"
    )]
    fn what_no_case_shows_is_named(
        #[case] id: &str,
        #[case] op: &str,
        #[case] sign: &str,
        #[case] named: &str,
    ) {
        let profile = find_profile(id).unwrap();
        let hello = Hello::new("", "")
            .specs(&profile.specs[..1])
            .ops([op])
            .encodings(["tnds"]);
        let mut own = candidates(built_in_suite());
        own.retain(|case| Claims::new(&hello).lack(case).is_none());
        let mut cases = render(&own, hello.bin_spelling());
        assert_eq!(gaps(profile, &hello, &cases).not_shown, [""; 0]);
        cases.retain(|case| !case.request_line().to_string().contains(sign));
        let not_shown = gaps(profile, &hello, &cases).not_shown.join("; ");
        assert!(not_shown.contains(named), "{not_shown}");
    }
}
