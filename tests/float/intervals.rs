//! Series of intervals hold the result for every choice of points in their terms, and stay narrow.

use huygens::prelude::*;
use huygens::rug::{Float, Integer, Rational};

/// Precise enough for the naive loops to pass for exact.
const EXACT_BITS: u32 = 1500;

type Function = fn(&Series<Interval>) -> Series<Interval>;

struct Random(u64);

impl Random {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        self.0 >> 32
    }

    fn fraction(&mut self, bits: u32) -> Float {
        let digits: Integer =
            (0..bits / 32 + 1).fold(Integer::from(1), |digits, _| (digits << 32u32) + self.word());
        let value: Float = Float::with_val(bits, digits);
        value.clone() >> value.get_exp().unwrap()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sizes {
    Positive,
    Signed,
    Factorial,
    Growing,
    Jumping,
    Even,
}

const SIZES: [Sizes; 6] =
    [Sizes::Positive, Sizes::Signed, Sizes::Factorial, Sizes::Growing, Sizes::Jumping, Sizes::Even];

/// Terms that are points, or whose widths are 2^−`narrowness` of their size.
fn draw(
    random: &mut Random,
    sizes: Sizes,
    length: usize,
    bits: u32,
    narrowness: Option<u32>,
) -> Vec<Interval> {
    let term = |k: usize| {
        let mut lower: Float = random.fraction(bits);
        match sizes {
            Sizes::Factorial => lower /= Float::with_val(bits, Float::factorial(k as u32)),
            Sizes::Growing => lower <<= 37 * k as u32 / 10,
            Sizes::Jumping if k > 0 => lower >>= (random.word() % 3000) as u32,
            Sizes::Even if k % 2 == 1 => lower *= 0,
            _ => lower /= k as u32 + 1,
        }
        let upper: Float = narrowness.map_or(lower.clone(), |shift| lower.clone() + (lower.clone() >> shift));
        let term: Interval = Interval::new(lower, upper).unwrap();
        if k > 0 && sizes != Sizes::Positive && random.word() % 2 == 1 { -term } else { term }
    };
    (0..length).map(term).collect()
}

/// One end of each term: all lower, all upper, or at random.
fn corner(terms: &[Interval], choice: u64) -> Vec<Float> {
    let mut random: Random = Random(choice);
    let end = |term: &Interval| {
        let is_upper: bool = if choice < 2 { choice == 1 } else { random.word() % 2 == 1 };
        Float::with_val(EXACT_BITS, if is_upper { term.upper() } else { term.lower() })
    };
    terms.iter().map(end).collect()
}

fn sum(terms: impl Iterator<Item = Float>) -> Float {
    terms.fold(Float::new(EXACT_BITS), |sum, term| sum + term)
}

/// Exact, even where sizes jump.
fn naive_product(a: &[Float], b: &[Float], k: usize) -> Float {
    let pairs = k.saturating_sub(b.len() - 1)..=k.min(a.len() - 1);
    pairs.fold(Float::new(7000), |sum, i| sum + a[i].clone() * &b[k - i])
}

fn naive_quotient(a: &[Float], b: &[Float]) -> Vec<Float> {
    let mut q: Vec<Float> = Vec::new();
    for (k, term) in a.iter().enumerate() {
        q.push((term - sum((1..=k.min(b.len() - 1)).map(|j| b[j].clone() * &q[k - j]))) / &b[0]);
    }
    q
}

/// The y with y′ = u·f′, where `u` is made from y and its partner.
fn naive_flow(f: &[Float], firsts: [Float; 2], sign: i32) -> Vec<Float> {
    let mut pair: [Vec<Float>; 2] = firsts.map(|first| vec![first]);
    for k in 1..f.len() {
        let [y, z] = [1, 0]
            .map(|other| sum((1..=k).map(|j| f[j].clone() * j as u32 * &pair[other][k - j])) / k as u32);
        pair[0].push(y);
        pair[1].push(z * sign);
    }
    pair[0].clone()
}

fn naive_root(f: &[Float]) -> Vec<Float> {
    let mut y: Vec<Float> = vec![f[0].clone().sqrt()];
    for k in 1..f.len() {
        y.push((&f[k] - sum((1..k).map(|j| y[j].clone() * &y[k - j]))) / &y[0] / 2u32);
    }
    y
}

fn series(terms: &[Interval]) -> Series<Interval> {
    Series::polynomial_in(terms.to_vec(), &terms[0].context())
}

/// The terms as they come at once, one by one, and one by one from a closure that rules out reading ahead.
fn readings(terms: &[Interval], build: impl Fn(&Series<Interval>) -> Series<Interval>) -> [Vec<Interval>; 3] {
    let (count, trickled) = (terms.len(), Series::from_terms_in(terms.to_vec(), &terms[0].context()));
    let in_turn = |series: Series<Interval>| series.iter().take(count).map(Result::unwrap).collect();
    [
        build(&series(terms)).coefficients(count).unwrap(),
        in_turn(build(&series(terms))),
        in_turn(build(&trickled)),
    ]
}

#[track_caller]
fn assert_hold(found: &[Interval], exact: &[Float], case: &dyn std::fmt::Debug) {
    for (k, (found, exact)) in found.iter().zip(exact).enumerate() {
        assert!(found.contains(exact), "{case:?}, term {k}: {found} misses {exact:.30}");
    }
}

#[test]
fn products_hold_every_corner_and_little_else() {
    let mut random: Random = Random(1);
    for (length, bits) in [(3, 64), (20, 2), (21, 53), (33, 128), (90, 20), (150, 400), (700, 64), (6000, 64)]
    {
        for (sizes, narrowness) in
            SIZES.into_iter().flat_map(|sizes| [None, Some(bits - 1), Some(3)].map(|n| (sizes, n)))
        {
            if length > 1000 && (sizes == Sizes::Jumping || narrowness == Some(3)) {
                continue;
            }
            let [a, b] = [(); 2].map(|()| draw(&mut random, sizes, length, bits, narrowness));
            for (right, start) in [(&b, 0), (&a, length / 2)] {
                let found: Vec<Interval> =
                    Interval::truncated_product(&a, right, start..length + start, &a[0].context());
                let places = (0..length).step_by(length / 12 + 1).chain([length - 1]);
                for (choice, place) in (0..3)
                    .cycle()
                    .zip(places.take(if length > 1000 { 3 } else { 20 }).map(|p| length - 1 - p))
                {
                    let (x, y, k) = (corner(&a, choice), corner(right, choice), start + place);
                    let case = (length, bits, sizes, narrowness, k);
                    let size =
                        |terms: &[Float]| terms.iter().map(|term| term.clone().abs()).collect::<Vec<Float>>();
                    let (exact, total) = (naive_product(&x, &y, k), naive_product(&size(&x), &size(&y), k));
                    assert!(found[place].contains(&exact), "{case:?}");
                    assert!(found[place].width() <= total << 5u32 >> narrowness.unwrap_or(bits), "{case:?}");
                }
            }
        }
    }
}

#[test]
fn products_of_integers_are_exact_while_they_fit() {
    let mut random: Random = Random(2);
    for (length, bits, size) in
        [(5, 64, 20), (19, 64, 28), (22, 64, 28), (300, 64, 26), (300, 128, 32), (300, 40, 32)]
    {
        let [a, b] = [(); 2].map(|()| {
            (0..length)
                .map(|_| (random.word() >> (32 - size)) as i64 - (1 << size >> 1))
                .collect::<Vec<i64>>()
        });
        let lift = |terms: &[i64]| {
            terms.iter().map(|term| Interval::from_i64_in(*term, &Precision::bits(bits))).collect::<Vec<_>>()
        };
        for (k, term) in
            (series(&lift(&a)) * series(&lift(&b))).coefficients(length).unwrap().iter().enumerate()
        {
            let exact: Integer = (0..=k).map(|i| Integer::from(a[i]) * b[k - i]).sum();
            assert!(term.contains(&exact), "term {k} of {length}");
            assert!(bits < 64 || term.width() == 0, "term {k} of {length}: {term}");
        }
    }
    let x: Series<Interval> = Series::x_in(&Precision::bits(64));
    let cancelled: Vec<Interval> = ((1 - &x / 4).recip() * (&x / 4 + 1).recip()).coefficients(20).unwrap();
    assert!(cancelled.iter().skip(1).step_by(2).all(Interval::is_known_zero));
}

#[test]
fn recurrences_hold_every_corner() {
    let mut random: Random = Random(3);
    for (length, bits) in [(8, 64), (9, 12), (30, 16), (65, 53), (130, 200)] {
        for (sizes, narrowness) in
            SIZES.into_iter().flat_map(|sizes| [None, Some(bits - 1), Some(9)].map(|n| (sizes, n)))
        {
            if sizes == Sizes::Jumping {
                continue;
            }
            let [f, g] = [(); 2].map(|()| draw(&mut random, sizes, length, bits, narrowness));
            let found: [[Vec<Interval>; 3]; 4] = [
                readings(&f, |f| series(&g) / f),
                readings(&f, Series::exp),
                readings(&f, Series::sin),
                readings(&f, Series::sqrt),
            ];
            for choice in [random.word() % 2, 2] {
                let (x, y) = (corner(&f, choice), corner(&g, 1 - choice.min(1)));
                let (exp, (sin, cos)) = (x[0].clone().exp(), x[0].clone().sin_cos(Float::new(EXACT_BITS)));
                let exact = [
                    naive_quotient(&y, &x),
                    naive_flow(&x, [exp.clone(), exp], 1),
                    naive_flow(&x, [sin, cos], -1),
                    naive_root(&x),
                ];
                for (work, (readings, exact)) in found.iter().zip(&exact).enumerate() {
                    readings.iter().for_each(|found| {
                        assert_hold(found, exact, &(length, bits, sizes, narrowness, work))
                    });
                }
            }
        }
    }
}

#[test]
fn widths_do_not_blow_up_however_a_series_is_read() {
    const BITS: u32 = 128;
    let precision: Precision = Precision::bits(BITS);
    let (x, third) = (Series::<Interval>::x_in(&precision), Rational::from((1, 3)));
    // With t = x/3 this is 1/(1 − t), and the plain recurrences would lose a bit with every term.
    let geometric: Vec<Interval> = (1 - &x / 3).recip().coefficients(200).unwrap();
    let scale = |k: usize| Float::with_val(64, 3).try_powi(-(k as i64)).unwrap();
    let works: [(&str, Function); 4] = [
        ("inverse", Series::recip),
        ("log", Series::log),
        ("root", Series::sqrt),
        ("atan", |f| (f - 1).atan()),
    ];
    for (name, work) in works {
        for terms in readings(&geometric, work) {
            // The singularities of atan are nearer, by √2.
            let slack = |k: usize| if name == "atan" { k as u32 / 2 } else { 0 };
            assert!(
                terms.iter().enumerate().all(|(k, term)| term.width() < scale(k) << slack(k) >> (BITS - 36)),
                "{name}"
            );
        }
    }
    for terms in readings(&geometric[..100], |f| (f - 1).revert()) {
        assert!(terms[1].contains(&third.clone().recip()) && terms[99].contains(&3));
    }
}

#[test]
fn wide_terms_keep_their_signs_in_short_series() {
    let wide: Interval = Interval::new(Float::with_val(64, 1), Float::with_val(64, 3)).unwrap();
    let f: Series<Interval> = series(&vec![wide; 30]);
    for (k, term) in (1..).zip((&f * &f).coefficients(30).unwrap()) {
        assert!(*term.lower() == k && *term.upper() == 9 * k);
    }
    assert!(f.exp().coefficients(30).unwrap().iter().all(|term| *term.lower() > 0));
}

#[test]
fn terms_at_the_ends_of_the_range_stay_enclosed() {
    let precision: Precision = Precision::bits(64);
    let power = |exponent: i64| Interval::from_i64_in(3, &precision).try_powi(exponent).unwrap();
    for exponent in [100_000_000, 400_000_000] {
        let (tiny, huge) = (series(&vec![power(-exponent); 50]), series(&vec![power(exponent); 50]));
        assert!((1..).zip((&tiny * &huge).coefficients(50).unwrap()).all(|(k, term)| term.contains(&k)));
        let vanishing: Vec<Interval> =
            tiny.shift_up(1).exp().powi(2).tail().powi(8).coefficients(40).unwrap();
        assert!(vanishing.iter().all(|term| *term.upper() > 0 && *term.lower() <= 0));
        assert_eq!(huge.powi(8).head(), Err(huygens::Error::NotFinite));
    }
}

#[test]
fn short_numbers_at_a_high_precision_lose_no_bits() {
    let mut random: Random = Random(4);
    for bits in [320, 384, 385, 512, 1024, 4000] {
        let precision: Precision = Precision::bits(bits);
        for length in [2, 7, 60] {
            let mut whole = |_| {
                (Integer::from(random.word()) << 32u32 | Integer::from(random.word() | 1))
                    << (random.word() % 90) as u32
            };
            let [a, b]: [Vec<Integer>; 2] = [(); 2].map(|()| (0..length).map(&mut whole).collect());
            let [f, g] = [&a, &b]
                .map(|terms| terms.iter().map(|term| Float::with_val(bits, term)).collect::<Vec<Float>>());
            let floats: Vec<Float> = Float::truncated_product(&f, &g, 0..length, &precision);
            let [f, g] = [f, g].map(|terms| terms.into_iter().map(Interval::from).collect::<Vec<Interval>>());
            for (k, term) in Interval::truncated_product(&f, &g, 0..length, &precision).iter().enumerate() {
                let exact: Integer = (0..=k).map(|i| a[i].clone() * &b[k - i]).sum();
                assert!(
                    floats[k] == exact && *term.lower() == exact && *term.upper() == exact,
                    "{bits} bits, term {k}"
                );
            }
        }
        let x: Series<Interval> = Series::x_in(&precision);
        let catalan: Integer = Integer::from(Integer::binomial_u(138, 69)) / 70;
        assert!((&x - &x * &x).revert().coefficient(70).unwrap().contains(&catalan));
    }
}

#[test]
fn rectangles_do_not_blow_up_as_they_turn() {
    use huygens::number::ComplexInterval;
    use huygens::rug::Complex;
    use huygens::rug::ops::Pow;

    let precision: Precision = Precision::bits(128);
    let fifths = |count: i64| Interval::from_i64_in(count, &precision) / Interval::from_i64_in(5, &precision);
    let turned: Series<ComplexInterval> = Series::monomial(ComplexInterval::new(fifths(3), fifths(4)), 1);
    let power: Complex = (Complex::with_val(1000, (3, 4)) / 5u32).pow(199);
    let geometric: Series<ComplexInterval> = (1 - Series::<ComplexInterval>::x_in(&precision)).recip();
    for series in [
        (1 - &turned).recip(),
        geometric.compose(&turned),
        -(1 - &turned).log() * 199,
        (1 - &turned).pow_ratio(-1, 2).powi(2),
    ] {
        let term: ComplexInterval = series.coefficient(199).unwrap();
        assert!(term.contains(&power) && term.real().width() < 1e-30, "{term}");
    }
}

#[test]
fn a_quotient_is_as_narrow_as_a_high_precision_allows() {
    let precision: Precision = Precision::bits(5000);
    let pi: Interval = Interval::try_pi_in(&precision).unwrap();
    let one: Interval = pi.try_div(&pi).unwrap();
    assert!(one.contains(&1) && one.width().log2_magnitude() < -4990.0);
    let terms: Vec<Interval> = (Series::x_in(&precision) + &pi).recip().coefficients(100).unwrap();
    assert!(terms.iter().all(|term| term.width().log2_magnitude() < term.log2_magnitude() - 4950.0));
}

/// The fractions of eˣ are known in closed form. Rounded terms must not cost bits that grow as n².
#[test]
fn fractions_of_a_series_stay_narrow() {
    let precision: Precision = Precision::bits(1000);
    let (rounded, exact) = (Series::<Interval>::x_in(&precision).exp(), Series::<Rational>::x().exp());
    let holds = |term: &Interval, value: &Rational| term.contains(value) && term.width() < 1e-50;
    for (m, n) in [(40, 40), (50, 20), (0, 30), (13, 45)] {
        let (found, expected) = (rounded.pade(m, n).unwrap(), exact.pade(m, n).unwrap());
        assert!(found.denominator().iter().zip(expected.denominator()).all(|(a, b)| holds(a, b)), "{m}/{n}");
        assert!(found.numerator().iter().zip(expected.numerator()).all(|(a, b)| holds(a, b)), "{m}/{n}");
    }
    let (found, expected) = (rounded.c_fraction().terms(80).unwrap(), exact.c_fraction().terms(80).unwrap());
    assert!(found.iter().zip(&expected).all(|(a, b)| holds(&a.0, &b.0) && a.1 == b.1));
    let (found, expected) = (rounded.s_fraction().terms(80).unwrap(), exact.s_fraction().terms(80).unwrap());
    assert!(found.iter().zip(&expected).all(|(a, b)| holds(a, b)));
    let (found, expected) = (rounded.j_fraction().terms(40).unwrap(), exact.j_fraction().terms(40).unwrap());
    assert!(found.iter().zip(&expected).all(|(a, b)| holds(&a.0, &b.0) && holds(&a.1, &b.1)));
}
