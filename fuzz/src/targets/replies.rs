//! What an adapter writes on its standard output.

use moconform::read_replies;

/// No line is lost or counted twice, and a reply that was read is read again once written.
pub fn replies(data: &[u8]) {
    let read = read_replies(data);
    let mut lines = data
        .strip_prefix("\u{FEFF}".as_bytes())
        .unwrap_or(data)
        .split(|&byte| byte == b'\n');
    let unended = lines.next_back().unwrap_or_default();
    let whole = lines.filter(|line| !line.trim_ascii().is_empty()).count();
    let most = whole + usize::from(!unended.is_empty());
    assert!(
        (whole..=most).contains(&read.len()),
        "{whole} whole lines gave {read:?}"
    );
    for (id, reply) in read.into_iter().flatten() {
        let mut line = serde_json::to_value(&reply).expect("a reply is JSON");
        line["id"] = id.into();
        assert_eq!(
            read_replies(format!("{line}\n").as_bytes()),
            [Ok((id, reply))]
        );
    }
}
