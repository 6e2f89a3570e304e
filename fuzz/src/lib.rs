//! What the coverage-guided fuzz targets assert, and the naive evaluator that one of them compares
//! with.

pub mod naive;
pub mod targets;
