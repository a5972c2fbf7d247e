//! Rectangles against MPC at a much higher precision.

use huygens::number::{ComplexInterval, Interval, Precision};
use huygens::prelude::{Magnitude, Ring, Series, Special, Transcendental};
use huygens::{Error, Result};
use rug::ops::Pow;
use rug::{Complex, Float};

const BITS: u32 = 53;
const REFERENCE_BITS: u32 = 200;

/// Where a function has no derivative.
#[derive(Clone, Copy, PartialEq)]
enum Trouble {
    None,
    Poles,
    /// The real axis below the first number and above the second, and whether those points are singular.
    RealCut(f64, f64, bool),
    ImaginaryCut(bool),
}

struct Function {
    name: &'static str,
    ours: fn(&ComplexInterval) -> Result<ComplexInterval>,
    reference: fn(Complex) -> Complex,
    trouble: Trouble,
}

fn exponent() -> Complex {
    Complex::with_val(BITS, (0.3, -1.7))
}

/// Newton's method on w·eʷ = z, from the series at the branch point, from log(1 + z) or from log z − log log z.
fn lambert_w(z: Complex) -> Complex {
    let excess = z.clone() * Float::with_val(REFERENCE_BITS, 1).exp() + 1u32;
    let mut w = match z.log2_magnitude() {
        ..-4.0 => z.clone(),
        _ if excess.log2_magnitude() < 1.7 => {
            let p = (excess * 2u32).sqrt();
            p.clone() / (p / 3u32 + 1u32) - 1u32
        }
        ..1.6 if *z.real() > -0.3 => (z.clone() + 1u32).ln(),
        _ => z.clone().ln() - z.clone().ln().ln(),
    };
    for _ in 0..40 {
        let step = (w.clone() - (-w.clone()).exp() * &z) / (w.clone() + 1u32);
        w -= &step;
        if step.log2_magnitude() <= w.log2_magnitude() - 150.0 {
            return w;
        }
    }
    panic!("no reference for W({z})");
}

fn functions() -> Vec<Function> {
    use Trouble::*;
    type C = ComplexInterval;
    let function = |name, ours, reference, trouble| Function { name, ours, reference, trouble };
    let negative = |singular| RealCut(0.0, f64::INFINITY, singular);
    vec![
        function("exp", C::try_exp, Complex::exp, None),
        function("sin", C::try_sin, Complex::sin, None),
        function("cos", C::try_cos, Complex::cos, None),
        function("sinh", C::try_sinh, Complex::sinh, None),
        function("cosh", C::try_cosh, Complex::cosh, None),
        function("tan", C::try_tan, Complex::tan, Poles),
        function("tanh", C::try_tanh, Complex::tanh, Poles),
        function("log", C::try_log, Complex::ln, negative(true)),
        function("sqrt", C::try_sqrt, Complex::sqrt, negative(false)),
        function("cbrt", |z| z.try_root(3), |z| (z.ln() / 3u32).exp(), negative(false)),
        function("pow", |z| z.try_pow(&exponent().into()), |z| z.pow(exponent()), negative(false)),
        function("z^11", |z| z.try_powi(11), |z| z.pow(11), RealCut(f64::NEG_INFINITY, f64::INFINITY, false)),
        function("asin", C::try_asin, Complex::asin, RealCut(-1.0, 1.0, false)),
        function("acos", C::try_acos, Complex::acos, RealCut(-1.0, 1.0, false)),
        function("atanh", C::try_atanh, Complex::atanh, RealCut(-1.0, 1.0, true)),
        function("acosh", C::try_acosh, Complex::acosh, RealCut(1.0, f64::INFINITY, false)),
        function("asinh", C::try_asinh, Complex::asinh, ImaginaryCut(false)),
        function("atan", C::try_atan, Complex::atan, ImaginaryCut(true)),
        // The double nearest to −1/e is below it, and the next one is above.
        function("W", C::try_lambert_w, lambert_w, RealCut(-0.367_879_441_171_442_3, f64::INFINITY, false)),
    ]
}

type Sides = [[f64; 2]; 2];

fn rectangle(sides: Sides) -> ComplexInterval {
    let [re, im] =
        sides.map(|[a, b]| Interval::new(Float::with_val(BITS, a), Float::with_val(BITS, b)).unwrap());
    ComplexInterval::new(re, im)
}

