//! Exact arithmetic, comparison and decimal digits.
//!
//! Every operation is Gosper's form (a xy + b x + c y + d)/(e xy + f x + g y + h). Where its denominator keeps
//! one sign, it is monotonic in x and in y, so its values at the corners of their bounds enclose it. The
//! operands are taken in whole bounds at a time, not term by term, which makes n terms subquadratic.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use super::bounds::Bounds;
use super::derived::Derivation;
use super::node::{Definition, Nature, Outlook, SimpleFraction};
use super::quadratic::Quadratic;
use super::refinement::{MAX_WORKING_BITS, too_precise};
use crate::error::{Error, Result};
use crate::kernel::euclid::power;
use crate::number::{folds, identities};
use crate::tower::BigInteger;
use crate::tower::sealed::Parts;

/// Rational and quadratic operands of at most this many bits are combined at once, in closed form.
pub(super) const CLOSED_FORM_BITS: u64 = 1 << 14;

/// Ends of at most this many bits are reduced, so that a long sum of measured values stays exact.
const REDUCED_BITS: u64 = 256;

/// The coefficients of xy, x, y and 1, above and below the line.
struct Form<Z>([[Z; 4]; 2]);

impl<Z: BigInteger> Form<Z> {
    fn is_used(&self, monomial: usize) -> bool {
        self.0.iter().any(|row: &[Z; 4]| !row[monomial].is_known_zero())
    }

    fn at(&self, x: &Parts<Z>, y: &Parts<Z>) -> [Z; 2] {
        let mut sums: [Z; 2] = [0.into(), 0.into()];
        for monomial in (0..4).filter(|monomial: &usize| self.is_used(*monomial)) {
            let value: Z = [&x.numerator, &x.denominator][monomial / 2]
                .times([&y.numerator, &y.denominator][monomial % 2]);
            sums.iter_mut()
                .zip(&self.0)
                .for_each(|(sum, row): (&mut Z, &[Z; 4])| *sum += &row[monomial].times(&value));
        }
        sums
    }

    fn over(&self, x: &Bounds<Z>, y: &Bounds<Z>) -> Result<Bounds<Z>> {
        if x.size() + y.size() > 4 * MAX_WORKING_BITS {
            return Err(too_precise());
        }
        let pairs = x.ends().iter().flat_map(|x: &Parts<Z>| y.ends().iter().map(move |y: &Parts<Z>| (x, y)));
        let corners: Vec<[Z; 2]> = pairs.map(|(x, y)| self.at(x, y)).collect();
        let sign = |corner: &[Z; 2]| corner[1].cmp(&0.into());
        if corners.iter().any(|corner: &[Z; 2]| sign(corner) != sign(&corners[0])) {
            return Err(Error::undecided("a divisor cannot be told from zero"));
        }
        if sign(&corners[0]).is_eq() {
            return Err(Error::division_by_zero());
        }
        let mut values: Vec<Parts<Z>> =
            corners.into_iter().map(|[above, below]| Parts::signed(above, below)).collect();
        values.sort_by(Parts::compare);
        let lower: Parts<Z> = values.remove(0);
        let tidy = |end: Parts<Z>| if end.size() <= REDUCED_BITS { end.reduced() } else { end };
        Ok(match values.pop() {
            Some(upper) if lower.compare(&upper).is_lt() => Bounds::Between([tidy(lower), tidy(upper)]),
            _ => Bounds::Point(lower.reduced()),
        })
    }

    fn in_closed_form(&self, x: &Quadratic<Z>, y: &Quadratic<Z>) -> Result<Quadratic<Z>> {
        let product: Quadratic<Z> = if self.is_used(0) { x.try_mul(y)? } else { 0.into() };
        let [above, below] = self.0.each_ref().map(|row: &[Z; 4]| {
            row.iter().zip([&product, x, y, &1.into()]).try_fold(
                0.into(),
                |sum: Quadratic<Z>, (factor, monomial)| {
                    sum.try_add(&monomial.try_mul(&Quadratic::rational(Parts::integer(factor.clone()))?)?)
                },
            )
        });
        above?.try_div(&below?)
    }
}

