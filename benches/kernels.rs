//! Times each tuned path beside the naive loop that it replaces: `cargo bench --features rug [-- FILTER]`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use huygens::number::{BigRational, Complex64};
use huygens::series::Series;
use huygens::tower::{Ring, Transcendental};

/// How long each side is repeated for. The best run counts.
const BUDGET: Duration = Duration::from_millis(200);

fn main() {
    let filter: String =
        std::env::args().skip(1).find(|word: &String| !word.starts_with('-')).unwrap_or_default();
    let table: Table = Table { filter };
    println!("{:<44}{:>12}{:>12}{:>10}", "work", "naive", "tuned", "speed-up");
    for length in [20, 1000, 30_000] {
        table.floats::<f64>("f64", length, &());
    }
    table.floats::<f32>("f32", 1000, &());
    table.floats::<Complex64>("Complex64", 1000, &());
    table.bell::<BigRational>("BigRational", 150);
    #[cfg(feature = "rug")]
    {
        use huygens::number::Precision;
        table.floats::<rug::Float>("rug::Float, 256 bits", 1000, &Precision::bits(256));
        table.floats::<rug::Float>("rug::Float, 3322 bits", 1000, &Precision::bits(3322));
        table.floats::<rug::Complex>("rug::Complex, 256 bits", 1000, &Precision::bits(256));
        table.bell::<rug::Rational>("rug::Rational", 1000);
    }
    if "f64 peak".contains(&table.filter) {
        compare_with_peak(1000);
    }
}

struct Table {
    filter: String,
}

impl Table {
    fn floats<C: Transcendental>(&self, name: &str, length: usize, context: &C::Context) {
        let (left, right): (Vec<C>, Vec<C>) = (decaying(length, 1, context), decaying(length, 2, context));
        let series = |terms: &[C]| -> Series<C> { Series::polynomial_in(terms.to_vec(), context) };
        let read = |series: Series<C>| -> Vec<C> { series.coefficients(length).unwrap() };
        let label = |work: &str| -> String { format!("{name}: {work}, n = {length}") };
        self.row(&label("product"), || naive_product(&left, &right), || read(series(&left) * series(&right)));
        self.row(&label("exp"), || naive_exp(&left), || read(series(&left).exp()));
        // A leading term above the sum of the others keeps the reciprocal from overflowing.
        let mut divisor: Vec<C> = right.clone();
        divisor[0] = C::from_i64_in(16, context);
        self.row(&label("reciprocal"), || naive_reciprocal(&divisor), || read(series(&divisor).recip()));
    }

    fn bell<C: Transcendental<Context = ()>>(&self, name: &str, length: usize) {
        let naive = || -> Vec<C> {
            let mut inner: Vec<C> = vec![C::one_in(&())];
            for k in 1..length {
                inner.push(inner[k - 1].try_div(&C::from_i64_in(k as i64, &())).unwrap());
            }
            inner[0] = C::zero_in(&());
            naive_exp(&inner)
        };
        let tuned = || -> Vec<C> { (Series::<C>::x().exp() - 1).exp().coefficients(length).unwrap() };
        self.row(&format!("{name}: exp(e^x - 1), n = {length}"), naive, tuned);
    }

    fn row<C: Ring>(&self, label: &str, naive: impl Fn() -> Vec<C>, tuned: impl Fn() -> Vec<C>) {
        if !label.contains(&self.filter) {
            return;
        }
        let ((slow, expected), (fast, found)) = (best_time(naive), best_time(tuned));
        assert_agree(&found, &expected);
        println!("{label:<44}{slow:>12.1?}{fast:>12.1?}{:>10.1}", slow.div_duration_f64(fast));
    }
}

/// Exact terms must be equal, and floats the same in half of their bits.
fn assert_agree<C: Ring>(found: &[C], expected: &[C]) {
    assert_eq!(found.len(), expected.len());
    let size: f64 = expected.iter().map(C::log2_magnitude).fold(f64::MIN, f64::max);
    let bits: f64 = C::precision_in(&expected[0].context()).map_or(f64::INFINITY, f64::from);
    for (found, expected) in found.iter().zip(expected) {
        assert!(
            (found.clone() - expected).log2_magnitude() <= size - bits / 2.0,
            "{found:?} and {expected:?}"
        );
    }
}

fn best_time<T>(work: impl Fn() -> T) -> (Duration, T) {
    let (begun, mut best) = (Instant::now(), Duration::MAX);
    loop {
        let start: Instant = Instant::now();
        let result: T = black_box(work());
        best = best.min(start.elapsed());
        if begun.elapsed() > BUDGET {
            return (best, result);
        }
    }
}

