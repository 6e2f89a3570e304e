//! The ANDSF management object of TS 24.312: its nodes, and the choices that its rules make.

mod clock;
mod table;

pub(crate) use table::OBJECT;
