//! Runs each `$ ` line of the manual's `console` blocks, and compares what it prints with the lines
//! below it.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{pages, repository};

/// A line `...` stands for any number of lines.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.iter().all(|line| line.is_empty()),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

#[test]
fn every_transcript_is_what_its_command_prints() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_moconform")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let blocks = text
            .split("```console")
            .skip(1)
            .filter_map(|rest| rest.split("\n```").next());
        for transcript in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = transcript.split_once('\n').unwrap_or((transcript, ""));
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {command}")])
                .current_dir(repository());
            let output = shell
                .env("PATH", &path)
                .env("NO_COLOR", "1")
                .output()
                .unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            let [shown_lines, printed_lines] =
                [shown, &printed].map(|text| text.lines().map(str::trim_end).collect::<Vec<_>>());
            assert!(
                fits(&shown_lines, &printed_lines),
                "{}: `{command}` prints\n{printed}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} transcripts were found");
}
