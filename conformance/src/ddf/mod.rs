//! Device Description Framework files.
