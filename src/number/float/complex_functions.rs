//! Complex division and elementary functions from real ones, on the branches of C99.
//!
//! The inverse functions follow W. Kahan, "Branch cuts for complex elementary functions" (1987). MPFR numbers
//! use these formulas too, with guard bits: rounding each part correctly, as MPC does, takes unbounded time
//! when the parts differ greatly in size.

use std::f64::consts::LOG2_E;

use num_complex::Complex;

use super::elementary::Function::{self, *};
use super::real::Real;
use super::real_functions;
use crate::error::{Error, Result};
use crate::kernel::exact::squaring;
use crate::tower::Ring;

pub(super) fn evaluate<R: Real>(function: Function, z: &Complex<R>) -> Result<Complex<R>> {
    let (x, y) = (&z.re, &z.im);
    match function {
        Exp | Tanh => y.check_angle()?,
        Log if is_zero(z) => return Err(Error::undefined("the logarithm is singular at zero")),
        Atanh if y.is_known_zero() && x.absolute() == 1.0 => {
            return Err(Error::undefined("atanh is singular at 1 and -1"));
        }
        Atan if x.is_known_zero() && y.absolute() == 1.0 => {
            return Err(Error::undefined("atan is singular at i and -i"));
        }
        _ => {}
    }
    Ok(match function {
        Exp => exp_times(x, turn(y)),
        Log => log(z),
        Sin | Cos | Sinh | Cosh => {
            let [sine, cosine] = waves(z, matches!(function, Sinh | Cosh))?;
            if matches!(function, Sin | Sinh) { sine } else { cosine }
        }
        Tanh => tanh(z),
        Asin | Acos => inverse_wave(function == Acos, z),
        Atanh => atanh(z),
        Tan => over_i(evaluate(Tanh, &times_i(z))?),
        Atan => over_i(atanh(&times_i(z))),
        Asinh => over_i(inverse_wave(false, &times_i(z))),
        Acosh => {
            let acos: Complex<R> = inverse_wave(true, z);
            Complex::new(acos.im.absolute(), acos.re.with_sign_of(y))
        }
    })
}

pub(super) fn root<R: Real>(z: &Complex<R>, degree: u32) -> Result<Complex<R>> {
    if degree == 2 || is_zero(z) {
        return Ok(sqrt(z));
    }
    // Halving keeps the modulus finite.
    let modulus: R = R::norm(&z.re, &z.im);
    let radius: R = if modulus.is_finite_value() {
        modulus.nth_root(degree)
    } else {
        R::norm(&z.re.scaled(-1), &z.im.scaled(-1)).nth_root(degree) * z.re.constant(2.0).nth_root(degree)
    };
    let angle: R = R::angle(&z.re, &z.im) / z.re.constant(degree.into());
    let [re, im] = turn(&angle).map(|part: R| part * &radius);
    Ok(Complex::new(re, im))
}

pub(super) fn power<R: Real>(base: &Complex<R>, exponent: &Complex<R>) -> Result<Complex<R>> {
    let real = |value: R| -> Complex<R> { Complex::new(value, base.re.constant(0.0)) };
    if exponent.im.is_known_zero() {
        if base.im.is_known_zero() && (base.re >= 0.0 || exponent.re.is_whole()) {
            return real_functions::power(&base.re, &exponent.re).map(real);
        }
        // Whole and half powers stay exact where they can be.
        match exponent.re.scaled(1).to_small_integer() {
            Some(halves) if halves % 2 == 0 => return whole_power(base, (halves / 2).into()),
            Some(halves) => return whole_power(&sqrt(base), halves.into()),
            None => {}
        }
    }
    if is_zero(base) {
        let undefined = || Error::undefined("zero to a power whose real part is not positive");
        return if exponent.re > 0.0 { Ok(real(base.re.constant(0.0))) } else { Err(undefined()) };
    }
    let Complex { re, im } = product(&log(base), exponent);
    evaluate(Exp, &Complex::new(re, im.into_finite()?))
}

/// `base` to an integer power, with `0⁰ = 1`.
pub(super) fn whole_power<R: Real>(base: &Complex<R>, exponent: i64) -> Result<Complex<R>> {
    let one: Complex<R> = Complex::new(base.re.constant(1.0), base.re.constant(0.0));
    Ok(match exponent {
        0 => one,
        1.. => squaring::power(base, exponent.unsigned_abs(), product),
        _ => squaring::power(&quotient(&one, base)?, exponent.unsigned_abs(), product),
    })
}

