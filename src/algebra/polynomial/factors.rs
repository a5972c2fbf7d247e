//! Square-free parts and rational roots.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Polynomial;
use crate::algebra::gcd::Gcd;
use crate::error::{Error, Result};
use crate::kernel::exact::word;
use crate::number::{canonical, compare_exact};
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{ExactReal, Ring};

/// The highest degree of a finite field over its prime field in which p-th roots are found.
const LONGEST_FROBENIUS_CYCLE: usize = 4096;

impl<C: Gcd> Polynomial<C> {
    /// A constant c and pairs (fᵢ, mᵢ) with f = c · Π fᵢ^mᵢ, by rising mᵢ. The fᵢ are coprime, without repeated
    /// factors, and monic over a field.
    ///
    /// Musser's method takes one gcd for each multiplicity up to the highest.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let t = Polynomial::<BigInt>::x();
    /// let (constant, parts) = (3 * (&t * &t + 1) * (&t - 2).try_powi(3)?).square_free_parts()?;
    /// assert_eq!((constant, parts), (3.into(), vec![(&t * &t + 1, 1), (&t - 2, 3)]));
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Undefined`] for zero, [`Error::NotRepresentable`] if a coefficient lacks a p-th root in an infinite
    /// ring of characteristic p, and those of [`Gcd::try_gcd`].
    pub fn square_free_parts(&self) -> Result<(C, Vec<(Self, usize)>)> {
        if self.try_is_zero()? {
            return Err(Error::undefined("the factors of zero"));
        }
        let mut rest: Self = self.content_and_primitive_part()?.1.normalised()?;
        let constant: C = self.leading_coefficient()?.try_div(&rest.lead())?;
        let (mut parts, mut step): (Vec<(Self, usize)>, usize) = (Vec::new(), 1);
        while rest.length() > 1 {
            // The factors whose multiplicity is zero in the ring stay whole in `repeated`.
            let [mut repeated, mut distinct, _] = rest.try_cofactors(&rest.derivative())?;
            for multiplicity in (step..).step_by(step) {
                if distinct.length() <= 1 {
                    break;
                }
                let [staying, part, fewer] = distinct.try_cofactors(&repeated)?;
                parts.extend((part.length() > 1).then_some((part, multiplicity)));
                (distinct, repeated) = (staying, fewer);
            }
            rest = repeated;
            if rest.length() > 1 {
                let is_zero = |count: &usize| C::from_i64_in(*count as i64, &self.context).is_known_zero();
                let prime: usize = (2..rest.length()).find(is_zero).ok_or_else(no_frobenius_root)?;
                let roots = rest.terms().iter().step_by(prime).map(|term: &C| frobenius_root(term, prime));
                (rest, step) = (Self::listed(roots.collect::<Result<_>>()?, &self.context), step * prime);
            }
        }
        parts.sort_by_key(|(_, multiplicity)| *multiplicity);
        Ok((constant, parts))
    }
}

fn no_frobenius_root() -> Error {
    Error::not_representable("a p-th root of a coefficient in characteristic p")
}

/// In a finite field, taking p-th powers comes back to the start, and the step before is the root.
fn frobenius_root<C: Ring>(value: &C, prime: usize) -> Result<C> {
    let mut root: C = value.clone();
    for _ in 0..LONGEST_FROBENIUS_CYCLE {
        let power: C = root.try_powi(prime as i64)?;
        if power.clone().quick_sub(value).try_is_zero()? {
            return Ok(root);
        }
        if power.heap_bytes() > 16 * value.heap_bytes() + (1 << 17) {
            break;
        }
        root = power;
    }
    Err(no_frobenius_root())
}

impl<C: Ring + ExactReal> Polynomial<C> {
    /// The rational roots with their multiplicities, the least first. A float counts as the fraction that it holds.
    ///
    /// Roots modulo a small prime are lifted by Newton's method, so no coefficient is factored.
    ///
    /// ```
    /// use huygens::algebra::Polynomial;
    /// use huygens::prelude::*;
    ///
    /// let t = Polynomial::<BigInt>::x();
    /// let roots = ((3 * &t - 2).try_powi(2)? * (&t * &t - 2)).rational_roots()?;
    /// assert_eq!(roots, [(BigRational::new(2.into(), 3.into()), 2)]);
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Undefined`] for zero, and the reason why the value is invalid.
    pub fn rational_roots(&self) -> Result<Vec<(BigRational, usize)>> {
        let exact = |term: &C| {
            term.exact_parts().map(|parts| BigRational::new_raw(parts.numerator, parts.denominator))
        };
        let mut roots: Vec<(BigRational, usize)> = Vec::new();
        for (part, multiplicity) in self.try_map_in(&(), exact)?.square_free_parts()?.1 {
            roots.extend(simple_roots(&part)?.into_iter().map(|root: BigRational| (root, multiplicity)));
        }
        roots
            .sort_by(|(left, _), (right, _)| compare_exact(left, right).unwrap_or(std::cmp::Ordering::Equal));
        Ok(roots)
    }
}

/// The rational roots of a monic polynomial without repeated factors.
fn simple_roots(monic: &Polynomial<BigRational>) -> Result<Vec<BigRational>> {
    let lead: BigInt = monic.terms().iter().fold(1.into(), |common: BigInt, term| common.lcm(term.denom()));
    let terms: Vec<BigInt> = monic.terms().iter().map(|term| &lead / term.denom() * term.numer()).collect();
    let (prime, residues) = separating_prime(&terms);
    // A root times the leading coefficient is an integer of at most half this size.
    let bound: BigInt = terms.iter().find(|term| !term.is_zero()).map_or(1.into(), BigInt::abs) * &lead * 2;
    let mut roots: Vec<BigRational> = Vec::new();
    for residue in residues {
        let (mut root, mut modulus): (BigInt, BigInt) = (residue.into(), prime.into());
        while modulus <= bound {
            let square: BigInt = &modulus * &modulus;
            let (value, slope) = terms.iter().rfold((BigInt::ZERO, BigInt::ZERO), |(value, slope), term| {
                ((&value * &root + term) % &square, (slope * &root + value) % &modulus)
            });
            root = (root - value * slope.modinv(&modulus).unwrap_or_default()).mod_floor(&square);
            modulus = square;
        }
        let half: BigInt = &modulus / 2;
        let numerator: BigInt = (root * &lead + &half).mod_floor(&modulus) - half;
        let candidate: BigRational = canonical(BigRational::new_raw(numerator, lead.clone()));
        let divides = |term: &BigInt| candidate.numer().is_zero() || term.is_multiple_of(candidate.numer());
        if divides(&terms[0]) && monic.value_at(&candidate)?.is_zero() {
            roots.push(candidate);
        }
    }
    Ok(roots)
}

/// A prime that keeps the degree and at which every root is simple, and those roots.
fn separating_prime(terms: &[BigInt]) -> (u64, Vec<u64>) {
    let mut prime: u64 = 30;
    loop {
        prime = (prime + prime / 8..).find(|number: &u64| word::is_prime(*number)).unwrap_or(prime);
        let reduced: Vec<u64> =
            terms.iter().map(|term| term.mod_floor(&prime.into()).to_u64().unwrap_or(0)).collect();
        let step =
            |high: u64, point: u64, low: u64| word::add(word::multiply(high, point, prime), low, prime);
        let at = |point: u64| {
            reduced
                .iter()
                .rfold((0, 0), |(value, slope), term| (step(value, point, *term), step(slope, point, value)))
        };
        let roots = (0..prime).filter_map(|point: u64| match at(point) {
            (0, slope) => Some((slope != 0).then_some(point)),
            _ => None,
        });
        if reduced.last() != Some(&0)
            && let Some(roots) = roots.collect::<Option<Vec<u64>>>()
        {
            return (prime, roots);
        }
    }
}
