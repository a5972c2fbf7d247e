//! The plan of one input: a number or the terms of a series.
//!
//! Inexact input is shaped so that no operation overflows or meets a singularity. That is what lets a law treat
//! every error as a failure.

use super::draw::{Denominator, Digits, Style, Term};
use super::{Limits, Random, Sample, readable_quotient};
use crate::series::Series;

/// What a law needs of an input. A number is a series of one term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::laws) enum Kind {
    Any,
    /// The constant term is not zero.
    Nonzero,
    /// The constant term has an inverse.
    Unit,
    /// The constant term is zero.
    Vanishing,
    /// The constant term is zero and the linear one has an inverse.
    Revertible,
    /// The constant term is zero or, in an inexact type, has parts below 1/2.
    Argument,
    /// Every term after the first is positive.
    Positive,
}

impl Kind {
    /// The index of the term that is drawn apart from the rest.
    pub(super) fn lead(self) -> usize {
        usize::from(self == Self::Revertible)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::laws) struct Recipe {
    pub(super) kind: Kind,
    pub(super) terms: Vec<Term>,
    /// Whether the series hides that it is a polynomial.
    pub(super) is_endless: bool,
}

impl Recipe {
    pub fn number(kind: Kind, random: &mut Random, limits: &Limits) -> Self {
        let mut plan: Plan = Plan::new(kind, 1, limits.bits, random, limits);
        if !random.one_in(4) {
            plan.style.denominator = Denominator::Bits(plan.style.bits);
        }
        Self { kind, terms: vec![plan.lead(random)], is_endless: false }
    }

    /// A series to be read to `order`, whose exact terms have at most `bits` bits.
    pub fn series(kind: Kind, order: usize, bits: usize, random: &mut Random, limits: &Limits) -> Self {
        let plan: Plan = Plan::new(kind, order, bits, random, limits);
        let length: usize = if random.one_in(4) { random.count(order) } else { order };
        let mut terms: Vec<Term> = vec![Term::ZERO; kind.lead()];
        terms.push(if plan.gap > 1 && kind == Kind::Any { Term::ZERO } else { plan.lead(random) });
        terms.extend((1..length.saturating_sub(kind.lead())).map(|index: usize| plan.term(index, random)));
        Self { kind, terms, is_endless: random.one_in(3) }
    }

    pub fn values<C: Sample>(&self, context: &C::Context) -> Vec<C> {
        let term = |(index, term): (usize, &Term)| match *term {
            Term::Whole(value) if self.kind == Kind::Positive && index > 0 => Term::Whole(value.abs().max(1)),
            other => other,
        };
        let mut values: Vec<C> =
            self.terms.iter().enumerate().map(|pair| term(pair).value(context)).collect();
        let (lead, one): (&mut C, C) = (&mut values[self.kind.lead()], C::one_in(context));
        match self.kind {
            Kind::Nonzero if lead.is_known_zero() => *lead = one,
            Kind::Unit | Kind::Revertible if readable_quotient(&one, lead).is_err() => {
                // An inexact unit keeps the size that it was drawn with, as the terms after it share its scale.
                let size: Option<f64> = C::precision_in(context).map(|_| lead.log2_magnitude().ceil());
                let power = |size: f64| C::from_i64_in(2, context).try_powi(size as i64).ok();
                let unit: C = size
                    .filter(|size: &f64| size.is_finite())
                    .and_then(power)
                    .filter(|unit: &C| readable_quotient(&one, unit).is_ok())
                    .unwrap_or(one);
                *lead = if matches!(self.terms[self.kind.lead()], Term::Whole(0..)) { unit } else { -unit };
            }
            _ => {}
        }
        values
    }

    /// The series that starts with these `values` and goes on with zeros.
    pub fn series_of<C: Sample>(&self, values: Vec<C>, context: &C::Context) -> Series<C> {
        if !self.is_endless {
            return Series::polynomial_in(values, context);
        }
        Series::from_terms_in(values.into_iter().chain(std::iter::repeat(C::zero_in(context))), context)
    }

