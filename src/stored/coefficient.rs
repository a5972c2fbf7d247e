//! The exact text of each coefficient type.

use std::str::FromStr;

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::Signed;

use crate::error::{Error, Result};
use crate::number::{Modular, Modulus, canonical, parse_integer};
use crate::tower::Ring;

/// A coefficient type whose values have a text that gives them back exactly, context included.
///
/// With it, truncations and approximants over the type have `Serialize` and `Deserialize`.
pub trait Stored: Ring {
    /// The text of this value.
    fn to_stored(&self) -> String;

    /// The value of a text.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if the text is malformed, and [`Error::LimitExceeded`] if the number is too large.
    fn from_stored(text: &str) -> Result<Self>;
}

pub(super) fn malformed(expected: &str) -> Error {
    Error::invalid_input(format!("a stored number is not {expected}"))
}

pub(super) fn parsed<T: FromStr>(text: &str, expected: &str) -> Result<T> {
    text.parse().map_err(|_| malformed(expected))
}

pub(super) fn halves<'a>(text: &'a str, separator: &str) -> Result<(&'a str, &'a str)> {
    text.split_once(separator).ok_or_else(|| malformed(&format!("two parts with {separator:?} between them")))
}

/// A fraction that is not in lowest terms is reduced.
fn fraction<Q: Ring<Context = ()>>(text: &str) -> Result<Q> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let (numerator, denominator): (BigInt, BigInt) = (parse_integer(above)?, parse_integer(below)?);
    if !denominator.is_positive() {
        return Err(malformed("a fraction with a positive denominator"));
    }
    Q::from_integer_in(&numerator, &()).try_div(&Q::from_integer_in(&denominator, &()))
}

macro_rules! stored {
    ($($kind:ty: |$value:ident| $write:expr, |$text:ident| $read:expr;)*) => {$(
        impl Stored for $kind {
            fn to_stored(&self) -> String {
                let $value: &Self = self;
                $write
            }

            fn from_stored($text: &str) -> Result<Self> {
                $read
            }
        }
    )*};
}

stored! {
    BigInt: |value| value.to_string(), |text| parse_integer(text);
    BigRational: |value| canonical(value.clone()).to_string(), |text| fraction(text);
    f32: |value| format!("{value:?}"), |text| parsed::<f32>(text, "a float")?.into_finite();
    f64: |value| format!("{value:?}"), |text| parsed::<f64>(text, "a float")?.into_finite();
    Modular: |value| format!("{} mod {}", value.value(), value.modulus().get()), |text| residue(text);
}

impl<T: Stored> Stored for Complex<T>
where
    Self: Ring,
{
    fn to_stored(&self) -> String {
        format!("{}, {}", self.re.to_stored(), self.im.to_stored())
    }

    fn from_stored(text: &str) -> Result<Self> {
        let (re, im) = halves(text, ", ")?;
        Ok(Self { re: T::from_stored(re)?, im: T::from_stored(im)? })
    }
}

fn residue(text: &str) -> Result<Modular> {
    let (value, modulus) = halves(text, " mod ")?;
    let (value, modulus): (u64, u64) = (parsed(value, "a word")?, parsed(modulus, "a word")?);
    let checked: Modulus = Modulus::new(modulus)?;
    if value < modulus { Ok(Modular::new(value, &checked)) } else { Err(malformed("less than its modulus")) }
}

#[cfg(feature = "rug")]
mod any_precision {
    use std::cmp::Ordering;

    use rug::float::Round;
    use rug::{Complex, Float, Integer, Rational};

    use super::{Stored, fraction, halves, malformed, parsed};
    use crate::error::{Error, Result};
    use crate::number::{ComplexInterval, Interval, parse_integer};
    use crate::tower::{MAX_NUMBER_BITS, Ring};

    stored! {
        Integer: |value| value.to_string(), |text| parse_integer(text);
        Rational: |value| value.to_string(), |text| fraction(text);
        Float: |value| format!("{}:{}", value.prec(), value.to_string_radix(16, None)), |text| float(text);
        Complex: |value| pair(value.real(), value.imag()), |text| floats(text).map(Complex::from);
        Interval: |value| pair(value.lower(), value.upper()), |text| floats(text).and_then(|(a, b)| Interval::new(a, b));
        ComplexInterval: |value| format!("{}; {}", value.real().to_stored(), value.imag().to_stored()), |text| rectangle(text);
    }

    fn rectangle(text: &str) -> Result<ComplexInterval> {
        let (re, im) = halves(text, "; ")?;
        let (re, im) = (Interval::from_stored(re)?, Interval::from_stored(im)?);
        Error::require_same(&re.context(), &im.context())?;
        Ok(ComplexInterval::new(re, im))
    }

    fn pair(first: &Float, second: &Float) -> String {
        format!("{}, {}", first.to_stored(), second.to_stored())
    }

    fn floats(text: &str) -> Result<(Float, Float)> {
        let (first, second) = halves(text, ", ")?;
        let (first, second) = (float(first)?, float(second)?);
        Error::require_same(&first.context(), &second.context())?;
        Ok((first, second))
    }

    fn float(text: &str) -> Result<Float> {
        let (bits, digits) = halves(text, ":")?;
        let bits: u32 = parsed::<std::num::NonZeroU32>(bits, "a precision and a float")?.get();
        if u64::from(bits) > MAX_NUMBER_BITS {
            return Err(Error::limit_exceeded("the precision of a stored float", MAX_NUMBER_BITS));
        }
        // With every digit written out, a short text cannot ask for much memory.
        let is_zero: bool = matches!(digits, "0" | "-0");
        let exact =
            Float::parse_radix(digits, 16).ok().filter(|_| is_zero || bits as usize <= 4 * digits.len());
        match exact.map(|exact| Float::with_val_round(bits, exact, Round::Nearest)) {
            Some((value, Ordering::Equal)) => value.into_finite(),
            _ => Err(malformed("a hexadecimal float with the digits of its precision")),
        }
    }
}