/// Term k is random in (0, 1/(k + 1)). A complex type gets an imaginary part as large.
fn decaying<C: Transcendental>(length: usize, mut seed: u64, context: &C::Context) -> Vec<C> {
    let whole = |value: i64| -> C { C::from_i64_in(value, context) };
    let direction: C = whole(-1).try_root(4).unwrap_or_else(|_| whole(1));
    let term = |k: i64| -> C {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        whole((seed >> 33) as i64 + 1).try_div(&whole((k + 1) * 2_147_483_659)).unwrap() * &direction
    };
    (0..length as i64).map(term).collect()
}

/// Σ `left[i] · right[k − i]`, where `right` has k + 1 terms.
fn naive_dot<C: Ring>(left: &[C], right: &[C]) -> C {
    let mut sum: C = C::zero_in(&left[0].context());
    for (a, b) in left.iter().zip(right.iter().rev()) {
        sum += &(a.clone() * b);
    }
    sum
}

fn naive_product<C: Ring>(left: &[C], right: &[C]) -> Vec<C> {
    (0..left.len()).map(|k: usize| naive_dot(left, &right[..=k])).collect()
}

fn naive_exp<C: Transcendental>(argument: &[C]) -> Vec<C> {
    let whole = |k: usize| -> C { C::from_i64_in(k as i64, &argument[0].context()) };
    let rates: Vec<C> = (1..argument.len()).map(|k: usize| whole(k) * &argument[k]).collect();
    let mut terms: Vec<C> = vec![argument[0].try_exp().unwrap()];
    for k in 1..argument.len() {
        terms.push(naive_dot(&rates, &terms).try_div(&whole(k)).unwrap());
    }
    terms
}

fn naive_reciprocal<C: Ring>(divisor: &[C]) -> Vec<C> {
    let mut terms: Vec<C> = vec![divisor[0].try_powi(-1).unwrap()];
    for _ in 1..divisor.len() {
        terms.push(-naive_dot(&divisor[1..], &terms).try_div(&divisor[0]).unwrap());
    }
    terms
}

fn compare_with_peak(length: usize) {
    let (left, right): (Vec<f64>, Vec<f64>) = (decaying(length, 1, &()), decaying(length, 2, &()));
    let peak: f64 = peak::fused_per_second();
    println!("\nf64 product, n = {length}, against the measured peak of {:.1} G FMA/s", peak / 1e9);
    let (kernel, _) = best_time(|| f64::truncated_product(&left, &right, 0..length, &()));
    let series = |terms: &[f64]| -> Series<f64> { Series::polynomial_in(terms.to_vec(), &()) };
    let (whole, _) = best_time(|| (series(&left) * series(&right)).coefficients(length));
    for (label, time) in [("kernel alone", kernel), ("graph built and read", whole)] {
        let rate: f64 = (length * (length + 1) / 2) as f64 / time.as_secs_f64();
        println!("{label:<32}{time:>12.1?}{:>8.1} G/s{:>9.0}%", rate / 1e9, 100.0 * rate / peak);
    }
}

/// The rate of independent fused multiply-adds on the widest registers, with no memory traffic.
#[allow(unsafe_code, reason = "calls functions compiled for the instruction set detected")]
mod peak {
    use std::hint::black_box;

    const ROUNDS: usize = 20_000;

    /// Enough sums, in twelve registers, to keep every unit busy. The compiler vectorises the inner loop.
    #[inline(always)]
    fn spin<const SUMS: usize>(step: impl Fn(f64, f64) -> f64) -> usize {
        let (mut sums, factor) = (black_box([1.0_f64; SUMS]), black_box(0.5_f64));
        for _ in 0..ROUNDS {
            sums.iter_mut().for_each(|sum: &mut f64| *sum = step(*sum, factor));
        }
        black_box(sums);
        SUMS * ROUNDS
    }

    fn fused(sum: f64, factor: f64) -> f64 {
        sum.mul_add(factor, factor)
    }

    #[cfg(target_arch = "x86_64")]
    fn widest() -> usize {
        #[target_feature(enable = "avx512f")]
        fn avx512() -> usize {
            spin::<96>(fused)
        }

        #[target_feature(enable = "avx2,fma")]
        fn avx2() -> usize {
            spin::<48>(fused)
        }

        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the instructions were just detected.
            unsafe { avx512() }
        } else if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            // SAFETY: likewise.
            unsafe { avx2() }
        } else {
            spin::<24>(|sum: f64, factor: f64| sum * factor + factor)
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn widest() -> usize {
        spin::<48>(fused)
    }

    pub fn fused_per_second() -> f64 {
        let (time, count) = super::best_time(widest);
        count as f64 / time.as_secs_f64()
    }
}
