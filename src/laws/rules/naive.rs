//! Schoolbook arithmetic on the ring's operators alone, which no kernel can touch.

use crate::laws::input::Sample;
use crate::laws::law::{Trial, Verdict};
use crate::laws::tracked::Lazy;
use crate::series::Series;
use crate::tower::Ring;

/// The first `count` terms of the product of two polynomials.
pub(super) fn product<C: Ring>(left: &[C], right: &[C], count: usize, context: &C::Context) -> Vec<C> {
    let mut terms: Vec<C> = vec![C::zero_in(context); count];
    for (shift, a) in left.iter().enumerate().take(count).filter(|(_, a)| !a.is_known_zero()) {
        for (term, b) in terms[shift..].iter_mut().zip(right).filter(|(_, b)| !b.is_known_zero()) {
            *term += &(a.clone() * b);
        }
    }
    terms
}

/// Each result is right to the trial's order.
impl<C: Sample> Trial<'_, C> {
    pub(super) fn naive_product(&self, left: &Lazy<C>, right: &Lazy<C>) -> Verdict<Lazy<C>> {
        let (a, b): (Vec<C>, Vec<C>) =
            (left.value.coefficients(self.order)?, right.value.coefficients(self.order)?);
        let value: Series<C> = Series::polynomial_in(product(&a, &b, self.order, self.context), self.context);
        Ok(Lazy { value, size: &left.size * &right.size })
    }

    /// `first` times a power of `base`.
    pub(super) fn naive_power(&self, first: Lazy<C>, base: &Lazy<C>, exponent: i64) -> Verdict<Lazy<C>> {
        (0..exponent).try_fold(first, |power: Lazy<C>, _| self.naive_product(&power, base))
    }

    /// Horner's rule, for an `inner` series with constant term zero.
    pub(super) fn naive_composition(&self, outer: &Lazy<C>, inner: &Lazy<C>) -> Verdict<Lazy<C>> {
        let slope: Vec<C> = inner.value.tail().coefficients(self.order)?;
        let mut sum: Vec<C> = Vec::new();
        for term in outer.value.coefficients(self.order)?.into_iter().rev() {
            sum = product(&sum, &slope, sum.len(), self.context);
            sum.insert(0, term);
        }
        Ok(Lazy { value: Series::polynomial_in(sum, self.context), ..outer.compose(inner) })
    }
}
