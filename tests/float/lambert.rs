//! Lambert's W over the whole range of each type. The listed values come from mpmath.

use huygens::prelude::*;

#[test]
fn machine_floats_match_mpmath() {
    let below_branch_point = -(-1.0_f64).exp();
    for (z, expected) in [
        ((1.0, 0.0), (0.567_143_290_409_783_8, 0.0)),
        ((5e-324, 0.0), (5e-324, 0.0)),
        ((-0.3, 0.0), (-0.489_402_227_180_214_9, 0.0)),
        ((f64::MAX, 0.0), (703.227_033_104_770_2, 0.0)),
        ((below_branch_point.next_up(), 0.0), (-0.999_999_984_695_745_9, 0.0)),
        ((below_branch_point, 0.0), (-1.0, 8.220_079_714_836_618e-9)),
        ((-1.0, 0.0), (-0.318_131_505_204_764_13, 1.337_235_701_430_689_5)),
        ((-0.4, 1e-3), (-0.938_063_634_548_369_2, 0.405_648_841_947_804_4)),
        ((0.0, 1.0), (0.374_699_020_737_117_47, 0.576_412_723_031_435_3)),
        ((2.0, 1e-200), (0.852_605_502_013_725_5, 2.301_098_374_929_172_6e-201)),
        ((-f64::MAX, f64::MAX), (703.573_109_098_928, 2.352_850_357_853_284)),
    ] {
        let z = Complex64::new(z.0, z.1);
        let w = z.try_lambert_w().unwrap();
        for (found, expected) in [(w.re, expected.0), (w.im, expected.1)] {
            assert!((found - expected).abs() <= 4.0 * f64::EPSILON * f64::abs(expected), "{z}: {w}");
        }
        let mirrored = z.conj().try_lambert_w().unwrap();
        assert!(mirrored == w.conj() && mirrored.im.is_sign_negative());
        assert!(expected.1 != 0.0 || z.re.try_lambert_w() == Ok(w.re));
    }
    assert_eq!(1.0_f32.try_lambert_w(), Ok(0.567_143_290_409_783_8_f64 as f32));
    assert_eq!(below_branch_point.try_lambert_w(), Ok(-1.0));
    assert!(matches!(
        below_branch_point.next_down().try_lambert_w(),
        Err(huygens::Error::NotRepresentable { .. })
    ));
    assert_eq!(f64::INFINITY.try_lambert_w(), Err(huygens::Error::NotFinite));
}

#[cfg(feature = "rug")]
mod any_precision {
    use huygens::prelude::*;
    use rug::Float;

    #[test]
    fn huge_arguments_match_mpmath() {
        let parsed = |text: &str| Float::with_val(140, Float::parse(text).unwrap());
        for (z, expected) in [
            (parsed("1e10000"), "23015.8069934210174375791867743773307783587266"),
            (parsed("1") << ((1 << 30) - 2), "744261096.14069618984718833881417591456008582"),
        ] {
            assert!((z.try_lambert_w().unwrap() / parsed(expected) - 1_u32).abs() < 1e-41);
        }
    }

    /// Both signs of the smallest and the largest sizes, and the floats on each side of −1/e.
    fn arguments(bits: u32) -> Vec<Float> {
        let exponents = [
            -(1 << 30) + 2,
            -9000,
            -(bits as i32) - 5,
            -(bits as i32),
            -5,
            -1,
            0,
            3,
            70,
            40_000,
            (1 << 30) - 3,
        ];
        let sizes = exponents.map(|exponent| Float::with_val(bits, 3).sqrt() << exponent);
        let branch_point = -Float::with_val(bits, -1).exp();
        let gaps = [1, bits / 2, bits - 1].map(|shift| branch_point.clone() >> shift);
        let signed = |values: &[Float]| {
            Vec::from_iter(values.iter().flat_map(|value| [value.clone(), -value.clone()]))
        };
        signed(&sizes).into_iter().chain(signed(&gaps).into_iter().map(|gap| gap + &branch_point)).collect()
    }

    /// The root of w = z·e⁻ʷ next to `start`, by MPC at a far higher precision.
    fn polished(z: &rug::Complex, start: &rug::Complex) -> rug::Complex {
        let mut w = rug::Complex::with_val(3 * z.prec().0 + 100, start);
        for _ in 0..6 {
            // In halves, since the imaginary part of e⁻ʷ can underflow.
            let half = (-w.clone() / 2_u32).exp();
            let image = half.clone() * z * half;
            w -= (w.clone() - &image) / (image + 1_u32);
        }
        w
    }

    #[test]
    fn complex_values_solve_the_equation_on_the_principal_branch() {
        for bits in [53, 300] {
            for x in arguments(bits).into_iter().filter(|x| x.get_exp().is_some_and(|size| size > -10_000)) {
                for slope in [0.0, 1e-12, 1.0] {
                    let z = rug::Complex::with_val(bits, (&x, x.clone().abs() * slope));
                    let w = z.try_lambert_w().unwrap();
                    let error = (polished(&z, &w) - &w).log2_magnitude() - w.log2_magnitude();
                    assert!(error <= 1.0 - f64::from(bits), "{z}: {w}");
                    let (re, im) = (w.real().to_f64(), w.imag().to_f64());
                    let edge = if im == 0.0 { -1.0 } else { -im / im.tan() };
                    assert!(
                        (0.0..std::f64::consts::PI).contains(&im) && re >= edge - 1e-6 * edge.abs(),
                        "{z}: {w}"
                    );
                }
            }
        }
    }

    #[test]
    fn intervals_are_one_place_wide_around_the_value() {
        for bits in [1, 2, 9, 64, 700] {
            for x in arguments(bits) {
                let found = Interval::from(x.clone()).try_lambert_w();
                let Ok(precise) = Float::with_val(2 * bits + 99, &x).try_lambert_w() else {
                    assert!(x < -0.367 && matches!(found, Err(huygens::Error::NotRepresentable { .. })));
                    continue;
                };
                let found = found.unwrap();
                let mut next = found.lower().clone();
                next.next_up();
                assert!(found.contains(&precise) && *found.upper() <= next, "{x}: {found}");
                assert_eq!(x.try_lambert_w(), Ok(Float::with_val(bits, precise)));
            }
        }
    }
}
