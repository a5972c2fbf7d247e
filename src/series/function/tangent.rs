//! The tangent, circular and hyperbolic.

use super::flow::{FEWEST_ZEROS_TO_FOLLOW, Flow, follow_argument};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::arithmetic::Convolution;
use crate::series::graph::{Blueprint, Output, Rule, Step, Terms, Twins};
use crate::series::limits::require_room;
use crate::tower::Transcendental;
use crate::tower::kernels::{Batch, QuickArithmetic};

impl<C: Transcendental> Series<C> {
    /// The tangent.
    pub fn tan(&self) -> Self {
        self.tangent(false)
    }

    /// The hyperbolic tangent.
    pub fn tanh(&self) -> Self {
        self.tangent(true)
    }

    fn tangent(&self, hyperbolic: bool) -> Self {
        Blueprint::on(self).spanning(self.shape().valuation, self.shape().end_of_function()).build(Tangent {
            argument: self.clone(),
            hyperbolic,
            secant_squared: Vec::new(),
            square: Convolution::new(),
            flow: Flow::along(self),
        })
    }
}

/// t′ = u·f′ with u = 1 ± t².
struct Tangent<C: Transcendental> {
    argument: Series<C>,
    hyperbolic: bool,
    secant_squared: Vec<C>,
    square: Convolution<C>,
    flow: Flow<C, 1>,
}

/// u₀ at `constant`, whose `tangent` is known. Where 1 ± t² cancels, as for tanh of a large argument, it is 1/cos².
fn first_secant_squared<C: Transcendental>(constant: &C, tangent: C, hyperbolic: bool) -> Result<C> {
    // Neither a series nor a wide enclosure has a size that tells of cancellation.
    let is_point: bool = C::KERNELS.enclosure.is_none_or(|enclosure| (enclosure.is_point)(constant));
    if is_point && C::KERNELS.series.is_none() {
        let (one, square) = (C::one_in(&constant.context()), tangent.clone().quick_mul(&tangent));
        let sum: C = if hyperbolic { one.quick_sub(&square) } else { one.quick_add(&square) };
        if sum.is_finite_value() && sum.log2_magnitude() >= -1.0 {
            return Ok(sum);
        }
    }
    match if hyperbolic { constant.try_cosh() } else { constant.try_cos() } {
        Err(Error::NotFinite) if C::KERNELS.enclosure.is_some() => tiny_secant_squared(constant, hyperbolic),
        Err(Error::NotFinite) => Ok(C::zero_in(&constant.context())),
        cosine => {
            let secant: C = C::one_in(&constant.context()).try_div(&cosine?)?;
            Ok(secant.clone() * secant)
        }
    }
}

/// sech² w = (2u/(1 + u²))² for u = exp(±w), where the cosine overflows and an enclosure must not round to zero.
fn tiny_secant_squared<C: Transcendental>(constant: &C, hyperbolic: bool) -> Result<C> {
    let one: C = C::one_in(&constant.context());
    let w: C = if hyperbolic { constant.clone() } else { (-one.clone()).try_sqrt()? * constant };
    let u: C = w.try_exp().or_else(|_| (-w).try_exp())?;
    (u.clone() + &u).try_div(&(u.clone() * u + one))?.try_powi(2)
}

impl<C: Transcendental> Rule<C> for Tangent<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        let terms: Terms<'_, C> = self.argument.need(out.next(), count)?;
        let (count, constant, hyperbolic) =
            (count.min(terms.known), terms.at(0, out.context), self.hyperbolic);
        if follow_argument(out, &terms, count)? {
            return Ok(());
        }
        require_room::<C>(count, out.context)?;
        if out.next() == 0 {
            return out.push(if hyperbolic { constant.try_tanh()? } else { constant.try_tan()? });
        }
        if constant.is_known_zero()
            && out.is_long_step(count)
            && (count <= FEWEST_ZEROS_TO_FOLLOW || !terms.is_mostly_constant(0, count))
        {
            let argument = terms.dense(0, count, out.context);
            if out.try_batch(Batch::Tangent { argument: &argument, hyperbolic }, 0, count)? {
                return Ok(());
            }
        }
        if self.secant_squared.is_empty() {
            let tangent: C = if out.start == 0 { out.from(0)[0].clone() } else { C::zero_in(out.context) };
            self.secant_squared.push(first_secant_squared(&constant, tangent, hyperbolic)?);
        }
        self.flow.prepare(&terms, out.next()..count, out.context);
        let zeros: usize = 2 * out.start;
        for index in out.next()..count {
            let u: &mut Vec<C> = &mut self.secant_squared;
            if u.len() < zeros {
                u.resize(zeros.min(index), C::zero_in(out.context));
            }
            if u.len() < index {
                let tangent: &[C] = out.from(out.start);
                let squares: Vec<C> =
                    self.square.terms(tangent, tangent, u.len() - zeros..index - zeros, out.context);
                u.extend(squares.into_iter().map(|square: C| if hyperbolic { -square } else { square }));
            }
            out.push(self.flow.term(0, u, index, out.context)?)?;
        }
        Ok(())
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        Ok(Some(twins.of(&self.argument).tangent(self.hyperbolic)))
    }
}
