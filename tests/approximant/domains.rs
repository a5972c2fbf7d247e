//! Padé approximants and guesses over rings that are no fields. Those over their fractions are the reference.

use std::borrow::Borrow;
use std::fmt::Debug;

use huygens::approximant::Approximant;
use huygens::prelude::*;
use huygens::{Error, Result};

use crate::support::{PRIME, Q, modulus, scattered};

/// The Gaussian integers, as a user would write them.
#[derive(Clone, Debug, PartialEq)]
struct Lattice(Complex<BigInt>);

macro_rules! forwarded {
    ($($name:ident::$method:ident $assign:ident::$assign_method:ident),*) => {$(
        impl<T: Borrow<Self>> std::ops::$name<T> for Lattice {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                Self(self.0.$method(&other.borrow().0))
            }
        }

        impl std::ops::$assign<&Self> for Lattice {
            fn $assign_method(&mut self, other: &Self) {
                self.0.$assign_method(&other.0);
            }
        }
    )*};
}
forwarded!(Add::add AddAssign::add_assign, Sub::sub SubAssign::sub_assign, Mul::mul MulAssign::mul_assign);

impl std::ops::Neg for Lattice {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Ring for Lattice {
    type Context = ();

    fn context(&self) {}

    fn zero_in(_: &()) -> Self {
        Self(Complex::default())
    }

    fn one_in(_: &()) -> Self {
        Self(BigInt::from(1).into())
    }

    fn is_known_zero(&self) -> bool {
        self.0 == Complex::default()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        let (product, norm) = (&self.0 * divisor.0.conj(), divisor.0.norm_sqr());
        Ok(Self(Complex::new(product.re.try_div(&norm)?, product.im.try_div(&norm)?)))
    }
}

fn parts<C: Ring>(found: &Approximant<C>) -> ([Vec<C>; 2], usize) {
    ([found.numerator().to_vec(), found.denominator().to_vec()], found.order())
}

/// `found` is `reference` if the ring holds that, and else the error for that. Tells which.
fn is_held<C: Ring + PartialEq, F: Ring>(
    found: Result<Approximant<C>>,
    reference: &Approximant<F>,
    narrow: fn(&F) -> Result<C>,
) -> bool {
    let (sides, order) = parts(reference);
    match sides.map(|side| side.iter().map(narrow).collect::<Result<Vec<C>>>()) {
        [Ok(above), Ok(below)] => assert_eq!(parts(found.as_ref().unwrap()), ([above, below], order)),
        _ => assert!(matches!(found, Err(Error::NotRepresentable { .. })), "{found:?} for {reference:?}"),
    }
    found.is_ok()
}

/// Rational functions and plain lists with small terms, which make many tables degenerate.
fn check_against_field<C, F>(unit: &F, narrow: fn(&F) -> Result<C>)
where
    C: Ring<Context = ()> + PartialEq + Debug,
    F: Ring<Context = ()>,
{
    let mut held = 0;
    for seed in 1..=60_usize {
        let mut digits =
            scattered(99, seed as u64, modulus(PRIME)).into_iter().map(|word| word.value() as i64);
        let mut small = || F::from_i64_in(digits.next().unwrap() % (3 + seed as i64 % 3 * 2) - 1, &());
        let mut list =
            |count| Series::polynomial((0..count).map(|_| small() + small() * unit).collect::<Vec<F>>());
        let series = list(if seed % 5 == 0 { 14 } else { seed % 5 }) / (1 + list(seed % 4).shift_up(1));
        let wide = series.coefficients(14).unwrap();
        let terms: Vec<C> = wide.iter().map(|term| narrow(term).unwrap()).collect();
        for (m, n) in (0..7).flat_map(|m| (0..7).map(move |n| (m, n))) {
            held += usize::from(is_held(
                Series::truncated(terms.clone()).pade(m, n),
                &series.pade(m, n).unwrap(),
                narrow,
            ));
        }
        for count in 1..=14 {
            let found = Approximant::guess(&terms[..count], 1).transpose();
            match Approximant::guess(&wide[..count], 1).unwrap() {
                Some(reference) => _ = is_held(found.unwrap(), &reference, narrow),
                None => assert_eq!(found, None),
            }
        }
    }
    assert!((1000..2900).contains(&held), "{held}");
}

#[test]
fn a_domain_has_every_approximant_that_it_can_hold() {
    check_against_field(&Q::default(), |term| BigInt::try_from_ratio_in(term, &()));
    #[cfg(feature = "rug")]
    check_against_field(&Q::default(), |term| rug::Integer::try_from_ratio_in(term, &()));
    check_against_field(&Complex::<Q>::i(), |term| {
        let [re, im] = [&term.re, &term.im].map(|part| BigInt::try_from_ratio_in(part, &()));
        Ok(Lattice(Complex::new(re?, im?)))
    });
}

#[test]
fn integer_sequences_are_guessed() {
    let guess = |terms: &[i64]| {
        let terms: Vec<BigInt> = terms.iter().map(|&term| term.into()).collect();
        Approximant::guess(&terms, 1).map(|found| found.map(|found| found.to_string()))
    };
    assert_eq!(guess(&[0, 1, 1, 2, 3, 5, 8]).unwrap().unwrap(), "x/(1 - x - x^2)");
    assert_eq!(guess(&[2, 1, 3, 4, 7, 11]).unwrap().unwrap(), "(2 - x)/(1 - x - x^2)");
    assert_eq!(guess(&[1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]), Ok(None));
    assert!(matches!(guess(&[16, 8, 4, 2, 1]), Err(Error::NotRepresentable { .. })));

    let x = Series::<BigInt>::x();
    let long = ((3 + 5 * &x) / (1 - 7 * &x + 4 * x.powi(30))).coefficients(3000).unwrap();
    assert_eq!(Approximant::guess(&long, 99).unwrap().unwrap().to_string(), "(3 + 5*x)/(1 - 7*x + 4*x^30)");
}
