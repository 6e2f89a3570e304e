//! Result model and report renderers of the moconform conformance suite.
