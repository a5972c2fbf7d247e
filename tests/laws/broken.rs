//! Types with one planted flaw each, which the right law must catch.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Range, Sub, SubAssign};

use huygens::laws::{Draw, Failure, Report, Sample, Suite};
use huygens::prelude::*;
use huygens::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Flaw {
    None,
    ProductDoesNotAssociate,
    ProductLosesHalfItsBits,
    DotDropsItsLastTerm,
    LongProductDropsItsLastTerm,
    /// Each term of a product errs by ε times the largest one, as in a plain FFT.
    ProductIsOnlyNormwiseAccurate,
    DivisionAlwaysFails,
    DivisionPanics,
    EverythingIsZero,
    ExpHasTheWrongBase,
}

/// The length from which the flawed product kernel takes over.
const CUTOFF: usize = 32;

/// A correct type, spoilt by the flaw in its context.
#[derive(Clone, Copy)]
struct Flawed<C>(C, Flaw);

impl<C: Base> std::fmt::Debug for Flawed<C> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(&self.0, out)
    }
}

trait Base: Sample + Field + Transcendental + Copy + std::fmt::Display {
    fn fixed_context() -> Self::Context;

    fn coarsened(self) -> Self {
        self
    }
}

impl Base for Modular {
    fn fixed_context() -> Modulus {
        Modulus::new(1_000_003).unwrap()
    }
}

impl Base for f64 {
    fn fixed_context() {}

    fn coarsened(self) -> f64 {
        f64::from_bits(self.to_bits() >> 26 << 26)
    }
}

fn product<C: Base>(a: C, b: C, flaw: Flaw) -> C {
    match flaw {
        // Still commutative, with the same zero and one.
        Flaw::ProductDoesNotAssociate => a * b + (a * a - a) * (b * b - b),
        Flaw::ProductLosesHalfItsBits => (a * b).coarsened(),
        _ => a * b,
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident => $operation:expr;)*) => {$(
        impl<C: Base, T: std::borrow::Borrow<Flawed<C>>> $operator<T> for Flawed<C> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let operation: fn(C, C, Flaw) -> C = $operation;
                Self(operation(self.0, other.borrow().0, self.1), self.1)
            }
        }

        impl<C: Base> $assign<&Self> for Flawed<C> {
            fn $assign_method(&mut self, other: &Self) {
                *self = self.$method(other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign => |a, b, _| a + b;
    Sub sub SubAssign sub_assign => |a, b, _| a - b;
    Mul mul MulAssign mul_assign => product;
    Div div DivAssign div_assign => |a, b, _| a / b;
}

impl<C: Base> Neg for Flawed<C> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0, self.1)
    }
}

impl<C: Base> Ring for Flawed<C> {
    type Context = Flaw;

    fn context(&self) -> Flaw {
        self.1
    }

    fn zero_in(flaw: &Flaw) -> Self {
        Self(C::zero_in(&C::fixed_context()), *flaw)
    }

    fn one_in(flaw: &Flaw) -> Self {
        Self(C::one_in(&C::fixed_context()), *flaw)
    }

    fn is_known_zero(&self) -> bool {
        self.0.is_known_zero() || self.1 == Flaw::EverythingIsZero
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        assert!(self.1 != Flaw::DivisionPanics, "planted");
        if self.1 == Flaw::DivisionAlwaysFails {
            return Err(Error::not_representable("planted"));
        }
        Ok(Self(self.0.try_div(&divisor.0)?, self.1))
    }

    fn is_finite_value(&self) -> bool {
        self.0.is_finite_value()
    }

    fn precision_in(_: &Flaw) -> Option<u32> {
        C::precision_in(&C::fixed_context())
    }

    fn log2_magnitude(&self) -> f64 {
        self.0.log2_magnitude()
    }

    fn dot_reversed(left: &[Self], right: &[Self], flaw: &Flaw) -> Self {
        let length: usize = left.len().min(right.len());
        let kept: usize = length.saturating_sub((*flaw == Flaw::DotDropsItsLastTerm).into());
        (0..kept).fold(Self::zero_in(flaw), |sum: Self, index: usize| {
            sum + left[index] * right[length - 1 - index]
        })
    }

    fn truncated_product(left: &[Self], right: &[Self], indices: Range<usize>, flaw: &Flaw) -> Vec<Self> {
        let [a, b] =
            [left, right].map(|terms: &[Self]| terms.iter().map(|term: &Self| term.0).collect::<Vec<C>>());
        let mut terms: Vec<C> = C::truncated_product(&a, &b, indices, &C::fixed_context());
        let by_size = |a: &C, b: &C| a.log2_magnitude().total_cmp(&b.log2_magnitude());
        match (flaw, terms.iter().copied().max_by(by_size)) {
            (Flaw::LongProductDropsItsLastTerm, Some(_)) if a.len().min(b.len()) >= CUTOFF => {
                *terms.last_mut().unwrap() = C::zero_in(&C::fixed_context());
            }
            (Flaw::ProductIsOnlyNormwiseAccurate, Some(largest)) => {
                terms.iter_mut().for_each(|term: &mut C| *term = *term + largest - largest);
            }
            _ => {}
        }
        terms.into_iter().map(|term: C| Self(term, *flaw)).collect()
    }
}