fn point(x: f64, y: f64) -> ComplexInterval {
    rectangle([[x, x], [y, y]])
}

/// Adding zero turns −0 into +0, which puts a point on the upper or the right side of a cut.
fn precise(x: f64, y: f64) -> Complex {
    Complex::with_val(REFERENCE_BITS, (x + 0.0, y + 0.0))
}

fn log2_width(z: &ComplexInterval) -> f64 {
    z.real().width().log2_magnitude().max(z.imag().width().log2_magnitude())
}

/// The refusal that a rectangle must get: `Some(true)` for `Undefined` and `Some(false)` for `Undecided`.
fn refusal(function: &Function, [re, im]: Sides) -> Option<bool> {
    let holds = |[a, b]: [f64; 2], value: f64| a <= value && value <= b;
    let (along, across, left, right, singular) = match function.trouble {
        Trouble::None => return None,
        Trouble::Poles => {
            let (along, across) = if function.name == "tan" { (re, im) } else { (im, re) };
            let signs = along.map(|end| Float::with_val(BITS, end).cos() > 0);
            let has_pole = signs[0] != signs[1] || along[1] - along[0] > std::f64::consts::PI;
            return (holds(across, 0.0) && has_pole).then_some(false);
        }
        Trouble::RealCut(left, right, singular) => (re, im, left, right, singular),
        Trouble::ImaginaryCut(singular) => (im, re, -1.0, 1.0, singular),
    };
    if singular && holds(across, 0.0) && (holds(along, left) || holds(along, right)) {
        return Some(re[0] == re[1] && im[0] == im[1]);
    }
    (across[0] < 0.0 && across[1] >= 0.0 && (along[0] < left || along[1] > right)).then_some(false)
}

fn image(function: &Function, sides: Sides) -> Option<ComplexInterval> {
    match ((function.ours)(&rectangle(sides)), refusal(function, sides)) {
        (Ok(image), None) => Some(image),
        (Err(Error::Undefined { .. }), Some(true)) | (Err(Error::Undecided { .. }), Some(false)) => None,
        (found, expected) => panic!("{} of {sides:?} is {found:?}, not {expected:?}", function.name),
    }
}

/// Whether `image` holds `value`, up to the error of the reference.
fn encloses(image: &ComplexInterval, value: &Complex) -> bool {
    let error = ComplexInterval::from(value.clone() >> 140u32).as_error_bound();
    (error + image).contains(value)
}

struct Random(u64);

