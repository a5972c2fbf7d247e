//! Integer and rational powers.

use num_integer::Integer;

use super::enclosing::{PLAIN_TERMS, may_widen};
use super::{Convolution, ExactStart};
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::calculus::Weighted;
use crate::series::graph::{Blueprint, ENDLESS, FAR, Lead, Output, Rule, Stall, Step, Terms, Twins};
use crate::series::shortcut::Operation;
use crate::tower::divisor::{Divisor, IndexDivisor};
use crate::tower::kernels::{Batch, QuickArithmetic};
use crate::tower::{MAX_NUMBER_BITS, Ring, Transcendental, power_by_squaring, power_too_large};

/// Above this exponent, the size of the leading coefficient is checked before any squaring.
const LARGE_EXPONENT: u64 = 64;
/// Higher powers are left to the nodes, which refuse one that is too large as soon as it shows.
const LARGEST_SHORTCUT: u64 = 1 << 20;
/// Up to this many terms of the base, a term of an exact power is one sum of products.
const LONGEST_FUSED: usize = 6;

impl<C: Ring> Series<C> {
    /// An integer power, by repeated squaring, with f⁰ = 1.
    pub fn powi(&self, exponent: i64) -> Self {
        if exponent < 0 { self.recip() } else { self.clone() }.powu(exponent.unsigned_abs())
    }

    pub(crate) fn powu(&self, exponent: u64) -> Self {
        let (shape, count) = (self.shape(), exponent as usize);
        if !(3..=LARGEST_SHORTCUT).contains(&exponent)
            || shape.is_monomial()
            || shape.end.min(shape.valuation).saturating_mul(count) >= FAR
        {
            return self.by_squaring(exponent);
        }
        let end: usize = if shape.is_polynomial() {
            shape.end.saturating_sub(1).saturating_mul(count).saturating_add(1)
        } else {
            ENDLESS
        };
        self.shortcut(
            Operation::Power(exponent),
            shape.valuation.saturating_mul(count),
            end,
            move |f: &Self| f.by_squaring(exponent),
        )
    }

    fn by_squaring(&self, exponent: u64) -> Self {
        let base: Self =
            if exponent > LARGE_EXPONENT { self.small_enough_for(exponent) } else { self.clone() };
        match power_by_squaring(&base, exponent) {
            Ok(power) => power.unwrap_or_else(|| self.times_zero() + 1),
            Err(error) => Self::failed(error, &self.node.context),
        }
    }

    /// Zero, or the error of a series that does not exist.
    #[expect(clippy::erasing_op, reason = "the product keeps the error")]
    pub(crate) fn times_zero(&self) -> Self {
        self * 0
    }

    fn small_enough_for(&self, exponent: u64) -> Self {
        let mut is_checked: bool = false;
        self.termwise(move |_, term: &C| {
            if !is_checked && !term.is_known_zero() {
                if (C::KERNELS.bits_per_power)(term) * exponent as f64 > MAX_NUMBER_BITS as f64 {
                    return Err(power_too_large());
                }
                is_checked = true;
            }
            Ok(term.clone())
        })
    }

    /// The root g that starts with c = `first`, dividing by no index but its `degree` n.
    ///
    /// With h = g − c and rₘ = gᵐ − cᵐ − m·cᵐ⁻¹·h, term k of rₘ needs h only below k, so h = (f − cⁿ − rₙ)/(n·cⁿ⁻¹)
    /// is productive. Scaling c to 1 would need it to be a unit.
    fn root_by_fixed_point(&self, degree: u32, first: &C) -> Result<Self> {
        // Refuses powers of c that are too large.
        first.try_powi(degree.into())?;
        // Not f − cⁿ: a constant term that is itself a series could not be proven to cancel.
        let tail: Self = self.tail().shift_up(1);
        let excess: Self = Self::fixed_point_with_valuation_in(&self.node.context, 1, |h: &Self| {
            let (mut lead, mut slope, mut rest) =
                (first.clone(), C::one_in(&self.node.context), h.times_zero());
            for bit in (0..degree.ilog2()).rev() {
                let (whole, twice): (Self, C) = (h * &slope + &rest, lead.clone() + &lead);
                (lead, slope, rest) = (lead.clone() * lead, slope * &twice, rest * twice + &whole * &whole);
                if degree >> bit & 1 == 1 {
                    rest = (h * &slope + &rest) * h + rest * first;
                    (slope, lead) = (slope * first + &lead, lead * first);
                }
            }
            (&tail - rest) / slope
        });
        Ok(excess + first)
    }
}

