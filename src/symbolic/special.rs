//! Gamma, the error function, and zeta at the integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Symbolic;
use super::form::Form;
use super::generator::Kind;
use crate::error::{Error, Result};
use crate::number::{balanced, canonical};
use crate::tower::{Ring, Special, gamma_pole};

/// The largest size of an argument of zeta.
const LARGEST_ZETA: u64 = 4096;

/// The most steps by Γ(u + 1) = uΓ(u) from a rational argument, and from any other.
const MOST_RATIONAL_STEPS: u64 = 1 << 17;
const MOST_STEPS: u64 = 256;

impl Symbolic {
    /// Riemann's ζ(`n`): a rational for n ≤ 0, a rational times πⁿ for even n, and a constant of its own for odd n.
    ///
    /// # Errors
    /// [`Error::Undefined`] at 1, and [`Error::LimitExceeded`] beyond ±4096.
    pub fn zeta(n: i64) -> Result<Self> {
        let fraction =
            |above: BigInt, below: BigInt| Self::from(canonical(BigRational::new_raw(above, below)));
        let half: usize = n.unsigned_abs().div_ceil(2).min(LARGEST_ZETA) as usize;
        let power_of_four: BigInt = BigInt::from(1) << (2 * half);
        match n {
            _ if n.unsigned_abs() > LARGEST_ZETA => {
                Err(Error::limit_exceeded("the argument of zeta", LARGEST_ZETA))
            }
            1 => Err(Error::undefined("zeta is singular at 1")),
            0 => Ok(Self::ratio(-1, 2)),
            ..0 if n % 2 == 0 => Ok(0.into()),
            ..0 => Ok(fraction(
                tangent_number(half) * (1 - half as i64 % 2 * 2),
                (&power_of_four - 1) * power_of_four,
            )),
            _ if n % 2 == 1 => Ok(Self::atom(Kind::Zeta(n as u32))),
            _ => Ok(fraction(tangent_number(half), (power_of_four - 1) * 2) / Self::from(n).try_gamma()?
                * Self::pi().try_powi(n)?),
        }
    }

    /// The rational term of a value whose denominator is an integer.
    fn rational_term(&self) -> Option<BigRational> {
        let form: &Form = self.form().ok().filter(|form| form.denominator.is_constant())?;
        let term: &BigInt = form.numerator.get(&vec![0; form.slots.len()])?;
        Some(BigRational::new_raw(term.clone(), form.denominator.coefficients()[0].clone()))
    }

    /// self·(self + 1)···(self + `count` − 1).
    fn rising(&self, count: i64) -> Self {
        let Some((start, step)) = self.to_rational().map(BigRational::into_raw) else {
            return (0..count).map(|index: i64| self + index).product();
        };
        let factors: Vec<BigInt> = (0..count).map(|index: i64| &start + &step * index).collect();
        let product: BigInt = balanced(factors, |left, right| left * right).unwrap_or(1.into());
        Self::of(step.try_powi(count).map(|power: BigInt| Form::rational(product, power)))
    }
}

/// The derivative of tan of order 2·`index` − 1 at zero, by the triangle of Knuth and Buckholtz.
fn tangent_number(index: usize) -> BigInt {
    let mut row: Vec<BigInt> = vec![1.into()];
    (1..index).for_each(|k: usize| row.push(&row[k - 1] * k));
    for k in 1..index {
        for j in k..index {
            row[j] = &row[j - 1] * (j - k) + &row[j] * (j - k + 2);
        }
    }
    row.swap_remove(index - 1)
}

/// Lambert's W has a value only at zero, and the logarithm of gamma only where gamma is positive on the real line.
impl Special for Symbolic {
    fn try_erf(&self) -> Result<Self> {
        let sign: i64 = if self.looks_negative() { -1 } else { 1 };
        if self.is_proved_zero() {
            Ok(0.into())
        } else {
            (Self::atom(Kind::Erf((self * sign).form()?.clone())) * sign).into_finite()
        }
    }

    fn try_gamma(&self) -> Result<Self> {
        if self.to_rational().is_none() && !self.form()?.has_parameters() {
            let nearest: Self = (self + Self::ratio(1, 2)).floor().unwrap_or_default().into();
            if (self - &nearest).try_is_zero()? {
                return nearest.try_gamma();
            }
        }
        // The rational term of `start` lies above 0 and at most at 1, or is absent beside other terms.
        let (term, is_rational) = (self.rational_term().unwrap_or_default(), self.to_rational().is_some());
        if is_rational && term.is_integer() && !term.is_positive() {
            return Err(gamma_pole());
        }
        let steps: BigInt = (term.numer() - i64::from(is_rational)).div_floor(term.denom());
        let limit: u64 = if is_rational { MOST_RATIONAL_STEPS } else { MOST_STEPS };
        let steps: i64 = (steps.to_i64().filter(|steps: &i64| steps.unsigned_abs() <= limit))
            .ok_or_else(|| Error::limit_exceeded("the whole part of an argument of gamma", limit))?;
        let start: Self = self - steps;
        let value: Self = match start.to_rational().and_then(|start: BigRational| start.denom().to_u8()) {
            Some(1) => 1.into(),
            Some(2) => Self::pi().root(2)?,
            _ if start.try_is_zero()? => return Self::from(steps).try_gamma(),
            _ => Self::atom(Kind::Gamma(start.form()?.clone())),
        };
        if steps < 0 {
            value.try_div(&self.rising(-steps))
        } else {
            (value * start.rising(steps)).into_finite()
        }
    }

    fn try_log_gamma(&self) -> Result<Self> {
        let value: Self = self.try_gamma()?;
        if self.is_positive() || (self.is_real() && value.is_positive()) {
            value.log()
        } else {
            Err(Error::not_representable("log-gamma where gamma is not certainly positive"))
        }
    }

    fn nearest_i64(&self) -> Option<i64> {
        let nearest: BigInt = (self + Self::ratio(1, 2)).floor()?;
        Some(nearest.to_i64().unwrap_or(if nearest.is_negative() { i64::MIN } else { i64::MAX }))
    }
}