/// `z / w`, each part to a few ulps, overflowing only if the quotient does.
#[inline]
pub(super) fn quotient<R: Real>(z: &Complex<R>, w: &Complex<R>) -> Result<Complex<R>> {
    if w.im.is_known_zero() {
        let part = |part: &R| -> Result<R> { real_functions::quotient(part, &w.re) };
        return Ok(Complex::new(part(&z.re)?, part(&z.im)?));
    }
    if ![&z.re, &z.im, &w.re, &w.im].into_iter().all(Ring::is_finite_value) {
        return Err(Error::NotFinite);
    }
    let (norm, norm_shift) = split_sum_of_products(&w.re, &w.re, &w.im, &w.im);
    let part = |(sum, shift): (R, i64)| -> R { (sum / &norm).scaled(shift - norm_shift) };
    Ok(Complex::new(
        part(split_sum_of_products(&z.re, &w.re, &z.im, &w.im)),
        part(split_sum_of_products(&z.im, &w.re, &z.re.negated(), &w.im)),
    ))
}

/// `ab + cd` as `(sum, shift)`, meaning `sum · 2^shift`, so that nothing overflows or underflows.
fn split_sum_of_products<R: Real>(a: &R, b: &R, c: &R, d: &R) -> (R, i64) {
    let shift: i64 = (a.exponent() + b.exponent()).max(c.exponent() + d.exponent());
    let (first, second) = (a.exponent(), c.exponent());
    let (a, b) = (a.scaled(-first), b.scaled(first - shift));
    let (c, d) = (c.scaled(-second), d.scaled(second - shift));
    // Beside a zero factor the other may have been scaled out of range.
    let bounded = |value: R| -> R { if value.is_finite_value() { value } else { value.constant(1.0) } };
    (R::sum_of_products(&a, &bounded(b), &c, &bounded(d)), shift)
}

pub(super) fn product<R: Real>(z: &Complex<R>, w: &Complex<R>) -> Complex<R> {
    Complex::new(
        R::sum_of_products(&z.re, &w.re, &z.im.negated(), &w.im),
        R::sum_of_products(&z.re, &w.im, &z.im, &w.re),
    )
}

fn is_zero<R: Real>(z: &Complex<R>) -> bool {
    z.re.is_known_zero() && z.im.is_known_zero()
}

pub(super) fn exponent<R: Real>(z: &Complex<R>) -> i64 {
    z.re.exponent().max(z.im.exponent())
}

fn times_i<R: Real>(z: &Complex<R>) -> Complex<R> {
    Complex::new(z.im.negated(), z.re.clone())
}

fn over_i<R: Real>(z: Complex<R>) -> Complex<R> {
    Complex::new(z.im, -z.re)
}

/// Whether e^(−2|x|) is lost beside 1.
fn swamps<R: Real>(x: &R) -> bool {
    x.absolute() > x.bits() as f64 / LOG2_E
}

/// eˣ times each part, even where eˣ alone would overflow.
fn exp_times<R: Real>(x: &R, parts: [R; 2]) -> Complex<R> {
    let whole: R = x.apply(Exp);
    let [re, im] = parts.map(|part: R| {
        if whole.is_finite_value() {
            return part * &whole;
        }
        let half: R = x.scaled(-1).apply(Exp);
        part * &half * &half
    });
    Complex::new(re, im)
}

/// The parts of e^(i·`angle`).
fn turn<R: Real>(angle: &R) -> [R; 2] {
    let [sin, cos] = angle.waves(false);
    [cos, sin]
}

/// The sine and the cosine, circular or `hyperbolic`.
pub(super) fn waves<R: Real>(z: &Complex<R>, hyperbolic: bool) -> Result<[Complex<R>; 2]> {
    if !hyperbolic {
        return waves(&times_i(z), true).map(|[sinh, cosh]| [over_i(sinh), cosh]);
    }
    z.im.check_angle()?;
    let [cos, sin] = turn(&z.im);
    let turned = |re: &R, im: &R| [cos.times(re), sin.times(im)];
    if swamps(&z.re) {
        let (even, odd) = (cos.constant(0.5), cos.constant(0.5).with_sign_of(&z.re));
        return Ok([turned(&odd, &even), turned(&even, &odd)].map(|parts| exp_times(&z.re.absolute(), parts)));
    }
    let [sinh, cosh] = z.re.waves(true);
    Ok([turned(&sinh, &cosh), turned(&cosh, &sinh)].map(|[re, im]| Complex::new(re, im)))
}

