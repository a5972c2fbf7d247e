//! Expansions that round to the nearest integer, real or Gaussian, where a simple fraction rounds down.

use num_bigint::BigInt;
use num_complex::Complex;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::ContinuedFraction;
use crate::error::{Error, Result};
use crate::fraction::SimpleFraction;
use crate::tower::sealed::{Parts, Value};
use crate::tower::{BigInteger, Ring};

const FIRST_BITS: u64 = 64;
/// A Hurwitz term is given up once the precision is this far beyond what the earlier terms explain.
const MOST_SPARE_BITS: f64 = 16_384.0;

type Gaussian = Complex<BigInt>;

impl<C: Ring> ContinuedFraction<C> {
    /// The nearest-integer expansion of a real number: every aₙ is 1 or −1, and every bₙ after the head is at
    /// least 2. A half rounds down.
    ///
    /// The terms come from those of the simple fraction, by removing each 1, and so are proven.
    pub fn nearest_integer_in<Z: BigInteger>(value: &SimpleFraction<Z>, context: &C::Context) -> Self {
        let (value, one): (SimpleFraction<Z>, C) = (value.clone(), C::one_in(context));
        let (mut position, mut was_rounded_up): (usize, bool) = (0, false);
        // a + 1/(1 + 1/t) = (a + 1) − 1/(t + 1).
        Self::generate(context, move |_| {
            let Some(term) = value.term(position)? else { return Ok(None) };
            let rounds_up: bool = value.term(position + 1)? == Some(1.into());
            let a: C = if was_rounded_up { -one.clone() } else { one.clone() };
            let b: BigInt = term.to_big_int() + u8::from(was_rounded_up) + u8::from(rounds_up);
            position += 1 + usize::from(rounds_up);
            was_rounded_up = rounds_up;
            Ok(Some((a, C::from_integer_in(&b, &one.context()))))
        })
    }
}

impl<C: Ring<Context = ()>> ContinuedFraction<C> {
    /// See [`nearest_integer_in`](Self::nearest_integer_in).
    pub fn nearest_integer<Z: BigInteger>(value: &SimpleFraction<Z>) -> Self {
        Self::nearest_integer_in(value, &())
    }
}

impl ContinuedFraction<Complex<BigRational>> {
    /// Hurwitz's expansion of `real` + i·`imaginary`: every aₙ is 1, and every bₙ is the Gaussian integer
    /// nearest to what remains. A half rounds up. [`map`](Self::map) converts it into other types.
    ///
    /// Every term is proven. Reading is [`Error::Undecided`] where a measured input runs out of precision, or
    /// where what remains of an irrational one lies exactly halfway between two Gaussian integers.
    pub fn hurwitz<Z: BigInteger>(real: &SimpleFraction<Z>, imaginary: &SimpleFraction<Z>) -> Self {
        let mut state: Hurwitz<Z> = Hurwitz {
            parts: [real.clone(), imaginary.clone()],
            rows: [[One::one(), Zero::zero(), Zero::zero()], [Zero::zero(), One::one(), Zero::zero()]],
            bits: 0,
            log2_radius: f64::INFINITY,
            log2_scale: 0.0,
        };
        Self::generate(&(), move |_| {
            Ok(state.next()?.map(|term: Gaussian| (One::one(), Complex::new(term.re.into(), term.im.into()))))
        })
    }
}

/// Euclid's algorithm on the centre u/v of a disc that holds the number z.
#[derive(Clone)]
struct Hurwitz<Z: BigInteger> {
    parts: [SimpleFraction<Z>; 2],
    /// What remains is (αz + β)/(γz + δ). The rows are α, β, αu + βv and γ, δ, γu + δv.
    rows: [[Gaussian; 3]; 2],
    bits: u64,
    log2_radius: f64,
    /// log₂ v.
    log2_scale: f64,
}

impl<Z: BigInteger> Hurwitz<Z> {
    fn next(&mut self) -> Result<Option<Gaussian>> {
        loop {
            if self.log2_radius == f64::NEG_INFINITY && self.rows[1][2].is_zero() {
                return Ok(None);
            }
            if let Some(term) = self.proven_term() {
                let [above, below] = &mut self.rows;
                above.iter_mut().zip(&*below).for_each(|(entry, other)| *entry = &*entry - &term * other);
                self.rows.swap(0, 1);
                return Ok(Some(term));
            }
            if self.bits as f64 > 4.0 * log2_modulus(&self.rows[1][0]).max(0.0) + MOST_SPARE_BITS {
                return Err(Error::undecided("the next Gaussian integer cannot be told from its neighbour"));
            }
            self.narrow()?;
        }
    }

    /// The term that the whole disc shares. Over it, what remains moves by at most 2·radius/|γu/v + δ|².
    fn proven_term(&self) -> Option<Gaussian> {
        let [[_, _, above], [gamma, _, below]] = &self.rows;
        let norm: BigInt = Some(below.norm_sqr()).filter(|norm: &BigInt| !norm.is_zero())?;
        let log2_below: f64 = log2_modulus(below) - self.log2_scale;
        let (product, period): (Gaussian, BigInt) = (above * below.conj(), &norm * 2u8);
        let [real, imaginary] =
            [product.re, product.im].map(|part: BigInt| (part * 2u8 + &norm).div_mod_floor(&period));
        let clearance: BigInt = [&real.1, &imaginary.1]
            .map(|rest: &BigInt| (&period - rest).min(rest.clone()))
            .into_iter()
            .min()?;
        // Each test has a bit to spare for the rounding of the logarithms.
        let is_proven: bool = log2_modulus(gamma) + self.log2_radius + 2.0 <= log2_below
            && self.log2_radius - 2.0 * log2_below + 2.0
                <= clearance.log2_magnitude() - period.log2_magnitude();
        is_proven.then(|| Complex::new(real.0, imaginary.0))
    }

    fn narrow(&mut self) -> Result<()> {
        self.bits = (2 * self.bits).max(FIRST_BITS);
        let mut corner: Vec<Parts<BigInt>> = Vec::with_capacity(2);
        self.log2_radius = f64::NEG_INFINITY;
        for part in &self.parts {
            let (lower, upper) = part.enclosure(self.bits)?;
            corner.push(lower.exact_parts()?);
            self.log2_radius = self.log2_radius.max((upper - lower).log2_magnitude() + 0.5);
        }
        let (real, imaginary) = (&corner[0], &corner[1]);
        let centre: Gaussian =
            Complex::new(&real.numerator * &imaginary.denominator, &imaginary.numerator * &real.denominator);
        let scale: BigInt = &real.denominator * &imaginary.denominator;
        self.log2_scale = scale.log2_magnitude();
        for [first, second, value] in &mut self.rows {
            *value = &*first * &centre + second.scale(scale.clone());
        }
        Ok(())
    }
}

fn log2_modulus(value: &Gaussian) -> f64 {
    value.norm_sqr().log2_magnitude() / 2.0
}
