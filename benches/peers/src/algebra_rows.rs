//! The rows on rings from rings, against FLINT's generic `gr_poly`.

use std::ffi::{CString, c_char, c_int};
use std::fmt::Display;
use std::mem::MaybeUninit;

use flint3_sys::*;
use huygens::algebra::{Multivariate, Polynomial, Variables};
use huygens::prelude::{BigInt, BigRational, Ring, Series};
use huygens::symbolic::Symbolic;

use crate::meter::Meter;
use crate::row::Row;

// The bindings leave these out.
unsafe extern "C" {
    fn gr_ctx_init_fmpz_mpoly(context: *mut gr_ctx_struct, variables: slong, order: ordering_t);
    fn gr_ctx_init_fmpz_mpoly_q(context: *mut gr_ctx_struct, variables: slong, order: ordering_t);
}

// SAFETY, for each call of FLINT below: every value is initialised when made and cleared only when dropped, and a
// polynomial borrows its context.
struct Context(*mut gr_ctx_struct);

impl Context {
    fn new(names: &[impl AsRef<str>], start: impl FnOnce(*mut gr_ctx_struct, slong)) -> Self {
        let raw: *mut gr_ctx_struct = Box::into_raw(Box::<gr_ctx_struct>::new_uninit()).cast();
        start(raw, names.len() as slong);
        let names: Vec<CString> = names.iter().map(|name| text(name.as_ref())).collect();
        let mut pointers: Vec<*const c_char> = names.iter().map(|name: &CString| name.as_ptr()).collect();
        assert_eq!(unsafe { gr_ctx_set_gen_names(raw, pointers.as_mut_ptr()) }, 0);
        Self(raw)
    }

    /// The series with these coefficients, which FLINT reads from their text.
    fn series(&self, terms: &[impl Display]) -> Peer<'_> {
        self.result(|out: *mut gr_poly_struct| unsafe {
            let (value, mut status): (gr_ptr, c_int) = (gr_heap_init(self.0), 0);
            for (index, term) in terms.iter().enumerate() {
                status |= gr_set_str(value, text(&term.to_string()).as_ptr(), self.0);
                status |= gr_poly_set_coeff_scalar(out, index as slong, value, self.0);
            }
            gr_heap_clear(value, self.0);
            status
        })
    }

    fn result(&self, work: impl FnOnce(*mut gr_poly_struct) -> c_int) -> Peer<'_> {
        let mut raw: MaybeUninit<gr_poly_struct> = MaybeUninit::uninit();
        unsafe { gr_poly_init(raw.as_mut_ptr(), self.0) };
        assert_eq!(work(raw.as_mut_ptr()), 0);
        Peer(unsafe { raw.assume_init() }, self)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        unsafe {
            gr_ctx_clear(self.0);
            drop(Box::from_raw(self.0));
        }
    }
}

fn text(text: &str) -> CString {
    CString::new(text).expect("there is no zero byte")
}

struct Peer<'a>(gr_poly_struct, &'a Context);

impl Peer<'_> {
    fn exp(&self, length: usize) -> Self {
        self.1.result(|out| unsafe { gr_poly_exp_series(out, &self.0, length as slong, self.1.0) })
    }

    fn over(&self, divisor: &Self, length: usize) -> Self {
        self.1
            .result(|out| unsafe { gr_poly_div_series(out, &self.0, &divisor.0, length as slong, self.1.0) })
    }

    fn times(&self, other: &Self, length: usize) -> Self {
        self.1.result(|out| unsafe { gr_poly_mullow(out, &self.0, &other.0, length as slong, self.1.0) })
    }

    fn tail(&self) -> Self {
        self.1.result(|out| unsafe { gr_poly_shift_right(out, &self.0, 1, self.1.0) })
    }
}

impl Drop for Peer<'_> {
    fn drop(&mut self) {
        unsafe { gr_poly_clear(&mut self.0, self.1.0) }
    }
}

fn compare<'a, C: Ring + Display>(
    meter: &mut Meter,
    length: usize,
    ours: impl Fn() -> Series<C>,
    peer: impl Fn() -> Peer<'a>,
) {
    meter.compare(
        || ours().coefficients(length).expect("every division exists"),
        peer,
        |ours: &Vec<C>, peer: &Peer<'_>| unsafe {
            gr_poly_equal(&peer.0, &peer.1.series(ours).0, peer.1.0) == truth_t_T_TRUE
        },
    );
}

