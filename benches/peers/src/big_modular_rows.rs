//! The rows on residues of 255 bits, against the faster of FLINT's `fmpz_mod` and `mpn_mod`.

// The derive of `ark-ff` asks this crate for a feature `asm`.
#![allow(unexpected_cfgs)]

use std::ffi::c_int;
use std::mem::MaybeUninit;

use ark_ff::{Fp256, MontBackend, MontConfig};
use flint3_sys::*;
use huygens::algebra::PrimeField;
use huygens::num_bigint::BigUint;
use huygens::number::{BigModular, BigModulus};
use huygens::prelude::Series;

use crate::meter::Meter;
use crate::row::{Row, random_words};

// The bindings leave this one out.
unsafe extern "C" {
    fn gr_ctx_init_mpn_mod(context: *mut gr_ctx_struct, modulus: *const fmpz) -> c_int;
}

#[derive(MontConfig)]
#[modulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
#[generator = "2"]
struct Curve25519;
type Foreign = PrimeField<Fp256<MontBackend<Curve25519, 4>>>;

#[derive(Clone, Copy)]
enum Work {
    Product,
    Inverse,
    Exp,
}

fn prime() -> BigUint {
    (BigUint::from(1_u32) << 255) - 19_u32
}

/// Two random series: f with a constant term, and g without.
fn inputs(length: usize) -> [Vec<BigUint>; 2] {
    let mut terms: [Vec<BigUint>; 2] = [1, 2].map(|seed: u64| {
        let mut words = random_words(seed);
        let mut term =
            || words.by_ref().take(4).fold(BigUint::ZERO, |high: BigUint, word: u64| (high << 64) + word);
        (0..length).map(|_| term() % prime()).collect()
    });
    terms[1][0] = BigUint::ZERO;
    terms
}

fn series(terms: &[BigUint], modulus: &BigModulus) -> Series<BigModular> {
    Series::polynomial_in(terms.iter().map(|term: &BigUint| BigModular::new(term.clone(), modulus)), modulus)
}

// SAFETY, for each call of FLINT below: every value is initialised when made and cleared only when dropped, and a
// polynomial borrows its context.
struct Whole(fmpz);

impl Whole {
    fn new(value: &BigUint) -> Self {
        let (mut whole, mut words): (Self, Vec<u64>) = (Self(0), value.to_u64_digits());
        words.push(0);
        unsafe { fmpz_set_ui_array(&mut whole.0, words.as_ptr(), words.len() as slong) };
        whole
    }
}

impl Drop for Whole {
    fn drop(&mut self) {
        unsafe { fmpz_clear(&mut self.0) }
    }
}

struct Context {
    raw: *mut gr_ctx_struct,
    /// The context of `fmpz_mod_poly`, unless this is `mpn_mod`.
    plain: Option<Box<fmpz_mod_ctx_struct>>,
}

impl Context {
    fn new(is_mpn: bool) -> Self {
        let (raw, modulus) = (Box::into_raw(Box::<gr_ctx_struct>::new_uninit()).cast(), Whole::new(&prime()));
        unsafe {
            let plain: Option<Box<fmpz_mod_ctx_struct>> = if is_mpn {
                assert_eq!(gr_ctx_init_mpn_mod(raw, &modulus.0), 0);
                None
            } else {
                gr_ctx_init_fmpz_mod(raw, &modulus.0);
                let mut plain: Box<MaybeUninit<fmpz_mod_ctx_struct>> = Box::new_uninit();
                fmpz_mod_ctx_init(plain.as_mut_ptr(), &modulus.0);
                Some(plain.assume_init())
            };
            gr_ctx_set_is_field(raw, truth_t_T_TRUE);
            Self { raw, plain }
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        unsafe {
            self.plain.iter_mut().for_each(|plain| fmpz_mod_ctx_clear(&mut **plain));
            gr_ctx_clear(self.raw);
            drop(Box::from_raw(self.raw));
        }
    }
}

struct Polynomial<'a>(gr_poly_struct, &'a Context);

impl<'a> Polynomial<'a> {
    fn new(terms: &[BigUint], context: &'a Context) -> Self {
        let mut raw: MaybeUninit<gr_poly_struct> = MaybeUninit::uninit();
        unsafe {
            gr_poly_init(raw.as_mut_ptr(), context.raw);
            for (index, term) in terms.iter().enumerate().rev() {
                gr_poly_set_coeff_fmpz(raw.as_mut_ptr(), index as slong, &Whole::new(term).0, context.raw);
            }
            Self(raw.assume_init(), context)
        }
    }

