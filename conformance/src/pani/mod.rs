//! The P-Access-Network-Info header of TS 24.229 7.2A.4.