    /// The input as a failure shows it.
    pub fn describe<C: Sample>(&self, context: &C::Context) -> String {
        let note: &str = if self.is_endless { " and then zeros from a closure" } else { "" };
        format!("{:?}{note}", self.values::<C>(context))
    }
}

/// How the sizes of the terms vary.
#[derive(Clone, Copy, PartialEq)]
enum Profile {
    Flat,
    /// All terms are −1, the greatest residue.
    MinusOnes,
    /// Like 1/k!.
    Factorial,
    /// Like a row of binomial coefficients.
    Hump,
    /// Each term has a size of its own.
    Scattered,
    /// A few terms are far larger than the rest.
    Spiked,
}

/// The choices that all terms of one series share.
struct Plan {
    kind: Kind,
    order: usize,
    limits: Limits,
    style: Style,
    profile: Profile,
    /// The growth of an inexact series, in bits for each term.
    tilt: f64,
    /// Terms before this index are zero, the lead aside.
    gap: usize,
    /// Only every so-manieth term is nonzero.
    stride: usize,
    /// Only one term in so many is nonzero.
    sparsity: usize,
}

impl Plan {
    fn new(kind: Kind, order: usize, bits: usize, random: &mut Random, limits: &Limits) -> Self {
        use Profile::{Factorial, Flat, Hump, MinusOnes, Scattered, Spiked};

        let spread: i32 = if random.one_in(2) { limits.spread() } else { 2 };
        let is_scaled: bool = matches!(kind, Kind::Any | Kind::Nonzero | Kind::Unit);
        let bits: usize = match limits.precision {
            Some(precision) if random.one_in(8) => random.count(precision as usize),
            Some(precision) => precision as usize,
            None if random.one_in(3) => bits,
            None => random.count(bits),
        };
        let mut digits: Digits =
            random.pick(&[Digits::Signed, Digits::Signed, Digits::Positive, Digits::Ones]);
        if kind == Kind::Positive {
            digits = Digits::Positive;
        } else if order == 1 {
            digits = Digits::Signed;
        }
        let power: Denominator = Denominator::Power(random.pick(&[2, 3, 10]), 0);
        let style: Style = Style {
            bits: bits as u32,
            scale: if is_scaled { random.within(-spread..=spread) } else { 1 },
            digits,
            denominator: random.pick(&[Denominator::One, Denominator::One, Denominator::Bits(4), power]),
        };
        Self {
            kind,
            order,
            limits: *limits,
            style,
            profile: random.pick(&[Flat, Flat, Flat, MinusOnes, Factorial, Hump, Scattered, Spiked]),
            tilt: f64::from(random.within(-spread..=spread)) / order as f64,
            gap: if random.one_in(6) { random.count(order) } else { 1 },
            stride: random.pick(&[1, 1, 1, 1, 1, 1, 2, 3]),
            sparsity: if random.one_in(4) { random.count(order) } else { 1 },
        }
    }

    fn lead(&self, random: &mut Random) -> Term {
        let mut style: Style = self.style;
        match self.kind {
            Kind::Vanishing => return Term::ZERO,
            Kind::Argument if self.limits.precision.is_none() => return Term::ZERO,
            Kind::Argument if random.one_in(if self.order == 1 { 16 } else { 2 }) => return Term::ZERO,
            Kind::Argument if random.one_in(2) => style.scale = -1,
            Kind::Argument => style.scale = -(random.count(self.limits.spread() as usize) as i32),
            Kind::Positive => style.digits = Digits::Signed,
            // An inexact unit must outweigh the terms after it, whose scale it shares.
            Kind::Unit | Kind::Revertible if self.limits.precision.is_some() => {}
            _ if random.one_in(4) => return Term::Whole(random.within(-2..=2).into()),
            _ => {}
        }
        Term::Drawn { seed: random.word(), style }
    }

    /// The term `index` places after the lead.
    fn term(&self, index: usize, random: &mut Random) -> Term {
        if index < self.gap || !index.is_multiple_of(self.stride) || !random.one_in(self.sparsity) {
            return Term::ZERO;
        }
        let style: Style = match self.limits.precision {
            Some(_) => Style { scale: self.scale(index, random), ..self.style },
            None if self.profile == Profile::MinusOnes => return Term::Whole(-1),
            None => self.exact_style(index, random),
        };
        Term::Drawn { seed: random.word(), style }
    }

    fn exact_style(&self, index: usize, random: &mut Random) -> Style {
        let mut style: Style = self.style;
        match self.profile {
            Profile::Factorial => style.denominator = Denominator::Factorial(index as u32),
            Profile::Hump => style.bits = 1 + ((1.0 - self.off_centre(index)) * f64::from(style.bits)) as u32,
            Profile::Scattered => style.bits = random.count(style.bits as usize) as u32,
            Profile::Spiked if random.one_in(self.order / 2) => style.bits *= 8,
            _ => {}
        }
        if let Denominator::Power(_, exponent) = &mut style.denominator {
            *exponent = index as u32;
        }
        style
    }

    fn scale(&self, index: usize, random: &mut Random) -> i32 {
        let (place, spread): (f64, f64) = (index as f64, self.limits.spread().into());
        let drop: f64 = match self.profile {
            Profile::Factorial => libm::lgamma(place + 1.0) * std::f64::consts::LOG2_E,
            Profile::Hump => self.off_centre(index) * (2.0 * spread).min(self.order as f64),
            Profile::Scattered => random.within(0..=2 * self.limits.spread()).into(),
            Profile::Spiked if !random.one_in(16) => spread,
            _ => 0.0,
        };
        // Untilted, these terms sum to under a quarter of the lead, so functions of the series stay bounded.
        let damping: f64 = if self.kind == Kind::Any { 0.0 } else { 3.0 + 2.0 * (place + 1.0).log2() };
        let offset: f64 = (self.tilt * place - drop - damping).max(f64::from(-2 * self.limits.range));
        self.style.scale + offset.floor() as i32
    }

    /// 0 at the middle term, rising as a square to 1 at both ends.
    fn off_centre(&self, index: usize) -> f64 {
        (2.0 * index as f64 / self.order as f64 - 1.0).powi(2)
    }
}
