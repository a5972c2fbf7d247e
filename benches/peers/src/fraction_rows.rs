//! The row on continued fractions, against `fmpq_get_cfrac`.

use flint3_sys::*;
use huygens::prelude::{Precision, SimpleFraction};
use rug::float::Constant;
use rug::integer::Order;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use crate::meter::Meter;
use crate::row::Row;

/// FLINT's integers. A zero word is an initialised zero.
struct Integers(Vec<fmpz>);

// SAFETY, for each call of FLINT below: every integer is initialised when made and cleared only when dropped.
impl Integers {
    fn of_positive(values: &[&Integer]) -> Self {
        let mut integers: Self = Self(vec![0; values.len()]);
        for (integer, value) in integers.0.iter_mut().zip(values) {
            let words: Vec<ulong> = value.to_digits(Order::Lsf);
            unsafe { fmpz_set_ui_array(integer, words.as_ptr(), words.len() as slong) };
        }
        integers
    }

    /// All the partial quotients of the fraction with these two coprime parts.
    fn partial_quotients(&self) -> Self {
        let value: fmpq = fmpq { num: self.0[0], den: self.0[1] };
        let mut remainder: fmpq = fmpq { num: 0, den: 1 };
        unsafe {
            let bound: slong = fmpq_cfrac_bound(&value);
            let mut terms: Self = Self(vec![0; bound as usize]);
            let count: slong = fmpq_get_cfrac(terms.0.as_mut_ptr(), &mut remainder, &value, bound);
            fmpq_clear(&mut remainder);
            terms.0.truncate(count as usize);
            terms
        }
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.len() == other.0.len()
            && self.0.iter().zip(&other.0).all(|(a, b)| unsafe { fmpz_equal(a, b) } != 0)
    }
}

impl Drop for Integers {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|integer: &mut fmpz| unsafe { fmpz_clear(integer) });
    }
}

/// π cut off after this many decimal places.
fn pi(places: u32) -> Rational {
    let scale: Integer = Integer::from(10).pow(places);
    let scaled: Float = Float::with_val(Precision::digits(places + 30).get(), Constant::Pi) * &scale;
    Rational::from((scaled.floor().to_integer().expect("π is finite"), scale))
}

fn all_quotients(places: usize, meter: &mut Meter) {
    let value: Rational = pi(places as u32);
    let parts: Integers = Integers::of_positive(&[value.numer(), value.denom()]);
    meter.compare(
        || {
            SimpleFraction::<Integer>::from_exact(&value)
                .and_then(|pi| pi.terms(usize::MAX))
                .expect("it is rational")
        },
        || parts.partial_quotients(),
        |ours: &Vec<Integer>, peer: &Integers| {
            Integers::of_positive(&ours.iter().collect::<Vec<&Integer>>()).equals(peer)
        },
    );
}

pub fn rows() -> Vec<Row> {
    vec![
        Row::new("rug::Integer", "all partial quotients of n digits of π", 1_000_000, 1.0, all_quotients)
            .typical(),
    ]
}
