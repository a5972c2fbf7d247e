//! Reading long integers.

use crate::error::{Error, Result};
use crate::kernel::euclid::power;
use crate::tower::{BigInteger, MAX_NUMBER_BITS};

/// Reads decimal digits, perhaps after a minus sign, in O(M(n) log n). `BigInt`'s own parser is quadratic.
///
/// # Errors
/// [`Error::InvalidInput`] for any other text, and [`Error::LimitExceeded`] beyond [`MAX_NUMBER_BITS`].
pub fn parse_integer<Z: BigInteger>(text: &str) -> Result<Z> {
    let magnitude: &str = text.strip_prefix(['-', '−']).unwrap_or(text);
    if magnitude.is_empty() || !magnitude.bytes().all(|byte: u8| byte.is_ascii_digit()) {
        return Err(Error::invalid_input("the text is not an integer"));
    }
    if magnitude.len() as f64 * std::f64::consts::LOG2_10 > MAX_NUMBER_BITS as f64 {
        return Err(Error::limit_exceeded("the size of an exact number in bits", MAX_NUMBER_BITS));
    }
    let value: Z = from_digits(magnitude.as_bytes());
    Ok(if magnitude.len() < text.len() { -value } else { value })
}

fn from_digits<Z: BigInteger>(digits: &[u8]) -> Z {
    if digits.len() <= 18 {
        return digits.iter().fold(0, |value: i64, digit: &u8| 10 * value + i64::from(digit - b'0')).into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    from_digits::<Z>(high).times(&power(&Z::from(5), low.len() as u32)).shifted_up(low.len() as u64)
        + from_digits::<Z>(low)
}
