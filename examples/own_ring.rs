//! The field ℚ(√5), defined outside the crate. The five required methods of `Ring` give it series.
//!
//! `cargo run --example own_ring --features laws`

use std::borrow::Borrow;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use huygens::Result;
use huygens::laws::{Draw, Sample, Suite};
use huygens::prelude::*;

/// a + b√5.
#[derive(Clone, Debug, PartialEq)]
struct Surd(BigRational, BigRational);

/// The operator on a value or a reference, and its assigning form.
macro_rules! operator {
    ($name:ident $method:ident $assign:ident $assign_method:ident, |$x:pat_param, $y:pat_param| $value:expr) => {
        impl $assign<&Surd> for Surd {
            fn $assign_method(&mut self, other: &Surd) {
                let ($x, $y) = (&*self, other);
                *self = $value;
            }
        }

        impl<T: Borrow<Surd>> $name<T> for Surd {
            type Output = Surd;

            fn $method(mut self, other: T) -> Surd {
                self.$assign_method(other.borrow());
                self
            }
        }
    };
}

operator!(Add add AddAssign add_assign, |Surd(a, b), Surd(c, d)| Surd(a + c, b + d));
operator!(Sub sub SubAssign sub_assign, |Surd(a, b), Surd(c, d)| Surd(a - c, b - d));
operator!(Mul mul MulAssign mul_assign, |Surd(a, b), Surd(c, d)| Surd(a * c + b * d * whole(5), a * d + b * c));

impl Neg for Surd {
    type Output = Surd;

    fn neg(self) -> Surd {
        Surd(-self.0, -self.1)
    }
}

impl Ring for Surd {
    type Context = ();

    fn context(&self) {}

    fn zero_in(_: &()) -> Surd {
        Surd(whole(0), whole(0))
    }

    fn one_in(_: &()) -> Surd {
        Surd(whole(1), whole(0))
    }

    fn is_known_zero(&self) -> bool {
        self.0.is_known_zero() && self.1.is_known_zero()
    }

    fn try_div(&self, Surd(c, d): &Surd) -> Result<Surd> {
        let norm: BigRational = c * c - d * d * whole(5);
        Ok(self.clone() * Surd(c.try_div(&norm)?, (-d).try_div(&norm)?))
    }

    /// Optional: it lets a read that would not fit in memory fail with an error.
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes() + self.1.heap_bytes()
    }
}

/// The defaults know exp 0, log 1 and the like, which is all that series need.
impl Transcendental for Surd {}

impl Sample for Surd {
    fn sample(draw: &mut Draw, _: &()) -> Surd {
        Surd(draw.number(&()), draw.number(&()))
    }
}

fn whole(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

fn main() -> Result<()> {
    Suite::<Surd>::new().domain().functions().cases(4).max_length(10).max_bits(32).assert();
    println!("Q(sqrt 5) obeys the laws");

    // Binet's formula: the Fibonacci numbers are (φⁿ − ψⁿ)/√5.
    let x: Series<Surd> = Series::x();
    let root: Surd = Surd(whole(0), whole(1));
    let phi: Surd = Surd(whole(1) / whole(2), whole(1) / whole(2));
    let psi: Surd = phi.clone() - &root;
    let binet: Series<Surd> = ((&x * phi).exp() - (&x * psi).exp()).to_ordinary() / root;
    assert!(binet.compare(&(&x / (1 - &x - &x * &x)), 30)?.agrees_below(30));

    let twentieth: Surd = binet.coefficient(20)?;
    assert_eq!(twentieth, Surd(whole(6765), whole(0)));
    println!("F(20) = {} + {} sqrt 5", twentieth.0, twentieth.1);
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
