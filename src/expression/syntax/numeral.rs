//! Decimal numerals: `12`, `0.1`, `1e-5`, `1_000`, `0.(3)`, and long digit strings that are broken up.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Pow;

use crate::error::{Error, Result};
use crate::expression::arithmetic::require_small;
use crate::number::parse_integer;
use crate::tower::Ring;

/// Digit groups that have this many digits together are one number, whatever their lengths.
const LONG_NUMBER_DIGITS: usize = 10;

/// Reads the numeral at the start of `text`. Gives its length in bytes, and its value or what is wrong with it.
pub(super) fn read(text: &str) -> (usize, Result<BigRational>) {
    let mut mantissa: Mantissa = Mantissa::read(text, true);
    if !mantissa.is_one_number() {
        let is_decimal: bool = mantissa.point.is_some_and(|point: usize| point <= mantissa.breaks[0]);
        if is_decimal {
            let doubt: Error =
                Error::invalid_input("is this one number or a product? Remove the space, or write *");
            return (mantissa.length, Err(doubt));
        }
        mantissa = Mantissa::read(text, false);
    }
    let mut length: usize = mantissa.length;
    let period: &str = match text[length..].strip_prefix('(').map(split_digits) {
        Some((period, rest)) if mantissa.point.is_some() && rest.starts_with(')') => period,
        _ => "",
    };
    if !period.is_empty() {
        length += period.len() + 2;
    }
    let continued: &str = text[length..].strip_prefix('\\').map_or(&text[length..], str::trim_start);
    let (exponent_length, exponent) = read_exponent(continued)
        .map_or((0, 0), |(own, exponent)| (text.len() - length - continued.len() + own, exponent));
    (length + exponent_length, value(&mantissa, period.as_bytes(), exponent))
}

struct Mantissa {
    digits: Vec<u8>,
    /// How many digits stand before the point, and before each break.
    point: Option<usize>,
    breaks: Vec<usize>,
    has_line_break: bool,
    length: usize,
}

impl Mantissa {
    fn read(text: &str, crosses_breaks: bool) -> Self {
        let mut this: Self =
            Self { digits: Vec::new(), point: None, breaks: Vec::new(), has_line_break: false, length: 0 };
        loop {
            let (digits, rest) = split_digits(&text[this.length..]);
            this.digits.extend_from_slice(digits.as_bytes());
            this.length += digits.len();
            let after_gap: &str =
                rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\\');
            let (next, after_next) = split_digits(after_gap);
            let gap: &str = &rest[..rest.len() - after_gap.len()];
            let has_line_break: bool = gap.contains(['\\', '\n', '\r']);
            if rest.starts_with('.') && this.point.is_none() {
                this.point = Some(this.digits.len());
                this.length += 1;
            } else if rest.strip_prefix('_').is_some_and(|rest: &str| !split_digits(rest).0.is_empty()) {
                this.length += 1;
            } else if this.point.is_none() && has_line_break && after_gap.starts_with('.') {
                this.length += gap.len();
            } else if crosses_breaks
                && !next.is_empty()
                && !(this.point.is_some() && after_next.starts_with('.'))
            {
                this.has_line_break |= has_line_break;
                this.breaks.push(this.digits.len());
                this.length += gap.len();
            } else {
                return this;
            }
        }
    }

    /// Whether the breaks are within a number, as in `1 000 000`, and not between factors, as in `2 3`.
    fn is_one_number(&self) -> bool {
        let point: usize = self.point.unwrap_or(self.digits.len());
        let is_in_threes: bool =
            self.breaks.first().is_some_and(|first: &usize| *first <= 3 || *first > point)
                && self
                    .breaks
                    .iter()
                    .all(|place: &usize| *place != point && place.abs_diff(point).is_multiple_of(3));
        self.breaks.is_empty()
            || self.has_line_break
            || self.digits.len() >= LONG_NUMBER_DIGITS
            || is_in_threes
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The length and value of `e-5`. Without digits, the letter is Euler's number.
fn read_exponent(text: &str) -> Option<(usize, i64)> {
    let signed: &str = text.strip_prefix(['e', 'E'])?;
    let (digits, rest) = split_digits(signed.strip_prefix(['+', '-', '−']).unwrap_or(signed));
    let size: i64 = digits.parse::<u32>().unwrap_or(u32::MAX).into();
    (!digits.is_empty())
        .then(|| (text.len() - rest.len(), if signed.starts_with(['-', '−']) { -size } else { size }))
}

fn value(mantissa: &Mantissa, period: &[u8], exponent: i64) -> Result<BigRational> {
    let decimals: usize = mantissa.point.map_or(0, |point: usize| mantissa.digits.len() - point);
    let scale: i64 = exponent - decimals as i64;
    let longest: i64 = (mantissa.digits.len() as i64 + scale.max(0)).max(-scale) + period.len() as i64;
    require_small(longest as f64 * std::f64::consts::LOG2_10)?;
    let (mut numerator, mut denominator) =
        (integer(&mantissa.digits)?, ten_to(scale.min(0).unsigned_abs() as usize));
    if !period.is_empty() {
        let nines: BigInt = ten_to(period.len()) - 1;
        numerator = numerator * &nines + integer(period)?;
        denominator *= nines;
    }
    numerator *= ten_to(scale.max(0) as usize);
    // Only a last digit that is even or five, or a period, can leave a common factor.
    if period.is_empty() && (scale >= 0 || matches!(mantissa.digits.last(), Some(b'1' | b'3' | b'7' | b'9')))
    {
        return Ok(BigRational::new_raw(numerator, denominator));
    }
    BigRational::from_integer(numerator).try_div(&BigRational::from_integer(denominator))
}

fn ten_to(exponent: usize) -> BigInt {
    BigInt::from(5).pow(exponent) << exponent
}

fn integer(digits: &[u8]) -> Result<BigInt> {
    if digits.is_empty() { Ok(BigInt::ZERO) } else { parse_integer(&String::from_utf8_lossy(digits)) }
}
