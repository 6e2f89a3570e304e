//! Conformance suite and fuzzing rig for 3GPP device policy.
