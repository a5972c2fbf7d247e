//! Reading terms, convergents and bounds.

use std::iter::FusedIterator;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::bounds::Bounds;
use super::expansion::{Expansion, Stop};
use super::node::{Definition, End, Known, Nature, Obstacle, SimpleFraction};
use crate::error::{Error, Result};
use crate::kernel::euclid::{Matrix, QuotientSink, Quotients};
use crate::tower::sealed::Parts;
use crate::tower::{BigInteger, Ring};

impl<Z: BigInteger> SimpleFraction<Z> {
    /// Term `index`, or `None` past the end of a rational.
    ///
    /// # Errors
    /// As for [`terms`](Self::terms).
    pub fn term(&self, index: usize) -> Result<Option<Z>> {
        let count: usize = index.saturating_add(1);
        let known: &Known<Z> = &*self.requested(count)?;
        known.require(count)?;
        Ok((index < known.available()).then(|| known.get(index)))
    }

    /// The first `count` terms, or all of a rational that has fewer.
    ///
    /// # Errors
    /// [`Error::Undecided`] if one cannot be proven, [`Error::LimitExceeded`] for more than
    /// [`MAX_FRACTION_TERMS`](super::MAX_FRACTION_TERMS) of a value that is not known to have fewer, and any
    /// error of the definition.
    pub fn terms(&self, count: usize) -> Result<Vec<Z>> {
        let known: &Known<Z> = &*self.requested(count)?;
        known.require(count)?;
        Ok((0..count.min(known.available())).map(|index: usize| known.get(index)).collect())
    }

    /// Up to `count` terms, as many as can be proven, with the reason for stopping.
    ///
    /// A period is reported if the value is known to be quadratic, and lead-in and period fit in `count`.
    ///
    /// # Errors
    /// As for [`terms`](Self::terms), except that an undecided term is a [`Stop`].
    pub fn expansion(&self, count: usize) -> Result<Expansion<Z>> {
        drop(self.requested(count)?);
        // Only a look at one more term tells whether a list ends just here.
        let peeks: bool =
            matches!(self.node.definition, Definition::Terms) || self.node.outlook.nature == Nature::Rational;
        let known: &Known<Z> = &*self.extended(count.saturating_add(peeks.into()))?;
        let stored: usize = known.terms.len();
        let (length, stop): (usize, Stop) = match &known.end {
            Some(End::Exact) if stored <= count => (stored, Stop::Exact),
            Some(End::Periodic { start }) if stored <= count => (*start, Stop::Periodic),
            Some(End::Blocked(obstacle)) if stored < count => match obstacle {
                Obstacle::Precision => (stored, Stop::Precision),
                Obstacle::Failed(Error::Undecided { .. }) => (stored, Stop::Undecided),
                Obstacle::Failed(error) => return Err(error.clone()),
            },
            _ => (count, Stop::Limit),
        };
        let period_end: usize = if stop == Stop::Periodic { stored } else { length };
        let [terms, period] = [0..length, length..period_end]
            .map(|indices| indices.map(|index: usize| known.get(index)).collect());
        Ok(Expansion { terms, period, stop })
    }

    /// The terms, one at a time. The iterator ends with a rational, or after its first error.
    pub fn iter(&self) -> PartialQuotients<Z> {
        PartialQuotients { fraction: self.clone(), next: Some(0) }
    }

    /// The convergents a₀, a₀ + 1/a₁, …, one for each term.
    ///
    /// Late ones are close: compare `BigRational` ones with [`compare_exact`](crate::number::compare_exact).
    pub fn convergents(&self) -> SimpleConvergents<Z> {
        SimpleConvergents { terms: self.iter(), matrix: Matrix::identity() }
    }

    /// The value of terms 0 to `index`, which past the end of a rational is the rational itself.
    ///
    /// It takes O(M(n) log n) for a result of n bits, by a product tree. Compare a long `BigRational` with its
    /// neighbours by [`compare_exact`](crate::number::compare_exact).
    ///
    /// # Errors
    /// As for [`terms`](Self::terms).
    pub fn convergent(&self, index: usize) -> Result<Z::Ratio> {
        let count: usize = index.saturating_add(1);
        let mut terms: Quotients<Z> = Quotients::new();
        {
            let known: &Known<Z> = &*self.requested(count)?;
            known.require(count)?;
            for index in 0..count.min(known.available()) {
                match known.terms.word(known.position(index)) {
                    Ok(word) => terms.push_word(word),
                    Err(long) => terms.push(long.clone()),
                }
            }
        }
        Ok(Z::ratio_of_coprime(Matrix::of_run(&terms, 0..terms.len()).last()))
    }

