//! Where the operators of a printed coefficient stand.

/// The bytes outside all brackets, and each outermost bracket, with their positions.
pub(super) fn outermost(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut depth: usize = 0;
    text.bytes().enumerate().filter(move |(_, byte)| {
        let before: usize = depth;
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            _ => (),
        }
        before.min(depth) == 0
    })
}

/// Whether `text` ends in the `e` of a float such as `1.5e-7`.
pub(super) fn awaits_exponent(text: &str) -> bool {
    let Some(before) = text.strip_suffix(['e', 'E']) else { return false };
    let start: &str = before.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
    start.len() < before.len() && !start.ends_with(|letter: char| letter.is_alphabetic() || letter == '_')
}

pub(super) fn is_sum(text: &str) -> bool {
    // Most coefficients are long runs of digits, which a search for one byte passes quickly.
    let has_sign = |rest: &[u8]| rest.contains(&b'+') || rest.contains(&b'-');
    text.as_bytes().get(1..).is_some_and(has_sign)
        && outermost(text)
            .any(|(at, byte)| at > 0 && matches!(byte, b'+' | b'-') && !awaits_exponent(&text[..at]))
}
