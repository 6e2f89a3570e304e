//! What an implementation states that it lacks, and what follows for a case and for a profile.

mod applicability;
mod items;
mod needs;
mod product;
mod profiles;

pub(crate) use applicability::{Lack, answer_stands};
pub(crate) use items::items;
pub(crate) use needs::Needs;
pub(crate) use product::{Product, last_name, leaves_of};
pub(crate) use profiles::{Claimant, claim_of, find_profile, need_in_words, profiles_of};
