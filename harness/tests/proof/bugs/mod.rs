//! Bugs that were written from the standards without sight of the search for causes. Each is a
//! layer round the reference, so a product can have several.

mod header;
mod ims;
mod layers;
mod library;
mod modem;

use moconform::{Hello, Reply};

use crate::request::Request;

pub(crate) struct Product {
    pub(crate) hello: Hello,
    pub(crate) bugs: Vec<Bug>,
}

/// The rest of the product.
pub(crate) type Next<'n> = &'n dyn Fn(&Request) -> Reply;

pub(crate) struct Bug {
    pub(crate) name: &'static str,
    pub(crate) reply: fn(&Request, Next<'_>) -> Reply,
}

pub(crate) fn products() -> [Product; 4] {
    [
        modem::product(),
        ims::product(),
        header::product(),
        library::product(),
    ]
}

/// The reference with these `bugs`, the first outermost.
pub(crate) fn reply(bugs: &[&Bug], request: &Request) -> Reply {
    match bugs {
        [] => request.reference(),
        [first, others @ ..] => (first.reply)(request, &|request| reply(others, request)),
    }
}
