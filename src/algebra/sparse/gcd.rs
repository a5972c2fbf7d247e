//! Greatest common divisors: guessed from images, and proved by division and by bounds on their degrees.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Sparse;
use super::zippel::{Choices, Draw, guess, lower_bounds};
use crate::algebra::base::Algebra;
use crate::algebra::extension::{Extension, ExtensionModulus};
use crate::algebra::fraction::Fraction;
use crate::algebra::gcd::{Gcd, gcd_of_all, is_one};
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result};
use crate::kernel::exact::{Limbed, word};
use crate::number::{Modular, Modulus};
use crate::tower::Ring;

/// So many failures in a row do not happen by chance.
const MOST_FAILURES: usize = 24;

/// A field of at least this many elements makes an unlucky point rare.
const FEWEST_POINTS: u64 = 1 << 26;

fn gave_up() -> Error {
    Error::undecided("no gcd was found, as happens over a ring with zero divisors")
}

/// Two polynomials without a monomial factor, and what is proved of the degrees of their gcd.
struct Search<'a, C> {
    operands: [&'a Sparse<C>; 2],
    degrees: [Vec<u64>; 2],
    bounds: Vec<u64>,
    choices: Choices,
}

impl<'a, C: Ring> Search<'a, C> {
    fn new(operands: [&'a Sparse<C>; 2]) -> Self {
        let degrees: [Vec<u64>; 2] = operands.map(Sparse::degrees);
        let bounds: Vec<u64> = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect();
        Self { operands, degrees, bounds, choices: Choices(1) }
    }

    /// The gcd and its cofactors, if this is it.
    fn checked(&self, candidate: Sparse<C>) -> Result<Option<[Sparse<C>; 3]>> {
        if candidate.is_zero() || candidate.degrees() != self.bounds {
            return Ok(None);
        }
        let Some(left) = self.operands[0].over(&candidate)? else { return Ok(None) };
        Ok(self.operands[1].over(&candidate)?.map(|right: Sparse<C>| [candidate, left, right]))
    }

    /// Lowers the bounds by images over a field, and tries the answers that need no interpolation.
    fn plain<F: Ring>(
        &mut self,
        images: [&Sparse<F>; 2],
        draw: Draw<'_, F>,
    ) -> Result<Option<[Sparse<C>; 3]>> {
        lower_bounds(images, &mut self.bounds, &self.degrees, draw, &mut self.choices)?;
        if self.bounds.iter().all(|bound: &u64| *bound == 0) {
            let one: C = C::one_in(&self.operands[0].coefficients[0].context());
            return Ok(Some([
                Sparse::constant(self.bounds.len(), one),
                self.operands[0].clone(),
                self.operands[1].clone(),
            ]));
        }
        match self.degrees.iter().position(|degrees: &Vec<u64>| *degrees == self.bounds) {
            Some(side) => self.checked(self.operands[side].clone()),
            None => Ok(None),
        }
    }

    /// One try in a field that holds `C`.
    fn through<F: Ring>(
        &mut self,
        lift: impl Fn(&C) -> F,
        lower: impl Fn(&F) -> Option<C>,
        draw: Draw<'_, F>,
    ) -> Result<Option<[Sparse<C>; 3]>> {
        let lifted = |side: usize| self.operands[side].try_map(|_, term: &C| Ok(lift(term)));
        let images: [Sparse<F>; 2] = [lifted(0)?, lifted(1)?];
        if let Some(found) = self.plain(images.each_ref(), draw)? {
            return Ok(Some(found));
        }
        let guessed: Option<Sparse<F>> = guess(images.each_ref(), &self.bounds, draw, &mut self.choices)?;
        let lowered =
            guessed.and_then(|guessed| guessed.try_map(|_, term| lower(term).ok_or_else(gave_up)).ok());
        lowered.map_or(Ok(None), |candidate: Sparse<C>| self.checked(candidate))
    }

    fn over_a_field(mut self) -> Result<[Sparse<C>; 3]> {
        let context: C::Context = self.operands[0].coefficients[0].context();
        let prime: Option<u64> = (C::KERNELS.characteristic)(&context);
        let mut degree: u64 = prime.map_or(0, |prime: u64| FEWEST_POINTS.ilog(prime).into());
        for failures in 0..MOST_FAILURES {
            let found: Option<[Sparse<C>; 3]> = match prime.filter(|prime: &u64| *prime < FEWEST_POINTS) {
                Some(prime) => {
                    // The coefficients may lie in a field that splits the polynomials of one degree.
                    degree = (degree + 1..).find(|degree: &u64| word::is_prime(*degree)).unwrap_or(degree);
                    match self.in_an_extension(prime, degree as usize, &context) {
                        Err(Error::NotRepresentable { .. }) if failures < 3 => None,
                        other => other?,
                    }
                }
                None => {
                    // In characteristic zero the values grow with the points.
                    let range: u64 = prime.map_or(256 << failures, |prime: u64| prime.min(1 << 62) - 1);
                    let draw =
                        |choices: &mut Choices| C::from_i64_in(1 + choices.below(range) as i64, &context);
                    self.through(C::clone, |term: &C| Some(term.clone()), &draw)?
                }
            };
            if let Some(found) = found {
                return Ok(found);
            }
        }
        Err(gave_up())
    }

    /// A small field has too few points, so they are taken from a larger one.
    fn in_an_extension(
        &mut self,
        prime: u64,
        degree: usize,
        context: &C::Context,
    ) -> Result<Option<[Sparse<C>; 3]>> {
        let irreducible: Polynomial<Modular> = irreducible(prime, degree, &mut self.choices)?;
        let lift = |value: u64| C::from_i64_in(value as i64, context);
        let modulus = irreducible.try_map_in(context, |term: &Modular| Ok(lift(term.value())))?;
        let modulus: ExtensionModulus<C> = ExtensionModulus::printed_by(modulus, |own| format!("{own:?}"))?;
        let draw = |choices: &mut Choices| {
            let terms = (0..degree).map(|power: usize| if power == 0 { 1 } else { choices.below(prime) });
            Extension::reduced(Polynomial::listed(terms.map(lift).collect(), context), &modulus)
        };
        self.through(|term: &C| Extension::lifted(term.clone(), &modulus), Extension::lowered, &draw)
    }
}

/// A monic irreducible polynomial of prime `degree` modulo `prime`, by Rabin's test.
fn irreducible(prime: u64, degree: usize, choices: &mut Choices) -> Result<Polynomial<Modular>> {
    if !word::is_prime(prime) {
        return Err(gave_up());
    }
    let modulus: Modulus = Modulus::new(prime)?;
    loop {
        let terms = (0..=degree).map(|power: usize| if power == degree { 1 } else { choices.below(prime) });
        let candidate = Polynomial::new_in(terms.map(|term: u64| Modular::new(term, &modulus)), &modulus)?;
        let root: Extension<Modular> = Extension::generator(candidate.clone())?;
        let image: Extension<Modular> = root.try_powi(prime as i64)?;
        if !(&image - &root).norm()?.is_known_zero()
            && (1..degree).try_fold(image, |power, _| power.try_powi(prime as i64))? == root
        {
            return Ok(candidate);
        }
    }
}

impl Search<'_, BigInt> {
    /// For primitive operands: images modulo one prime after another, joined until they stop changing.
    fn over_the_integers(mut self) -> Result<[Sparse<BigInt>; 3]> {
        let leads: [&BigInt; 2] = self.operands.map(|operand| &operand.coefficients[0]);
        let (scale, width): (BigInt, usize) = (leads[0].try_gcd(leads[1])?, self.bounds.len());
        let (mut joined, mut product, mut failures) = (Sparse::zero(width), BigInt::one(), 0);
        let mut most_bits: u64 =
            self.operands.iter().flat_map(|own| own.coefficients()).map(BigInt::bits).sum();
        most_bits += 128 + scale.bits() + self.bounds.iter().map(|bound| bound.min(&(1 << 20))).sum::<u64>();
        // The first of these numbers is prime, which spares most gcds a search.
        let first: u64 = (1 << 62) - 57;
        for prime in
            (0..=first).rev().step_by(2).filter(|number: &u64| *number == first || word::is_prime(*number))
        {
            let modulus: Modulus = Modulus::new(prime)?;
            let residue = |value: &BigInt| Modular::from_integer_in(value, &modulus);
            if leads.iter().any(|lead: &&BigInt| residue(lead).is_known_zero()) {
                continue;
            }
            let reduced = |side: usize| self.operands[side].try_map(|_, term: &BigInt| Ok(residue(term)));
            let images: [Sparse<Modular>; 2] = [reduced(0)?, reduced(1)?];
            let draw = |choices: &mut Choices| Modular::new(1 + choices.below(prime - 1), &modulus);
            let before: Vec<u64> = self.bounds.clone();
            if let Some(found) = self.plain(images.each_ref(), &draw)? {
                return Ok(found);
            }
            let guessed = guess(images.each_ref(), &self.bounds, &draw, &mut self.choices)?;
            let guessed: Option<Sparse<Modular>> = guessed.filter(|guessed| guessed.degrees() == self.bounds);
            if before != self.bounds || product.bits() > most_bits {
                (joined, product, failures) = (Sparse::zero(width), BigInt::one(), failures + 1);
            }
            failures += usize::from(guessed.is_none());
            if failures > MOST_FAILURES {
                break;
            }
            let Some(guessed) = guessed else { continue };
            let miss = guessed.try_map(|_, term| Ok(*term * residue(&scale)))?;
            let miss = miss.sum(joined.try_map(|_, term: &BigInt| Ok(-residue(term)))?)?;
            let inverse: Modular = residue(&product).try_powi(-1)?;
            joined = joined.sum(miss.try_map(|_, term| {
                let digit: u64 = (*term * inverse).value();
                Ok(&product * (digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 }))
            })?)?;
            product *= prime;
            if joined.coefficients.iter().all(|term: &BigInt| term.bits() + 16 < product.bits())
                && let Some(found) = self.checked(joined.primitive()?.1)?
            {
                return Ok(found);
            }
        }
        Err(gave_up())
    }
}

