//! Integers against `fmpz_poly`, and rationals against `fmpq_poly`.
//!
//! Both sides end with each term in lowest terms. FLINT keeps small integers inline and rug cannot, so FLINT's time
//! includes one copy of our result.

use std::mem::MaybeUninit;

use flint3_sys::*;
use huygens::prelude::{BigInt, BigRational, Series, Transcendental};
use rug::integer::Order;
use rug::{Integer, Rational};

use super::case::{Case, Work};
use super::exact_input::operands;
use crate::meter::Meter;
use crate::rational_rows::{Fraction, Polynomial};

/// One of our exact types, as a fraction of rug's.
pub trait Exact: Transcendental<Context = ()> + PartialEq {
    fn of(value: &Rational) -> Self;
}

impl Exact for Integer {
    fn of(value: &Rational) -> Self {
        value.numer().clone()
    }
}

impl Exact for Rational {
    fn of(value: &Rational) -> Self {
        value.clone()
    }
}

fn big_int(value: &Integer) -> BigInt {
    let magnitude: BigInt = BigInt::from_bytes_le(BigInt::from(1).sign(), &value.to_digits(Order::Lsf));
    if value.is_negative() { -magnitude } else { magnitude }
}

impl Exact for BigInt {
    fn of(value: &Rational) -> Self {
        big_int(value.numer())
    }
}

impl Exact for BigRational {
    fn of(value: &Rational) -> Self {
        Self::new_raw(big_int(value.numer()), big_int(value.denom()))
    }
}

// The bindings leave out the functions that take GMP's numbers.
unsafe extern "C" {
    fn fmpz_set_mpz(target: *mut fmpz, source: *const std::ffi::c_void);
    fn fmpz_get_mpz(target: *mut std::ffi::c_void, source: *const fmpz);
}

// SAFETY, for each call of FLINT below: every value is initialised when made and cleared only when dropped, and
// the first terms of f suit the work.

fn from_flint(value: &fmpz) -> Integer {
    let mut integer: Integer = Integer::new();
    unsafe { fmpz_get_mpz(integer.as_raw_mut().cast(), value) };
    integer
}

struct Integers(fmpz_poly_struct);

impl Integers {
    fn new(terms: impl ExactSizeIterator<Item = Integer>) -> Self {
        let (mut raw, length) = (MaybeUninit::<fmpz_poly_struct>::uninit(), terms.len() as slong);
        unsafe {
            fmpz_poly_init2(raw.as_mut_ptr(), length);
            let mut raw: fmpz_poly_struct = raw.assume_init();
            terms
                .enumerate()
                .for_each(|(index, term)| fmpz_set_mpz(raw.coeffs.add(index), term.as_raw().cast()));
            raw.length = length;
            _fmpz_poly_normalise(&mut raw);
            Self(raw)
        }
    }

    fn term(&self, index: usize) -> Integer {
        if (index as slong) < self.0.length {
            from_flint(unsafe { &*self.0.coeffs.add(index) })
        } else {
            0.into()
        }
    }
}

impl Drop for Integers {
    fn drop(&mut self) {
        unsafe { fmpz_poly_clear(&mut self.0) }
    }
}

fn fractions(terms: &[Rational]) -> Polynomial {
    let common: Integer = terms.iter().fold(Integer::from(1), |lcm, term| lcm.lcm(term.denom()));
    let numerators =
        Integers::new(terms.iter().map(|term| common.clone().div_exact(term.denom()) * term.numer()));
    let mut polynomial: Polynomial = Polynomial::zero();
    unsafe {
        fmpq_poly_set_fmpz_poly(&mut polynomial.0, &numerators.0);
        fmpz_set_mpz(polynomial.0.den.as_mut_ptr(), common.as_raw().cast());
    }
    polynomial
}