type Rows = Series<Polynomial<BigRational>>;

fn polynomials() -> (Context, Rows, Polynomial<BigRational>) {
    (Context::new(&["t"], |raw, _| unsafe { gr_ctx_init_fmpq_poly(raw) }), Rows::x(), Polynomial::x())
}

fn bernoulli(degree: usize, meter: &mut Meter) {
    let ((ring, x, t), length) = (polynomials(), degree + 1);
    let (plain, scaled) = (ring.series(&["0", "1"]), ring.series(&["0", "t"]));
    let peer = || scaled.exp(length).over(&plain.exp(length + 1).tail(), length);
    compare(meter, length, || &x * (&x * &t).exp() / (x.exp() - 1), peer);
}

fn legendre(degree: usize, meter: &mut Meter) {
    let ((ring, x, t), length) = (polynomials(), degree + 1);
    let (base, exponent): (Peer<'_>, fmpq) = (ring.series(&["1", "-2*t", "1"]), fmpq { num: -1, den: 2 });
    // This is quicker than `gr_poly_rsqrt_series`.
    let power =
        |out| unsafe { gr_poly_pow_series_fmpq_recurrence(out, &base.0, &exponent, length as slong, ring.0) };
    compare(meter, length, || (1 - &x * (2 * &t) + &x * &x).pow_ratio(-1, 2), || ring.result(power));
}

fn touchard(degree: usize, meter: &mut Meter) {
    let ((ring, x, t), length) = (polynomials(), degree + 1);
    let (plain, scaled) = (ring.series(&["0", "1"]), ring.series(&["0", "t"]));
    let peer = || plain.exp(length).tail().times(&scaled, length).exp(length);
    compare(meter, length, || ((x.exp() - 1) * &t).exp(), peer);
}

/// x + a₂x² + …, with `count` generic coefficients.
fn reversion(count: usize, meter: &mut Meter) {
    let names: Vec<String> = (2..count + 2).map(|index: usize| format!("a{index}")).collect();
    let ring: Context =
        Context::new(&names, |raw, count| unsafe { gr_ctx_init_fmpz_mpoly(raw, count, ordering_t_ORD_LEX) });
    let variables: Variables<BigInt> = Variables::new_in(names, &()).expect("the names are distinct");
    let terms: Vec<Multivariate<BigInt>> =
        [vec![Ring::zero_in(&variables), Ring::one_in(&variables)], variables.all()].concat();
    let (series, length): (Peer<'_>, usize) = (ring.series(&terms), terms.len());
    let peer =
        || ring.result(|out| unsafe { gr_poly_revert_series(out, &series.0, length as slong, ring.0) });
    compare(meter, length, || Series::polynomial_in(terms.clone(), &variables).revert(), peer);
}

fn parameters(length: usize, meter: &mut Meter) {
    let names: [&str; 4] = ["a", "b", "c", "d"];
    let ring: Context = Context::new(&names, |raw, count| unsafe {
        gr_ctx_init_fmpz_mpoly_q(raw, count, ordering_t_ORD_LEX)
    });
    let (above, below) = (ring.series(&["a", "b"]), ring.series(&["c", "d", "1"]));
    let [a, b, c, d] = names.map(|name: &str| Symbolic::parameter(name).expect("it is a name"));
    let ours =
        || Series::polynomial([a.clone(), b.clone()]) / Series::polynomial([c.clone(), d.clone(), 1.into()]);
    compare(meter, length, ours, || above.over(&below, length));
}

pub fn rows() -> Vec<Row> {
    vec![
        Row::new("Polynomial", "Bernoulli", 200, 0.5, bernoulli),
        Row::new("Polynomial", "Legendre", 200, 0.5, legendre),
        Row::new("Polynomial", "Touchard", 200, 0.5, touchard),
        Row::new("Multivariate", "reversion", 20, 2.0, reversion),
        Row::new("Symbolic", "(a+bx)/(c+dx+x^2)", 30, 3.0, parameters),
    ]
}
