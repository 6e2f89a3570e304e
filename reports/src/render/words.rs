//! Numbers with their nouns.

pub(crate) fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

pub(crate) fn cases(count: usize) -> String {
    counted(count, "case")
}