impl Sparse<BigInt> {
    /// The gcd of the coefficients.
    pub(crate) fn content(&self) -> BigInt {
        gcd_of_all(&self.coefficients, &()).unwrap_or_else(|_| BigInt::one())
    }
}

impl<C: Gcd> Sparse<C> {
    /// The gcd of the coefficients of a polynomial that is not zero, and the polynomial over it.
    fn primitive(&self) -> Result<(C, Self)> {
        let content: C = gcd_of_all(&self.coefficients, &self.coefficients[0].context())?;
        let part: Self =
            if is_one(&content) { self.clone() } else { self.try_map(|_, term| term.try_div(&content))? };
        Ok((content, part))
    }

    /// The gcd of two settled polynomials that are not zero, with a normal leading coefficient, and each over it.
    pub(crate) fn cofactors(&self, other: &Self) -> Result<[Self; 3]> {
        let ((first, left), (second, right)) = (self.primitive()?, other.primitive()?);
        let [content, first, second] = first.try_cofactors(&second)?;
        let lows: [Vec<u64>; 2] = [left.valuations(), right.valuations()];
        let shared: Vec<u64> = lows[0].iter().zip(&lows[1]).map(|(a, b)| *a.min(b)).collect();
        let (left, right) = (
            left.with_exponents(|at, own| own - lows[0][at]),
            right.with_exponents(|at, own| own - lows[1][at]),
        );
        let [common, left, right] = match left.len().min(right.len()) {
            1 => [Self::constant(self.width, C::one_in(&content.context())), left, right],
            _ => {
                let mut strides: Vec<u64> = vec![0; self.width];
                for (monomial, _) in left.terms().chain(right.terms()) {
                    strides.iter_mut().zip(monomial).for_each(|(stride, own)| *stride = stride.gcd(own));
                }
                let thin =
                    [left, right].map(|part: Self| part.with_exponents(|at, own| own / strides[at].max(1)));
                Self::thin_cofactors(thin.each_ref())?
                    .map(|part: Self| part.with_exponents(|at, own| own * strides[at]))
            }
        };
        let unit: C = common.coefficients[0].unit_part();
        let rest = |side: usize| {
            lows[side].iter().zip(&shared).map(|(own, shared)| own - shared).collect::<Vec<u64>>()
        };
        Ok([
            common.times_term(&shared, &content.try_div(&unit)?)?,
            left.times_term(&rest(0), &(first * &unit))?,
            right.times_term(&rest(1), &(second * &unit))?,
        ])
    }

