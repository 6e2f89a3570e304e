//! The channels of a WiMAX frequency range.

use moconform_reference::wnds::Channels;

use crate::draw::identifiers;
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[Op::of::<FrequencyRange>()];

#[derive(Deserialize, JsonSchema)]
struct FrequencyRange {
    /// FirstFreq, in kHz.
    first_freq: i64,
    /// LastFreq, in kHz.
    last_freq: Option<i64>,
    /// NextFreqStep, in kHz.
    next_freq_step: Option<i64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct ChannelList {
    /// The centre frequencies in kHz, ascending.
    channels: Vec<i64>,
}

impl Operation for FrequencyRange {
    const NAME: &str = "wnds.channels";
    const SUMMARY: &str = "Lists the channels of a FrequencyInfo entry: the first frequency, then \
        each step that does not pass the last. Without `last_freq` and `next_freq_step` there is \
        one channel; one of the two without the other is rejected. So are a negative value, a last \
        frequency below the first, a step of 0 over a range, and more than 65,536 channels.";
    const SPECS: &[Spec] = Spec::WndsR9.onward();
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::channels(u));
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = ChannelList;

    fn answer(_: &Input, members: Self) -> Result<Answers<ChannelList>, Refusal> {
        let listed = Channels::new(
            members.first_freq,
            members.last_freq,
            members.next_freq_step,
        )?;
        Ok(Answers::from(ChannelList {
            channels: listed.frequencies,
        })
        .relying_on(listed.reading))
    }
}
