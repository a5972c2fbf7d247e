//! Products, sums of products and powers.

use super::monomials::Monomials;
use super::{Sparse, within_exponent, within_terms};
use crate::error::{Error, Result};
use crate::kernel::exact::polynomial::Sums;
use crate::tower::kernels::QuickArithmetic;
use crate::tower::{MAX_NUMBER_BITS, Ring, power_too_large};

/// The most pairs of terms in one product or sum of products.
const MOST_PAIRS: u64 = 1 << 32;

/// Up to this many rows in all, merging them beats a table.
const MOST_MERGED: usize = 3;

impl<C: Ring> Sparse<C> {
    pub(crate) fn times_term(&self, monomial: &[u64], factor: &C) -> Result<Self> {
        let mut product: Self = Self::with_capacity(self.width, self.len());
        let is_one: bool = crate::algebra::gcd::is_one(factor);
        for (own, coefficient) in self.terms() {
            let coefficient: C =
                if is_one { coefficient.clone() } else { coefficient.clone().quick_mul(factor) };
            product.push(own.iter().zip(monomial).map(|(a, b)| a + b), coefficient);
        }
        within_exponent(product.exponents.iter().copied().max().unwrap_or(0)).map(|_| product)
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        Self::dot(self.width, vec![[self, other]])
    }

    /// The sum of the products of `pairs`.
    pub(crate) fn dot(width: usize, mut pairs: Vec<[&Self; 2]>) -> Result<Self> {
        pairs.retain(|[left, right]| !left.is_zero() && !right.is_zero());
        pairs.iter_mut().filter(|[left, right]| left.len() > right.len()).for_each(|pair| pair.reverse());
        if pairs.iter().map(|[short, _]| short.len()).sum::<usize>() <= MOST_MERGED {
            let mut rows = pairs
                .iter()
                .flat_map(|[short, long]| short.terms().map(|(at, factor)| long.times_term(at, factor)));
            return rows.try_fold(Self::zero(width), |sum: Self, row| sum.sum(row?));
        }
        if pairs.iter().map(|[short, long]| short.len() as u64 * long.len() as u64).sum::<u64>() > MOST_PAIRS
        {
            return Err(Error::limit_exceeded("the number of pairs of terms in a product", MOST_PAIRS));
        }
        let mut degrees: Vec<u64> = vec![0; width];
        for [left, right] in &pairs {
            let sums = left.degrees().into_iter().zip(right.degrees()).map(|(a, b)| a + b);
            degrees.iter_mut().zip(sums).for_each(|(degree, sum)| *degree = sum.max(*degree));
        }
        let longest: usize = pairs.iter().map(|[_, long]| long.len()).max().unwrap_or(0);
        let mut table: Monomials = Monomials::new(&degrees, 2 * longest)?;
        if let Some(fractions) = &C::KERNELS.fractions {
            let mut sums: Sums = Sums::new(pairs.iter().map(|pair| pair.map(Self::coefficients)), fractions);
            number_rows(&pairs, &mut table, &mut |pair, row, slots, count| {
                sums.add_row(pair, row, slots, count)
            })?;
            return Ok(Self::of_table(&table, width, |slot: usize| sums.value(slot, fractions)));
        }
        let mut sums: Vec<C> = Vec::new();
        number_rows(&pairs, &mut table, &mut |pair, row, slots, _| {
            let [short, long]: [&Self; 2] = pairs[pair];
            for (slot, term) in slots.iter().zip(&long.coefficients) {
                let product: C = term.clone().quick_mul(&short.coefficients[row]);
                match sums.get_mut(*slot as usize) {
                    Some(sum) => *sum = product.quick_add(sum),
                    None => sums.push(product),
                }
            }
        })?;
        Ok(Self::of_table(&table, width, |slot: usize| sums[slot].clone()))
    }

    fn of_table(table: &Monomials, width: usize, coefficient: impl Fn(usize) -> C) -> Self {
        let mut sum: Self = Self::with_capacity(width, table.count());
        table.sorted().into_iter().for_each(|slot: usize| sum.push(table.monomial(slot), coefficient(slot)));
        sum
    }

    /// A positive power. It is refused at once if a bound on its terms or its size passes the limit.
    pub(crate) fn power(&self, exponent: u64) -> Result<Self> {
        let degrees: Vec<u64> = self.degrees();
        within_exponent(degrees.iter().max().map_or(0, |degree: &u64| degree.saturating_mul(exponent)))?;
        if self.len() <= 1 || exponent == 1 {
            let half = |value: &C| value.try_powi((exponent / 2) as i64);
            let power =
                |value: &C| Ok(half(value)?.try_powi(2)?.quick_mul(&value.try_powi((exponent % 2) as i64)?));
            return Ok(self.try_map(|_, value| power(value))?.with_exponents(|_, own: u64| own * exponent));
        }
        self.require_room_for_power(exponent, |_| None)?;
        let spans = degrees.iter().zip(self.valuations()).map(|(high, low)| high - low);
        // With several variables the terms multiply so fast that one more factor is cheaper than a square.
        if self.len() > 2 && spans.filter(|span: &u64| *span > 0).count() > 1 {
            return (1..exponent).try_fold(self.clone(), |power: Self, _| power.times(self));
        }
        (0..exponent.ilog2()).rev().try_fold(self.clone(), |power: Self, bit: u32| {
            let square: Self = power.times(&power)?;
            if exponent >> bit & 1 == 1 { square.times(self) } else { Ok(square) }
        })
    }

    /// Fails if a bound on the terms or the size of a power passes the limit. `relation` gives the power of a
    /// variable that a relation removes, if there is one.
    pub(crate) fn require_room_for_power(
        &self,
        exponent: u64,
        relation: impl Fn(usize) -> Option<u64>,
    ) -> Result<()> {
        let (count, degrees, valuations) = (exponent as f64, self.degrees(), self.valuations());
        let powers = |at: usize| {
            let free: f64 = degrees[at].saturating_sub(valuations[at]) as f64 * count + 1.0;
            relation(at).map_or(free, |degree: u64| free.min(degree as f64))
        };
        let choices: f64 =
            (1..self.len()).map(|index: usize| (count + index as f64) / index as f64).product();
        let terms: f64 = choices.min((0..self.width).map(powers).product());
        within_terms(terms as usize, self.width)?;
        if terms * count * self.bits_per_power() > 4.0 * MAX_NUMBER_BITS as f64 {
            Err(power_too_large())
        } else {
            Ok(())
        }
    }

    /// The bits that each further factor adds to a coefficient of a power, roughly.
    pub(crate) fn bits_per_power(&self) -> f64 {
        let sums: f64 = if C::KERNELS.fractions.is_some() { (self.len().max(1) as f64).log2() } else { 0.0 };
        sums + self.coefficients.iter().map(C::KERNELS.bits_per_power).fold(0.0, f64::max)
    }
}

/// Takes a pair, a term of its first polynomial, the slots of its products, and how many slots there are.
type RowVisitor<'a> = &'a mut dyn FnMut(usize, usize, &[u32], usize);

fn number_rows<C>(pairs: &[[&Sparse<C>; 2]], table: &mut Monomials, visit: RowVisitor<'_>) -> Result<()> {
    let mut slots: Vec<u32> = Vec::new();
    for (index, pair) in pairs.iter().enumerate() {
        let [left, right] = pair.map(|factor: &Sparse<C>| table.packed(&factor.exponents, factor.len()));
        for row in 0..pair[0].len() {
            table.number_row(&left, row, &right, &mut slots);
            within_terms(table.count(), pair[0].width)?;
            visit(index, row, &slots, table.count());
        }
    }
    Ok(())
}