impl<C: Transcendental> Series<C> {
    /// The principal square root. The valuation must be even, as in √(x² + x³).
    pub fn sqrt(&self) -> Self {
        self.pow_ratio(1, 2)
    }

    /// The principal power `numerator/denominator`.
    ///
    /// Reading fails if the result has a pole or a fractional exponent, or if the type cannot hold the root of
    /// the leading coefficient.
    pub fn pow_ratio(&self, numerator: i64, denominator: u32) -> Self {
        if denominator == 0 {
            return Self::failed(Error::division_by_zero(), &self.node.context);
        }
        let common: i64 = (numerator % i64::from(denominator)).gcd(&denominator.into());
        let (numerator, degree) = (numerator / common, denominator / common as u32);
        if degree == 1 {
            return self.powi(numerator);
        }
        self.power_with_leading(numerator, degree, move |leading: &C| {
            let context: C::Context = leading.context();
            let root: C = leading.try_root(degree)?;
            if C::precision_in(&context).is_none() || numerator.unsigned_abs() <= LARGE_EXPONENT {
                return root.try_powi(numerator);
            }
            // A high power of the rounded root would multiply its error.
            leading.try_pow(
                &C::from_i64_in(numerator, &context).try_div(&C::from_i64_in(degree.into(), &context))?,
            )
        })
    }

    /// The principal power exp(`exponent` · log f), for an f with a constant term. Others have [`powi`](Self::powi)
    /// and [`pow_ratio`](Self::pow_ratio).
    pub fn pow(&self, exponent: &Self) -> Self {
        (self.log() * exponent).exp()
    }

    /// The power on the branch that `leading_power` picks for the leading coefficient.
    pub(crate) fn power_with_leading(
        &self,
        numerator: i64,
        degree: u32,
        leading_power: impl Fn(&C) -> Result<C> + Send + 'static,
    ) -> Self {
        let shape = self.shape();
        let exponent: Fraction = Fraction { numerator, degree };
        let (valuation, end) = match exponent.scale_up(shape.valuation) {
            _ if shape.is_zero() => (0, 0),
            valuation if shape.is_monomial() => (valuation, valuation + 1),
            valuation => (valuation, ENDLESS),
        };
        Blueprint::on(self).spanning(valuation, end).checked_if(true).build(Power {
            base: self.clone(),
            exponent,
            leading_power: Box::new(leading_power),
            lead: Lead::of(self),
            square: None,
            recurrence: None,
            exact_start: ExactStart::default(),
            fallback: None,
        })
    }
}

#[derive(Clone, Copy)]
struct Fraction {
    numerator: i64,
    degree: u32,
}

impl Fraction {
    /// ⌈`valuation` · self⌉, or zero if that is negative.
    fn scale_up(self, valuation: usize) -> usize {
        let scaled: u128 = valuation as u128 * self.numerator.max(0) as u128;
        scaled.div_ceil(self.degree.into()).min(FAR as u128) as usize
    }
}

type LeadingPower<C> = Box<dyn Fn(&C) -> Result<C> + Send>;

struct Power<C: Ring> {
    base: Series<C>,
    exponent: Fraction,
    leading_power: LeadingPower<C>,
    lead: Lead,
    square: Option<Box<OwnSquare<C>>>,
    recurrence: Option<Box<Miller<C>>>,
    exact_start: ExactStart,
    /// Takes over when an index cannot be inverted, as in small characteristic, or enclosures would widen.
    fallback: Option<Series<C>>,
}

/// For g = f^(p/q), q·f·g′ = p·f′·g gives q·k·f₀·gₖ = Σ_{j≥1} (p·j·fⱼ·gₖ₋ⱼ − q·fⱼ·(k − j)·gₖ₋ⱼ).
struct Miller<C> {
    base_slopes: Weighted<C>,
    power_slopes: Weighted<C>,
    convolutions: [Convolution<C>; 2],
    index_divisor: IndexDivisor<C>,
    leading: Divisor<C>,
}

/// For g = √f, 2·g₀·gₖ = fₖ − Σ_{0<j<k} gⱼ·gₖ₋ⱼ. That is a quarter of Miller's pairs, unless f is a short polynomial.
struct OwnSquare<C> {
    convolution: Convolution<C>,
    leading: Divisor<C>,
}

