//! Cellular-Network-Info, whose operations have the shapes of those of P-Access-Network-Info.

use moconform_reference::pani::{Rules, Sender};

use super::grammar::{self, ParsedHeader};
use super::{HeaderValue, Meaning, decode, encode, mean_the_same, substitutes, validate};
use crate::draw::header;
use crate::ops::declare::*;

const RULES: Rules = Rules::CELLULAR;
const SPECS: &[Spec] = Spec::PaniR18.onward();

pub(super) struct InMessage;

impl Operation for InMessage {
    const NAME: &str = "cni.message";
    const SUMMARY: &str = "As `pani.message`, for Cellular-Network-Info. Its grammar has one entry \
        and no list (TS 24.229 7.2.15.7).";
    const SPECS: &[Spec] = SPECS;
    const GENERATOR: Generator = header::cellular_message;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = grammar::InMessage;
    type Output = ParsedHeader;

    fn answer(_: &Input, members: Self::Members) -> Result<Answers<ParsedHeader>, Refusal> {
        members.parsed(RULES)
    }

    fn normalize(header: &mut ParsedHeader) {
        grammar::Parse::normalize(header);
    }
}

pub(super) struct Decode;

impl Operation for Decode {
    const NAME: &str = "cni.decode";
    const SUMMARY: &str = "As `pani.decode`, for a value of Cellular-Network-Info (TS 24.229 \
        7.2.15.3). Its one entry has a cellular access type with its cell, and `cell-info-age` gives \
        the integer `cell_info_age`. Any other parameter is an extension.";
    const SPECS: &[Spec] = SPECS;
    const GENERATOR: Generator = header::cellular_value;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = HeaderValue;
    type Output = Meaning;

    fn needs(_: Spec, members: &HeaderValue) -> Features {
        RULES.features_in(&members.value)
    }

    fn accesses(members: &HeaderValue) -> Vec<String> {
        super::Decode::accesses(members)
    }

    fn answer(_: &Input, members: HeaderValue) -> Result<Answers<Meaning>, Refusal> {
        decode(RULES, &members.value)
    }

    fn matches(_: View<'_>, expected: &Meaning, actual: Meaning) -> bool {
        expected.clone().normalized(RULES) == actual.normalized(RULES)
    }
}

pub(super) struct Encode;

impl Operation for Encode {
    const NAME: &str = "cni.encode";
    const WRITES_VALUES: bool = true;
    const SUMMARY: &str = "As `pani.encode`, for Cellular-Network-Info: it writes one entry with \
        the fields of `cni.decode`. The answer compares by meaning.";
    const SPECS: &[Spec] = SPECS;
    const GENERATOR: Generator = header::nearly_valid_cellular_entry;
    const PROPERTIES: &[Property] = &[encode_decode(Decode::NAME, &["value"]), HISTORY];
    const CHOICES: Choices = Choices::Open;
    type Members = Meaning;
    type Output = HeaderValue;

    fn needs(_: Spec, members: &Meaning) -> Features {
        members.needs(RULES)
    }

    fn accesses(members: &Meaning) -> Vec<String> {
        super::Encode::accesses(members)
    }

    fn answer(_: &Input, members: Meaning) -> Result<Answers<HeaderValue>, Refusal> {
        encode(RULES, &members)
    }

    fn instead_of_refusing(_: Spec, members: Meaning) -> Option<Answers<Expected>> {
        substitutes::<Self>(RULES, &members)
    }

    fn matches(_: View<'_>, expected: &HeaderValue, actual: HeaderValue) -> bool {
        mean_the_same(RULES, expected, &actual)
    }
}

pub(super) struct Validate;

impl Operation for Validate {
    const NAME: &str = "cni.validate";
    const VALIDATES: bool = true;
    const SUMMARY: &str = "Accepts a value of Cellular-Network-Info if it follows the grammar and \
        the coding rules of TS 24.229 7.2.15, and repeats no parameter. Its sender is always a UE.";
    const SPECS: &[Spec] = SPECS;
    const GENERATOR: Generator = header::cellular_value;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = HeaderValue;
    type Output = Accepted;

    fn needs(spec: Spec, members: &HeaderValue) -> Features {
        Decode::needs(spec, members)
    }

    fn answer(_: &Input, members: HeaderValue) -> Result<Answers<Accepted>, Refusal> {
        validate(RULES, &members.value, Sender::Ue)
    }
}
