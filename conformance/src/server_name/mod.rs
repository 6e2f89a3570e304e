//! The ANDSF server name of TS 23.003.