impl<C: Ring> Power<C> {
    /// The valuation of the base, or `None` if it is zero, or zero as far as it is known.
    fn base_valuation(&mut self) -> Step<Option<usize>> {
        let Fraction { numerator, degree } = self.exponent;
        let found: Option<usize> = match self.lead.find(&self.base, "the base of a power") {
            Err(Stall::Fail(Error::BeyondOrder { .. })) if numerator > 0 => None,
            // The root of a lone term is the root of its coefficient, zero or not.
            Err(Stall::Fail(Error::Undecided { .. }))
                if numerator > 0
                    && self.lead.is_found
                    && self.base.shape().is_monomial()
                    && self.lead.index.is_multiple_of(degree as usize) =>
            {
                Some(self.lead.index)
            }
            other => other?,
        };
        match found {
            None if numerator < 0 => Err(Error::division_by_zero().into()),
            Some(1..) if numerator < 0 => {
                Err(Error::undefined("the power has a pole, so it is not a power series").into())
            }
            Some(valuation) if !valuation.is_multiple_of(degree as usize) => {
                Err(Error::undefined("the power has a branch point, so it is not a power series").into())
            }
            _ => Ok(found),
        }
    }

    /// Goes on with a square root to `length` terms after its `zeros`.
    fn recur_by_square(&mut self, out: &mut Output<'_, C>, base: &[C], zeros: usize, length: usize) -> Step {
        let first: &C = &out.from(zeros)[0];
        let OwnSquare { convolution, leading } = &mut **self.square.get_or_insert_with(|| {
            let leading: Divisor<C> = Divisor::new(first.clone().quick_add(first));
            Box::new(OwnSquare { convolution: Convolution::new(), leading })
        });
        for index in out.next() - zeros..length {
            let mut rest: C = base.get(index).map_or_else(|| C::zero_in(out.context), C::clone);
            if index > 1 {
                let root: &[C] = out.from(zeros + 1);
                rest = rest.quick_sub(&convolution.term(root, root, index - 2, out.context));
            }
            out.push(leading.divide(rest)?)?;
        }
        Ok(())
    }

    /// As [`recur`](Self::recur), with all the factors gathered on the few terms of the base, since those of the
    /// power are far longer.
    fn recur_by_one_sum(
        &self,
        out: &mut Output<'_, C>,
        base: &[C],
        zeros: usize,
        length: usize,
    ) -> Step<bool> {
        let (p, q): (i128, i128) = (self.exponent.numerator.into(), self.exponent.degree.into());
        for index in out.next() - zeros..length {
            let whole = |value: i128| C::from_integer_in(&value.into(), out.context);
            let weight = |(j, term): (i128, &C)| whole(p * j - q * (index as i128 - j)).quick_mul(term);
            let weights: Vec<C> = (1..).zip(&base[1..]).take(index).map(weight).collect();
            let earlier: &[C] = &out.from(zeros)[index - weights.len()..index];
            let divisor: C = whole(q * index as i128).quick_mul(&base[0]);
            // Where the weights do not divide, their sum still may.
            let divided: Result<Vec<C>> =
                weights.iter().map(|weight: &C| weight.quick_div(&divisor)).collect();
            let term: Result<C> = match divided {
                Ok(weights) => Ok(C::dot_reversed(&weights, earlier, out.context)),
                Err(_) => C::dot_reversed(&weights, earlier, out.context).quick_div(&divisor),
            };
            match term {
                Ok(term) => out.push(term)?,
                Err(_) if C::zero_in(out.context).quick_div(&whole(index as i128)).is_err() => {
                    return Ok(false);
                }
                Err(error) => return Err(error.into()),
            }
        }
        Ok(true)
    }