impl<C: Base> Field for Flawed<C> {}

impl<C: Base> Transcendental for Flawed<C> {
    fn try_exp(&self) -> Result<Self> {
        let exponent: C = if self.1 == Flaw::ExpHasTheWrongBase { self.0 + self.0 } else { self.0 };
        Ok(Self(exponent.try_exp()?, self.1))
    }
}

impl<C: Base> Sample for Flawed<C> {
    fn sample(draw: &mut Draw, flaw: &Flaw) -> Self {
        Self(C::sample(draw, &C::fixed_context()), *flaw)
    }
}

fn suite<C: Base>(flaw: Flaw) -> Suite<Flawed<C>> {
    Suite::new_in(&flaw).field()
}

fn first_failure<C: Base>(flaw: Flaw) -> Failure {
    suite::<C>(flaw).run().failures().first().expect("the flaw went unseen").clone()
}

#[test]
fn the_types_are_sound_without_a_flaw() {
    suite::<Modular>(Flaw::None).assert();
    suite::<f64>(Flaw::None).assert();
}

#[test]
fn a_product_that_does_not_associate_is_caught() {
    let failure: Failure = first_failure::<Modular>(Flaw::ProductDoesNotAssociate);
    assert_eq!(failure.law(), "multiplication associates");
}

#[test]
fn a_dot_product_that_drops_its_last_term_is_caught_and_shrunk() {
    for failure in [first_failure::<Modular>, first_failure::<f64>].map(|run| run(Flaw::DotDropsItsLastTerm))
    {
        assert_eq!(failure.law(), "dot_reversed agrees with the default");
        assert_eq!(failure.input(), "[1], [1], to order 1");
    }
}

#[test]
fn a_kernel_that_errs_past_its_cutoff_is_caught_at_the_cutoff() {
    let failure: Failure = first_failure::<Modular>(Flaw::LongProductDropsItsLastTerm);
    assert_eq!(failure.law(), "truncated_product agrees with the default");
    assert!(failure.input().ends_with(&format!("to order {CUTOFF}")), "{failure}");
    suite::<Modular>(Flaw::LongProductDropsItsLastTerm).max_length(CUTOFF - 2).assert();
}

#[test]
fn a_float_that_loses_half_its_bits_is_caught() {
    let failure: Failure = first_failure::<f64>(Flaw::ProductLosesHalfItsBits);
    assert_eq!(failure.law(), "multiplication associates");
    assert!(failure.reason().contains("rounding explains"), "{failure}");
}

#[test]
fn a_product_that_drowns_small_terms_is_caught() {
    let failure: Failure = first_failure::<f64>(Flaw::ProductIsOnlyNormwiseAccurate);
    assert_eq!(failure.law(), "truncated_product agrees with the default");
}

#[test]
fn an_operation_that_fails_fails_its_law() {
    let failure: Failure = first_failure::<Modular>(Flaw::DivisionAlwaysFails);
    assert_eq!((failure.law(), failure.input()), ("a unit divides everything", "0, 1"));
    assert_eq!(failure.reason(), "an operation failed: not representable in this type: planted");
}

#[test]
fn an_operation_that_panics_fails_its_law() {
    let report: Report = suite::<Modular>(Flaw::DivisionPanics).only("division is exact").run();
    assert_eq!(report.failures()[0].reason(), "an operation panicked: planted");
}

#[test]
fn a_type_in_which_all_values_look_equal_is_caught() {
    assert_eq!(first_failure::<Modular>(Flaw::EverythingIsZero).law(), "only zero is known to be zero");
}

#[test]
fn an_exponential_with_the_wrong_base_is_caught() {
    let wrong = || suite::<f64>(Flaw::ExpHasTheWrongBase).functions();
    wrong().only("exp turns sums into products").assert();
    let report: Report = wrong().only("Taylor").run();
    assert!(report.failures()[0].reason().contains("rounding explains"), "{report}");
}

#[test]
fn a_failure_prints_what_repeats_it() {
    let flawed = || suite::<Modular>(Flaw::ProductDoesNotAssociate);
    let failure: Failure = flawed().seed(77).only("multiplication").run().failures()[0].clone();
    assert_eq!(
        flawed().seed(failure.seed()).only(failure.law()).run().failures(),
        std::slice::from_ref(&failure)
    );
    let text: String = failure.to_string();
    assert!(text.contains(failure.law()) && text.contains(failure.input()) && text.contains("seed:   77"));
}

#[test]
#[should_panic(expected = "law:    multiplication associates")]
fn asserting_a_broken_suite_panics() {
    suite::<Modular>(Flaw::ProductDoesNotAssociate).only("multiplication").assert();
}

#[test]
#[should_panic(expected = "0 laws hold")]
fn asserting_no_law_panics() {
    suite::<Modular>(Flaw::None).only("no such law").assert();
}
