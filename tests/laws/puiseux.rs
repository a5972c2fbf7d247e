//! The calculus of Puiseux series, as properties written with the public generators.

use huygens::Result;
use huygens::laws::quickcheck::{Gen, QuickCheck};
use huygens::laws::{Element, VanishingSeries};
use huygens::prelude::*;

type Sum = Puiseux<BigRational>;
type Drawn = Element<Sum>;
type Tail = VanishingSeries<BigRational>;

const ORDER: i64 = 3;

fn agree(left: Sum, right: Sum) -> Result<bool> {
    Ok(left.compare(&right, ORDER)?.agrees_below(ORDER))
}

/// x^(p/q)·(1 + `tail`(x^(1/q))), for p and q from 1 to 3.
fn vanishing(tail: &Tail, p: u8, q: u8) -> Sum {
    let root: Sum = Sum::x().pow_ratio(1, u32::from(q % 3 + 1));
    root.powi(i64::from(p % 3 + 1)) * (Sum::from(&**tail + 1)).compose(&root)
}

fn check(property: fn(Drawn, Tail, u8, u8) -> Result<bool>) {
    QuickCheck::new().rng(Gen::from_size_and_seed(5, 0)).tests(60).quickcheck(property);
}

#[test]
fn the_derivative_obeys_leibniz() {
    check(|f, tail, p, q| {
        let g: Sum = vanishing(&tail, p, q).recip();
        agree((&*f * &g).derivative(), f.derivative() * &g + &*f * g.derivative())
    });
}

#[test]
fn composition_obeys_the_chain_rule() {
    check(|f, tail, p, q| {
        let g: Sum = vanishing(&tail, p, q);
        agree(f.compose(&g).derivative(), f.derivative().compose(&g) * g.derivative())
    });
}

#[test]
fn the_derivative_undoes_the_integral() {
    // The exponents of this product are never whole, so none is −1.
    check(|f, _, p, _| {
        let f: Sum = &*f * Sum::x().pow_ratio(i64::from(p % 4) + 1, 5);
        agree(f.integral().derivative(), f)
    });
}

#[test]
fn reversion_inverts_on_both_sides() {
    check(|_, tail, p, q| {
        let f: Sum = vanishing(&tail, p, q);
        Ok(agree(f.compose(&f.revert()), Sum::x())? && agree(f.revert().compose(&f), Sum::x())?)
    });
}

#[test]
fn powers_undo_roots() {
    check(|_, tail, p, q| {
        let f: Sum = vanishing(&tail, p, q);
        agree(f.pow_ratio(-2, 3).powi(-3), &f * &f)
    });
}
