//! Exact arithmetic on the values of floats, and the inputs that are hardest to multiply.

use huygens::number::{BigInt, Complex};
use huygens::tower::{Ring, Transcendental};
use num_traits::{Signed, Zero};

/// The number `.0 · 2^.1`.
#[derive(Clone, Default)]
pub struct Dyadic(BigInt, i64);

impl Dyadic {
    pub fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, self.1 + other.1)
    }

    pub fn add(&mut self, other: &Self, subtract: bool) {
        if other.0.is_zero() {
            return;
        }
        if self.0.is_zero() {
            self.1 = other.1;
        } else if other.1 < self.1 {
            *self = Self(&self.0 << (self.1 - other.1), other.1);
        }
        let term: BigInt = &other.0 << (other.1 - self.1);
        if subtract { self.0 -= term } else { self.0 += term }
    }

    pub fn log2(&self) -> f64 {
        self.0.log2_magnitude() + self.1 as f64
    }
}

/// A float type whose exact value can be read.
pub trait Exact: Transcendental {
    /// log₂ of the least normal number.
    const UNDERFLOW: f64;

    fn parts(&self) -> [Dyadic; 2];

    /// The number of modulus one by which the terms of a test series turn.
    fn turn(context: &Self::Context) -> Self {
        Self::one_in(context)
    }
}

macro_rules! machine {
    ($float:ident) => {
        impl Exact for $float {
            const UNDERFLOW: f64 = ($float::MIN_EXP - 1) as f64;

            fn parts(&self) -> [Dyadic; 2] {
                assert!(self.is_finite());
                let (significand, exponent, sign) = num_traits::Float::integer_decode(*self);
                [Dyadic(BigInt::from(significand) * sign, exponent.into()), Dyadic::default()]
            }
        }

        impl Exact for Complex<$float> {
            const UNDERFLOW: f64 = $float::UNDERFLOW;

            fn parts(&self) -> [Dyadic; 2] {
                [self.re, self.im].map(|part: $float| part.parts()[0].clone())
            }

            fn turn(_: &()) -> Self {
                Self::new(0.6, 0.8)
            }
        }
    };
}

machine!(f32);
machine!(f64);

#[cfg(feature = "rug")]
impl Exact for rug::Float {
    const UNDERFLOW: f64 = f64::NEG_INFINITY;

    fn parts(&self) -> [Dyadic; 2] {
        let (integer, exponent) = self.to_integer_exp().unwrap();
        let size: BigInt =
            BigInt::from_slice(num_bigint::Sign::Plus, &integer.to_digits(rug::integer::Order::Lsf));
        [Dyadic(if integer < 0 { -size } else { size }, exponent.into()), Dyadic::default()]
    }
}

#[cfg(feature = "rug")]
impl Exact for rug::Complex {
    const UNDERFLOW: f64 = f64::NEG_INFINITY;

    fn parts(&self) -> [Dyadic; 2] {
        [self.real(), self.imag()].map(|part: &rug::Float| part.parts()[0].clone())
    }

    fn turn(precision: &Self::Context) -> Self {
        Self::with_val(precision.get(), (3, 4)) / 5
    }
}

/// Two polynomials, exactly.
pub struct Factors(Vec<[Dyadic; 2]>, Vec<[Dyadic; 2]>);

impl Factors {
    pub fn new<C: Exact>(left: &[C], right: &[C]) -> Self {
        Self(left.iter().map(C::parts).collect(), right.iter().map(C::parts).collect())
    }

    /// How far `scale · claim` is from term `index` of the product, in units of ε Σ|aᵢ bₖ₋ᵢ|.
    pub fn error<C: Exact>(&self, index: usize, claim: &C, scale: usize) -> f64 {
        let mut error: [Dyadic; 2] = claim.parts().map(|part: Dyadic| part.times(&Dyadic(scale.into(), 0)));
        let (mut size, mut pairs) = (Dyadic::default(), 0.0);
        for (i, a) in self.0.iter().enumerate().take(index + 1) {
            let Some(b) = self.1.get(index - i) else { continue };
            pairs += 1.0;
            for (p, q) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                if !a[p].0.is_zero() && !b[q].0.is_zero() {
                    let term: Dyadic = a[p].times(&b[q]);
                    error[p ^ q].add(&term, p & q == 0);
                    size.add(&term, term.0.is_negative());
                }
            }
        }
        let error: f64 = error[0].log2().max(error[1].log2());
        // Each pair may lose half of the least subnormal, as in the naive loop.
        let size: f64 = size.log2().max(C::UNDERFLOW + f64::log2(pairs + scale as f64));
        let bits: f64 = C::precision_in(&claim.context()).unwrap().into();
        if error == f64::NEG_INFINITY { 0.0 } else { (error - size + bits - 1.0).exp2() }
    }
}