impl Outlook {
    /// The outlook of a rational function of two values.
    fn joined(&self, other: &Self) -> Self {
        let nature: Nature = match (self.nature, other.nature) {
            (Nature::Rational, Nature::Rational) => Nature::Rational,
            _ => Nature::Unknown,
        };
        Self {
            nature,
            input_bits: self.input_bits.max(other.input_bits),
            work_limit: self.work_limit.max(other.work_limit),
        }
    }
}

impl<Z: BigInteger> SimpleFraction<Z> {
    /// (a x + b)/(c x + d) for this x and `[a, b, c, d]`. A zero denominator is an error on reading.
    #[must_use]
    pub fn mobius(&self, coefficients: [impl Into<Z>; 4]) -> Self {
        let [a, b, c, d]: [Z; 4] = coefficients.map(Into::into);
        self.bihomographic(&Self::from(0), [0.into(), a, 0.into(), b], [0.into(), c, 0.into(), d])
    }

    /// (a xy + b x + c y + d)/(e xy + f x + g y + h) for this x. The operators are special cases.
    ///
    /// The result is periodic where the operands are known to be quadratic, in one field. Otherwise it has
    /// every term that bounds on them prove. Endless operands cannot prove a rational result: its last term
    /// stops as [`Stop::Undecided`](super::Stop::Undecided), and [`enclosure`](Self::enclosure) bounds it.
    #[must_use]
    pub fn bihomographic<T: Into<Z>>(&self, y: &Self, numerator: [T; 4], denominator: [T; 4]) -> Self {
        let form: Form<Z> = Form([numerator.map(T::into), denominator.map(T::into)]);
        let mut outlook: Outlook = self.node.outlook.joined(&y.node.outlook);
        outlook.input_bits = form.0.as_flattened().iter().map(Z::width).fold(outlook.input_bits, u64::max);
        if let Some(x) = self.known_quadratic(CLOSED_FORM_BITS)
            && let Some(y) = y.known_quadratic(CLOSED_FORM_BITS)
        {
            match form.in_closed_form(&x, &y) {
                Ok(value) => return value.into(),
                Err(error @ Error::Undefined { .. }) => {
                    return Derivation::leaf(move |_| Err(error.clone())).into_fraction(Nature::Unknown);
                }
                Err(_) => {}
            }
        }
        let rule = Box::new(move |bounds: &[Bounds<Z>], _: u64| form.over(&bounds[0], &bounds[1]));
        Derivation { operands: vec![self.clone(), y.clone()], rule, is_exact: true }.into_fraction(outlook)
    }

    /// The same value with another work limit than [`DEFAULT_WORK_LIMIT`](super::DEFAULT_WORK_LIMIT).
    ///
    /// A question is undecided once `bits` more bits of precision, beyond twice the size of the longest exact
    /// input, bring no progress. Results of arithmetic take the greatest limit that was set on an operand.
    #[must_use]
    pub fn with_work_limit(&self, bits: u64) -> Self {
        let is_closed_form: bool =
            matches!(self.node.definition, Definition::Given(_) | Definition::Quadratic(_));
        if is_closed_form || self.is_listed() {
            return self.clone();
        }
        let rule = Box::new(|bounds: &[Bounds<Z>], _: u64| Ok(bounds[0].clone()));
        Derivation { operands: vec![self.clone()], rule, is_exact: true }
            .into_fraction(Outlook { work_limit: Some(bits), ..self.node.outlook })
    }

    /// How this compares with `other`.
    ///
    /// # Errors
    /// [`Error::Undecided`] for measured values that overlap, or endless ones that agree up to the work limit;
    /// and any error of the definitions.
    pub fn try_cmp(&self, other: &Self) -> Result<Ordering> {
        if Arc::ptr_eq(&self.node, &other.node) {
            return self.estimate(64).map(|_| Ordering::Equal);
        }
        let sign = |end: &Parts<Z>| end.numerator.cmp(&0.into());
        (self - other).common_to_both_ends(0, sign)
    }

