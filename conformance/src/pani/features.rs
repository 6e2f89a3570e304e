//! The features that a product needs to code an entry.

use super::access::{Access, Category};
use super::parameter::{NETWORK_PROVIDED, TIME_ZONE};
use super::{Entry, Field, Rules};
use crate::{Feature, Features, Spec};

impl Entry<'_> {
    /// What a product needs to read or write this entry.
    ///
    /// ```
    /// use moconform_reference::pani::Entry;
    /// use moconform_reference::{Feature, Spec};
    ///
    /// assert_eq!(Entry::new("ADSL").features(Spec::PaniBase), [Feature::PaniFixed].into());
    /// ```
    pub fn features(&self, spec: Spec) -> Features {
        self.features_by(Rules::of(spec))
    }

    /// As [`Self::features`], in the header of `rules`.
    pub fn features_by(&self, rules: Rules) -> Features {
        let mut features = of_access(rules, self.access);
        // Only a network knows the service area (rule 3A).
        let of_network = [Field::UtcOffsetMinutes, Field::Sac];
        if self.network_provided || of_network.iter().any(|&field| self.get(field).is_some()) {
            features.insert(Feature::NetworkProvided);
        }
        if self.get(Field::TacDigits).is_some() {
            features.insert(Feature::PaniEutran5gc);
        }
        if features.contains(&Feature::PaniNr) && self.get(Field::Nid).is_some() {
            features.insert(Feature::PaniSnpn);
        }
        let details = rules
            .details()
            .filter(|detail| self.get(detail.field).is_some());
        features.extend(details.flat_map(|detail| detail.features));
        features
    }
}

/// What a product needs to read `value`. Its words count too, as a faulty value may give no entry.
pub fn features_in(spec: Spec, value: &str) -> Features {
    Rules::of(spec).features_in(value)
}

impl Rules {
    /// As [`features_in`].
    pub fn features_in(self, value: &str) -> Features {
        let entries = self.decode(value).entries;
        let mut features =
            Features::from_iter(entries.iter().flat_map(|entry| entry.features_by(self)));
        for word in value.split([',', ';', '=', ' ', '\t', '\r', '\n']) {
            features.extend(of_access(self, word));
            let is_word = |name: &str| name.eq_ignore_ascii_case(word);
            if !self.is_cellular && [NETWORK_PROVIDED, TIME_ZONE].into_iter().any(is_word) {
                features.insert(Feature::NetworkProvided);
            }
            let details = self.details().filter(|detail| is_word(detail.name));
            features.extend(details.flat_map(|detail| detail.features));
        }
        features
    }
}

fn of_access(rules: Rules, name: &str) -> Features {
    let Some(Access { family, .. }) = Access::named(rules, name) else {
        return Features::new();
    };
    let of_sender: &[_] = match family.category {
        Category::Class => &[Feature::NetworkProvided, Feature::AccessClass],
        Category::NetworkType => &[Feature::NetworkProvided],
        Category::Type | Category::TypeAndClass | Category::BareType => &[],
    };
    family.features.iter().chain(of_sender).copied().collect()
}