impl Random {
    fn fraction(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    fn pick(&mut self, values: &[f64]) -> f64 {
        values[(self.fraction() * values.len() as f64) as usize]
    }

    /// A side that often starts at, ends at or straddles a special value.
    fn side(&mut self, width: f64) -> [f64; 2] {
        let anywhere = 6.0 * self.fraction() - 3.0;
        let anchor =
            self.pick(&[0.0, 0.0, 0.0, 1.0, -1.0, -0.367_879_441_171_442_33, anywhere, anywhere, anywhere]);
        let (width, share) = (width * self.pick(&[0.0, 1.0, 1.0, 0.3]), self.fraction());
        let before = self.pick(&[0.0, 1.0, share, -0.5, 1.5]);
        [anchor - before * width, anchor + (1.0 - before) * width]
    }
}

#[test]
fn points_are_enclosed_within_a_few_ulps() {
    let near =
        [0.0, 1e-30, 0.367_879_441_171_442_33, 0.6, 0.8, 1.0, 1.0 + 1e-15, std::f64::consts::FRAC_PI_2, 40.0];
    let far = [0.0, 1e-90, 1.0, 1e17, 1e90];
    for function in functions() {
        let grows = matches!(function.trouble, Trouble::None | Trouble::Poles);
        for sizes in [&near[..], if grows { &[] } else { &far }] {
            let parts: Vec<f64> = sizes.iter().flat_map(|size| [*size, -size]).collect();
            let points = parts.iter().flat_map(|x| parts.iter().map(move |y| (*x, *y)));
            for (x, y) in points.filter(|(_, y)| *y >= 0.0 || *y == -1e-30 || *y == -1.0) {
                let Some(image) = image(&function, [[x, x], [y, y]]) else { continue };
                let value = (function.reference)(precise(x, y));
                let message = format!("{} of {x}, {y} is {value}, not {image}", function.name);
                assert!(encloses(&image, &value), "{message}");
                assert!(log2_width(&image) <= value.log2_magnitude() - f64::from(BITS) + 2.01, "{message}");
                if x == 0.0 || y == 0.0 {
                    assert!(!value.real().is_zero() || image.real().is_known_zero(), "{message}");
                    assert!(!value.imag().is_zero() || image.imag().is_known_zero(), "{message}");
                }
            }
        }
    }
}

#[test]
fn rectangles_hold_their_images_or_are_refused() {
    let mut random = Random(1);
    for function in functions() {
        for width in [1e-14, 1e-6, 0.1, 1.0, 3.0].repeat(16) {
            let sides = [random.side(width), random.side(width)];
            let Some(image) = image(&function, sides) else { continue };
            let [reals, imaginaries] = sides.map(|[a, b]| {
                let mut stations = vec![a, (a + (b - a) * random.fraction()).min(b), 0f64.clamp(a, b), b];
                stations.sort_by(f64::total_cmp);
                stations.dedup();
                stations
            });
            let points = reals.iter().flat_map(|x| imaginaries.iter().map(|y| precise(*x, *y)));
            let values: Vec<Complex> = points.map(function.reference).collect();
            let message = format!("{} of {sides:?} is {image}", function.name);
            assert!(values.iter().all(|value| encloses(&image, value)), "{message}");
            if width < 0.1 {
                let distances = values.iter().map(|value| (value.clone() - &values[0]).log2_magnitude());
                let least = distances.fold(image.log2_magnitude() - f64::from(BITS), f64::max);
                assert!(log2_width(&image) <= least + 4.0, "{message}");
            }
        }
    }
}

/// Along these edges a part of atanh turns between the corners.
#[test]
fn atanh_holds_its_inner_extremes() {
    let on_hyperbola = precise(1.25, 0.75).atanh();
    assert!(rectangle([[0.5, 3.0], [0.75, 0.75]]).try_atanh().unwrap().contains(&on_hyperbola));
    assert!(rectangle([[1.25, 1.25], [0.1, 3.0]]).try_atanh().unwrap().contains(&on_hyperbola));
    assert!(rectangle([[-1.25, -1.25], [-3.0, -0.1]]).try_atanh().unwrap().contains(&-on_hyperbola));
}

#[test]
fn sizes_near_the_ends_of_the_range_stay_tight() -> Result<()> {
    let is_tight = |z: &ComplexInterval| log2_width(z) < z.log2_magnitude() - 48.0;
    for shift in [-1_000_000_000i32, 1_000_000_000] {
        let z = ComplexInterval::from(Complex::with_val(BITS, (3, 4)) << shift);
        assert_eq!(z.try_div(&z)?, point(1.0, 0.0));
        assert_eq!(z.try_sqrt()?, ComplexInterval::from(Complex::with_val(BITS, (2, 1)) << (shift / 2)));
        let expected = precise(3.0, 4.0).ln() + Float::with_val(REFERENCE_BITS, 2).ln() * shift;
        assert!(z.try_log()?.contains(&expected));
        for value in
            [z.try_log()?, z.try_asin()?, z.try_acosh()?, z.try_atan()?, z.try_root(5)?, z.try_tanh()?]
        {
            assert!(is_tight(&value), "{}", value.log2_magnitude());
        }
    }
    for (value, limit) in
        [(point(1.0, -1e300).try_tan()?, (0.0, -1.0)), (point(1e300, 2.0).try_tanh()?, (1.0, 0.0))]
    {
        assert!(value.contains(&precise(limit.0, limit.1)) && is_tight(&value));
    }
    assert_eq!(point(1e300, 1.0).try_exp(), Err(Error::NotFinite));
    Ok(())
}

#[test]
fn arithmetic_encloses_and_refuses_a_doubtful_divisor() {
    let mut random = Random(2);
    for width in [0.0, 1e-9, 2.0].repeat(100) {
        let sides = [(); 2].map(|()| [random.side(width), random.side(width)]);
        let [z, w] = sides.map(rectangle);
        let [a, b] = sides.map(|[re, im]| precise(random.pick(&re), random.pick(&im)));
        assert!((&z + &w).contains(&(a.clone() + &b)) && (&z - &w).contains(&(a.clone() - &b)));
        assert!((&z * &w).contains(&(a.clone() * &b)) && z.magnitude().contains(&a.clone().abs()));
        match (z.try_div(&w), w.try_is_zero()) {
            (Ok(quotient), Ok(false)) => {
                assert!(quotient.contains(&(a / &b)) && w.try_powi(-7).unwrap().contains(&b.pow(-7)));
            }
            (Err(Error::Undefined { .. }), Ok(true)) => assert!(b.is_known_zero()),
            (Err(Error::Undecided { .. }), Err(Error::Undecided { .. })) => {
                assert!(w.contains(&precise(0.0, 0.0)) && !(&z / &w).is_finite_value());
            }
            other => panic!("{z} / {w}: {other:?}"),
        }
    }
}

#[test]
fn powers_are_exact_where_they_can_be() -> Result<()> {
    assert_eq!(point(-4.0, 0.0).try_pow(&point(1.5, 0.0))?, point(0.0, -8.0));
    assert_eq!(point(1.0, 1.0).try_pow(&point(-4.0, 0.0))?, point(-0.25, 0.0));
    assert_eq!(point(0.0, 1.0).try_powi(i64::MIN + 1)?, point(0.0, 1.0));
    let even = point(-1.0, 0.0).try_pow(&point(1e30, 0.0))?;
    assert!(even.imag().is_known_zero() && even.real().contains(&1) && log2_width(&even) < -50.0);
    assert!(point(0.0, 0.0).try_pow(&point(0.1, 5.0))?.is_known_zero());
    assert!(matches!(point(0.0, 0.0).try_pow(&point(0.0, 5.0)), Err(Error::Undefined { .. })));
    let about_zero = rectangle([[-0.1, 0.1], [0.0, 0.0]]);
    assert!(matches!(point(0.0, 0.0).try_pow(&about_zero), Err(Error::Undecided { .. })));

    // A long power widens a rectangle as its derivative does, and no more.
    let power = rectangle([[0.6, 0.6 + 1e-16], [0.8, 0.8]]).try_powi(1 << 40)?;
    assert!(power.contains(&precise(0.6, 0.8).pow(1u64 << 40)) && log2_width(&power) < 42.0 - 53.0);
    Ok(())
}

#[test]
fn real_special_functions_agree_with_mpfr() -> Result<()> {
    for x in [-1.5, 0.25, 7.0] {
        let exact = Float::with_val(REFERENCE_BITS, x);
        assert!(point(x, 0.0).try_erf()?.contains(&exact.clone().erf().into()));
        assert!(point(x, 0.0).try_gamma()?.contains(&exact.clone().gamma().into()));
        assert!(point(x, 0.0).try_log_gamma()?.contains(&exact.gamma().ln().into()));
    }
    assert!(matches!(point(-0.5, 0.0).try_log_gamma(), Err(Error::InvalidInput { .. })));
    assert!(matches!(point(1.0, 1.0).try_erf(), Err(Error::InvalidInput { .. })));
    assert!(matches!(rectangle([[1.0, 1.0], [0.0, 0.1]]).try_gamma(), Err(Error::Undecided { .. })));
    Ok(())
}

#[test]
fn series_enclose_their_closed_forms() -> Result<()> {
    let x = Series::<ComplexInterval>::x_in(&Precision::bits(BITS));
    let product = (point(0.5, 2.0) * &x).exp() * (point(0.0, 1.0) * &x).exp();
    let logarithm = (&x + point(-2.0, 0.0)).log();
    let mut term = precise(1.0, 0.0);
    for k in 1..80 {
        term = term * precise(0.5, 3.0) / k;
        let found = product.coefficient(k as usize)?;
        assert!(found.contains(&term) && log2_width(&found) < term.log2_magnitude() - 20.0, "{k}: {found}");
        assert!(logarithm.coefficient(k as usize)?.contains(&((precise(-1.0, 0.0) >> k) / k)));
    }
    Ok(())
}