/// A seeded stream of 32-bit numbers.
pub fn noise(mut state: u64) -> impl FnMut() -> i64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 32) as i64
    }
}

/// Named series of `length` terms. Those that grow or shrink steadily do so by about `span` bits in all.
pub fn shapes<C: Exact>(length: usize, span: i64, context: &C::Context) -> Vec<(&'static str, Vec<C>)> {
    let whole = |value: i64| -> C { C::from_i64_in(value, context) };
    let ratio = |top: i64, bottom: i64| -> C { whole(top).try_div(&whole(bottom)).unwrap() };
    let power = |top: i64, bottom: i64| -> C { whole(2).try_pow(&ratio(top, bottom)).unwrap() };
    let by_ratios = |ratio: &dyn Fn(i64) -> C| -> Vec<C> {
        let mut terms: Vec<C> = vec![whole(1)];
        for k in 1..length {
            terms.push(ratio(k as i64) * &terms[k - 1]);
        }
        terms
    };
    let by_index = |term: &mut dyn FnMut(i64) -> C| -> Vec<C> { (0..length as i64).map(term).collect() };
    let (n, mut random) = (length as i64, noise(length as u64));
    let sieved = |terms: &[C], keep: fn(usize) -> bool| -> Vec<C> {
        terms.iter().enumerate().map(|(k, term)| if keep(k) { term.clone() } else { whole(0) }).collect()
    };

    let exponential: Vec<C> = by_ratios(&|k: i64| ratio(1, k));
    let growth: C = power(span, n);
    // The row of Pascal's triangle is taken to a power that makes its peak 2^span.
    let bell: Vec<C> = by_ratios(&|k: i64| ratio(n - k, k).try_pow(&ratio(span.min(n), n)).unwrap());
    let mut shapes: Vec<(&str, Vec<C>)> = vec![
        ("1/k!, even terms", sieved(&exponential, |k: usize| k.is_multiple_of(2))),
        ("binomials, odd terms", sieved(&bell, |k: usize| k % 2 == 1)),
        ("binomials, two terms in five", sieved(&bell, |k: usize| k % 5 < 2)),
        ("1/k!", exponential),
        ("binomials", bell),
        ("growing powers", by_ratios(&|_| growth.clone())),
        ("shrinking powers, alternating", by_ratios(&|_| -whole(1).try_div(&growth).unwrap())),
        ("faster than powers", by_ratios(&|k: i64| power(2 * span * k, n * n))),
        ("random", by_index(&mut |k: i64| ratio(random() - (1 << 31), (k + 1) << 20))),
        ("random sizes", by_index(&mut |_| power(random() % (span * 64) - span * 32, 64))),
        ("one spike", by_index(&mut |k: i64| if k == n / 3 { power(span, 1) } else { ratio(1, k + 3) })),
        ("every other term tiny", by_index(&mut |k: i64| ratio(1, k + 3) * power(-(k % 2) * span, 1))),
    ];
    let turns: Vec<C> = by_ratios(&|_| C::turn(context));
    for (_, terms) in &mut shapes {
        terms.iter_mut().zip(&turns).for_each(|(term, turn)| *term *= turn);
    }
    shapes
}

/// Every index below `length` if there are at most `count`; else both ends and some `count` between.
pub fn sample(length: usize, count: usize) -> Vec<usize> {
    let step: usize = (length / count) | 1;
    (0..length).filter(|k: &usize| k.is_multiple_of(step) || *k < 12 || k + 2 >= length).collect()
}
