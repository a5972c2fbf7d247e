//! Quotients and roots in an extension.

use super::Extension;
use crate::algebra::base::Algebra;
use crate::algebra::list::subtract_multiple;
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result};
use crate::tower::{Ring, Transcendental};

/// The highest degree at which an extension of an inexact ring divides.
const HIGHEST_ELIMINATED: usize = 512;

impl<C: Ring> Extension<C> {
    pub(super) fn representative_of_quotient(&self, divisor: &Polynomial<C>) -> Result<Polynomial<C>> {
        if divisor.length() > 1 && C::precision_in(&self.modulus.0.context).is_some() {
            return self.by_elimination(divisor);
        }
        let (divisor, modulus) = (divisor.settled()?, self.modulus.polynomial());
        if divisor.length() <= 1 {
            return self.value.try_div(&divisor);
        }
        let last = modulus.last_remainder(&divisor, true)?;
        if last.value.length() > 1 {
            let factor: Polynomial<C> = last.value.try_div(&last.value.lead().into()).unwrap_or(last.value);
            let [factor, modulus] = [&factor, modulus].map(self.modulus.0.print);
            return Err(Error::not_representable(format!(
                "a quotient by a zero divisor, as the modulus {modulus} has the factor {factor}"
            )));
        }
        (&self.value * last.multiplier).reduced_by(modulus).try_div(&last.value)
    }

    /// Solves the linear equations for the quotient with partial pivoting, since Euclid's algorithm is unstable.
    fn by_elimination(&self, divisor: &Polynomial<C>) -> Result<Polynomial<C>> {
        let (modulus, context) = (self.modulus.polynomial(), &self.modulus.0.context);
        let degree: usize = modulus.length() - 1;
        if degree > HIGHEST_ELIMINATED {
            return Err(Error::limit_exceeded(
                "the degree of an inexact extension",
                HIGHEST_ELIMINATED as u64,
            ));
        }
        let next = |column: &Polynomial<C>| Some((column * Polynomial::x_in(context)).reduced_by(modulus));
        let columns =
            std::iter::successors(Some(divisor.clone()), next).take(degree).chain([self.value.clone()]);
        let columns: Vec<Polynomial<C>> = columns.map(Ring::into_finite).collect::<Result<_>>()?;
        let mut rows: Vec<Vec<C>> = (0..degree)
            .map(|power: usize| columns.iter().map(|column| column.term(power)).collect())
            .collect();
        for index in 0..degree {
            rows[index..].sort_by(|a, b| b[index].log2_magnitude().total_cmp(&a[index].log2_magnitude()));
            let (done, rest) = rows.split_at_mut(index + 1);
            for row in rest {
                let factor: C = row[index].try_div(&done[index][index])?;
                subtract_multiple(row, &factor, 0, &done[index]);
            }
        }
        let mut solution: Vec<C> = vec![C::zero_in(context); degree];
        for (index, row) in rows.iter().enumerate().rev() {
            let known = (index + 1..degree)
                .fold(row[degree].clone(), |rest: C, at| rest - row[at].clone() * &solution[at]);
            solution[index] = known.try_div(&row[index])?;
        }
        Polynomial::new_in(solution, context)
    }
}

impl<C: Transcendental> Extension<C> {
    /// A constant may have a root here that the base ring lacks, as 5 has modulo t² − 5.
    pub(super) fn root_of_constant(&self, constant: &C, degree: u32) -> Result<Self> {
        constant.try_root(degree).map(|root: C| self.lift(root)).or_else(|error: Error| {
            let generator: Self = Self::reduced(Polynomial::x_in(&self.modulus.0.context), &self.modulus);
            let power: Option<C> =
                generator.try_powi(degree.into()).ok().and_then(|power: Self| power.lowered());
            let factor: Option<C> =
                power.and_then(|power: C| constant.try_div(&power).ok()?.try_root(degree).ok());
            factor.map(|factor: C| generator * factor).ok_or(error)
        })
    }

    /// No root is the principal one, as an extension has no place among the complex numbers.
    pub(super) fn root_of_variable(&self, _: u32) -> Result<Self> {
        Err(Error::not_representable("a root in an extension of a value that is not constant"))
    }
}
