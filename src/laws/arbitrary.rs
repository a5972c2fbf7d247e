//! The suite's generators, for `quickcheck` properties of your own.

use std::fmt;
use std::ops::Deref;

use quickcheck::{Arbitrary, Gen};

use super::input::{Kind, Limits, Random, Recipe, Sample, Scope};
use super::rules::convergents::fraction_of;
use crate::fraction::{ContinuedFraction, SimpleFraction};
use crate::number::{BigInt, BigModulus, Modulus};
use crate::series::Series;
use crate::tower::{BigInteger, Ring};

/// A context that a number in a type stands for, since `Arbitrary` cannot be given one.
///
/// `Element<Modular, 7>` is a residue modulo 7, and `AnySeries<rug::Float, 256>` has 256 bits. Without a number,
/// the modulus is 998244353 and the precision 128 bits.
pub trait NumberedContext {
    /// The context for this number, where 0 asks for a default.
    fn from_number(number: u64) -> Self;
}

impl NumberedContext for () {
    fn from_number(_: u64) {}
}

impl NumberedContext for Modulus {
    /// # Panics
    /// For 1, which is no modulus.
    fn from_number(number: u64) -> Self {
        Self::new(if number == 0 { 998_244_353 } else { number }).expect("a modulus must be above 1")
    }
}

/// The default is 2²⁵⁵ − 19.
impl NumberedContext for BigModulus {
    /// # Panics
    /// For 1, which is no modulus.
    fn from_number(number: u64) -> Self {
        let modulus: BigInt = if number == 0 { (BigInt::from(1) << 255) - 19 } else { number.into() };
        Self::new(modulus).expect("a modulus must be above 1")
    }
}

#[cfg(feature = "rug")]
impl NumberedContext for crate::number::Precision {
    fn from_number(number: u64) -> Self {
        Self::bits(if number == 0 { 128 } else { number.try_into().unwrap_or(u32::MAX) })
    }
}

/// Draws an input that has at most as many terms as the generator's size.
fn recipe<C: Sample>(scope: Scope, kind: Kind, generator: &mut Gen, context: &C::Context) -> Recipe {
    // One integer from quickcheck is too often 0 or an extreme.
    let seed: u64 = (0..4).fold(0, |seed: u64, _| Random::new(seed).word() ^ u64::arbitrary(generator));
    let limits: Limits = Limits::of::<C>(context, generator.size(), Limits::DEFAULT_BITS);
    let mut random: Random = Random::new(seed);
    let order: usize = scope.order(random.one_in(4), &mut random, &limits);
    scope.recipe(kind, order, &mut random, &limits)
}

/// Declares a wrapper that keeps its recipe, so as to shrink that.
macro_rules! generator {
    ($(#[$doc:meta])* $name:ident<$bound:path>: $value:ty, $scope:ident, $kind:ident, $make:expr, $show:expr) => {
        $(#[$doc])*
        ///
        /// It dereferences to the value. `N` picks the [context](NumberedContext).
        #[derive(Clone)]
        pub struct $name<C: Sample + $bound, const N: u64 = 0> {
            recipe: Recipe,
            context: C::Context,
            value: $value,
        }

        impl<C: Sample + $bound, const N: u64> $name<C, N> {
            /// The value itself.
            pub fn into_inner(self) -> $value {
                self.value
            }

            fn new(recipe: Recipe, context: C::Context) -> Self {
                Self { value: $make(&recipe, &context), recipe, context }
            }
        }

        impl<C: Sample + $bound, const N: u64> Deref for $name<C, N> {
            type Target = $value;

            fn deref(&self) -> &$value {
                &self.value
            }
        }

        impl<C: Sample + $bound, const N: u64> fmt::Debug for $name<C, N> {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&$show(&self.recipe, &self.context), out)
            }
        }

        impl<C: Sample<Context: NumberedContext> + $bound, const N: u64> Arbitrary for $name<C, N> {
            fn arbitrary(generator: &mut Gen) -> Self {
                let context: C::Context = NumberedContext::from_number(N);
                Self::new(recipe::<C>(Scope::$scope, Kind::$kind, generator, &context), context)
            }

            fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                let context: C::Context = self.context.clone();
                Box::new(self.recipe.simpler().map(move |recipe: Recipe| Self::new(recipe, context.clone())))
            }
        }
    };
}

fn number<C: Sample>(recipe: &Recipe, context: &C::Context) -> C {
    recipe.values(context).remove(0)
}

fn series<C: Sample>(recipe: &Recipe, context: &C::Context) -> Series<C> {
    recipe.series_of(recipe.values(context), context)
}

fn fraction<C: Sample>(recipe: &Recipe, context: &C::Context) -> ContinuedFraction<C> {
    fraction_of(&recipe.values(context))
}

fn simple_fraction<Z: Sample + BigInteger>(recipe: &Recipe, _: &()) -> SimpleFraction<Z> {
    SimpleFraction::from_terms(recipe.values::<Z>(&()))
}

generator! {
    /// Any finite value of a coefficient type, from zero and ±1 to very large and very small ones.
    Element<Ring>: C, Numbers, Any, number::<C>, number::<C>
}

generator! {
    /// Any series: sparse or dense, with terms of like or of wildly different sizes. It prints as its
    /// coefficients, after which all are zero.
    AnySeries<Ring>: Series<C>, Recurrences, Any, series::<C>, Recipe::values::<C>
}

generator! {
    /// A series that has a reciprocal.
    UnitSeries<Ring>: Series<C>, Recurrences, Unit, series::<C>, Recipe::values::<C>
}

generator! {
    /// A series with constant term zero, which can be put into any other.
    VanishingSeries<Ring>: Series<C>, Recurrences, Vanishing, series::<C>, Recipe::values::<C>
}

generator! {
    /// A series that can be reverted.
    RevertibleSeries<Ring>: Series<C>, Recurrences, Revertible, series::<C>, Recipe::values::<C>
}

generator! {
    /// A finite simple continued fraction, with short and long terms. It prints as its terms.
    AnySimpleFraction<BigInteger>: SimpleFraction<C>, Products, Positive, simple_fraction::<C>, Recipe::values::<C>
}

generator! {
    /// A finite general continued fraction. It prints as b₀, a₁, b₁, a₂, …, where an aₙ of zero stands for 1 and
    /// one without a bₙ is left out.
    AnyContinuedFraction<Ring>: ContinuedFraction<C>, Recurrences, Any, fraction::<C>, Recipe::values::<C>
}
