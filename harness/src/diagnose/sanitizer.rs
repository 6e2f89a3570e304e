//! Names a crash by the sanitizer's report on the adapter's standard error.

/// The functions in which a sanitizer notices a fault that their caller made.
const OF_THE_RUNTIME: [&str; 9] = [
    "memcpy", "memmove", "memset", "strcpy", "strncpy", "strcat", "strlen", "sprintf", "free",
];
const LONGEST_NAME: usize = 120;

/// Such as `heap-buffer-overflow-in-read_name`. It holds no address, process id or folder, so it is
/// the same from run to run.
pub(crate) fn report(stderr: &str) -> Option<String> {
    let (fault, place) = summary(stderr).or_else(|| runtime_error(stderr))?;
    let place = first_own_frame(stderr).unwrap_or(place);
    let name = format!("{fault}-in-{place}");
    let plain = name.chars().map(|c| match c {
        '_' | '.' => c,
        _ if c.is_ascii_alphanumeric() => c,
        _ => '-',
    });
    Some(plain.take(LONGEST_NAME).collect())
}

/// Reads `SUMMARY: AddressSanitizer: FAULT FILE:LINE in FUNCTION`.
fn summary(stderr: &str) -> Option<(&str, &str)> {
    let mut lines = stderr.lines().rev();
    let rest = lines.find_map(|line| line.strip_prefix("SUMMARY: ")?.split_once("Sanitizer: "))?;
    let (fault, place) = rest.1.split_once(' ')?;
    match place.split_once(" in ").map(|(_, name)| function(name)) {
        Some(name) if !name.is_empty() => Some((fault, name)),
        _ => Some((fault, file(place))),
    }
}

/// Reads `FILE:LINE:COLUMN: runtime error: ...`, which is all that GCC's UBSan writes.
fn runtime_error(stderr: &str) -> Option<(&str, &str)> {
    let mut lines = stderr.lines().rev();
    let (place, _) = lines.find_map(|line| line.split_once(": runtime error: "))?;
    Some(("undefined-behavior", file(place)))
}

/// The first function of the faulting stack that is the adapter's own, if that stack was kept.
fn first_own_frame(stderr: &str) -> Option<&str> {
    let (_, report) = stderr.rsplit_once("==ERROR: ")?;
    let lines = report.lines().map(str::trim_start);
    let stack = lines.skip_while(|line| !line.starts_with('#'));
    stack
        .take_while(|line| line.starts_with('#'))
        .filter_map(|frame| Some(function(frame.split_once(" in ")?.1)))
        .find(|name| !name.starts_with("__") && !OF_THE_RUNTIME.contains(name))
}

fn function(text: &str) -> &str {
    text.split([' ', '(']).next().unwrap_or_default()
}

/// The last part of a path with its line, or of a module with its offset.
fn file(place: &str) -> &str {
    let path = place.split(' ').next().unwrap_or_default();
    let last = path.rsplit('/').next().unwrap_or_default();
    last.trim_end_matches(')')
}
