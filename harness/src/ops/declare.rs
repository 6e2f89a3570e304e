//! The words in which an operation is declared. Each file of operations imports them all.

pub(super) use moconform_reference::{Feature, Features, Spec};
pub(super) use schemars::JsonSchema;
pub(super) use serde::{Deserialize, Serialize};

pub(super) use super::answers::{Accepted, Answers, Refusal, nullable};
pub(super) use super::expected::{self, Description, Expected, View};
pub(super) use super::operation::{
    Choices, DocumentUse, Generator, LastRules, Like, Op, Operation, like,
};
pub(super) use super::property::{ENCODINGS, HISTORY, Property, Requests, encode_decode};
pub(super) use crate::input::Input;