    /// Goes on to `length` terms after the `zeros`, and answers whether each index could be inverted.
    fn recur(&mut self, out: &mut Output<'_, C>, base: &[C], zeros: usize, length: usize) -> Step<bool> {
        let is_costly: bool = std::mem::needs_drop::<C>()
            && C::KERNELS.series.is_none()
            && C::precision_in(out.context).is_none()
            && (C::KERNELS.characteristic)(out.context).is_none();
        if is_costly && base.len() <= LONGEST_FUSED {
            return self.recur_by_one_sum(out, base, zeros, length);
        }
        let [p, q] = [self.exponent.numerator, self.exponent.degree.into()]
            .map(|n: i64| C::from_i64_in(n, out.context));
        let miller: &mut Miller<C> = self.recurrence.get_or_insert_with(|| {
            Box::new(Miller {
                base_slopes: Weighted::from(1),
                power_slopes: Weighted::from(1),
                convolutions: [Convolution::new(), Convolution::new()],
                index_divisor: IndexDivisor::new(),
                leading: Divisor::new(base[0].clone() * &q),
            })
        });
        let next: usize = out.next() - zeros;
        let base_slopes: &[C] = miller.base_slopes.of(&base[1..], length, out.context);
        let [by_base, by_power] = &mut miller.convolutions;
        by_base.expect(next - 1..length - 1);
        by_power.expect(next.saturating_sub(2)..length.saturating_sub(2));
        for index in next..length {
            let mut sum: C = by_base.term(base_slopes, out.from(zeros), index - 1, out.context).quick_mul(&p);
            if index > 1 {
                let power_slopes: &[C] = miller.power_slopes.of(out.from(zeros + 1), index, out.context);
                sum = sum.quick_sub(
                    &by_power.term(&base[1..], power_slopes, index - 2, out.context).quick_mul(&q),
                );
            }
            match miller.index_divisor.divide(sum, index, out.context) {
                Ok(term) => out.push(miller.leading.divide(term)?)?,
                Err(error @ Error::NotFinite) => return Err(error.into()),
                Err(_) => return Ok(false),
            }
        }
        Ok(true)
    }
}

impl<C: Transcendental> Rule<C> for Power<C> {
    fn extend(&mut self, out: &mut Output<'_, C>, count: usize) -> Step {
        if let Some(fallback) = &self.fallback {
            return out.copy_to(count, &fallback.need(out.next(), count)?);
        }
        let valuation: Option<usize> = self.base_valuation()?;
        let is_zero: bool = valuation.is_none() && self.lead.index >= self.base.shape().end;
        let zeros: usize = if is_zero { count } else { self.exponent.scale_up(self.lead.index) };
        if out.zeros_below(zeros, count)? {
            return Ok(());
        }
        let Some(shift) = valuation else { return Err(Error::BeyondOrder { order: zeros }.into()) };
        let terms: Terms<'_, C> = self.base.need(shift + out.next() - zeros, shift + count - zeros)?;
        let (base, mut length) = (terms.from(shift), (count - zeros).min(terms.known - shift));
        if out.next() == zeros {
            out.push((self.leading_power)(&base[0])?)?;
            if length == 1 {
                return Ok(());
            }
        }
        let (Fraction { numerator, degree }, first) = (self.exponent, out.from(zeros)[0].clone());
        if may_widen(base) && length > PLAIN_TERMS {
            if !self.exact_start.goes_on(out) {
                let unit: Series<C> = self.base.skip(shift);
                let [p, q] = [numerator, degree.into()].map(|n: i64| C::from_i64_in(n, out.context));
                let logarithm: Series<C> = (unit.derivative() / unit * p.try_div(&q)?).integral();
                self.fallback = Some((logarithm.exp() * first).shift_up(zeros));
                return Ok(());
            }
            length = out.next() - zeros + 1;
        }
        let batch: Batch<'_, C> = Batch::Power { base, numerator, denominator: degree.into(), first: &first };
        if out.is_long_step(zeros + length)
            && out.suits_batch(&terms, shift, length, zeros + length)
            && out.try_batch(batch, zeros, zeros + length)?
        {
            return Ok(());
        }
        let source: Series<C> = self.base.clone();
        let base: &[C] = source.node.terms().from(shift);
        if (numerator, degree) == (1, 2) {
            let reach: usize = (source.shape().end - shift).saturating_mul(4);
            if out.next() - zeros < reach {
                return self.recur_by_square(out, base, zeros, length.min(reach));
            }
        }
        if !self.recur(out, base, zeros, length)? {
            let raised: Series<C> = source.skip(shift).powi(numerator);
            self.fallback = Some(raised.root_by_fixed_point(degree, &first)?.shift_up(zeros));
        }
        Ok(())
    }

    fn settle(&mut self, _: &C::Context) -> Step {
        self.base_valuation().map(drop)
    }

    fn rerun(&self, _: &Series<C>, twins: &Twins<C>) -> Step<Option<Series<C>>> {
        // Scaling the leading power keeps its branch, which finding it anew might not.
        let (Fraction { numerator, degree }, lead) = (self.exponent, self.base.need_term(self.lead.index)?);
        let first: C = (self.leading_power)(&lead)?;
        let scaled = move |moved: &C| Ok(moved.try_div(&lead)? * &first);
        Ok(Some(twins.of(&self.base).power_with_leading(numerator, degree, scaled)))
    }
}