    /// The exact value of a finite fraction.
    ///
    /// # Errors
    /// [`Error::NotRepresentable`] for a value that is known to be irrational, [`Error::Undecided`] if no end
    /// is found within the work limit, and any error of the definition.
    pub fn to_ratio(&self) -> Result<Z::Ratio> {
        if self.node.outlook.nature == Nature::Irrational {
            return Err(Error::not_representable("an irrational number is no fraction"));
        }
        Ok(self.refine(0, |bounds: &Bounds<Z>| {
            Ok(matches!(bounds, Bounds::Point(_)).then(|| bounds.lower().clone().into_ratio()))
        })?)
    }

    /// The nearest `f64`.
    ///
    /// # Errors
    /// [`Error::Undecided`] if a measured value, or the work limit, leaves several, [`Error::NotFinite`] on
    /// overflow, and any error of the definition.
    pub fn to_f64(&self) -> Result<f64> {
        self.refine(u64::from(f64::MANTISSA_DIGITS), |bounds: &Bounds<Z>| {
            let [lower, upper] = [bounds.lower(), bounds.upper()].map(|end: &Parts<Z>| {
                let ratio: BigRational =
                    BigRational::new_raw(end.numerator.to_big_int(), end.denominator.to_big_int());
                f64::try_from_ratio_in(&ratio, &())
            });
            Ok((lower == upper).then_some(upper))
        })?
    }

    /// A lower and an upper bound, less than 2^−`bits` apart. A measured value gives the best that it has.
    ///
    /// This needs no terms, so it works where the next one cannot be decided.
    ///
    /// Compare `BigRational` bounds with [`compare_exact`](crate::number::compare_exact): their own `==` and `<`
    /// recurse once for each term that they share, and can run out of stack or memory.
    ///
    /// # Errors
    /// [`Error::Undecided`] if there are no such bounds within the work limit, [`Error::LimitExceeded`] past
    /// [`MAX_WORKING_BITS`](super::MAX_WORKING_BITS), and any error of the definition.
    pub fn enclosure(&self, bits: u64) -> Result<(Z::Ratio, Z::Ratio)> {
        let mut latest: Option<Bounds<Z>> = None;
        let outcome: Result<Bounds<Z>, Obstacle> = self.refine(bits, |bounds: &Bounds<Z>| {
            latest = Some(bounds.clone());
            Ok(latest
                .take_if(|bounds: &mut Bounds<Z>| bounds.width_exponent() <= -(bits.min(1 << 40) as i64)))
        });
        match (outcome, latest) {
            (Ok(bounds), _) | (Err(Obstacle::Precision), Some(bounds)) => Ok(bounds.into_ratios()),
            (Err(obstacle), _) => Err(obstacle.into()),
        }
    }
}

/// The terms of a [`SimpleFraction`], from [`SimpleFraction::iter`].
#[derive(Clone, Debug)]
pub struct PartialQuotients<Z: BigInteger = BigInt> {
    fraction: SimpleFraction<Z>,
    next: Option<usize>,
}

impl<Z: BigInteger> Iterator for PartialQuotients<Z> {
    type Item = Result<Z>;

    fn next(&mut self) -> Option<Result<Z>> {
        let index: usize = self.next.take()?;
        let term: Result<Z> = self.fraction.term(index).transpose()?;
        self.next = term.is_ok().then_some(index + 1);
        Some(term)
    }
}

impl<Z: BigInteger> FusedIterator for PartialQuotients<Z> {}

impl<Z: BigInteger> IntoIterator for &SimpleFraction<Z> {
    type Item = Result<Z>;
    type IntoIter = PartialQuotients<Z>;

    fn into_iter(self) -> PartialQuotients<Z> {
        self.iter()
    }
}

/// The convergents of a [`SimpleFraction`], from [`SimpleFraction::convergents`].
#[derive(Clone, Debug)]
pub struct SimpleConvergents<Z: BigInteger = BigInt> {
    terms: PartialQuotients<Z>,
    matrix: Matrix<Z>,
}

impl<Z: BigInteger> Iterator for SimpleConvergents<Z> {
    type Item = Result<Z::Ratio>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.terms.next()?.map(|term: Z| {
            self.matrix.push(&term);
            Z::ratio_of_coprime(self.matrix.last())
        }))
    }
}

impl<Z: BigInteger> FusedIterator for SimpleConvergents<Z> {}
