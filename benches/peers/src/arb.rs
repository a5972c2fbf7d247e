//! Arb's polynomials, to and from MPFR numbers.

use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;

use flint3_sys::*;
use rug::Float;

// The bindings leave out the functions that take MPFR numbers.
unsafe extern "C" {
    fn arf_set_mpfr(target: *mut arf_struct, source: *const c_void);
    fn arf_get_mpfr(target: *mut c_void, source: *const arf_struct, rounding: c_int) -> c_int;
    fn arb_set_interval_mpfr(
        target: *mut arb_struct,
        lower: *const c_void,
        upper: *const c_void,
        bits: slong,
    );
    fn arb_get_interval_mpfr(lower: *mut c_void, upper: *mut c_void, source: *const arb_struct);
}

pub struct Polynomial(pub arb_poly_struct);

impl Polynomial {
    fn filled<T>(terms: &[T], set: impl Fn(*mut arb_struct, &T)) -> Self {
        let mut raw: MaybeUninit<arb_poly_struct> = MaybeUninit::uninit();
        // SAFETY: the polynomial is initialised before use, and has room for the terms, each at first an exact zero.
        unsafe {
            arb_poly_init2(raw.as_mut_ptr(), terms.len() as slong);
            let mut raw: arb_poly_struct = raw.assume_init();
            terms.iter().enumerate().for_each(|(index, term)| set(raw.coeffs.add(index), term));
            _arb_poly_set_length(&mut raw, terms.len() as slong);
            Self(raw)
        }
    }

    pub fn new(terms: &[Float]) -> Self {
        // SAFETY: both numbers are initialised.
        Self::filled(terms, |ball, term| unsafe { arf_set_mpfr(&raw mut (*ball).mid, term.as_raw().cast()) })
    }

    pub fn between(ends: &[[&Float; 2]]) -> Self {
        // SAFETY: all three numbers are initialised.
        Self::filled(ends, |ball, [lower, upper]| unsafe {
            arb_set_interval_mpfr(ball, lower.as_raw().cast(), upper.as_raw().cast(), lower.prec().into());
        })
    }

    pub fn midpoint(&self, index: usize, bits: u32) -> Float {
        let mut midpoint: Float = Float::new(bits);
        if (index as slong) < self.0.length {
            // SAFETY: the term exists, and rounding mode 0 is to nearest.
            unsafe { arf_get_mpfr(midpoint.as_raw_mut().cast(), &(*self.0.coeffs.add(index)).mid, 0) };
        }
        midpoint
    }

    /// The ends of a term, rounded outward.
    pub fn ends(&self, index: usize, bits: u32) -> [Float; 2] {
        let (mut lower, mut upper) = (Float::new(bits), Float::new(bits));
        if (index as slong) < self.0.length {
            // SAFETY: the term exists.
            unsafe {
                arb_get_interval_mpfr(
                    lower.as_raw_mut().cast(),
                    upper.as_raw_mut().cast(),
                    self.0.coeffs.add(index),
                )
            };
        }
        [lower, upper]
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and not used again.
        unsafe { arb_poly_clear(&mut self.0) }
    }
}