    /// A `gr_poly` over `fmpz_mod` has the layout of an `fmpz_mod_poly`, which has no exp of its own.
    fn of(work: Work, f: &Self, g: &Self, length: usize) -> Self {
        let (mut result, Context { raw, plain }, n) = (Self::new(&[], f.1), f.1, length as slong);
        let (out, f, g) = (&raw mut result.0, &raw const f.0, &raw const g.0);
        unsafe {
            match (work, plain.as_deref()) {
                (Work::Product, Some(plain)) => {
                    fmpz_mod_poly_mullow(out.cast(), f.cast(), g.cast(), n, plain)
                }
                (Work::Inverse, Some(plain)) => fmpz_mod_poly_inv_series(out.cast(), f.cast(), n, plain),
                (Work::Product, None) => assert_eq!(gr_poly_mullow(out, f, g, n, *raw), 0),
                (Work::Inverse, None) => assert_eq!(gr_poly_inv_series(out, f, n, *raw), 0),
                (Work::Exp, _) => assert_eq!(gr_poly_exp_series(out, g, n, *raw), 0),
            }
        }
        result
    }

    fn equals(&self, terms: &[BigModular]) -> bool {
        let values: Vec<BigUint> =
            terms.iter().map(|term| term.value().expect("it is valid").into_parts().1).collect();
        unsafe { gr_poly_equal(&self.0, &Self::new(&values, self.1).0, self.1.raw) == truth_t_T_TRUE }
    }
}

impl Drop for Polynomial<'_> {
    fn drop(&mut self) {
        unsafe { gr_poly_clear(&mut self.0, self.1.raw) }
    }
}

fn against_flint(work: Work, length: usize, meter: &mut Meter) {
    let (terms, modulus) = (inputs(length), BigModulus::new(prime()).expect("the modulus is above 1"));
    let [f, g]: [Series<BigModular>; 2] = terms.each_ref().map(|terms| series(terms, &modulus));
    let ours = || {
        let result: Series<BigModular> = match work {
            Work::Product => &f * &g,
            Work::Inverse => f.recip(),
            Work::Exp => g.exp(),
        };
        result.coefficients(length).expect("every division exists")
    };
    let compare = |is_mpn: bool, meter: &mut Meter| {
        let context: Context = Context::new(is_mpn);
        let [f, g]: [Polynomial<'_>; 2] = terms.each_ref().map(|terms| Polynomial::new(terms, &context));
        meter.compare(ours, || Polynomial::of(work, &f, &g, length), |ours, peer| peer.equals(ours));
    };
    compare(true, meter);
    if meter.times_peer() {
        let (our_time, peer_time, agreed): (f64, f64, bool) = (meter.ours, meter.peer, meter.agree);
        compare(false, meter);
        meter.note = format!("against {}", if peer_time < meter.peer { "mpn_mod" } else { "fmpz_mod" });
        (meter.ours, meter.peer, meter.agree) =
            (meter.ours.min(our_time), meter.peer.min(peer_time), meter.agree && agreed);
    }
}

fn through_the_adapter(length: usize, meter: &mut Meter) {
    let ([_, terms], modulus) = (inputs(length), BigModulus::new(prime()).expect("the modulus is above 1"));
    let foreign: Series<Foreign> =
        Series::polynomial(terms.iter().map(|term| Foreign::new(term.clone().into())));
    let own: Series<BigModular> = series(&terms, &modulus);
    meter.compare(
        || foreign.exp().coefficients(length).expect("every division exists"),
        || own.exp().coefficients(length).expect("every division exists"),
        |foreign: &Vec<Foreign>, own: &Vec<BigModular>| {
            foreign.iter().map(Foreign::to_string).eq(own.iter().map(BigModular::to_string))
        },
    );
    meter.note = "against huygens' own BigModular".to_owned();
}

pub fn rows() -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (name, work) in [("product", Work::Product), ("inverse", Work::Inverse), ("exp", Work::Exp)] {
        for length in [100, 1000, 10_000, 100_000] {
            rows.push(Row::new("mod 2^255-19", name, length, 1.0, move |n, meter| {
                against_flint(work, n, meter)
            }));
        }
    }
    rows.push(Row::new("mod 2^255-19, ark-ff", "exp", 20_000, 2.0, through_the_adapter));
    rows
}