    /// The decimal digits up to `places` after the point, cut off and not rounded: `"3.1415"` for π and 4.
    ///
    /// # Errors
    /// [`Error::Undecided`] if a digit cannot be proven, [`Error::LimitExceeded`] past
    /// [`MAX_WORKING_BITS`], and any error of the definition.
    pub fn to_decimal(&self, places: usize) -> Result<String> {
        let bits: u64 = (places as f64 * std::f64::consts::LOG2_10) as u64;
        if bits >= MAX_WORKING_BITS {
            return Err(too_precise());
        }
        let scale: Z = power(&Z::from(10), places as u32);
        let (negative, digits): (bool, Z) = self.common_to_both_ends(bits, |end: &Parts<Z>| {
            let magnitude: Z = if end.is_negative() { -end.numerator.clone() } else { end.numerator.clone() };
            let digits: Z = magnitude.times(&scale).floor_division(&end.denominator).0;
            (end.is_negative() && !digits.is_known_zero(), digits)
        })?;
        let digits: String = digits.to_string();
        let mut text: String =
            "-".repeat(negative.into()) + &"0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        Ok(text)
    }

    /// The value of a monotonic step function, proven by its being the same at both ends of some bounds.
    fn common_to_both_ends<T: PartialEq>(&self, bits: u64, step: impl Fn(&Parts<Z>) -> T) -> Result<T> {
        Ok(self.refine(bits, |bounds: &Bounds<Z>| {
            let at_lower: T = step(bounds.lower());
            Ok(match bounds {
                Bounds::Between([_, upper]) if step(upper) != at_lower => None,
                _ => Some(at_lower),
            })
        })?)
    }
}

impl<Z: BigInteger> Neg for &SimpleFraction<Z> {
    type Output = SimpleFraction<Z>;

    fn neg(self) -> SimpleFraction<Z> {
        self.mobius([-1_i64, 0, 0, 1])
    }
}

impl<Z: BigInteger> Neg for SimpleFraction<Z> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Implements an operator on owned and borrowed fractions and on `i64`, from its Gosper form.
macro_rules! operator {
    ($trait:ident, $method:ident, $assign:ident, $assign_method:ident, $numerator:expr, $denominator:expr) => {
        impl<Z: BigInteger> $trait for &SimpleFraction<Z> {
            type Output = SimpleFraction<Z>;

            fn $method(self, other: Self) -> SimpleFraction<Z> {
                self.bihomographic::<i64>(other, $numerator, $denominator)
            }
        }

        operator!(@forward $trait, $method, |x, y| {
            SimpleFraction<Z>, SimpleFraction<Z> => &x, &y;
            SimpleFraction<Z>, &SimpleFraction<Z> => &x, y;
            &SimpleFraction<Z>, SimpleFraction<Z> => x, &y;
            SimpleFraction<Z>, i64 => &x, &SimpleFraction::from(y);
            &SimpleFraction<Z>, i64 => x, &SimpleFraction::from(y);
            i64, SimpleFraction<Z> => &SimpleFraction::from(x), &y;
            i64, &SimpleFraction<Z> => &SimpleFraction::from(x), y;
        });
        operator!(@assign $trait, $method, $assign, $assign_method, Self, &Self, i64);
    };
    (@assign $trait:ident, $method:ident, $assign:ident, $assign_method:ident, $($right:ty),*) => {$(
        impl<Z: BigInteger> $assign<$right> for SimpleFraction<Z> {
            fn $assign_method(&mut self, other: $right) {
                *self = $trait::$method(&*self, other);
            }
        }
    )*};
    (@forward $trait:ident, $method:ident, |$x:ident, $y:ident| {
        $($left:ty, $right:ty => $first:expr, $second:expr;)*
    }) => {$(
        impl<Z: BigInteger> $trait<$right> for $left {
            type Output = SimpleFraction<Z>;

            fn $method(self, $y: $right) -> SimpleFraction<Z> {
                let $x: $left = self;
                <&SimpleFraction<Z> as $trait>::$method($first, $second)
            }
        }
    )*};
}

operator!(Add, add, AddAssign, add_assign, [0, 1, 1, 0], [0, 0, 0, 1]);
operator!(Sub, sub, SubAssign, sub_assign, [0, 1, -1, 0], [0, 0, 0, 1]);
operator!(Mul, mul, MulAssign, mul_assign, [1, 0, 0, 0], [0, 0, 0, 1]);
operator!(Div, div, DivAssign, div_assign, [0, 1, 0, 0], [0, 0, 1, 0]);

folds!([Z: BigInteger] SimpleFraction<Z>);
identities!([Z: BigInteger] SimpleFraction<Z>, 0.into(), 1.into(), |value: &Self| {
    value.try_cmp(&0.into()) == Ok(Ordering::Equal)
});
