//! The ceilings of two simpler harnesses. `cat` stands for an adapter that costs nothing, and
//! nothing is judged.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use divan::Bencher;

const REQUEST: &[u8] =
    br#"{"id":1,"op":"cell.check","input":{"spec":"andsf-r9","leaf":"GERAN_CI","bits":"0000000000000101"}}
"#;

fn cat() -> Child {
    Command::new("cat")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("cat starts")
}

/// One process; each request waits for the reply to the one before.
#[divan::bench(min_time = 2, sample_size = 1000, sample_count = 10)]
fn cat_in_lock_step(bencher: Bencher) {
    let mut child = cat();
    let mut input = child.stdin.take().expect("it is piped");
    let mut output = BufReader::new(child.stdout.take().expect("it is piped"));
    bencher.bench_local(|| {
        input.write_all(REQUEST).expect("cat reads");
        assert_eq!(output.skip_until(b'\n').expect("cat writes"), REQUEST.len());
    });
    drop(input);
    child.wait().expect("cat ends");
}

/// A process for each request, one after another.
#[divan::bench(sample_size = 100, sample_count = 20)]
fn cat_for_each_case() {
    let mut child = cat();
    child
        .stdin
        .take()
        .expect("it is piped")
        .write_all(REQUEST)
        .expect("cat reads");
    assert_eq!(child.wait_with_output().expect("cat ends").stdout, REQUEST);
}