    /// The same up to a unit, for primitive polynomials without a monomial factor.
    fn thin_cofactors(operands: [&Self; 2]) -> Result<[Self; 3]> {
        let context: C::Context = operands[0].coefficients[0].context();
        if const { C::KERNELS.fractions.is_some() } {
            let [(first, left), (second, right)] = [operands[0].integral()?, operands[1].integral()?];
            let [common, left, right] = Search::new([&left, &right]).over_the_integers()?;
            let lifted = |part: Sparse<BigInt>, scale: &BigRational| {
                let scale: C = C::try_from_ratio_in(scale, &context)?;
                part.try_map(|_, term: &BigInt| Ok(C::from_integer_in(term, &context) * &scale))
            };
            return Ok([
                lifted(common, &BigRational::one())?,
                lifted(left, &first)?,
                lifted(right, &second)?,
            ]);
        }
        if const { C::IS_FIELD } {
            return Search::new(operands).over_a_field();
        }
        // By Gauss's lemma, the primitive multiple of the gcd over the fractions divides both.
        let lifted = |side: usize| operands[side].try_map(|_, term: &C| Ok(Fraction::from(term.clone())));
        let [common, ..] = Search::new([&lifted(0)?, &lifted(1)?]).over_a_field()?;
        let scale: Fraction<C> =
            Fraction::from(operands[0].coefficients[0].clone()) / &common.coefficients[0];
        let common: Self =
            common.try_map(|_, term| (term * &scale).lowered().ok_or_else(gave_up))?.primitive()?.1;
        let cofactor = |side: usize| operands[side].over(&common)?.ok_or_else(gave_up);
        Ok([common.clone(), cofactor(0)?, cofactor(1)?])
    }

    /// A polynomial over the integers or the rationals, as a fraction times a primitive one over `BigInt`.
    fn integral(&self) -> Result<(BigRational, Sparse<BigInt>)> {
        let mut parts: Vec<[BigInt; 2]> = Vec::with_capacity(self.len());
        for (term, fractions) in self.coefficients.iter().flat_map(|term| Some((term, C::KERNELS.fractions?)))
        {
            (fractions.split)(term, &mut |negative, above, below| {
                parts.push([BigInt::from_limbs(negative, above), BigInt::from_limbs(false, below)]);
            });
        }
        let common: BigInt =
            parts.iter().fold(
                BigInt::one(),
                |common, [_, below]| if below.is_one() { common } else { common.lcm(below) },
            );
        let coefficients: Vec<BigInt> =
            parts.into_iter().map(|[above, below]| above * (&common / below)).collect();
        let (content, part) =
            Sparse { width: self.width, exponents: self.exponents.clone(), coefficients }.primitive()?;
        Ok((BigRational::new_raw(content.abs(), common), part))
    }
}
