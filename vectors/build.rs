//! Rebuilds the crate when an embedded file is edited, added or removed.

fn main() {
    for folder in ["data", "requirements", "readings", "retired"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
