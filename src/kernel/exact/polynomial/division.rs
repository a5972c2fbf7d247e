//! Exact quotients and gcds from those of the values at a large power of two, and remainders.

use super::packed::{Packed, cancelled, content};
use crate::kernel::exact::integer::take_sign;
use crate::kernel::exact::whole::{Limbed, Whole, Wholes};

/// The limbs in which a term of so many bits fits, with room for its sign and more.
fn width_for(bits: u64) -> usize {
    (bits / 64 + 1 + u64::from(bits % 64 > 60)) as usize
}

fn bits(terms: &Wholes) -> u64 {
    terms.bits(0..terms.len())
}

/// The value at 2^(64 · `width`) of terms that each fit that width.
fn value(terms: &Wholes, width: usize) -> Whole {
    let mut sides: [Vec<u64>; 2] = [(); 2].map(|()| vec![0; terms.len() * width]);
    for index in 0..terms.len() {
        let term = terms.at(index);
        sides[usize::from(term.is_negative())][index * width..][..term.limbs().len()]
            .copy_from_slice(term.limbs());
    }
    let [mut positive, negative] = sides.map(|mut limbs: Vec<u64>| {
        while limbs.pop_if(|top| *top == 0).is_some() {}
        Whole::from_limbs(false, &limbs)
    });
    positive.add(&negative, true);
    positive
}

/// The inverse of [`value`]: the digits of least magnitude.
fn digits(value: &Whole, width: usize) -> Wholes {
    let mut limbs: Vec<u64> = value.limbs().to_vec();
    limbs.resize((limbs.len().div_ceil(width) + 1) * width, 0);
    let (mut terms, mut carry) = (Wholes::with_capacity(limbs.len() / width), false);
    for digit in limbs.chunks_mut(width) {
        for limb in digit.iter_mut() {
            (*limb, carry) = limb.overflowing_add(carry.into());
        }
        let (magnitude, negative) = take_sign(digit);
        carry |= negative;
        terms.push_limbs(negative != value.is_negative() && !magnitude.is_empty(), magnitude);
    }
    (0..terms.end(terms.len())).map(|index: usize| terms.take(index)).collect()
}

/// The terms without their gcd and with a positive last one, and the factor that was taken out.
fn primitive(terms: &Wholes) -> (Wholes, Whole) {
    let (common, is_negative) = (content(terms, Whole::default()), terms.at(terms.len() - 1).is_negative());
    let mut part: Wholes = cancelled(terms.clone(), &common);
    part.scale(0..usize::MAX, &Whole::one().negated_if(is_negative));
    (part, common.negated_if(is_negative))
}

/// The quotient by a primitive divisor with a positive last term, if there is no remainder.
fn exact_quotient(dividend: &Wholes, divisor: &Wholes) -> Option<Wholes> {
    let divides_at = |above: usize, below: usize| {
        dividend.at(above).remainder(&divisor.at(below).into_owned().abs()).is_zero()
    };
    if dividend.len() < divisor.len()
        || !divides_at(0, 0)
        || !divides_at(dividend.len() - 1, divisor.len() - 1)
    {
        return None;
    }
    let spare: u64 = bits(divisor) + u64::from(divisor.len().ilog2()) + 2;
    let mut width: usize = width_for(bits(dividend).max(spare) + 8);
    loop {
        let (quotient, rest) = value(dividend, width).divided(&value(divisor, width));
        if !rest.is_zero() {
            return None;
        }
        // If the terms of the product fit their places, then equal values are equal polynomials.
        let quotient: Wholes = digits(&quotient, width);
        if bits(&quotient) + spare < 64 * width as u64 {
            return Some(quotient);
        }
        width *= 2;
    }
}

/// The gcd of primitive polynomials with positive last terms, and each over it.
///
/// At a point beyond twice every term, the digits of the gcd of the values give the gcd if they give any common
/// divisor (Char, Geddes and Gonnet). They do once the point passes the resultant of the cofactors.
fn cofactors(left: Wholes, right: Wholes) -> [Wholes; 3] {
    let mut width: usize = width_for(bits(&left).max(bits(&right)) + 8);
    while left.len().min(right.len()) > 1 {
        let common: Wholes = primitive(&digits(&value(&left, width).gcd(&value(&right, width)), width)).0;
        if common.len() == 1 {
            break;
        }
        if !common.is_zero_at(0)
            && let Some(first) = exact_quotient(&left, &common)
            && let Some(second) = exact_quotient(&right, &common)
        {
            return [common, first, second];
        }
        width *= 2;
    }
    [[Whole::one()].into_iter().collect(), left, right]
}

impl Packed {
    /// The quotient over the rationals by a divisor that is not zero, if there is no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        if self.span() == 0 {
            return Some(Self::default());
        }
        let low: usize = self.low.checked_sub(divisor.low)?;
        let (part, factor) = primitive(&divisor.numerators);
        // A primitive divisor leaves the gcd of the terms as it is.
        let numerators: Wholes =
            if part.len() == 1 { self.numerators.clone() } else { exact_quotient(&self.numerators, &part)? };
        Some(
            Self { low, numerators, denominator: self.denominator.clone() }
                .scaled(&divisor.denominator, &factor),
        )
    }

    /// The gcd of two polynomials that are not zero, and each over it. It is monic, or else has the gcd of the
    /// integers in it and a positive leading term.
    pub(crate) fn cofactors(&self, other: &Self, is_monic: bool) -> [Self; 3] {
        let ((left, first), (right, second)) = (primitive(&self.numerators), primitive(&other.numerators));
        let ([common, left, right], low) = (cofactors(left, right), self.low.min(other.low));
        let (above, below): (Whole, Whole) = match is_monic {
            true => (Whole::one(), common.at(common.len() - 1).into_owned()),
            false => (first.gcd(&second), Whole::one()),
        };
        let scaled = |low: usize, numerators: Wholes, above: &Whole, below: &Whole| {
            let (above, below) = above.cofactors(below);
            Self { low, numerators, denominator: Whole::one() }.scaled(&above, &below)
        };
        [
            scaled(low, common, &above, &below),
            scaled(self.low - low, left, &first.times(&below), &self.denominator.times(&above)),
            scaled(other.low - low, right, &second.times(&below), &other.denominator.times(&above)),
        ]
    }

    /// The remainder by a monic polynomial, by the schoolbook method.
    pub(crate) fn remainder(&self, modulus: &Self) -> Self {
        let (degree, lead): (usize, &Whole) = (modulus.length() - 1, &modulus.denominator);
        let mut terms: Vec<Whole> = (0..self.length())
            .map(|index| self.numerators.at(index.wrapping_sub(self.low)).into_owned())
            .collect();
        let mut denominator: Whole = self.denominator.clone();
        let support: Vec<usize> = modulus.numerators.support(0..modulus.span() - 1);
        while terms.len() > degree {
            let (factor, scale) = terms.pop().unwrap_or_default().cofactors(lead);
            if factor.is_zero() {
                continue;
            }
            if !scale.is_one() {
                terms.iter_mut().chain([&mut denominator]).for_each(|term| term.multiply(&scale));
            }
            let start: usize = terms.len() - degree + modulus.low;
            for index in &support {
                terms[start + index].add(&modulus.numerators.at(*index).times(&factor), true);
            }
        }
        Self::reduced(0, terms.into_iter().collect(), denominator)
    }
}
