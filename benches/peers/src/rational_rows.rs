//! The rows on rationals, against `fmpq_poly`. Both sides end with each coefficient in lowest terms.

use std::ffi::CStr;
use std::fmt::Display;
use std::mem::MaybeUninit;

use flint3_sys::*;
use huygens::prelude::{BigRational, Series, Transcendental};

use crate::meter::Meter;
use crate::row::Row;

type Unary = unsafe extern "C" fn(*mut fmpq_poly_struct, *const fmpq_poly_struct, slong);
type Binary =
    unsafe extern "C" fn(*mut fmpq_poly_struct, *const fmpq_poly_struct, *const fmpq_poly_struct, slong);

pub struct Polynomial(pub fmpq_poly_struct);

// SAFETY, for each call of FLINT below: every value is initialised when made and cleared only when dropped.
impl Polynomial {
    pub fn zero() -> Self {
        let mut raw: MaybeUninit<fmpq_poly_struct> = MaybeUninit::uninit();
        unsafe {
            fmpq_poly_init(raw.as_mut_ptr());
            Self(raw.assume_init())
        }
    }

    fn x() -> Self {
        Self::zero().with_term(1, 1)
    }

    fn with_term(mut self, index: slong, value: slong) -> Self {
        unsafe { fmpq_poly_set_coeff_si(&mut self.0, index, value) };
        self
    }

    fn apply(&self, function: Unary, argument: usize) -> Self {
        let mut result: Self = Self::zero();
        unsafe { function(&mut result.0, &self.0, argument as slong) };
        result
    }

    fn combine(&self, function: Binary, other: &Self, length: usize) -> Self {
        let mut result: Self = Self::zero();
        unsafe { function(&mut result.0, &self.0, &other.0, length as slong) };
        result
    }

    pub fn coefficients(&self, length: usize) -> Vec<Fraction> {
        let coefficient = |index: usize| {
            let mut value: Fraction = Fraction(fmpq { num: 0, den: 1 });
            unsafe { fmpq_poly_get_coeff_fmpq(&mut value.0, &self.0, index as slong) };
            value
        };
        (0..length).map(coefficient).collect()
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        unsafe { fmpq_poly_clear(&mut self.0) }
    }
}

pub struct Fraction(pub fmpq);

impl Fraction {
    fn text(&self) -> String {
        // SAFETY: given no buffer, FLINT allocates a C string, which is freed after it is copied.
        unsafe {
            let raw: *mut c_char = fmpq_get_str(std::ptr::null_mut(), 10, &self.0);
            let text: String = CStr::from_ptr(raw).to_string_lossy().into_owned();
            flint_free(raw.cast());
            text
        }
    }
}

impl Drop for Fraction {
    fn drop(&mut self) {
        // SAFETY: the fraction is initialised, and not used again.
        unsafe { fmpq_clear(&mut self.0) }
    }
}

trait Rational: Transcendental<Context = ()> + Display {}
impl Rational for BigRational {}
impl Rational for rug::Rational {}

fn compare<C: Rational>(
    length: usize,
    meter: &mut Meter,
    ours: impl Fn(Series<C>) -> Series<C>,
    peer: impl Fn(Polynomial) -> Polynomial,
) {
    meter.compare(
        || ours(Series::x()).coefficients(length).expect("the terms are rational"),
        || peer(Polynomial::x()).coefficients(length),
        |ours: &Vec<C>, peer: &Vec<Fraction>| {
            ours.iter().map(C::to_string).eq(peer.iter().map(Fraction::text))
        },
    );
}

fn bell<C: Rational>(n: usize, meter: &mut Meter) {
    let peer =
        |x: Polynomial| x.apply(fmpq_poly_exp_series, n).with_term(0, 0).apply(fmpq_poly_exp_series, n);
    compare(n, meter, |x: Series<C>| (x.exp() - 1).exp(), peer);
}

fn bernoulli<C: Rational>(n: usize, meter: &mut Meter) {
    let peer = |x: Polynomial| {
        x.apply(fmpq_poly_exp_series, n + 1).apply(fmpq_poly_shift_right, 1).apply(fmpq_poly_inv_series, n)
    };
    compare(n, meter, |x: Series<C>| &x / (x.exp() - 1), peer);
}

fn tan_sin<C: Rational>(n: usize, meter: &mut Meter) {
    let peer = |x: Polynomial| x.apply(fmpq_poly_sin_series, n).apply(fmpq_poly_tan_series, n);
    compare(n, meter, |x: Series<C>| x.sin().tan(), peer);
}

fn lambert<C: Rational>(n: usize, meter: &mut Meter) {
    let peer = |x: Polynomial| {
        x.apply(fmpq_poly_exp_series, n - 1).apply(fmpq_poly_shift_left, 1).apply(fmpq_poly_revert_series, n)
    };
    compare(n, meter, |x: Series<C>| (&x * x.exp()).revert(), peer);
}

fn sin_of_tan<C: Rational>(n: usize, meter: &mut Meter) {
    let [sine, tangent]: [Vec<C>; 2] = [Series::sin, Series::tan]
        .map(|function| function(&Series::<C>::x()).coefficients(n).expect("the terms are rational"));
    let [outer, inner]: [Polynomial; 2] = [fmpq_poly_sin_series as Unary, fmpq_poly_tan_series]
        .map(|function: Unary| Polynomial::x().apply(function, n));
    let ours = |_: Series<C>| Series::polynomial(sine.clone()).compose(&Series::polynomial(tangent.clone()));
    compare(n, meter, ours, |_| outer.combine(fmpq_poly_compose_series, &inner, n));
}

fn rows_of<C: Rational>(group: &'static str, target: f64) -> [Row; 6] {
    [
        Row::new(group, "exp(exp(x)-1)", 1000, target, bell::<C>).typical(),
        Row::new(group, "exp(exp(x)-1)", 3000, target, bell::<C>),
        Row::new(group, "x/(exp(x)-1)", 1000, target, bernoulli::<C>),
        Row::new(group, "tan(sin(x))", 1000, target, tan_sin::<C>),
        Row::new(group, "revert x*exp(x)", 500, target, lambert::<C>),
        Row::new(group, "compose sin, tan", 500, target, sin_of_tan::<C>),
    ]
}

pub fn rows() -> Vec<Row> {
    rows_of::<rug::Rational>("rug::Rational", 1.5)
        .into_iter()
        .chain(rows_of::<BigRational>("BigRational", 5.0))
        .collect()
}