fn compare<C: Exact, P>(
    case: &Case,
    meter: &mut Meter,
    inputs: [Vec<Rational>; 2],
    peer: impl Fn() -> P,
    term: impl Fn(&P, usize) -> Rational,
) {
    let [f, g] = inputs.map(|terms| Series::polynomial(terms.iter().map(C::of)));
    let ours = || super::ours(case.work, &f, &g).coefficients(case.length).expect("the terms exist");
    let copied: Vec<C> = if meter.times_peer() { ours() } else { Vec::new() };
    meter.compare(
        ours,
        || (peer(), copied.clone()),
        |ours: &Vec<C>, (peer, _): &(P, Vec<C>)| {
            ours.iter().enumerate().all(|(index, ours)| *ours == C::of(&term(peer, index)))
        },
    );
}

pub fn integers<C: Exact>(case: &Case, meter: &mut Meter) {
    let (inputs, n) = (operands(case, false), case.length as slong);
    let [f, g] = inputs.each_ref().map(|terms| Integers::new(terms.iter().map(Integer::of)));
    let peer = || {
        let mut result: Integers = Integers::new([].into_iter());
        let (out, f, g) = (&raw mut result.0, &raw const f.0, &raw const g.0);
        unsafe {
            match case.work {
                Work::Product => fmpz_poly_mullow(out, f, g, n),
                Work::Square => fmpz_poly_sqrlow(out, f, n),
                Work::Inverse => fmpz_poly_inv_series(out, f, n),
                Work::Quotient => fmpz_poly_div_series(out, g, f, n),
                Work::Root => assert_eq!(fmpz_poly_sqrt_series(out, f, n), 1),
                Work::Power(exponent) => fmpz_poly_pow_trunc(out, f, exponent.into(), n),
                Work::Compose => fmpz_poly_compose_series(out, g, f, n),
                Work::Revert => fmpz_poly_revert_series(out, f, n),
                _ => unreachable!("integers draw no function"),
            }
        }
        result
    };
    compare::<C, Integers>(case, meter, inputs, peer, |result, index| result.term(index).into());
}

pub fn rationals<C: Exact>(case: &Case, meter: &mut Meter) {
    let (inputs, n) = (operands(case, true), case.length as slong);
    let [f, g] = inputs.each_ref().map(|terms| fractions(terms));
    let peer = || {
        let mut result: Polynomial = Polynomial::zero();
        let (out, f, g) = (&raw mut result.0, &raw const f.0, &raw const g.0);
        unsafe {
            match case.work {
                Work::Product => fmpq_poly_mullow(out, f, g, n),
                Work::Square => fmpq_poly_mullow(out, f, f, n),
                Work::Inverse => fmpq_poly_inv_series(out, f, n),
                Work::Quotient => fmpq_poly_div_series(out, g, f, n),
                Work::Root => fmpq_poly_sqrt_series(out, f, n),
                Work::Power(exponent) => fmpq_poly_pow_trunc(out, f, exponent.into(), n),
                Work::Compose => fmpq_poly_compose_series(out, g, f, n),
                Work::Revert => fmpq_poly_revert_series(out, f, n),
                Work::Exp => fmpq_poly_exp_series(out, f, n),
                Work::Log => fmpq_poly_log_series(out, f, n),
                Work::Sin => fmpq_poly_sin_series(out, f, n),
                Work::Cos => fmpq_poly_cos_series(out, f, n),
                Work::Tan => fmpq_poly_tan_series(out, f, n),
                Work::Asin => fmpq_poly_asin_series(out, f, n),
                Work::Atan => fmpq_poly_atan_series(out, f, n),
                Work::Gamma => unreachable!("only floats draw gamma"),
            }
        }
        result.coefficients(case.length)
    };
    let term = |result: &Vec<Fraction>, index: usize| {
        // SAFETY: FLINT's fractions are in lowest terms, over a positive denominator.
        unsafe {
            Rational::from_canonical(from_flint(&result[index].0.num), from_flint(&result[index].0.den))
        }
    };
    compare::<C, Vec<Fraction>>(case, meter, inputs, peer, term);
}
