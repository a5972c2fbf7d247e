//! Quadratic irrationals, their periods, and Pell's equation.

use huygens::fraction::{Quadratic, negative_pell, pell};
use huygens::prelude::*;
use huygens::tower::BigInteger;

use crate::support::*;

for_each_integer!(periods_are_the_known_ones, periods_round_trip, fields_are_exact, pell_solutions_are_least);

fn surd<Z: BigInteger>(p: i64, q: i64, d: i64, r: i64) -> Quadratic<Z> {
    Quadratic::new(p, q, d, r).unwrap()
}

fn periods_are_the_known_ones<Z: BigInteger>() {
    for ([p, q, d, r], text) in [
        ([0, 1, 2, 1], "[1; (2)]"),
        ([1, 1, 5, 2], "[(1)]"),
        ([-5, 1, 17, 4], "[-1; (1, 3, 1)]"),
        ([0, -1, 61, 1], "[-8; 5, (3, 1, 2, 2, 1, 3, 4, 1, 14, 1, 4)]"),
    ] {
        assert_stops(&surd::<Z>(p, q, d, r).into(), 13, text, Stop::Periodic);
    }
    let root: SimpleFraction<Z> = surd(0, 1, 7, 1).into();
    assert_stops(&root, 5, "[2; (1, 1, 1, 4)]", Stop::Periodic);
    assert_stops(&root, 4, "[2; 1, 1, 1, ...]", Stop::Limit);
    assert_eq!(root.term(4_000_000), Ok(Some(4.into())));
    assert_stops(&Quadratic::<Z>::sqrt(ratio(49, 4)).unwrap().into(), 9, "[3; 2]", Stop::Exact);
}

fn periods_round_trip<Z: BigInteger>() {
    let mut random: Random = Random(8);
    for _ in 0..300 {
        let [p, q, d, r] =
            [(-40, 40), (-4, 4), (0, 60), (1, 12)].map(|(least, greatest)| random.between(least, greatest));
        let value: Quadratic<Z> = surd(p, q, d, r);
        let fraction: SimpleFraction<Z> = value.clone().into();
        // Parsing shortens the lead-in and the period by itself, so equal texts show that they were shortest.
        let parsed: SimpleFraction<Z> = fraction.to_string().parse().unwrap();
        assert_eq!(parsed.to_string(), fraction.to_string());
        assert_eq!(parsed.to_quadratic(), Ok(value));
        let close = BigRational::new(
            (BigInt::from(p) << 900) + (BigInt::from(d) << 1800_u32).sqrt() * q,
            BigInt::from(r) << 900,
        );
        assert_eq!(fraction.terms(40), exact::<Z>(&close).terms(40));
    }
}

fn fields_are_exact<Z: BigInteger>() {
    let root = |d: i64| surd::<Z>(0, 1, d, 1);
    assert_eq!(root(8).try_add(&root(2)).unwrap().to_string(), "3*sqrt(2)");
    assert_eq!(root(2 * 1009 * 1009).try_sub(&root(2)), Ok(surd(0, 1008, 2, 1)));
    assert_eq!(root(2).try_mul(&root(3)), Ok(root(6)));
    assert_eq!(root(6).try_div(&root(2)), Ok(root(3)));
    assert_eq!(Quadratic::from(1).try_div(&surd::<Z>(3, -1, 7, 1)).unwrap().to_string(), "(3 + sqrt(7))/2");
    let value: Quadratic<Z> = surd(3, -2, 5, -7);
    assert_eq!(value.try_mul(&value.conjugate()).unwrap().to_ratio().unwrap().to_string(), "-11/49");
    assert_ne!(value, value.conjugate());
    assert_fails!(root(2).try_add(&root(3)), NotRepresentable);
    assert_fails!(root(2).try_div(&root(0)), Undefined);
    assert_fails!(Quadratic::<Z>::sqrt(-1), NotRepresentable);
    assert_fails!(Quadratic::<Z>::new(1_i64, 1_i64, 2_i64, 0_i64), Undefined);
    assert_fails!(bare_root_two::<Z>().to_quadratic(), NotRepresentable);
}

fn pell_solutions_are_least<Z: BigInteger>() {
    assert_eq!(pell(&Z::from(61)), Ok((1766319049.into(), 226153980.into())));
    assert_eq!(pell(&Z::from(991)).unwrap().0.to_string(), "379516400906811930638014896080");
    for d in (2..46_i64).filter(|d: &i64| d.isqrt().pow(2) != *d) {
        let least = |norm: i64| {
            let solution =
                |y: i64| Some(((d * y * y + norm).isqrt(), y)).filter(|(x, _)| x * x - d * y * y == norm);
            (1..5000).find_map(solution).map(|(x, y)| (Z::from(x), Z::from(y)))
        };
        assert_eq!(pell(&Z::from(d)).ok(), least(1));
        assert_eq!(negative_pell(&Z::from(d)), Ok(least(-1)));
    }
    for d in [-2, 0, 1, 49] {
        assert_fails!(pell(&Z::from(d)), InvalidInput);
    }
}
