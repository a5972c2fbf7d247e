//! The peer of the float rows: `arb_poly`, or `acb_poly` for complex numbers.

use std::mem::MaybeUninit;

use flint3_sys::*;
use rug::Float;

use super::case::Work;
use crate::arb::Polynomial;

pub trait Balls: Sized {
    /// From the real and the imaginary parts.
    fn of(parts: &[Vec<Float>; 2]) -> Self;

    fn parts(&self) -> [Polynomial; 2];

    fn run(work: Work, f: &Self, g: &Self, length: slong, bits: slong) -> Self;
}

/// The body of [`Balls::run`], from the functions in the order of [`Work`].
macro_rules! run {
    ($mul:ident $inv:ident $div:ident $sqrt:ident $pow:ident $compose:ident $revert:ident $exp:ident $log:ident
     $sin:ident $cos:ident $tan:ident $asin:ident $atan:ident $gamma:ident) => {
        fn run(work: Work, f: &Self, g: &Self, n: slong, bits: slong) -> Self {
            let mut result: Self = Self::of(&Default::default());
            let (out, f, g) = (&raw mut result.0, &raw const f.0, &raw const g.0);
            // SAFETY: all three are initialised, and the first terms of f suit the work.
            unsafe {
                match work {
                    Work::Product => $mul(out, f, g, n, bits),
                    Work::Square => $mul(out, f, f, n, bits),
                    Work::Inverse => $inv(out, f, n, bits),
                    Work::Quotient => $div(out, g, f, n, bits),
                    Work::Root => $sqrt(out, f, n, bits),
                    Work::Power(exponent) => $pow(out, f, exponent.into(), n, bits),
                    Work::Compose => $compose(out, g, f, n, bits),
                    Work::Revert => $revert(out, f, n, bits),
                    Work::Exp => $exp(out, f, n, bits),
                    Work::Log => $log(out, f, n, bits),
                    Work::Sin => $sin(out, f, n, bits),
                    Work::Cos => $cos(out, f, n, bits),
                    Work::Tan => $tan(out, f, n, bits),
                    Work::Asin => $asin(out, f, n, bits),
                    Work::Atan => $atan(out, f, n, bits),
                    Work::Gamma => $gamma(out, f, n, bits),
                }
            }
            result
        }
    };
}

// SAFETY, for each call of FLINT below: every value is initialised when made and cleared only when dropped.

impl Balls for Polynomial {
    fn of(parts: &[Vec<Float>; 2]) -> Self {
        let mut polynomial: Self = Self::new(&parts[0]);
        unsafe { _arb_poly_normalise(&mut polynomial.0) };
        polynomial
    }

    fn parts(&self) -> [Polynomial; 2] {
        let mut real: Self = Self::new(&[]);
        unsafe { arb_poly_set(&mut real.0, &self.0) };
        [real, Self::new(&[])]
    }

    run!(
        arb_poly_mullow arb_poly_inv_series arb_poly_div_series arb_poly_sqrt_series arb_poly_pow_ui_trunc_binexp
        arb_poly_compose_series arb_poly_revert_series arb_poly_exp_series arb_poly_log_series arb_poly_sin_series
        arb_poly_cos_series arb_poly_tan_series arb_poly_asin_series arb_poly_atan_series arb_poly_gamma_series
    );
}

pub struct ComplexPolynomial(acb_poly_struct);

impl Balls for ComplexPolynomial {
    fn of(parts: &[Vec<Float>; 2]) -> Self {
        let mut raw: MaybeUninit<acb_poly_struct> = MaybeUninit::uninit();
        unsafe {
            acb_poly_init(raw.as_mut_ptr());
            if !parts[0].is_empty() {
                acb_poly_set2_arb_poly(
                    raw.as_mut_ptr(),
                    &Polynomial::new(&parts[0]).0,
                    &Polynomial::new(&parts[1]).0,
                );
                _acb_poly_normalise(raw.as_mut_ptr());
            }
            Self(raw.assume_init())
        }
    }

    fn parts(&self) -> [Polynomial; 2] {
        let mut parts: [Polynomial; 2] = [Polynomial::new(&[]), Polynomial::new(&[])];
        for index in (0..self.0.length).rev() {
            unsafe {
                let term: &acb_struct = &*self.0.coeffs.add(index as usize);
                arb_poly_set_coeff_arb(&mut parts[0].0, index, &term.real);
                arb_poly_set_coeff_arb(&mut parts[1].0, index, &term.imag);
            }
        }
        parts
    }

    run!(
        acb_poly_mullow acb_poly_inv_series acb_poly_div_series acb_poly_sqrt_series acb_poly_pow_ui_trunc_binexp
        acb_poly_compose_series acb_poly_revert_series acb_poly_exp_series acb_poly_log_series acb_poly_sin_series
        acb_poly_cos_series acb_poly_tan_series acb_poly_asin_series acb_poly_atan_series acb_poly_gamma_series
    );
}

impl Drop for ComplexPolynomial {
    fn drop(&mut self) {
        unsafe { acb_poly_clear(&mut self.0) }
    }
}
