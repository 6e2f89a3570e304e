//! The benchmarks that run in one process. `scripts/bench.sh` sets their medians beside their
//! peers.

mod cat;
mod header;
// By path, since the fuzz crate would bring libFuzzer and a C++ compiler with it.
#[allow(dead_code, unused_imports)]
#[path = "../../../../fuzz/src/naive/mod.rs"]
mod naive;
mod selection;

fn main() {
    divan::main();
}