/// (sinh x cosh x + i sin y cos y) / (sinh² x + cos² y), whose denominator cannot cancel.
fn tanh<R: Real>(z: &Complex<R>) -> Complex<R> {
    let (x, y) = (&z.re, &z.im);
    if y.is_known_zero() {
        return Complex::new(x.apply(Tanh), y.clone());
    }
    let [cos, sin] = turn(y);
    let wave: R = sin * &cos;
    if swamps(x) {
        let decay: R = (-x.absolute()).apply(Exp).scaled(1);
        return Complex::new(x.constant(1.0).with_sign_of(x), wave * &decay * &decay);
    }
    let [sinh, cosh] = x.waves(true);
    let denominator: R = R::sum_of_products(&sinh, &sinh, &cos, &cos);
    Complex::new(sinh * cosh / &denominator, wave / &denominator)
}

fn log<R: Real>(z: &Complex<R>) -> Complex<R> {
    let (x, y) = (&z.re, &z.im);
    let (size, is_on_axis): (i64, bool) = (exponent(z), x.is_known_zero() || y.is_known_zero());
    let re: R = if !is_on_axis && (0..=1).contains(&size) {
        R::squares_less_one(x, y).log_of_successor().scaled(-1)
    } else if is_on_axis || size.abs() <= 1000 {
        R::norm(x, y).apply(Log)
    } else {
        // The modulus of very large or very small parts could overflow, or lose bits as a subnormal.
        let shift: i64 = 64 * size.signum();
        let offset: R = x.constant(2.0).apply(Log) * x.constant(shift as f64);
        R::norm(&x.scaled(-shift), &y.scaled(-shift)).apply(Log) + offset
    };
    Complex::new(re, R::angle(x, y))
}

pub(super) fn sqrt<R: Real>(z: &Complex<R>) -> Complex<R> {
    if is_zero(z) {
        return Complex::new(z.re.absolute(), z.im.clone());
    }
    let half_shift: i64 = exponent(z) / 2;
    let (x, y) = (z.re.absolute().scaled(-2 * half_shift), z.im.scaled(-2 * half_shift));
    let larger: R = (R::norm(&x, &y) + x).scaled(-1).nth_root(2).scaled(half_shift);
    let smaller: R = z.im.absolute() / larger.scaled(1);
    let (re, im) = if z.re < 0.0 { (smaller, larger) } else { (larger, smaller) };
    Complex::new(re, im.with_sign_of(&z.im))
}

/// acos or asin, from √(1 − z) and √(1 + z).
fn inverse_wave<R: Real>(cosine: bool, z: &Complex<R>) -> Complex<R> {
    let (x, y) = (&z.re, &z.im);
    let (re, height) = if exponent(z) > x.bits() {
        let re: R = if cosine { R::angle(x, &y.absolute()) } else { R::angle(&y.absolute(), x) };
        (re, log(z).re + x.constant(2.0).apply(Log))
    } else {
        let below: Complex<R> = sqrt(&Complex::new(x.negated().plus(1.0), y.negated()));
        let above: Complex<R> = sqrt(&Complex::new(x.plus(1.0), y.clone()));
        let re: R = if y.is_known_zero() && x.absolute() <= 1.0 {
            x.apply(if cosine { Acos } else { Asin })
        } else if cosine {
            R::angle(&above.re, &below.re).scaled(1)
        } else {
            R::angle(&R::sum_of_products(&below.re, &above.re, &below.im.negated(), &above.im), x)
        };
        (re, R::sum_of_products(&below.re, &above.im, &below.im.negated(), &above.re).apply(Asinh))
    };
    let im: R = height.with_sign_of(y);
    Complex::new(re, if cosine { -im } else { im })
}

fn atanh<R: Real>(z: &Complex<R>) -> Complex<R> {
    let (x, y) = (&z.re.absolute(), &z.im);
    let (re, im) = if exponent(z) > x.bits() {
        // atanh z = 1/z ± iπ/2 to working precision.
        let half_modulus: R = R::norm(&x.scaled(-1), &y.scaled(-1));
        (x.scaled(-2) / &half_modulus / &half_modulus, R::angle(&x.constant(0.0), &x.constant(1.0)))
    } else {
        let distance: R = R::norm(&x.plus(-1.0), y);
        let re: R = if distance < 0.25 {
            (R::norm(&x.plus(1.0), y).apply(Log) - distance.apply(Log)).scaled(-1)
        } else {
            (x.scaled(2) / distance.times(&distance)).log_of_successor().scaled(-2)
        };
        (re, R::angle(&-R::squares_less_one(x, y), &y.absolute().scaled(1)).scaled(-1))
    };
    Complex::new(re.with_sign_of(&z.re), im.with_sign_of(y))
}
