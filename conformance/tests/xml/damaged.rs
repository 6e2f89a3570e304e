//! Small documents with seeded damage: none makes the reader panic, and it judges them as xmllint.

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use moconform_reference::{Code, Finding, decode};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::findings;

/// All conform. What stands in `Man` is passed over, so only XML's own rules can refuse it.
const SOUND: &[&str] = &[
    "<?xml version=\"1.0\" encoding='UTF-8' standalone=\"no\"?><ANDSF/>",
    "<?xml version='1.0'?><!-- a --><?b c?>\n<ANDSF></ANDSF><!-- d --><?e?>\n",
    "<!DOCTYPE ANDSF PUBLIC \"-//A//B 1.2//EN\" 'a.dtd' [ %p; <!-- a --> <?b c?> ]><ANDSF/>",
    "<!DOCTYPE ANDSF [<!ELEMENT a (b?,(c|d)+)*><!ELEMENT b (#PCDATA|c)*><!ELEMENT c ANY>]><ANDSF/>",
    "<!DOCTYPE ANDSF [<!ATTLIST a b CDATA #FIXED '&lt;' c (d|1) #IMPLIED e NOTATION (n) \"n\">\
     <!NOTATION n PUBLIC 'p'><!NOTATION o SYSTEM 's'>]><ANDSF/>",
    "<ANDSF xmlns=\"u\" xmlns:v='w'><Ext><a b=\"&amp;&#65;\" c='d'>&#x41;</a><é-1 /></Ext></ANDSF>",
    "<MgmtTree><Man>a<b c='d'>&lt;<![CDATA[<e>]]><!-- f --><?g h?><i/>]</b ></Man>\
     <VerDTD>1.2</VerDTD><Node><NodeName>ANDSF</NodeName></Node></MgmtTree>",
];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "", "", "", " ", " ", "\t", "\r", "\n", "<", ">", "/", "?", "!", "-", "--", "=", "\"", "'", "&",
    ";", "#", "%", "[", "]", "]]>", "(", ")", "|", ",", "*", "+", ":", ".", "_", "0", "1", "x", "X",
    "a", "xml", "XML", "\u{1}", "\u{C}", "\u{7F}", "\u{85}", "\u{A0}", "·", "×", "é", "\u{301}",
    "\u{37E}", "\u{2028}", "\u{203F}", "\u{3000}", "“", "\u{FEFF}", "\u{FFFE}", "\u{10000}",
    "\u{F0000}", "<a>", "</a>", "<a/>", " a='b'", "<!--", "-->", "<!-->", "<?", "?>", "<?a?>",
    "<![CDATA[", "<![CDATA[]]>", "<![cdata[]]>", "<!DOCTYPE a>", "<?xml version='1.0'?>", "&#32;",
    "&#0;", "&#x110000;", "&a;", "&amp;", "%a;",
];

/// Each edit puts a piece in the place of a few characters, or of none.
fn damaged() -> impl Strategy<Value = String> {
    let cut = select(&[0, 0, 0, 1, 1, 2, 5][..]);
    let edits = prop::collection::vec((any::<Index>(), cut, select(PIECES)), 1..=2);
    (select(SOUND), edits).prop_map(|(sound, edits)| {
        let mut text: Vec<char> = sound.chars().collect();
        for (place, cut, piece) in edits {
            let start = place.index(text.len() + 1);
            text.splice(start..text.len().min(start + cut), piece.chars());
        }
        String::from_iter(text)
    })
}

fn documents(count: usize) -> Vec<String> {
    let (mut runner, strategy) = (TestRunner::deterministic(), damaged());
    let drawn = (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current());
    drawn.collect()
}

#[test]
fn a_finding_points_into_the_text() {
    for sound in SOUND {
        assert_eq!(findings(sound), [], "{sound}");
    }
    for text in documents(3000) {
        for span in findings(&text).iter().filter_map(|finding| finding.span) {
            assert!(text.get(span.range()).is_some(), "{text:?}");
        }
    }
}

/// The positions of the texts in which xmllint finds an error, other than one of namespaces.
fn refused_by_xmllint(texts: &[String]) -> HashSet<usize> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("damaged-xml");
    fs::create_dir_all(&folder).unwrap();
    for (position, text) in texts.iter().enumerate() {
        fs::write(folder.join(position.to_string()), text).unwrap();
    }
    let output = Command::new("xmllint")
        .args(["--noout", "--nonet"])
        .args((0..texts.len()).map(|position| position.to_string()))
        .current_dir(&folder)
        .output()
        .unwrap();
    fs::remove_dir_all(folder).unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    let errors = log.lines().filter(|line| line.contains(": parser error"));
    errors
        .filter_map(|line| line.split(':').next()?.parse().ok())
        .collect()
}

/// What xmllint 2.9 lets pass against the grammar of XML 1.0 2.8.
fn is_known_to_pass_xmllint(text: &str) -> bool {
    const GAPS: [&str; 4] = ["'1.'", "\"1.\"", "'standalone", ">["];
    let after_keyword = text.split("<!DOCTYPE").nth(1);
    GAPS.iter().any(|gap| text.contains(gap))
        || after_keyword.is_some_and(|rest| !rest.starts_with([' ', '\t', '\r', '\n']))
}

/// Decoding comes before the reader. It takes a byte-order mark, and knows other names of encodings
/// than xmllint.
fn hangs_on_decoding(text: &str) -> bool {
    let has_other_name = text.contains("encoding") && !text.contains("'UTF-8'");
    let is_undecodable = decode(text.into()).is_err();
    has_other_name && is_undecodable || text.starts_with("\u{FEFF}\u{FEFF}")
}

fn is_malformed(finding: &Finding) -> bool {
    matches!(
        finding.code,
        Code::XmlMalformed | Code::MisplacedDeclaration
    )
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees() {
    let (mut refusals, mut disagreements) = (0, Vec::new());
    let texts = documents(60_000);
    for batch in texts.chunks(2000) {
        let refused = refused_by_xmllint(batch);
        refusals += refused.len();
        for (position, text) in batch.iter().enumerate() {
            let found = findings(text);
            let agrees = if refused.contains(&position) {
                found.iter().any(Finding::breaks_conformance) || hangs_on_decoding(text)
            } else {
                !found.iter().any(is_malformed) || is_known_to_pass_xmllint(text)
            };
            disagreements.extend((!agrees).then(|| format!("{text:?}: {:?}", found.first())));
        }
    }
    println!("xmllint refuses {refusals} of {}", texts.len());
    assert!((texts.len() / 2..texts.len() * 19 / 20).contains(&refusals));
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
}
