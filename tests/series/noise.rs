//! `compare` tells rounding noise from a slip in a tiny term.

use huygens::prelude::*;

const ORDER: usize = 40;

/// True identities whose terms cancel.
fn identities<C: Transcendental>(context: &C::Context) -> Vec<[Series<C>; 2]> {
    let (x, one) = (Series::<C>::x_in(context), Series::<C>::one_in(context));
    let (u, shifted) = (&x / 3 - &x * &x / 7, &x + &one / 3);
    let [sine, cosine] = Series::system_in(context, [0, 0], |[s, c]| [c.integral(), 1 - s.integral()]);
    vec![
        [x.sin().powi(2) + x.cos().powi(2), one.clone()],
        [shifted.cosh().powi(2) - shifted.sinh().powi(2), one.clone()],
        [(shifted.sin().powi(2) + shifted.cos().powi(2)).log(), Series::zero_in(context)],
        [u.exp() * (-&u).exp(), x.sin().powi(2) + x.cos().powi(2)],
        [(&u + 1).log().exp(), &u + 1],
        [u.exp().log(), u.clone()],
        [u.tan().atan(), u.clone()],
        [shifted.asin().sin(), shifted.clone()],
        [(&u + 2).powi(2).sqrt(), &u + 2],
        [u.sin() * u.exp() / u.sin(), u.exp()],
        [u.sin().revert().compose(&u.sin()), x.clone()],
        [-(x.sin() * x.exp()).derivative().derivative(), x.cos() * x.exp() * -2],
        [&sine * &sine + &cosine * &cosine, one.clone()],
        [Series::implicit(C::one_in(context), |x, y| y * y - (x / 3 + 1).powi(2)), &x / 3 + 1],
        [Series::initial_value(C::one_in(context), |x, y| y / (x + 3)), &x / 3 + 1],
    ]
}

fn assert_identities<C: Transcendental>(context: &C::Context, order: usize) {
    for (number, [left, right]) in identities::<C>(context).into_iter().enumerate() {
        for (left, right) in [(&left, &right), (&right, &left)] {
            let outcome: Comparison<C> = left.compare(right, order).unwrap();
            assert!(outcome.agrees_below(order), "identity {number}: {outcome:?}");
        }
    }
}

#[test]
fn true_identities_agree() {
    assert_identities::<f64>(&(), ORDER);
    assert_identities::<f32>(&(), 16);
    assert_identities::<Complex64>(&(), ORDER);
    #[cfg(feature = "rug")]
    assert_identities::<huygens::rug::Float>(&Precision::bits(200), ORDER);

    // The late terms are subnormal.
    let x: Series<f64> = Series::x();
    assert!(
        (x.sin().powi(2) + x.cos().powi(2)).compare(&Series::constant(1.0), 300).unwrap().agrees_below(300)
    );
}

#[test]
fn a_slip_in_a_tiny_term_is_seen() {
    let x: Series<f64> = Series::x();
    for (number, [left, right]) in identities::<f64>(&()).into_iter().enumerate() {
        let outcome: Comparison<f64> = left.compare(&(right + x.powi(5) * 1e-9), ORDER).unwrap();
        assert!(
            matches!(outcome, Comparison::Differ { exponent, .. } if exponent == 5.into()),
            "{number}: {outcome}"
        );
    }
    // Term 40 of sin² is about 7e-37.
    let one: Series<f64> = x.sin().powi(2) + x.cos().powi(2);
    let outcome: Comparison<f64> = one.compare(&(x.powi(40) * 1e-48 + 1), 60).unwrap();
    assert!(matches!(outcome, Comparison::Differ { exponent, .. } if exponent == 40.into()), "{outcome}");
    assert!(!(&x + x.powi(7) * 1e-300).compare(&x, 10).unwrap().agrees_below(10));
}

#[test]
fn the_other_side_of_a_cut_is_no_noise() {
    let [above, below] = [0.0, -0.0].map(|zero| Series::polynomial([Complex64::new(-4.0, zero), 1.0.into()]));
    for function in [Series::<Complex64>::sqrt, Series::log, Series::asin] {
        let outcome: Comparison<Complex64> = function(&above).compare(&function(&below), 5).unwrap();
        assert!(matches!(outcome, Comparison::Differ { exponent, .. } if exponent == 0.into()), "{outcome}");
    }
}

#[test]
fn poles_roots_and_other_centres_are_compared_alike() {
    let x: Puiseux<f64> = Puiseux::x();
    let root: Puiseux<f64> = x.sqrt() / 3;
    let pole: Puiseux<f64> = (root.sin().powi(2) + root.cos().powi(2)) / &x;
    assert!(pole.compare(&x.recip(), 20).unwrap().agrees_below(20));
    assert!(!pole.compare(&(x.recip() + x.powi(10) * 1e-30), 20).unwrap().agrees_below(20));

    let t: Taylor<f64> = Taylor::variable_at(2.0);
    assert!(t.log().exp().compare(&t, 30).unwrap().agrees_below(30));
}

#[test]
fn a_deep_graph_needs_no_stack() {
    let x: Series<f64> = Series::x();
    let deep: Series<f64> = (0..20_000).fold(x.sin().powi(2), |sum, _| sum + &x - &x) + x.cos().powi(2);
    assert!(deep.compare(&Series::constant(1.0), 12).unwrap().agrees_below(12));
}

#[test]
fn exact_arithmetic_has_no_noise() {
    let x: Series<f64> = Series::x();
    let (far, unit) = (&x + 1e14, &x + 1);
    for (number, (left, right, order)) in [
        (far.sin(), far.cos(), 1),
        ((&x + 1e15).sin(), -(&x + 1e15).sin(), 1),
        (unit.powi(26) * (1 - &x).powi(26), (1 - &x * &x).powi(26) + x.powi(25), 26),
        (unit.powi(100_000), unit.powi(100_000) * (1.0 + 1e-9), 1),
        (unit.powi(1 << 50), unit.powi(1 << 50) * 2, 1),
        (x.exp().recip(), (-&x).exp() + x.powi(28) / 3.0488834461171386e29, 29),
    ]
    .into_iter()
    .enumerate()
    {
        let outcome: Comparison<f64> = left.compare(&right, order as usize).unwrap();
        assert!(
            matches!(outcome, Comparison::Differ { exponent, .. } if exponent == (order - 1).into()),
            "{number}: {outcome}"
        );
    }
}
