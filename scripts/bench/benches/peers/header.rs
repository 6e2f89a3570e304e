//! P-Access-Network-Info, on the values that `sofia_peer.c` and `HeaderPeer.java` get too.

use divan::counter::ItemsCount;
use divan::{Bencher, black_box, black_box_drop};
use moconform_reference::{Spec, pani};

fn values() -> Vec<&'static str> {
    include_str!("../../headers.txt").lines().collect()
}

/// One iteration takes every value apart by the grammar, and frees the parts.
#[divan::bench(min_time = 2)]
fn header_parse(bencher: Bencher) {
    let values = values();
    bencher
        .counter(ItemsCount::new(values.len()))
        .bench_local(|| {
            for value in &values {
                black_box_drop(pani::parse(black_box(value)).expect("the value parses"));
            }
        });
}

/// One iteration takes every value from text to checked fields and back to text.
#[divan::bench(min_time = 2)]
fn header_round_trip(bencher: Bencher) {
    let values = values();
    for value in &values {
        let decoded = pani::decode(Spec::Pani5g, value);
        assert!(
            decoded.findings.is_empty() && !decoded.entries[0].fields().is_empty(),
            "{decoded:?}"
        );
    }
    bencher
        .counter(ItemsCount::new(values.len()))
        .bench_local(|| {
            for value in &values {
                let decoded = pani::decode(Spec::Pani5g, black_box(value));
                black_box_drop(
                    pani::encode(Spec::Pani5g, &decoded.entries).expect("the fields are valid"),
                );
            }
        });
}
