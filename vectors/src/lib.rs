//! Golden vectors and requirement catalogue of the moconform conformance suite.
