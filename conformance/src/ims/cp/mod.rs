//! The IMS application of Client Provisioning: annex B, and the further nodes that real files
//! carry.

mod applications;
mod compare;
mod members;
mod numbered;
mod rcs;
mod read;
mod settled;
mod write;

pub use compare::{has_cp_parameter, same_cp_tree};
pub(crate) use read::from_cp;
pub(crate) use settled::{has_other_name, is_settled};
pub(crate) use write::to_cp;

use super::name;
use crate::tree::Node;

const ANNEX: &str = "B.2";

const APPLICATION: &str = "APPLICATION";
const APPID: &str = "APPID";
const APPREF: &str = "APPREF";
const PROVIDER_ID: &str = "PROVIDER-ID";
const TO_NAPID: &str = "TO-NAPID";

/// The leaves that annex B has too. It writes their names in capitals.
const ANNEX_LEAVES: [&str; 7] = [
    name::NAME,
    name::PDP_CONTEXT_OPER_PREF,
    name::P_CSCF_ADDRESS,
    name::TIMER_T1,
    name::TIMER_T2,
    name::TIMER_T4,
    name::KEEP_ALIVE_ENABLED,
];

/// What CP lets any application hold, and the object has no node for.
const CP_ONLY: [&str; 9] = [
    PROVIDER_ID,
    "AACCEPT",
    "ADDR",
    "APPADDR",
    "APPAUTH",
    "APROTOCOL",
    "RESOURCE",
    "TO-APPREF",
    "TO-PROXY",
];

fn is_application(node: &Node) -> bool {
    node.name.eq_ignore_ascii_case(APPLICATION)
}

/// The parms `name` of `node`, if it is an application.
fn parms<'n>(node: &'n Node, name: &'n str) -> impl Iterator<Item = &'n Node> {
    let children = node.children.iter();
    children.filter(move |child| is_application(node) && is_parm(child, name))
}

fn is_parm(node: &Node, name: &str) -> bool {
    !node.is_interior() && node.name.eq_ignore_ascii_case(name)
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}
